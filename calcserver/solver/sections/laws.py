"""Stress under a strain that only grows. Compression is positive; concrete takes no tension."""

import math
from typing import NamedTuple, Protocol

import numpy as np

from calcserver.base import Array, InputError, Text
from calcserver.base.units import KGF_CM2, MPA

PEAK_STRAIN = 0.002
SPALLING_STRAIN = 0.004
USUAL_EFFECTIVENESS = 0.75
KENT_PARK = "Kent-Park"
CONCRETE_LAWS = (KENT_PARK, "Mander")

_RESIDUAL = 0.2
_NO_DESCENT = Text(
    "con estos datos la curva de Kent y Park no tiene rama descendente (Zm ≤ 0 o f'c ≤ 6.9 MPa)",
    "with these inputs the Kent-Park curve has no falling branch (Zm ≤ 0 or f'c ≤ 6.9 MPa)",
)
_SOFT_MODULUS = Text(
    "la curva de Mander requiere Ec mayor que el módulo secante f'cc/εcc",
    "Mander's curve needs Ec above the secant modulus f'cc/εcc",
)
_STEEL_ORDER = Text(
    "se requiere fy/Es ≤ εsh < εsu y fsu ≥ fy", "fy/Es ≤ εsh < εsu and fsu ≥ fy are required"
)


class Law(Protocol):
    def stress(self, strain: Array) -> Array: ...


def concrete_modulus(fc: float) -> float:
    """The usual estimate for normal-weight concrete, 15100·√f'c in kgf/cm²."""
    return 15100 * math.sqrt(fc * KGF_CM2)


class LinearConcrete(NamedTuple):
    modulus: float

    def stress(self, strain: Array) -> Array:
        return self.modulus * np.maximum(strain, 0.0)


class KentPark(NamedTuple):
    """A parabola up to its peak, a straight fall, then a residual plateau."""

    peak: float
    peak_strain: float
    residual: float
    residual_strain: float

    @property
    def descent(self) -> float:
        """Zm: the share of the peak stress that is lost per unit strain."""
        return (1 - self.residual / self.peak) / (self.residual_strain - self.peak_strain)

    def stress(self, strain: Array) -> Array:
        rise = np.clip(strain / self.peak_strain, 0.0, 1.0)
        fall = np.clip(strain, self.peak_strain, self.residual_strain) - self.peak_strain
        return self.peak * (rise * (2 - rise) - self.descent * fall)


def hognestad(fc: float) -> KentPark:
    return KentPark(fc, PEAK_STRAIN, 0.85 * fc, 0.0038)


class Confinement(NamedTuple):
    """`ratio` is hoop volume over core volume; the core is measured outside the hoops."""

    ratio: float
    fyh: float
    core_width: float
    spacing: float


def modified_kent_park(fc: float, hoops: Confinement | None = None) -> KentPark:
    """Scott, Park and Priestley (1982)."""
    gain, hoop_strain = 1.0, 0.0
    if hoops:
        gain += hoops.ratio * hoops.fyh / fc
        hoop_strain = 0.75 * hoops.ratio * math.sqrt(hoops.core_width / hoops.spacing)
    mpa, peak_strain = fc / MPA, PEAK_STRAIN * gain
    if mpa <= 6.9:
        raise InputError(_NO_DESCENT)
    to_half = (3 + 0.29 * mpa) / (145 * mpa - 1000) + hoop_strain - peak_strain
    if to_half <= 0:
        raise InputError(_NO_DESCENT)
    end = peak_strain + (1 - _RESIDUAL) * to_half / 0.5
    return KentPark(gain * fc, peak_strain, _RESIDUAL * gain * fc, end)


class Mander(NamedTuple):
    peak: float
    peak_strain: float
    modulus: float

    def stress(self, strain: Array) -> Array:
        x = np.maximum(strain, 0.0) / self.peak_strain
        r = self.modulus / (self.modulus - self.peak / self.peak_strain)
        return self.peak * x * r / (r - 1 + x**r)


def mander(fc: float, pressure: float = 0.0, modulus: float | None = None) -> Mander:
    """Mander, Priestley and Park (1988), under an equal effective `pressure` on both sides."""
    gain = -1.254 + 2.254 * math.sqrt(1 + 7.94 * pressure / fc) - 2 * pressure / fc
    modulus = modulus or 5000 * math.sqrt(fc * MPA)
    law = Mander(gain * fc, PEAK_STRAIN * (1 + 5 * (gain - 1)), modulus)
    if law.modulus <= law.peak / law.peak_strain:
        raise InputError(_SOFT_MODULUS)
    return law


def hoop_fracture_strain(hoops: Confinement, peak: float, steel_strain: float) -> float:
    """Paulay and Priestley's estimate of the core strain at which the first hoop breaks."""
    return SPALLING_STRAIN + 1.4 * hoops.ratio * hoops.fyh * steel_strain / peak


class Spalling(NamedTuple):
    """Cover, which carries nothing beyond `limit`."""

    law: Law
    limit: float = SPALLING_STRAIN

    def stress(self, strain: Array) -> Array:
        return np.where(strain > self.limit, 0.0, self.law.stress(strain))


class Elastoplastic(NamedTuple):
    fy: float
    es: float

    def stress(self, strain: Array) -> Array:
        return np.clip(self.es * strain, -self.fy, self.fy)


class ParkPaulay(NamedTuple):
    """Elastic, a plateau, then hardening to `fsu`. The caller stops at `ultimate_strain`."""

    fy: float
    es: float
    fsu: float
    hardening_strain: float
    ultimate_strain: float

    @property
    def m(self) -> float:
        r = self.ultimate_strain - self.hardening_strain
        return (self.fsu / self.fy * (30 * r + 1) ** 2 - 60 * r - 1) / (15 * r**2)

    def stress(self, strain: Array) -> Array:
        r, m = self.ultimate_strain - self.hardening_strain, self.m
        u = np.clip(np.abs(strain) - self.hardening_strain, 0.0, r)
        gain = (m * u + 2) / (60 * u + 2) + u * (60 - m) / (2 * (30 * r + 1) ** 2)
        return gain * np.clip(self.es * strain, -self.fy, self.fy)


def park_paulay(
    fy: float, es: float, fsu: float, hardening_strain: float, ultimate_strain: float
) -> ParkPaulay:
    if not (fy / es * (1 - 1e-9) <= hardening_strain < ultimate_strain and fsu >= fy):
        raise InputError(_STEEL_ORDER)
    return ParkPaulay(fy, es, fsu, hardening_strain, ultimate_strain)


def concrete_law(
    name: str,
    fc: float,
    hoops: Confinement | None = None,
    effectiveness: float = USUAL_EFFECTIVENESS,
) -> KentPark | Mander:
    """One of CONCRETE_LAWS. For Mander, half of the hoops' volume works in each direction."""
    if name == KENT_PARK:
        return modified_kent_park(fc, hoops)
    return mander(fc, effectiveness * hoops.ratio * hoops.fyh / 2 if hoops else 0.0)
