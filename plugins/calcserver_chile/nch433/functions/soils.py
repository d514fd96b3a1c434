"""The seismic class of a site. The geotechnical report decides it; these apply its table."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Annotated, NamedTuple

import numpy as np

from calcserver.base import (
    STANDARD,
    Array,
    Choice,
    Flag,
    InputError,
    Label,
    Many,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    cite,
    joined,
    note,
    same_length,
    units,
)
from calcserver_chile.common.arguments import ROMAN
from calcserver_chile.nch433.tables import OF96

_PROFILE_DEPTH, _BELOW_FOUNDATION = 30.0, 15.0
_MOST_LAYERS = 1000
_MPA = units.MPA


class Class(NamedTuple):
    """DS61 Art. 6. Of the least values in `tests`, those measured must hold as `needs` says."""

    name: str
    velocity: float
    tests: Mapping[str, float]
    needs: Callable[[Iterable[bool]], bool] = all


_DS61_CLASSES = (
    Class("A", 900, {"rqd": 0.50, "qu": 10 * _MPA}, any),
    Class("B", 500, {"qu": 0.40 * _MPA, "n1": 50}),
    Class("C", 350, {"qu": 0.30 * _MPA, "n1": 40}),
    Class("D", 180, {"su": 0.05 * _MPA, "n1": 30}),
    Class("E", 0, {"su": 0, "n1": 20}),
)
_BY_VELOCITY_ALONE = {"C": 500, "D": 350, "E": 180}

_SHORT_PROFILE = Text(
    "el perfil llega a {reached:g} m, y se necesitan {depth:g} m",
    "the profile reaches {reached:g} m, and {depth:g} m are needed",
)
_NO_TESTS = Text(
    "Vs30 no basta: dé un ensayo (rqd, qu, n1, su), o indique con «rising» que Vs crece con la "
    "profundidad, lo que requiere Vs30 > 180 m/s",
    'Vs30 is not enough: give a test (rqd, qu, n1, su), or state with "rising" that Vs rises '
    "with depth, which needs Vs30 > 180 m/s",
)
_NO_CLASS = Text(
    "los ensayos no cumplen ninguna clase: falta Su o N1, o el sitio requiere un estudio especial",
    "the tests meet no class: Su or N1 is missing, or the site needs a special study",
)
_LOWERED = Text(
    "Vs30 daría suelo {best}, pero los ensayos solo acreditan {found}",
    "Vs30 would give soil {best}, but the tests support only {found}",
)
_ONE_DOWN = Text("sin ensayos, se baja una clase", "without tests, the class is one lower")
_SPECIAL = Text(
    "no cubre los suelos especiales (licuables, densificables, colapsables, orgánicos, sensitivos)",
    "special soils (liquefiable, densifiable, collapsible, organic, sensitive) are not covered",
)
_CLASS = Value(Text("Tipo de suelo", "Soil type"))


def _speed(help: Text) -> Number:
    return Number(help, 20, 5000, units.SPEED)


def _share(help: Text) -> Number:
    return Number(help, 0, 1, units.FRACTION)


def _blows(help: Text) -> Number:
    return Number(help, 0, 300)


_DEPTH = Number(Text("Espesor del estrato", "Layer thickness"), 0, 1000, units.LENGTH, above=True)
Rqd = Annotated[float, _share(Text("RQD de la roca, como fracción", "Rock RQD, as a fraction"))]
Qu = Annotated[
    float, Number(Text("Compresión simple, qu", "Unconfined strength, qu"), 0, 4000, units.STRESS)
]
Su = Annotated[
    float, Number(Text("Corte no drenado, Su", "Undrained strength, Su"), 0, 30, units.STRESS)
]
N1 = Annotated[float, _blows(Text("Índice SPT normalizado, N1", "Normalised SPT count, N1"))]


def _reaches(value: float, least: float) -> bool:
    """A strength typed at its limit in another unit may miss it by round-off."""
    return value >= least or math.isclose(value, least)


@cell_function(
    "CL_NCH433_VS30",
    Text("Velocidad media de ondas de corte, Vs30", "Mean shear-wave velocity, Vs30"),
    Source("DS61 Art. 5", STANDARD),
    Value(Text("Vs30", "Vs30"), units.SPEED),
)
def mean_velocity(
    thicknesses: Annotated[Array, Many(_DEPTH, most=_MOST_LAYERS)],
    velocities: Annotated[
        Array,
        Many(
            _speed(Text("Vs de cada estrato, desde la superficie", "Vs of each layer, top down")),
            most=_MOST_LAYERS,
        ),
    ],
    foundation_depth: Annotated[
        float, Number(Text("Profundidad de fundación", "Foundation depth"), 0, 200, units.LENGTH)
    ] = 0.0,
) -> float:
    same_length(thicknesses=thicknesses, velocities=velocities)
    depth, bottoms = max(_PROFILE_DEPTH, foundation_depth + _BELOW_FOUNDATION), thicknesses.cumsum()
    if not _reaches(bottoms[-1], depth):
        raise InputError(_SHORT_PROFILE.format(reached=bottoms[-1], depth=depth)).at("thicknesses")
    counted = np.diff(np.minimum(bottoms, depth), prepend=0.0)
    return float(depth / (counted / velocities).sum())


@cell_function(
    "CL_NCH433_SOIL",
    Text("Tipo de suelo del DS61, con Vs30 y ensayos", "DS61 soil type, from Vs30 and tests"),
    Source("DS61 Art. 6", STANDARD),
    _CLASS,
)
def soil_class(
    vs30: Annotated[float, _speed(Text("Vs30", "Vs30"))],
    rqd: Rqd | None = None,
    qu: Qu | None = None,
    n1: N1 | None = None,
    su: Su | None = None,
    rising: Annotated[
        bool,
        Flag(
            Text("Sin ensayos: ¿Vs crece con la profundidad?", "No tests: does Vs rise with depth?")
        ),
    ] = False,
) -> str:
    note(_SPECIAL)
    results = {"rqd": rqd, "qu": qu, "n1": n1, "su": su}
    measured = {test: value for test, value in results.items() if value is not None}
    if not measured:
        return _by_velocity_alone(vs30, rising)
    reached = [one for one in _DS61_CLASSES if _reaches(vs30, one.velocity)]
    for one in reached:
        held = [
            _reaches(measured[test], least) for test, least in one.tests.items() if test in measured
        ]
        if held and one.needs(held):
            if one is not reached[0]:
                note(_LOWERED.format(best=reached[0].name, found=one.name))
            return one.name
    raise InputError(_NO_CLASS)


def _by_velocity_alone(vs30: float, rising: bool) -> str:
    names = [name for name, velocity in _BY_VELOCITY_ALONE.items() if vs30 > velocity]
    if not (rising and names):
        raise InputError(_NO_TESTS)
    note(_ONE_DOWN)
    return names[0]


ROCK = Label("rock", "roca", "rock")
GRAVEL = Label("gravel", "grava no saturada", "unsaturated gravel")
SAND = Label("sand", "arena no saturada", "unsaturated sand")
SATURATED_SAND = Label("saturated_sand", "arena saturada", "saturated sand")
COHESIVE = Label("cohesive", "suelo cohesivo", "cohesive soil")

Tests = Mapping[str, float]

# Table 4.3 of Of96, best type first. A test that was not made is NaN, and meets no condition.
_OF96_TYPES: Mapping[str, Mapping[str, Callable[[Tests], bool]]] = {
    ROCK: {
        "I": lambda t: t["vs"] >= 900 or (_reaches(t["qu"], 10 * _MPA) and t["rqd"] >= 0.50),
        "II": lambda t: t["vs"] >= 400,
    },
    GRAVEL: {
        "II": lambda t: t["vs"] >= 400 or t["density"] >= 0.75 or t["compaction"] > 0.95,
        "III": lambda t: t["compaction"] <= 0.95,
    },
    SAND: {
        "II": lambda t: (
            t["vs"] >= 400 or t["density"] > 0.75 or t["n1"] > 40 or t["compaction"] > 0.95
        ),
        "III": lambda t: t["density"] >= 0.55 or t["n"] > 20 or t["compaction"] <= 0.95,
    },
    SATURATED_SAND: {
        "II": lambda t: (
            not t["n1"] < 20 and (t["vs"] >= 400 or t["density"] > 0.75 or t["n1"] > 40)
        ),
        "III": lambda t: t["n1"] >= 20,
    },
    COHESIVE: {
        "II": lambda t: t["vs"] >= 400 or _reaches(t["su"], 0.10 * _MPA),
        "III": lambda t: not _reaches(0.025 * _MPA, t["su"]) and t["su"] > 0,
        "IV": lambda t: t["su"] >= 0,
    },
}


class Thin(NamedTuple):
    """A stratum thinner than `least`, over one of the types in `over`, is of the type `becomes`."""

    least: float
    over: tuple[str, ...]
    becomes: str


_THIN_STRATA = {
    "II": Thin(20, ("I",), "I"),
    "III": Thin(10, ("I", "II"), "II"),
    "IV": Thin(10, ("I", "II", "III"), "III"),
}
_NO_TYPE = Text(
    "los ensayos dados no cumplen ningún tipo para «{material}»: faltan datos, o el suelo requiere "
    "un estudio especial (arena saturada con N1 < 20)",
    'the tests given meet no type for "{material}": data are missing, or the soil needs a special '
    "study (saturated sand with N1 < 20)",
)
_THIN = Text(
    "un estrato de tipo {name} de menos de {least:g} m solo se clasifica sobre suelo {over}",
    "a stratum of type {name} thinner than {least:g} m is classed only over soil {over}",
)
_DENSE_GRAVEL = Text(
    "la grava de tipo II debe pesar al menos 20 kN/m³ en seco",
    "gravel of type II must weigh at least 20 kN/m³ dry",
)
_THICK_STRATUM = Text(
    "sin su espesor, se supone que el estrato tiene el mínimo de la Tabla 4.3",
    "without its thickness, the stratum is taken to have the minimum of Table 4.3",
)


@cell_function(
    "CL_NCH433_SOIL_OF96",
    Text("Tipo de suelo de NCh433.Of96 de un estrato", "NCh433.Of96 soil type of one stratum"),
    cite("NCh433.Of96 Tabla 4.3"),
    _CLASS,
)
def soil_type_of96(
    material: Annotated[
        str, Choice(Text("Material del estrato", "Material of the stratum"), _OF96_TYPES)
    ],
    vs: Annotated[
        float,
        _speed(
            Text(
                "Vs en los 10 m superiores, creciente hacia abajo",
                "Vs in the top 10 m, rising with depth",
            )
        ),
    ]
    | None = None,
    rqd: Rqd | None = None,
    qu: Qu | None = None,
    n1: N1 | None = None,
    su: Su | None = None,
    n: Annotated[float, _blows(Text("Índice SPT, N", "SPT count, N"))] | None = None,
    density: Annotated[float, _share(Text("Densidad relativa", "Relative density"))] | None = None,
    compaction: Annotated[
        float,
        Number(
            Text("Fracción del Proctor modificado", "Share of modified Proctor"),
            0,
            1.2,
            units.FRACTION,
        ),
    ]
    | None = None,
    thickness: Annotated[float, _DEPTH] | None = None,
    below: Annotated[
        str,
        Choice(
            Text("Tipo del suelo subyacente", "Type of the soil below"), OF96.soils, aliases=ROMAN
        ),
    ]
    | None = None,
) -> str:
    results = {"vs": vs, "rqd": rqd, "qu": qu, "n1": n1, "su": su, "n": n}
    results |= {"density": density, "compaction": compaction}
    tests = {name: math.nan if value is None else value for name, value in results.items()}
    note(_SPECIAL)
    name = next((name for name, holds in _OF96_TYPES[material].items() if holds(tests)), None)
    if name is None:
        raise InputError(_NO_TYPE.format(material=material))
    if material == GRAVEL and name == "II":
        note(_DENSE_GRAVEL)
    return _as_stratum(name, thickness, below)


def _as_stratum(name: str, thickness: float | None, below: str | None) -> str:
    thin = _THIN_STRATA.get(name)
    if thin and thickness is None:
        note(_THICK_STRATUM)
    if thin is None or thickness is None or thickness >= thin.least:
        return name
    if below not in thin.over:
        raise InputError(_THIN.format(name=name, least=thin.least, over=joined(thin.over))).at(
            "below"
        )
    return thin.becomes
