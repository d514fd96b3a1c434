"""The course of an analysis under NCh2369; each edition fills in its own rules."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from types import MappingProxyType

from calcserver.base import (
    UNCONFIRMED,
    Array,
    Check,
    Choice,
    Field,
    InputError,
    Label,
    Source,
    Text,
    Unconfirmed,
    units,
)
from calcserver.design.calculation import Calculation
from calcserver.design.code import Combination, Design, Direction, SeismicCode, Spectrum, Values
from calcserver.design.drift import SUFFIXES, DriftRule
from calcserver.design.observed import Observed, Review
from calcserver.design.parameters import STATIC
from calcserver.design.response import Response
from calcserver.design.reviewing import Outcome, modal_mass, or_unknown, with_factors
from calcserver.design.structure import Structure
from calcserver_chile.common import earthquakes, level_tables, reviewing, steps
from calcserver_chile.common.arguments import MOMENTS, NO_TORSION, SHIFT
from calcserver_chile.common.earthquakes import Earthquake
from calcserver_chile.common.shear import Scaling
from calcserver_chile.nch433.tables import MODAL_MASS
from calcserver_chile.nch2369.functions import shared
from calcserver_chile.nch3171.combinations import EARTHQUAKES

TORSION = Unconfirmed(
    "NCh2369",
    Text(
        "la torsión accidental se toma de NCh433 6.3.4",
        "accidental torsion is taken from NCh433 6.3.4",
    ),
    "torsion",
)
_TORSION_SOURCE = Source("NCh433 6.3.4 b)", UNCONFIRMED)
_METHOD = Text("{method}; torsión: {torsion}", "{method}; torsion: {torsion}")
_MODAL = Text("Modal espectral, CQC", "Modal spectral, CQC")
_ROOF = Text(
    "Desplazamiento sísmico del techo, en su centro de masas",
    "Seismic displacement of the roof, at its centre of mass",
)
_STATIC = Text("Estático", "Static")

BUILDING_PARAMETERS = [
    Field("damping", Text("Amortiguamiento", "Damping"), shared.DAMPING),
    Field(
        "construction",
        Text("Tipo de construcción", "Construction"),
        shared.CONSTRUCTION,
        shared.GENERAL,
    ),
    Field(
        "torsion",
        Text("Torsión accidental", "Accidental torsion"),
        Choice(
            Text("Como en NCh433 6.3.4, o ninguna", "As in NCh433 6.3.4, or none"),
            (MOMENTS, SHIFT, NO_TORSION),
        ),
        MOMENTS,
    ),
]


def admitted_damping(damping: float) -> float:
    try:
        return shared.DAMPING.read(damping)
    except InputError as error:
        raise error.at("NCh2369, ξ") from None


class Nch2369(SeismicCode):
    member_rules = MappingProxyType({"concrete": "NCh430-DS60"})
    modal_mass_source: Source
    minimum_shear_source: Source
    drift_source: Source
    drift_expression: str

    @abstractmethod
    def _site(self, calculation: Calculation) -> None:
        """The steps of the site, `importance` among them."""

    @abstractmethod
    def _limits(self, calculation: Calculation) -> None:
        """The step `q_min`, and any other that rests on the weight."""

    @abstractmethod
    def _spectrum(self, calculation: Calculation, direction: int) -> Spectrum:
        """The design spectrum, with its steps at the direction's period."""

    @abstractmethod
    def _scaling(self, calculation: Calculation, base_shear: float) -> Scaling: ...

    @abstractmethod
    def _scale(self, calculation: Calculation, direction: int) -> Scaling:
        """`_scaling` of the direction's modal shear, as steps."""

    @abstractmethod
    def _amplification(self, calculation: Calculation, direction: int) -> float:
        """From design displacements to those that the code limits."""

    @abstractmethod
    def _drifts(
        self, calculation: Calculation, structure: Structure, amplified: Sequence[Response]
    ) -> Array:
        """(n, 2) at the worst point, from the amplified response of each direction."""

    @abstractmethod
    def _combinations(self, calculation: Calculation) -> list[Combination]: ...

    @abstractmethod
    def _reviewed(self, calculation: Calculation, observed: Observed, direction: int) -> Outcome:
        """The factors and checks of one direction of another program's analysis."""

    def live_share(self, values: Values, use: Label) -> float | None:
        return earthquakes.live_share(use)

    def _opened(self, values: Values, weight: float | None) -> Calculation:
        calculation = Calculation(values, ("zone", "soil", "category", "r", "damping"))
        calculation.heading(steps.SITE)
        self._site(calculation)
        calculation.call("damping_factor", "(0.05/ξ)^0.4", shared.damping_factor)
        calculation.heading(steps.BUILDING)
        if weight is not None:
            steps.state_weight(calculation, weight)
            self._limits(calculation)
        return calculation

    def _drift_rule(self, values: Values, ratios: Array) -> DriftRule:
        limit = shared.DRIFT_LIMITS[values["construction"]]
        expression = f"{self.drift_expression} ≤ {limit:g}"
        return DriftRule(
            "drift",
            shared.DRIFT_TITLE,
            self.drift_source,
            ratios,
            (limit, limit),
            expression=expression,
        )

    def _analysed(
        self, calculation: Calculation, structure: Structure, direction: int, spectrum: Spectrum
    ) -> tuple[Response, Scaling]:
        """The response without accidental torsion, and the factors that it is yet to take."""
        response = structure.spectral(direction, spectrum.ordinates, calculation["damping"])
        steps.state_modal_shear(calculation, direction, float(response.shears[0, direction]))
        return response, self._scale(calculation, direction)

    def _method_checks(self, values: Values, observed: Observed) -> list[Check]:
        return modal_mass(observed, values.get("modal_mass") or MODAL_MASS, self.modal_mass_source)

    def _earthquake(
        self, calculation: Calculation, structure: Structure, direction: int, spectrum: Spectrum
    ) -> Earthquake:
        response, scaling = self._analysed(calculation, structure, direction, spectrum)
        if calculation["torsion"] == NO_TORSION:
            return earthquakes.without_torsion(direction, response, scaling)
        TORSION.flag()
        if calculation["torsion"] == MOMENTS:
            return earthquakes.with_moments(structure, direction, response, scaling)
        scaling_of = partial(self._scaling, calculation)
        return earthquakes.with_shifted_masses(
            structure, direction, spectrum.ordinates, scaling_of, calculation["damping"]
        )

    def design(self, values: Values, structure: Structure) -> Design:
        calculation, levels = self._opened(values, structure.weight), structure.levels
        steps.state_height(calculation, float(levels.heights[-1]))
        quakes, directions, amplified = [], [], []
        for direction in range(2):
            period = structure.dominant_period(direction)
            steps.open_direction(calculation, direction, period)
            spectrum = self._spectrum(calculation, direction)
            quake = self._earthquake(calculation, structure, direction, spectrum)
            moved = quake.response.scaled(1.0, self._amplification(calculation, direction))
            roof = calculation.state(
                f"roof_{SUFFIXES[direction]}",
                "δu",
                _ROOF,
                float(moved.displacements[-1, direction]),
                units.SIZE,
                source=self.drift_source,
            )
            scaling = steps.stated_scaling(calculation, direction, self.minimum_shear_source)
            directions.append(
                Direction(period, spectrum, quake.base_shear, quake.response, roof, scaling)
            )
            quakes.append(quake)
            amplified.append(moved)
        ratios = self._drifts(calculation, structure, amplified) / levels.storey_heights[:, None]
        as_observed = Observed(
            levels.names, False, levels.storey_heights, mass_ratios=structure.modes.mass_ratios
        )
        is_static = values.get("method") == STATIC
        return Design(
            structure,
            _METHOD.format(method=_STATIC if is_static else _MODAL, torsion=values["torsion"]),
            (directions[0], directions[1]),
            {name: one.response for name, one in zip(EARTHQUAKES, directions, strict=True)},
            self._combinations(calculation),
            [self._drift_rule(values, ratios)],
            self._method_checks(values, as_observed),
            calculation.steps,
            level_tables.of_earthquakes(levels, quakes, _TORSION_SOURCE, is_static=is_static),
        )

    def review(self, values: Values, observed: Observed) -> Review:
        calculation, outcomes = self._opened(values, observed.weight), []
        for direction in range(2):
            steps.open_direction(calculation, direction, observed.dominant_period(direction))
            outcomes.append(self._reviewed(calculation, observed, direction))
        x, y = outcomes
        rule = self._drift_rule(values, or_unknown(observed, observed.worst_drift_ratios))
        rule = replace(
            rule, expression="", missing=observed.lacking("worst_drift_ratios") or rule.missing
        )
        return Review(
            [*self._method_checks(values, observed), *x.checks, *y.checks],
            [with_factors(rule, outcomes, reviewing.lacks(observed))],
            calculation.steps,
            force_factors=(x.forces, y.forces),
            displacement_factors=(x.displacements, y.displacements),
        )
