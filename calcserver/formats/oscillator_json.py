"""The analyses of an `oscillator` model: elastic spectra and constant-ductility strengths."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from calcserver.base import Array, InputError, Text
from calcserver.base.limits import RECORD_SAMPLES, Limit
from calcserver.base.units import GRAVITY
from calcserver.formats.json_fields import Field, analysis_field
from calcserver.formats.records.ground_json import read_ground
from calcserver.solver.motions.ductility import Oscillator
from calcserver.solver.motions.spectra import SPECTRUM_PERIODS, peaks_at_samples

_SHORTEST_PERIOD, _LONGEST_PERIOD = 1e-6, 1e4
_STEPS = Limit(RECORD_SAMPLES.most, Text("Pasos de tiempo", "Time steps"))


def run(
    document: Any, analyses: Sequence[Mapping[str, Any]], folder: Path
) -> dict[str, dict[str, Any]]:
    root = Field(document)
    return {
        analysis["id"]: _spectrum(root, analysis_field(analysis), folder)
        if analysis["type"] == "spectrum"
        else _ductility(analysis_field(analysis), folder)
        for analysis in analyses
    }


def _spectrum(root: Field, analysis: Field, folder: Path) -> dict[str, Array]:
    periods, damping = _periods(root["periods"]), _damping(analysis)
    record = read_ground(analysis["ground"], folder)
    peaks = peaks_at_samples(record.acceleration, record.dt, periods, damping)
    return {
        "sd": peaks.displacement,
        "sv": peaks.velocity,
        "sa": peaks.acceleration / GRAVITY,
        "psa": peaks.pseudo_acceleration / GRAVITY,
    }


def _ductility(analysis: Field, folder: Path) -> dict[str, float]:
    oscillator = Oscillator(
        _period(analysis["period"]), _damping(analysis), analysis["b"].number(least=0, below=1)
    )
    ductility = analysis["ductility"].number(least=1, most=1000)
    dt = analysis["dt"].number(least=1e-7, most=10)
    steps = round(analysis["duration"].number(least=dt) / dt)
    record = read_ground(analysis["ground"], folder)
    try:
        _STEPS.check(steps)
        strength = oscillator.strength_for(ductility, record.sampled(dt, steps), dt)
    except InputError as error:
        raise error.at(analysis.path) from None
    return {
        "yield_coefficient": strength.yielding / GRAVITY,
        "strength_reduction": strength.elastic / strength.yielding,
    }


def _periods(listed: Field) -> Array:
    SPECTRUM_PERIODS.check(listed.size(least=1))
    periods = listed.numbers()
    for extreme in (periods.argmin(), periods.argmax()):
        _period(listed.item(int(extreme)))
    return periods


def _period(period: Field) -> float:
    return period.number(least=_SHORTEST_PERIOD, most=_LONGEST_PERIOD)


def _damping(analysis: Field) -> float:
    return analysis["damping_ratio"].number(least=0, below=1)
