"""The steps and checks of COVENIN 1756, for a model of ours or another program's results alike.

An edition supplies its own numbers; the order of the work, and the checks, are shared.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from calcserver.base import Array, Check, Passage, Source, Text, Unconfirmed, note, units, warn
from calcserver.design.calculation import Calculation
from calcserver.design.code import Spectrum, Values
from calcserver.design.drift import AXES, SUFFIXES, DriftRule
from calcserver.design.parameters import STATIC
from calcserver_venezuela.common import regularity
from calcserver_venezuela.common.regularity import Finding, listed
from calcserver_venezuela.common.torsion import Torques, TorsionPlan

if TYPE_CHECKING:
    from calcserver.design.structure import Structure


MODAL_MASS = Unconfirmed(
    "COVENIN 1756:2001 9.6.2",
    Text(
        "los modos deben sumar el 90 % de la masa en cada dirección",
        "the modes must hold 90 % of the mass in each direction",
    ),
    "modal_mass",
)
_USUAL_MODAL_MASS = 0.90

SITE = Text("Sitio e importancia", "Site and importance")
METHOD_TITLE = Text("Método de análisis admitido", "Method of analysis allowed")
_PLACE = Text("Piso {storey}, {axis}", "Storey {storey}, {axis}")
_DISMISSED = Text(
    "el proyectista descarta irregularidades que el cálculo encontró: {classes}",
    "the engineer dismisses irregularities that the calculation found: {classes}",
)
_SCALED = Text(
    "sismo en {axis}: controla el cortante mínimo; fuerzas y desplazamientos × {factor:.3f}",
    "earthquake in {axis}: the least shear governs; forces and displacements × {factor:.3f}",
)
_CAPPED = Text(
    "sismo en {axis}: el período, {period:.3f} s, se limita a {cap:.3f} s",
    "earthquake in {axis}: the period, {period:.3f} s, is limited to {cap:.3f} s",
)


class Clauses(NamedTuple):
    weight: Source
    static: Source
    least_coefficient: Source
    static_torsion: Source
    modal: Source
    stability: Source
    drift: Source


class Outline(NamedTuple):
    """What is known of the building before any earthquake; `lacks` says why some is None."""

    storeys: Sequence[str]
    height: float | None
    weight: float | None
    measures: regularity.Measures
    pinned_bases: bool = False
    lacks: Text | None = None


class CoveninCalculation(Calculation, ABC):
    """A direction's steps have keys that end in x or y."""

    clauses: Clauses

    def __init__(self, values: Values, outline: Outline) -> None:
        super().__init__(values)
        self.outline, self.is_static = outline, values["method"] == STATIC
        self.findings: list[Finding] = regularity.assess(outline.measures)
        self.classes = self._classes()
        self.heading(SITE)
        self.state_site()
        self._state_building()
        self.state_system()

    def _classes(self) -> tuple[str, ...]:
        regularity.note_unmeasured(self.outline.measures)
        found, dismissed = regularity.classes_in(self.findings), set(self["waived"] or ())
        if found & dismissed:
            warn(_DISMISSED.format(classes=listed(found & dismissed)))
        return tuple(sorted((found - dismissed).union(self["irregularities"])))

    def _state_building(self) -> None:
        storeys, height, weight = self.outline[:3]
        self.heading(Text("Edificación", "Building"))
        self.state("storey_count", "N", Text("Número de niveles", "Number of levels"), len(storeys))
        if height is not None:
            label = Text("Altura sobre la base", "Height above the base")
            self.state("total_height", "hn", label, height, units.LENGTH)
        if weight is not None:
            label, source = Text("Peso sísmico", "Seismic weight"), self.clauses.weight
            self.state("total_weight", "W", label, weight, units.FORCE, source=source)
        label = Text("Irregularidades", "Irregularities")
        self.state("classes", "", label, listed(self.classes), source=regularity.SOURCE)
        # The sheet shows the text, which cell functions read back into this tuple.
        self._known["classes"] = self.classes

    def given(self, key: str, symbol: str, label: Text, parameter: str) -> Any:
        """A step that repeats a parameter which replaces the code's own value."""
        label += Text(", dado por el proyectista", ", given by the engineer")
        return self.state(key, symbol, label, self[parameter], formula=f"{{{parameter}}}")

    def of(self, key: str, direction: int) -> Any:
        return self.get(f"{key}_{SUFFIXES[direction]}")

    def state_in(
        self,
        direction: int,
        key: str,
        symbol: str,
        label: Text,
        value: float,
        dimension: units.Dimension = units.NONE,
        formula: str = "",
        source: Source | None = None,
    ) -> float:
        """A step of one direction. In its formula, `_*` stands for that direction's suffix."""
        suffix = f"_{SUFFIXES[direction]}"
        formula = formula.replace("_*", suffix)
        return self.state(
            key + suffix, symbol, label, value, dimension, formula=formula, source=source
        )

    def call_in(
        self,
        direction: int,
        key: str,
        symbol: str,
        body: Callable[..., Any],
        field: str = "",
        **cells: str,
    ) -> Any:
        """A cell function's result in one direction, on that direction's usual arguments."""
        suffix = f"_{SUFFIXES[direction]}"
        usual = {"weight": "total_weight", "storeys": "storey_count", "height": "total_height"}
        named = usual | {"r": "r_used_*"} | self.arguments(direction) | cells
        keys = {name: cell.replace("_*", suffix) for name, cell in named.items()}
        return self.call(key + suffix, symbol, body, field, label=None, source=None, **keys)

    def open_direction(self, direction: int) -> None:
        self.heading(Text("Sismo en ", "Earthquake in ") + AXES[direction])
        self.state_direction(direction)

    def state_mode(self, direction: int, period: float) -> None:
        label = Text("Período del modo con más masa", "Period of the mode with most mass")
        self.state_in(direction, "period", "T", label, period, units.PERIOD)

    def state_rayleigh(self, direction: int, period: float) -> None:
        label = Text("Período de Rayleigh del modelo", "Rayleigh's period of the model")
        self.state_in(direction, "period", "TR", label, period, units.PERIOD)

    def static_period(self, direction: int) -> float:
        """The step `static_period`, after `period` and `longest_period`."""
        period, cap = self.of("period", direction), self.of("longest_period", direction)
        if period > cap:
            note(_CAPPED.format(axis=AXES[direction], period=period, cap=cap))
        label = Text("Período para el cortante estático", "Period for the static shear")
        formula = "MIN({period_*},{longest_period_*})"
        return self.state_in(
            direction, "static_period", "T", label, min(period, cap), units.PERIOD, formula
        )

    def shear_at(self, direction: int, period: str) -> float:
        """The steps up to `static_shear`, at the period of that key."""
        for key, symbol, field in (
            ("ordinate", "Ad", "Ad"),
            ("mu", "μ", "mu"),
            ("minimum_shear", "V0,min", "V0min"),
            ("static_shear", "V0", "V0"),
        ):
            self.call_in(direction, key, symbol, self.base_shear_function, field, period=period)
        return self.of("static_shear", direction)

    def static_shear(self, direction: int) -> float:
        self.static_period(direction)
        shear = self.shear_at(direction, "static_period_*")
        function = self.base_shear_function
        self.call_in(direction, "top_force", "Ft", function, "Ft", period="static_period_*")
        return shear

    def scale(self, direction: int, shear: float, least: str) -> float:
        """The factor that takes an analysis' base shear up to the step `least`."""
        label = Text("Cortante basal del análisis", "Base shear of the analysis")
        self.state_in(direction, "analysed_shear", "V", label, shear, units.FORCE)
        factor = max(1.0, self.of(least, direction) / shear)
        if factor > 1:
            note(_SCALED.format(axis=AXES[direction], factor=factor))
        formula = f"MAX(1,{{{least}_*}}/{{analysed_shear_*}})"
        label = Text("Factor de escala", "Scale factor")
        self.state_in(direction, "scale", "f", label, factor, formula=formula)
        label = Text("Cortante basal de diseño", "Design base shear")
        formula = "{scale_*}*{analysed_shear_*}"
        self.state_in(direction, "design_shear", "f·V", label, factor * shear, units.FORCE, formula)
        return factor

    def roof_displacement(self, direction: int, elastic: float) -> float:
        label = Text("Mayor desplazamiento elástico del tope", "Greatest elastic move of the top")
        self.state_in(direction, "elastic_roof", "Δe", label, elastic, units.SIZE)
        label = Text("Desplazamiento total del tope", "Total displacement of the top")
        total = elastic * self.of("drift_factor", direction)
        formula = "{drift_factor_*}*{elastic_roof_*}"
        return self.state_in(direction, "roof", "Δ", label, total, units.SIZE, formula)

    def modal_mass(self) -> float:
        if self["modal_mass"] is None:
            MODAL_MASS.flag()
        return self["modal_mass"] or _USUAL_MODAL_MASS

    def drift_rule(self, elastic_ratios: Array) -> DriftRule:
        return DriftRule(
            "drift",
            Text("Deriva en el punto más alejado", "Drift at the farthest point"),
            self.clauses.drift,
            elastic_ratios,
            (self["drift_limit"], self["drift_limit"]),
            (self["drift_factor_x"], self["drift_factor_y"]),
            factor_formulas=("{drift_factor_x}", "{drift_factor_y}"),
            limit_formulas=("{drift_limit}", "{drift_limit}"),
        )

    def stability_check(self, direction: int, theta: Array, lacks: Text | None = None) -> Check:
        """`theta` is NaN where unknown, and `lacks` then says why."""
        axis, limit = AXES[direction], self.of("theta_max", direction)
        check_id, title = f"stability_{axis.lower()}", Text("Estabilidad P-Δ", "P-Δ stability")
        if np.isnan(theta).all():
            return Check(
                check_id, title, self.clauses.stability, limit=limit, place=axis, reason=lacks
            )
        worst = int(np.nanargmax(theta))
        reason = None
        if limit is None:
            reason = Text("falta el parámetro «θ máximo»", 'the parameter "Greatest θ" is missing')
        elif np.isnan(theta).any() and theta[worst] <= limit:
            reason = lacks
        return Check(
            check_id,
            title,
            self.clauses.stability,
            float(theta[worst]),
            limit,
            place=_PLACE.format(storey=self.outline.storeys[worst], axis=axis),
            expression="θ = δe·ΣW / (V·h) ≤ θmax",
            reason=reason,
            limit_formula="" if limit is None else f"{{theta_max_{axis.lower()}}}",
        )

    @property
    @abstractmethod
    def base_shear_function(self) -> Callable[..., Any]:
        """The edition's cell function that gives a BaseShear from the total weight."""

    @abstractmethod
    def arguments(self, direction: int) -> dict[str, str]:
        """The key that holds each usual argument of the edition's cell functions."""

    @abstractmethod
    def state_site(self) -> None: ...

    @abstractmethod
    def state_system(self) -> None:
        """Must state `drift_limit`, `vertical_share` and `accidental`."""

    @abstractmethod
    def state_direction(self, direction: int) -> None:
        """Must state `r_used` and `drift_factor`; `longest_period` and `theta_max` if known."""

    @abstractmethod
    def spectrum(self, direction: int) -> Spectrum: ...

    @abstractmethod
    def least_modal_shear(self, direction: int) -> float | None:
        """States `least_shear`; None if it needs a period that is unknown."""

    @abstractmethod
    def torques(self, shears: Array, plan: TorsionPlan) -> Torques:
        """Of the static method."""

    @abstractmethod
    def torsion_formula(self, field: str) -> str:
        """Of a field of Torques, in a row of `level_tables.torsion_table`."""

    @abstractmethod
    def method_checks(self, periods: Array | None, lacks: Text | None = None) -> list[Check]:
        """`periods` are those of the modes used; `lacks` says why they are None."""

    def action_factors(self) -> Array:
        """The factor on the seismic member forces of each storey."""
        return np.ones(len(self.outline.storeys))

    def separation_checks(self, direction: int, lacks: Text | None = None) -> list[Check]:
        """After `roof_displacement`, unless `lacks` says why that is unknown."""
        return []

    def examine(self, structure: "Structure") -> list[Passage]:
        """Whatever more the edition has to say of a model of ours."""
        return []
