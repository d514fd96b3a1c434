"""Live loads, load factors and their combinations, in the form all editions share."""

from collections.abc import Mapping
from typing import NamedTuple

from calcserver.base import Text, Value, units
from calcserver.design.combinations import Combined, combine_effects

CROSS_SHARE = 0.3
SEISMIC_LOAD_FACTOR = 1.1
FAVOURABLE_LOAD_FACTOR = 0.9
LIVE_LOADS: Mapping[str, Value] = {
    "live": Value(Text("Carga viva máxima", "Maximum live load"), units.AREA_LOAD),
    "seismic_live": Value(
        Text("Carga viva instantánea", "Instantaneous live load"), units.AREA_LOAD
    ),
}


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


def live_loads(maximum: float, instantaneous: float) -> dict[str, float]:
    """From a code's table, which is in kgf/m²."""
    return {"live": maximum * units.KGF_M2, "seismic_live": instantaneous * units.KGF_M2}
