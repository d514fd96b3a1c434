"""The site and its spectra, at 5 % damping."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base import Array, InputError, Text, Value, cell_function, joined, units, warn
from calcserver.base.common_arguments import Period
from calcserver_venezuela.common.arguments import Reduction
from calcserver_venezuela.common.static import ductile_period
from calcserver_venezuela.covenin2019 import tables
from calcserver_venezuela.covenin2019.arguments import (
    Cd,
    Depth,
    Earthquake,
    Fi,
    GroundA0,
    GroundA1,
    Group,
    LongPeriod,
    Redundancy,
    Soil,
    Topography,
)
from calcserver_venezuela.covenin2019.tables import DESIGN, clause

_PLATEAU = 2.4
_LONGEST_VERTICAL = 2.0

_ORDINATE = Value(Text("Ordenada espectral", "Spectral ordinate"), units.ORDINATE)
_NO_EARTHQUAKE = Text(
    "el grupo {group} no tiene sismo «{earthquake}»; se admite {groups}",
    'group {group} has no "{earthquake}" earthquake; allowed: {groups}',
)
_OFF_TABLE = Text(
    "{name} = {value:.3f} g queda fuera de la tabla de factores de sitio (0,01 a 0,5): se "
    "mantiene el valor extremo, que la norma no prevé",
    "{name} = {value:.3f} g is outside the table of site factors (0.01 to 0.5): the end value "
    "is held, which the code does not provide for",
)
_CORNERS_CROSS = Text(
    "TD = {td:.3f} s resulta menor que TC = {tc:.3f} s: revise A0, A1 y TL",
    "TD = {td:.3f} s comes out below TC = {tc:.3f} s: check A0, A1 and TL",
)
_TOO_LONG = Text(
    "{period:g} s está fuera de rango; el espectro vertical llega hasta 2 s",
    "{period:g} s is out of range; the vertical spectrum goes up to 2 s",
)
_NO_VERTICAL = Text(
    "con α·A0 = {intensity:.3f} g el factor η no es positivo: hace falta un estudio de sitio",
    "with α·A0 = {intensity:.3f} g the factor η is not positive: a site study is needed",
)


class Site(NamedTuple):
    alpha: float
    FA: float
    FV: float
    FD: float
    AA: float
    AV: float
    beta: float
    TA: float
    TB: float
    TC: float
    TD: float
    q: float

    def _from_plateau(self, at: Array) -> Array:
        falling = self.TC / np.clip(at, self.TC, self.TD)
        return self.beta * self.AA * falling * (self.TD / np.maximum(at, self.TD)) ** self.q

    def _ramp(self, at: Array, end: float) -> Array:
        """From 0 at TA to 1 at `end`; a step, where `end` comes no later than TA."""
        if end <= self.TA:
            return (at > self.TA).astype(float)
        return np.clip((at - self.TA) / (end - self.TA), 0.0, 1.0)

    def elastic(self, periods: ArrayLike) -> Array:
        at = np.asarray(periods, float)
        rise = self._ramp(at, self.TB)
        return (1 - rise) * self.AA + rise * self._from_plateau(at)

    def design(self, periods: ArrayLike, r: float, k: float) -> Array:
        """`k` is ρ·FI."""
        at = np.asarray(periods, float)
        rise = self._ramp(at, ductile_period(r, self.TC))
        return k * ((1 - rise) * self.AA / 1.5 + rise * self._from_plateau(at) / r)


@cell_function(
    "VE_COVENIN2019_ALPHA",
    Text("Factor de importancia", "Importance factor"),
    clause("Tablas 4 a 6"),
    Value(Text("Factor de importancia", "Importance factor")),
)
def importance(group: Group, earthquake: Earthquake = DESIGN) -> float:
    groups = tables.IMPORTANCE[earthquake]
    if group not in groups:
        text = _NO_EARTHQUAKE.format(group=group, earthquake=earthquake, groups=joined(groups))
        raise InputError(text).at("group")
    return groups[group]


def _by_intensity(name: str, intensity: float, factors: tuple[float, ...]) -> float:
    is_inside = tables.INTENSITIES[0] <= round(intensity, 9) <= tables.INTENSITIES[-1]
    if not is_inside and len(set(factors)) > 1:
        warn(_OFF_TABLE.format(name=name, value=intensity))
    return float(np.interp(intensity, tables.INTENSITIES, factors))


def _period(es: str, en: str) -> Value:
    return Value(Text(es, en), units.PERIOD)


@cell_function(
    "VE_COVENIN2019_SITE",
    Text("Factores de sitio y constantes del espectro", "Site factors and spectrum constants"),
    clause("Tablas 8 a 12, 17"),
    {
        "alpha": Value(Text("Factor de importancia", "Importance factor")),
        "FA": Value(Text("Factor de sitio, períodos cortos", "Site factor, short periods")),
        "FV": Value(Text("Factor de sitio, períodos intermedios", "Site factor, middle periods")),
        "FD": Value(Text("Factor de sitio, períodos largos", "Site factor, long periods")),
        "AA": Value(Text("Aceleración del terreno", "Ground acceleration"), units.ORDINATE),
        "AV": Value(Text("Aceleración espectral a 1 s", "Ordinate at 1 s"), units.ORDINATE),
        "beta": Value(Text("Factor de amplificación", "Amplification factor")),
        "TA": _period("Inicio de la rama ascendente", "Start of the rising branch"),
        "TB": _period("Inicio de la meseta", "Start of the plateau"),
        "TC": _period("Fin de la meseta", "End of the plateau"),
        "TD": _period("Inicio de la última rama", "Start of the last branch"),
        "q": Value(Text("Exponente de la última rama", "Exponent of the last branch")),
    },
)
def site(
    a0: GroundA0,
    a1: GroundA1,
    tl: LongPeriod,
    group: Group,
    soil: Soil,
    depth: Depth,
    topography: Topography,
    earthquake: Earthquake = DESIGN,
) -> Site:
    alpha, row = importance(group, earthquake), tables.SITE_CLASSES[soil]
    by_class = _by_intensity("α·A0", alpha * a0, row.fa), _by_intensity("α·A1", alpha * a1, row.fv)
    by_depth = [np.interp(depth, tables.DEPTHS, factors) for factors in tables.DEPTH_FACTORS]
    fa, fv, fd = np.prod([(*by_class, row.fd), by_depth, tables.TOPOGRAPHY[topography]], 0).tolist()
    aa, av = fa * alpha * a0, fv * alpha * a1
    tc = av / (_PLATEAU * aa)
    td = tl * (tables.FREQUENT_TL if earthquake == tables.FREQUENT else 1) * fd / fv
    if td < tc:
        raise InputError(_CORNERS_CROSS.format(td=td, tc=tc))
    tb = 0.25 * tc
    ta = min(max(0.2 * tb, 0.02), 0.05)
    return Site(alpha, fa, fv, fd, aa, av, max(_PLATEAU, av / aa), ta, tb, tc, td, row.q)


@cell_function(
    "VE_COVENIN2019_ELASTIC",
    Text("Ordenada del espectro elástico", "Ordinate of the elastic spectrum"),
    clause("(7.1) a (7.5)"),
    _ORDINATE,
)
def elastic_ordinate(
    period: Period,
    a0: GroundA0,
    a1: GroundA1,
    tl: LongPeriod,
    group: Group,
    soil: Soil,
    depth: Depth,
    topography: Topography,
    earthquake: Earthquake = DESIGN,
) -> float:
    return float(site(a0, a1, tl, group, soil, depth, topography, earthquake).elastic(period))


@cell_function(
    "VE_COVENIN2019_AD",
    Text("Ordenada del espectro de diseño", "Ordinate of the design spectrum"),
    clause("(7.18) a (7.23)"),
    _ORDINATE,
)
def design_ordinate(
    period: Period,
    a0: GroundA0,
    a1: GroundA1,
    tl: LongPeriod,
    group: Group,
    soil: Soil,
    depth: Depth,
    topography: Topography,
    r: Reduction,
    redundancy: Redundancy,
    fi: Fi,
) -> float:
    return float(
        site(a0, a1, tl, group, soil, depth, topography).design(period, r, redundancy * fi)
    )


@cell_function(
    "VE_COVENIN2019_VERTICAL",
    Text("Ordenada del espectro elástico vertical", "Ordinate of the vertical elastic spectrum"),
    clause("(7.26) a (7.33), Tabla 19"),
    _ORDINATE,
)
def vertical_ordinate(
    period: Period,
    a0: GroundA0,
    a1: GroundA1,
    tl: LongPeriod,
    group: Group,
    soil: Soil,
    depth: Depth,
    topography: Topography,
    earthquake: Earthquake = DESIGN,
) -> float:
    if period > _LONGEST_VERTICAL:
        raise InputError(_TOO_LONG.format(period=period)).at("period")
    found, row = site(a0, a1, tl, group, soil, depth, topography, earthquake), tables.VERTICAL[soil]
    rise = np.clip((period - 0.02) / 0.03, 0, 1) ** 0.75
    fall = np.clip((period - 0.1) / (row.corner - 0.1), 0, 1) ** 0.75
    gamma = row.first + (row.peak - row.first) * rise + (row.last - row.peak) * fall
    first, last = (a + b * found.alpha * a0 for a, b in (row.eta_first, row.eta_last))
    if last <= 0:
        raise InputError(_NO_VERTICAL.format(intensity=found.alpha * a0))
    eta = first + (last - first) * min(period / row.corner, 1.0) ** 4
    return float(found.elastic(period) * gamma * eta)


@cell_function(
    "VE_COVENIN2019_DISPLACEMENT",
    Text("Desplazamiento espectral elástico y total", "Elastic and total spectral displacement"),
    clause("(7.24), (7.25)"),
    {
        "D": Value(Text("Desplazamiento elástico", "Elastic displacement"), units.SIZE),
        "DT": Value(Text("Desplazamiento total", "Total displacement"), units.SIZE),
    },
)
def displacement(
    period: Period,
    a0: GroundA0,
    a1: GroundA1,
    tl: LongPeriod,
    group: Group,
    soil: Soil,
    depth: Depth,
    topography: Topography,
    r: Reduction,
    redundancy: Redundancy,
    fi: Fi,
    cd: Cd,
) -> dict[str, float]:
    found = site(a0, a1, tl, group, soil, depth, topography)
    per_g = units.GRAVITY * (period / math.tau) ** 2
    total = cd * float(found.design(period, r, redundancy * fi))
    return {"D": per_g * float(found.elastic(period)), "DT": per_g * total}
