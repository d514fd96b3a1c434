"""Floor accelerations and diaphragm forces of a building."""

from typing import TYPE_CHECKING

import numpy as np

from calcserver.base import (
    Array,
    Column,
    InputError,
    Live,
    Passage,
    Table,
    Text,
    Unconfirmed,
    units,
    warn,
)
from calcserver.design.calculation import Trail, live, ordinate_at, parameter
from calcserver.design.drift import AXES
from calcserver_mexico.common.assessment import STOREY, from_the_top
from calcserver_mexico.common.provisions import Earthquake, Facts
from calcserver_mexico.common.regularity import REGULAR
from calcserver_mexico.irregularity.functions import floors, penalty

if TYPE_CHECKING:
    from calcserver_mexico.ntc.provisions import Ntc

FLOORS_2017 = Unconfirmed(
    "NTC-Sismo 2017/2020 §2.7",
    Text(
        "a0 y a1 incluyen la importancia, y la fuerza del diafragma se toma de 2023",
        "a0 and a1 include the importance, and the diaphragm force is taken from 2023",
    ),
    "rs",
)

_TITLE = Text("Aceleraciones de piso", "Floor accelerations")
_ONLY_REGULAR = Text(
    "Aceleraciones de piso: no se calculan. Antes de 2023 la fórmula vale solo para edificios "
    "regulares con diafragmas rígidos; los demás requieren combinar los modos en cada punto.",
    "Floor accelerations: not computed. Before 2023 the formula holds only for regular buildings "
    "with rigid diaphragms; others need the modes combined at each point.",
)
_NO_RATIO = Text(
    "Aceleraciones de piso: no se calculan, porque los modos no permiten elegir m1/mT; indique "
    "«mass_ratio».",
    'Floor accelerations: not computed, since the modes do not settle m1/mT; give "mass_ratio".',
)


def mass_ratio(code: "Ntc", facts: Facts) -> tuple[Text, Live] | None:
    """m1/mT and where it comes from; None when the modes do not settle it."""
    if code.values["mass_ratio"] is not None:
        return Text("indicada", "as given"), parameter(code.values, "mass_ratio")
    if facts.mass_ratios is None:
        return None
    try:
        modes = penalty.first_modes(facts.mass_ratios, facts.participation)
    except InputError:
        return None
    found = penalty.governing_ratio(facts.mass_ratios, *modes)
    origin = Text("modos {mode_x} y {mode_y}", "modes {mode_x} and {mode_y}")
    return origin.format(**found._asdict()), Live("", found.mass_ratio)


def penalty_steps(code: "Ntc", facts: Facts, trail: Trail) -> Live | None:
    regular, source = facts.regularity.grade == REGULAR, code.source("floors")
    if not facts.measures.storeys:
        return None
    if not code.current:
        return Live("", 1.0) if regular else None
    ratio = None
    if found := mass_ratio(code, facts):
        label = Text("Masa del primer modo ({origin})", "First-mode mass ratio ({origin})")
        ratio = trail.add(
            "first_mode_mass", "m1/mT", label.format(origin=found[0]), found[1], source
        )
    elif not regular:
        return None
    levels = len(facts.measures.storeys)
    factor = live(penalty.penalty_factor, levels, ratio, regular=regular, field="lambda_p")
    return trail.add(
        "penalty", "λp", Text("Factor de penalización", "Penalty factor"), factor, source
    )


def floor_details(code: "Ntc", facts: Facts, earthquake: Earthquake) -> list[Passage]:
    if not facts.measures.storeys:
        return []
    trail, source = Trail(_TITLE, "floors"), code.source("floors")
    lambda_p = penalty_steps(code, facts, trail)
    if lambda_p is None:
        reason = _NO_RATIO if code.current else _ONLY_REGULAR
        warn(reason)
        return [reason]
    if not code.current:
        FLOORS_2017.flag()
    elastic, levels = code.on_site(code.elastic(code.damping)), len(facts.measures.storeys)
    label = Text("Aceleración del terreno", "Ground acceleration")
    a0 = trail.add(
        "ground", "a0", label, ordinate_at(elastic, Live("0", 0.0)), source, units.ORDINATE
    )
    profiles = []
    for axis, action in zip(AXES, earthquake.actions, strict=True):
        key, period, q_prime = axis.lower(), action.period, action.q_prime
        label = Text("Ordenada elástica en ", "Elastic ordinate in ") + axis
        a1 = trail.add(
            f"a1_{key}", "a1", label, ordinate_at(elastic, period), source, units.ORDINATE
        )
        roof = live(floors.roof_acceleration, levels, a0, a1, q_prime, lambda_p)
        label = Text("Aceleración de la azotea en ", "Roof acceleration in ") + axis
        trail.add(f"roof_{key}", "an", label, roof, source, units.ORDINATE)
        if facts.heights is not None:
            arguments = (a0.value, a1.value, q_prime.value, lambda_p.value)
            profiles.append(floors.floor_profile(facts.heights, *arguments)["a"])
    return [*trail.steps, *([_floor_table(code, facts, a0, profiles)] if profiles else ())]


def _floor_table(code: "Ntc", facts: Facts, a0: Live, profiles: list[Array]) -> Table:
    weights, rs = facts.measures.values.get("weights"), parameter(code.values, "rs")
    columns = [STOREY, Column("height", Text("Altura", "Height"), units.LENGTH, 2)]
    values: dict[str, object] = {"storey": facts.measures.storeys, "height": facts.heights}
    top = "MAX({floor_accelerations.height})"
    for axis, profile in zip(AXES, profiles, strict=True):
        key, roof = f"acceleration_{axis.lower()}", f"{{roof_{axis.lower()}_floors}}"
        formula = f"{a0.formula}+{{height}}/{top}*({roof}-{a0.formula})"
        label = Text("Aceleración ", "Acceleration ") + axis
        columns.append(Column(key, label, units.ORDINATE, 3, formula))
        values[key] = profile
    if weights is not None and np.all(weights > 0):
        columns.append(Column("floor_weight", Text("Peso", "Weight"), units.FORCE, 1))
        values["floor_weight"] = weights
        for axis, profile in zip(AXES, profiles, strict=True):
            forces = [
                live(
                    floors.diaphragm_force,
                    Live(f"{{acceleration_{axis.lower()}}}", acceleration),
                    a0,
                    Live("{floor_weight}", weight),
                    rs,
                    field="force",
                )
                for acceleration, weight in zip(profile, weights, strict=True)
            ]
            label = Text("Fuerza del diafragma ", "Diaphragm force ") + axis
            columns.append(Column(f"diaphragm_{axis.lower()}", label, units.FORCE, 1))
            values[columns[-1].key] = forces
    title = Text("Aceleraciones y fuerzas de diafragma", "Accelerations and diaphragm forces")
    remark = Text(
        "Sin factor de carga. Un contenido sin anclar desliza si su fricción no supera la "
        "aceleración, y vuelca si b/h no la supera.",
        "Unfactored. A free-standing item slides unless its friction exceeds the acceleration, "
        "and overturns unless b/h does.",
    )
    return Table(
        "floor_accelerations", title, columns, from_the_top(values), code.source("floors"), remark
    )
