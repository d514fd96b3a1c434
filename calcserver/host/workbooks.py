"""Design workbooks with what is installed: making them, running them and recalculating them."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from calcserver.base import InputError, Progress, Text, speaking
from calcserver.base.messages import Language, current_language
from calcserver.formats.saving import is_same_file, refuse_unwritable, save_all
from calcserver.formats.xlsx import XlsxFile, refuse_other_suffix, suffix_of
from calcserver.host.registry import Registry, installed
from calcserver.sheets.calculation import Calculation, calculate
from calcserver.sheets.macro import Context
from calcserver.sheets.reading.book import Reading, read_book
from calcserver.sheets.recalc.need import has_input_formulas, has_own_formulas
from calcserver.sheets.record import find_workbook, read_record
from calcserver.sheets.stored.frozen import frozen_copy
from calcserver.sheets.stored.package import Package
from calcserver.sheets.stored.patching import apply_writes
from calcserver.sheets.writes import OpenBook

Report = Callable[[Progress], None]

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
        return language_for(self.calculation.language)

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
    refuse_other_suffix(path, ".xlsx")
    save_all({path: create(book, registry, language or current_language())})
    return path


def may_hold_work(path: Path) -> bool:
    """Whether a file is there, other than an empty one or an example that nobody has touched."""
    from calcserver.sheets.template.creation import create

    if not path.is_file() or not path.stat().st_size:
        return False
    try:
        file = _open(path)
        name, _, language = read_record(file).stamp
        book = find_workbook(name, installed().workbooks)
    except InputError:
        return True
    return file.content != create(book, installed(), language)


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
            book, _read(book, registry), replace(context, report=report or context.report)
        )


def read_file(path: Path, registry: Registry | None = None) -> Reading:
    """A stored workbook's inputs, without running it. Bad cells are in `inputs.mistakes`."""
    book = _open(path)
    with _in_its_language(book):
        return _read(book, registry or installed())


def calculate_file(
    path: Path,
    report: Report | None = None,
    options: Mapping[str, Any] | None = None,
    registry: Registry | None = None,
) -> Calculation:
    """A stored workbook's inputs and outcome; no file is written."""
    return calculate_workbook(_open(path), path.parent, report, options, registry)


def output_paths(path: Path, output: Path | None = None) -> tuple[Path, Path]:
    """Where a run leaves the filled workbook, and its copy with our formulas frozen."""
    output = output or path.with_name(f"{path.stem}.out{suffix_of(path)}")
    refuse_other_suffix(output, suffix_of(path))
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
    book = _open(path)
    filled, values = output_paths(path, output)
    refuse_unwritable(filled)
    refuse_unwritable(values)
    calculation = calculate_workbook(book, path.parent, report, options, registry)
    package = Package(book)
    apply_writes(package, calculation.writes)
    content = package.content()
    if has_own_formulas(book, calculation.writes):
        from calcserver.host.recalculation import function_table
        from calcserver.sheets.recalc.own_formulas import update_own_formulas

        content, notes = update_own_formulas(
            XlsxFile(content), calculation.writes, function_table(registry)
        )
        calculation = replace(calculation, notes=[*calculation.notes, *notes])
    frozen = frozen_copy(XlsxFile(content), registry.offers)
    save_all({filled: content, values: frozen})
    return Run(calculation, filled, values)


def _read(book: OpenBook, registry: Registry) -> Reading:
    """No program has evaluated the formulas of a stored workbook, so that is done here."""
    reading = read_book(book, registry.workbooks, registry)
    if isinstance(book, XlsxFile) and has_input_formulas(book, reading.areas):
        from calcserver.host.recalculation import function_table
        from calcserver.sheets.recalc.own_formulas import evaluate_inputs

        notes = evaluate_inputs(book, reading.areas, function_table(registry))
        reading = read_book(book, registry.workbooks, registry)
        return replace(reading, notes=[*notes, *reading.notes])
    return reading


def language_for(workbook_language: Language) -> Language:
    """Spanish is the default, so English in the workbook or in the settings is a choice."""
    return "en" if workbook_language == "en" else current_language()


def _open(path: Path) -> XlsxFile:
    book = XlsxFile.open(path)
    with book.reading():
        read_record(book)
    return book


@contextmanager
def _in_its_language(book: OpenBook) -> Iterator[None]:
    language = language_for(read_record(book).stamp.language)
    try:
        yield
    except InputError as error:
        if language == current_language():
            raise
        raise type(error)(Text(error.text.en, error.text.en)) from None
