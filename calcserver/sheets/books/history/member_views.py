"""Hinges and members under the motion in detail: histories, maps and ductility by storey."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from calcserver.base import Array, Column, Label, Table, Text, joined, units
from calcserver.design.assessment import hinge_tables
from calcserver.design.assessment.acceptance import KINDS, place_of
from calcserver.design.assessment.hinged import SHEAR_COLUMNS
from calcserver.design.assessment.members import NOMINAL, SPECIFIED
from calcserver.design.assessment.shaking import Shaken
from calcserver.sheets.assessment.elevation import Elevation
from calcserver.sheets.assessment.plots import Line, broken
from calcserver.sheets.books.history import layout
from calcserver.sheets.books.history.building_views import thinned, thinned_loop
from calcserver.sheets.building.storey_results import STOREY
from calcserver.sheets.rows import by_column

_BEAM_ENDS = (Text("inicio", "start"), Text("fin", "end"))
_UPRIGHT_ENDS = (Text("pie", "foot"), Text("cabeza", "head"))
_PLANES = (Text("flexión según h", "bending along h"), Text("flexión según b", "bending along b"))
_NONE_FORMED = Text("no se forman rótulas", "no hinge forms")


class _Hinge(NamedTuple):
    """`slot` is its bar's place among those followed."""

    bar: int
    slot: int
    plane: int
    end: int


def _chosen_hinge(run: Shaken, slot: int, direction: int) -> _Hinge:
    """In the plane nearest the direction shown, the end that turns most, or else bends most."""
    bar, frame = run.followed[slot], run.building.structure.model.frame
    across = np.abs(frame.axes[bar, 1:, direction])
    plane = int(across[0] > across[1] and 1 in run.building.member_of[bar].directions)
    turns, moments = (
        run.history.hinge_rotation.peak[bar, plane],
        run.history.hinge_moment.peak[bar, plane],
    )
    return _Hinge(bar, slot, plane, max((0, 1), key=lambda end: (turns[end], moments[end])))


def _level_lines(time: Array, *values: float) -> Line:
    return broken(([0.0, time[-1]], [value, value]) for value in values)


def _flexure(run: Shaken, hinge: _Hinge) -> tuple[Line, Line]:
    """A beam's moment in time, or an upright's against its axial load; and their strengths."""
    building, history = run.building, run.history
    moments = history.hinge_moment.series[:, hinge.slot, hinge.plane, hinge.end]
    member = building.member_of[hinge.bar]
    if member.kind == hinge_tables.BEAM:
        sagging, hogging = building.yield_moments(hinge.bar, hinge.plane)
        return thinned(history.time, moments), _level_lines(history.time, sagging, -hogging)
    surface = member.diagram(hinge.plane, building.strengths or SPECIFIED).corners
    return thinned_loop(moments, history.axial_force.series[:, hinge.slot]), surface


def _shear(run: Shaken, hinge: _Hinge) -> tuple[Line, Line]:
    """Against the strength under the least axial load of the run."""
    history, member = run.history, run.building.member_of[hinge.bar]
    shears = history.member_forces.series[:, hinge.slot, SHEAR_COLUMNS[hinge.plane][hinge.end]]
    axial = history.axial_force.minimum[[hinge.bar]] * (member.kind != hinge_tables.BEAM)
    hinged = bool(run.damage.hinged[hinge.bar, hinge.plane])
    factors = run.building.strengths or SPECIFIED
    strength = float(member.shear_strength(hinge.plane, axial, hinged, factors)[0])
    return thinned(history.time, shears), _level_lines(history.time, strength, -strength)


def _ductility(run: Shaken, hinge: _Hinge) -> Line:
    """The peak so far in each sense."""
    turns = run.history.hinge_rotation.series[:, hinge.slot, hinge.plane, hinge.end]
    steps = np.unique(np.linspace(0, len(turns) - 1, layout.HISTORY_POINTS // 2 - 1).astype(int))
    sides = zip((1, -1), run.building.yield_rotations(hinge.bar, hinge.plane), strict=True)
    return broken(
        (
            run.history.time[steps],
            sign * (1 + np.maximum.accumulate(np.maximum(sign * turns, 0)) / unit)[steps],
        )
        for sign, unit in sides
    )


def followed_results(yielding: Mapping[Label, Shaken], direction: int) -> dict[str, Any]:
    nominal, results, rows = yielding[NOMINAL], dict[str, Any](), []
    for slot, bar in enumerate(nominal.followed):
        hinge, kind = _chosen_hinge(nominal, slot, direction), nominal.building.member_of[bar].kind
        is_beam = kind == hinge_tables.BEAM
        flexure, shear, ductility = layout.OF_MEMBERS[3:] if is_beam else layout.OF_MEMBERS[:3]
        for plot, lines_of in ((flexure, _flexure), (shear, _shear)):
            lines: dict[str, Line] = {}
            for case, run in yielding.items():
                lines[case], lines[f"{case}_limit"] = lines_of(run, hinge)
            results |= plot.filled(lines)
        results |= ductility.filled(
            {case: _ductility(run, hinge) for case, run in yielding.items()}
        )
        where = [(_BEAM_ENDS if is_beam else _UPRIGHT_ENDS)[hinge.end]]
        where += [_PLANES[hinge.plane]] * (kind == hinge_tables.COLUMN)
        rows.append(
            {"member": joined([kind, place_of(nominal.building, bar)], " "), "hinge": joined(where)}
        )
    return {**results, layout.FOLLOWED.key: by_column(rows, layout.FOLLOWED.columns)}


def _first_yields(run: Shaken) -> Array:
    """(bars, end): infinite for an end that stays elastic."""
    judged = run.damage.turns.any(axis=-1)
    times = np.nan_to_num(run.history.first_yield, nan=np.inf)
    return np.asarray(np.where(judged, times, np.inf).min(axis=1))


def _formation_table(yielding: Mapping[Label, Shaken], view: Elevation) -> Table:
    building, times = yielding[NOMINAL].building, {c: _first_yields(r) for c, r in yielding.items()}
    earliest = np.min(list(times.values()), axis=0)
    ends = [
        (bar, end)
        for bar in view.bars.tolist()
        for end in (0, 1)
        if np.isfinite(earliest[bar, end])
    ]
    rows = [
        {
            "member": place_of(building, bar),
            "end": (
                _BEAM_ENDS if building.member_of[bar].kind == hinge_tables.BEAM else _UPRIGHT_ENDS
            )[end],
            **{case: at[bar, end] for case, at in times.items() if np.isfinite(at[bar, end])},
        }
        for bar, end in sorted(ends, key=earliest.__getitem__)
    ]
    columns = [
        Column("member", Text("Elemento", "Member"), is_text=True),
        Column("end", Text("Extremo", "End"), is_text=True),
        *(Column(case, case.text, units.PERIOD, 2) for case in yielding),
    ]
    title = Text("Primera fluencia: ", "First yield: ") + view.name
    return Table("formation", title, columns, by_column(rows, columns))


def map_results(
    yielding: Mapping[Label, Shaken], direction: int, position: float | None, level: Label
) -> dict[str, Any]:
    nominal = yielding[NOMINAL]
    worst = nominal.damage.rotation(level).ratio
    view = Elevation(nominal.building.structure.model, direction, position, worst)
    results: dict[str, Any] = {layout.MAPPED.key: [_formation_table(yielding, view)]}
    earliest = min(_first_yields(run)[view.bars].min(initial=np.inf) for run in yielding.values())
    start = earliest // layout.BAND * layout.BAND if np.isfinite(earliest) else 0.0
    for case, run in yielding.items():
        times = _first_yields(run)
        bands = np.digitize(times, start + layout.BAND * np.arange(len(layout.BANDS)))
        marks = view.end_marks(bands * np.isfinite(times), layout.BANDS)
        caption = joined(
            [f"t0 = {start:g} s" if np.isfinite(times[view.bars]).any() else _NONE_FORMED]
        )
        results[layout.MAPS[case].key] = view.sketch(marks, caption)
    return results


def ductility_tables(yielding: Mapping[Label, Shaken]) -> list[Table]:
    building, tables = yielding[NOMINAL].building, []
    names = building.structure.levels.names
    columns = [
        STOREY,
        *(
            Column(f"{case}_{k}", case.text + sign, decimals=2)
            for case in yielding
            for k, sign in enumerate((" +", " −"))
        ),
    ]
    for kind, plural in KINDS.items():
        rows = []
        for storey in reversed(range(len(names))):
            bars = [
                b for m in building.members if (m.kind, m.storey) == (kind, storey) for b in m.bars
            ]
            peaks = {
                f"{case}_{sense}": sign * run.damage.ductilities[bars, ..., sense].max()
                for case, run in yielding.items()
                for sense, sign in enumerate((1, -1))
                if bars
            }
            rows += [{"storey": names[storey], **peaks}] * bool(bars)
        if rows:
            title = joined([layout.DUCTILITY, plural], ": ")
            tables.append(Table(f"ductility_{kind}", title, columns, by_column(rows, columns)))
    return tables
