"""Design strengths from tests and from tables, and moduli."""

import math
from collections.abc import Mapping
from typing import Annotated, NamedTuple

import numpy as np

from calcserver.base import (
    SECONDARY,
    Array,
    Choice,
    InputError,
    Label,
    Many,
    Source,
    Text,
    cell_function,
    note,
    units,
    warn,
)
from calcserver.base.checks import PASSING_RATIO
from calcserver.base.common_arguments import Fc
from calcserver.base.units import KGF_CM2
from calcserver_masonry.common.arguments import Fm, number, value
from calcserver_masonry.ntc.editions import EDITIONS, EditionName

HANDMADE_CLAY = Label("handmade_clay", "barro artesanal", "handmade clay")
EXTRUDED_CLAY = Label("extruded_clay", "barro extruido", "extruded clay")
CONCRETE_BLOCK = Label("concrete_block", "bloque de concreto", "concrete block")
CONCRETE_BRICK = Label("concrete_brick", "tabicón de concreto", "solid concrete brick")
CLAY = Label("clay", "barro", "clay")
CONCRETE = Label("concrete", "concreto", "concrete")

_UNIT_STRENGTHS = (60, 75, 100, 150, 200, 300)
_CLAY_FM = {"I": (20, 30, 40, 60, 80, 120), "II": (20, 30, 40, 60, 70, 90)}
_CONCRETE_FM = {"I": (25, 40, 50, 75, 100, 100), "II": (20, 35, 45, 60, 90, 90)}
_UNTESTED_VM = 2


class Unit(NamedTuple):
    """In kgf/cm². `least_fp` is where the table starts for this unit."""

    fm_by_mortar: Mapping[str, tuple[int, ...]]
    modulus_ratio: float
    untested_fm: float
    least_fp: float = 60


_UNITS = {
    HANDMADE_CLAY: Unit(_CLAY_FM, 600, 15),
    EXTRUDED_CLAY: Unit(_CLAY_FM, 600, 20),
    CLAY: Unit(_CLAY_FM, 600, 15),
    CONCRETE_BLOCK: Unit(_CONCRETE_FM, 800, 15),
    CONCRETE_BRICK: Unit(_CONCRETE_FM, 800, 15, least_fp=100),
    CONCRETE: Unit(_CONCRETE_FM, 800, 15),
}
UNIT = Choice(
    Text("Tipo de pieza", "Kind of unit"),
    _UNITS,
    aliases={"arcilla": CLAY, "hormigón": CONCRETE, "tabicón": CONCRETE_BRICK},
)
UnitName = Annotated[Label, UNIT]

SHORT_TERM = Label("short", "corta", "short-term")
_SUSTAINED = Label("sustained", "sostenida", "sustained")
_SUSTAINED_RATIO, _SHEAR_RATIO = 350, 0.2
_CONCRETE_CLASSES = {1: 14000, 2: 8000}

_PRISM = Label("prism", "pila", "prism")
_LEAST_VARIATION = {
    Label("unit", "pieza", "unit"): 0.10,
    Label("factory_mortar", "mortero predosificado", "factory mortar"): 0.10,
    Label("site_mortar", "mortero hecho en obra", "site mortar"): 0.20,
    _PRISM: 0.15,
    Label("panel", "murete", "diagonal panel"): 0.20,
}
_SLENDERNESS, _PRISM_CORRECTION = (2, 3, 4, 5, 6), (0.75, 0.90, 1.00, 1.05, 1.06)
_SPECIMENS = 9

_FEW_SPECIMENS = Text(
    "Hay {count} especímenes, y la norma pide al menos nueve.",
    "There are {count} specimens, and the standard asks for at least nine.",
)
_LEAST_GOVERNS = Text(
    "Rige el coeficiente de variación mínimo, {least:g}.",
    "The least coefficient of variation, {least:g}, governs.",
)
_PRISMS_ONLY = Text(
    "slenderness: se indica para las pilas, y solo para ellas",
    "slenderness: give it for prisms, and for prisms only",
)
_WEAK_UNIT = Text(
    "fp: para «{unit}» la tabla empieza en {least:g} kgf/cm²",
    'fp: for "{unit}" the table starts at {least:g} kgf/cm²',
)
_HOLLOW_ONLY = Text(
    "Con f'p < 100 kgf/cm², la tabla de piezas de concreto vale solo para piezas huecas.",
    "With f'p < 100 kgf/cm², the table of concrete units holds for hollow units only.",
)
_BEYOND_TABLE = Text(
    "f'p supera la tabla: se usa su último valor.", "f'p is beyond the table: its last value holds."
)
_NEEDS_TESTS = Text(
    "structure_type: en {edition}, solo el tipo {small} (estructura pequeña) se exime de ensayes",
    "structure_type: in {edition}, only type {small} (a small structure) may do without tests",
)

_FM = value("Resistencia a compresión, f'm", "Compressive strength, f'm", units.STRESS)


@cell_function(
    "MA_NTC_TEST_STRENGTH",
    Text(
        "Resistencia de diseño a partir de ensayes: f'p, f'j, f'm o v'm",
        "Design strength from tests: f'p, f'j, f'm or v'm",
    ),
    Source("NTCM 2017 2.1, 2.5, 2.8", SECONDARY),
    {
        "strength": value("Resistencia de diseño", "Design strength", units.STRESS),
        "mean": value("Media, corregida por esbeltez", "Mean, after slenderness", units.STRESS),
        "variation": value("Coeficiente de variación usado", "Coefficient of variation used"),
    },
)
def tested_strength(
    edition: EditionName,
    kind: Annotated[Label, Choice(Text("Espécimen", "Specimen"), _LEAST_VARIATION)],
    results: Annotated[
        Array,
        Many(number("Resultado de cada ensaye", "Each result", 1, 1500, units.STRESS), least=3),
    ],
    slenderness: Annotated[
        float | None, number("Altura / espesor de la pila", "Height / thickness of a prism", 2, 6)
    ] = None,
) -> dict[str, float]:
    if (kind == _PRISM) != (slenderness is not None):
        raise InputError(_PRISMS_ONLY)
    if len(results) < _SPECIMENS:
        warn(_FEW_SPECIMENS.format(count=len(results)))
    mean, least = float(results.mean()), _LEAST_VARIATION[kind]
    variation = max(float(results.std(ddof=1)) / mean, least)
    if variation == least:
        note(_LEAST_GOVERNS.format(least=least))
    if slenderness is not None:
        mean *= float(np.interp(slenderness, _SLENDERNESS, _PRISM_CORRECTION))
    return {"strength": mean / (1 + 2.5 * variation), "mean": mean, "variation": variation}


@cell_function(
    "MA_NTC_FM",
    Text(
        "f'm de la tabla, a partir de piezas y mortero ensayados",
        "f'm from the table, for tested units and mortar",
    ),
    Source("NTCM 2017 2.8.1.2", SECONDARY),
    _FM,
)
def tabulated_fm(
    edition: EditionName,
    unit: UnitName,
    fp: Annotated[
        float, number("Resistencia de la pieza, f'p", "Unit strength, f'p", 60, 1000, units.STRESS)
    ],
    mortar: Annotated[
        str, Choice(Text("Tipo de mortero", "Mortar type"), ("I", "II"), aliases={1: "I", 2: "II"})
    ],
) -> float:
    row, strength = _UNITS[unit], fp / KGF_CM2
    if strength * PASSING_RATIO < row.least_fp:
        raise InputError(_WEAK_UNIT.format(unit=unit, least=row.least_fp))
    if row.fm_by_mortar is _CONCRETE_FM and strength * PASSING_RATIO < 100:
        warn(_HOLLOW_ONLY)
    if strength > _UNIT_STRENGTHS[-1] * PASSING_RATIO:
        note(_BEYOND_TABLE)
    return float(np.interp(strength, _UNIT_STRENGTHS, row.fm_by_mortar[mortar])) * KGF_CM2


@cell_function(
    "MA_NTC_UNTESTED",
    Text(
        "f'm y v'm sin ensayes, solo para estructuras pequeñas",
        "f'm and v'm without tests, for small structures only",
    ),
    Source(
        Text(
            "NTCM 2017 tablas 2.8.4, 2.8.5; 2023 12.2.3",
            "NTCM 2017 Tables 2.8.4, 2.8.5; 2023 12.2.3",
        ),
        SECONDARY,
    ),
    {"fm": _FM, "vm": value("Resistencia a cortante, v'm", "Shear strength, v'm", units.STRESS)},
)
def untested_strengths(
    edition: EditionName,
    unit: UnitName,
    structure_type: Annotated[
        str,
        Choice(
            Text(
                "Tipo de estructura; la pequeña es I en 2017 y II en 2023",
                "Type of structure; the small one is I in 2017 and II in 2023",
            ),
            ("I", "II"),
            aliases={1: "I", 2: "II"},
        ),
    ],
) -> dict[str, float]:
    small = EDITIONS[edition].small_type
    if structure_type != small:
        raise InputError(_NEEDS_TESTS.format(edition=edition, small=small))
    return {"fm": _UNITS[unit].untested_fm * KGF_CM2, "vm": _UNTESTED_VM * KGF_CM2}


class Moduli(NamedTuple):
    Em: float
    Gm: float


@cell_function(
    "MA_NTC_MODULI",
    Text("Módulos de elasticidad y de cortante", "Elastic and shear moduli of masonry"),
    Source("NTCM 2017 2.8.5", SECONDARY),
    {
        "Em": value("Módulo de elasticidad", "Elastic modulus", units.STRESS),
        "Gm": value("Módulo de cortante", "Shear modulus", units.STRESS),
    },
)
def moduli(
    edition: EditionName,
    unit: UnitName,
    fm: Fm,
    duration: Annotated[
        Label, Choice(Text("Duración de la carga", "Duration of load"), (SHORT_TERM, _SUSTAINED))
    ] = SHORT_TERM,
) -> Moduli:
    em = fm * (_UNITS[unit].modulus_ratio if duration == SHORT_TERM else _SUSTAINED_RATIO)
    return Moduli(em, _SHEAR_RATIO * em)


@cell_function(
    "MA_NTC_CONCRETE_MODULUS",
    Text("Módulo del concreto de castillos y dalas", "Modulus of tie-column concrete"),
    Source(Text("NTC-Concreto 2017", "NTC-Concreto 2017"), SECONDARY),
    value("Módulo de elasticidad, Ec", "Elastic modulus, Ec", units.STRESS),
)
def concrete_modulus(
    fc: Fc,
    concrete_class: Annotated[
        int, Choice(Text("Clase del concreto", "Class of concrete"), _CONCRETE_CLASSES)
    ],
) -> float:
    return _CONCRETE_CLASSES[concrete_class] * math.sqrt(fc / KGF_CM2) * KGF_CM2
