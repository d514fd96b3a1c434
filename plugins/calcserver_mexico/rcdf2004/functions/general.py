"""What both routes share: regularity, methods, torsion, second order and loads."""

from typing import Annotated

import numpy as np

from calcserver.base import (
    PASS,
    Array,
    Check,
    Choice,
    InputError,
    Label,
    Number,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    check_values,
    note,
    same_length,
    units,
)
from calcserver.base.common_arguments import (
    Height,
    Shear,
    StoreyShears,
    StoreyStiffnesses,
    StoreyStrengths,
    Weight,
    Weights,
)
from calcserver.design.combinations import COMBINED_VALUES, Combined
from calcserver_mexico.common import eleven_conditions, forces, limits
from calcserver_mexico.common.arguments import (
    GEOTECHNICAL_ZONE,
    SECOND_ORDER_SHARE,
    Areas,
    BaseRotation,
    Displacement,
    Drift,
    Eccentricities,
    Effect,
    LoadFactor,
    Widths,
)
from calcserver_mexico.common.eleven_conditions import BaseSize
from calcserver_mexico.common.loads import LIVE_LOADS, LoadFactors, live_loads
from calcserver_mexico.common.regularity import GRADE, REGULAR, ConditionList, assess
from calcserver_mexico.rcdf2004.arguments import CONDITIONS, IMPORTANCE, LOADS, Group, clause

SOLID = Label("solid", "concreto o piezas macizas", "concrete or solid units")
HOLLOW = Label("hollow", "piezas huecas", "hollow units")
ACCIDENTAL_SHARE = 0.1

WALLS = Choice(
    Text("Tipo de muros", "Kind of walls"),
    (SOLID, HOLLOW),
    aliases={"concreto": SOLID, "concrete": SOLID, "macizas": SOLID, "huecas": HOLLOW},
)

_SIMPLIFIED_HEIGHT = 13.0
_SIMPLIFIED_STEPS = (4.0, 7.0)
# By kind of wall and whether in zone I; then under 4 m, from 4 to 7 m, and from 7 to 13 m.
_SIMPLIFIED = {
    (SOLID, True): (0.07, 0.08, 0.08),
    (SOLID, False): (0.13, 0.16, 0.19),
    (HOLLOW, True): (0.10, 0.11, 0.11),
    (HOLLOW, False): (0.15, 0.19, 0.23),
}
_BASE_ROTATION = {"I": 0.001, "II": 0.003, "III": 0.006}
_LIVE_LOADS = {
    Label("dwellings", "habitación", "dwellings"): (170, 90),
    Label("roof", "azotea", "roof"): (100, 70),
    Label("parking", "estacionamiento", "parking"): (250, 100),
}

TORSION_FLOORS = Unconfirmed(
    clause("torsion").clause,
    Text(
        "la excentricidad no baja de la mitad de la mayor de abajo, el momento no baja de la mitad "
        "del mayor de arriba, y ningún elemento toma menos que su cortante directo",
        "the eccentricity is at least half the largest below, the torque at least half the largest "
        "above, and no member takes less than its direct shear",
    ),
    "method",
)
SECOND_ORDER = Unconfirmed(
    clause("second_order").clause,
    Text(
        "los efectos de segundo orden se desprecian si Δ/h ≤ 0.08·V/W",
        "second-order effects are neglected where Δ/h ≤ 0.08·V/W",
    ),
    "second_order_share",
)
SETBACK = Unconfirmed(
    clause("setback").clause,
    Text(
        "separación de 5 cm como mínimo, más 0.001, 0.003 o 0.006 de la altura según la zona",
        "a distance of at least 5 cm, plus 0.001, 0.003 or 0.006 of the height by zone",
    ),
    "base_rotation",
)
GROUP_A_FACTOR = Unconfirmed(
    LOADS.clause,
    Text("factor de carga 1.5 del grupo A", "load factor 1.5 of group A"),
    "dead_factor, live_factor",
)
FAVOURABLE_FACTOR = Unconfirmed(
    LOADS.clause,
    Text("factor 0.9 de la carga favorable", "factor 0.9 on a favourable load"),
    "favourable_factor",
)

AnyZone = Annotated[str, GEOTECHNICAL_ZONE]


def _share(help: Text) -> Number:
    return Number(help, 0, 1, units.FRACTION)


@cell_function(
    "MX_NTC2004_REGULARITY",
    Text(
        "Clase de regularidad de 2004: lo declarado, más lo que muestren los datos",
        "Regularity class of 2004: what is declared, plus what the data show",
    ),
    clause("regularity"),
    eleven_conditions.CLASSIFIED,
)
def regularity(
    irregularities: Annotated[
        frozenset[str], ConditionList(eleven_conditions.FAILED, CONDITIONS, in_range=True)
    ],
    height: Height | None = None,
    length: BaseSize | None = None,
    width: BaseSize | None = None,
    weights: Weights | None = None,
    areas: Areas | None = None,
    stiffnesses: StoreyStiffnesses | None = None,
    strengths: StoreyStrengths | None = None,
    eccentricities: Eccentricities | None = None,
    widths: Widths | None = None,
) -> dict[str, object]:
    measures = eleven_conditions.typed_measures(
        (height, length, width),
        eccentricities,
        widths,
        weights=weights,
        areas=areas,
        stiffness=stiffnesses,
        strengths=strengths,
    )
    found = eleven_conditions.classify(assess(CONDITIONS, measures, irregularities))
    return eleven_conditions.classified(found, measures)


def static_check(height: float, zone: str, grade: Label) -> Check:
    case = Text("{grade}, zona {zone}", "{grade}, zone {zone}").format(grade=grade, zone=zone)
    limit = limits.static_height_limit(grade == REGULAR, zone == "I")
    return limits.static_method_check(height, limit, clause("methods"), case)


def simplified_checks(
    height: float, length: float, width: float, wall_share: float, eccentricity: float
) -> list[Check]:
    short, long = sorted((length, width))
    requirements = {
        "height": (Text("altura", "height"), "H ≤ 13 m", height, _SIMPLIFIED_HEIGHT),
        "walls": (Text("carga en muros", "load on walls"), "0.75 ≤ Wm / W", 0.75, wall_share),
        "symmetry": (Text("excentricidad", "eccentricity"), "es / b ≤ 0.1", eccentricity, 0.1),
        "plan": (Text("largo / ancho", "length / width"), "L / B ≤ 2", long / short, 2.0),
        "slenderness": (Text("esbeltez", "slenderness"), "H / B ≤ 1.5", height / short, 1.5),
    }
    title = Text("Método simplificado: ", "Simplified method: ")
    return [
        Check(f"simplified_{key}", title + name, clause("methods"), demand, limit, expression=rule)
        for key, (name, rule, demand, limit) in requirements.items()
    ]


@cell_function(
    "MX_NTC2004_METHODS",
    Text("Métodos de análisis que se permiten en 2004", "Methods of analysis allowed in 2004"),
    clause("methods"),
    {
        "simplified": Value(Text("¿Método simplificado?", "Simplified method?")),
        "static": Value(Text("¿Método estático?", "Static method?")),
        "modal": Value(Text("¿Análisis modal?", "Modal analysis?")),
    },
)
def methods(
    zone: AnyZone,
    height: Height,
    regularity: Annotated[Label, GRADE],
    length: BaseSize,
    width: BaseSize,
    wall_share: Annotated[
        float,
        _share(
            Text(
                "Menor fracción de la carga de un piso que toman muros ligados por losas rígidas",
                "Least share of a floor's load carried by walls that stiff floors tie",
            )
        ),
    ],
    eccentricity: Annotated[float, _share(Text("Mayor valor de es / b", "Largest es / b"))],
) -> dict[str, bool]:
    requirements = simplified_checks(height, length, width, wall_share, eccentricity)
    if unmet := [check.expression for check in requirements if check.verdict != PASS]:
        needs = Text("el método simplificado exige ", "the simplified method needs ")
        note(needs + "; ".join(unmet))
    static = static_check(height, zone, regularity).verdict == PASS
    return {"simplified": not unmet, "static": static, "modal": True}


@cell_function(
    "MX_NTC2004_SIMPLIFIED",
    Text(
        "Coeficiente sísmico del método simplificado, ya reducido",
        "Seismic coefficient of the simplified method, already reduced",
    ),
    clause("simplified"),
    Value(Text("Coeficiente sísmico", "Seismic coefficient")),
)
def simplified_coefficient(
    zone: AnyZone,
    height: Height,
    walls: Annotated[Label, WALLS],
    group: Group,
) -> float:
    if height > _SIMPLIFIED_HEIGHT:
        too_tall = Text(
            "height: {height:g} m; el método simplificado llega a 13 m",
            "height: {height:g} m; the simplified method ends at 13 m",
        )
        raise InputError(too_tall.format(height=height))
    column = sum(height >= step for step in _SIMPLIFIED_STEPS)
    return IMPORTANCE[group] * _SIMPLIFIED[walls, zone == "I"][column]


def _half_the_largest_before(values: Array) -> Array:
    return 0.5 * np.concatenate([[0.0], np.maximum.accumulate(np.abs(values))[:-1]])


def design_eccentricities(static: Array, widths: Array, shears: Array) -> list[Array]:
    """1.5·es + 0.1·b, raised to its floors, and es − 0.1·b."""
    TORSION_FLOORS.flag()
    larger, smaller = forces.design_eccentricities(static, ACCIDENTAL_SHARE * widths)
    size = np.maximum(np.abs(larger), _half_the_largest_before(static))
    size = np.maximum(size, _half_the_largest_before((size * shears)[::-1])[::-1] / shears)
    return [np.sign(larger) * size, smaller]


@cell_function(
    "MX_NTC2004_TORSION",
    Text(
        "Excentricidades y momentos de diseño; widths es la dimensión normal al sismo",
        "Design eccentricities and torques; widths is the size across the earthquake",
    ),
    clause("torsion"),
    {
        "e1": Value(Text("1.5·es + 0.1·b", "1.5·es + 0.1·b"), units.LENGTH, many=True),
        "e2": Value(Text("es − 0.1·b", "es − 0.1·b"), units.LENGTH, many=True),
        "Mt1": Value(Text("Momento con e1", "Torque with e1"), units.MOMENT, many=True),
        "Mt2": Value(Text("Momento con e2", "Torque with e2"), units.MOMENT, many=True),
    },
)
def torsion(
    widths: Widths, eccentricities: Eccentricities, shears: StoreyShears
) -> dict[str, Array]:
    same_length(widths=widths, eccentricities=eccentricities, shears=shears)
    first, second = design_eccentricities(eccentricities, widths, shears)
    return {"e1": first, "e2": second, "Mt1": first * shears, "Mt2": second * shears}


@cell_function(
    "MX_NTC2004_SECOND_ORDER",
    Text(
        "Si se pueden despreciar los efectos de segundo orden; la distorsión ya va por Q",
        "Whether second-order effects are negligible; the drift is already times Q",
    ),
    clause("second_order"),
    check_values(units.FRACTION),
)
def second_order(
    drift: Drift,
    shear: Shear,
    weight_above: Weight,
    *,
    second_order_share: Annotated[float, SECOND_ORDER_SHARE] | None = None,
) -> Check:
    if second_order_share is None:
        SECOND_ORDER.flag()
    source = clause("second_order")
    return limits.second_order_check(drift, shear, weight_above, source, second_order_share)


@cell_function(
    "MX_NTC2004_SEPARATION",
    Text("Separación mínima al lindero en 2004", "Least distance to the property line in 2004"),
    clause("setback"),
    Value(Text("Separación", "Distance"), units.SIZE),
)
def setback(
    displacement: Displacement,
    height: Height,
    zone: AnyZone,
    *,
    base_rotation: BaseRotation | None = None,
) -> float:
    SETBACK.flag()
    rotation = _BASE_ROTATION[zone] if base_rotation is None else base_rotation
    return limits.setback(displacement, height, rotation)


def load_factors(
    group: str, dead: float | None, live: float | None, favourable: float | None
) -> LoadFactors:
    if group == "A" and None in (dead, live):
        GROUP_A_FACTOR.flag()
    if favourable is None:
        FAVOURABLE_FACTOR.flag()
    gravity = 1.5 if group == "A" else 1.4
    return LoadFactors(gravity, gravity).unless_given(dead, live, favourable)


@cell_function(
    "MX_NTC2004_COMBINATIONS",
    Text("Combinaciones de carga de 2004 y su envolvente", "2004 combinations and their envelope"),
    LOADS,
    COMBINED_VALUES,
)
def combinations(
    dead: Effect,
    live: Effect,
    seismic_live: Effect,
    ex: Effect,
    ey: Effect,
    group: Group,
    *,
    dead_factor: LoadFactor | None = None,
    live_factor: LoadFactor | None = None,
    favourable_factor: LoadFactor | None = None,
) -> Combined:
    factors = load_factors(group, dead_factor, live_factor, favourable_factor)
    return factors.combine({"D": dead, "L": live, "Ls": seismic_live, "Ex": ex, "Ey": ey})


@cell_function(
    "MX_NTC2004_LIVE_LOAD",
    Text("Cargas vivas de 2004", "Live loads of 2004"),
    LOADS,
    LIVE_LOADS,
)
def live_load(
    use: Annotated[Label, Choice(Text("Destino del piso", "Use of the floor"), _LIVE_LOADS)],
) -> dict[str, float]:
    return live_loads(*_LIVE_LOADS[use])
