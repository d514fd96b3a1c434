"""One row of results for each beam, column or wall: its steel, its use and what governs."""

from collections.abc import Callable, Mapping, Sequence
from math import inf
from typing import Any

from calcserver.base import PASS, Check, Column, Text, governing, overall_verdict, units
from calcserver.design.concrete.beams import BeamCheck
from calcserver.design.concrete.columns import ColumnCheck
from calcserver.design.concrete.findings import Finding
from calcserver.design.concrete.results import MemberCheck, Reinforced, governing_load
from calcserver.design.concrete.walls import ENDS, WallCheck

RowOfResults = dict[str, Any]

_DESIGNED, _GIVEN = Text("diseñado", "designed"), Text("dado", "given")


def _text(key: str, es: str, en: str, width: int) -> Column:
    return Column(key, Text(es, en), is_text=True, width=width)


def _ratio(key: str, es: str, en: str) -> Column:
    return Column(key, Text(es, en), decimals=2, width=56)


_ORIGIN = _text("origin", "Acero", "Steel", 64)
_HOOPS = _text("hoops", "Estribos", "Hoops", 118)
_END_ZONE = Column("end_zone", Text("Zona extrema", "End zone"), units.SIZE, 0, width=56)
_RATIOS = [
    _ratio("flexure", "Uso en flexión", "Use in bending"),
    _ratio("shear", "Uso en cortante", "Use in shear"),
]
_VERDICT = [
    _text("load", "Rige en flexión", "Governs bending", 190),
    _text("verdict", "Resultado", "Verdict", 96),
    _text("unmet", "No cumple o no se verificó", "Failed or not checked", 130),
]

BEAM_COLUMNS = [
    _ORIGIN,
    _text("top", "Superior", "Top", 72),
    _text("bottom", "Inferior", "Bottom", 72),
    _HOOPS,
    _END_ZONE,
    Column("top_area", Text("As superior", "As top"), units.SECTION_AREA, 1, width=60),
    Column("bottom_area", Text("As inferior", "As bottom"), units.SECTION_AREA, 1, width=60),
    Column("hogging", "Mu−", units.MOMENT, 1, width=56),
    Column("sagging", "Mu+", units.MOMENT, 1, width=56),
    *_RATIOS,
    *_VERDICT,
]
COLUMN_COLUMNS = [
    _ORIGIN,
    _text("bars", "Barras", "Bars", 84),
    _HOOPS,
    _END_ZONE,
    Column("area", "As", units.SECTION_AREA, 1, width=56),
    Column("ratio", "ρ", decimals=4, width=56),
    *_RATIOS,
    _ratio("strong_column", "Columna fuerte", "Strong column"),
    _ratio("joint_shear", "Cortante del nudo", "Joint shear"),
    *_VERDICT,
]
WALL_COLUMNS = [
    _ORIGIN,
    _text("edge", "Borde", "Edge", 60),
    Column("edge_length", Text("Largo del borde", "Edge length"), units.SIZE, 0, width=52),
    _text("vertical", "Vertical", "Vertical", 86),
    _text("horizontal", "Horizontal", "Horizontal", 86),
    _text("hoops", "Estribos de borde", "Edge hoops", 110),
    Column("depth", "c", units.SIZE, 0, width=44),
    Column("confined", Text("Confinar", "To confine"), units.SIZE, 0, width=60),
    *_RATIOS,
    *_VERDICT,
]


def _beam(beam: BeamCheck) -> RowOfResults:
    steel = beam.steel
    return {
        "top": str(steel.top),
        "bottom": str(steel.bottom),
        "end_zone": beam.end_zone or None,
        "top_area": steel.top.area,
        "bottom_area": steel.bottom.area,
        "sagging": beam.flexure(0).demand,
        "hogging": beam.flexure(1).demand,
    }


def _column(column: ColumnCheck) -> RowOfResults:
    bars = column.steel.bars
    return {
        "bars": str(bars),
        "area": bars.area,
        "ratio": bars.area / column.section.area,
        "end_zone": column.end_zone if column.code.column.confinement else None,
    }


def _wall(wall: WallCheck) -> RowOfResults:
    steel = wall.steel
    return {
        "edge": str(steel.edge),
        "edge_length": steel.edge_length,
        "vertical": str(steel.vertical),
        "horizontal": str(steel.horizontal),
        "depth": max(map(wall.neutral_depth, ENDS)),
        "confined": wall.confined_length or None,
    }


_KINDS: Mapping[type, tuple[str, Callable[[Any], RowOfResults]]] = {
    BeamCheck: ("beam", _beam),
    ColumnCheck: ("column", _column),
    WallCheck: ("wall", _wall),
}


def _shown(ratio: float | None) -> float | str | None:
    return "∞" if ratio == inf else ratio


def member_row(reinforced: Reinforced, joints: Sequence[Check] = ()) -> RowOfResults:
    """`joints` are the checks of those at the top of a column."""
    member, checks = reinforced.member, [*reinforced.checks, *joints]
    kind, own_values = _KINDS[type(member)]
    flexure, worst = reinforced.worst(f"{kind}.flexure"), governing(checks)
    return own_values(member) | {
        "origin": _DESIGNED if reinforced.designed else _GIVEN,
        "hoops": str(member.steel.hoops or "—"),
        "flexure": _shown(flexure.ratio),
        "shear": _shown(reinforced.worst(f"{kind}.shear").ratio),
        "strong_column": _joint_ratio(joints, "joint_strong_column"),
        "joint_shear": _joint_ratio(joints, "joint_shear"),
        "load": _governing_case(member, flexure),
        "verdict": overall_verdict(checks),
        "unmet": None if worst.verdict == PASS else worst.title,
    }


def _governing_case(member: MemberCheck, flexure: Finding) -> str:
    """A wall's row already names it; a group's must say which of its members governs."""
    if isinstance(member, WallCheck) and flexure.row is not None:
        return str(member.loads.cases[flexure.row])
    return governing_load(member.loads, flexure)


def _joint_ratio(joints: Sequence[Check], id: str) -> float | str | None:
    return _shown(max((check.ratio or 0.0 for check in joints if check.id == id), default=None))
