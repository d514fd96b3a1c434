"""The bays that take chevrons, and the steel tubes of their diagonals."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcserver.base import InputError, Mistakes, Text, Unconfirmed, joined, units, warn
from calcserver.design.building import Point
from calcserver.design.cross_sections import pipe
from calcserver.design.drift import AXES
from calcserver.design.modelling import BuildingModel
from calcserver_devices.comparison.choices import Bay, Braces
from calcserver_devices.dampers.plates import STEEL_MODULUS, Chevron

_SAME_POINT = 0.02  # m
_TUBE_DIAMETERS = np.arange(6, 101) * units.CM
_WALL_SHARE = 1 / 20

COLUMN_CURVE = Unconfirmed(
    "AISC 360-16 §E3",
    Text(
        "curva de pandeo con que se predimensionan las diagonales",
        "the buckling curve by which the diagonals are sized",
    ),
    "brace_phi",
)

_NO_JOINT = Text(
    "el vano necesita un nudo en ({x:g}, {y:g}) al pie y en la cabeza del piso {storey}",
    "the bay needs a joint at ({x:g}, {y:g}) at the foot and at the head of storey {storey}",
)
_SKEW = Text("el vano debe ir según X o según Y", "the bay must run along X or along Y")
_REPEATED = Text(
    "un vano del piso {storey} se indicó dos veces", "a bay of storey {storey} is given twice"
)
_NO_BAYS = Text(
    "No hay vanos para contravientos o disipadores según {axis}.",
    "There are no bays for braces or dampers along {axis}.",
)
_GAPS = Text(
    "Los pisos {storeys} no tienen vanos con dispositivos según {axis}: pueden ser pisos blandos, "
    "y la estimación simplificada no los representa.",
    "Storeys {storeys} have no bays with devices along {axis}: they may be soft storeys, and the "
    "simplified estimate does not represent them.",
)
_NO_TUBE = Text(
    "Ningún tubo de hasta 100 cm basta para una diagonal con {force:.4g} tf; agregue vanos.",
    "No tube of up to 100 cm suffices for a diagonal with {force:.4g} tf; add bays.",
)


class Place(NamedTuple):
    """A bay in the model. `sharing` counts the bays of its storey and direction."""

    bay: Bay
    direction: int
    feet: tuple[int, int]
    top: int
    shape: Chevron
    sharing: int = 1


def node_at(model: BuildingModel, point: Point, level: int) -> int | None:
    """Level 0 is the base."""
    height = np.append(0.0, model.levels.heights)[level]
    gaps = np.linalg.norm(model.frame.nodes - (*point, height), axis=1)
    return int(gaps.argmin()) if gaps.min() <= _SAME_POINT else None


def places_of(model: BuildingModel, bays: Sequence[Bay]) -> list[Place]:
    mistakes, names = Mistakes(), model.levels.names
    found: dict[frozenset[int], Place] = {}
    for bay in bays:
        with mistakes.gathering(bay.origin):
            place = _place(model, bay)
            if found.setdefault(frozenset(place.feet), place) is not place:
                raise InputError(_REPEATED.format(storey=names[bay.storey]))
    mistakes.raise_any()
    counts = Counter((place.bay.storey, place.direction) for place in found.values())
    for direction, axis in enumerate(AXES):
        lacking = [name for storey, name in enumerate(names) if not counts[storey, direction]]
        if len(lacking) == len(names):
            raise InputError(_NO_BAYS.format(axis=axis))
        if lacking:
            warn(_GAPS.format(storeys=joined(lacking), axis=axis))
    return [p._replace(sharing=counts[p.bay.storey, p.direction]) for p in found.values()]


def _place(model: BuildingModel, bay: Bay) -> Place:
    run = np.abs(np.subtract(bay.end, bay.start))
    if not run.min() <= _SAME_POINT < run.max():
        raise InputError(_SKEW)
    nodes = []
    for level in (bay.storey, bay.storey + 1):
        for x, y in (bay.start, bay.end):
            if (node := node_at(model, (x, y), level)) is None:
                raise InputError(_NO_JOINT.format(x=x, y=y, storey=model.levels.names[bay.storey]))
            nodes.append(node)
    shape = Chevron(float(run.max()), float(model.levels.storey_heights[bay.storey]))
    return Place(bay, int(run.argmax()), (nodes[0], nodes[1]), nodes[2], shape)


class Tube(NamedTuple):
    """A pin-ended diagonal."""

    diameter: float
    length: float
    fy: float
    resistance_factor: float

    @property
    def thickness(self) -> float:
        return _WALL_SHARE * self.diameter

    @property
    def area(self) -> float:
        return pipe(self.diameter, self.thickness).A

    @property
    def yield_force(self) -> float:
        return self.fy * self.area

    @property
    def buckling_force(self) -> float:
        inertia = pipe(self.diameter, self.thickness).Iy
        euler = math.pi**2 * STEEL_MODULUS * inertia / self.length**2
        slenderness = self.yield_force / euler
        return 0.658**slenderness * self.yield_force if slenderness <= 2.25 else 0.877 * euler

    @property
    def design_strength(self) -> float:
        return self.resistance_factor * self.buckling_force


def tube_for(shape: Chevron, shear: float, steel: Braces, stiffness: float = 0.0) -> Tube:
    """The smallest that gives the chevron that strength and that stiffness."""
    COLUMN_CURVE.flag()
    force = shape.diagonal_force(shear)
    for diameter in _TUBE_DIAMETERS.tolist():
        tube = Tube(diameter, shape.length, steel.fy, steel.resistance_factor)
        if tube.design_strength >= force and shape.stiffness(tube.area) >= stiffness:
            return tube
    raise InputError(_NO_TUBE.format(force=force / units.TF))
