"""The irregularities of COVENIN 1756:2001 6.5.2, found from whichever measures are known."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from calcserver.base import SECONDARY, Array, Kind, Source, Text, Unconfirmed, fold, joined, note
from calcserver.base.units import UnitSystem

SOURCE = Source("COVENIN 1756:2001 6.5.2", SECONDARY)

CLASSES = {
    "a.1": Text("entrepiso blando", "soft storey"),
    "a.2": Text("entrepiso débil", "weak storey"),
    "a.3": Text("masa irregular", "irregular mass"),
    "a.4": Text("masa creciente con la altura", "mass growing with height"),
    "a.5": Text("variación de la geometría", "change of dimensions"),
    "a.6": Text("esbeltez excesiva", "excessive slenderness"),
    "a.7": Text("discontinuidad en el plano", "in-plane discontinuity"),
    "a.8": Text("falta de conexión", "unconnected members"),
    "a.9": Text("columna corta", "short column"),
    "b.1": Text("gran excentricidad", "large eccentricity"),
    "b.2": Text("riesgo torsional elevado", "high torsional risk"),
    "b.3": Text("sistema no ortogonal", "non-orthogonal system"),
    "b.4": Text("diafragma flexible", "flexible diaphragm"),
}
NONE = Text("ninguna", "none")

MEAN_OF_THREE = Unconfirmed(
    SOURCE.clause,
    Text(
        "el promedio de los tres entrepisos superiores se usa solo donde existen los tres",
        "the mean of the three storeys above is used only where all three exist",
    ),
    "irregularities",
)

Measures = Mapping[str, Array]
"""By the key of a criterion: a value, or a row of them, per storey; NaN where it has none."""

_ROUND_OFF = 1e-9
_NOT_MEASURED = Text(
    "irregularidades que no se pudieron medir, y solo cuentan si se declaran: {classes}",
    "irregularities that could not be measured, and count only if declared: {classes}",
)


class Criterion(NamedTuple):
    """Irregular above `limit`; below it, if that `is_minimum`."""

    irregularity: str
    label: Text | str
    limit: float
    is_minimum: bool = False

    def is_broken_by(self, values: Any) -> Any:
        excess = self.limit - values if self.is_minimum else values - self.limit
        return excess > _ROUND_OFF


CRITERIA = {
    "stiffness_next": Criterion("a.1", Text("K / K superior", "K / K above"), 0.70, True),
    "stiffness_mean": Criterion("a.1", Text("K / media de 3", "K / mean of 3"), 0.80, True),
    "strength_next": Criterion("a.2", Text("Vn / Vn superior", "Vn / Vn above"), 0.70, True),
    "strength_mean": Criterion("a.2", Text("Vn / media de 3", "Vn / mean of 3"), 0.80, True),
    "mass": Criterion("a.3", Text("W / W contiguo", "W / adjacent W"), 1.3),
    "size": Criterion("a.5", Text("L / L contigua", "L / adjacent L"), 1.3),
    "slenderness": Criterion("a.6", Text("Altura / ancho", "Height / width"), 4.0),
    "width_below": Criterion("a.7", Text("Ancho / el superior", "Width / that above"), 0.8, True),
    "axis_shift": Criterion("a.7", Text("Desalineación / ancho", "Axis shift / width"), 1 / 3),
    "epsilon": Criterion("b.1", "e / r", 0.20),
    "omega": Criterion("b.2", "rt / r", 0.50, True),
    "torsional_eccentricity": Criterion("b.2", "e / rt", 0.30),
    "reentrant": Criterion("b.4", Text("Entrante / lado", "Re-entrant / side"), 0.40),
    "reentrant_area": Criterion("b.4", Text("Área de entrantes", "Re-entrant area"), 0.30),
    "openings": Criterion("b.4", Text("Área de aberturas", "Area of openings"), 0.20),
    "aspect": Criterion("b.4", Text("Largo / ancho", "Length / width"), 5.0),
}


class Irregularities(Kind):
    """Classes typed in one cell, such as "a.4; b.3", or "none"; read as a tuple."""

    def allowed(self, units: UnitSystem = "mks") -> Text:
        return Text(
            "«ninguna», o clases separadas por punto y coma: ",
            '"none", or classes separated by semicolons: ',
        ) + joined(CLASSES)

    def convert(self, cell: Any, units: UnitSystem) -> tuple[str, ...]:
        typed = fold(str(cell))
        if typed in (NONE.es, NONE.en):
            return ()
        found = {f"{letter}.{digit}" for letter, digit in re.findall(r"([ab])\.?(\d)", typed)}
        if not re.fullmatch(r"([ab]\.?\d[,;]?)+", typed) or not found <= CLASSES.keys():
            raise self.refusal(cell, units)
        return tuple(sorted(found))


IRREGULARITIES = Irregularities(
    Text(
        "Irregularidades, como «a.4; b.3», o «ninguna»",
        'Irregularities, such as "a.4; b.3", or "none"',
    )
)


def listed(classes: Collection[str]) -> Text:
    """As `Irregularities` reads it back."""
    return joined(sorted(classes), "; ") if classes else NONE


class Finding(NamedTuple):
    """A criterion's worst value and its storey; `highest` is the top storey that breaks it."""

    criterion: Criterion
    value: float
    storey: int
    highest: int | None


def assess(measures: Measures) -> list[Finding]:
    findings = []
    for key, criterion in CRITERIA.items():
        if key not in measures or np.isnan(measures[key]).all():
            continue
        rows = measures[key].reshape(len(measures[key]), -1)
        values = (np.fmin if criterion.is_minimum else np.fmax).reduce(rows, axis=1)
        worst = int((np.nanargmin if criterion.is_minimum else np.nanargmax)(values))
        broken = np.flatnonzero(criterion.is_broken_by(values))
        highest = int(broken[-1]) if broken.size else None
        findings.append(Finding(criterion, float(values[worst]), worst, highest))
    return findings


def classes_in(findings: Sequence[Finding]) -> set[str]:
    return {one.criterion.irregularity for one in findings if one.highest is not None}


def note_unmeasured(measures: Measures) -> None:
    measured = {CRITERIA[key].irregularity for key in measures}
    note(_NOT_MEASURED.format(classes=listed(CLASSES.keys() - measured)))


def against_storeys_above(name: str, values: Array) -> Measures:
    """`name` is "stiffness" or "strength"."""
    MEAN_OF_THREE.flag()
    to_next, to_mean = np.full((2, *values.shape), np.nan)
    to_next[:-1] = values[:-1] / values[1:]
    to_mean[:-3] = 3 * values[:-3] / (values[1:-2] + values[2:-1] + values[3:])
    return {f"{name}_next": to_next, f"{name}_mean": to_mean}


def against_neighbours(values: Array) -> Array:
    """Each value over the lesser of its neighbours, with the top level left out."""
    floors = values[:-1]
    least = np.full(values.shape, np.nan)
    least[1:-1] = floors[:-1]
    least[:-2] = np.fmin(least[:-2], floors[1:])
    return values / least


def of_plan_sizes(sizes: Array, height: float) -> Measures:
    """`sizes` is (storeys, 2), of the structure."""
    return {"size": against_neighbours(sizes), "slenderness": np.array([height / sizes[0].min()])}


def of_torsion(eccentricity: Array, inertial_radius: Array, torsional_radius: Array) -> Measures:
    return {
        "epsilon": eccentricity / inertial_radius,
        "omega": torsional_radius / inertial_radius,
        "torsional_eccentricity": eccentricity / torsional_radius,
    }


def reentrant_ratio(notch: Array, sides: Array) -> float:
    """The notch's least length over the parallel side; for a square one, the lesser side."""
    length, side = min(zip(np.round(notch, 6), sides, strict=True))
    return float(length / side)
