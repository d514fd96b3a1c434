"""A spectrum as the text file that ETABS and SAP2000 read, stating its unit and its reductions.

Those programs take one period and one value on each line, skip lines that start with "$", and
stop at a blank one. They give the values no unit: the load case's scale factor does.
"""

import textwrap
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, InputError, Note, Text, joined, say, units
from calcserver.base.provenance import REMARK
from calcserver.base.version import __version__

LONGEST_PERIOD = 10.0

_FORMAT_VERSION = 1
_FINE_STEP, _FINE_UP_TO, _STEP, _STEP_UP_TO, _COARSE_STEP = 0.005, 0.5, 0.01, 5.0, 0.05
_LINE_WIDTH = 110
_SCALES = (("m", 1.0), ("cm", units.CM), ("mm", units.MM))
_PLAIN_SIGNS = str.maketrans(
    {"·": "*", "×": "x", "«": '"', "»": '"', "≤": "<=", "≥": ">=", "−": "-", "±": "+/-", "§": "s."}
)

_IMPRINT = Text(
    "calcserver {version}, formato de espectro {format}",
    "calcserver {version}, spectrum format {format}",
).format(version=__version__, format=_FORMAT_VERSION)
_SOURCE = Text("Origen: {source}", "Source: {source}")
_HOLDS = Text("Contiene: {holds}", "Holds: {holds}")
_STATES = {
    True: Text(
        "Ya está reducido: no lo divida otra vez por el factor de reducción.",
        "Already reduced: do not divide it by the reduction factor again.",
    ),
    False: Text(
        "Es elástico: no contiene ninguna reducción.", "It is elastic: it holds no reduction."
    ),
    None: Text(
        "No se declaró si está reducido (--reduced, --elastic): vea la descripción de la función.",
        "It was not declared reduced or elastic (--reduced, --elastic): see the function's help.",
    ),
}
_UNIT = Text(
    "Unidad: g. Los valores son período (s) y seudoaceleración (Period vs Value).",
    "Unit: g. The values are period (s) and pseudo-acceleration (Period vs Value).",
)
_SCALE = Text(
    "Factor de escala del caso de carga (Scale Factor): {factors}.",
    "Scale factor of the load case: {factors}.",
)
_IN_LENGTHS = Text("{factor:g} en {unit}", "{factor:g} in {unit}")
_NOT_SCALED = Text(
    "El ajuste al corte basal mínimo o máximo depende del modelo: inclúyalo en ese factor.",
    "Scaling to a least or greatest base shear depends on the model: include it in that factor.",
)
_TO_SKIP = Text(
    "Líneas de encabezado que saltar (Header Lines to Skip): {count}",
    "Header lines to skip: {count}",
)
_HEADINGS = {
    True: Text("Sa reducido (g)", "Sa reduced (g)"),
    False: Text("Sa elástico (g)", "Sa elastic (g)"),
    None: Text("Sa (g)", "Sa (g)"),
}
_NO_ORDINATES = Text("el espectro no tiene ordenadas", "the spectrum has no ordinates")


class ExportedSpectrum(NamedTuple):
    """`ordinates` are in g, and NaN beyond a tabulated spectrum. `reduced` may be unknown."""

    title: Text
    source: Text
    holds: Text
    reduced: bool | None
    periods: Array
    ordinates: Array
    notes: Sequence[Note] = ()

    def instructions(self) -> list[Text]:
        """What the engineer must know, and enter in the other program."""
        factors = (
            _IN_LENGTHS.format(factor=units.GRAVITY / size, unit=unit) for unit, size in _SCALES
        )
        return [
            _HOLDS.format(holds=self.holds),
            _STATES[self.reduced],
            _UNIT,
            _SCALE.format(factors=joined(factors, "; ")),
            _NOT_SCALED,
        ]

    def lines_to_skip(self) -> Text:
        return _TO_SKIP.format(count=len(self._comments()) + 2)

    def _comments(self) -> list[str]:
        doubts = (joined(note, ": ") for note in self.notes if note.level != REMARK)
        source = _SOURCE.format(source=self.source)
        texts = [self.title, _IMPRINT, source, *self.instructions(), *doubts]
        return [line for text in texts for line in textwrap.wrap(_ascii(text), _LINE_WIDTH)]

    def content(self) -> bytes:
        """In ASCII with Windows line ends, which every version of those programs can show."""
        known = np.isfinite(self.ordinates)
        if known.sum() < 2:
            raise InputError(_NO_ORDINATES)
        heading = f"T (s)\t{_ascii(_HEADINGS[self.reduced])}"
        header = [
            f"$ {line}" for line in (*self._comments(), _ascii(self.lines_to_skip()), heading)
        ]
        pairs = zip(self.periods[known], self.ordinates[known], strict=True)
        rows = [f"{period:.4f}\t{ordinate:.8f}" for period, ordinate in pairs]
        return "".join(f"{line}\r\n" for line in (*header, *rows)).encode("ascii")


def periods_up_to(longest: float) -> Array:
    """Close enough for straight lines between them to follow any code's corners."""
    periods = np.concatenate(
        [
            np.arange(0.0, _FINE_UP_TO, _FINE_STEP),
            np.arange(_FINE_UP_TO, _STEP_UP_TO, _STEP),
            np.arange(_STEP_UP_TO, longest, _COARSE_STEP),
        ]
    )
    return np.unique(np.append(periods[periods < longest], longest).round(4))


def _ascii(text: Text) -> str:
    return "".join(_plain(unicodedata.normalize("NFKD", say(text).translate(_PLAIN_SIGNS))))


def _plain(text: str) -> Iterator[str]:
    """Accents are dropped, and a Greek letter is spelt out."""
    for character in text:
        name = unicodedata.name(character, "")
        if character.isascii():
            yield character if character.isprintable() else " "
        elif name.startswith("GREEK"):
            letter = name.split()[-1].replace("LAMDA", "LAMBDA")
            yield letter.capitalize() if character.isupper() else letter.lower()
        elif not unicodedata.combining(character):
            yield "?"
