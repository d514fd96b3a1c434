"""What the cases of one earthquake do to each storey, along the earthquake's own direction."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from calcserver.base import Array, Text, note
from calcserver.formats.etabs import layouts
from calcserver.formats.etabs.drifts import direction_of, ratios_in
from calcserver.formats.etabs.export import Export
from calcserver.formats.etabs.names import identity
from calcserver.formats.etabs.storeys import Storeys
from calcserver.formats.etabs.table import Case, Entry

Found = Iterable[tuple[str, float]]

# Fewer joints than this in a floor were picked by hand, and need not hold its worst point.
_JOINTS_OF_A_FLOOR = 3

_FROM_JOINTS = Text(
    "El peor punto de cada piso se toma de «{title}»: debe traer los nudos de los extremos de la "
    "planta.",
    'The worst point of each storey is taken from "{title}": it must have the joints at the ends '
    "of the plan.",
)


@dataclass(frozen=True)
class Earthquake:
    """Arrays are magnitudes by storey, NaN where unknown, and the envelope of all `cases`."""

    export: Export
    storeys: Storeys
    direction: int
    cases: Sequence[str]

    def _field(self, stem: str) -> str:
        return stem + "xy"[self.direction]

    def _entries(self, title: str) -> list[Entry]:
        return [entry for _, entry in self.export.results(title, self.cases)]

    def _along(self, title: str) -> list[Entry]:
        return [entry for entry in self._entries(title) if direction_of(entry) == self.direction]

    def _envelope(self, found: Found, pick: np.ufunc = np.fmax) -> Array:
        values = np.full(len(self.storeys.names), np.nan)
        for storey, value in found:
            if (index := self.storeys.index(storey)) is not None:
                values[index] = pick(values[index], abs(value))
        return values

    def shears(self, *, across: bool = False) -> Array:
        key = "v" + "xy"[self.direction ^ across]
        return self._envelope(
            (e.storey, e.number(key)) for e in self._entries(layouts.STOREY_FORCES)
        )

    def reaction(self, *, across: bool = False) -> float:
        key = "f" + "xy"[self.direction ^ across]
        rows = self._entries(layouts.BASE_REACTIONS)
        return max((abs(entry.number(key)) for entry in rows), default=np.nan)

    def stiffness(self) -> Array:
        """The least among the cases; ETABS writes 0 where it has none."""
        rows = self._entries(layouts.STOREY_STIFFNESS)
        found = ((entry.storey, entry.number(self._field("stiffness_"))) for entry in rows)
        return self._envelope(((storey, value) for storey, value in found if value > 0), np.fmin)

    def _ratios(self, entries: Iterable[Entry]) -> Array:
        return self._envelope(
            (entry.storey, ratio)
            for entry in entries
            for direction, ratio in ratios_in(entry)
            if direction == self.direction
        )

    def worst_drift_ratios(self) -> Array:
        stated = (*self._entries(layouts.STOREY_DRIFTS), *self._entries(layouts.DIAPHRAGM_DRIFTS))
        ratios = self._ratios(stated)
        if np.isnan(ratios).any() and self.storeys.heights is not None:
            lengths = (
                (e.storey, e.number("max_drift")) for e in self._along(layouts.DRIFT_LENGTHS)
            )
            ratios = _filled(ratios, self._envelope(lengths) / self.storeys.heights)
        if np.isnan(ratios).any() and (floors := self._floors(layouts.JOINT_DRIFTS)):
            ratios = _filled(ratios, self._ratios(entry for floor in floors for entry in floor))
        return ratios

    def _floors(self, title: str) -> list[list[Entry]]:
        """The joints of each floor under each case."""
        floors: dict[tuple[Case, str], list[Entry]] = {}
        for case, entry in self.export.results(title, self.cases):
            floors.setdefault((case, identity(entry.storey)), []).append(entry)
        whole = [floor for floor in floors.values() if len(floor) >= _JOINTS_OF_A_FLOOR]
        if whole:
            note(_FROM_JOINTS.format(title=title))
        return whole

    def joint_drift_ratios(self, label: str) -> Array:
        rows = self._entries(layouts.JOINT_DRIFTS)
        return self._ratios(
            entry for entry in rows if identity(entry.text("label")) == identity(label)
        )

    def displacements(self) -> tuple[Array, Array]:
        """Of the worst point, and the mean of the ends that keeps the worst case's ratio."""
        ends = [
            (entry.storey, abs(entry.number("maximum")), abs(entry.number("average")))
            for entry in self._along(layouts.STOREY_DISPLACEMENTS)
        ]
        ends = ends or [*self._ends(layouts.JOINT_DISPLACEMENTS, self._field("u"))]
        ends = ends or [*self._ends(layouts.JOINT_DRIFTS, self._field("move_"))]
        worst = self._envelope((storey, most) for storey, most, _ in ends)
        shares = ((storey, mean / most if most else 1.0) for storey, most, mean in ends)
        return worst, worst * self._envelope(shares, np.fmin)

    def _ends(self, title: str, key: str) -> Iterator[tuple[str, float, float]]:
        for floor in self._floors(title):
            if moves := [entry.number(key) for entry in floor if entry.has(key)]:
                yield floor[0].storey, max(map(abs, moves)), abs(max(moves) + min(moves)) / 2

    def centre_displacements(self) -> Array:
        rows = self._entries(layouts.CENTRE_DISPLACEMENTS)
        return self._envelope((entry.storey, entry.number(self._field("u"))) for entry in rows)

    def centre_drift_ratios(self, *, on_ground: bool) -> tuple[Array, Array]:
        """From the displacements of the centres of mass: the drifts, and a lower bound on them.

        A modal combination loses the signs, so the difference between two floors falls short of
        the combined drift: it gives the bound alone. `on_ground` says that the first storey
        stands on the fixed base, so that its drift is its displacement.
        """
        if self.storeys.heights is None:
            return self._envelope(()), self._envelope(())
        floors: dict[tuple[int, Case, int | None], list[Entry]] = {}
        for case, entry in self.export.results(layouts.CENTRE_DISPLACEMENTS, self.cases):
            key = id(entry.table), case, self.storeys.index(entry.storey)
            floors.setdefault(key, []).append(entry)
        inexact, least = [], []
        for (table, case, index), entries in floors.items():
            for entry in entries if index is not None else ():
                if index == 0 and on_ground:
                    drift, is_exact = entry.number(self._field("u")), True
                else:
                    below = floors.get((table, case, index - 1), []) if index else []
                    drift, is_exact = self._drift(entry, below), entry.is_signed
                if np.isnan(drift) or not is_exact:
                    inexact.append((entry.storey, 1.0))
                least.append((entry.storey, drift))
        bound = self._envelope(least) / self.storeys.heights
        return np.where(np.isnan(self._envelope(inexact)), bound, np.nan), bound

    def _drift(self, upper: Entry, below: Sequence[Entry]) -> float:
        """Both floors are measured at the upper one's centre of mass."""
        same = [entry for entry in below if entry.text("diaphragm") == upper.text("diaphragm")]
        if len(same or below) != 1:
            return np.nan
        lower, along, across = (same or below)[0], self._field("u"), "yx"[self.direction]
        offset = upper.number_or(across, np.nan) - lower.number_or(across, np.nan)
        twist = lower.number_or("rz", np.nan) * offset * (1 if self.direction else -1)
        difference = upper.number(along) - lower.number(along)
        if upper.is_signed:
            return difference - twist
        return float(np.maximum(abs(difference) - abs(twist), 0.0))


def _filled(values: Array, others: Array) -> Array:
    return np.where(np.isnan(values), others, values)
