"""What the codes for isolators and dampers ask of a suite of record pairs."""

from typing import NamedTuple

import numpy as np

from calcserver.base import (
    Array,
    Check,
    Label,
    Step,
    Text,
    collecting_notes,
    note,
    units,
)
from calcserver.sheets.motions import Suite
from calcserver.sheets.motions.suite import ROUND_PERIODS, usual_band
from calcserver.solver.motions import scaling
from calcserver.solver.motions.target import Band
from calcserver_devices.common.bounds import LOWER, UPPER
from calcserver_devices.common.coefficients import ASCE_DAMPERS, ASCE_ISOLATION, NCH2745
from calcserver_devices.common.spectra import REFERENCE_DAMPING, DampedSpectrum
from calcserver_devices.common.suites import SCALINGS, Scaling
from calcserver_devices.comparison.choices import DAMPED, ISOLATED
from calcserver_devices.comparison.versions import Systems
from calcserver_devices.nch2745_2003.spectrum import MAXIMUM_FACTOR

_BEYOND_LONGEST = 1.25


class SuiteRule(NamedTuple):
    """The shorter period is at `start_bound`, and the longer at the lower bound under
    `end_level` times the target.
    """

    asks: Scaling
    system: Label
    start_bound: Label
    end_level: float = 1.0


AS_TYPED = Label("typed", "solo la ingresada", "only as entered")
RULES = {
    ASCE_ISOLATION: SuiteRule(SCALINGS[ASCE_ISOLATION], ISOLATED, UPPER),
    ASCE_DAMPERS: SuiteRule(SCALINGS[ASCE_DAMPERS], DAMPED, UPPER),
    NCH2745: SuiteRule(SCALINGS[NCH2745], ISOLATED, LOWER, MAXIMUM_FACTOR),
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
    return rule.asks.band(shortest, longest)


def common_band(systems: Systems, spectrum: DampedSpectrum, rule: SuiteRule | None) -> Band:
    """One range for every version, so that they are compared under the same records."""
    fixed = [systems.period, *([systems.bracing.modes.periods[0]] if systems.bracing else [])]
    effective = (p for one in (DAMPED, ISOLATED) for p in _periods(systems, one, spectrum, LOWER))
    ends = [
        *usual_band(*fixed),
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


def rule_checks(rule: Scaling, band: Band, suite: Suite, spectrum: DampedSpectrum) -> list[Check]:
    """They hold the motions to the code's rule, however they were scaled."""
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
