"""The reinforcement of a whole building: beams, then columns and joints, then walls.

Beams and columns of one section in one storey share their steel; each wall has its own.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from calcserver.base import Check, InputError, Mistakes, Text, joined, note, warn
from calcserver.design.building import Beam, Brace, Column, Member, Wall
from calcserver.design.code import Design
from calcserver.design.concrete.beams import BeamCheck
from calcserver.design.concrete.building_joints import BuildingJoints, thickest_bars
from calcserver.design.concrete.building_loads import BuildingLoads, carried_up
from calcserver.design.concrete.building_walls import Leg, joined_walls
from calcserver.design.concrete.columns import ColumnCheck
from calcserver.design.concrete.connections import Connections
from calcserver.design.concrete.findings import Finding
from calcserver.design.concrete.flanges import embedded_column, meetings, plan_of
from calcserver.design.concrete.frame_design import design_beam, design_column
from calcserver.design.concrete.joints import joint_findings
from calcserver.design.concrete.members import (
    Attached,
    BeamSection,
    BeamSteel,
    ColumnSection,
    ColumnSteel,
    Grades,
    WallSection,
    WallSteel,
)
from calcserver.design.concrete.results import (
    SCOPE,
    MemberCheck,
    Reinforced,
    checks_of,
    worst_by_id,
)
from calcserver.design.concrete.rules import BarSizes, Provisions
from calcserver.design.concrete.wall_design import design_wall
from calcserver.design.concrete.walls import WallCheck
from calcserver.design.cross_sections import CIRCLE, CONCRETE, RECTANGLE

Kind = TypeVar("Kind")

_PLACE = Text("{name}, piso {storey}", "{name}, storey {storey}")
_LEFT_OUT = Text("Elementos sin diseño de concreto", "Members without a concrete design")
_NOT_DESIGNED = Text(
    "solo se diseñan vigas rectangulares, columnas rectangulares o circulares y muros, de "
    "concreto con f'c y de un tamaño que admita refuerzo; quedan fuera: {names}",
    "only rectangular beams, rectangular or circular columns and walls are designed, of concrete "
    "with an f'c and of a size that takes reinforcement; left out: {names}",
)
METHOD = Text(
    "Las vigas se diseñan como rectangulares, sin el acero de la losa, con los momentos en las "
    "caras de las columnas; las columnas, con los momentos en los nudos; los muros, con su "
    "sección crítica en el pie y en cada reducción de largo. Las fuerzas modales se toman con "
    "todos sus signos.",
    "Beams are designed as rectangles, without the slab's steel, for the moments at the column "
    "faces; columns, for the moments at the nodes; walls, with their critical section at the "
    "foot and at each setback. Modal forces are taken with every sign.",
)
_FLANGED = Text(
    "Muros con alas: cada tramo resiste sus propias fuerzas como un rectángulo. Su eje neutro, que "
    "decide el confinamiento, es el mayor entre el del tramo solo y el de la sección con sus alas "
    "efectivas (hasta media distancia al alma vecina y 1/4 de la altura), con su acero y su carga.",
    "Flanged walls: each leg resists its own forces as a rectangle. "
    "Its neutral axis, which decides "
    "the confinement, is the deeper of the leg's alone and that of the section with its effective "
    "flanges (to half-way to the next web and 1/4 of the height), with their steel and their load.",
)
_IN_LINE = Text(
    "Los muros {names} se continúan en línea y se diseñaron por separado; si son un solo muro, "
    "escríbalos como uno, pues el largo decide el confinamiento.",
    "Walls {names} continue one another in line, and were designed apart; if they are one wall, "
    "type them as one, since the length decides the confinement.",
)


class Detailing(NamedTuple):
    """What the analysis model does not say. Covers are clear, to the outermost steel."""

    fy: float
    fyt: float
    frame_cover: float
    wall_cover: float


@dataclass(frozen=True)
class GivenSteel:
    """By section name, or wall name, and storey: the steel, and where it was typed."""

    beams: Mapping[tuple[str, int], tuple[BeamSteel, str]] = field(default_factory=dict)
    columns: Mapping[tuple[str, int], tuple[ColumnSteel, str]] = field(default_factory=dict)
    walls: Mapping[tuple[str, int], tuple[WallSteel, str]] = field(default_factory=dict)


class Group(NamedTuple):
    """`bars` are its members in the analysis model."""

    name: str
    storey: int
    bars: list[int]
    reinforced: Reinforced


class JointGroup(NamedTuple):
    """The governing checks of the joints over a group of columns."""

    name: str
    storey: int
    checks: list[Check]


class MemberDesign(NamedTuple):
    beams: list[Group]
    columns: list[Group]
    joints: list[JointGroup]
    walls: list[Group]
    left_out: list[Check]

    def by_bar(self) -> dict[int, MemberCheck]:
        groups = (*self.beams, *self.columns, *self.walls)
        return {bar: group.reinforced.member for group in groups for bar in group.bars}

    def checks(self) -> list[Check]:
        """The governing check of each kind."""
        frames = [c for group in (*self.beams, *self.columns) for c in group.reinforced.checks]
        joints = [check for group in self.joints for check in group.checks]
        walls = [check for group in self.walls for check in group.reinforced.checks]
        return worst_by_id([*frames, *joints, *walls]) + self.left_out


def _strength(member: Member) -> float | None:
    """f'c, for a member that can be designed."""
    if isinstance(member, Wall):
        material, plain = member.material, member.properties is None
    else:
        shapes = {Beam: (RECTANGLE,), Column: (RECTANGLE, CIRCLE), Brace: ()}[type(member)]
        material, plain = member.section.material, member.section.shape in shapes
    return material.strength if plain and material.family == CONCRETE else None


def _by_bar(groups: Iterable[Group], kind: type[Kind]) -> dict[int, Kind]:
    members = ((group.bars, group.reinforced.member) for group in groups)
    return {bar: member for bars, member in members if isinstance(member, kind) for bar in bars}


def _group_name(member: Member) -> str:
    return member.name if isinstance(member, Wall) else member.section.name


class _Designer:
    def __init__(
        self,
        design: Design,
        code: Provisions,
        sizes: BarSizes,
        detailing: Detailing,
        given: GivenSteel,
    ) -> None:
        self.code, self.sizes, self.detailing, self.given = code, sizes, detailing, given
        self.model = design.structure.model
        self.connections = Connections(self.model)
        self.loads = BuildingLoads(design, self.connections)
        self.thickest = thickest_bars(self.connections, code.joint, detailing.fy)
        self.left_out = {_group_name(m): None for m in self.model.members if m and not _strength(m)}
        self.in_line: dict[str, None] = {}
        self.mistakes = Mistakes()

    def _grades(self, member: Member) -> Grades:
        return Grades(_strength(member) or 0.0, self.detailing.fy, self.detailing.fyt)

    def _place(self, name: str, storey: int) -> Text:
        return _PLACE.format(name=name, storey=self.model.levels.names[storey])

    def _grouped(self, members: Mapping[int, Beam] | Mapping[int, Column]) -> list[list[int]]:
        groups: dict[tuple[str, int], list[int]] = defaultdict(list)
        for bar, member in members.items():
            if _strength(member):
                groups[member.section.name, member.storey].append(bar)
        order = {
            name: index for index, name in enumerate(dict.fromkeys(name for name, _ in groups))
        }
        return [groups[key] for key in sorted(groups, key=lambda key: (order[key[0]], key[1]))]

    def _thickest(self, bars: list[int]) -> float:
        return min(self.thickest.get(bar, math.inf) for bar in bars)

    @contextmanager
    def _trying(self, member: Member, given: tuple[object, str] | None) -> Iterator[None]:
        """Given steel that does not fit is a mistake; a section that takes none is left out."""
        try:
            yield
        except InputError as error:
            if given:
                self.mistakes.add(error.text, given[1])
            self.left_out[_group_name(member)] = None

    def _group(
        self, member: Member, bars: list[int], check: MemberCheck, *, designed: bool
    ) -> Group:
        name = _group_name(member)
        reinforced = Reinforced(check, self._place(name, member.storey), designed)
        _ = reinforced.findings  # Bars that do not fit are found here, where they can be located.
        return Group(name, member.storey, bars, reinforced)

    def beams(self) -> Iterator[Group]:
        for bars in self._grouped(self.connections.beams):
            beam, loads = self.connections.beams[bars[0]], self.loads.beams(bars)
            section = BeamSection(
                beam.section.width,
                beam.section.depth,
                self._grades(beam),
                self.detailing.frame_cover,
            )
            given = self.given.beams.get((beam.section.name, beam.storey))
            with self._trying(beam, given):
                check = (
                    BeamCheck(section, given[0], loads, self.code)
                    if given
                    else design_beam(section, loads, self.code, self.sizes, self._thickest(bars))
                )
                yield self._group(beam, bars, check, designed=not given)

    def columns(self, joints: BuildingJoints) -> Iterator[Group]:
        for bars in self._grouped(self.connections.columns):
            column = self.connections.columns[bars[0]]
            loads = self.loads.uprights(bars, [self.connections.clear_height(bar) for bar in bars])
            framed, shape = joints.framed(bars, self.loads.rows_per_upright), column.section
            section = ColumnSection(
                shape.width,
                shape.depth,
                self._grades(column),
                self.detailing.frame_cover,
                shape.shape == CIRCLE,
            )
            given = self.given.columns.get((shape.name, column.storey))
            with self._trying(column, given):
                check = (
                    ColumnCheck(section, given[0], loads, self.code, framed)
                    if given
                    else design_column(
                        section, loads, self.code, self.sizes, framed, self._thickest(bars)
                    )
                )
                yield self._group(column, bars, check, designed=not given)

    def joints(self, joints: BuildingJoints, groups: list[Group]) -> Iterator[JointGroup]:
        columns = _by_bar(groups, ColumnCheck)
        strengths = {
            bar: least
            for g in groups
            for bar, least in zip(
                g.bars, columns[g.bars[0]].least_moments(len(g.bars)), strict=True
            )
        }
        for name, storey, bars, _ in groups:
            worst: dict[str, tuple[Finding, Text | str]] = {}
            for bar in bars:
                for joint in joints.joints(bar, columns, strengths):
                    for finding in joint_findings(joint, self.code):
                        if (
                            finding.topic not in worst
                            or finding.ratio > worst[finding.topic][0].ratio
                        ):
                            worst[finding.topic] = (
                                finding,
                                self._place(self.connections.columns[bar].name, storey),
                            )
            if worst:
                yield JointGroup(name, storey, checks_of(self.code, list(worst.values())))

    def _wall(
        self, bar: int, wall: Wall, done: Mapping[int, WallCheck], steel: WallSteel | None
    ) -> WallCheck:
        section = WallSection(
            wall.length, wall.thickness, self._grades(wall), self.detailing.wall_cover
        )
        loads = self.loads.uprights([bar], [float(self.model.frame.lengths[bar])])
        setting = self.loads.wall_setting(bar)
        if foot := done.get(self.connections.foot_of(bar)):
            below = done.get(self.connections.wall_below[bar])
            loads, setting = carried_up(loads, setting, wall.length, foot, below)
        if steel:
            return WallCheck(section, steel, loads, self.code, setting)
        return design_wall(section, loads, self.code, self.sizes, setting)

    def _columns_in_walls(self, columns: Mapping[int, ColumnCheck]) -> dict[int, list[Attached]]:
        parts, connections = defaultdict(list), self.connections
        for bar, column in columns.items():
            for wall in connections.walls_at(bar):
                steel, axial = column.steel.bars.area, self.loads.gravity_axial(bar)
                parts[wall].append(
                    embedded_column(connections.walls[wall], connections.columns[bar], steel, axial)
                )
        return parts

    def _storey_walls(
        self, storey: int, columns: Mapping[int, list[Attached]], done: dict[int, WallCheck]
    ) -> Iterator[Group]:
        legs: dict[int, Leg] = {}
        for bar, wall in self.connections.walls.items():
            if wall.storey == storey and _strength(wall):
                given = self.given.walls.get((wall.name, storey))
                with self._trying(wall, given):
                    check = self._wall(bar, wall, done, given[0] if given else None)
                    check.flexure()
                    legs[bar] = Leg(
                        wall,
                        check,
                        not given,
                        self.loads.gravity_axial(bar),
                        columns.get(bar, []),
                    )
        done |= zip(legs, joined_walls(list(legs.values()), self.sizes), strict=True)
        plan = [leg.wall for leg in legs.values()]
        self.in_line |= dict.fromkeys(
            plan[index].name for index in sorted(meetings(plan_of(plan)).in_line)
        )
        return (
            self._group(leg.wall, [bar], done[bar], designed=leg.designed)
            for bar, leg in legs.items()
        )

    def walls(
        self, columns: Mapping[int, ColumnCheck], tell: Callable[[float], None]
    ) -> list[Group]:
        """From the bottom up, since a boundary element carries on from the storey below."""
        done: dict[int, WallCheck] = {}
        groups: list[Group] = []
        count, in_walls = len(self.model.levels.names), self._columns_in_walls(columns)
        for storey in range(count):
            tell(storey / count)
            groups += self._storey_walls(storey, in_walls, done)
        return sorted(groups, key=lambda group: self.connections.foot_of(group.bars[0]))


def design_members(
    design: Design,
    code: Provisions,
    sizes: BarSizes,
    detailing: Detailing,
    given: GivenSteel | None = None,
    tell: Callable[[float], None] = lambda fraction: None,
) -> MemberDesign:
    """Checks the steel that is given, and designs the rest. `tell` hears the share done."""
    designer = _Designer(design, code, sizes, detailing, given or GivenSteel())
    beams = list(designer.beams())
    tell(0.2)
    joints = BuildingJoints(designer.connections, _by_bar(beams, BeamCheck), code)
    columns = list(designer.columns(joints))
    joint_groups = list(designer.joints(joints, columns))
    walls = designer.walls(_by_bar(columns, ColumnCheck), lambda fraction: tell(0.5 + fraction / 2))
    designer.mistakes.raise_any()
    note(SCOPE)
    if any(isinstance(w := g.reinforced.member, WallCheck) and w.setting.flanged for g in walls):
        note(_FLANGED)
    if designer.in_line:
        warn(_IN_LINE.format(names=joined(designer.in_line)))
    reason = _NOT_DESIGNED.format(names=joined(designer.left_out))
    left_out = Check("members_left_out", _LEFT_OUT, code.clauses["section"].source, reason=reason)
    return MemberDesign(
        beams, columns, joint_groups, walls, [left_out] if designer.left_out else []
    )
