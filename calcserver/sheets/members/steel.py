"""The columns in which reinforcement is typed. A row that has none asks for it to be designed."""

from collections.abc import Sequence
from typing import Any

from calcserver.base import Field, Text
from calcserver.design.concrete.arguments import size
from calcserver.design.concrete.bars import BarsKind, SpacedKind
from calcserver.design.concrete.members import BeamSteel, ColumnSteel, WallSteel
from calcserver.sheets.inputs import Row
from calcserver.sheets.members.standard import required

_HOOPS = Text("Estribos", "Hoops")

BEAM_STEEL = (
    Field(
        "top",
        Text("Barras superiores", "Top bars"),
        BarsKind(Text("Como 3φ22+2φ16", "Such as 3φ22+2φ16")),
        None,
    ),
    Field(
        "bottom",
        Text("Barras inferiores", "Bottom bars"),
        BarsKind(Text("Como 4#6", "Such as 4#6")),
        None,
    ),
    Field(
        "hoops",
        _HOOPS,
        SpacedKind(
            Text(
                "Como 2φ10@10/20: en los extremos / al centro",
                "Such as 2φ10@10/20: at the ends / in the middle",
            )
        ),
        None,
    ),
)
COLUMN_STEEL = (
    Field(
        "bars",
        Text("Barras", "Bars"),
        BarsKind(Text("Todas, como 4#10+12#8", "All, such as 4#10+12#8")),
        None,
    ),
    Field(
        "hoops",
        _HOOPS,
        SpacedKind(
            Text(
                "Como 4x3φ10@10/15: ramas según h x según b",
                "Such as 4x3φ10@10/15: legs along h x along b",
            )
        ),
        None,
    ),
)
WALL_STEEL = (
    Field(
        "edge",
        Text("Barras de borde", "Edge bars"),
        BarsKind(Text("De cada extremo, como 8φ18", "At each end, such as 8φ18")),
        None,
    ),
    Field(
        "edge_length",
        Text("Largo del borde", "Edge length"),
        size("Zona que ocupan esas barras", "The zone that those bars take", 10),
        None,
    ),
    Field(
        "vertical",
        Text("Malla vertical", "Vertical curtains"),
        SpacedKind(Text("Como 2φ10@20", "Such as 2φ10@20")),
        None,
    ),
    Field(
        "horizontal",
        Text("Malla horizontal", "Horizontal curtains"),
        SpacedKind(Text("Como 2#3@20", "Such as 2#3@20")),
        None,
    ),
    Field(
        "hoops",
        Text("Estribos de borde", "Edge hoops"),
        SpacedKind(
            Text(
                "Como 5x3φ10@10: ramas a través x a lo largo; vacío: no hay",
                "Such as 5x3φ10@10: legs across x along; blank: none",
            )
        ),
        None,
    ),
)


def _all_or_none(row: Row, fields: Sequence[Field], optional: Sequence[Field] = ()) -> list[Any]:
    if all(row[field.key] is None for field in (*fields, *optional)):
        return []
    return [*(required(row, field) for field in fields), *(row[field.key] for field in optional)]


def beam_steel(row: Row) -> BeamSteel | None:
    values = _all_or_none(row, BEAM_STEEL)
    return BeamSteel(*values) if values else None


def column_steel(row: Row) -> ColumnSteel | None:
    values = _all_or_none(row, COLUMN_STEEL)
    return ColumnSteel(*values) if values else None


def wall_steel(row: Row) -> WallSteel | None:
    values = _all_or_none(row, WALL_STEEL[:-1], WALL_STEEL[-1:])
    return WallSteel(*values) if values else None
