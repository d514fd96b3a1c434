"""The runs in figures: the suite beside the modal results, and each run on a line."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from calcserver.base import Column, Label, Passage, Step, Steps, Table, Text, joined, units
from calcserver.design.assessment.shaking import Shaken, SuiteResponse
from calcserver.design.drift import AXES
from calcserver.design.response import Response
from calcserver.design.structure import Structure
from calcserver.sheets.books.history import layout
from calcserver.sheets.books.history.building_views import envelopes_of, peaks_of
from calcserver.sheets.rows import by_column
from calcserver.solver.nonlinear import Damping

_MODES_SHOWN = 9
_MOTION = Column("motion", Text("Movimiento", "Motion"), is_text=True)
_CASE = Column("case", Text("Caso", "Case"), is_text=True)
_COEFFICIENT = Text("V / W", "V / W")
_ACCELERATION = Text("Aceleración de piso", "Floor acceleration")

_SUITE_COLUMNS = (
    _CASE,
    Column("roof", Text("Azotea", "Roof"), units.SIZE, 2),
    Column("drift", Text("Deriva máxima", "Peak drift"), units.FRACTION, 4),
    Column("shear", Text("Corte basal", "Base shear"), units.FORCE, 1),
    Column("coefficient", _COEFFICIENT, decimals=3),
    Column("acceleration", _ACCELERATION, units.ORDINATE, 3),
)
RUN_COLUMNS = (
    _MOTION,
    _CASE,
    Column("status", Text("Final", "Ending"), is_text=True),
    Column("roof_max", Text("Azotea máx.", "Roof max."), units.SIZE, 2),
    Column("time_max", Text("en t", "at t"), units.PERIOD, 2),
    Column("roof_min", Text("Azotea mín.", "Roof min."), units.SIZE, 2),
    Column("time_min", Text("en t", "at t"), units.PERIOD, 2),
    Column("offset", Text("Residual", "Offset"), units.SIZE, 2),
    Column("drift", Text("Deriva", "Drift"), units.FRACTION, 4),
    Column("coefficient_max", _COEFFICIENT + Text(" máx.", " max."), decimals=3),
    Column("coefficient_min", _COEFFICIENT + Text(" mín.", " min."), decimals=3),
    Column("acceleration", _ACCELERATION, units.ORDINATE, 3),
)
_ENERGY_COLUMNS = (
    _MOTION,
    _CASE,
    Column("step", Text("Paso", "Step"), units.PERIOD, 4),
    *(Column(layer.key, layer.name, units.MOMENT, 2) for layer in layout.ENERGY_LAYERS),
    Column("error", Text("Error / entrada", "Error / input"), units.FRACTION, 5),
)
_MEAN = Text("Media de los picos de {count} movimientos.", "Mean of the peaks of {count} motions.")
_WORST = Text("El mayor pico entre los movimientos.", "The largest peak among the motions.")
_OFFSET = Text(
    "El residual es la media de la azotea en los dos últimos períodos, menos la posición inicial.",
    "The offset is the roof's mean over the last two periods, less its initial position.",
)


def _figures(peaks: Mapping[str, Any], direction: int, weight: float) -> dict[str, float]:
    shear = peaks["shears"][0, direction]
    row = {
        "roof": peaks["displacements"][-1, direction],
        "drift": peaks["drifts"][:, direction].max(),
        "shear": shear,
        "coefficient": shear / weight,
    }
    if "accelerations" in peaks:
        row["acceleration"] = peaks["accelerations"][:, direction].max()
    return row


def suite_peaks(suite: SuiteResponse) -> dict[str, Any]:
    return {
        key: suite.design_value([np.abs(envelopes_of(run)[key]).max(axis=0) for run in suite.runs])
        for key in layout.PROFILES
    }


def suite_table(
    suites: Mapping[Label, SuiteResponse], modal: Mapping[str, Response], direction: int
) -> Table:
    first = next(iter(suites.values()))
    structure, rows = first.runs[0].building.structure, []
    for case, suite in suites.items():
        name = case.text if suite.completed else case.text + Text(" (detenido)", " (stopped)")
        rows.append({"case": name, **_figures(suite_peaks(suite), direction, structure.weight)})
    for layer in (layout.MODAL, layout.DESIGN):
        peaks = peaks_of(modal[layer.key], structure.levels)
        rows.append({"case": layer.name, **_figures(peaks, direction, structure.weight)})
    return Table(
        f"suite_{AXES[direction].lower()}",
        Text("Respuesta en ", "Response along ") + AXES[direction],
        _SUITE_COLUMNS,
        by_column(rows, _SUITE_COLUMNS),
        remark=(_MEAN if first.is_averaged else _WORST).format(count=len(first.runs)),
    )


def modal_passages(
    model: Structure, design: Structure, periods: Sequence[float], damping: Damping
) -> list[Passage]:
    count = min(_MODES_SHOWN, len(model.modes.periods), len(design.modes.periods))
    columns = [
        Column("mode", Text("Modo", "Mode"), decimals=0),
        Column(
            "period",
            Text("Período del modelo no lineal", "Nonlinear model's period"),
            units.PERIOD,
            3,
        ),
        Column("mass_x", Text("Masa en X", "Mass in X"), decimals=3),
        Column("mass_y", Text("Masa en Y", "Mass in Y"), decimals=3),
        Column("design", Text("Período de diseño", "Design period"), units.PERIOD, 3),
    ]
    values: list[Any] = [
        range(1, count + 1),
        model.modes.periods,
        *model.modes.mass_ratios.T[:2],
        design.modes.periods,
    ]
    by_key = {
        column.key: list(value[:count]) for column, value in zip(columns, values, strict=True)
    }
    call = 'DYN_RAYLEIGH_DAMPING({{rayleigh_1}},{{rayleigh_2}},{{shaking.damping}},"{key}")'
    steps = [
        *(
            Step(
                f"rayleigh_{k}",
                Text(f"Período {k}", f"Period {k}"),
                period,
                units.PERIOD,
                symbol=f"T{k}",
            )
            for k, period in enumerate(periods, 1)
        ),
        Step(
            "rayleigh_a0",
            Text("De la masa, 1/s", "Of the mass, 1/s"),
            damping.a0,
            formula=call.format(key="a0"),
            symbol="a0",
        ),
        Step(
            "rayleigh_a1",
            Text("De la rigidez, s", "Of the stiffness, s"),
            damping.a1,
            formula=call.format(key="a1"),
            symbol="a1",
        ),
    ]
    return [
        Table("modes", Text("Modos", "Modes"), columns, by_key),
        Steps(Text("Amortiguamiento de Rayleigh", "Rayleigh damping"), steps),
    ]


def run_row(run: Shaken, direction: int) -> dict[str, Any]:
    history, structure = run.history, run.building.structure
    time, roof = history.time, history.displacement.series[:, -1, direction]
    settling = time >= time[-1] - 2 * structure.dominant_period(direction)
    return {
        "motion": run.motion,
        "case": run.case,
        "status": history.outcome.status,
        "roof_max": roof.max(),
        "time_max": time[roof.argmax()],
        "roof_min": roof.min(),
        "time_min": time[roof.argmin()],
        "offset": roof[settling].mean() - roof[0] if history.outcome.completed else None,
        "drift": run.drifts[:, direction].max(),
        "coefficient_max": history.storey_shear.maximum[0, direction] / structure.weight,
        "coefficient_min": history.storey_shear.minimum[0, direction] / structure.weight,
        "acceleration": history.acceleration.peak[:, direction].max() / units.GRAVITY,
    }


def _energy_row(run: Shaken) -> dict[str, Any]:
    history = run.history
    return {
        "motion": run.motion,
        "case": run.case,
        "step": history.time[1] if len(history.time) > 1 else None,
        **{key: float(value) for key, value in history.energy._asdict().items()},
        "error": history.energy_error,
    }


def run_passages(runs: Sequence[Shaken], directions: Sequence[int]) -> list[Passage]:
    peaks = [
        Table(
            f"runs_{AXES[direction].lower()}",
            Text("Picos en ", "Peaks along ") + AXES[direction],
            RUN_COLUMNS,
            by_column([run_row(run, direction) for run in runs], RUN_COLUMNS),
            remark=_OFFSET,
        )
        for direction in directions
    ]
    energies = by_column(list(map(_energy_row, runs)), _ENERGY_COLUMNS)
    stopped = [run for run in runs if not run.history.outcome.completed]
    return [
        *(joined([run.name, run.history.outcome.message], ": ") for run in stopped),
        *peaks,
        Table("energies", Text("Balance de energía", "Energy balance"), _ENERGY_COLUMNS, energies),
    ]


def run_data(run: Shaken, direction: int) -> dict[str, Any]:
    """For `run --json`, in the units of the sheet."""
    row = run_row(run, direction)
    numbers = {
        column.key: None
        if row[column.key] is None
        else float(row[column.key]) / column.dimension.size()
        for column in RUN_COLUMNS
        if not column.is_text
    }
    names = {key: str(row[key]) for key in ("motion", "case", "status")}
    return {
        **names,
        "direction": AXES[direction],
        **numbers,
        "energy_error": run.history.energy_error,
    }
