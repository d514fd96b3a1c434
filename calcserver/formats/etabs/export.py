"""All the tables of one model."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from calcserver.base import InputError, Text, joined, warn
from calcserver.formats.etabs.layouts import MODES
from calcserver.formats.etabs.names import identity, spelt
from calcserver.formats.etabs.table import Case, Entry, Table, split_bound

_DIFFERENT = Text(
    "La tabla «{title}» está en {first} y en {second} con valores distintos para un mismo caso; "
    "se usa el mayor. Deje solo la del modelo vigente.",
    'The table "{title}" is in {first} and in {second} with different values for one case; the '
    "larger is used. Keep only that of the current model.",
)
_NO_SUCH_CASE = Text(
    "el caso «{name}» no está en las tablas; se admite {names}",
    'the case "{name}" is not in the tables; allowed: {names}',
)
_LISTED = 40
_IDENTITY = ("storey", "pier", "diaphragm", "direction", "item", "location")


class Result(NamedTuple):
    """A row of one of the cases asked for."""

    case: Case
    entry: Entry


class Export:
    """Tables of one kind count as one, so a table may come in parts."""

    def __init__(self, tables: Iterable[Table]) -> None:
        self.tables = list(tables)

    def entries(self, *titles: str) -> list[Entry]:
        tables = (table for table in self.tables if table.layout.title in titles)
        return [entry for table in tables for entry in table.entries]

    @cached_property
    def cases(self) -> list[str]:
        """Load cases and combinations, without Max or Min."""
        tables = (t for t in self.tables if "case" in t.columns and t.layout.title != MODES)
        written = dict.fromkeys(text for table in tables for text in table.by_case)
        return list({identity(n): n for n in (split_bound(text).name for text in written)}.values())

    def require_case(self, name: str) -> None:
        """A misspelt case must not pass for one that the tables merely lack."""
        if not any(self._matching(table, name) for table in self.tables):
            names = [*self.cases[:_LISTED], *(["..."] if len(self.cases) > _LISTED else [])]
            raise InputError(_NO_SUCH_CASE.format(name=name, names=joined(names or "-")))

    def spelt(self, case: str) -> str:
        return spelt(split_bound(case).name, self.cases)

    def _matching(self, table: Table, typed: str) -> list[Result]:
        name = self.spelt(typed)
        groups = (rows for rows in table.by_case.values() if rows[0].case_as(name))
        return [Result(case, e) for rows in groups for e in rows if (case := e.case_as(name))]

    def results(self, title: str, cases: Sequence[str]) -> list[Result]:
        tables = [table for table in self.tables if table.layout.title == title]
        found = [row for name in cases for table in tables for row in self._matching(table, name)]
        if len({id(entry.table) for _, entry in found}) > 1:
            _warn_of_differences(found)
        return found


def _warn_of_differences(results: Sequence[Result]) -> None:
    seen: dict[tuple[object, ...], Entry] = {}
    for case, entry in results:
        layout = entry.table.layout
        names = (identity(entry.text(key)) for key in (*_IDENTITY, *layout.keys) if key != "case")
        first = seen.setdefault((case, *names), entry)
        if first.table is not entry.table and any(
            abs(first.number(key) - entry.number(key)) > 1e-3 * abs(first.number(key)) + 1e-6
            for key in layout.numbers
        ):
            places = {"first": first.table.place, "second": entry.table.place}
            warn(_DIFFERENT.format(title=layout.title, **places))
            return
