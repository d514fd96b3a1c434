"""The review of another program's results under a Mexican code."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calcserver.base import FAIL, Array, Check, Live, Text, warn
from calcserver.design import reviewing
from calcserver.design.calculation import ordinate_at
from calcserver.design.code import Spectrum
from calcserver.design.drift import AXES
from calcserver.design.observed import Observed, Review
from calcserver.solver.combination import combine
from calcserver_mexico.common import assessment, limits
from calcserver_mexico.common.assessment import Effects
from calcserver_mexico.common.provisions import Action, Earthquake, Facts, Provisions
from calcserver_mexico.common.regularity import Measures

# The fields of the tables that each measure of regularity needs.
_NEEDS = {
    "weights": ("weights",),
    "stiffness": ("stiffness",),
    "torsion": ("worst_displacements", "mean_displacements"),
}
_GAPS = Text("faltan valores de algún piso en las tablas", "the tables lack some storey's values")
_ASSUMED = Text(
    "Se supone que los casos sísmicos no llevan factor de carga, y que ya incluyen la torsión "
    "accidental y el 30 % de la otra dirección.",
    "The earthquake cases are taken to be unfactored, and to hold the accidental torsion and "
    "30 % of the other direction.",
)
_ONE_FACTOR = Text(
    "Los resultados se llevan de un espectro a otro con el cociente de ordenadas en el período "
    "fundamental. La norma reduce modo por modo: para el diseño final analice cada espectro.",
    "Results are taken from one spectrum to another by the ratio of ordinates at the fundamental "
    "period. The code reduces mode by mode: for the final design, run each spectrum.",
)
_SAME_SPECTRUM = 0.9
_SPECTRUM = Text("Espectro con que se analizó el modelo", "Spectrum that the model ran")
_LOWER_SPECTRUM = Text(
    "el cortante basal es solo {share:.0%} del que dan sus modos con el espectro de la norma "
    "({holds}); las distorsiones quedan cortas en esa proporción",
    "the base shear is only {share:.0%} of what its modes give under the code's spectrum "
    "({holds}); drifts fall short in that proportion",
)
_NEEDS_SECOND_ORDER = Text(
    "no son despreciables, y las tablas no dicen si el modelo los incluye",
    "they are not negligible, and the tables do not say whether the model has them",
)
_UNREDUCED = Text(
    "Los {count} entrepisos inferiores se diseñan con Q' = 1; los factores dados no lo incluyen.",
    "The lowest {count} storeys are designed with Q' = 1; the factors given do not include that.",
)


def review_tables(provisions: Provisions, observed: Observed) -> Review:
    measures = _measures(observed)
    regularity = assessment.regularity_of(provisions, measures)
    heights = None if observed.storey_heights is None else np.cumsum(observed.storey_heights)
    period_x, period_y = observed.dominant_period(0), observed.dominant_period(1)
    facts = Facts(
        measures,
        regularity,
        (period_x or np.nan, period_y or np.nan),
        heights,
        _by_period(observed),
        last_period=None if observed.periods is None else float(observed.periods.min()),
    )
    checks = [
        *_method_checks(provisions, observed, facts),
        *assessment.open_questions(provisions, regularity),
        *provisions.further_checks(facts, None),
    ]
    if reason := observed.lacking("periods", "mass_ratios"):
        title = Text("Cortante basal y distorsiones", "Base shear and drifts")
        checks.append(Check("response", title, provisions.source("modal"), reason=reason))
        return Review(checks, details=[assessment.regularity_table(provisions, facts)])
    if regularity.unreduced_storeys:
        warn(_UNREDUCED.format(count=regularity.unreduced_storeys))
    return _review_response(provisions, observed, facts, checks)


def _review_response(
    provisions: Provisions, observed: Observed, facts: Facts, checks: list[Check]
) -> Review:
    warn(_ASSUMED)
    earthquakes = provisions.earthquakes(facts)
    spectra = [action.spectrum for action in earthquakes[0].actions]
    if observed.elastic:
        spectra = [provisions.on_site(provisions.elastic(provisions.damping))] * 2
    ran = np.array(
        [ordinate_at(s, Live("", t)).value for s, t in zip(spectra, facts.periods, strict=True)]
    )
    results, force_factors, displacement_factors = [], [], []
    for earthquake in earthquakes:
        on_forces, on_moves = _factors(provisions, observed, earthquake, ran)
        effects = Effects(
            reviewing.or_unknown(observed, observed.worst_drift_ratios) * on_moves,
            reviewing.or_unknown(observed, observed.worst_displacements) * on_moves,
            reviewing.or_unknown(observed, observed.shears) * on_forces,
        )
        results.append((earthquake, effects))
        if earthquake.strength:
            force_factors.append(on_forces)
            displacement_factors.append(on_moves)
    missing = observed.lacking("worst_drift_ratios", "base_shears", "weight") or _GAPS
    displacements = assessment.ultimate_displacements(results)
    return Review(
        [
            *checks,
            *_shear_checks(provisions, observed, earthquakes[0]),
            *_spectrum_checks(provisions, observed, spectra),
            _second_order(provisions, observed, results),
        ],
        [
            replace(rule, missing=missing)
            for result in results
            for rule in assessment.drift_rules(*result)
        ],
        assessment.steps_of(results),
        assessment.shared_details(provisions, facts, results),
        _pair(np.max(force_factors, axis=0)),
        _pair(displacement_factors[0]),
        _pair(displacements[-1] if len(displacements) else np.full(2, np.nan)),
    )


def _factors(
    provisions: Provisions, observed: Observed, earthquake: Earthquake, ran: Array
) -> tuple[Array, Array]:
    """What takes the observed forces, and displacements, to this earthquake's; NaN if unknown."""
    pairs = []
    for direction, action in enumerate(earthquake.actions):
        given = provisions, action, reviewing.base_shear(observed, direction), observed.weight
        modal = provisions.modal
        pairs.append(_modal_factors(*given, ran[direction]) if modal else _static_factors(*given))
    on_forces, on_moves = np.array(pairs).T
    return on_forces, on_moves


def _modal_factors(
    provisions: Provisions, action: Action, shear: float | None, weight: float | None, ran: float
) -> tuple[float, float]:
    change = action.ordinate.value / ran
    if not np.isclose(change, 1):
        warn(_ONE_FACTOR)
    label = Text("Ordenada de diseño / ordenada analizada", "Design / analysed ordinate")
    action.trail.add("spectrum_ratio", "", label, change)
    if shear and weight:
        if scaling := assessment.scale_to_minimum(provisions, action, change * shear, weight):
            return change * scaling.forces, change * scaling.displacements
    elif action.minimum_shear is not None:
        return np.nan, np.nan if provisions.minimum_scales_displacements else change
    return change, change


def _static_factors(
    provisions: Provisions, action: Action, shear: float | None, weight: float | None
) -> tuple[float, float]:
    """Whatever coefficient the other program used, its base shear is taken to the code's."""
    if not (shear and weight):
        return np.nan, np.nan
    factor = _least_coefficient(action) * weight / shear
    label = Text("Cortante estático / cortante analizado", "Static / analysed base shear")
    action.trail.add("scale", "", label, factor, provisions.source("static"))
    return factor, factor


def _least_coefficient(action: Action) -> float:
    """The base shear over the weight that the method asks for."""
    if action.static_law is not None:
        return action.static_law.coefficient(action.ordinate.value)
    return action.minimum_shear.value if action.minimum_shear else 0.0


def _shear_checks(
    provisions: Provisions, observed: Observed, earthquake: Earthquake
) -> list[Check]:
    """Of the model as it ran. An elastic run that can be scaled has no shear to judge."""
    source = provisions.source("minimum_shear" if provisions.modal else "static")
    lacks = observed.lacking("base_shears", "weight") or reviewing.NO_SHEAR
    checks = (
        reviewing.shear_check(
            direction,
            source,
            observed.weight and _least_coefficient(action) * observed.weight,
            reviewing.base_shear(observed, direction),
            lacks,
        )
        for direction, action in enumerate(earthquake.actions)
    )
    return [check for check in checks if check.reason or not observed.elastic]


def _spectrum_checks(
    provisions: Provisions, observed: Observed, spectra: Sequence[Spectrum]
) -> list[Check]:
    """A model that ran a lower spectrum than the one assumed has drifts that prove nothing."""
    periods, ratios = observed.periods, observed.mass_ratios
    if not (provisions.modal and observed.weight) or periods is None or ratios is None:
        return []
    checks = []
    for direction, (axis, spectrum) in enumerate(zip(AXES, spectra, strict=True)):
        by_mode = observed.weight * ratios[:, direction] * spectrum.ordinates(periods)
        expected = float(combine(np.nan_to_num(by_mode), periods, damping=provisions.damping))
        shear = reviewing.base_shear(observed, direction)
        if shear and shear < _SAME_SPECTRUM * expected:
            reason = _LOWER_SPECTRUM.format(share=shear / expected, holds=spectrum.reductions)
            key, source = f"spectrum_{axis.lower()}", provisions.source("reduction")
            checks.append(Check(key, _SPECTRUM, source, place=axis, reason=reason))
    return checks


def _pair(values: Array) -> tuple[float | None, float | None]:
    x, y = (None if np.isnan(value) else float(value) for value in values)
    return x, y


def _by_period(observed: Observed) -> Array | None:
    if observed.periods is None or observed.mass_ratios is None:
        return None
    return observed.mass_ratios[np.argsort(-observed.periods, kind="stable")]


def _measures(observed: Observed) -> Measures:
    """What the tables cannot hold, such as the plan's shape, is for the engineer to declare."""
    torsion = None
    if observed.worst_displacements is not None and observed.mean_displacements is not None:
        with np.errstate(all="ignore"):
            torsion = np.abs(observed.worst_displacements / observed.mean_displacements)
    found = {"weights": observed.weights, "stiffness": observed.stiffness, "torsion": torsion}
    values = {name: array for name, array in found.items() if array is not None}
    missing = {
        name: observed.lacking(*fields) or _GAPS
        for name, fields in _NEEDS.items()
        if name not in values or np.isnan(values[name]).any()
    }
    return Measures(observed.storeys, values, missing)


def _method_checks(provisions: Provisions, observed: Observed, facts: Facts) -> list[Check]:
    if provisions.modal:
        return reviewing.modal_mass(observed, provisions.modal_mass(), provisions.source("modal"))
    height = np.nan if facts.heights is None else float(facts.heights[-1])
    check = provisions.static_check(height, facts.regularity)
    return [replace(check, reason=observed.lacking("storey_heights"))]


def _second_order(provisions: Provisions, observed: Observed, results: assessment.Results) -> Check:
    reason = observed.lacking("worst_drift_ratios", "shears", "weights", "base_shears", "weight")
    if reason or observed.weights is None:
        source = provisions.second_order_source()
        return Check("second_order", limits.SECOND_ORDER, source, reason=reason)
    check = assessment.second_order_test(provisions, results, observed.weights, observed.storeys)
    if check.verdict == FAIL:
        return replace(check, reason=_NEEDS_SECOND_ORDER)
    return check if check.ratio is not None else replace(check, reason=_GAPS)
