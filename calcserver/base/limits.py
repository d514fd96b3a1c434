"""The sizes past which input is refused at once."""

from typing import NamedTuple

from calcserver.base.errors import InputError
from calcserver.base.messages import Text

_PAST_LIMIT = Text(
    "{what}: {count} supera el límite de {most}.", "{what}: {count} is past the limit of {most}."
)


class Limit(NamedTuple):
    most: int
    what: Text

    def check(self, count: int) -> None:
        if count > self.most:
            raise InputError(_PAST_LIMIT.format(what=self.what, count=count, most=self.most))


STOREYS = Limit(200, Text("Número de pisos", "Number of storeys"))
MEMBERS = Limit(100_000, Text("Número de elementos", "Number of members"))
RECORD_SAMPLES = Limit(2_000_000, Text("Muestras de un registro", "Samples in a record"))
ARGUMENT_CELLS = Limit(1_000_000, Text("Celdas de un argumento", "Cells in an argument"))
WORKBOOK_BYTES = Limit(100 * 2**20, Text("Bytes del libro (100 MB)", "Workbook bytes (100 MB)"))
UNPACKED_BYTES = Limit(
    2**30, Text("Bytes del libro descomprimido (1 GB)", "Unpacked workbook bytes (1 GB)")
)
REQUEST_BYTES = Limit(32 * 2**20, Text("Bytes de la petición (32 MB)", "Request bytes (32 MB)"))
JSON_DEPTH = Limit(64, Text("Niveles de anidamiento del JSON", "Levels of JSON nesting"))
