"""What the tables say by themselves, with no code and nothing asked of the engineer."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import numpy as np

from calcserver.base import say, units, warn
from calcserver.formats.etabs import layouts
from calcserver.formats.etabs.drifts import earthquake_peak, peak_drifts
from calcserver.formats.etabs.earthquake import Earthquake
from calcserver.formats.etabs.export import Export
from calcserver.formats.etabs.masses import weights_from_masses
from calcserver.formats.etabs.modes import Modes, read_modes
from calcserver.formats.etabs.storeys import Storeys, storey_names
from calcserver.formats.etabs.table import UnstatedUnit

T = TypeVar("T")

_USUAL_MASS = 0.9


def summary(export: Export, cases: Sequence[str], modal_case: str | None) -> dict[str, Any]:
    """In tf and s. What the tables do not say, or say in an unknown unit, is None."""
    for case in cases:
        export.require_case(case)
    modes, peaks = read_modes(export, modal_case), peak_drifts(export, cases)
    x, y = (_direction(modes, direction) for direction in range(2))
    peak = max(peaks, key=lambda one: one.ratio) if cases and peaks else earthquake_peak(peaks)
    return {
        "period_x": x and x["period"],
        "period_y": y and y["period"],
        "max_drift_ratio": peak and peak.ratio,
        "max_drift_case": peak and peak.case,
        "max_drift_storey": peak and peak.storey,
        "weight": _unless_unstated(lambda: _weight(export)),
        "modes": [found for found in (x, y) if found],
        "base_shears": _unless_unstated(lambda: _base_shears(export, cases)) or [],
        "drifts": [
            {"case": p.case, "direction": "XY"[p.direction], "ratio": p.ratio, "storey": p.storey}
            for p in peaks
        ],
        "cases": export.cases,
        "tables": [
            {"title": table.layout.title, "rows": len(table.rows), "place": say(table.place)}
            for table in export.tables
        ],
    }


def _unless_unstated(read: Callable[[], T]) -> T | None:
    try:
        return read()
    except UnstatedUnit as error:
        warn(error.text + " (--force-unit, --length-unit)")
        return None


def _direction(modes: Modes | None, direction: int) -> dict[str, Any] | None:
    if modes is None or (index := modes.dominant(direction)) is None:
        return None
    ratios = modes.mass_ratios[:, direction]
    return {
        "direction": "XY"[direction],
        "period": float(modes.periods[index]),
        "mode": modes.numbers[index],
        "mass_ratio": round(float(ratios[index]), 9),
        "total_mass_ratio": round(float(ratios.sum()), 9),
        "mode_reaching_90": modes.reaching(_USUAL_MASS, direction),
    }


def _weight(export: Export) -> float | None:
    weights = weights_from_masses(export, Storeys(list(storey_names(export).values())))
    return None if weights is None else round(float(np.nansum(weights)) / units.TF, 6)


def _base_shears(export: Export, cases: Sequence[str]) -> list[dict[str, Any]]:
    """The reaction, or else the largest storey shear, of each case that pushes sideways."""
    storeys, rows = Storeys(list(storey_names(export).values())), []
    entries = export.entries(layouts.BASE_REACTIONS, layouts.STOREY_FORCES)
    for case in cases or dict.fromkeys(e.case.name for e in entries if not e.is_mode_shape):
        x, y = (_base_shear(Earthquake(export, storeys, d, [case])) / units.TF for d in range(2))
        if max(x, y) > 1e-3:
            rows.append({"case": case, "x": round(x, 6), "y": round(y, 6)})
    return rows


def _base_shear(earthquake: Earthquake) -> float:
    reaction = earthquake.reaction()
    return float(np.nanmax(earthquake.shears(), initial=0.0)) if np.isnan(reaction) else reaction
