"""The bare frame: elastic members between plastic hinges, under its gravity load."""

from functools import lru_cache

import numpy as np

from calcserver.base import InputError, Mistakes, Text, joined, units, warn
from calcserver.design.building import Beam, Brace, Column, Wall
from calcserver.design.code import DEAD, SEISMIC_LIVE
from calcserver.design.cross_sections import CIRCLE, CONCRETE, RECTANGLE
from calcserver.design.modelling import BuildingModel
from calcserver.solver.nonlinear import Backbone, Hinges, Interaction, NonlinearFrame, PlasticHinge
from calcserver.solver.sections import shapes
from calcserver.solver.sections.interaction import Diagram, plane_states
from calcserver.solver.sections.strength import nominal_materials
from calcserver_devices.comparison.choices import Moments, Reinforcement, Strengths

COLUMNS = "columns"

_HARDENING = 0.10 / 0.02  # of the strength, per radian
_TAKEDA = 0.4
_BAR_INSET = 6 * units.CM
_WALL_LAYERS = 20
_DIAGRAM_POINTS = 25

_NO_STRENGTH = Text(
    "Falta la resistencia de «{name}» en los pisos {storeys}.",
    'The strength of "{name}" is missing in storeys {storeys}.',
)
_NEEDS_MOMENTS = Text(
    "«{name}» no es una sección rectangular o circular de concreto con f'c: dé sus momentos "
    "plásticos en vez de una cuantía",
    '"{name}" is not a rectangular or circular concrete section with an f\'c: give its plastic '
    "moments instead of a steel ratio",
)
_NEEDS_WEAK = Text(
    "la columna «{name}» necesita también el momento en su otro eje",
    'column "{name}" also needs the moment about its other axis',
)
_ELASTIC_BRACES = Text(
    "Las diagonales propias del edificio se mantienen elásticas: no pandean ni fluyen.",
    "The building's own braces stay elastic: they neither buckle nor yield.",
)

Hinged = Beam | Column | Wall
Pair = tuple[PlasticHinge, PlasticHinge | None]


def strength_name(member: Hinged) -> str:
    return member.name if isinstance(member, Wall) else member.section.name


def bare_frame(model: BuildingModel, strengths: Strengths, *, pdelta: bool) -> NonlinearFrame:
    """Raises InputError naming every member whose strength is missing."""
    mistakes, ends = Mistakes(), {}
    missing: dict[str, dict[str, None]] = {}
    for bar, member in enumerate(model.members):
        if isinstance(member, Brace):
            warn(_ELASTIC_BRACES)
        elif member and not (pinned := model.frame.releases[bar, :, 1]).all():
            name = strength_name(member)
            if (strength := strengths.get((name, member.storey))) is None:
                missing.setdefault(name, {})[model.levels.names[member.storey]] = None
                continue
            with mistakes.gathering(strength.origin):
                y, z = (
                    (None if pinned[0] else one, None if pinned[1] else one)
                    for one in _hinges(member, strength)
                )
                ends[bar] = Hinges(y, z)
    for name, storeys in missing.items():
        mistakes.add(_NO_STRENGTH.format(name=name, storeys=joined(storeys)))
    mistakes.raise_any()
    return NonlinearFrame(
        model.frame,
        ends,
        gravity=model.loads_of({DEAD: 1.0, SEISMIC_LIVE: 1.0}),
        pdelta=pdelta,
        groups={COLUMNS: model.bars_of(Column, Wall).tolist()},
    )


def uprights_interact(frame: NonlinearFrame) -> bool:
    """Whether every column and wall has a P-M diagram, which alone shows an axial overload."""
    ends = (frame.ends.get(bar) for bar in frame.groups[COLUMNS])
    return all(
        isinstance(one, Hinges) and any(hinge and hinge.interaction for hinge in one.y)
        for one in ends
    )


def _backbone(strength: float) -> Backbone:
    return Backbone(strength, _HARDENING * strength)


def _hinges(member: Hinged, strength: Reinforcement | Moments) -> Pair:
    """About local y, then z. Only a column yields about both."""
    if isinstance(strength, Moments):
        return _typed(member, strength)
    material = member.material if isinstance(member, Wall) else member.section.material
    section = _reinforced(member, strength)
    if section is None or material.family != CONCRETE or not material.strength:
        raise InputError(_NEEDS_MOMENTS.format(name=strength_name(member)))
    grades = material.strength, strength.fy
    about_y = _concrete_hinge(section, *grades, interacting=not isinstance(member, Beam))
    if isinstance(member, Column):
        return about_y, _concrete_hinge(section.turned(1), *grades, interacting=True)
    return about_y, None


def _typed(member: Hinged, moments: Moments) -> Pair:
    material = member.material if isinstance(member, Wall) else member.section.material
    takeda = _TAKEDA if material.family == CONCRETE else None
    negative = _backbone(moments.negative or moments.positive)
    about_y = PlasticHinge(_backbone(moments.positive), negative, takeda=takeda)
    if not isinstance(member, Column):
        return about_y, None
    if moments.weak is None:
        raise InputError(_NEEDS_WEAK.format(name=member.section.name))
    return about_y, PlasticHinge(_backbone(moments.weak), takeda=takeda)


def _reinforced(member: Hinged, steel: Reinforcement) -> shapes.Section | None:
    """A wall's steel is spread along it, a column's round it, and a beam's on two faces."""
    if isinstance(member, Wall):
        depths = (np.arange(_WALL_LAYERS) + 0.5) * member.length / _WALL_LAYERS
        each = steel.ratio * member.thickness * member.length / _WALL_LAYERS
        outline = shapes.rectangle(member.thickness, member.length)
        return shapes.layered(outline, depths.tolist(), [each] * _WALL_LAYERS)
    section = member.section
    width, depth, area = section.width, section.depth, section.properties.A
    if section.shape == CIRCLE and isinstance(member, Column):
        diameter = max(width, depth)
        places = (diameter / 2 - _inset(diameter)) * np.exp(2j * np.pi * np.arange(12) / 12)
        bars = (shapes.Rebar(z.real, z.imag, steel.ratio * area / 12) for z in places.tolist())
        return shapes.Section(shapes.circle(diameter), tuple(bars))
    if section.shape != RECTANGLE:
        return None
    outline = shapes.rectangle(width, depth)
    if isinstance(member, Beam):
        areas = [(steel.top or steel.ratio) * area, steel.ratio * area]
        return shapes.layered(outline, [_inset(depth), depth - _inset(depth)], areas)
    x, y = (size / 2 - _inset(size) for size in (width, depth))
    steps = (-1, -1 / 3, 1 / 3, 1)
    ring = [(i * x, j * y) for i in steps for j in steps if 1 in (abs(i), abs(j))]
    return shapes.Section(outline, tuple(shapes.Rebar(*at, steel.ratio * area / 12) for at in ring))


def _inset(size: float) -> float:
    return min(_BAR_INSET, size / 4)


@lru_cache(maxsize=256)
def _concrete_hinge(
    section: shapes.Section, fc: float, fy: float, *, interacting: bool
) -> PlasticHinge:
    diagram = Diagram(plane_states(section, nominal_materials(fc, fy)))
    positive, negative = (_backbone(float(diagram.moment_under(np.zeros(1), s)[0])) for s in (0, 1))
    interaction = None
    if interacting:
        reach = diagram.states.axial
        axial = np.union1d(np.linspace(reach.min(), reach.max(), _DIAGRAM_POINTS), [0.0])
        moments = (diagram.moment_under(axial, sense).tolist() for sense in (0, 1))
        interaction = Interaction(axial.tolist(), *moments)
    return PlasticHinge(positive, negative, interaction, _TAKEDA)
