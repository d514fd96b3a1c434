"""What the `records` workbook calculates."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from calcserver.base import (
    Array,
    Column,
    Live,
    Progress,
    Step,
    Table,
    Text,
    fold,
    joined,
    note,
    units,
)
from calcserver.design.code import Spectrum
from calcserver.sheets.books.records import layout
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.macro import Context, Outcome
from calcserver.sheets.motions import Motion, Suite, read_motions, scaled_suite, suite_passages
from calcserver.sheets.motions.listing import notes_led_by
from calcserver.sheets.motions.suite import ROUND_PERIODS
from calcserver.sheets.motions.thinning import peak_indices
from calcserver.solver.motions import arguments, intensity
from calcserver.solver.motions.ductility import ductility_spectrum
from calcserver.solver.motions.processing import velocity_and_displacement
from calcserver.solver.motions.record import Record

_LONGEST_DRAWN = 4.0

_NOT_LISTED = Text(
    "«{name}» no está en la lista; se admite {names}", '"{name}" is not listed; allowed: {names}'
)
_NOT_ALL_DRAWN = Text(
    "el gráfico muestra los primeros {count} movimientos; la media los incluye todos",
    "the chart shows the first {count} motions; the mean includes them all",
)
_MEASURING = Text("Medidas de intensidad", "Intensity measures")
_BY_COMPONENT = Text("Por componente", "By component")
_YIELDING = Text("Espectros de ductilidad constante", "Constant-ductility spectra")


def calculate(inputs: Inputs, context: Context) -> Outcome:
    options = inputs.forms[layout.OPTIONS.key]
    listing = read_motions(inputs, context)
    inputs.mistakes.raise_any()
    shown_name = _shown_name(options, [listed.row["name"] for listed in listing.motions])
    code, site = inputs.codes[layout.SITE.key]
    target = code.elastic_spectrum(site)
    period = options["structure_period"]

    def first_half(progress: Progress) -> None:
        context.report(progress._replace(fraction=progress.fraction / 2))

    suite = scaled_suite(listing, target.ordinates, period, report=first_half)
    shown = next(m for m in (*suite.motions, *suite.left_out) if shown_name in (None, m.name))
    periods = _periods(suite)
    ordinates = np.array([motion.spectrum(periods, suite.measure) for motion in suite.motions])
    measures = _measures(suite, context)
    context.report(Progress(0.8, _YIELDING))
    results = {
        layout.FACTORS.key: [*suite_passages(suite), _target_text(code.title, target)],
        layout.SPECTRA.key: _suite_spectra(suite, target, periods, ordinates),
        layout.CURVES.key: _curves(periods, ordinates),
        layout.MEASURES.key: [measures, _legend()],
        layout.HISTORIES.key: _histories(shown),
        layout.HISTORIES_OF.key: _about(shown),
        layout.DETAIL_OF.key: _about(shown),
        layout.DETAIL.key: _detail(shown, periods, options),
    }
    headline = _headline(suite, float(np.mean(measures.values["Tdom"])))
    return Outcome(results, suite.checks, code.title, headline, _data(suite))


def _shown_name(options: Row, names: Sequence[str]) -> str | None:
    typed = options["shown_motion"]
    found = next((name for name in names if typed and fold(name) == fold(typed)), None)
    if typed and found is None:
        raise options.mistake("shown_motion", _NOT_LISTED.format(name=typed, names=joined(names)))
    return found


def _periods(suite: Suite) -> Array:
    """Round periods, with the band's ends and the period that governs."""
    marked = [0, *suite.band, suite.margin.period]
    drawn = ROUND_PERIODS[max(_LONGEST_DRAWN, suite.band.longest) >= ROUND_PERIODS]
    return np.union1d(drawn[np.abs(drawn[:, None] - marked).min(axis=1) > 1e-6], marked)


def _suite_spectra(
    suite: Suite, target: Spectrum, periods: Array, ordinates: Array
) -> dict[str, Any]:
    wanted, mean = target.ordinates(periods), ordinates.mean(axis=0)
    inside = (periods >= suite.band.shortest) & (periods <= suite.band.longest)

    def in_band(formula: str, values: Array) -> list[Live | None]:
        return [Live(formula, v) if on else None for v, on in zip(values, inside, strict=True)]

    return {
        "period": periods,
        "target": [Live(target.formula, value) for value in wanted] if target.formula else wanted,
        "required": in_band("{scaling_level}*{target}", suite.level * wanted),
        "mean": mean,
        "mean_ratio": in_band("{mean}/{required}", mean / (suite.level * wanted)),
        "lowest": ordinates.min(axis=0),
        "highest": ordinates.max(axis=0),
    }


def _curves(periods: Array, ordinates: Array) -> dict[str, Any]:
    if len(ordinates) > layout.DRAWN_MOTIONS:
        note(_NOT_ALL_DRAWN.format(count=layout.DRAWN_MOTIONS))
    drawn = ordinates[: layout.DRAWN_MOTIONS]
    return {
        "period": [*periods, None] * len(drawn),
        "ordinate": [value for row in drawn for value in (*row, None)],
    }


def _measures(suite: Suite, context: Context) -> Table:
    names, rows = [], []
    for done, motion in enumerate(suite.motions):
        context.report(Progress(0.5 + 0.3 * done / len(suite.motions), _MEASURING))
        for axis, record in zip("XY", motion.components, strict=False):
            names.append(f"{motion.name}, {axis}")
            with notes_led_by(names[-1]):
                rows.append(intensity.measures_of(record))
    columns = [
        Column(key, key, dimension, 2 if dimension in (units.PERIOD, units.SPEED) else 1)
        for key, (_, dimension) in arguments.INTENSITIES.items()
    ]
    values = dict(zip(intensity.Measures._fields, zip(*rows, strict=True), strict=True))
    component = Column("component", Text("Componente", "Component"), is_text=True)
    return Table(
        "intensities", _BY_COMPONENT, [component, *columns], {"component": names, **values}
    )


def _legend() -> Text:
    meanings = (joined([key, text], ": ") for key, (text, _) in arguments.INTENSITIES.items())
    return joined(meanings, ". ") + "."


def _target_text(title: Text, target: Spectrum) -> Text:
    text = Text("Espectro objetivo: {code}; {what}.", "Target spectrum: {code}; {what}.")
    return text.format(code=title, what=target.reductions)


def _histories(motion: Motion) -> dict[str, Any]:
    columns: dict[str, Any] = {column.key: [] for column in layout.HISTORIES.columns}
    for axis, record in zip("xy", motion.components, strict=False):
        velocity, displacement = velocity_and_displacement(record)
        traces = (record.in_g, velocity, displacement, intensity.arias_share(record))
        for trace, values in zip(layout.TRACES, traces, strict=True):
            kept = peak_indices(values, layout.HISTORY_ROWS)
            columns[f"t_{trace}_{axis}"], columns[f"{trace}_{axis}"] = (
                kept * record.dt,
                values[kept],
            )
    return columns


def _about(motion: Motion) -> dict[str, Any]:
    return {"motion": [motion.name], "origin": [motion.origin], "scale": [motion.factor]}


def _detail(motion: Motion, periods: Array, options: Row) -> dict[str, Any]:
    columns: dict[str, Any] = {column.key: [] for column in layout.DETAIL.columns}
    for axis, record in zip("xy", motion.components, strict=False):
        elastic = intensity.spectrum_of(record)(periods)
        columns[f"sa_{axis}"] = elastic
        columns[f"sd_{axis}"] = elastic * units.GRAVITY * (periods / (2 * np.pi)) ** 2
        columns[f"fy_{axis}"] = _strengths(record, periods, options)
    return columns | {"period": periods}


def _strengths(record: Record, periods: Array, options: Row) -> Array:
    return ductility_spectrum(
        record.in_g, record.dt, periods, options["ductility"], hardening=options["hardening"]
    )


def _headline(suite: Suite, dominant_period: float) -> list[Step]:
    factors = [motion.factor for motion in suite.motions]
    return [
        Step("motion_count", Text("Movimientos usados", "Motions used"), len(factors)),
        Step("least_factor", Text("Menor factor de escala", "Least scale factor"), min(factors)),
        Step(
            "largest_factor", Text("Mayor factor de escala", "Largest scale factor"), max(factors)
        ),
        Step(
            "dominant_period",
            Text("Período dominante medio", "Mean dominant period"),
            dominant_period,
            units.PERIOD,
        ),
    ]


def _data(suite: Suite) -> dict[str, Any]:
    return {
        "motions": [
            {
                "name": motion.name,
                "synthetic": motion.is_synthetic,
                "factor": motion.factor,
                "pga_g": [record.pga for record in motion.components],
            }
            for motion in suite.motions
        ],
        "measure": str(suite.measure),
        "governing_period": suite.margin.period,
    }
