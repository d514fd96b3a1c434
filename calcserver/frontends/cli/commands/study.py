"""`calcserver study`: run a workbook of many time histories, on a pool or on a cluster."""

import sys
import time
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

from calcserver.base import InputError, Progress, Text, say, speaking
from calcserver.frontends.cli.options import FilledBookOption, JsonFlag
from calcserver.frontends.cli.output import progress_display, show, show_json, tell
from calcserver.frontends.cli.run_summary import show_summary

WORKBOOK = "study"
MOST_WORKERS = 256
LOG_EVERY = 30.0

HELP = Text(
    "Calcula un estudio de muchos análisis tiempo-historia; si se interrumpe, se reanuda.",
    "Run a study of many time histories; if interrupted, it resumes.",
)
_BOOK = Text("El libro del estudio (calcserver new study).", "The study (calcserver new study).")
_WORKERS = Text(
    "Procesos de cálculo en este equipo; por omisión, uno por núcleo.",
    "Worker processes on this machine; by default, one for each core.",
)
_SCHEDULER = Text(
    "Calcula en el clúster de Dask de este planificador, como tcp://equipo:8786.",
    "Run on the Dask cluster of this scheduler, such as tcp://host:8786.",
)
_BAD_WORKERS = Text(
    "--workers: {count} está fuera de rango; se admite de 1 a {most}.",
    "--workers: {count} is out of range; allowed: 1 to {most}.",
)
_NO_ADDRESS = Text("--scheduler: falta la dirección.", "--scheduler: the address is missing.")
_NOT_BOTH = Text(
    "--workers no se aplica con --scheduler: los procesos son los del clúster.",
    "--workers does not apply with --scheduler: the workers are the cluster's.",
)
_NOT_A_STUDY = Text(
    "es un libro «{name}», no un estudio; calcúlelo con «calcserver run»",
    'it is a "{name}" workbook, not a study; calculate it with "calcserver run"',
)
_COUNTS = Text(
    "Análisis: {total} (ya guardados: {reused}; con colapso: {collapsed}; sin convergencia: "
    "{not_converged}; con error: {failed}).",
    "Analyses: {total} (already saved: {reused}; collapsed: {collapsed}; not converged: "
    "{not_converged}; failed: {failed}).",
)


def command(
    book: Annotated[Path, typer.Argument(help=say(_BOOK))],
    workers: Annotated[
        int | None, typer.Option("--workers", metavar="N", help=say(_WORKERS))
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option("--scheduler", metavar="ADDRESS", help=say(_SCHEDULER))
    ] = None,
    output: FilledBookOption = None,
    as_json: JsonFlag = False,
) -> None:
    from calcserver.host.workbooks import fill_file, read_file

    _check_options(workers, scheduler)
    if (name := read_file(book).workbook.name) != WORKBOOK:
        raise InputError(_NOT_A_STUDY.format(name=name)).at(str(book))
    with progress_display() if sys.stderr.isatty() else nullcontext(_Log()) as report:
        run = fill_file(book, output, report, {"workers": workers, "scheduler": scheduler})
    if as_json:
        show_json(run.as_json())
        return
    with speaking(run.language):
        show(_COUNTS.format(**run.calculation.outcome.data["analyses"]))
        show_summary(run)


class _Log:
    """Progress where there is no terminal for a bar: a line now and then."""

    def __init__(self) -> None:
        self._last = time.monotonic()

    def __call__(self, progress: Progress) -> None:
        if time.monotonic() - self._last >= LOG_EVERY:
            self._last = time.monotonic()
            tell(progress.stage)


def _check_options(workers: int | None, scheduler: str | None) -> None:
    if workers is not None and not 1 <= workers <= MOST_WORKERS:
        raise InputError(_BAD_WORKERS.format(count=workers, most=MOST_WORKERS))
    if scheduler is not None and not scheduler.strip():
        raise InputError(_NO_ADDRESS)
    if scheduler and workers:
        raise InputError(_NOT_BOTH)
