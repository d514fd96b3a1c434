"""Elastic spectra at any damping. All of them can be pickled."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from calcserver.base import Array, InputError, Label, Text, note
from calcserver.design.code import SeismicCode, Values
from calcserver.solver.motions.target import Ordinates
from calcserver_devices.common.coefficients import coefficient

REFERENCE_DAMPING = 0.05
MOST_DAMPING = 0.30

_CAPPED = Text(
    "el amortiguamiento efectivo pasa de 0.30; el espectro se tomó con 0.30",
    "the effective damping is above 0.30; the spectrum was taken at 0.30",
)
_CHOOSE_A_TABLE = Text(
    " (elija una tabla de coeficientes de amortiguamiento)",
    " (choose a table of damping coefficients)",
)
_OUTSIDE_DAMPINGS = Text(
    "se necesita el espectro con amortiguamiento {damping:.3g} y sus columnas van de {low:g} a "
    "{high:g}; no se extrapola",
    "the spectrum is needed at a damping of {damping:.3g} and its columns run from {low:g} to "
    "{high:g}; it is not extrapolated",
)


class DampedSpectrum(Protocol):
    """Unreduced ordinates in g. Called without a damping it is the 5 % target."""

    def __call__(self, periods: Array, damping: float = REFERENCE_DAMPING) -> Array: ...


@dataclass(frozen=True)
class CodeSpectrum:
    """An installed code's, times `factor`, with that code's own rule for damping."""

    code: SeismicCode
    values: Values
    factor: float = 1.0

    def __call__(self, periods: Array, damping: float = REFERENCE_DAMPING) -> Array:
        try:
            spectrum = self.code.elastic_spectrum(self.values, damping)
        except InputError as error:
            if damping == REFERENCE_DAMPING:
                raise
            raise InputError(error.text + _CHOOSE_A_TABLE) from None
        return self.factor * spectrum.ordinates(periods)


@dataclass(frozen=True)
class DividedSpectrum:
    """A 5 % spectrum times `factor`, over the coefficient B of the table `rule`."""

    reference: Ordinates
    rule: Label
    factor: float = 1.0

    def __call__(self, periods: Array, damping: float = REFERENCE_DAMPING) -> Array:
        return self.factor * self.reference(periods) / coefficient(self.rule, damping)


@dataclass(frozen=True)
class SpectrumFamily:
    """A curve for each of the rising `dampings`, joined log-log: exact for a power law."""

    curves: Sequence[Ordinates]
    dampings: Array

    def __call__(self, periods: Array, damping: float = REFERENCE_DAMPING) -> Array:
        low, high = self.dampings[[0, -1]]
        if not low * (1 - 1e-9) <= damping <= high * (1 + 1e-9):
            raise InputError(_OUTSIDE_DAMPINGS.format(damping=damping, low=low, high=high))
        logs = np.log([curve(periods) for curve in self.curves]).T
        return np.exp([np.interp(np.log(damping), np.log(self.dampings), row) for row in logs])


def capped_ordinate(spectrum: DampedSpectrum, period: float, damping: float) -> float:
    if damping > MOST_DAMPING:
        note(_CAPPED)
    return float(spectrum(np.array([period]), min(damping, MOST_DAMPING))[0])
