"""Users' text files: their encoding, their lines, and their cells as the file punctuates them."""

import codecs
import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from calcserver.base.errors import InputError
from calcserver.base.kinds import shown
from calcserver.base.limits import Limit
from calcserver.base.messages import Text

TEXT_BYTES = Limit(100 * 2**20, Text("Bytes del archivo (100 MB)", "File bytes (100 MB)"))
TEXT_LINES = Limit(6_100_000, Text("Líneas del archivo", "Lines in the file"))
TEXT_CELLS = Limit(6_100_000, Text("Celdas del archivo", "Cells in the file"))

Cell = float | str | None

_MISSING = Text("el archivo no existe", "the file does not exist")
_NOT_A_FILE = Text("no es un archivo", "it is not a file")
_UNREADABLE = Text("no se puede leer el archivo ({why})", "the file cannot be read ({why})")
_EMPTY = Text("el archivo está vacío", "the file is empty")
_NOT_TEXT = Text(
    "no es un archivo de texto: parece {what}", "not a text file: it looks like {what}"
)
_BINARY = Text("un archivo binario o cifrado", "a binary or encrypted file")
_SIGNATURES = {
    b"PK\x03\x04": Text("un libro de Excel o un archivo ZIP", "an Excel workbook or a ZIP file"),
    b"\xd0\xcf\x11\xe0": Text(
        "un documento de Office antiguo o cifrado", "an old or encrypted Office document"
    ),
    b"%PDF": Text("un PDF", "a PDF"),
    b"\x1f\x8b": Text("un archivo comprimido", "a compressed file"),
}
_BROKEN = Text(
    "el texto {encoding} está cortado o dañado en el byte {at}",
    "the {encoding} text is cut short or damaged at byte {at}",
)
_COMMA_HAS_TWO_MEANINGS = Text(
    "en «{text}» la coma puede separar columnas o decimales; "
    "separe las columnas con punto y coma o use punto decimal",
    'in "{text}" the comma may separate columns or decimals; '
    "separate the columns with semicolons or use a decimal point",
)
_MARK_HAS_TWO_MEANINGS = Text(
    "«{text}» puede llevar decimales o un separador de miles, y nada en el archivo lo aclara; "
    "guárdelo sin separador de miles y con otra cantidad de decimales",
    '"{text}" may have decimals or a thousands separator, and nothing in the file tells which; '
    "save it without thousands separators and with another number of decimals",
)
_OTHER_MARK = Text(
    "«{text}» no usa el separador decimal del resto del archivo («{mark}»)",
    '"{text}" does not use the decimal mark of the rest of the file ("{mark}")',
)
_NOT_A_NUMBER = Text("«{text}» no es un número", '"{text}" is not a number')
_BAD_QUOTES = Text("hay comillas mal cerradas", "a quotation is not closed properly")

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_CONTROLS = [chr(code) for code in range(32) if chr(code) not in "\t\n\v\f\r\x1a"]
_LOOKALIKES = {"\xa0": " ", "\u202f": " ", "\u2212": "-", "\ufeff": "", "\u200b": ""}

_SAMPLED_LINES = 1500
_SAMPLED_WIDTH = 4000
_QUOTED = re.compile(r'"[^"]*"')
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?', re.IGNORECASE)
_EXPONENT = r"(?:[eEdD][+-]?[0-9]{1,3})?"
_NUMBERS = {
    mark: re.compile(
        rf"[+-]?(?:[0-9]+(?:[{mark}][0-9]*)?|[{mark}][0-9]+"
        rf"|[1-9][0-9]{{0,2}}(?:[{group} ][0-9]{{3}})+(?:[{mark}][0-9]*)?){_EXPONENT}"
    )
    for mark, group in (".,", ",.")
}
_AS_PYTHON = {
    ".": str.maketrans("dD", "ee", ", "),
    ",": str.maketrans("dD,", "ee.", ". "),
}
_PADDED_WITH_ZEROS = re.compile(r"0[0-9]+")
_TWO_WHOLE_NUMBERS = re.compile(r"([0-9]+),(?:0|[1-9][0-9]*)")


def line_label(index: int) -> Text:
    """The place of `lines[index]`, for messages."""
    return Text("línea {n}", "line {n}").format(n=index + 1)


@contextmanager
def naming(path: Path | str) -> Iterator[None]:
    """Lead every InputError of the block with the file's name."""
    try:
        yield
    except InputError as error:
        raise error.at(str(path)) from None


def read_lines(path: Path | str, limit: Limit = TEXT_BYTES) -> list[str]:
    """The lines of a text file, without their endings; refusals are led by the file's name."""
    with naming(path):
        return lines_of(read_bytes(Path(path), limit))


def read_bytes(file: Path, limit: Limit = TEXT_BYTES) -> bytes:
    try:
        if not file.is_file():
            raise InputError(_NOT_A_FILE if file.exists() else _MISSING)
        limit.check(file.stat().st_size)
        return file.read_bytes()
    except OSError as error:
        raise InputError(_UNREADABLE.format(why=error.strerror)) from None


def lines_of(data: bytes) -> list[str]:
    """Like `read_lines`, for content that is already in memory."""
    text = _decoded(data).rstrip("\x00\x1a")  # DOS programs pad a file and mark its end
    if any(control in text for control in _CONTROLS):
        raise InputError(_NOT_TEXT.format(what=_BINARY))
    if not text.isascii():
        for lookalike, plain in _LOOKALIKES.items():
            text = text.replace(lookalike, plain)
    if not text or text.isspace():
        raise InputError(_EMPTY)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    TEXT_LINES.check(text.count("\n"))
    return text.removesuffix("\n").split("\n")


def _decoded(data: bytes) -> str:
    for signature, what in _SIGNATURES.items():
        if data.startswith(signature):
            raise InputError(_NOT_TEXT.format(what=what))
    encoding = _marked_encoding(data)
    try:
        return data.decode(encoding or "UTF-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(_BROKEN.format(encoding=encoding, at=error.start + 1)) from None
    return data.decode("cp1252", errors="replace")


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    even, odd = (data[start:400:2] for start in (0, 1))
    for encoding, high, low in (("UTF-16-LE", odd, even), ("UTF-16-BE", even, odd)):
        if high.count(0) > 0.8 * len(high) and 0 not in low:
            return encoding
    return None


class Dialect(NamedTuple):
    """How one file is punctuated. A `delimiter` of " " stands for any run of blanks."""

    delimiter: str
    decimal: str

    def split(self, line: str) -> list[str]:
        """The cells of a line, trimmed and unquoted, without the empty ones at its end."""
        if '"' in line:
            cells = self._split_quoted(line)
        else:
            cells = line.split(None if self.delimiter == " " else self.delimiter)
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def _split_quoted(self, line: str) -> list[str]:
        if self.delimiter == " ":
            line = line.replace("\t", " ").strip()
        try:
            return next(csv.reader([line], delimiter=self.delimiter, skipinitialspace=True))
        except csv.Error:
            raise InputError(_BAD_QUOTES) from None

    def value(self, cell: str) -> Cell:
        """A cell as a spreadsheet would hold it: a finite number, text, or None when empty."""
        if _NUMBERS[self.decimal].fullmatch(cell):
            number = float(cell.translate(_AS_PYTHON[self.decimal]))
            if abs(number) < 1e300:
                return number
        return cell or None

    def number(self, cell: str) -> float:
        value = self.value(cell)
        if isinstance(value, float):
            return value
        if _marks_that_fit(cell) - {self.decimal}:
            raise InputError(_OTHER_MARK.format(text=shown(cell), mark=self.decimal))
        raise InputError(_NOT_A_NUMBER.format(text=shown(cell)))


def rows_of(lines: Sequence[str], *, numbers: bool = True) -> list[list[Cell]]:
    """One row of cells per line; with `numbers` false, every cell keeps its text."""
    dialect = dialect_of(lines)
    marks = (" ", "\t") if dialect.delimiter == " " else (dialect.delimiter,)
    if dialect.delimiter != " " or sum(map(len, lines)) > 10 * TEXT_CELLS.most:
        TEXT_CELLS.check(sum(line.count(mark) for line in lines for mark in marks))
    rows: list[list[Cell]] = []
    count = 0
    for index, line in enumerate(lines):
        try:
            cells = [] if _DECLARED_DELIMITER.fullmatch(line) else dialect.split(line)
        except InputError as error:
            raise error.at(line_label(index)) from None
        count += len(cells)
        TEXT_CELLS.check(count)
        rows.append([dialect.value(cell) if numbers else cell or None for cell in cells])
    return rows


def dialect_of(lines: Sequence[str]) -> Dialect:
    """The delimiter and the decimal mark, decided once from the lines that hold numbers."""
    sample = _sample(lines)
    declared = _DECLARED_DELIMITER.fullmatch(lines[0]) if lines else None
    delimiter = declared[1] if declared and declared[1] in ",;|\t" else _delimiter(sample)
    return Dialect(delimiter, _decimal_mark(sample, delimiter))


def _sample(lines: Sequence[str]) -> dict[int, str]:
    """Lines from the start and from all along the file, by index; titles are left out."""
    spread = range(0, len(lines), len(lines) // _SAMPLED_LINES + 1)
    indices = sorted({*range(min(len(lines), 100)), *spread})
    filled = {
        index: line
        for index in indices
        if (line := lines[index][:_SAMPLED_WIDTH].strip()) and not line.startswith("#")
    }
    with_digits = {index: line for index, line in filled.items() if re.search("[0-9]", line)}
    numeric = {
        index: line
        for index, line in with_digits.items()
        if re.search(r"(^|[\s,;|\"])[+-]?[.,]?[0-9][0-9.,eEdD+-]*\"?\s*($|[,;|\t])", line)
    }
    bare = {index: line for index, line in numeric.items() if not re.search("[a-cf-zA-CF-Z]", line)}
    if 2 * len(bare) >= len(numeric) > 0:
        return bare
    return numeric or with_digits or filled


def _delimiter(sample: dict[int, str]) -> str:
    unquoted = {index: _QUOTED.sub("_", line) for index, line in sample.items()}

    def in_most_lines(mark: str) -> bool:
        return 2 * sum(mark in line for line in unquoted.values()) >= len(unquoted) > 0

    for mark in ";|":
        if in_most_lines(mark):
            return mark
    if in_most_lines("\t") and not in_most_lines(",\t"):
        return " " if _tabs_mixed_with_spaces(unquoted) else "\t"
    return "," if in_most_lines(",") and _commas_separate(unquoted) else " "


def _tabs_mixed_with_spaces(sample: dict[int, str]) -> bool:
    cells = [cell.strip() for line in sample.values() for cell in line.split("\t")]
    crowded = sum(
        " " in cell and not _marks_that_fit(cell) and all(map(_marks_that_fit, cell.split()))
        for cell in cells
    )
    return 2 * crowded >= len(sample)


def _commas_separate(sample: dict[int, str]) -> bool:
    """Whether commas are delimiters; if not, they are decimal marks or group thousands."""
    with_commas = {index: line for index, line in sample.items() if "," in line}
    inside_numbers = [
        all(
            not word.endswith(",") and _marks_that_fit(word) for word in line.split() if "," in word
        )
        for line in with_commas.values()
    ]
    if sum(inside_numbers) < 0.9 * len(inside_numbers) or _only_groups(with_commas):
        _refuse_split_decimals(with_commas)
        return True
    pairs = [_TWO_WHOLE_NUMBERS.fullmatch(line) for line in sample.values()]
    counted = [int(pair[1]) for pair in pairs if pair]
    if len(counted) == len(pairs) and all(a < b for a, b in pairwise(counted)):
        index, line = next(iter(with_commas.items()))
        raise InputError(_COMMA_HAS_TWO_MEANINGS.format(text=shown(line))).at(line_label(index))
    return False


def _only_groups(sample: dict[int, str]) -> bool:
    """`1,250.5` alone on each line is two columns: one column would not always reach 1000."""
    return all("." in line and len(line.split()) == 1 for line in sample.values())


def _refuse_split_decimals(sample: dict[int, str]) -> None:
    """`0,02,-0,034` has commas in both roles, and would be read as four whole numbers."""
    if any(re.search(r"[0-9]\.[0-9]|\.[0-9]", line) for line in sample.values()):
        return
    for index, line in sample.items():
        cells = [cell.strip() for cell in line.split(",")]
        if any(
            re.fullmatch("[+-]?[0-9]+", whole) and _PADDED_WITH_ZEROS.fullmatch(fraction)
            for whole, fraction in pairwise(cells)
        ):
            raise InputError(_COMMA_HAS_TWO_MEANINGS.format(text=shown(line))).at(line_label(index))


def _marks_that_fit(cell: str) -> set[str]:
    return {mark for mark, pattern in _NUMBERS.items() if pattern.fullmatch(cell)}


def _decimal_mark(sample: dict[int, str], delimiter: str) -> str:
    votes: Counter[str] = Counter()
    doubtful: tuple[int, str] | None = None
    for index, line in sample.items():
        for cell in Dialect(delimiter, ".").split(line):
            marks = _marks_that_fit(cell)
            if len(marks) == 1:
                votes.update(marks)
            elif marks and not doubtful and ("," in cell or ("." in cell and delimiter != ",")):
                doubtful = index, cell
    if doubtful and not votes:
        index, cell = doubtful
        raise InputError(_MARK_HAS_TWO_MEANINGS.format(text=cell)).at(line_label(index))
    return "," if votes[","] > votes["."] else "."
