"""What the codes for isolators and dampers ask of a suite of record pairs."""

from typing import NamedTuple

import numpy as np

from calcserver.base import (
    SECONDARY,
    Array,
    Check,
    Label,
    Source,
    Step,
    Text,
    Unconfirmed,
    collecting_notes,
    note,
    units,
)
from calcserver.sheets.motions import Suite
from calcserver.sheets.motions.suite import ROUND_PERIODS, USUAL_SPAN
from calcserver.solver.motions import scaling, spectra
from calcserver.solver.motions.target import Band
from calcserver_devices.common.bounds import LOWER, UPPER
from calcserver_devices.common.spectra import REFERENCE_DAMPING, DampedSpectrum
from calcserver_devices.comparison.choices import DAMPED, ISOLATED
from calcserver_devices.comparison.versions import Systems
from calcserver_devices.nch2745_2003.spectrum import MAXIMUM_FACTOR, clause

_BEYOND_LONGEST = 1.25

ASCE_SUITES = Unconfirmed(
    "ASCE 7-16 §17.3, §18.2.2.2",
    Text(
        "la medida y el nivel del conjunto de registros, y su intervalo con disipadores",
        "the measure and level of the suite of records, and its period range with dampers",
    ),
    "suite_rule",
)


class SuiteRule(NamedTuple):
    """The range runs from `start` times the period at `start_bound`, to 1.25 times the lower
    bound's under `end_level` times the target.
    """

    source: Source
    system: Label
    pairs: int
    measure: Label
    level: float
    start: float
    start_bound: Label
    end_level: float = 1.0


AS_TYPED = Label("typed", "solo la ingresada", "only as entered")
RULES = {
    Label("ASCE7-16-17", "ASCE 7-16 aisladores", "ASCE 7-16 isolators"): SuiteRule(
        Source("ASCE 7-16 §17.3", SECONDARY), ISOLATED, 7, spectra.SRSS, 1.0, 0.75, UPPER
    ),
    Label("ASCE7-16-18", "ASCE 7-16 disipadores", "ASCE 7-16 dampers"): SuiteRule(
        Source("ASCE 7-16 §18.2.2.2", SECONDARY), DAMPED, 7, spectra.ROTD100, 1.0, 0.2, UPPER
    ),
    Label("NCh2745-2003", "NCh2745:2003", "NCh2745:2003"): SuiteRule(
        clause("§8.4.2"), ISOLATED, 3, spectra.SRSS, 1.17, 0.5, LOWER, MAXIMUM_FACTOR
    ),
}

_ASKS = Text(
    "{clause} pide {pairs} pares o más, y que la media de su {measure} alcance {level:g} veces el "
    "espectro de {low:.3g} a {high:.3g} s.",
    "{clause} asks for {pairs} pairs or more, and for the mean of their {measure} to reach "
    "{level:g} times the spectrum from {low:.3g} to {high:.3g} s.",
)


def _periods(
    systems: Systems, system: Label, spectrum: DampedSpectrum, bound: Label, level: float = 1.0
) -> list[float]:
    """Effective ones, under `level` times the spectrum."""

    def raised(periods: Array, damping: float = REFERENCE_DAMPING) -> Array:
        return level * spectrum(periods, damping)

    with collecting_notes(pass_on=False):
        if system == ISOLATED and systems.isolation:
            return [systems.isolation.simplified(raised, bound).converged().Teff]
        if system == DAMPED and systems.dampers:
            frames = [systems.dampers.simplified(direction, bound) for direction in (0, 1)]
            return [frame.converged(raised)[0].Teff for frame in frames]
    if system == DAMPED and systems.viscous:
        return [frame.period for frame in systems.viscous.frames]
    return []


def band_of(rule: SuiteRule, systems: Systems, spectrum: DampedSpectrum) -> Band:
    shortest = min(_periods(systems, rule.system, spectrum, rule.start_bound))
    longest = max(_periods(systems, rule.system, spectrum, LOWER, rule.end_level))
    return Band(rule.start * shortest, _BEYOND_LONGEST * longest)


def common_band(systems: Systems, spectrum: DampedSpectrum, rule: SuiteRule | None) -> Band:
    """One range for every version, so that they are compared under the same records."""
    fixed = [systems.period, *([systems.bracing.modes.periods[0]] if systems.bracing else [])]
    effective = (p for one in (DAMPED, ISOLATED) for p in _periods(systems, one, spectrum, LOWER))
    ends = [
        *(share * period for share in USUAL_SPAN for period in fixed),
        *(_BEYOND_LONGEST * period for period in effective),
        *(band_of(rule, systems, spectrum) if rule else ()),
    ]
    return Band(float(min(ends)), float(max(ends)))


def _checked_periods(band: Band, scaled: Band, spectrum: DampedSpectrum) -> Array:
    """Those that the suite was scaled at, where they span the band: it is exact only there."""
    if not scaled.shortest <= band.shortest <= band.longest <= scaled.longest:
        scaled = band
    periods = scaled.periods_with(np.append(ROUND_PERIODS, scaled.corners_of(spectrum)))
    first = np.searchsorted(periods, band.shortest, side="right") - 1
    return periods[max(first, 0) : np.searchsorted(periods, band.longest) + 1]


def rule_checks(rule: SuiteRule, band: Band, suite: Suite, spectrum: DampedSpectrum) -> list[Check]:
    """They hold the motions to the code's rule, however they were scaled."""
    if rule.source.status == SECONDARY:
        ASCE_SUITES.flag()
    note(_ASKS.format(clause=rule.source.clause, low=band[0], high=band[1], **rule._asdict()))
    periods, motions = _checked_periods(band, suite.band, spectrum), suite.motions
    ordinates = np.array([motion.spectrum(periods, rule.measure) for motion in motions])
    required = rule.level * spectrum(periods)
    margin = scaling.least_margin(periods, required, ordinates, np.ones(len(motions)))
    pairs = sum(len(motion.components) == 2 for motion in motions)
    return [
        Check(
            "rule_count", Text("Pares de registros", "Record pairs"), rule.source, rule.pairs, pairs
        ),
        Check(
            "rule_level",
            scaling.SUITE_MEAN,
            rule.source,
            margin.required,
            margin.mean,
            units.ORDINATE,
            place=f"T = {margin.period:.3g} s",
            expression=f"{rule.level:g}·Sa ≤ Sa,m",
            steps=[
                Step(
                    "",
                    Text("Espectro objetivo", "Target spectrum"),
                    margin.required / rule.level,
                    units.ORDINATE,
                    symbol="Sa",
                )
            ],
        ),
    ]
