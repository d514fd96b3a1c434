"""What must be said about a tabulated spectrum."""

from calcserver.base import Flag, Text, Words

COLUMN = Words(
    Text(
        "Título o número de la columna; vacío si la tabla tiene un solo espectro",
        "Heading or number of the column; blank if the table has one spectrum",
    )
)
REDUCED = Flag(
    Text(
        "¿Ya está reducido? Vacío: según el título de la columna",
        "Is it already reduced? Blank: as the column's heading says",
    )
)
