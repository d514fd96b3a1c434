"""The performance point of each pushover case, under the code's elastic spectrum."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from calcserver.base import (
    Array,
    Check,
    Column,
    Field,
    InputError,
    Number,
    Passage,
    Step,
    Text,
    joined,
    note,
    units,
)
from calcserver.design.assessment import options
from calcserver.design.assessment.capacity_spectrum import modal_factors
from calcserver.design.assessment.curve import capacity_curve
from calcserver.design.assessment.demand import code_demand
from calcserver.design.assessment.drift_limits import StoreyDrifts, drift_checks, mean_drift_check
from calcserver.design.assessment.passages import assessment_passages
from calcserver.design.assessment.performance import SOURCES, Assessment, assess, doubt_period
from calcserver.design.drift import AXES
from calcserver.design.observed import Observed
from calcserver.formats.etabs import layouts
from calcserver.formats.etabs.pushover import Capacity, read_capacity
from calcserver.sheets.books.etabs.inputs import PUSHOVERS
from calcserver.sheets.books.etabs.model import Model
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.layout import Chart, Colour, Flow, Form, Results, Series, Sheet
from calcserver.sheets.macro import Outcome
from calcserver.sheets.members.standard import required

_PLOTTED_STEPS = 1000
_PLOTTED_POINTS = 40
_COLOURS: tuple[Colour, Colour] = ("blue", "orange")
_PREFIX = "push_"  # a code has parameters named `method` and `system` too

_OPTIONS = [field._replace(key=_PREFIX + field.key) for field in options.OPTION_FIELDS]
_PERIOD = Number(
    Text("Vacío: T* de la tabla de modos", "Blank: T* from the table of modes"),
    0,
    20,
    units.PERIOD,
    above=True,
)
SETTINGS = Form(
    "performance",
    Text("Evaluación", "Assessment"),
    [
        *(field._replace(default=None) if field.required else field for field in _OPTIONS),
        Field(_PREFIX + "corner", Text("Ts", "Ts"), options.CORNER, None),
        *(
            Field(
                f"{_PREFIX}period_{axis.lower()}",
                Text("Período elástico en ", "Elastic period in ") + axis,
                _PERIOD,
                None,
            )
            for axis in AXES
        ),
    ],
)
PUSHOVER_SHEET = Sheet(
    Text("Pushover", "Pushover"),
    Text("Punto de desempeño (opcional)", "Performance point (optional)"),
    Text(
        "Solo si algún caso figura como pushover. La demanda es el espectro elástico de la norma.",
        "Only if some case is listed as a pushover. The demand is the code's elastic spectrum.",
    ),
    [SETTINGS],
)

_ROOF = Text("Desplazamiento de azotea", "Roof displacement")
_SHEAR = Text("Corte basal", "Base shear")
_POINT = Text("Punto de desempeño", "Performance point")
_AXES = [Column("roof", _ROOF, units.SIZE), Column("shear", _SHEAR, units.FORCE)]
CURVES = [Results(f"capacity_{axis}", _SHEAR, _AXES, rows=_PLOTTED_STEPS) for axis in "xy"]
POINTS = Results("performance_points", _POINT, _AXES, rows=_PLOTTED_POINTS)
PERFORMANCE_SHEET = Sheet(
    Text("Desempeño", "Performance"),
    Text("Curvas de capacidad y punto de desempeño", "Capacity curves and performance point"),
    Text(
        "Cada curva se mide desde su paso 0, el de la gravedad.",
        "Each curve is measured from its step 0, that of gravity.",
    ),
    [
        Chart(
            "capacity_chart",
            Text("Curvas de capacidad", "Capacity curves"),
            _ROOF,
            _SHEAR,
            [
                *(
                    Series(role.text, table.key, "roof", "shear", "line", colour)
                    for role, table, colour in zip(PUSHOVERS, CURVES, _COLOURS, strict=True)
                ),
                Series(_POINT, POINTS.key, "roof", "shear", "points", "red"),
            ],
        ),
        Flow("assessments"),
    ],
)

_NO_CASE = Text("ningún caso figura como pushover", "no case is listed as a pushover")
_NO_STEPS = Text(
    "falta la tabla: {forces} y {moves}, paso a paso; o {curve}",
    "missing table: {forces} and {moves}, step by step; or {curve}",
).format(
    forces=layouts.STOREY_FORCES, moves=layouts.JOINT_DISPLACEMENTS, curve=layouts.PUSHOVER_CURVE
)
_NO_STOREYS = Text("falta la tabla: ", "missing table: ") + layouts.STOREY_DATA
_SHAPE = Text(
    "PF1·φ y α1 se calculan con la deformada del primer paso de cada pushover, y las derivas, con "
    "el desplazamiento medio de cada piso. No se revisan los giros de las rótulas.",
    "PF1·φ and α1 come from the deflected shape of each pushover's first step, and the drifts "
    "from each floor's mean displacement. Hinge rotations are not checked.",
)


def with_performance(outcome: Outcome, inputs: Inputs, model: Model, observed: Observed) -> Outcome:
    rows = model.rows(*PUSHOVERS)
    pushes = [_Push(inputs, model, observed, row, f"push_{n}") for n, row in enumerate(rows, 1)]
    points = [push.point for push in pushes if push.point]
    passages = [passage for push in pushes for passage in push.passages()]
    results = {
        **{table.key: _plotted(pushes, direction) for direction, table in enumerate(CURVES)},
        POINTS.key: {"roof": [roof for roof, _ in points], "shear": [shear for _, shear in points]},
        "assessments": passages or [joined([_POINT, _NO_CASE], ": ") + "."],
    }
    headline = [
        Step("", joined([_POINT, push.name]), push.point[0], units.SIZE)
        for push in pushes
        if push.point
    ]
    return replace(
        outcome,
        results={**outcome.results, **results},
        checks=[*outcome.checks, *(check for push in pushes for check in push.checks())],
        headline=[*outcome.headline, *headline],
        data={**outcome.data, "performance": [push.data() for push in pushes]},
    )


def _plotted(pushes: Sequence["_Push"], direction: int) -> dict[str, list[float | None]]:
    """The curves of one direction as one line, broken between them."""
    curves = [push.capacity for push in pushes if push.capacity and push.direction == direction]
    return {
        "roof": [value for curve in curves for value in (*curve.displacements, None)],
        "shear": [value for curve in curves for value in (*curve.shears, None)],
    }


class _Push:
    """`assessment` is None when the tables do not allow it, and `lacks` then says why."""

    def __init__(
        self, inputs: Inputs, model: Model, observed: Observed, row: Row, key: str
    ) -> None:
        self.name, self.key, self.observed = row["name"], key, observed
        form, direction = inputs.forms[SETTINGS.key], PUSHOVERS.index(row["role"])
        self.direction = direction
        self.options = options.Options(
            *(required(form, field) if field.required else form[field.key] for field in _OPTIONS)
        )
        self.capacity = read_capacity(model.export, model.storeys, self.name, direction)
        period = form[f"{_PREFIX}period_{'xy'[direction]}"] or observed.dominant_period(direction)
        self.lacks = (
            _NO_STEPS
            if self.capacity is None
            else observed.lacking("weight", *(() if period else ("periods",))) or _NO_STOREYS
        )
        self.assessment: Assessment | None = None
        if self.capacity and period and observed.weight and observed.storeys:
            code, values = inputs.codes["seismic"]
            demand = code_demand(code.elastic_spectrum(values), form[_PREFIX + "corner"])
            building = options.Dynamics(
                observed.weight, period, len(observed.storeys), *self._factors(self.capacity)
            )
            try:
                curve = capacity_curve(self.capacity.displacements, self.capacity.shears)
                doubt_period(curve, building)
                self.assessment = assess(curve, building, demand, self.options)
            except InputError as error:
                raise error.at(row.place("name")) from None

    def _factors(self, capacity: Capacity) -> tuple[float, ...]:
        shape, weights = capacity.floors[1], self.observed.weights
        if weights is None or np.isnan(weights @ shape) or shape[-1] <= 0:
            return ()
        note(_SHAPE)
        return modal_factors(weights, shape)

    @property
    def point(self) -> tuple[float, float] | None:
        point = self.assessment.point if self.assessment else None
        if point is None or point.displacement is None or point.shear is None:
            return None
        return point.displacement, point.shear

    def checks(self) -> list[Check]:
        if self.assessment is None:
            source = SOURCES.get(self.options.method, SOURCES[options.FEMA_356])
            found = [Check("reach", _POINT, source, place=self.name, reason=self.lacks)]
        else:
            found = [*self.assessment.checks(self.name), *self._drift_checks(self.assessment)]
        return [replace(check, id=f"{self.key}_{check.id}") for check in found]

    def _drift_checks(self, assessment: Assessment) -> list[Check]:
        roof, heights, level = assessment.reached, self.observed.storey_heights, self.options.level
        if roof is None or self.capacity is None:
            return []
        if heights is None:
            return [replace(mean_drift_check(np.nan, level, self.name), reason=_NO_STOREYS)]
        if np.isnan(self.capacity.floors).any():
            return [mean_drift_check(roof / float(heights.sum()), level, self.name)]
        ratios = np.abs(np.diff(self.capacity.floors, axis=1, prepend=0.0)) / heights

        def at(displacement: float) -> Array:
            return np.asarray(assessment.curve.between(ratios, displacement))

        drifts = StoreyDrifts(at(roof), at(min(assessment.fit.dy or roof, roof)))
        return drift_checks(drifts, level, self.observed.storeys, self.name)

    def passages(self) -> list[Passage]:
        if self.assessment is None:
            return [joined([self.name, self.lacks], ": ") + "."]
        return assessment_passages(self.assessment, self.key, self.name)

    def data(self) -> dict[str, Any]:
        """For `run --json`, in cm and tf."""
        roof, shear = self.point or (None, None)
        return {
            "case": self.name,
            "displacement": roof and roof / units.CM,
            "shear": shear and shear / units.TF,
            "curve_end": self.capacity and float(self.capacity.displacements[-1]) / units.CM,
        }
