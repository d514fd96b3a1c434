"""Recalculating anyone's workbook with the installed functions."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from calcserver.base import say
from calcserver.formats.saving import refuse_unwritable, save_all
from calcserver.formats.xlsx import XlsxFile, refuse_other_suffix, suffix_of
from calcserver.host import explain
from calcserver.host.dispatcher import dispatch
from calcserver.host.registry import Registry, installed
from calcserver.sheets.recalc.caching import store_values
from calcserver.sheets.recalc.evaluation import Evaluation, FunctionTable, Inspected, Look, Remark
from calcserver.sheets.stored.package import Package


class Recalculation(NamedTuple):
    """`changed` counts cells. Those in `errors` were evaluated, and gave an error."""

    output: Path
    formulas: int
    changed: int
    unevaluated: Sequence[Remark]
    errors: Sequence[Remark]

    def as_json(self) -> dict[str, Any]:
        def listed(remarks: Sequence[Remark]) -> list[dict[str, str]]:
            return [{"cell": remark.place(), "reason": say(remark.reason)} for remark in remarks]

        lists = {"unevaluated": listed(self.unevaluated), "errors": listed(self.errors)}
        return self._asdict() | lists | {"output": str(self.output)}


def function_table(registry: Registry) -> FunctionTable:
    def call(name: str, arguments: Sequence[Any]) -> list[list[Any]]:
        answer = dispatch(name, arguments, None, registry)
        return [[answer.value]] if type(answer.value) is float else answer.cells()

    def inspect(name: str, cells: Inspected, look: Look) -> str:
        def look_up(sheet: str, reference: str) -> explain.Viewed | None:
            found = look(sheet, reference)
            return explain.Viewed(*found) if found else None

        return explain.explain(name, explain.Viewed(*cells), look_up, registry)

    return FunctionTable(registry.offers, call, explain.INSPECTORS, inspect)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Each formula leaves objects that live to the end; scanning them for cycles is wasted."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_collector_paused()
def recalculate_file(
    path: Path, output: Path | None = None, registry: Registry | None = None
) -> Recalculation:
    """Write a copy in which only the cached values differ."""
    source = XlsxFile.open(path)
    output = output or path.with_name(f"{path.stem}.out{suffix_of(path)}")
    refuse_other_suffix(output, suffix_of(path))
    refuse_unwritable(output)
    evaluation = Evaluation(source, function_table(registry or installed()))
    for unread in source.sheet_parts.keys() - {sheet.name for sheet in evaluation.sheets}:
        source.refuse_malformed(unread)
    package = Package(source)
    with source.reading():
        changed = sum(map(len, store_values(evaluation, package).values()))
    unevaluated, errors = evaluation.unevaluated(), evaluation.errors()
    save_all({output: package.content()})
    return Recalculation(output, len(evaluation.formulas), changed, unevaluated, errors)
