"""What an analysis asked of each member: plastic rotation, and the forces that nothing relieves."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcserver.base import (
    FAIL,
    MECHANICS,
    Array,
    Check,
    Indices,
    Label,
    Source,
    Text,
    collecting_notes,
    joined,
    units,
)
from calcserver.design.assessment import hinge_tables as tables
from calcserver.design.assessment.hinged import SHEAR_COLUMNS, HingedBuilding
from calcserver.design.assessment.members import Member, Strengths
from calcserver.design.assessment.options import LEVELS
from calcserver.solver.nonlinear import Trace

_PLACE = Text("{name}, piso {storey}", "{name}, storey {storey}")
_AXIAL_SOURCE = Source(Text("Resistencia axial nominal", "Nominal axial strength"), MECHANICS)
KINDS = {
    tables.WALL: Text("muros", "walls"),
    tables.COLUMN: Text("columnas", "columns"),
    tables.BEAM: Text("vigas", "beams"),
}


class Extremes(NamedTuple):
    least: Array
    most: Array


class Usage(NamedTuple):
    """A demand and its limit for each bar; nil for a bar that has none."""

    demand: Array
    limit: Array

    @property
    def ratio(self) -> Array:
        unbounded = np.where(self.demand > 0, np.inf, 0.0)
        return np.divide(self.demand, self.limit, out=unbounded, where=self.limit > 0)

    def worst(self, bars: Sequence[int]) -> int:
        return bars[int(self.ratio[bars].argmax())]


def worst_of(usages: Sequence[Usage]) -> Usage:
    """Bar by bar."""
    demands, limits = (np.array(part) for part in zip(*usages, strict=True))
    chosen, bars = Usage(demands, limits).ratio.argmax(axis=0), np.arange(demands.shape[1])
    return Usage(demands[chosen, bars], limits[chosen, bars])


def mean_of(usages: Sequence[Usage]) -> Usage:
    """The mean demand, with the limit that makes its ratio the mean ratio."""
    demand, limit = (np.mean(part, axis=0) for part in zip(*usages, strict=True))
    ratio = np.mean([usage.ratio for usage in usages], axis=0)
    return Usage(demand, np.divide(demand, ratio, out=limit, where=ratio > 0))


@dataclass(frozen=True, eq=False)
class Damage:
    """From the extremes of the plastic rotations (bars, 2, 2) and end forces (bars, 12)."""

    building: HingedBuilding
    rotations: Extremes
    forces: Extremes

    @cached_property
    def turns(self) -> Array:
        """(bars, direction, end, sense) as magnitudes; nil where a member is not judged."""
        turns = np.maximum(np.stack([self.rotations.most, -self.rotations.least], axis=-1), 0.0)
        judged = np.zeros(turns.shape[:2], bool)
        for member in self.building.members:
            judged[np.ix_(member.bars, member.directions)] = True
        return np.where(judged[..., None, None] & (turns > tables.NO_ROTATION), turns, 0.0)

    @cached_property
    def hinged(self) -> Array:
        """(bars, direction): one where either end has yielded."""
        return np.asarray(self.turns.any(axis=(2, 3)), float)

    @cached_property
    def _shears(self) -> Array:
        """(bars, direction). Real hinges form at the faces, and so deliver more shear."""
        peaks = np.maximum(np.abs(self.forces.least), np.abs(self.forces.most))[:, SHEAR_COLUMNS]
        sway = np.maximum(peaks - np.abs(self.building.at_rest[:, SHEAR_COLUMNS]), 0.0)
        gain = (self.building.span_ratios[:, None] - 1) * self.hinged
        return np.asarray((peaks + gain[..., None] * sway).max(axis=-1))

    @cached_property
    def _axial(self) -> Extremes:
        """Compression positive, over both ends."""
        least, most = self.forces
        return Extremes(np.minimum(least[:, 0], -most[:, 6]), np.maximum(most[:, 0], -least[:, 6]))

    @cached_property
    def _limits(self) -> Array:
        """(bars, direction, 1, sense, level), under the forces that the analysis found."""
        limits = np.zeros((len(self.turns), 2, 1, 2, len(LEVELS)))
        component = self.building.modelling.component
        for bar, member in self.building.member_of.items():
            for direction in member.directions:
                forces = float(self._axial.most[bar]), float(self._shears[bar, direction])
                for sense in (0, 1) if member.kind == tables.BEAM else (0,):
                    rules = member.rules(direction, sense, *forces, component)
                    limits[bar, direction, 0, sense:] = rules.IO, rules.LS, rules.CP
        return limits

    @cached_property
    def states(self) -> Indices:
        """(bars, end): the worst of each end, into `hinge_tables.STATES`."""
        return np.asarray(tables.states_of(self.turns, self._limits).max(axis=(1, 3)))

    @cached_property
    def ductilities(self) -> Array:
        """Shaped as `turns`: 1 + θp / (Lp·φy)."""
        ductilities = np.ones_like(self.turns)
        for bar, direction in np.argwhere(self.hinged).tolist():
            unit = self.building.yield_rotations(bar, direction)
            ductilities[bar, direction] += self.turns[bar, direction] / unit
        return ductilities

    def rotation(self, level: Label) -> Usage:
        turns, limits = np.broadcast_arrays(self.turns, self._limits[..., LEVELS.index(level)])
        columns = (values.reshape(len(turns), -1).T for values in (turns, limits))
        return worst_of([Usage(*pair) for pair in zip(*columns, strict=True)])

    @cached_property
    def shear(self) -> Usage:
        """The peak shear against the specified strength under the least axial load."""
        strengths, demands = np.zeros_like(self._shears), np.zeros_like(self._shears)
        for member in self.building.members:
            bars = member.bars
            axial = self._axial.least[bars] * (member.kind != tables.BEAM)
            for d in member.directions:
                strengths[bars, d] = member.shear_strength(d, axial, self.hinged[bars, d])
                demands[bars, d] = self._shears[bars, d]
        return worst_of([Usage(demands[:, d], strengths[:, d]) for d in (0, 1)])

    @cached_property
    def axial(self) -> Usage:
        """Crushing is held to the specified strength, and tension to that of the hinges."""
        compression, tension = np.zeros((2, len(self.turns)))
        for member in self.building.members:
            compression[member.bars] = member.axial_strengths()[0]
            tension[member.bars] = member.axial_strengths(self.building.strengths or Strengths())[1]
        least, most = (part * (compression > 0) for part in self._axial)
        return worst_of([Usage(most, compression), Usage(-least, tension)])

    def usages(self, level: Label) -> "Usages":
        return Usages(self.rotation(level), self.shear, self.axial)


def damage_of(building: HingedBuilding, rotations: Trace, forces: Trace) -> Damage:
    """Over a whole analysis."""
    return Damage(building, Extremes(*rotations[:2]), Extremes(*forces[:2]))


class Usages(NamedTuple):
    rotation: Usage
    shear: Usage
    axial: Usage


def combined(all_usages: Iterable[Usages], rule: Callable[[Sequence[Usage]], Usage]) -> Usages:
    return Usages._make(map(rule, zip(*all_usages, strict=True)))


def place_of(building: HingedBuilding, bar: int) -> Text:
    model, member = building.structure.model, building.structure.model.members[bar]
    name = member.name if member else ""
    return _PLACE.format(name=name, storey=model.levels.names[model.storeys[bar]])


def _shear_source(member: Member) -> Source:
    return member.check.code.cite(f"{member.kind}.shear").source


class _Topic(NamedTuple):
    title: Text
    source: Callable[[Member], Source]
    dimension: units.Dimension
    rule: str


_TOPICS = {
    "rotation": _Topic(
        Text("Rotación plástica en {kind}", "Plastic rotation in {kind}"),
        lambda member: tables.SOURCES[member.table],
        units.ROTATION,
        "θp ≤ θ({level})",
    ),
    "shear": _Topic(
        Text("Falla frágil por corte en {kind}", "Brittle shear failure in {kind}"),
        _shear_source,
        units.FORCE,
        "V ≤ Vc + Vs",
    ),
    "axial": _Topic(
        Text("Carga axial en {kind}", "Axial load in {kind}"),
        lambda member: _AXIAL_SOURCE,
        units.FORCE,
        "−As·fy ≤ P ≤ Po",
    ),
}


def member_checks(
    building: HingedBuilding, usages: Usages, level: Label, place: Text | str
) -> list[Check]:
    """The worst bar of each kind of member."""
    checks = []
    for (key, topic), usage in zip(_TOPICS.items(), usages, strict=True):
        for kind, plural in KINDS.items():
            bars = [bar for bar, member in building.member_of.items() if member.kind == kind]
            if not bars or (key, kind) == ("axial", tables.BEAM):
                continue
            bar = usage.worst(bars)
            with collecting_notes() as notes:
                source = topic.source(building.member_of[bar])
            checks.append(
                Check(
                    f"{kind}_{key}",
                    topic.title.format(kind=plural),
                    source,
                    float(usage.demand[bar]),
                    float(usage.limit[bar]),
                    topic.dimension,
                    joined([place, place_of(building, bar)], "; "),
                    topic.rule.format(level=str(level)),
                    notes=list(notes),
                )
            )
    return checks


def unfinished(checks: Iterable[Check], reason: Text) -> list[Check]:
    """An analysis that stopped short proves its failures, but none of its passes."""
    return [c if c.verdict == FAIL else replace(c, reason=c.reason or reason) for c in checks]
