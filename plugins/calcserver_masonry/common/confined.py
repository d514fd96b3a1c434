"""How a confined wall is checked under any standard, given its three resistances."""

import copy
from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import Any, NamedTuple, Self

from calcserver.base import Check, Label, Source, Text, collecting_notes, units, utilisation
from calcserver.design import masonry
from calcserver.design.calculation import Calculation
from calcserver.design.code import Values
from calcserver.design.concrete.bars import Bar
from calcserver.design.masonry import ConfinedWall, Forces, MasonryRules, WallLoads
from calcserver_masonry.common.factors import NO_FACTORS, OVERRIDES, Factors, FactorsKind
from calcserver_masonry.common.requirements import Confining, Requirement

TITLES = {
    masonry.AXIAL: Text("Compresión del muro", "Wall compression"),
    masonry.FLEXURE: Text("Flexocompresión del muro", "Wall flexure"),
    masonry.SHEAR: Text("Cortante del muro", "Wall shear"),
}
# The symbol of each property of a wall that a calculation shows, and how it is described.
_FIELDS = {field.key: field.kind for field in masonry.WALL_FIELDS}
_GIVEN = {
    key: (symbol, kind.help, kind.dimension)
    for key, symbol, kind in (
        ("length", "L", masonry.LENGTH),
        ("height", "H", masonry.HEIGHT),
        ("thickness", "t", masonry.THICKNESS),
        ("fm", "f'm", masonry.FM),
        ("vm", "v'm", masonry.VM),
        ("net_area_ratio", "fan", masonry.NET_AREA_RATIO),
        ("course_height", "h", masonry.COURSE_HEIGHT),
        ("tie_column_depth", "hc", masonry.TIE_COLUMN_DEPTH),
        ("fy", "fy", _FIELDS["fy"]),
        ("position", "", masonry.POSITION),
        ("bearing", "b", masonry.BEARING),
        ("fe", "FE", masonry.FE),
        ("spacing", "sh", masonry.WIRE_SPACING),
        ("fyh", "fyh", masonry.WIRE_FY),
    )
} | {
    key: (symbol, Text(es, en), units.SECTION_AREA)
    for key, symbol, es, en in (
        ("steel_area", "ΣAs", "Acero de sus castillos propios", "Steel of its own tie-columns"),
        ("end_steel_area", "As", "Acero de un extremo", "Steel at one end"),
        ("wire_area", "Ash", "Acero de una junta reforzada", "Steel in one reinforced joint"),
    )
}
_COMBINATION = Text("Combinación", "Combination")
_DEMAND = Text("Acción de diseño", "Design action")
_AXIAL_LOAD = Text("Carga axial, compresión positiva", "Axial load, compression positive")
_NO_FORCES = Text("no se dieron fuerzas para este muro", "no forces were given for this wall")


class Symbols(NamedTuple):
    """A standard's names for a demand and its limit."""

    demand: str
    limit: str
    source: Source


class Worst(NamedTuple):
    ratio: float
    forces: Forces


class StoreyWalls(NamedTuple):
    """A storey along one axis; each wall comes with the share of it that acts along that axis."""

    walls: Sequence[tuple[ConfinedWall, float]]
    weight: float
    shear: float
    place: Text


class Working(Calculation):
    """The steps of one check of one wall."""

    def __init__(self, wall: ConfinedWall, literals: Mapping[str, str]) -> None:
        super().__init__({}, (), literals)
        self.wall = wall
        self.heading(_COMBINATION)

    def given(self, *keys: str) -> dict[str, str | None]:
        """Show those properties of the wall, and name them as arguments; a blank is omitted."""
        for key in keys:
            if key not in self._known:
                symbol, label, dimension = _GIVEN[key]
                self.state(key, symbol, label, getattr(self.wall, key), dimension)
        return {key: None if self[key] is None else key for key in keys}

    def record(
        self,
        key: str,
        symbol: str,
        body: Callable[..., Any],
        cells: Mapping[str, Any],
        field: str = "",
    ) -> float:
        return float(self.call(key, symbol, body, field, **cells))

    def axial_load(self, symbol: str, load: float, label: Text = _AXIAL_LOAD) -> str:
        self.state("axial_load", symbol, label, load, units.FORCE)
        return "axial_load"


class ConfinedRules(MasonryRules):
    """Each resistance comes twice: as a number, for searches, and as recorded steps."""

    symbols: Mapping[str, Symbols]
    known_factors: FactorsKind
    bar_sizes: Sequence[Bar]
    literals: Mapping[str, str] = {}
    factors: Factors = NO_FACTORS
    seismic: Values = MappingProxyType({})

    def with_factors(self, text: str) -> Self:
        rules = copy.copy(self)
        rules.factors = self.known_factors.read(text) if text.strip() else NO_FACTORS
        return rules

    def under(self, values: Values) -> Self:
        rules = copy.copy(self)
        rules.seismic = values
        return rules

    @abstractmethod
    def moduli(self, unit: Label, fm: float) -> tuple[float, float]:
        """Em and Gm under earthquake."""

    @abstractmethod
    def axial_limit(self, wall: ConfinedWall) -> float: ...

    @abstractmethod
    def tension_limit(self, wall: ConfinedWall) -> float: ...

    @abstractmethod
    def moment_limit(self, wall: ConfinedWall, axial_limit: float, axial: float) -> float: ...

    @abstractmethod
    def shear_limit(self, wall: ConfinedWall, axial: float) -> float: ...

    @abstractmethod
    def record_axial(self, working: Working, key: str) -> None: ...

    @abstractmethod
    def record_flexure(self, working: Working, forces: Forces) -> None: ...

    @abstractmethod
    def record_shear(self, working: Working, forces: Forces) -> None: ...

    @abstractmethod
    def member_requirements(self, wall: ConfinedWall, member: Confining) -> list[Requirement]: ...

    def shear_forces(self, loads: WallLoads) -> Sequence[Forces]:
        """The shears to check, each with the axial load that goes into its resistance."""
        return loads.forces

    def horizontal_requirements(self, wall: ConfinedWall) -> list[Requirement]:
        return []

    def horizontal_options(self, wall: ConfinedWall, *, wires: bool) -> Iterable[ConfinedWall]:
        """The wall with other wires, if they may be changed, or with mesh; least steel first."""
        return ()

    def storey_checks(self, along: StoreyWalls) -> list[Check]:
        return []

    def worst_axial(self, wall: ConfinedWall, loads: WallLoads) -> Worst:
        forces = max(loads.forces, key=lambda one: one.axial)
        return Worst(utilisation(max(forces.axial, 0.0), self.axial_limit(wall)), forces)

    def worst_flexure(self, wall: ConfinedWall, loads: WallLoads) -> Worst:
        most = self.axial_limit(wall)
        return _worst(
            loads.forces,
            lambda f: utilisation(abs(f.moment), self.moment_limit(wall, most, f.axial)),
        )

    def worst_shear(self, wall: ConfinedWall, loads: WallLoads) -> Worst:
        return _worst(
            self.shear_forces(loads),
            lambda f: utilisation(abs(f.shear), self.shear_limit(wall, f.axial)),
        )

    def strength_checks(
        self, wall: ConfinedWall, loads: WallLoads, place: Text | str = ""
    ) -> list[Check]:
        if not loads.forces:
            return [self.unchecked(kind, place, _NO_FORCES) for kind in TITLES]
        # Only the forces that govern leave notes.
        with collecting_notes(pass_on=False):
            axial = self.worst_axial(wall, loads).forces
            flexure = self.worst_flexure(wall, loads).forces
        return [
            self._check(masonry.AXIAL, wall, axial, place),
            self._check(masonry.FLEXURE, wall, flexure, place),
            self.shear_check(wall, loads, place),
            *([self._tension_check(wall, loads, place)] if loads.tension else []),
        ]

    def _tension_check(self, wall: ConfinedWall, loads: WallLoads, place: Text | str) -> Check:
        title, source = (
            Text("Tensión del muro", "Wall tension"),
            self.symbols[masonry.FLEXURE].source,
        )
        limit = self.tension_limit(wall)
        return Check("masonry_tension", title, source, loads.tension, limit, units.FORCE, place)

    def shear_check(self, wall: ConfinedWall, loads: WallLoads, place: Text | str) -> Check:
        with collecting_notes(pass_on=False):
            forces = self.worst_shear(wall, loads).forces
        return self._check(masonry.SHEAR, wall, forces, place)

    def written(self, kind: str, wall: ConfinedWall, forces: Forces) -> str:
        """The formula that gave a limit, in the symbols of its steps; "" where none is written."""
        return ""

    def unchecked(self, kind: str, place: Text | str, reason: Text) -> Check:
        demand, limit, source = self.symbols[kind]
        dimension = units.MOMENT if kind == masonry.FLEXURE else units.FORCE
        expression = f"{demand} ≤ {limit}"
        return Check(
            kind, TITLES[kind], source, None, None, dimension, place, expression, (), reason
        )

    def _check(self, kind: str, wall: ConfinedWall, forces: Forces, place: Text | str) -> Check:
        check = self.unchecked(kind, place, _NO_FORCES)
        working = Working(wall, {**self.literals, OVERRIDES: self.factors})
        working.state("combination", "", _COMBINATION, forces.combination)
        with collecting_notes() as notes:
            if kind == masonry.AXIAL:
                demand = max(forces.axial, 0.0)
                self.record_axial(working, "limit")
            elif kind == masonry.FLEXURE:
                demand = abs(forces.moment)
                self.record_flexure(working, forces)
            else:
                demand = abs(forces.shear)
                self.record_shear(working, forces)
        working.state("demand", self.symbols[kind].demand, _DEMAND, demand, check.dimension)
        steps = working.steps[0].steps
        return replace(
            check,
            demand=demand,
            limit=working["limit"],
            expression=" = ".join(
                filter(None, [check.expression, self.written(kind, wall, forces)])
            ),
            steps=steps,
            reason=None,
            notes=list(notes),
        )


def _worst(forces: Iterable[Forces], ratio: Callable[[Forces], float]) -> Worst:
    return max((Worst(ratio(one), one) for one in forces), key=lambda worst: worst.ratio)
