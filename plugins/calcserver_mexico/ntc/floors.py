"""Floor accelerations and diaphragm forces of a building."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from calcserver.base import (
    Array,
    Column,
    InputError,
    Label,
    Live,
    Passage,
    Table,
    Text,
    Unconfirmed,
    units,
    warn,
)
from calcserver.design.calculation import Trail, live, ordinate_at, parameter
from calcserver.design.code import Spectrum
from calcserver.design.drift import AXES
from calcserver_mexico.common.assessment import STOREY, from_the_top
from calcserver_mexico.common.forces import TURN
from calcserver_mexico.common.provisions import Earthquake, Facts
from calcserver_mexico.common.regularity import REGULAR
from calcserver_mexico.irregularity.functions import floors, penalty
from calcserver_mexico.ntc.editions import IMMEDIATE_OCCUPANCY, LIFE_SAFETY
from calcserver_mexico.ntc.regularity import RIGID_DIAPHRAGMS

if TYPE_CHECKING:
    from calcserver.design.structure import Structure
    from calcserver_mexico.ntc.provisions import Ntc

FLOORS_2017 = Unconfirmed(
    "NTC-Sismo 2017/2020 §2.7",
    Text(
        "a0 y a1 incluyen la importancia, y la fuerza del diafragma se toma de 2023",
        "a0 and a1 include the importance, and the diaphragm force is taken from 2023",
    ),
    "rs",
)
MODAL_FLOORS = Unconfirmed(
    FLOORS_2017.clause,
    Text(
        "ax y ay son las de cada sismo en su dirección, en el peor borde del piso; Q' reduce los "
        "dos primeros modos de traslación y el primero de torsión",
        "ax and ay are each earthquake's along its direction, at the floor's worst edge; Q' "
        "reduces the first two translational modes and the first torsional one",
    ),
)

_TITLE = Text("Aceleraciones de piso", "Floor accelerations")
_TABLE = Text("Aceleraciones y fuerzas de diafragma", "Accelerations and diaphragm forces")
_GROUND = Text("Aceleración del terreno", "Ground acceleration")
_NEEDS_MODES = Text(
    "Aceleraciones de piso: no se calculan. Antes de 2023, un edificio irregular requiere las "
    "formas de sus modos y, si el diafragma es flexible, un modelo que lo represente.",
    "Floor accelerations: not computed. Before 2023 an irregular building needs its mode shapes "
    "and, if its diaphragm is flexible, a model that has it.",
)
_UNFACTORED = Text(
    "Sin factor de carga. Un contenido sin anclar desliza si su fricción no supera la "
    "aceleración, y vuelca si b/h no la supera.",
    "Unfactored. A free-standing item slides unless its friction exceeds the acceleration, "
    "and overturns unless b/h does.",
)
_LARGER_OF_TWO = Text(
    " Rige el mayor de los dos sismos.", " The larger of the two earthquakes holds."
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


def floor_details(
    code: "Ntc", facts: Facts, earthquakes: Sequence[Earthquake], structure: "Structure | None"
) -> list[Passage]:
    if not facts.measures.storeys:
        return []
    if not code.current:
        FLOORS_2017.flag()
    trail = Trail(_TITLE, "floors")
    lambda_p = penalty_steps(code, facts, trail)
    if lambda_p is not None:
        levels = zip((LIFE_SAFETY, IMMEDIATE_OCCUPANCY), earthquakes, strict=False)
        tables = [
            table for one in levels for table in _by_formula(code, facts, trail, lambda_p, *one)
        ]
        return [*trail.steps, *tables]
    if structure is None or code.current or facts.regularity.fails(RIGID_DIAPHRAGMS):
        return _not_computed(_NO_RATIO if code.current else _NEEDS_MODES)
    elastic = code.on_site(code.elastic(code.damping))
    try:
        peaks = _from_modes(structure, elastic, earthquakes[0])
    except InputError as error:
        return _not_computed(_TITLE + ": " + error.text)
    a0 = _ground_step(code, trail, elastic, "", _GROUND)
    table = _floor_table(code, facts, a0, "", _TABLE, {"XY": (peaks, "")})
    return [*trail.steps, table]


def _not_computed(reason: Text) -> list[Passage]:
    warn(reason)
    return [reason]


def _ground_step(code: "Ntc", trail: Trail, elastic: Spectrum, suffix: str, label: Text) -> Live:
    ordinate, source = ordinate_at(elastic, Live("0", 0.0)), code.source("floors")
    return trail.add(f"ground{suffix}", "a0", label, ordinate, source, units.ORDINATE)


def _by_formula(
    code: "Ntc", facts: Facts, trail: Trail, lambda_p: Live, level: Label, earthquake: Earthquake
) -> list[Table]:
    """The steps go to `trail`; there is no table without the floors' heights."""
    suffix = f"_{earthquake.key.lower()}" if earthquake.key else ""
    which = Text(" ({level})", " ({level})").format(level=level) if code.two_levels else ""
    elastic, source = code.on_site(code.elastic(code.damping, level)), code.source("floors")
    a0, profiles = _ground_step(code, trail, elastic, suffix, _GROUND + which), {}
    for axis, action in zip(AXES, earthquake.actions, strict=True):
        key = axis.lower() + suffix
        label = Text("Ordenada elástica en ", "Elastic ordinate in ") + axis + which
        a1 = ordinate_at(elastic, action.period)
        a1 = trail.add(f"a1_{key}", "a1", label, a1, source, units.ORDINATE)
        given = (a0, a1, action.q_prime, lambda_p)
        roof = live(floors.roof_acceleration, len(facts.measures.storeys), *given)
        label = Text("Aceleración de la azotea en ", "Roof acceleration in ") + axis + which
        roof = trail.add(f"roof_{key}", "an", label, roof, source, units.ORDINATE)
        if facts.heights is not None:
            share = f"{{height}}/MAX({{floor_accelerations{suffix}.height}})"
            profiles[axis] = (
                floors.floor_profile(facts.heights, *(one.value for one in given))["a"],
                f"{a0.formula}+{share}*({roof.formula}-{a0.formula})",
            )
    return [_floor_table(code, facts, a0, suffix, _TABLE + which, profiles)] if profiles else []


def _from_modes(structure: "Structure", elastic: Spectrum, earthquake: Earthquake) -> Array:
    """√(ax² + ay²) by level, in g. The fundamental modes are reduced by Q'; the others are not."""
    MODAL_FLOORS.flag()
    modes, levels = structure.modes, structure.levels
    ratios = modes.mass_ratios
    torsional = np.flatnonzero(ratios[:, 2] > ratios[:, :2].sum(axis=1))[:1]
    fundamental = [*penalty.first_modes(ratios, modes.participation), *torsional]
    components = []
    for direction, action in enumerate(earthquake.actions):
        amplitudes = modes.participation[:, direction] * elastic.ordinates(modes.periods)
        amplitudes[fundamental] /= action.q_prime.value
        arms = (levels.bounds - levels.centres[..., None])[:, 1 - direction]
        at_edges = modes.shapes[..., [direction]] + TURN[direction] * arms * modes.shapes[..., 2:]
        components.append(np.linalg.norm(amplitudes[:, None, None] * at_edges, axis=0).max(axis=1))
    return np.hypot(components[0], components[1])


def _floor_table(
    code: "Ntc",
    facts: Facts,
    a0: Live,
    suffix: str,
    title: Text,
    profiles: Mapping[str, tuple[Array, str]],
) -> Table:
    """`profiles` has, by direction, the accelerations and the formula of their column."""
    weights, rs = facts.measures.values.get("weights"), parameter(code.values, "rs")
    columns = [STOREY, Column("height", Text("Altura", "Height"), units.LENGTH, 2)]
    values: dict[str, object] = {"storey": facts.measures.storeys, "height": facts.heights}
    for axis, (profile, formula) in profiles.items():
        label = Text("Aceleración ", "Acceleration ") + axis
        columns.append(Column(f"acceleration_{axis.lower()}", label, units.ORDINATE, 3, formula))
        values[columns[-1].key] = profile
    if weights is not None and np.all(weights > 0):
        columns.append(Column("floor_weight", Text("Peso", "Weight"), units.FORCE, 1))
        values["floor_weight"] = weights
        for axis, (profile, _) in profiles.items():
            label = Text("Fuerza del diafragma ", "Diaphragm force ") + axis
            columns.append(Column(f"diaphragm_{axis.lower()}", label, units.FORCE, 1))
            values[columns[-1].key] = [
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
    remark = _UNFACTORED + _LARGER_OF_TWO if code.two_levels else _UNFACTORED
    key, source = f"floor_accelerations{suffix}", code.source("floors")
    return Table(key, title, columns, from_the_top(values), source, remark)
