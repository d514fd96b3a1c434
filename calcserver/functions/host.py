"""CS_ functions: about calcserver itself, and about the cells that call it."""

from typing import Annotated, Any

from calcserver.base import MECHANICS, Cells, InputError, Source, Text, Value, cell_function
from calcserver.base.version import __version__

_HOST = Source("calcserver", MECHANICS)
NEEDS_A_CELL = Text(
    "necesita la referencia a una celda de una planilla, como A1",
    "it needs a reference to a cell of a spreadsheet, such as A1",
)

Inspected = Annotated[
    list[list[Any]], Cells(Text("La celda con la fórmula", "The cell that holds the formula"))
]


@cell_function(
    "CS_VERSION",
    Text("Versión de calcserver que responde", "Version of calcserver that answers"),
    _HOST,
    Value(Text("Versión", "Version")),
)
def version() -> str:
    return __version__


@cell_function(
    "CS_ECHO",
    Text(
        "Devuelve las celdas tal como llegan a calcserver",
        "Gives back the cells as they reach calcserver",
    ),
    _HOST,
    Value(Text("Las mismas celdas", "The same cells"), many=True),
)
def echo(
    cells: Annotated[list[list[Any]], Cells(Text("Un valor o un rango", "A value or a range"))],
) -> list[list[Any]]:
    for cell in (cell for row in cells for cell in row):
        if not isinstance(cell, str | int | float | None):
            raise InputError(
                Text(
                    "«{value}» no es un número ni un texto",
                    '"{value}" is neither a number nor text',
                ).format(value=cell)
            )
    return cells


# These two read a cell's formula, which a spreadsheet front end hands to `host.explain`.
# A caller that comes this way has only a value to offer.


@cell_function(
    "CS_WHY",
    Text("Explica el error de una celda", "Explains the error in a cell"),
    _HOST,
    Value(Text("La causa; vacío si no hay error", "The reason; empty when there is no error")),
)
def why(cell: Inspected) -> str:
    raise InputError(NEEDS_A_CELL)


@cell_function(
    "CS_NOTES",
    Text(
        "Cláusula, notas y advertencias del resultado de una celda",
        "Clause, notes and warnings of the result in a cell",
    ),
    _HOST,
    Value(Text("La cláusula y las notas", "The clause and the notes")),
)
def notes(cell: Inspected) -> str:
    raise InputError(NEEDS_A_CELL)
