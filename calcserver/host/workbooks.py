"""Design workbooks with what is installed: making them, running them and recalculating them."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from calcserver.base import InputError, Progress, Text, speaking
from calcserver.base.messages import Language, current_language
from calcserver.formats.saving import is_same_file, refuse_unwritable, save_all
from calcserver.formats.xlsx import XlsxFile
from calcserver.host.registry import Registry, installed
from calcserver.sheets.calculation import Calculation, calculate
from calcserver.sheets.macro import Context
from calcserver.sheets.reading.book import Reading, read_book
from calcserver.sheets.record import find_workbook, read_record
from calcserver.sheets.stored.frozen import frozen_copy
from calcserver.sheets.stored.package import Package
from calcserver.sheets.stored.patching import apply_writes
from calcserver.sheets.writes import OpenBook

Report = Callable[[Progress], None]

_WRONG_SUFFIX = Text("el nombre debe terminar en {suffix}", "the name must end in {suffix}")
_OVER_THE_SOURCE = Text(
    "la copia de valores reemplazaría al libro de origen; elija otro nombre de salida",
    "the copy with values would replace the source workbook; choose another name for the output",
)


class Run(NamedTuple):
    """A calculation, and the two files that show it."""

    calculation: Calculation
    output: Path
    values: Path

    @property
    def language(self) -> Language:
        return _language_for(self.calculation.language)

    def as_json(self) -> dict[str, Any]:
        with speaking(self.language):
            paths = {"output": str(self.output), "values_output": str(self.values)}
            return self.calculation.as_json() | paths


def new_workbook(
    name: str, path: Path, language: Language | None = None, registry: Registry | None = None
) -> Path:
    """Write a workbook that holds a worked example. A file of that name is replaced."""
    from calcserver.sheets.template.creation import create

    registry = registry or installed()
    try:
        book = find_workbook(name, registry.workbooks)
    except InputError as error:
        raise InputError(error.text + registry.failure_hint()) from None
    _refuse_other_suffix(path, ".xlsx")
    save_all({path: create(book, registry, language or current_language())})
    return path


def calculate_workbook(
    book: OpenBook,
    folder: Path | None = None,
    report: Report | None = None,
    options: Mapping[str, Any] | None = None,
    registry: Registry | None = None,
) -> Calculation:
    """Run a workbook's macro, and change nothing. Files that it names are sought in `folder`."""
    registry = registry or installed()
    context = Context(registry, folder, options=options or {})
    with _in_its_language(book):
        return calculate(
            book, registry.workbooks, replace(context, report=report or context.report)
        )


def read_file(path: Path, registry: Registry | None = None) -> Reading:
    """A stored workbook's inputs, without running it. Bad cells are in `inputs.mistakes`."""
    registry = registry or installed()
    book = _open(path, registry)
    with _in_its_language(book):
        return read_book(book, registry.workbooks, registry)


def calculate_file(
    path: Path,
    report: Report | None = None,
    options: Mapping[str, Any] | None = None,
    registry: Registry | None = None,
) -> Calculation:
    """A stored workbook's inputs and outcome; no file is written."""
    registry = registry or installed()
    return calculate_workbook(_open(path, registry), path.parent, report, options, registry)


def output_paths(path: Path, output: Path | None = None) -> tuple[Path, Path]:
    """Where a run leaves the filled workbook, and its copy with our formulas frozen."""
    output = output or path.with_name(f"{path.stem}.out{_suffix_of(path)}")
    _refuse_other_suffix(output, _suffix_of(path))
    values = output.with_name(f"{output.stem}.values{output.suffix}")
    if is_same_file(values, path):
        raise InputError(_OVER_THE_SOURCE).at(str(values))
    return output, values


def run_workbook(
    path: Path,
    output: Path | None = None,
    report: Report | None = None,
    options: Mapping[str, Any] | None = None,
    registry: Registry | None = None,
) -> dict[str, Any]:
    """Fill a design workbook, and return what `run --json` prints."""
    return fill_file(path, output, report, options, registry).as_json()


def fill_file(
    path: Path,
    output: Path | None = None,
    report: Report | None = None,
    options: Mapping[str, Any] | None = None,
    registry: Registry | None = None,
) -> Run:
    """Run a stored workbook and write both outputs; on any failure, neither is touched."""
    registry = registry or installed()
    book = _open(path, registry)
    filled, values = output_paths(path, output)
    refuse_unwritable(filled)
    refuse_unwritable(values)
    calculation = calculate_workbook(book, path.parent, report, options, registry)
    package = Package(book)
    apply_writes(package, calculation.writes)
    content = package.content()
    save_all({filled: content, values: frozen_copy(XlsxFile(content), registry.functions)})
    return Run(calculation, filled, values)


def _language_for(workbook_language: Language) -> Language:
    """Spanish is the default, so English in the workbook or in the settings is a choice."""
    return "en" if workbook_language == "en" else current_language()


def _open(path: Path, registry: Registry) -> XlsxFile:
    book = XlsxFile.open(path)
    with book.reading():
        read_record(book)
    return book


@contextmanager
def _in_its_language(book: OpenBook) -> Iterator[None]:
    language = _language_for(read_record(book).stamp.language)
    try:
        yield
    except InputError as error:
        if language == current_language():
            raise
        raise type(error)(Text(error.text.en, error.text.en)) from None


def _suffix_of(path: Path) -> str:
    """Excel refuses a file whose name hides that it may hold macros."""
    return ".xlsm" if path.suffix.lower() == ".xlsm" else ".xlsx"


def _refuse_other_suffix(path: Path, suffix: str) -> None:
    if path.suffix.lower() != suffix:
        raise InputError(_WRONG_SUFFIX.format(suffix=suffix)).at(str(path))
