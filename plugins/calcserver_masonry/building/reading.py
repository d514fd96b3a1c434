"""From the tables to a building for the analysis, and to the walls that are checked."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from calcserver.base import InputError, Text, Unconfirmed, fold, warn
from calcserver.base.checks import PASSING_RATIO
from calcserver.design import masonry
from calcserver.design.building import Building, Wall
from calcserver.design.cross_sections import MASONRY, Modifiers
from calcserver.design.masonry import ConfinedWall
from calcserver.sheets.building import slabs
from calcserver.sheets.building.axes import Storeys, read_grid
from calcserver.sheets.building.description import Description, read_analysis_options
from calcserver.sheets.building.materials import read_modifiers
from calcserver.sheets.building.places import Grid
from calcserver.sheets.building.walls import read_walls
from calcserver.sheets.inputs import Inputs, Row
from calcserver_masonry.building.input_sheets import STANDARDS
from calcserver_masonry.building.junctions import ceded_tie_columns
from calcserver_masonry.building.kinds import Kinds
from calcserver_masonry.building.lintels import read_lintels
from calcserver_masonry.building.wide_columns import wide_column
from calcserver_masonry.common.confined import ConfinedRules
from calcserver_masonry.common.factors import OVERRIDES

CRACKING = Unconfirmed(
    "NTCM 2017 3.2.3; 2023 3.1.1.2",
    Text(
        "los muros se toman agrietados, con 0.5·Gm·Av y 1.0·Em·I",
        "walls are taken as cracked, with 0.5·Gm·Av and 1.0·Em·I",
    ),
    "Agrietamiento / Cracking",
)
_CRACKED = Modifiers(shear=0.5)

_NO_STANDARD = Text(
    "la norma sísmica {code} no trae norma de mampostería: elija una",
    "the seismic code {code} names no masonry standard: choose one",
)
_OTHER_STANDARD = Text(
    "Los muros se revisan con {standard}, que no es la norma que acompaña a {code}: compruebe que "
    "los factores de carga de una sirven con las resistencias de la otra.",
    "The walls are checked by {standard}, which is not the standard that goes with {code}: make "
    "sure that the load factors of one suit the resistances of the other.",
)
_NO_SUCH_WALL = Text(
    "no hay ningún muro «{name}» en esos pisos", 'there is no wall "{name}" in those storeys'
)
_TALLER = Text(
    "la altura libre supera la del piso, {height:g} m",
    "the clear height exceeds that of the storey, {height:g} m",
)
_LISTED_TWICE = Text("el piso ya figura en {first}", "the storey is already listed in {first}")


class Pier(NamedTuple):
    """One storey of a wall. `rows` are those that describe it, by table."""

    member: Wall
    wall: ConfinedWall
    rows: Mapping[str, Row]


class MasonryBuilding(NamedTuple):
    description: Description
    rules: ConfinedRules
    piers: Sequence[Pier]
    cracking: Sequence[Modifiers]


def read_masonry(inputs: Inputs) -> MasonryBuilding:
    """Raises InputError with every mistake in the tables."""
    mistakes = inputs.mistakes
    # Any standard will do to find the other mistakes, when this one is among them.
    rules: ConfinedRules = next(iter(STANDARDS.values()))
    with mistakes.gathering():
        rules = _rules(inputs) if "seismic" in inputs.codes else rules
    storeys, grid, kinds = Storeys(inputs), read_grid(inputs), Kinds(inputs, rules)
    reader = _PierReader(inputs, storeys, grid, kinds)
    piers, beams = reader.piers(), read_lintels(inputs, storeys, grid, kinds)
    panels, openings = slabs.read_slabs(inputs, storeys, grid, kinds.materials)
    weights = slabs.read_point_weights(inputs, storeys, grid)
    options = read_analysis_options(inputs, storeys)
    mistakes.raise_any()
    piers = _joined(piers, kinds)
    building = Building(
        storeys=storeys.all,
        slabs=panels,
        beams=beams,
        walls=[pier.member for pier in piers],
        openings=openings,
        point_weights=weights,
        grid_x=grid.x.sound(),
        grid_y=grid.y.sound(),
    )
    cracking = [reader.cracking(storey) for storey in range(len(building.storeys))]
    return MasonryBuilding(Description(building, storeys, *options), rules, piers, cracking)


def _rules(inputs: Inputs) -> ConfinedRules:
    form, (code, values) = inputs.forms["model"], inputs.codes["seismic"]
    usual = code.member_rules.get(MASONRY)
    name = form["standard"] or usual
    if name not in STANDARDS:
        raise form.mistake("standard", _NO_STANDARD.format(code=code.id))
    if name != usual:
        warn(_OTHER_STANDARD.format(standard=name, code=code.id))
    rules, typed = STANDARDS[name].under(values), form[OVERRIDES]
    try:
        return rules.with_factors(typed)
    except InputError as error:
        raise error.at(form.place(OVERRIDES)) from None


class _PierReader:
    def __init__(self, inputs: Inputs, storeys: Storeys, grid: Grid, kinds: Kinds) -> None:
        self._inputs, self._storeys, self._kinds = inputs, storeys, kinds
        materials = kinds.masonry.mapped(lambda kind: kind.material)
        self._walls = read_walls(inputs, storeys, grid, materials)
        self._rows = {row.place(): row for row in inputs.tables["walls"]}
        self._cracking = self._read_cracking()
        self._steel = self._read_reinforcement()

    def _read_cracking(self) -> dict[int, Row]:
        rows: dict[int, Row] = {}
        for row in self._inputs.tables["cracking"]:
            with self._inputs.mistakes.gathering():
                for storey in self._storeys.range(row):
                    if (first := rows.setdefault(storey, row)) is not row:
                        raise row.mistake("storey_from", _LISTED_TWICE.format(first=first.place()))
        return rows

    def cracking(self, storey: int) -> Modifiers:
        if storey in self._cracking:
            return read_modifiers(self._cracking[storey])
        CRACKING.flag()
        return _CRACKED

    def _read_reinforcement(self) -> dict[tuple[int, str], Row]:
        steel: dict[tuple[int, str], Row] = {}
        places = [(wall.storey, fold(wall.name)) for wall in self._walls]
        # A wall that could not be read is missing from `places`, and already reported.
        are_all_read = {wall.origin for wall in self._walls} == set(self._rows)
        for row in self._inputs.tables["reinforcement"]:
            with self._inputs.mistakes.gathering():
                name, storeys, cells = row["wall"], self._storeys.range(row), dict(row)
                try:
                    masonry.refuse_incomplete(cells)
                except InputError as error:
                    raise error.at(row.place()) from None
                found = [p for p in places if p[0] in storeys and (not name or p[1] == fold(name))]
                if name and not found and are_all_read:
                    raise row.mistake("wall", _NO_SUCH_WALL.format(name=name))
                steel |= dict.fromkeys(found, row)
        return steel

    def piers(self) -> list[Pier]:
        piers = []
        for wall in self._walls:
            with self._inputs.mistakes.gathering():
                piers.append(self._pier(wall))
        return piers

    def _pier(self, member: Wall) -> Pier:
        row = self._rows[member.origin]
        kind = self._kinds.masonry.of(row, "material")
        confinement = self._kinds.confinement.of(row, "confinement")
        rows = {"masonry": kind.row, "confinement": confinement.row, "walls": row}
        if steel := self._steel.get((member.storey, fold(member.name))):
            rows["reinforcement"] = steel
        values = {key: one[key] for one in rows.values() for key in one}
        values["fc"] = confinement.concrete.strength
        height = self._clear_height(row, member.storey)
        try:
            wall = ConfinedWall.of(member.length, member.thickness, height, values)
        except InputError as error:
            raise error.at(row.place()) from None
        weight = kind.face_weight(wall.thickness) / wall.thickness
        member = replace(
            member,
            material=member.material._replace(unit_weight=weight),
            modifiers=self.cracking(member.storey),
            tributary_area=row["tributary_area"],
        )
        return Pier(member, wall, rows)

    def _clear_height(self, row: Row, index: int) -> float:
        storey = self._storeys[index]
        if (row["height"] or 0.0) > storey.height * PASSING_RATIO:
            raise row.mistake("height", _TALLER.format(height=storey.height))
        return float(row["height"] or storey.height)


def _joined(piers: Sequence[Pier], kinds: Kinds) -> list[Pier]:
    """As wide columns, with each shared tie-column counted once."""
    joined = list(piers)
    for storey in sorted({pier.member.storey for pier in piers}):
        below = [pier.member.centre for pier in joined if pier.member.storey == storey - 1]
        here = [index for index, pier in enumerate(piers) if pier.member.storey == storey]
        shares = ceded_tie_columns([piers[index][:2] for index in here])
        for index, ceded in zip(here, shares, strict=True):
            member, wall, rows = piers[index]
            wall, concrete = replace(wall, ceded=ceded), kinds.concrete(rows["confinement"])
            joined[index] = Pier(wide_column(member, wall, concrete.E, below), wall, rows)
    return joined
