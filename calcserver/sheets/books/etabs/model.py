"""The engineer's ETABS model: its tables, its storeys, and the part that each case plays."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcserver.base import InputError, Label, Text, joined, note, warn
from calcserver.formats.etabs import layouts
from calcserver.formats.etabs.earthquake import Earthquake
from calcserver.formats.etabs.export import Export
from calcserver.formats.etabs.modes import Modes, read_modes
from calcserver.formats.etabs.names import identity, spelt
from calcserver.formats.etabs.reading import NO_TABLES, pasted_tables, read_tables
from calcserver.formats.etabs.storeys import Storeys, read_storeys, storey_names
from calcserver.formats.etabs.table import GivenUnits, Table
from calcserver.sheets.books.etabs import inputs as blocks
from calcserver.sheets.building import axes
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.macro import Context
from calcserver.sheets.named_files import named_file

EXAMPLE_PREFIX = "Demo"  # of the example's storeys and of its modal case

_NOT_READ = Text(
    "hay archivos en la lista y no se leerían; elija «{files}» o «{both}»",
    'there are files in the list and they would not be read; choose "{files}" or "{both}"',
).format(files=blocks.FILES, both=blocks.BOTH)
_NO_FILES = Text("la lista de archivos está vacía", "the list of files is empty")
_EXAMPLE = Text(
    "Las tablas son las del ejemplo: cifras de calcserver con el formato de ETABS, no de un "
    "edificio real.",
    "The tables are the example's: calcserver's own figures in the layout of ETABS, not those of "
    "a real building.",
)
_MIXED = Text(
    "quedan filas del ejemplo junto a las de su modelo; borre las hojas de tablas antes de pegar",
    "rows of the example remain beside those of your model; clear the sheets of tables before "
    "pasting",
)
_REPEATED = Text("«{name}» ya figura así en {first}", '"{name}" is already listed so in {first}')
_NEEDS_SHARE = Text(
    "falta la fracción de este caso que entra en el peso sísmico",
    "the share of this case in the seismic weight is missing",
)
_DOES_NOT_APPLY = Text("no se aplica a un caso «{role}»", 'it does not apply to a case "{role}"')
_NO_SUCH_STOREY = Text(
    "«{name}» no es un piso de las tablas; se admite {names}",
    '"{name}" is not a storey of the tables; allowed: {names}',
)
_UNTYPED = Text(
    "a la tabla de pisos le faltan los de ETABS {names}",
    "the table of storeys lacks the ETABS storeys {names}",
)
_IGNORED_SHEET = Text(
    "La hoja «{sheet}» tiene datos, pero ninguna tabla de ETABS que se reconozca.",
    'The sheet "{sheet}" has data, but no ETABS table that can be recognised.',
)


@dataclass(frozen=True)
class Model:
    """`storeys` start at the seismic base, which is that of the model if `on_ground`."""

    export: Export
    storeys: Storeys
    on_ground: bool
    modes: Modes | None
    cases: Sequence[Row]
    settings: Row

    def rows(self, *roles: Label) -> list[Row]:
        return [row for row in self.cases if row["role"] in roles]

    def names(self, *roles: Label) -> list[str]:
        return [row["name"] for row in self.rows(*roles)]

    @cached_property
    def earthquakes(self) -> list[Earthquake]:
        return [
            Earthquake(self.export, self.storeys, direction, self.names(role))
            for direction, role in enumerate(blocks.EARTHQUAKES)
        ]


def storey_in(storeys: Storeys, row: Row, key: str, otherwise: int) -> int:
    """The index of the storey that a cell names; `otherwise` if it is blank."""
    index = otherwise if row[key] is None else storeys.typed_index(row[key])
    if index is None:
        names = joined(storeys.names or "-")
        raise row.mistake(key, _NO_SUCH_STOREY.format(name=row[key], names=names))
    return index


def read_model(inputs: Inputs, context: Context) -> Model:
    """Raises every mistake found so far, since nothing can be done without the tables."""
    tables: list[Table] = []
    with inputs.mistakes.gathering():
        tables += _tables(inputs, context)
    inputs.mistakes.raise_any()
    if not tables:
        raise inputs.forms[blocks.SOURCE.key].mistake("tables_from", NO_TABLES)
    export, settings = Export(tables), inputs.forms[blocks.ANALYSIS.key]
    _refuse_mixed_example(export)
    cases = _cases(inputs, export)
    storeys = _storeys(inputs, export, settings["base_level"])
    first = storey_in(storeys, settings, "first_storey", 0)
    modes = read_modes(export, settings["modal_case"])
    return Model(export, storeys.starting_at(first), first == 0, modes, cases, settings)


def _tables(inputs: Inputs, context: Context) -> Iterator[Table]:
    form, files = inputs.forms[blocks.SOURCE.key], inputs.tables[blocks.FILE_LIST.key]
    source, given = form["tables_from"], GivenUnits(form["force_unit"], form["length_unit"])
    if bool(files) == (source == blocks.PASTED):
        raise form.mistake("tables_from", _NOT_READ if files else _NO_FILES)
    for row in files:
        name = row["file"]
        with inputs.mistakes.gathering(row.place("file")):
            yield from read_tables(named_file(context.folder, name), given)
    for paste in blocks.PASTES if source != blocks.FILES else ():
        cells, sheet, first_row, _ = inputs.pasted[paste.key]
        with inputs.mistakes.gathering():
            found = pasted_tables(cells, sheet, first_row, given)
            if not found and any(map(any, cells)):
                warn(_IGNORED_SHEET.format(sheet=sheet))
            yield from found


def _refuse_mixed_example(export: Export) -> None:
    by_origin = {}
    for table in export.tables:
        for entry in table.entries:
            name = entry.text("case") if table.layout.title == layouts.MODES else entry.storey
            if name or table.layout.title == layouts.MODES:
                by_origin[name.startswith(EXAMPLE_PREFIX)] = entry
    if len(by_origin) > 1:
        raise by_origin[True].mistake("storey", _MIXED)
    if True in by_origin:
        note(_EXAMPLE)


def _cases(inputs: Inputs, export: Export) -> Sequence[Row]:
    rows = inputs.tables[blocks.CASES.key]
    listed: dict[tuple[str, Label], Row] = {}
    for row in rows:
        with inputs.mistakes.gathering():
            name, role = row["name"], row["role"]
            first = listed.setdefault((identity(export.spelt(name)), role), row)
            if first is not row:
                raise row.mistake("name", _REPEATED.format(name=name, first=first.place("name")))
            _check_numbers(row)
            has_own_table = role in blocks.PUSHOVERS and export.entries(layouts.PUSHOVER_CURVE)
            if export.cases and not has_own_table:
                with inputs.mistakes.gathering(row.place("name")):
                    export.require_case(name)
    inputs.mistakes.raise_any()
    return rows


def _check_numbers(row: Row) -> None:
    role = row["role"]
    if role == blocks.GRAVITY and row["share"] is None:
        raise row.mistake("share", _NEEDS_SHARE)
    for key, roles in (("share", (blocks.GRAVITY,)), ("current_factor", blocks.EARTHQUAKES)):
        if row[key] is not None and role not in roles:
            raise row.mistake(key, _DOES_NOT_APPLY.format(role=role))


def _storeys(inputs: Inputs, export: Export, base_level: float | None) -> Storeys:
    rows = inputs.tables["storeys"]
    if not rows:
        return read_storeys(export, base_level)
    typed = axes.Storeys(inputs).all
    inputs.mistakes.raise_any()
    names = storey_names(export).values()
    heights = np.array([one.height for one in typed])
    storeys = Storeys([spelt(one.name, names) for one in typed], heights)
    if untyped := [name for name in names if storeys.index(name) is None]:
        raise InputError(_UNTYPED.format(names=joined(untyped))).at(rows[0].place())
    return storeys
