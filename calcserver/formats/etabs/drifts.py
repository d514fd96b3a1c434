"""The drift ratios that the tables state."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcserver.base import Text, fold
from calcserver.formats.etabs import layouts
from calcserver.formats.etabs.export import Export
from calcserver.formats.etabs.names import identity
from calcserver.formats.etabs.table import Entry

RATIO_TABLES = (layouts.STOREY_DRIFTS, layouts.DIAPHRAGM_DRIFTS, layouts.JOINT_DRIFTS)

_NOT_A_RATIO = Text(
    "{value:g} no es una deriva dividida por la altura del piso (¿se perdió el separador decimal?)",
    "{value:g} is not a drift divided by the storey's height (was the decimal mark lost?)",
)
_NO_DIRECTION = Text("la dirección debe ser X o Y", "the direction must be X or Y")


class Peak(NamedTuple):
    """The largest drift ratio of one case in one direction."""

    case: str
    direction: int
    storey: str
    ratio: float
    is_spectral: bool
    is_combination: bool


def direction_of(entry: Entry) -> int:
    if (direction := entry.direction) is None:
        raise entry.mistake("direction" if entry.text("direction") else "item", _NO_DIRECTION)
    return direction


def ratios_in(entry: Entry) -> Iterator[tuple[int, float]]:
    """The direction and size of each drift ratio in a row of one of RATIO_TABLES."""
    fields = [(direction_of(entry), key) for key in entry.table.layout.numbers]
    for direction, key in fields or enumerate(("drift_x", "drift_y")):
        if entry.has(key):
            ratio = abs(entry.number(key))
            if ratio >= 1 and not entry.is_mode_shape:
                raise entry.mistake(key, _NOT_A_RATIO.format(value=ratio))
            yield direction, ratio


def peak_drifts(export: Export, cases: Sequence[str] = ()) -> list[Peak]:
    """Of those cases, or of all but the mode shapes."""
    by_case: dict[str, list[Entry]] = {}
    cases = [export.spelt(name) for name in cases]
    for table in (table for table in export.tables if table.layout.title in RATIO_TABLES):
        for rows in table.by_case.values():
            if any(map(rows[0].case_as, cases)) if cases else not rows[0].is_mode_shape:
                by_case.setdefault(identity(rows[0].case.name), []).extend(rows)
    return [peak for entries in by_case.values() for peak in _peaks(entries)]


def _peaks(entries: Sequence[Entry]) -> Iterator[Peak]:
    # Where no type is stated, a spectral case has only Max, and a combination of one, also Min.
    kind, bounds = fold(entries[0].text("case_type")), {entry.case.bound for entry in entries}
    is_spectral = kind == "linrespspec" if kind else bounds == {"max"}
    is_combination = kind == "combination" if kind else "min" in bounds
    found = [(d, ratio, entry.storey) for entry in entries for d, ratio in ratios_in(entry)]
    for direction in range(2):
        if along := [(ratio, storey) for d, ratio, storey in found if d == direction]:
            ratio, storey = max(along)
            yield Peak(entries[0].case.name, direction, storey, ratio, is_spectral, is_combination)


def earthquake_peak(peaks: Sequence[Peak]) -> Peak | None:
    """Combinations carry load factors, so they are left out when the spectral cases are there."""
    if any(peak.is_spectral for peak in peaks):
        peaks = [peak for peak in peaks if not peak.is_combination]
    return max(peaks, key=lambda peak: peak.ratio, default=None)
