"""The sheet of spectra, with the building's periods marked."""

from typing import Any

import numpy as np

from calcserver.base import Array, Column, Live, Text, units
from calcserver.design.code import Design, Spectrum
from calcserver.design.drift import AXES
from calcserver.sheets.layout import Chart, Colour, Results, Series, Sheet

_SHORT_PERIODS, _LONG_PERIODS = 40, 41
_COLOURS: tuple[Colour, Colour] = ("blue", "orange")

PERIOD_AXIS = Text("Período", "Period")
PERIOD = Column("period", PERIOD_AXIS, units.PERIOD, 3)
_ELASTIC = Text("Elástico", "Elastic")
_DESIGN = [Text(f"Diseño {axis}", f"Design {axis}") for axis in AXES]
_SPECTRA = {"elastic": _ELASTIC, "design_x": _DESIGN[0], "design_y": _DESIGN[1]}
_ORDINATE = Text("Seudoaceleración", "Pseudo-acceleration")


def _marks(column: str) -> list[Series]:
    return [
        Series(
            Text(f"Período {axis}", f"Period {axis}"),
            f"mark_{axis.lower()}",
            "period",
            column,
            "points",
            colour,
        )
        for axis, colour in zip(AXES, _COLOURS, strict=True)
    ]


SPECTRUM_SHEET = Sheet(
    Text("Espectro", "Spectrum"),
    Text("Espectros", "Spectra"),
    Text(
        "Los puntos marcan el período del modo con más masa en cada dirección.",
        "The points mark the period of the mode with most mass in each direction.",
    ),
    [
        Chart(
            "design_spectrum_chart",
            Text("Espectro de diseño", "Design spectrum"),
            PERIOD_AXIS,
            _ORDINATE,
            [
                Series(_DESIGN[0], "spectra", "period", "design_x", "line", _COLOURS[0]),
                Series(_DESIGN[1], "spectra", "period", "design_y", "dashed", _COLOURS[1]),
                *_marks("design"),
            ],
            half=True,
        ),
        Chart(
            "elastic_spectrum_chart",
            Text("Espectro elástico", "Elastic spectrum"),
            PERIOD_AXIS,
            _ORDINATE,
            [Series(_ELASTIC, "spectra", "period", "elastic", colour="black"), *_marks("elastic")],
            half=True,
        ),
        Results(
            "reductions",
            Text("Qué contiene cada espectro", "What each spectrum holds"),
            [
                Column("spectrum", Text("Espectro", "Spectrum"), is_text=True),
                *(Column(key, label, is_text=True, width=180) for key, label in _SPECTRA.items()),
            ],
            rows=1,
        ),
        Results(
            "spectra",
            Text("Ordenadas", "Ordinates"),
            [PERIOD, *(Column(key, label, units.ORDINATE, 4) for key, label in _SPECTRA.items())],
            rows=_SHORT_PERIODS + _LONG_PERIODS,
        ),
    ],
)

PERIOD_MARKS = [
    Results(
        f"mark_{axis.lower()}",
        Text(f"Período {axis}", f"Period {axis}"),
        [
            PERIOD,
            Column("design", _ORDINATE, units.ORDINATE),
            Column("elastic", _ELASTIC, units.ORDINATE),
        ],
        rows=1,
    )
    for axis in AXES
]


def plotted_periods(longest: float) -> Array:
    """Close together under one second, where spectra bend most."""
    last = max(5.0, 2 * np.ceil(0.6 * longest) + 1)
    short = np.linspace(0.0, 1.0, _SHORT_PERIODS, endpoint=False)
    return np.concatenate([short, np.linspace(1.0, last, _LONG_PERIODS)]).round(6)


def ordinate_cells(spectrum: Spectrum, periods: Array) -> list[Any]:
    """Live where the code gives a formula; the table must have a `period` column."""
    values = spectrum.ordinates(periods).tolist()
    return [Live(spectrum.formula, value) for value in values] if spectrum.formula else values


def spectrum_results(design: Design, elastic: Spectrum) -> dict[str, Any]:
    """For SPECTRUM_SHEET and PERIOD_MARKS."""
    periods = plotted_periods(float(design.structure.modes.periods[0]))
    x, y = design.directions
    spectra = dict(zip(_SPECTRA, (elastic, x.spectrum, y.spectrum), strict=True))
    results: dict[str, Any] = {
        "reductions": {"spectrum": [Text("Factores incluidos", "Factors included")]}
        | {key: [one.reductions] for key, one in spectra.items()},
        "spectra": {"period": periods}
        | {key: ordinate_cells(one, periods) for key, one in spectra.items()},
    }
    for axis, direction in zip(AXES, design.directions, strict=True):
        at = np.array([direction.period])
        results[f"mark_{axis.lower()}"] = {
            "period": at,
            "design": ordinate_cells(direction.spectrum, at),
            "elastic": ordinate_cells(elastic, at),
        }
    return results
