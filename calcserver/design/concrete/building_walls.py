"""The walls of one storey, designed together because each may be another's flange."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from calcserver.design.building import Wall
from calcserver.design.concrete.findings import satisfied
from calcserver.design.concrete.flanges import Junction, effective_flange, meetings, plan_of
from calcserver.design.concrete.members import Attached, Flanged
from calcserver.design.concrete.rules import BarSizes
from calcserver.design.concrete.wall_design import design_wall
from calcserver.design.concrete.walls import WallCheck

_ROUNDS = 12


class Leg(NamedTuple):
    """A wall reinforced on its own. `gravity` is its factored gravity load in an earthquake."""

    wall: Wall
    check: WallCheck
    designed: bool
    gravity: float
    columns: Sequence[Attached]


def _with_flanges(
    legs: Sequence[Leg], walls: list[WallCheck], junctions: Mapping[int, list[Junction]]
) -> list[WallCheck]:
    flanged = list(walls)
    for web, (leg, wall) in enumerate(zip(legs, walls, strict=True)):
        met = (
            effective_flange(j, wall, walls[j.flange], legs[j.flange].gravity)
            for j in junctions.get(web, ())
        )
        parts = (*met, *leg.columns)
        whole = Flanged(parts, leg.gravity + sum(part.axial for part in parts))
        if parts and whole != wall.setting.flanged:
            flanged[web] = replace(wall, setting=wall.setting._replace(flanged=whole))
    return flanged


def joined_walls(legs: Sequence[Leg], sizes: BarSizes) -> list[WallCheck]:
    """The same walls with their flanges, and redesigned where those ask for more."""
    junctions = meetings(plan_of([leg.wall for leg in legs])).junctions
    walls = _with_flanges(legs, [leg.check for leg in legs], junctions)
    for _ in range(_ROUNDS):
        changed = False
        for web, (leg, wall) in enumerate(zip(legs, walls, strict=True)):
            if leg.designed and wall.setting.flanged and not satisfied(wall.steel_findings()):
                walls[web] = design_wall(
                    wall.section, wall.loads, wall.code, sizes, wall.setting, wall
                )
                changed |= walls[web].steel != wall.steel
        if not changed:
            break
        walls = _with_flanges(legs, walls, junctions)
    return walls
