"""The rows of buildings: regular frames, and those that another workbook describes."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from calcserver.base import InputError, Text, joined, pass_on
from calcserver.design.analysis import model_under
from calcserver.design.cross_sections import CrossSection
from calcserver.design.modelling import build_model
from calcserver.design.structure import Structure
from calcserver.formats.xlsx import XlsxFile
from calcserver.sheets.building.description import read_building
from calcserver.sheets.building.materials import read_materials, read_sections
from calcserver.sheets.building.places import Named, named_rows
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.macro import Context
from calcserver.sheets.motions.listing import notes_led_by
from calcserver.sheets.named_files import named_file
from calcserver.sheets.reading.book import read_book
from calcserver.sheets.recalc.need import has_input_formulas
from calcserver.sheets.record import read_record
from calcserver_devices.comparison.choices import Reinforcement
from calcserver_devices.comparison.hinges import bare_frame
from calcserver_devices.comparison.workbooks import WORKBOOKS
from calcserver_devices.comparison.workbooks.reading import read_bays, read_strengths
from calcserver_devices.study.cases import Subject
from calcserver_devices.study.frames import FloorLoads, RegularFrame
from calcserver_devices.study.workbooks.inputs import BUILDINGS, FRAME_COLUMNS, FRAMES

_KNOWN = {book.name: book for book in WORKBOOKS}

_NEEDED = Text(
    "falta el valor; un edificio sin libro necesita todas las columnas",
    "the value is missing; a building without a workbook needs every column",
)
_UNUSED = Text(
    "este dato no se usa cuando la fila nombra un libro; bórrelo",
    "this value is not used when the row names a workbook; clear it",
)
_SAME_SECTION = Text(
    "vigas y columnas necesitan secciones de distinto nombre",
    "beams and columns need sections of different names",
)
_OTHER_WORKBOOK = Text(
    "es un libro «{name}»; se admite {allowed}, que trae las resistencias y los vanos",
    'it is a "{name}" workbook; allowed: {allowed}, which has the strengths and the bays',
)


def read_buildings(inputs: Inputs, context: Context) -> Named[Subject]:
    """Sound only while `inputs.mistakes` stays empty."""
    sections = read_sections(inputs, read_materials(inputs))

    def subject(row: Row) -> Subject:
        _check_columns(row)
        frame = None if row["file"] else _frame(row, inputs.forms[FRAMES.key], sections)
        share = inputs.forms[FRAMES.key]["live_share"]
        with _at(row.place("name" if frame else "file")), notes_led_by(row["name"]):
            if frame is None:
                return _sound(
                    _described(row["name"], named_file(context.folder, row["file"]), context)
                )
            structure = Structure(build_model(frame.building, lambda use: share))
            return _sound(Subject(row["name"], structure, frame.strengths, frame.bays))

    what = Text("los edificios", "the buildings")
    return named_rows(inputs.tables[BUILDINGS.key], what, subject, inputs.mistakes)


@contextmanager
def _at(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.at(place) from None


def _check_columns(row: Row) -> None:
    for field in FRAME_COLUMNS:
        if (row[field.key] is None) == (row["file"] is None):
            raise row.mistake(field.key, _UNUSED if row["file"] else _NEEDED)


def _frame(row: Row, common: Row, sections: Named[CrossSection]) -> RegularFrame:
    column, beam = sections.of(row, "column"), sections.of(row, "beam")
    if column.name == beam.name:
        raise row.mistake("beam", _SAME_SECTION)
    xs, ys = (
        tuple(line * row[f"span_{axis}"] for line in range(row[f"bays_{axis}"] + 1))
        for axis in "xy"
    )
    return RegularFrame(
        row["storeys"],
        row["storey_height"],
        xs,
        ys,
        column,
        beam,
        Reinforcement(row["column_ratio"], None, common["frame_fy"]),
        Reinforcement(row["bottom_ratio"], row["top_ratio"], common["frame_fy"]),
        FloorLoads(common["floor_dead"], common["floor_live"]),
        FloorLoads(common["roof_dead"], common["roof_live"]),
        common["rigid_zones"],
    )


def _described(name: str, path: Path, context: Context) -> Subject:
    """The other workbook's code gives only the share of live load that is mass."""
    file = XlsxFile.open(path)
    with file.reading():
        if (kind := read_record(file).stamp.name) not in _KNOWN:
            raise InputError(_OTHER_WORKBOOK.format(name=kind, allowed=joined(_KNOWN)))
        inputs = _inputs_of(file, context)
        description = read_building(inputs)
        strengths, bays = read_strengths(inputs, description), read_bays(inputs, description)
        inputs.mistakes.raise_any()
        model = model_under(description.building, *inputs.codes["seismic"])
    return Subject(name, Structure(model, description.mode_count), strengths, bays)


def _inputs_of(file: XlsxFile, context: Context) -> Inputs:
    """Its formulas are evaluated, but for those that call calcserver: they keep their value."""
    reading = read_book(file, _KNOWN, context.catalogue)
    if has_input_formulas(file, reading.areas):
        from calcserver.sheets.recalc.evaluation import FunctionTable
        from calcserver.sheets.recalc.own_formulas import evaluate_inputs

        no_functions = FunctionTable(lambda name: False, lambda *_: [], (), lambda *_: "")
        pass_on(evaluate_inputs(file, reading.areas, no_functions))
        reading = read_book(file, _KNOWN, context.catalogue)
    pass_on(reading.notes)
    return reading.inputs


def _sound(subject: Subject) -> Subject:
    """A fault that no site can mend is refused now, and not once for each site."""
    bare_frame(subject.structure.model, subject.strengths, pdelta=False)
    _ = subject.period
    return subject
