"""Zone, soil type and the parameters of the regional spectrum. The tables are in cm/s²."""

import math
from typing import Annotated, NamedTuple

import numpy as np

from calcserver.base import (
    Array,
    InputError,
    Many,
    Number,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    joined,
    note,
    same_length,
    units,
    warn,
)
from calcserver_mexico.cfe2015.arguments import (
    Decay,
    Exponent,
    Ground,
    Plateau,
    PlateauEnd,
    PlateauStart,
    Rock,
    SecondCorner,
    Shape,
    Soil,
    clause,
)
from calcserver_mexico.common import spectra

_GRAVITY = 981.0  # cm/s², as the manual rounds it
_ZONES = ((50.0, "A"), (100.0, "B"), (200.0, "C"), (math.inf, "D"))
_KNOTS = (50.0, 100.0, 200.0, 490.0)
_ROCK_SPEED, _SOFT_SPEED, _THIN, _DEEP = 720.0, 360.0, 2.0, 30.0


class _SoilRow(NamedTuple):
    """The two factors at each of `_KNOTS`, the limits, and the shape; Ta goes by zone."""

    site_factors: tuple[float, ...]
    response_factors: tuple[float, ...]
    a0_limits: tuple[float, float]
    c_limits: tuple[float, float]
    ta: tuple[float, ...]
    tb: float
    k: float
    r: float
    tc: float = 2.0


_SOILS = {
    "I": _SoilRow((1.0,) * 4, (2.5,) * 4, (32, 490), (80, 1225), (0.1,) * 4, 0.6, 1.5, 1 / 2),
    "II": _SoilRow(
        (2.6, 2.4, 2.1, 1.6),
        (3.8, 3.6, 3.4, 2.9),
        (80, 690),
        (320, 2000),
        (0.2, 0.2, 0.2, 0.1),
        1.4,
        1.0,
        2 / 3,
    ),
    "III": _SoilRow(
        (3.0, 2.7, 2.3, 1.7),
        (4.2, 3.9, 3.6, 3.0),
        (94, 752),
        (390, 2256),
        (0.3, 0.3, 0.2, 0.1),
        2.0,
        0.5,
        1.0,
    ),
}
_CONSTANT_FACTORS = {"A": (3.0, 4.2), "B": (3.0, 4.2), "C": (2.7, 3.9), "D": (2.3, 3.6)}

ZONES = Unconfirmed(
    clause("zones").clause,
    Text("límites de zona en 50, 100 y 200 cm/s²", "zone bounds at 50, 100 and 200 cm/s²"),
    "ta",
)
SOIL_TYPES = Unconfirmed(
    clause("soil").clause,
    Text("carta de clasificación del terreno", "the chart that classifies the soil"),
    "soil",
)
SITE_FACTORS = Unconfirmed(
    clause("spectrum").clause,
    Text(
        "factores de sitio y de respuesta, y límites de a0 y c; cotéjelos con PRODISIS",
        "site and response factors, and the limits on a0 and c; compare them with PRODISIS",
    ),
    "a0, c",
)
SOFT_SHAPES = Unconfirmed(
    clause("spectrum").clause,
    Text("Ta, Tb, Tc, k y r de los terrenos II y III", "Ta, Tb, Tc, k and r of soils II and III"),
    "ta, tb, tc, k, r",
)
CONSTANT_SPECTRUM = Unconfirmed(
    clause("spectrum").clause,
    Text("factores del espectro de aceleración constante", "factors of the constant spectrum"),
    "factor",
)


def _in_table_units(rock_acceleration: float) -> float:
    rock = round(rock_acceleration / units.CM, 9)
    if rock < 5:
        small = Text(
            "a0r = {rock:g} cm/s² es muy baja (¿está en g?)",
            "a0r = {rock:g} cm/s² is very low (in g?)",
        )
        warn(small.format(rock=rock))
    return rock


@cell_function(
    "MX_CFE_ZONE",
    Text("Zona sísmica según la aceleración en roca", "Seismic zone by rock acceleration"),
    clause("zones"),
    Value(Text("Zona A, B, C o D", "Zone A, B, C or D")),
)
def seismic_zone(rock_acceleration: Rock) -> str:
    ZONES.flag()
    return next(zone for below, zone in _ZONES if _in_table_units(rock_acceleration) < below)


def _layers(help: Text, low: float, high: float, dimension: units.Dimension) -> Many:
    order = Text(", de la superficie hacia abajo", ", from the surface down")
    return Many(Number(help + order, low, high, dimension, above=True), most=200)


def _soil_type(depth: float, speed: float) -> str:
    if speed >= _ROCK_SPEED or depth <= _THIN:
        return "I"
    return "III" if speed < _SOFT_SPEED and depth <= _DEEP else "II"


@cell_function(
    "MX_CFE_SOIL",
    Text("Tipo de terreno de los estratos sobre la roca", "Soil type of the layers over rock"),
    clause("soil"),
    {
        "Hs": Value(Text("Espesor del depósito", "Depth of the deposit"), units.LENGTH),
        "vs": Value(Text("Velocidad media", "Mean velocity"), units.SPEED),
        "Ts": Value(Text("Período del depósito", "Period of the deposit"), units.PERIOD),
        "soil": Value(Text("Tipo de terreno", "Soil type")),
    },
)
def soil_type(
    thicknesses: Annotated[Array, _layers(Text("Espesor", "Thickness"), 0, 500, units.LENGTH)],
    velocities: Annotated[
        Array, _layers(Text("Velocidad de corte", "Shear-wave velocity"), 10, 3000, units.SPEED)
    ],
    unit_weights: Annotated[
        Array, _layers(Text("Peso volumétrico", "Unit weight"), 0.8, 3, units.UNIT_WEIGHT)
    ],
) -> dict[str, float | str]:
    same_length(thicknesses=thicknesses, velocities=velocities, unit_weights=unit_weights)
    SOIL_TYPES.flag()
    depth = round(float(thicknesses.sum()), 9)
    speed = round(depth / float((thicknesses / velocities).sum()), 9)
    period = _layered_period(thicknesses[::-1], velocities[::-1], unit_weights[::-1])
    points = ((depth, speed), (period * speed / 4, speed), (depth, 4 * depth / period))
    soil = max((_soil_type(round(h, 9), round(v, 9)) for h, v in points), key=len)
    if soil == "II" and speed < _SOFT_SPEED:
        warn(
            Text(
                "el depósito es blando (vs < 360 m/s) y resulta tipo II solo por ser profundo",
                "the deposit is soft (vs < 360 m/s), and is type II only because it is deep",
            )
        )
    return {"Hs": depth, "vs": speed, "Ts": period, "soil": soil}


def _layered_period(thicknesses: Array, velocities: Array, unit_weights: Array) -> float:
    """Of layers listed from the rock upward."""
    densities = unit_weights / units.GRAVITY
    flexibility = np.cumsum(thicknesses / (densities * velocities**2))
    top = flexibility / flexibility[-1]
    foot = np.concatenate([[0.0], top[:-1]])
    return 4 * math.sqrt(
        flexibility[-1] * (densities * thicknesses) @ (top**2 + top * foot + foot**2)
    )


def _limited(symbol: str, value: float, limits: tuple[float, float], hit: list[str]) -> float:
    bounded = float(np.clip(value, *limits))
    if not math.isclose(bounded, value):
        hit.append(symbol)
        limited = Text(
            "{symbol} = {value:.0f} cm/s² se lleva al límite de {bounded:g} cm/s²",
            "{symbol} = {value:.0f} cm/s² is taken to the limit of {bounded:g} cm/s²",
        )
        note(limited.format(symbol=symbol, value=value, bounded=bounded))
    return bounded


class _Amplitudes(NamedTuple):
    site_factor: float
    response_factor: float
    a0: float
    c: float
    limits_hit: list[str]


def _amplitudes(
    rock_acceleration: float, soil: str, a0: float | None, c: float | None
) -> _Amplitudes:
    """a0 is limited first; c follows from that a0, and is then limited."""
    row, rock, hit = _SOILS[soil], _in_table_units(rock_acceleration), list[str]()
    site, response = (float(np.interp(rock, _KNOTS, f)) for f in row[:2])
    SITE_FACTORS.flag()
    a0 = a0 or _limited("a0", rock * site, row.a0_limits, hit) / _GRAVITY
    if c is None and soil == "I":
        warn(
            Text(
                "en terreno I, c = 2.5·a0 puede quedar bajo; indique en c la meseta de PRODISIS",
                "on soil I, c = 2.5·a0 may be low; give PRODISIS's plateau as c",
            )
        )
    c = c or _limited("c", a0 * _GRAVITY * response, row.c_limits, hit) / _GRAVITY
    return _Amplitudes(site, response, a0, c, hit)


@cell_function(
    "MX_CFE_SITE",
    Text(
        "Los siete parámetros: los del sitio que se den, y los regionales para el resto",
        "The seven parameters: the site's own where given, and regional ones for the rest",
    ),
    clause("spectrum"),
    Value(Text("Rango para el argumento site", "A range for the argument site"), many=True),
)
def site_range(
    rock_acceleration: Rock | None = None,
    soil: Soil | None = None,
    a0: Ground | None = None,
    c: Plateau | None = None,
    ta: PlateauStart | None = None,
    tb: PlateauEnd | None = None,
    tc: SecondCorner | None = None,
    k: Decay | None = None,
    r: Exponent | None = None,
) -> Shape:
    own = (a0, c, ta, tb, tc, k, r)
    if len(given := [value for value in own if value is not None]) == len(own):
        return Shape(*given).checked()
    if rock_acceleration is None or soil is None:
        raise InputError(
            Text(
                "rock_acceleration, soil: hacen falta, salvo que se den a0, c, ta, tb, tc, k y r",
                "rock_acceleration, soil: needed unless a0, c, ta, tb, tc, k and r are given",
            )
        )
    row = _SOILS[soil]
    if a0 is None or c is None:
        _, _, a0, c, _ = _amplitudes(rock_acceleration, soil, a0, c)
    if soil != "I" and None in own[2:]:
        SOFT_SHAPES.flag()
    if ta is None:
        ta = row.ta[0 if soil == "I" else "ABCD".index(seismic_zone(rock_acceleration))]
    return Shape(a0, c, ta, tb or row.tb, tc or row.tc, k or row.k, r or row.r).checked()


@cell_function(
    "MX_CFE_PARAMETERS",
    Text("Parámetros del espectro regional", "Parameters of the regional spectrum"),
    clause("spectrum"),
    {
        "FSit": Value(Text("Factor de sitio", "Site factor")),
        "FRes": Value(Text("Factor de respuesta", "Response factor")),
        **spectra.SHAPE,
        "Tc": Value(Text("Inicio de la segunda caída", "Start of the second fall"), units.PERIOD),
        "k": Value(Text("Parámetro k", "Parameter k")),
        "r": Value(Text("Exponente r", "Exponent r")),
        "limited": Value(Text("Valores llevados a un límite", "Values taken to a limit")),
    },
)
def regional_parameters(
    rock_acceleration: Rock, soil: Soil, c: Plateau | None = None
) -> dict[str, object]:
    found = _amplitudes(rock_acceleration, soil, None, c)
    return {
        "FSit": found.site_factor,
        "FRes": found.response_factor,
        **site_range(rock_acceleration, soil, c=c)._asdict(),
        "limited": joined(found.limits_hit) if found.limits_hit else Text("ninguno", "none"),
    }


@cell_function(
    "MX_CFE_CONSTANT",
    Text(
        "Ordenada del espectro de aceleración constante; solo para el grupo B2",
        "Ordinate of the constant-acceleration spectrum; for group B2 only",
    ),
    clause("spectrum"),
    spectra.ELASTIC,
)
def constant_ordinate(
    rock_acceleration: Rock,
    *,
    factor: Annotated[float, Number(Text("FSit·FRes propio", "Own FSit·FRes"), 1, 20)]
    | None = None,
) -> float:
    if factor is None:
        CONSTANT_SPECTRUM.flag()
        factor = math.prod(_CONSTANT_FACTORS[seismic_zone(rock_acceleration)])
    return _in_table_units(rock_acceleration) * factor / _GRAVITY
