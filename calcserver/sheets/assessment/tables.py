"""The table of what an analysis asked of each section and wall, storey by storey."""

from typing import Any

from calcserver.base import Column, Text, units
from calcserver.design.assessment import hinge_tables
from calcserver.design.assessment.acceptance import Usages
from calcserver.design.assessment.hinged import HingedBuilding
from calcserver.sheets.building.storey_results import STOREY
from calcserver.sheets.rows import by_column

_USE = Text("Uso", "Use")

MEMBER_COLUMNS = (
    Column("name", Text("Sección o muro", "Section or wall"), is_text=True, width=84),
    STOREY._replace(width=48),
    Column("rotation", Text("Rotación plástica", "Plastic rotation"), units.ROTATION, 4),
    Column("rotation_limit", Text("Límite", "Limit"), units.ROTATION, 4),
    Column("rotation_use", _USE + Text(" en rotación", " in rotation"), decimals=2),
    Column("shear", Text("Corte", "Shear"), units.FORCE, 1),
    Column("shear_limit", Text("Resistencia al corte", "Shear strength"), units.FORCE, 1),
    Column("shear_use", _USE + Text(" en corte", " in shear"), decimals=2),
    Column("axial_use", _USE + Text(" axial", " in axial load"), decimals=2),
)


def member_rows(building: HingedBuilding, usages: Usages) -> dict[str, list[Any]]:
    """The worst bar of each, for MEMBER_COLUMNS."""
    rows = []
    for member in building.members:
        row: dict[str, Any] = {
            "name": member.name,
            "storey": building.structure.levels.names[member.storey],
        }
        for key, usage in usages._asdict().items():
            if (key, member.kind) != ("axial", hinge_tables.BEAM):
                bar = usage.worst(member.bars)
                row[key], row[f"{key}_limit"] = usage.demand[bar], usage.limit[bar]
                row[f"{key}_use"] = usage.ratio[bar]
        rows.append(row)
    return by_column(rows, MEMBER_COLUMNS)
