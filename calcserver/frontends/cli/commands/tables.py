"""`calcserver tables`: what exported ETABS tables hold."""

from pathlib import Path
from typing import Annotated, Any

import typer

from calcserver.base import Choice, InputError, Text, collecting_notes, say
from calcserver.frontends.cli.options import JsonFlag
from calcserver.frontends.cli.output import show, show_json, show_table, tell_notes

HELP = Text(
    "Lee tablas exportadas de ETABS: períodos, masa modal y derivas.",
    "Read tables exported from ETABS: periods, modal mass and drifts.",
)
_FILES = Text("Libros o archivos de texto de un modelo.", "Workbooks or text files of one model.")
_CASE = Text(
    "Solo las derivas y cortes de este caso; puede repetirse.",
    "Only the drifts and shears of this case; may be repeated.",
)
_MODAL_CASE = Text("El caso modal, si hay varios.", "The modal case, if there are several.")
_FORCE = Text(
    "Unidad de fuerza de las tablas que no la dicen: tonf, kgf, kN...",
    "Unit of force of the tables that state none: tonf, kgf, kN...",
)
_LENGTH = Text(
    "Unidad de longitud de las tablas que no la dicen: m, cm, mm...",
    "Unit of length of the tables that state none: m, cm, mm...",
)
_TABLES = (Text("Tabla", "Table"), Text("Filas", "Rows"), Text("Dónde", "Where"))
_MODES = (
    Text("Dirección", "Direction"),
    "T* (s)",
    Text("Modo", "Mode"),
    Text("Su masa", "Its mass"),
    Text("Masa total", "Total mass"),
    Text("90 % en el modo", "90 % at mode"),
)
_CASES = (
    Text("Caso", "Case"),
    Text("Dirección", "Direction"),
    Text("Deriva / altura", "Drift / height"),
    Text("Piso", "Storey"),
)
_SHEARS = (Text("Caso", "Case"), "VX (tf)", "VY (tf)")
_PEAK = Text(
    "Mayor deriva / altura: {max_drift_ratio:g} ({max_drift_case}, piso {max_drift_storey})",
    "Largest drift / height: {max_drift_ratio:g} ({max_drift_case}, storey {max_drift_storey})",
)
_WEIGHT = Text("Peso según las masas: {weight:.2f} tf", "Weight from the masses: {weight:.2f} tf")


def command(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help=say(_FILES))],
    case: Annotated[list[str] | None, typer.Option(metavar="NAME", help=say(_CASE))] = None,
    modal_case: Annotated[str | None, typer.Option(metavar="NAME", help=say(_MODAL_CASE))] = None,
    force_unit: Annotated[str | None, typer.Option(metavar="U", help=say(_FORCE))] = None,
    length_unit: Annotated[str | None, typer.Option(metavar="U", help=say(_LENGTH))] = None,
    as_json: JsonFlag = False,
) -> None:
    from calcserver.formats.etabs.export import Export
    from calcserver.formats.etabs.reading import read_tables
    from calcserver.formats.etabs.summary import summary
    from calcserver.formats.etabs.table import FORCE_UNIT, LENGTH_UNIT, GivenUnits

    given = GivenUnits(
        _unit("--force-unit", FORCE_UNIT, force_unit),
        _unit("--length-unit", LENGTH_UNIT, length_unit),
    )
    with collecting_notes() as notes:
        export = Export(table for file in files for table in read_tables(file, given))
        found = summary(export, case or (), modal_case)
    if as_json:
        show_json(found)
    else:
        _show(found)
    tell_notes(notes)


def _unit(option: str, kind: Choice, typed: str | None) -> str | None:
    try:
        return None if typed is None else str(kind.read(typed))
    except InputError as error:
        raise error.at(option) from None


def _show(found: dict[str, Any]) -> None:
    listings = {_TABLES: "tables", _MODES: "modes", _SHEARS: "base_shears", _CASES: "drifts"}
    for headers, key in listings.items():
        if found[key]:
            show_table(headers, [list(row.values()) for row in found[key]])
    if found["max_drift_ratio"] is not None:
        show(_PEAK.format(**found))
    if found["weight"] is not None:
        show(_WEIGHT.format(**found))
