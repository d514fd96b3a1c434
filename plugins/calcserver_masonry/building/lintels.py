"""Beams over openings, each with its slab flanges and its parapet as one section."""

from typing import Any

from calcserver.base import Text
from calcserver.design import cross_sections as shapes
from calcserver.design.building import Beam
from calcserver.design.cross_sections import CrossSection
from calcserver.sheets.building.axes import Storeys
from calcserver.sheets.building.materials import read_modifiers
from calcserver.sheets.building.places import Grid
from calcserver.sheets.inputs import Inputs, Row
from calcserver_masonry.building.kinds import Kinds
from calcserver_masonry.mechanics.functions.sections import coupling_beam, slab_flange

_SHALLOW = Text(
    "el peralte incluye la losa, y no puede ser menor que ella",
    "the depth includes the slab, and cannot be less than it",
)
_PARAPET = Text(
    "un pretil lleva su altura y su mampostería; indique ambas o ninguna",
    "a parapet has a height and a kind of masonry; give both or neither",
)


def read_lintels(inputs: Inputs, storeys: Storeys, grid: Grid, kinds: Kinds) -> list[Beam]:
    beams = []
    for row in inputs.tables["lintels"]:
        with inputs.mistakes.gathering():
            start, end = grid.point(row, "x1", "y1"), grid.point(row, "x2", "y2")
            section, weight = _section(row, kinds)
            beams += [
                Beam(
                    row["name"],
                    storey,
                    start,
                    end,
                    section,
                    dead_load=weight,
                    origin=row.place(),
                    carries_slab=False,
                )
                for storey in storeys.range(row)
            ]
    return beams


def _part(material: str, width: float, depth: float, top: float) -> dict[str, Any]:
    return {"material": material, "width": width, "depth": depth, "centre": top - depth / 2}


def _section(row: Row, kinds: Kinds) -> tuple[CrossSection, float]:
    """With its weight per metre, less that of the slab, which is counted there."""
    concrete = kinds.concrete(row)
    width, depth, slab, parapet = (row[k] for k in ("width", "depth", "slab_thickness", "parapet"))
    if depth < slab:
        raise row.mistake("depth", _SHALLOW)
    if (parapet is None) != (row["material"] is None):
        raise row.mistake("parapet", _PARAPET)
    flanges = row["flanges"] and row["flanges"] * slab_flange(slab, depth, row["overhang"])
    parts = [_part(shapes.CONCRETE, width, depth, 0.0), _part(shapes.CONCRETE, flanges, slab, 0.0)]
    weight = concrete.unit_weight * width * (depth - slab if row["flanges"] else depth)
    modular_ratio = 1.0
    if parapet:
        masonry = kinds.masonry.of(row, "material")
        parts.append(_part(shapes.MASONRY, width, parapet, parapet))
        modular_ratio = concrete.E / masonry.material.E
        weight += parapet * masonry.face_weight(width)
    whole = coupling_beam(parts, modular_ratio)
    properties = shapes.rectangle(width, depth)._replace(A=whole.A, Iy=whole.I, Asz=whole.Av)
    weightless = concrete._replace(unit_weight=0.0)
    shape = shapes.GENERAL, width, depth, properties
    return CrossSection(row["name"], weightless, *shape, read_modifiers(row)), weight
