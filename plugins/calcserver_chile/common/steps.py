"""Steps that read the same under every Chilean code."""

from collections.abc import Callable, Mapping
from typing import Any

from calcserver.base import Source, Text, note, units
from calcserver.design.calculation import Calculation, declaration_of
from calcserver.design.code import ShearScaling
from calcserver.design.drift import AXES, SUFFIXES
from calcserver_chile.common.shear import MAXIMUM, MINIMUM, Scaling

_DESIGN_SHEAR = Text("Corte basal de diseño", "Design base shear")
SITE = Text("Zona, suelo e importancia", "Zone, soil and importance")
SYSTEM = Text("Sistema estructural", "Structural system")
BUILDING = Text("Peso y límites del corte basal", "Weight and base shear limits")


_SITE_KEYS = {"A0": "a0", "Ar": "ar", "I": "importance"}
_SCALED = Text(
    "sismo en {axis}: controla el corte {limit}; esfuerzos × {force_factor:.3f}, "
    "desplazamientos × {displacement_factor:.3f}",
    "earthquake in {axis}: the {limit} shear governs; forces × {force_factor:.3f}, "
    "displacements × {displacement_factor:.3f}",
)


def state_site(
    calculation: Calculation, site: Callable[..., Any], sources: Mapping[str, Source] | None = None
) -> None:
    """Every result of a code's site function; `sources` has the table of each."""
    for field in declaration_of(site).results:
        key = _SITE_KEYS.get(field, f"soil_{field.lower()}")
        symbol = field.replace("prime", "'")
        calculation.call(key, symbol, site, field, source=(sources or {}).get(field))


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


def state_reduced_shear(calculation: Calculation, direction: int, elastic_shear: float) -> None:
    """After the direction's R*. The elastic spectrum is that of 5 % damping."""
    elastic, r_star = (f"{name}_{SUFFIXES[direction]}" for name in ("elastic_shear", "r_star"))
    label = Text("Corte basal con el espectro elástico", "Base shear under the elastic spectrum")
    calculation.state(elastic, "Qe", label, elastic_shear, units.FORCE)
    shear, formula = elastic_shear / calculation[r_star], f"{{{elastic}}}/{{{r_star}}}"
    if correction := calculation.get("damping_factor"):
        shear, formula = correction * shear, f"{{damping_factor}}*{formula}"
    state_modal_shear(calculation, direction, shear, formula)


def state_scaling(
    calculation: Calculation,
    direction: int,
    scaling: Callable[..., Scaling],
    source: Source | None = None,
    **cells: str | None,
) -> Scaling:
    """The factors on the direction's modal shear, and the design shear that they give."""
    names = ("modal_shear", "force_factor", "displacement_factor", "design_shear")
    shear, on_forces, on_displacements, design = (f"{name}_{SUFFIXES[direction]}" for name in names)
    cells |= {"base_shear": shear, "weight": "total_weight"}
    found = Scaling(
        *(
            calculation.call(key, symbol, scaling, field, label=None, source=source, **cells)
            for key, symbol, field in (
                (on_forces, "fQ", "force_factor"),
                (on_displacements, "fδ", "displacement_factor"),
            )
        )
    )
    if found.force_factor != 1:
        limit = MINIMUM if found.force_factor > 1 else MAXIMUM
        note(_SCALED.format(axis=AXES[direction], limit=limit, **found._asdict()))
    value, formula = calculation[shear] * found.force_factor, f"{{{shear}}}*{{{on_forces}}}"
    calculation.state(design, "Q", _DESIGN_SHEAR, value, units.FORCE, formula=formula)
    return found


def stated_scaling(calculation: Calculation, direction: int, source: Source) -> ShearScaling | None:
    """What `state_scaling` found; None in the static method, which does not scale."""
    names = ("modal_shear", "force_factor", "displacement_factor")
    shear, *factors = (calculation.get(f"{name}_{SUFFIXES[direction]}") for name in names)
    if shear is None:
        return None
    return ShearScaling(shear, calculation["q_min"], factors[0], factors[1], source)


def state_r1(
    calculation: Calculation, direction: int, effective_reduction: Callable[..., float]
) -> None:
    """Left out when the direction's R* is unknown."""
    r1, r_star, shear = (
        f"{name}_{SUFFIXES[direction]}" for name in ("r1", "r_star", "modal_shear")
    )
    if calculation.get(r_star) is not None:
        calculation.call(
            r1, "R1", effective_reduction, r_star=r_star, base_shear=shear, minimum_shear="q_min"
        )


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
