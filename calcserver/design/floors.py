"""Each floor's slabs, net of openings, with their loads."""

from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple

import numpy as np
import shapely

from calcserver.base import Array, InputError, Label, Mistakes, Text, joined, note, units
from calcserver.design.building import ROOF, Building, Opening, Slab
from calcserver.design.code import DEAD, LIVE, ROOF_LIVE, SEISMIC_LIVE

GRAVITY_CASES = (DEAD, LIVE, ROOF_LIVE, SEISMIC_LIVE)

LiveShare = Callable[[Label], float | None]

_SLIVER = 1e-3  # m²
_GAP = 0.02  # m: slabs this close are one diaphragm

_BAD_OUTLINE = Text(
    "el contorno no encierra un área, o se cruza a sí mismo",
    "the outline encloses no area, or crosses itself",
)
_OVERLAP = Text(
    "la losa se superpone con la de {other} en el piso {storey}; su carga contaría dos veces",
    "the slab overlaps that of {other} in storey {storey}; its load would count twice",
)
_NO_SLAB = Text("el piso {storey} no tiene losa", "storey {storey} has no slab")
_IN_PIECES = Text(
    "las losas del piso {storey} no se tocan entre sí; cada piso debe ser un solo diafragma",
    "the slabs of storey {storey} do not touch; each floor must be a single diaphragm",
)
_STRAY_OPENING = Text(
    "la abertura no cae sobre ninguna losa del piso {storey}",
    "the opening lies on no slab of storey {storey}",
)
_NEEDS_SEISMIC_LIVE = Text(
    "falta la carga viva sísmica (instantánea): esta norma no la deduce para el uso «{use}»",
    'the seismic live load is missing: this code does not derive it for the use "{use}"',
)
_RAISED = Text(
    "{origin}: la carga viva sísmica indicada ({given:.0f} kgf/m²) es menor que el mínimo de la "
    "norma; se usa {least:.0f} kgf/m².",
    "{origin}: the seismic live load given ({given:.0f} kgf/m²) is below the code's minimum; "
    "{least:.0f} kgf/m² is used.",
)


class Floor(NamedTuple):
    """`loads` is (panels, GRAVITY_CASES), per unit area. `outline` includes the openings."""

    panels: tuple[shapely.Geometry, ...]
    loads: Array
    outline: shapely.Geometry

    @property
    def areas(self) -> Array:
        return shapely.area(self.panels)


def floors_of(building: Building, live_share: LiveShare, mistakes: Mistakes) -> list[Floor]:
    """One per storey, unless `mistakes` gains some."""
    floors = []
    for index, storey in enumerate(building.storeys):
        slabs = [slab for slab in building.slabs if slab.storey == index]
        openings = [opening for opening in building.openings if opening.storey == index]
        loads = []
        for slab in slabs:
            with mistakes.gathering(slab.origin):
                loads.append(_loads(slab, live_share))
        with mistakes.gathering():
            panels, outline = _panels(storey.name, slabs, openings)
            floors.append(Floor(panels, np.array(loads), outline))
    return floors


def _polygon(item: Slab | Opening) -> shapely.Geometry:
    polygon = shapely.Polygon(item.outline) if len(item.outline) > 2 else None
    if polygon is None or not polygon.is_valid or polygon.area < _SLIVER:
        raise InputError(joined(filter(None, [item.origin, _BAD_OUTLINE]), ": "))
    return polygon


def _panels(
    storey: str, slabs: list[Slab], openings: list[Opening]
) -> tuple[tuple[shapely.Geometry, ...], shapely.Geometry]:
    panels = [_polygon(slab) for slab in slabs]
    mistakes = Mistakes()
    for first, second in combinations(range(len(slabs)), 2):
        if panels[first].intersection(panels[second]).area > _SLIVER:
            text = _OVERLAP.format(other=slabs[first].origin, storey=storey)
            mistakes.add(text, slabs[second].origin)
    outline = shapely.union_all(panels)
    for opening in openings:
        hole = _polygon(opening)
        if hole.intersection(outline).area < _SLIVER:
            mistakes.add(_STRAY_OPENING.format(storey=storey), opening.origin)
        panels = [panel.difference(hole) for panel in panels]
    net = shapely.union_all(panels)
    if net.area < _SLIVER:
        mistakes.add(_NO_SLAB.format(storey=storey))
    elif shapely.get_num_geometries(net.buffer(_GAP)) > 1:
        mistakes.add(_IN_PIECES.format(storey=storey), slabs[-1].origin)
    mistakes.raise_any()
    return tuple(panels), outline


def _loads(slab: Slab, live_share: LiveShare) -> list[float]:
    share = live_share(slab.use)
    if slab.seismic_live is None and share is None and slab.live > 0:
        raise InputError(_NEEDS_SEISMIC_LIVE.format(use=slab.use))
    least = (share or 0.0) * slab.live
    if slab.seismic_live is not None and slab.seismic_live < least * (1 - 1e-9):
        given = slab.seismic_live / units.KGF_M2
        note(_RAISED.format(origin=slab.origin, given=given, least=least / units.KGF_M2))
    on_roof = slab.use == ROOF
    seismic = max(least, slab.seismic_live or 0.0)
    return [slab.dead, 0.0 if on_roof else slab.live, slab.live if on_roof else 0.0, seismic]
