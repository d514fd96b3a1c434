"""Static forces, torsion, minimum shear and load combinations, in the form all editions share."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from calcserver.base import Array, Check, Source, Step, Text, Value, same_length, units, warn
from calcserver.design.combinations import Combined, combine_effects
from calcserver_mexico.common.spectra import Site, decay

# A force along X moved towards +Y turns the floor clockwise; one along Y, the other way.
TURN = (-1.0, 1.0)
CROSS_SHARE = 0.3
SEISMIC_LOAD_FACTOR = 1.1
FAVOURABLE_LOAD_FACTOR = 0.9
STATIC_AMPLIFICATION = 1.5
SECOND_ORDER_SHARE = 0.08
DAMAGE_LIMITS = {False: 0.002, True: 0.004}  # by whether brittle elements are detached
_STATIC_HEIGHTS = {
    (True, True): 40.0,
    (True, False): 30.0,
    (False, True): 30.0,
    (False, False): 20.0,
}

FORCES: Mapping[str, Value] = {
    "F": Value(Text("Fuerza en cada nivel", "Force at each level"), units.FORCE, many=True),
    "V": Value(Text("Cortante de entrepiso", "Storey shear"), units.FORCE, many=True),
    "M": Value(Text("Momento de volteo", "Overturning moment"), units.MOMENT, many=True),
}
SCALING: Mapping[str, Value] = {
    "a_min": Value(Text("Cortante mínimo entre peso", "Minimum shear over weight")),
    "V_min": Value(Text("Cortante basal mínimo", "Minimum base shear"), units.FORCE),
    "force_factor": Value(Text("Factor para las fuerzas", "Factor on forces")),
    "displacement_factor": Value(Text("Factor para desplazamientos", "Factor on displacements")),
}
ALLOWED: Mapping[str, Value] = {
    "allowed": Value(Text("¿Se permite?", "Is it allowed?")),
    "reason": Value(Text("Motivo", "Reason")),
}
LIVE_LOADS: Mapping[str, Value] = {
    "live": Value(Text("Carga viva máxima", "Maximum live load"), units.AREA_LOAD),
    "seismic_live": Value(
        Text("Carga viva instantánea", "Instantaneous live load"), units.AREA_LOAD
    ),
}

STATIC_METHOD = Text("Altura para el método estático", "Height for the static method")
SECOND_ORDER = Text("Efectos de segundo orden despreciables", "Second-order effects negligible")


class StaticLaw(NamedTuple):
    """The shares of the base shear that go with W·h and W·h², and the least ordinate."""

    least: float = 0.0
    linear: float = 1.0
    quadratic: float = 0.0

    def coefficient(self, ordinate: float) -> float:
        """The base shear over the weight."""
        return max(ordinate, self.least) * (self.linear + self.quadratic)

    def forces(self, ordinate: float, weights: Array, heights: Array) -> Array:
        same_length(weights=weights, heights=heights)
        first, second = weights * heights, weights * heights**2
        shape = self.linear * first / first.sum() + self.quadratic * second / second.sum()
        return max(ordinate, self.least) * weights.sum() * shape


def long_period_law(least: float, linear: float) -> StaticLaw:
    """Beyond Tb, what leaves the linear part comes back, times 1.5, as a quadratic one."""
    if linear > 1:
        warn(
            Text(
                "con k > 1 y T > Tb las fuerzas estáticas decrecen arriba; use el análisis modal",
                "with k > 1 and T > Tb the upper static forces fall; use modal analysis",
            )
        )
    return StaticLaw(least, linear, 1.5 * (1 - linear))


def decaying_law(site: Site, period: float, ordinate: float, beta: float = 1.0) -> StaticLaw:
    """Of a spectrum that decays with p; beyond Tb the design `ordinate` rests on a ≥ a0."""
    if period <= site.Tb:
        return StaticLaw()
    least = ordinate * site.a0 / float(site.ordinates(period, beta))
    return long_period_law(least, float(decay(period, site.Tb, site.k)))


def design_eccentricities(static: Array, accidental: Array) -> tuple[Array, Array]:
    """1.5·es + ea and es − ea, with ea in the sense of es."""
    along = np.where(static < 0, -accidental, accidental)
    return STATIC_AMPLIFICATION * static + along, static - along


def shear_scale(base_shear: float, least: float) -> float:
    return max(1.0, least / base_shear)


def scaling(
    base_shear: float, weight: float, coefficient: float, *, displacements: bool
) -> dict[str, float]:
    scale = shear_scale(base_shear, coefficient * weight)
    return {
        "a_min": coefficient,
        "V_min": coefficient * weight,
        "force_factor": scale,
        "displacement_factor": scale if displacements else 1.0,
    }


def static_method_check(height: float, limit: float, source: Source, case: Text) -> Check:
    """`case` says which limit applies; a limit of 0 bars the method."""
    return Check(
        "static_method", STATIC_METHOD, source, height, limit, units.LENGTH, case, "H ≤ Hmax"
    )


def method_allowed(check: Check) -> dict[str, bool | Text]:
    limit = Text("{case}: hasta {limit:g} m", "{case}: up to {limit:g} m")
    barred = Text("{case}: no se permite", "{case}: not allowed")
    reason = (limit if check.limit else barred).format(case=check.place, limit=check.limit)
    return {"allowed": check.verdict == "pass", "reason": reason}


def second_order_check(
    drift: float, shear: float, weight_above: float, source: Source, share: float | None = None
) -> Check:
    share = share or SECOND_ORDER_SHARE
    return Check(
        "second_order",
        SECOND_ORDER,
        source,
        drift,
        share * shear / weight_above,
        units.FRACTION,
        expression=f"γ ≤ {share:g}·V/W",
        steps=[
            Step("", Text("Cortante de entrepiso", "Storey shear"), shear, units.FORCE, symbol="V"),
            Step(
                "", Text("Peso que soporta", "Weight above"), weight_above, units.FORCE, symbol="W"
            ),
        ],
    )


def static_height_limit(regular: bool, on_firm_ground: bool) -> float:
    """In m."""
    return _STATIC_HEIGHTS[regular, on_firm_ground]


class LoadFactors(NamedTuple):
    """`dead` and `live` are for gravity alone; `favourable` for dead load against an earthquake."""

    dead: float
    live: float
    favourable: float = FAVOURABLE_LOAD_FACTOR

    def unless_given(
        self, dead: float | None, live: float | None, favourable: float | None
    ) -> "LoadFactors":
        return LoadFactors(dead or self.dead, live or self.live, favourable or self.favourable)

    def terms(self) -> list[dict[str, float]]:
        """Factors on D, L (maximum), Ls (instantaneous), Ex and Ey for every combination."""
        full, cross = SEISMIC_LOAD_FACTOR, SEISMIC_LOAD_FACTOR * CROSS_SHARE
        seismic = [
            gravity | {"Ex": along_x, "Ey": along_y}
            for gravity in ({"D": full, "Ls": full}, {"D": self.favourable})
            for along_x, along_y in ((full, cross), (cross, full))
        ]
        return [{"D": self.dead, "L": self.live}, *seismic]

    def combine(self, effects: Mapping[str, float]) -> Combined:
        return combine_effects(self.terms(), effects, ("Ex", "Ey"))


def current_load_factors(group: str) -> LoadFactors:
    """Those of NTC-Criterios since 2017."""
    return LoadFactors(1.5, 1.7) if group.startswith("A") else LoadFactors(1.3, 1.5)


def setback(displacement: float, height: float, base_rotation: float) -> float:
    """The distance to the property line; never under 50 mm."""
    return max(50 * units.MM, displacement + base_rotation * height)


def live_loads(maximum: float, instantaneous: float) -> dict[str, float]:
    """From a code's table, which is in kgf/m²."""
    return {"live": maximum * units.KGF_M2, "seismic_live": instantaneous * units.KGF_M2}
