"""The spectra of a calculated building, as files for another program."""

import math

from calcserver.base import InputError, Label, Text, joined
from calcserver.formats.spectrum_export import LONGEST_PERIOD, ExportedSpectrum, periods_up_to
from calcserver.sheets.calculation import Calculation

ELASTIC = Label("elastic", "elástico", "elastic")
CHOICES = (ELASTIC, Label("x", "X", "X"), Label("y", "Y", "Y"))

_NO_SPECTRUM = Text(
    "el libro «{name}» no describe un edificio bajo una sola norma",
    'the workbook "{name}" does not describe a building under one code',
)
_DESIGN = Text("Espectro de diseño, dirección {axis}", "Design spectrum, direction {axis}")
_ELASTIC = Text("Espectro elástico", "Elastic spectrum")
_FINGERPRINT = Text("huella de los datos {mark}", "fingerprint of the inputs {mark}")
_BEYOND_THE_FIRST_MODE = 1.5


def spectrum_of(calculation: Calculation, which: str, longest: float | None) -> ExportedSpectrum:
    """`which` is one of CHOICES. By default the periods run well past the building's longest."""
    outcome = calculation.outcome
    if which not in outcome.spectra:
        raise InputError(_NO_SPECTRUM.format(name=calculation.workbook.name))
    spectrum = outcome.spectra[which]
    first_mode = max(outcome.data.get("periods", ()), default=0.0)
    periods = periods_up_to(
        longest or max(LONGEST_PERIOD, math.ceil(_BEYOND_THE_FIRST_MODE * first_mode))
    )
    return ExportedSpectrum(
        _ELASTIC if which == ELASTIC else _DESIGN.format(axis=which),
        joined([outcome.basis, _FINGERPRINT.format(mark=calculation.fingerprint)], "; "),
        spectrum.reductions,
        which != ELASTIC,
        periods,
        spectrum.ordinates(periods),
        calculation.notes,
    )
