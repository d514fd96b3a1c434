"""Limits on the seismic coefficient and on the base shear."""

from typing import NamedTuple

from calcserver.base import Label, Text, Value, note, units

FORMULA = Label("formula", "fórmula", "formula")
MINIMUM = Label("minimum", "mínimo", "minimum")
MAXIMUM = Label("maximum", "máximo", "maximum")

_GOVERNS = Text(
    "controla el coeficiente sísmico {limit}", "the {limit} seismic coefficient governs"
)


class Coefficient(NamedTuple):
    C: float
    Cformula: float
    Cmin: float
    Cmax: float
    governs: Label


class ShearLimits(NamedTuple):
    """`Qmax` is None where the code allows no reduction."""

    Qmin: float
    Qmax: float | None


class Scaling(NamedTuple):
    force_factor: float = 1.0
    displacement_factor: float = 1.0


COEFFICIENT_VALUES = {
    "C": Value(Text("Coeficiente sísmico de diseño", "Design seismic coefficient")),
    "Cformula": Value(Text("Coeficiente sísmico sin límites", "Seismic coefficient before limits")),
    "Cmin": Value(Text("Coeficiente sísmico mínimo", "Minimum seismic coefficient")),
    "Cmax": Value(Text("Coeficiente sísmico máximo", "Maximum seismic coefficient")),
    "governs": Value(Text("Valor que controla", "Value that governs")),
}
LIMIT_VALUES = {
    "Qmin": Value(Text("Corte basal mínimo", "Minimum base shear"), units.FORCE),
    "Qmax": Value(Text("Corte basal máximo", "Maximum base shear"), units.FORCE),
}
SCALING_VALUES = {
    "force_factor": Value(Text("Factor de los esfuerzos", "Factor on forces")),
    "displacement_factor": Value(Text("Factor de los desplazamientos", "Factor on displacements")),
}


def bounded(formula: float, least: float, most: float) -> Coefficient:
    value = max(least, min(formula, most))
    governs = FORMULA if value == formula else MINIMUM if value == least else MAXIMUM
    if governs != FORMULA:
        note(_GOVERNS.format(limit=governs))
    return Coefficient(value, formula, least, most, governs)


def scaling(shear: float, least: float, most: float | None) -> Scaling:
    """Up to the minimum everything scales; down to the maximum, forces alone."""
    if shear < least:
        return Scaling(least / shear, least / shear)
    if most is not None and shear > most:
        return Scaling(max(most, least) / shear, 1.0)
    return Scaling()


def effective_reduction(reduction: float, shear: float, least: float) -> float:
    """R1: what is left of the reduction once the shear is raised to its minimum."""
    return reduction * min(1.0, shear / least)
