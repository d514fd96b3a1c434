"""The charts, tables and figures of assessed curves, whether pushed here or pasted."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from calcserver.base import Column, Label, Step, Table, Text, joined, say, units
from calcserver.design.assessment import options
from calcserver.design.assessment.bilinear import ultimate_fit
from calcserver.design.assessment.capacity_spectrum import PerformancePoint, in_spectral_terms
from calcserver.design.assessment.demand import spectral_displacement
from calcserver.design.assessment.performance import Assessment, modal_factors_of
from calcserver.sheets.assessment.plots import Line, broken, simplified
from calcserver.sheets.books.pushover import layout
from calcserver.sheets.rows import by_column

_DEMAND_PERIODS = np.geomspace(0.02, 8, layout.DEMAND_POINTS)
_CASE = Column("case", Text("Empuje", "Push"), is_text=True)
_DESIGN_SHEAR = Text("Corte de diseño", "Design shear")
_PEAK = Text("Corte máximo", "Peak shear")
_LEVEL = Text("Nivel en ese punto", "Level at that point")

_CAPACITY_COLUMNS = (
    _CASE,
    Column("design", _DESIGN_SHEAR, units.FORCE, 1),
    Column("peak", _PEAK, units.FORCE, 1),
    Column("overstrength", Text("Máximo / diseño", "Peak / design"), decimals=2),
    Column("first", Text("Primera rótula", "First hinge"), units.SIZE, 2),
    Column("ultimate", "δu", units.SIZE, 2),
    Column("ductility", "μ", decimals=1),
    Column("global", "μG", decimals=1),
    Column("ending", Text("Final", "Ending"), is_text=True),
)
_POINT_COLUMNS = (
    _CASE,
    *(Column(method, method.text, units.SIZE, 2) for method in options.METHODS),
    Column("level", _LEVEL, is_text=True),
)


class Shown(NamedTuple):
    """An assessed curve. What only a push made here knows is None for a pasted one."""

    name: Text
    assessment: Assessment
    design_shear: float | None
    direction: int = 0
    first_hinge: float | None = None
    ending: Label | None = None
    level: Label | None = None

    @property
    def outline(self) -> Line:
        curve = self.assessment.curve
        return simplified(curve.displacements, curve.shears, layout.CURVE_POINTS)


def _capacity(shown: Shown) -> dict[str, Line]:
    assessment = shown.assessment
    lines = {"capacity": shown.outline, "bilinear": assessment.fit.corners}
    if shown.design_shear:
        lines["design"] = [0.0, assessment.curve.end], [shown.design_shear] * 2
    for method, point in assessment.points.items():
        lines[method] = [point.displacement], [point.shear or 0.0]
    return lines


def _spectral(assessment: Assessment) -> dict[str, Line]:
    factors, demand = modal_factors_of(assessment.building), assessment.demand
    if factors is None:
        return {}
    spectrum = in_spectral_terms(assessment.curve, assessment.building.weight, factors)
    ordinates = demand.ordinates(_DEMAND_PERIODS)
    elastic = np.array(list(map(spectral_displacement, ordinates, _DEMAND_PERIODS)))
    demands = {"elastic": (elastic, ordinates)}
    lines: dict[str, Line] = {
        "capacity": simplified(spectrum.displacements, spectrum.shears, layout.CURVE_POINTS)
    }
    for method, point in assessment.points.items():
        if isinstance(point, PerformancePoint) and point.trial:
            lines[method] = [point.trial.fit.dt], [point.trial.fit.Vt]
            demands[f"{method}_demand"] = point.trial.demand_curve(demand, _DEMAND_PERIODS)
    for key, (sd, sa) in demands.items():
        inside = np.maximum.accumulate(sd) <= 1.5 * spectrum.end
        lines[key] = sd[inside], sa[inside]
    return lines


def _all_curves(curves: Sequence[Shown]) -> dict[str, Line]:
    lines = {
        key: broken(shown.outline for shown in curves if shown.direction == direction)
        for direction, key in enumerate("xy")
    }
    points = [one.assessment.point for one in curves if one.assessment.reached]
    lines["points"] = [p and p.displacement for p in points], [p and p.shear for p in points]
    return lines


def _row(shown: Shown) -> dict[str, Any]:
    curve, design = shown.assessment.curve, shown.design_shear
    ultimate = ultimate_fit(curve)
    return {
        "case": shown.name,
        "design": design,
        "peak": curve.peak,
        "overstrength": curve.peak / design if design else None,
        "first": shown.first_hinge,
        "ultimate": ultimate.dt,
        "ductility": ultimate.ductility,
        "global": ultimate.dt / shown.first_hinge if shown.first_hinge else None,
        "ending": shown.ending,
        "level": shown.level,
        **{m: p.displacement or p.status for m, p in shown.assessment.points.items()},
    }


def curve_results(curves: Sequence[Shown], governing: Shown) -> dict[str, Any]:
    rows = list(map(_row, curves))
    tables = (
        ("capacities", Text("Capacidad", "Capacity"), _CAPACITY_COLUMNS),
        (
            "points",
            Text("Desplazamiento de azotea por método", "Roof displacement by method"),
            _POINT_COLUMNS,
        ),
    )
    return {
        **layout.CAPACITY.filled(_capacity(governing)),
        **layout.SPECTRAL.filled(_spectral(governing.assessment)),
        **layout.ALL_CURVES.filled(_all_curves(curves)),
        layout.CURVE.key: dict(
            zip((layout.ROOF.key, layout.SHEAR.key), governing.outline, strict=True)
        ),
        layout.CASES.key: [Table(*table, by_column(rows, table[-1])) for table in tables],
    }


def headline(shown: Shown, level: Label | None) -> list[Step]:
    assessment, point = shown.assessment, shown.assessment.point
    lines = [
        (Text("Peso sísmico", "Seismic weight"), assessment.building.weight, units.FORCE),
        (Text("Curva que gobierna", "Governing curve"), shown.name, units.NONE),
        (Text("Período elástico", "Elastic period"), assessment.building.period, units.PERIOD),
        (_DESIGN_SHEAR, shown.design_shear, units.FORCE),
        (_PEAK, assessment.curve.peak, units.FORCE),
        (
            Text("Punto de desempeño", "Performance point"),
            point and joined([point.method, point.status], ": "),
            units.NONE,
        ),
        (layout.ROOF.label, point and point.displacement, units.SIZE),
        (Text("Desempeño exigido", "Required performance"), assessment.options.level, units.NONE),
        (_LEVEL, level, units.NONE),
    ]
    return [Step("", *line) for line in lines if line[1] is not None]


def _in(value: float | None, unit: float) -> float | None:
    return None if value is None else float(value) / unit


def curve_data(shown: Shown) -> dict[str, Any]:
    """For `run --json`, in tf and cm."""
    curve = shown.assessment.curve
    return {
        "name": say(shown.name),
        "period": shown.assessment.building.period,
        "ending": shown.ending and str(shown.ending),
        "level": shown.level and str(shown.level),
        "peak_shear": curve.peak / units.TF,
        "roof_displacement": (curve.displacements / units.CM).tolist(),
        "base_shear": (curve.shears / units.TF).tolist(),
        "points": {
            str(method): {
                "displacement": _in(point.displacement, units.CM),
                "shear": _in(point.shear, units.TF),
                "status": str(point.status),
            }
            for method, point in shown.assessment.points.items()
        },
    }
