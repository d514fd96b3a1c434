"""DV_ functions for any device: loops, damping coefficients, bounds, damage and records."""

from typing import Annotated, Any

from calcserver.base import (
    MECHANICS,
    RESEARCH,
    SECONDARY,
    Array,
    Bundle,
    Choice,
    Label,
    Many,
    Source,
    Text,
    cell_function,
    note,
    units,
)
from calcserver_devices.common import coefficients, damage
from calcserver_devices.common.arguments import (
    DAMPER_FLOOR,
    EFFECTIVE_DAMPING,
    HARDENING,
    KD,
    KEFF,
    QD,
    QUALIFIED,
    AnyDamping,
    Bearings,
    Displacement,
    Rule,
    between,
    force,
    lower_factor,
    one,
    positive,
    system_of,
    upper_factor,
)
from calcserver_devices.common.bounds import DAMPER_SPREAD, ISOLATOR_SPREAD, Bounds
from calcserver_devices.common.loops import Loop, Parallel
from calcserver_devices.common.suites import SCALINGS

_LOOP = Source("Keff = Kd + Qd/D; ζ = E / (2π·Keff·D²)", MECHANICS)
_EQUIVALENT = {
    "Keff": KEFF,
    "damping": EFFECTIVE_DAMPING._replace(
        help=Text("Amortiguamiento histerético", "Hysteretic damping")
    ),
    "energy": one("Energía disipada en un ciclo", "Energy dissipated in a cycle", units.MOMENT),
    "force": one("Fuerza a ese desplazamiento", "Force at that displacement", units.FORCE),
}
_SPREADS = {
    Label("isolator", "aislador", "isolator"): ISOLATOR_SPREAD,
    Label("damper", "disipador", "damper"): DAMPER_SPREAD,
}
_AGEING_SHARE = 0.75


def _equivalent(device: Loop | Parallel, displacement: float) -> dict[str, float]:
    return {
        "Keff": device.stiffness(displacement),
        "damping": device.damping(displacement),
        "energy": device.energy(displacement),
        "force": device.force(displacement),
    }


@cell_function(
    "DV_BILINEAR",
    Text("Propiedades equivalentes de un dispositivo bilineal", "A bilinear device's equivalents"),
    _LOOP,
    _EQUIVALENT | {"Qd": QD, "Kd": KD},
)
def bilinear(
    yield_force: Annotated[float, force("Fuerza de fluencia, Fy", "Yield force, Fy")],
    yield_displacement: Annotated[
        float, positive("Desplazamiento de fluencia, Dy", "Yield displacement, Dy", 100, units.SIZE)
    ],
    hardening: Annotated[float, HARDENING],
    displacement: Annotated[float, between("Amplitud, D", "Amplitude, D", 0, 1000, units.SIZE)],
) -> dict[str, float]:
    loop = Loop.from_yield(yield_force, yield_displacement, hardening)
    return _equivalent(loop, displacement) | {"Qd": loop.strength, "Kd": loop.slope}


@cell_function(
    "DV_EQUIVALENT",
    Text(
        "Propiedades equivalentes de un conjunto de dispositivos, dados Qd, Kd y Dy",
        "Equivalent properties of a set of devices, given Qd, Kd and Dy",
    ),
    _LOOP,
    _EQUIVALENT,
)
def equivalent(bearings: Bearings, displacement: Displacement) -> dict[str, float]:
    return _equivalent(system_of(bearings), displacement)


@cell_function(
    "DV_DAMPING_COEFFICIENT",
    Text(
        "Coeficiente B que divide al espectro de 5 %", "Coefficient B that divides a 5 % spectrum"
    ),
    Source("ASCE 7-16 Tables 17.5-1, 18.7-1; FEMA 356 Table 1-6; NCh2745:2003 Tabla 2", SECONDARY),
    one("Coeficiente B", "Coefficient B"),
)
def damping_coefficient(damping: AnyDamping, rule: Rule) -> float:
    only = Text("; úsela solo con el espectro de esa norma", "; use it only with its own spectrum")
    note(coefficients.TABLES[rule].source.cited() + only)
    return coefficients.coefficient(rule, damping)


def _pair(es: str, en: str) -> Bundle:
    parts = {"min": lower_factor("λmin", "λmin"), "max": upper_factor("λmax", "λmax")}
    return Bundle(Text(f"λmin y λmax por {es}", f"λmin and λmax for {en}"), parts)


Factors = dict[str, float]


@cell_function(
    "DV_BOUNDS",
    Text("Límites inferior y superior de una propiedad", "Lower and upper bounds of a property"),
    Source("ASCE 7-16 §17.2.8.4, §18.2.4.5", SECONDARY),
    {
        "lambda_min": one("Factor inferior", "Lower factor"),
        "lambda_max": one("Factor superior", "Upper factor"),
        "lower": one("Valor inferior, en la unidad del nominal", "Lower value, in the same unit"),
        "upper": one("Valor superior, en la unidad del nominal", "Upper value, in the same unit"),
    },
)
def bounds(
    nominal: Annotated[float, positive("Valor nominal", "Nominal value", 1e12)],
    ageing: Annotated[Factors, _pair("envejecimiento y ambiente", "ageing and environment")],
    testing: Annotated[Factors, _pair("calor, velocidad y ciclos", "heating, rate and scragging")],
    manufacture: Annotated[Factors, _pair("fabricación", "manufacture")],
    qualified: Annotated[bool, QUALIFIED],
    device: Annotated[Label, Choice(Text("Tipo de dispositivo", "Kind of device"), _SPREADS)],
    least_spread: Annotated[bool, DAMPER_FLOOR] = True,
) -> dict[str, float]:
    found = Bounds(
        *(
            (1 + _AGEING_SHARE * (ageing[end] - 1)) * testing[end] * manufacture[end]
            for end in ("min", "max")
        )
    )
    spread = _SPREADS[device]
    enforced = not qualified if spread is ISOLATOR_SPREAD else least_spread
    lower, upper = spread.widen(found) if enforced else found
    return {
        "lambda_min": lower,
        "lambda_max": upper,
        "lower": lower * nominal,
        "upper": upper * nominal,
    }


@cell_function(
    "DV_DAMAGE_STATE",
    Text("Estado de daño según la distorsión de entrepiso", "Damage state from the drift ratio"),
    Source("Hernández Mazariegos 2019, Tabla 9", RESEARCH),
    one("Estado de daño o nivel de desempeño", "Damage state or performance level"),
)
def damage_state(
    drift: Annotated[float, between("Distorsión", "Drift ratio", 0, 0.2, units.FRACTION)],
    scale: Annotated[Label, Choice(Text("Escala", "Scale"), damage.SCALES)] = damage.PERFORMANCE,
    yield_drift: Annotated[
        float | None,
        positive("Distorsión de fluencia", "Drift ratio at yield", 0.02, units.FRACTION),
    ] = None,
) -> Label:
    return damage.damage_state(drift, scale, yield_drift)


@cell_function(
    "DV_SUITE_RULE",
    Text(
        "Lo que una norma pide a los registros, para GM_SCALE_SUITE y GM_CHECK_SUITE",
        "What a code asks of the records, for GM_SCALE_SUITE and GM_CHECK_SUITE",
    ),
    Source("ASCE 7-10 §16.1.3.2; ASCE 7-16 §16.2, §17.3, §18.2.2.2; NCh2745 §8.4.2", SECONDARY),
    {
        "pairs": one("Pares de registros, como mínimo", "Least number of record pairs"),
        "measure": one("Medida de un par", "Measure of a pair"),
        "level": one("Media exigida / espectro objetivo", "Required mean / target spectrum"),
        "shortest": one("Período más corto", "Shortest period", units.PERIOD),
        "longest": one("Período más largo", "Longest period", units.PERIOD),
    },
)
def suite_rule(
    suite_rule: Annotated[Label, Choice(Text("Norma", "Code"), SCALINGS)],
    periods: Annotated[
        Array,
        Many(
            positive(
                "Primer modo de cada eje; TM con cada límite; T1D y T1M; o TD y TM. En ASCE 7-16 "
                "§16.2, revise además el 90 % de la masa con GM_PERIOD_RANGE",
                "Each axis's first mode; TM at each bound; T1D and T1M; or TD and TM. Under ASCE "
                "7-16 §16.2, also check 90 % of the mass with GM_PERIOD_RANGE",
                20,
                units.PERIOD,
            ),
            most=100,
        ),
    ],
) -> dict[str, Any]:
    rule = SCALINGS[suite_rule]
    note(rule.source.cited())
    return rule._asdict() | rule.band(float(periods.min()), float(periods.max()))._asdict()
