"""What the commands that fill a workbook print about it."""

from typing import TYPE_CHECKING

from calcserver.base import FAIL, Text
from calcserver.base.provenance import REMARK
from calcserver.frontends.cli.output import (
    show,
    show_table,
    tell_notes,
)

if TYPE_CHECKING:
    from calcserver.host.workbooks import Run

_FILLED = Text("Libro con resultados: {path}", "Filled workbook: {path}")
_VALUES = Text("Copia que se abre sin calcserver: {path}", "Copy that opens anywhere: {path}")


def show_summary(run: "Run") -> None:
    from calcserver.sheets.filling.summary import counts_line, verdict_line, worst_of_each_kind

    checks = run.calculation.outcome.checks
    show(verdict_line(checks))
    if checks:
        show(counts_line(checks))
    failed = worst_of_each_kind(c for c in checks if c.verdict == FAIL and not c.informative)
    if failed:
        rows = [(c.title, c.place, c.source.clause, f"{c.ratio:.3f}", c.verdict) for c in failed]
        show_table([""] * 5, rows)
    tell_notes(note for note in run.calculation.notes if note.level != REMARK)
    show(_FILLED.format(path=run.output))
    show(_VALUES.format(path=run.values))
