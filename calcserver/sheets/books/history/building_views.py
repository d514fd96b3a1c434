"""Envelopes and histories of the whole building, for the motion in detail."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from calcserver.base import Array, Column, Label, Table, Text, units
from calcserver.design.assessment.members import NOMINAL
from calcserver.design.assessment.shaking import Shaken
from calcserver.design.levels import Levels
from calcserver.design.response import Response
from calcserver.sheets.assessment.plots import Line, broken, stepped
from calcserver.sheets.books.history import layout
from calcserver.sheets.building.storey_results import STOREY
from calcserver.sheets.motions.thinning import peak_indices

_OF_STOREYS = ("drifts", "shears")
_DECIMALS = {"displacements": 2, "drifts": 4, "shears": 1, "accelerations": 3}
_EXTREMES = (Text(" mín.", " min."), Text(" máx.", " max."))


def envelopes_of(run: Shaken) -> dict[str, Array]:
    """(least and largest, storeys, X and Y), by the key of each profile."""
    history = run.history
    return {
        "displacements": np.array(history.displacement[:2])[..., :2],
        "drifts": np.array(run.drift_range),
        "shears": np.array(history.storey_shear[:2]),
        "accelerations": np.array(history.acceleration[:2])[..., :2] / units.GRAVITY,
    }


def peaks_of(response: Response, levels: Levels) -> dict[str, Array]:
    """The same of a spectral analysis, as (storeys, X and Y) magnitudes."""
    return {
        "displacements": np.abs(response.displacements[:, :2]),
        "drifts": response.worst_drifts / levels.storey_heights[:, None],
        "shears": np.abs(response.shears),
    }


def _profile(key: str, sides: Array, heights: Array, at_base: Array) -> Line:
    if key in _OF_STOREYS:
        return broken(stepped(side, heights) for side in sides)
    feet = zip(at_base, sides, strict=True)
    return broken((np.append(foot, side), np.append(0.0, heights)) for foot, side in feet)


def _envelope_table(key: str, levels: Levels, sides: Mapping[str, Array]) -> Table:
    plot = layout.PROFILES[key]
    columns, values = [STOREY], dict[str, Any](storey=levels.names[::-1])
    for layer in plot.layers:
        is_modal = layer in (layout.MODAL, layout.DESIGN)
        for side in (1,) if is_modal else (1, 0):
            label = layer.name if is_modal else layer.name + _EXTREMES[side]
            columns.append(Column(f"{layer.key}_{side}", label, plot.x.dimension, _DECIMALS[key]))
            values[columns[-1].key] = sides[layer.key][side, ::-1]
    return Table(f"envelope_{key}", plot.title, columns, values)


def envelope_results(
    shown: Mapping[Label, Shaken], modal: Mapping[str, Response], direction: int
) -> dict[str, Any]:
    levels, results, tables = shown[NOMINAL].building.structure.levels, dict[str, Any](), []
    ground = shown[NOMINAL].history.ground_acceleration[:, direction] / units.GRAVITY
    for key, plot in layout.PROFILES.items():
        sides: dict[str, Array] = {
            case: envelopes_of(run)[key][..., direction] for case, run in shown.items()
        }
        for name, response in modal.items():
            if (peaks := peaks_of(response, levels).get(key)) is not None:
                sides[name] = np.outer([-1, 1], peaks[:, direction])
        at_base = np.array([ground.min(), ground.max()]) * (key == "accelerations")
        lines = {name: _profile(key, both, levels.heights, at_base) for name, both in sides.items()}
        results |= plot.filled(lines)
        tables.append(_envelope_table(key, levels, sides))
    return {**results, layout.ENVELOPES.key: tables}


def thinned(time: Array, values: Array) -> Line:
    kept = peak_indices(values, layout.HISTORY_POINTS)
    return time[kept], values[kept]


def thinned_loop(x: Array, y: Array) -> Line:
    kept = np.union1d(*(peak_indices(values, layout.LOOP_POINTS // 2) for values in (x, y)))
    return x[kept], y[kept]


def history_results(shown: Mapping[Label, Shaken], direction: int) -> dict[str, Any]:
    roofs, coefficients, loops = dict[str, Line](), dict[str, Line](), dict[str, Line]()
    for case, run in shown.items():
        history = run.history
        roof = history.displacement.series[:, -1, direction]
        shear = history.storey_shear.series[:, 0, direction]
        roofs[case] = thinned(history.time, roof)
        coefficients[case] = thinned(history.time, shear / run.building.structure.weight)
        loops[case] = thinned_loop(roof, shear)
    longest = max((run.history for run in shown.values()), key=lambda history: len(history.time))
    ground = thinned(longest.time, longest.ground_acceleration[:, direction] / units.GRAVITY)
    nominal = shown[NOMINAL].history
    energies = {
        layer.key: thinned(nominal.time, getattr(nominal.energy_series, layer.key))
        for layer in layout.ENERGY_LAYERS
    }
    return {
        **layout.GROUND.filled({"ground": ground}),
        **layout.ROOF_HISTORY.filled(roofs),
        **layout.COEFFICIENT.filled(coefficients),
        **layout.LOOP.filled(loops),
        **layout.ENERGY.filled(energies),
    }
