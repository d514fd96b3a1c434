"""The conditions of regularity of 2017 and 2023, and the classes that follow from them."""

from collections.abc import Mapping

from calcserver.base import Text, Unconfirmed
from calcserver_mexico.common.regularity import (
    IRREGULAR,
    MEASURED,
    REGULAR,
    STRONGLY_IRREGULAR,
    VERY_IRREGULAR,
    Bound,
    Condition,
    Finding,
    Regularity,
    failed_in,
    over_above,
    over_below,
    over_least_below,
    over_neighbours,
)

Q_FACTORS = {REGULAR: 1.0, IRREGULAR: 0.8, VERY_IRREGULAR: 0.7, STRONGLY_IRREGULAR: 0.7}
RIGID_DIAPHRAGMS = "5"
WEAK_GROUND_STOREY = "5.4"
STRONG_STIFFNESS_LOSS = "5.3.3"
DISCONTINUITY = "5.8"

CONDITIONS_2017 = (
    Condition(
        "1",
        Text(
            "Planos resistentes a 15° o menos de los ejes",
            "Resisting planes within 15° of the axes",
        ),
        [Bound("skew", high=15)],
    ),
    Condition(
        "2",
        Text("Altura / lado menor de la base ≤ 4", "Height / least base size ≤ 4"),
        [Bound("slenderness", high=4)],
    ),
    Condition(
        "3",
        Text("Largo / ancho de la base ≤ 4", "Base length / width ≤ 4"),
        [Bound("base_aspect", high=4)],
    ),
    Condition(
        "4",
        Text(
            "Entrantes y salientes ≤ 20 % de la planta", "Recesses and projections ≤ 20 % of plan"
        ),
        [Bound("recess", high=0.2)],
    ),
    Condition(
        RIGID_DIAPHRAGMS,
        Text("Cada piso es un diafragma rígido", "Every floor is a rigid diaphragm"),
    ),
    Condition(
        "6",
        Text("Aberturas ≤ 20 % del área, y alineadas", "Openings ≤ 20 % of the area, and aligned"),
        [
            Bound("opening_area", high=0.2, top_exempt=True),
            Bound("opening_shift", high=0, top_exempt=True),
        ],
    ),
    Condition(
        "7",
        Text(
            "Peso ≤ 1.2 veces el del nivel inferior", "Weight ≤ 1.2 times that of the level below"
        ),
        [Bound("weights", over_below, high=1.2)],
    ),
    Condition(
        "8",
        Text(
            "Planta ≤ 1.1 veces la inferior y ≤ 1.25 veces la menor de las inferiores",
            "Plan ≤ 1.1 times the one below and ≤ 1.25 times the least below",
        ),
        [
            Bound("plan_sizes", over_below, high=1.1),
            Bound("plan_sizes", over_least_below, high=1.25),
        ],
    ),
    Condition(
        "9",
        Text("Columnas restringidas en todos los pisos", "Columns braced at every floor"),
        [Bound("unbraced_columns", high=0)],
    ),
    Condition(
        "10",
        Text("Columnas de igual altura en cada entrepiso", "Columns of one height in a storey"),
    ),
    Condition(
        "11",
        Text("Rigidez de 0.8 a 1.2 veces la inferior", "Stiffness 0.8 to 1.2 times the one below"),
        [Bound("stiffness", over_below, 0.8, 1.2, top_exempt=True)],
    ),
    Condition(
        "12",
        Text("Desplazamiento máximo / medio ≤ 1.2", "Largest / mean displacement ≤ 1.2"),
        [Bound("torsion", high=1.2)],
    ),
    Condition(
        "13",
        Text(
            "Resistencia / cortante ≥ 0.85 (Q = 4) o 0.75 del promedio",
            "Strength / shear ≥ 0.85 (Q = 4) or 0.75 of the mean",
        ),
    ),
    Condition(
        "5.3.1",
        Text("Desplazamiento máximo / medio ≤ 1.3", "Largest / mean displacement ≤ 1.3"),
        [Bound("torsion", high=1.3)],
    ),
    Condition(
        "5.3.2",
        Text(
            "Rigidez y resistencia ≤ 1.4 veces las del entrepiso inferior",
            "Stiffness and strength ≤ 1.4 times those of the storey below",
        ),
        [Bound("stiffness", over_below, high=1.4), Bound("strengths", over_below, high=1.4)],
    ),
    Condition(
        "5.3.3",
        Text("A lo más 30 % de columnas sin restringir", "At most 30 % of columns unbraced"),
        [Bound("unbraced_columns", high=0.3)],
    ),
    Condition(WEAK_GROUND_STOREY, Text("Sin planta baja débil", "No weak ground storey")),
)
_MINOR = {"1", "2", "3", "4", "7", "8"}
_MAJOR = {"5", "6", "9", "10", "11", "12", "13"}
_VERY_IRREGULAR = {"5.3.1", "5.3.2", "5.3.3"}


def _stiffness_loss(least: float) -> list[Bound]:
    return [Bound("stiffness", over_above, least), Bound("stiffness", over_neighbours, least)]


CONDITIONS_2023 = (
    Condition(
        "5.2.1",
        Text("Torsión: desplazamiento máximo / medio ≤ 1.15", "Torsion: largest / mean ≤ 1.15"),
        [Bound("torsion", high=1.15)],
    ),
    Condition(
        "5.2.2",
        Text("Torsión fuerte: máximo / medio ≤ 1.30", "Strong torsion: largest / mean ≤ 1.30"),
        [Bound("torsion", high=1.3)],
    ),
    Condition(
        "5.2.2+",
        Text("Torsión extrema: máximo / medio ≤ 1.40", "Extreme torsion: largest / mean ≤ 1.40"),
        [Bound("torsion", high=1.4)],
    ),
    Condition(
        "5.2.3",
        Text(
            "Entrantes y salientes ≤ 40 % de la planta", "Recesses and projections ≤ 40 % of plan"
        ),
        [Bound("recess", high=0.4)],
    ),
    Condition(
        "5.2.4",
        Text(
            "Desplazamiento con diafragma flexible ≤ 1.30 veces el del rígido",
            "Displacement with a flexible diaphragm ≤ 1.30 times the rigid one",
        ),
        [Bound("diaphragm_flexibility", high=1.3)],
    ),
    Condition(
        "5.2.5",
        Text("Las aberturas quitan ≤ 40 % del ancho", "Openings remove ≤ 40 % of the width"),
        [Bound("opening_width", high=0.4)],
    ),
    Condition(
        "5.3.1",
        Text(
            "Ancho ≥ 0.75 del superior y ≥ 0.60 del inferior",
            "Width ≥ 0.75 of the one above and ≥ 0.60 of the one below",
        ),
        [Bound("plan_sizes", over_above, 0.75), Bound("plan_sizes", over_below, 0.6)],
    ),
    Condition(
        "5.3.2",
        Text("Rigidez de 0.85 a 1.30 veces la superior", "Stiffness 0.85 to 1.30 times that above"),
        [Bound("stiffness", over_above, 0.85, 1.3)],
    ),
    Condition(
        STRONG_STIFFNESS_LOSS,
        Text(
            "Rigidez ≥ 0.50 de la superior y del promedio de las contiguas",
            "Stiffness ≥ 0.50 of the one above and of the mean of its neighbours",
        ),
        _stiffness_loss(0.5),
    ),
    Condition(
        "5.3.3+",
        Text(
            "Rigidez ≥ 0.40 de la superior y del promedio de las contiguas",
            "Stiffness ≥ 0.40 of the one above and of the mean of its neighbours",
        ),
        _stiffness_loss(0.4),
    ),
    Condition(
        DISCONTINUITY,
        Text(
            "Sin columnas de doble altura ni muros o columnas desalineados",
            "No double-height columns, and no offset walls or columns",
        ),
        [Bound("unbraced_columns", high=0), Bound("offsets", high=0)],
    ),
)
_ORDINARY_BESIDE_TORSION = {"5.2.3", "5.2.4", "5.2.5", "5.3.1", "5.3.2"}
_FACTOR_BY_ORDINARY_TYPES = (1.0, 0.8, 0.7, 0.6)

LITERAL_STIFFNESS = Unconfirmed(
    "NTC-Sismo 2023 §5.3.2",
    Text(
        "se aplica a la letra, sin exceptuar el último entrepiso; alcanza a casi todo edificio "
        "de muros",
        "applied literally, with no exemption for the top storey; it catches almost any wall "
        "building",
    ),
    "waived",
)


def classify_2017(findings: Mapping[str, Finding]) -> Regularity:
    failed = set(failed_in(findings))
    weak = WEAK_GROUND_STOREY in failed
    # A storey that weak cannot meet condition 13, declared or not.
    major, minor = len(failed & _MAJOR | ({"13"} if weak else set())), len(failed & _MINOR)
    if major > 1 or failed & _VERY_IRREGULAR:
        grade = VERY_IRREGULAR
    else:
        grade = IRREGULAR if major or minor > 1 else REGULAR
    return Regularity(grade, findings, Q_FACTORS[grade], unreduced_storeys=int(weak))


def classify_2023(findings: Mapping[str, Finding], storeys: int) -> Regularity:
    """Types are counted, not occurrences, and the smallest factor holds."""
    failed = set(failed_in(findings))
    if "5.3.2" in failed and findings["5.3.2"].origin == MEASURED:
        LITERAL_STIFFNESS.flag()
    others = failed & _ORDINARY_BESIDE_TORSION
    ordinary = len(others) + ("5.2.1" in failed)
    strong = {
        "5.2.2": 0.5 if others else 0.6,
        "5.2.2+": 0.5,
        STRONG_STIFFNESS_LOSS: 0.33,
        "5.3.3+": 0.33,
    }
    strong_factors = [factor for name, factor in strong.items() if name in failed]
    # A loss of stiffness that was declared, not measured, may be in any storey.
    soft = [findings[name].storeys or [storeys - 1] for name in failed & {"5.3.3", "5.3.3+"}]
    return Regularity(
        STRONGLY_IRREGULAR if strong_factors else IRREGULAR if ordinary else REGULAR,
        findings,
        limit_factor=min([_FACTOR_BY_ORDINARY_TYPES[min(ordinary, 3)], *strong_factors]),
        unreduced_storeys=max((max(found) + 1 for found in soft), default=0),
        needs_nonlinear=bool(failed & {"5.2.2+", "5.3.3+"}),
    )
