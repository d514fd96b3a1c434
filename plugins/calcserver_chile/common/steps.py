"""Steps that read the same under every Chilean code."""

from calcserver.base import Source, Text, units
from calcserver.design.calculation import Calculation
from calcserver.design.drift import AXES

SUFFIXES = ("x", "y")

_DESIGN_SHEAR = Text("Corte basal de diseño", "Design base shear")
SITE = Text("Zona, suelo e importancia", "Zone, soil and importance")
SYSTEM = Text("Sistema estructural", "Structural system")
BUILDING = Text("Peso y límites del corte basal", "Weight and base shear limits")


def state_weight(calculation: Calculation, weight: float, source: Source | None = None) -> None:
    label = Text("Peso sísmico sobre la base", "Seismic weight above the base")
    calculation.state("total_weight", "P", label, weight, units.FORCE, source=source)


def state_height(calculation: Calculation, height: float) -> None:
    label = Text("Altura total sobre la base", "Total height above the base")
    calculation.state("total_height", "H", label, height, units.LENGTH)


def open_direction(calculation: Calculation, direction: int, period: float | None) -> None:
    calculation.heading(Text("Sismo en ", "Earthquake in ") + AXES[direction])
    if period is not None:
        label = Text(
            "Período del modo con mayor masa traslacional",
            "Period of the mode with most translational mass",
        )
        calculation.state(f"period_{SUFFIXES[direction]}", "T*", label, period, units.PERIOD)


def state_modal_shear(
    calculation: Calculation, direction: int, shear: float, formula: str = ""
) -> None:
    label = Text("Corte basal con el espectro reducido", "Base shear under the reduced spectrum")
    key = f"modal_shear_{SUFFIXES[direction]}"
    calculation.state(key, "Q0", label, shear, units.FORCE, formula=formula)


def state_scaled_shear(calculation: Calculation, direction: int) -> None:
    """After the steps `modal_shear_` and `force_factor_` of that direction."""
    shear, factor, key = (
        f"{name}_{SUFFIXES[direction]}" for name in ("modal_shear", "force_factor", "design_shear")
    )
    value = calculation[shear] * calculation[factor]
    formula = f"{{{shear}}}*{{{factor}}}"
    calculation.state(key, "Q", _DESIGN_SHEAR, value, units.FORCE, formula=formula)


def state_static_shear(calculation: Calculation, direction: int, source: Source) -> float:
    """After the steps `importance`, `total_weight` and `c_` of that direction."""
    suffix = SUFFIXES[direction]
    value: float = (
        calculation[f"c_{suffix}"] * calculation["importance"] * calculation["total_weight"]
    )
    return calculation.state(
        f"design_shear_{suffix}",
        "Q0 = C·I·P",
        _DESIGN_SHEAR,
        value,
        units.FORCE,
        formula=f"{{c_{suffix}}}*{{importance}}*{{total_weight}}",
        source=source,
    )
