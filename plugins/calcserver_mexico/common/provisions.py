"""What each Mexican code decides, for the one procedure that analyses and checks a building."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from calcserver.base import (
    Array,
    Check,
    Live,
    Passage,
    Source,
    Text,
    units,
    warn,
)
from calcserver.design.calculation import Trail, ordinate_at, parameter
from calcserver.design.code import Spectrum, Values
from calcserver.design.drift import AXES
from calcserver.design.parameters import MODAL, USUAL_DAMPING
from calcserver.design.response import Response
from calcserver.formats.site_spectrum import TabulatedSpectrum
from calcserver_mexico.common import forces, limits, spectra
from calcserver_mexico.common.forces import StaticLaw
from calcserver_mexico.common.loads import LoadFactors
from calcserver_mexico.common.regularity import (
    Condition,
    Finding,
    Measures,
    Regularity,
)

if TYPE_CHECKING:
    from calcserver.design.structure import Structure

AMPLIFICATION = Text("Amplificación de la distorsión", "Drift amplification")
SITE_SPECTRUM = "site_spectrum"

_TABLE_TOLERANCE = 0.95
_FROM_TABLE = Text(
    "; ordenadas elásticas de la tabla «{name}»", '; elastic ordinates from the table "{name}"'
)
_REDUCED_TABLE = Text(
    "tabla «{name}», ya reducida; no se le aplica ningún factor",
    'the table "{name}", already reduced; no factor is applied to it',
)
_TABLE_AS_GIVEN = Text(
    "El espectro «{name}» se usa tal cual: ya debe incluir importancia, Q', R e irregularidad, "
    "con los mismos valores que aquí amplifican las distorsiones.",
    'The spectrum "{name}" is used as it is: it must already hold importance, Q\', R and '
    "irregularity, with the same values that amplify the drifts here.",
)
_TABLE_BELOW = Text(
    "En T = {period:.3g} s el espectro tabulado es solo {share:.0%} del que dan los parámetros; "
    "revise su unidad y las reducciones que contiene.",
    "At T = {period:.3g} s the tabulated spectrum is only {share:.0%} of the one that the "
    "parameters give; check its unit and the reductions that it holds.",
)


class Facts(NamedTuple):
    """What is known before the design analysis; arrays run from the bottom.

    `mass_ratios` is (modes, 2 or 3), and `participation` its signed counterpart.
    """

    measures: Measures
    regularity: Regularity
    periods: tuple[float, float]
    heights: Array | None = None
    mass_ratios: Array | None = None
    participation: Array | None = None
    last_period: float | None = None  # of the modes used


class DriftLimit(NamedTuple):
    """The `ultimate` one also sets second-order effects and the distance to the property line."""

    id: str
    title: Text
    source: Source
    expression: str
    factor: Live
    limit: Live
    ultimate: bool = False
    informative: bool = False
    ground_storey_only: bool = False


class Action(NamedTuple):
    """One earthquake along one direction. `unreduced` is its spectrum with Q' = 1."""

    trail: Trail
    period: Live
    spectrum: Spectrum
    ordinate: Live
    drift_limits: Sequence[DriftLimit]
    static_law: StaticLaw | None = None
    minimum_shear: Live | None = None
    unreduced: Spectrum | None = None
    q_prime: Live = Live("", 1.0)


class Earthquake(NamedTuple):
    """`key` tells its load cases from another's. Members are sized only if it is for `strength`."""

    key: str
    actions: Sequence[Action]
    strength: bool = True


class Provisions(ABC):
    """One code, with one building's parameters."""

    conditions: Sequence[Condition]
    damping = USUAL_DAMPING
    minimum_scales_displacements = False
    second_order_shear_factor = 1.0

    def __init__(self, values: Values) -> None:
        self.values = values
        self.table: TabulatedSpectrum | None = values.get(SITE_SPECTRUM)

    @property
    def modal(self) -> bool:
        return bool(self.values["method"] == MODAL)

    @abstractmethod
    def source(self, topic: str) -> Source:
        """The clause on a topic, such as "regularity" or "minimum_shear"."""

    @abstractmethod
    def hazard(self, periods: Array) -> Array:
        """The parametric ordinates, without importance, that an elastic table stands in for."""

    @abstractmethod
    def elastic(self, damping: float) -> Spectrum:
        """With importance."""

    @abstractmethod
    def classify(self, findings: dict[str, Finding], storeys: int) -> Regularity: ...

    @abstractmethod
    def earthquakes(self, facts: Facts) -> list[Earthquake]:
        """The first is the design earthquake of an ordinary analysis."""

    @abstractmethod
    def accidental_eccentricities(self, widths: Array) -> Array: ...

    def static_eccentricities(self, static: Array, widths: Array, shears: Array) -> list[Array]:
        """The storey eccentricities for which the static method designs."""
        return list(forces.design_eccentricities(static, self.accidental_eccentricities(widths)))

    @abstractmethod
    def modal_mass(self) -> float:
        """The share of the mass that the modes must hold."""

    @abstractmethod
    def static_check(self, height: float, regularity: Regularity) -> Check: ...

    @abstractmethod
    def second_order_source(self) -> Source: ...

    @abstractmethod
    def load_factors(self) -> LoadFactors: ...

    def setback(self, displacement: float, height: float) -> float | None:
        """None where the code's rule is not available."""
        return None

    def further_checks(self, facts: Facts, structure: "Structure | None") -> list[Check]:
        """`structure` is None in a review of another program's tables."""
        return []

    def further_details(
        self, facts: Facts, earthquakes: Sequence[Earthquake], structure: "Structure | None"
    ) -> list[Passage]:
        """`earthquakes` are those that size the members."""
        return []

    def member_forces(self, structure: "Structure", direction: int, response: Response) -> Array:
        """The seismic forces that the bars are designed for, before `member_factors`."""
        return response.member_forces

    def member_factors(self, structure: "Structure") -> tuple[Array, list[Passage]]:
        """A factor on each bar's seismic forces, and the account of it."""
        return np.ones(len(structure.model.members)), []

    def directed(self, key: str, direction: int) -> str:
        """The parameter that holds along a direction: `key`, unless its twin for Y is filled."""
        return f"{key}_y" if direction and self.values[f"{key}_y"] is not None else key

    def require_tabulated(self, periods: Array | float) -> None:
        """A table's spectrum has gaps outside its periods: a chart may meet them, no analysis."""
        if self.table is not None:
            self.table.at(periods)

    def on_site(self, spectrum: Spectrum) -> Spectrum:
        """With the same factors, but on the elastic table if there is one."""
        table = self.table
        if table is None or table.reduced:
            return spectrum
        return Spectrum(
            lambda periods: (
                spectrum.ordinates(periods) * table.within(periods) / self.hazard(periods)
            ),
            spectrum.reductions + _FROM_TABLE.format(name=table.name),
        )

    def for_strength(self, spectrum: Spectrum, period: Live) -> Spectrum:
        """The design spectrum, once any table is considered. A reduced one is taken as it is."""
        table = self.table
        if table is None:
            return spectrum
        used = self.on_site(spectrum)
        if table.reduced:
            warn(_TABLE_AS_GIVEN.format(name=table.name))
            used = Spectrum(table.within, _REDUCED_TABLE.format(name=table.name))
        share = ordinate_at(used, period).value / ordinate_at(spectrum, period).value
        if share < _TABLE_TOLERANCE:
            warn(_TABLE_BELOW.format(period=period.value, share=share))
        return used

    def begin(self, title: Text, key: str, facts: Facts, direction: int) -> tuple[Trail, Live]:
        """The steps of one action, and their first: the period."""
        self.require_tabulated(facts.periods[direction])
        axis = AXES[direction]
        heading = title + Text(", dirección ", ", direction ") + axis
        trail = Trail(heading, "_".join(filter(None, (key, axis))).lower())
        label = (
            Text("Período del modo con más masa", "Period of the mode with most mass")
            if self.modal
            else Text("Período fundamental", "Fundamental period")
        )
        return trail, trail.add("period", "T", label, facts.periods[direction], None, units.PERIOD)

    def irregularity_step(self, trail: Trail, facts: Facts, symbol: str, factor: float) -> Live:
        label = Text("Factor por irregularidad ({grade})", "Irregularity factor ({grade})")
        label = label.format(grade=facts.regularity.grade)
        return trail.add("irregularity", symbol, label, factor, self.source("regularity"))

    def ordinate_step(self, trail: Trail, design: Spectrum, period: Live) -> Live:
        ordinate, source = ordinate_at(design, period), self.source("reduction")
        return trail.add("ordinate", "a'", spectra.REDUCED.help, ordinate, source, units.ORDINATE)

    def minimum_step(self, trail: Trail, by_code: Callable[[], Live]) -> Live:
        """The engineer's own minimum shear over weight or, without one, the code's."""
        own = parameter(self.values, "a_min")
        label, least = forces.SCALING["a_min"].help, by_code() if own.value is None else own
        return trail.add("least", "amin", label, least, self.source("minimum_shear"))

    def own_load_factors(self) -> list[float | None]:
        return [self.values.get(f"{load}_factor") for load in LoadFactors._fields]

    def damage_limit(self, trail: Trail, factor: Live | None, source: Source) -> DriftLimit:
        """`factor` is None where the analysis ran the service earthquake itself."""
        own = self.values.get("service_limit")
        limit = trail.add(
            "damage_limit",
            "γ",
            Text("Distorsión límite de servicio", "Service drift limit"),
            parameter(self.values, "service_limit")
            if own
            else limits.DAMAGE_LIMITS[self.values["detached"]],
            source,
        )
        title = Text("Distorsión: limitación de daños", "Drift: damage limitation")
        expression = "k·Δ/h ≤ γ" if factor else "Δ/h ≤ γ"
        return DriftLimit("drift_damage", title, source, expression, factor or Live("", 1.0), limit)
