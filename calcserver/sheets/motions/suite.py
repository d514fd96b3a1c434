"""The listed motions made, chosen and scaled against a target spectrum."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calcserver.base import (
    FAIL,
    MECHANICS,
    Array,
    Check,
    Label,
    Progress,
    Source,
    Step,
    Text,
    joined,
    note,
    units,
    warn,
)
from calcserver.sheets.inputs import Row
from calcserver.sheets.motions.layout import SUITE, UNSCALED
from calcserver.sheets.motions.listing import Listed, Listing
from calcserver.solver.motions import scaling, selection, spectra
from calcserver.solver.motions.record import Record
from calcserver.solver.motions.synthetic import matched_band, synthesise
from calcserver.solver.motions.target import Band, Ordinates

USUAL_SPAN = (0.2, 1.5)
"""The scaling band, in multiples of the structure's period, when the engineer gives none."""

ROUND_PERIODS = (
    np.r_[50:500:25, 500:2000:50, 2000:4000:100, 4000:10_000:250, 10_000:20_001:1000] / 1000
)
"""Periods for tables. The rule is checked at them too, so no table can contradict it."""

_RULE = Source(Text("Regla de escalamiento ingresada", "Scaling rule as entered"), MECHANICS)
_PREPARING = Text("Preparando los registros", "Preparing the records")
_ASSUMED_BAND = Text(
    "no se dio el intervalo de escalamiento y se usó de {low:.3g} a {high:.3g} s; confirme el que "
    "pide su norma",
    "no scaling range was given, and {low:.3g} to {high:.3g} s was used; confirm the one that "
    "your code asks for",
)
_SYNTHETIC = Text(
    "movimientos sintéticos, ajustados al espectro objetivo; no son registros reales: {names}",
    "synthetic motions, matched to the target spectrum; they are not real records: {names}",
)
_BELOW_TARGET = Text(
    "el espectro medio de los registros baja a {ratio:.2f} veces el exigido en T = {period:.3g} s: "
    "los resultados valen para estos registros, y no para el espectro objetivo",
    "the records' mean spectrum falls to {ratio:.2f} times the required one at T = {period:.3g} s: "
    "the results hold for these records, and not for the target spectrum",
)
_BEYOND_USE = Text(
    "el intervalo de escalamiento llega a {period:.3g} s, más allá de lo que representan estos "
    "movimientos (por su filtro o, si son sintéticos, su duración): {names}",
    "the scaling range reaches {period:.3g} s, beyond what these motions represent (because of "
    "their filter or, if synthetic, their duration): {names}",
)


class Motion(NamedTuple):
    """One or two horizontal components, X first, of one step and length, already scaled."""

    name: str
    origin: Text
    is_synthetic: bool
    components: tuple[Record, ...]
    factor: float = 1.0
    misfit: float = 0.0

    def spectrum(self, periods: Array, measure: str = spectra.GEOMETRIC_MEAN) -> Array:
        """At 5 % damping, in g; a single component is its own measure."""
        values, dt = [part.in_g for part in self.components], self.components[0].dt
        if len(values) == 1:
            return spectra.pseudo_accelerations(values[0], dt, periods)
        return spectra.pair_spectrum(values[0], values[1], dt, periods, measure)


@dataclass(frozen=True)
class Suite:
    """`left_out` are the motions that the selection dropped, scaled by their own fit."""

    motions: Sequence[Motion]
    left_out: Sequence[Motion]
    method: Label
    measure: Label
    level: float
    band: Band
    margin: scaling.Margin
    least_count: int | None

    @property
    def checks(self) -> list[Check]:
        """Only the suite rule promises a level; under another method it is shown, not judged."""
        level = Check(
            "suite_mean",
            scaling.SUITE_MEAN,
            _RULE,
            self.margin.required,
            self.margin.mean,
            units.ORDINATE,
            place=f"T = {self.margin.period:.3g} s",
            expression="p·Sa ≤ Sa,m",
            steps=[
                Step(
                    "suite_level", Text("Nivel exigido", "Required level"), self.level, symbol="p"
                ),
                Step(
                    "suite_target",
                    Text("Espectro objetivo", "Target spectrum"),
                    self.margin.required / self.level,
                    units.ORDINATE,
                    symbol="Sa",
                ),
                Step(
                    "suite_ordinate",
                    joined([Text("Media", "Mean"), self.measure]),
                    self.margin.mean,
                    units.ORDINATE,
                    symbol="Sa,m",
                ),
            ],
            informative=self.method != SUITE,
        )
        if self.least_count is None:
            return [level]
        title = Text("Cantidad de movimientos", "Number of motions")
        return [level, Check("suite_count", title, _RULE, self.least_count, len(self.motions))]


def scaled_suite(
    listing: Listing,
    target: Ordinates,
    period: float,
    band: Band | None = None,
    report: Callable[[Progress], None] | None = None,
) -> Suite:
    """`target` is at 5 % damping. `band` replaces USUAL_SPAN, but not what the engineer typed."""
    rule = listing.rule
    method, measure, level = (rule[f"scaling_{key}"] for key in ("method", "measure", "level"))
    band = _band(rule, period, band)
    periods = band.periods_with(np.append(ROUND_PERIODS, band.corners_of(target)))

    def required(at: Array) -> Array:
        return level * target(at)

    made, fits = [], []
    for done, listed in enumerate(listing.motions):
        if report:
            report(Progress(done / len(listing.motions), _PREPARING))
        made.append(_unscaled(listed, target, band.longest))
        fits.append(_own_fit(made[-1], listed.row, rule, required, band))
    factors, misfits = np.transpose(fits)
    count = rule["kept_motions"] or len(made)
    kept = sorted(selection.best(count, rule["motion_ranking"], factors, misfits))
    ordinates = np.array([made[index].spectrum(periods, measure) for index in kept])
    if method == SUITE:
        free = np.array([listing.motions[index].row["factor"] is None for index in kept], float)
        factors[kept] = scaling.raised_to(required(periods), ordinates, factors[kept], free)
    motions = [_scaled(*parts) for parts in zip(made, factors, misfits, strict=True)]
    suite = Suite(
        [motions[index] for index in kept],
        [motion for index, motion in enumerate(motions) if index not in kept],
        method,
        measure,
        level,
        band,
        scaling.least_margin(periods, required(periods), ordinates, factors[kept]),
        rule["least_motions"],
    )
    _leave_notes(suite, period, [listing.motions[index].row["event"] or "" for index in kept])
    return suite


def usual_band(*periods: float) -> Band:
    return Band(USUAL_SPAN[0] * min(periods), USUAL_SPAN[1] * max(periods))


def _band(rule: Row, period: float, suggested: Band | None) -> Band:
    method, shortest = rule["scaling_method"], rule["scaling_from"]
    if method == scaling.ONE_PERIOD:
        return Band(shortest or period, shortest or period)
    if shortest is not None:
        return Band(shortest, rule["scaling_to"])
    if method in scaling.USUAL_BANDS:
        return scaling.USUAL_BANDS[method]
    band = suggested or usual_band(period)
    note(_ASSUMED_BAND.format(low=band.shortest, high=band.longest))
    return band


def _unscaled(listed: Listed, target: Ordinates, longest: float) -> Motion:
    row = listed.row
    components = listed.components or tuple(
        synthesise(
            target, row["seed"], row["duration"], component, matched_band(row["duration"], longest)
        ).record
        for component in range(row["components"])
    )
    return Motion(row["name"], listed.origin, listed.is_synthetic, components)


def _own_fit(motion: Motion, row: Row, rule: Row, required: Ordinates, band: Band) -> scaling.Fit:
    def spectrum(periods: Array) -> Array:
        return motion.spectrum(periods, rule["scaling_measure"])

    method = rule["scaling_method"]
    if row["factor"] is not None or method == UNSCALED:
        return scaling.fit_of(row["factor"] or 1.0, spectrum, required, band)
    return scaling.fit(spectrum, required, method, band)


def _scaled(motion: Motion, factor: float, misfit: float) -> Motion:
    components = tuple(part.scaled(factor) for part in motion.components)
    return motion._replace(components=components, factor=float(factor), misfit=float(misfit))


def _leave_notes(suite: Suite, period: float, events: Sequence[str]) -> None:
    motions = suite.motions
    if names := [motion.name for motion in motions if motion.is_synthetic]:
        note(_SYNTHETIC.format(names=joined(names)))
    if names := [motion.name for motion in motions if _usable_to(motion) < suite.band.longest]:
        warn(_BEYOND_USE.format(period=suite.band.longest, names=joined(names)))
    scaling.warn_of_factors((m.name for m in motions), (m.factor for m in motions))
    scaling.warn_of_origins(events, [])
    if suite.method != SUITE and suite.checks[0].verdict == FAIL:
        warn(_BELOW_TARGET.format(ratio=suite.margin.ratio, period=suite.margin.period))
    if suite.method != UNSCALED:
        scaling.warn_of_period(period, suite.band)


def _usable_to(motion: Motion) -> float:
    if motion.is_synthetic:
        return matched_band(motion.components[0].duration, needed=np.inf).longest
    return min(part.longest_usable_period for part in motion.components)
