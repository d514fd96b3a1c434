"""The members of the `concrete` workbook, read, then designed or checked."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

from calcserver.base import Check, Field, InputError, Text, fold, warn
from calcserver.design.code import Catalogue
from calcserver.design.concrete.beams import BeamCheck
from calcserver.design.concrete.columns import ColumnCheck, Framed
from calcserver.design.concrete.frame_design import design_beam, design_column
from calcserver.design.concrete.joints import Joint, bond_depths, column_demands, joint_findings
from calcserver.design.concrete.loads import Loads, load_rows
from calcserver.design.concrete.members import (
    BeamSection,
    Flange,
    Grades,
    WallSection,
    WallSetting,
    column_section,
)
from calcserver.design.concrete.results import MemberCheck, Reinforced, checks_of
from calcserver.design.concrete.wall_design import design_wall
from calcserver.design.concrete.walls import WallCheck
from calcserver.sheets.books.concrete import inputs as sheets
from calcserver.sheets.building.places import Named, named_rows
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.members import steel
from calcserver.sheets.members.standard import Standard, read_detailing, read_standard, required

_NO_MEMBERS = Text(
    "No hay vigas, columnas ni muros que revisar.", "There is no beam, column or wall to check."
)
_NO_FORCES = Text(
    "«{name}» no tiene filas en la hoja Fuerzas", '"{name}" has no rows on the Forces sheet'
)
_ABOVE_THE_TOP = Text(
    "la cota debe ser menor que la altura total", "the elevation must be less than the total height"
)
_CROSS_FORCES = Text(
    "{name}: V' y M' solo se revisan en columnas, y aquí no se tomaron en cuenta.",
    "{name}: V' and M' are checked in columns only, and were left out here.",
)
_NO_EARTHQUAKE = Text(
    "{name} no tiene fuerzas con sismo: su cortante no se diseñó por capacidad.",
    "{name} has no seismic forces: its shear was not designed by capacity.",
)
_NO_JOINT_RULES = Text(
    "La norma no tiene requisitos de nudos para esta ductilidad: la hoja Nudos no se usó.",
    "The standard has no rules for joints at this ductility: the Joints sheet was not used.",
)
_NO_JOINT = Text(
    "{name} no figura en la hoja Nudos: no se revisaron su nudo ni la regla de columna fuerte.",
    "{name} is not on the Joints sheet: its joint and the strong-column rule were not checked.",
)
_BENDING = ("axial", "moment", "cross_moment")


_Job = tuple[Callable[[], MemberCheck], bool]
"""What computes a member, and whether that designs it."""


class JointRow(NamedTuple):
    """`columns` and the beams go by their rows, the column below first."""

    name: str
    direction: int
    columns: list[Row]
    beams: list[Row]
    cross_beams: list[Row]


class Checked(NamedTuple):
    """Members by name, in the order of their sheets; joint checks by joint and column below."""

    standard: Standard
    beams: dict[str, Reinforced]
    columns: dict[str, Reinforced]
    walls: dict[str, Reinforced]
    joints: list[tuple[str, str, list[Check]]]


def _flange(row: Row, fields: Sequence[Field]) -> Flange | None:
    if all(row[field.key] is None for field in fields):
        return None
    return Flange(*(required(row, field) for field in fields))


def _envelope(rows: Sequence[Row], sign: float) -> list[dict[str, float]]:
    """Every combination of the extremes of one load combination, with its largest shears."""
    sizes = {
        key: max(abs(row[key] or 0.0) for row in rows)
        for key in ("shear", "cross_shear", "gravity_shear")
    }
    extremes = [
        sorted({min(row[key] for row in rows), max(row[key] for row in rows)}) for key in _BENDING
    ]
    return [
        sizes | {"axial": sign * p, "moment": m, "cross_moment": c}
        for p, m, c in product(*extremes)
    ]


class _Reader:
    def __init__(self, inputs: Inputs, standard: Standard) -> None:
        self.inputs, self.code, self.sizes = inputs, standard.code, standard.rules.bars
        self.detailing = read_detailing(inputs.forms[sheets.STANDARD.key])
        self.sign = (
            1.0 if inputs.forms[sheets.SIGNS.key]["positive"] == sheets.COMPRESSION else -1.0
        )
        tables, mistakes = inputs.tables, inputs.mistakes
        rows = [*tables["beams"], *tables["columns"], *tables["walls"]]
        if not rows:
            mistakes.add(_NO_MEMBERS)
        members = named_rows(rows, Text("los elementos", "the members"), lambda row: row, mistakes)
        self.forces: dict[str, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
        for row in tables["forces"]:
            with mistakes.gathering():
                self.forces[members.of(row, "member")["name"]][fold(row["case"])].append(row)
        beams = named_rows(
            tables["beams"], Text("las vigas", "the beams"), lambda row: row, mistakes
        )
        columns = named_rows(
            tables["columns"], Text("las columnas", "the columns"), lambda row: row, mistakes
        )
        joints = named_rows(
            tables["joints"],
            Text("los nudos", "the joints"),
            partial(_joint_row, beams, columns),
            mistakes,
        )
        self.joints = list(joints.sound().values())

    def _grades(self, row: Row) -> Grades:
        return Grades(row["fc"], self.detailing.fy, self.detailing.fyt)

    def _loads(self, row: Row, *, biaxial: bool = False) -> Loads:
        cases = self.forces[row["name"]].values()
        if not cases:
            raise row.mistake("name", _NO_FORCES.format(name=row["name"]))
        corners = [(rows, corner) for rows in cases for corner in _envelope(rows, self.sign)]
        loads = load_rows(
            [rows[0]["case"] for rows, _ in corners],
            row["clear_length"],
            seismic=[any(line["seismic"] for line in rows) for rows, _ in corners],
            **{key: [corner[key] for _, corner in corners] for key in corners[0][1]},
        )
        if not loads.seismic.any() and self.code.joint:
            warn(_NO_EARTHQUAKE.format(name=row["name"]))
        if not biaxial and (loads.cross_moment.any() or loads.cross_shear.any()):
            warn(_CROSS_FORCES.format(name=row["name"]))
        return loads

    def _thickest(self, row: Row) -> float:
        """The largest bar of that beam or column that its joints admit."""
        factors, limits = self.code.joint, [math.inf]
        for joint in self.joints if factors else ():
            column = joint.columns[0]
            if factors and len(joint.beams) > 1 and any(row is beam for beam in joint.beams):
                size = column["width" if joint.direction else "depth"]
                wide = row["width"] > column["depth" if joint.direction else "width"]
                diameters = bond_depths(factors, self.detailing.fy, column["fc"], wide=wide)
                limits.append(size / diameters)
            if (
                factors
                and factors.column_bar_depths
                and any(row is other for other in joint.columns)
            ):
                limits += [beam["depth"] / factors.column_bar_depths for beam in joint.beams]
        return min(limits)

    def beam(self, row: Row) -> _Job:
        section = BeamSection(
            row["width"],
            row["depth"],
            self._grades(row),
            self.detailing.frame_cover,
            _flange(row, sheets.BEAM_FLANGE),
        )
        loads, given = self._loads(row), steel.beam_steel(row)
        for rows in self.forces[row["name"]].values():
            if (
                rows[0]["seismic"]
                and self.code.beam.hinge_depths
                and all(line["gravity_shear"] is None for line in rows)
            ):
                required(rows[0], sheets.GRAVITY_SHEAR)
        if given:
            return partial(BeamCheck, section, given, loads, self.code), False
        return partial(
            design_beam, section, loads, self.code, self.sizes, self._thickest(row)
        ), True

    def _framed(self, row: Row, count: int, beams: dict[str, Reinforced]) -> Framed:
        """Each joint's moments are shared between its columns by their section moduli."""
        needed, delivered, roof = np.zeros(2), np.full((2, 2), np.nan), False
        for joint in self.joints:
            framing = [
                b for beam in joint.beams if isinstance(b := beams[beam["name"]].member, BeamCheck)
            ]
            asked, applied = column_demands(framing, self.code, roof=len(joint.columns) < 2)
            moduli = [
                c["width"] * c["depth"] * c["width" if joint.direction else "depth"]
                for c in joint.columns
            ]
            for end, (column, modulus) in enumerate(zip(joint.columns, moduli, strict=True)):
                if column is row:
                    share, at = modulus / sum(moduli), joint.direction
                    needed[at] = max(needed[at], share * asked)
                    delivered[end, at] = np.fmax(delivered[end, at], share * applied)
                    roof |= len(joint.columns) < 2
        confined = roof and self.code.joint is not None and self.code.joint.roof_confined
        unknown_is_infinite = np.where(np.isnan(delivered), np.inf, delivered)
        return Framed(
            np.tile(needed, (count, 1)), np.tile(unknown_is_infinite, (count, 1, 1)), confined
        )

    def column(self, beams: dict[str, Reinforced], row: Row) -> _Job:
        loads, given = self._loads(row, biaxial=True), steel.column_steel(row)
        sizes = (
            row["width"],
            row["depth"],
            self._grades(row),
            self.detailing.frame_cover,
            row["shape"],
        )

        def check() -> MemberCheck:
            section, framed = column_section(*sizes), self._framed(row, len(loads), beams)
            if given:
                return ColumnCheck(section, given, loads, self.code, framed)
            return design_column(section, loads, self.code, self.sizes, framed, self._thickest(row))

        return check, not given

    def wall(self, row: Row) -> _Job:
        start, end = (_flange(row, fields) for fields in sheets.WALL_FLANGES)
        section = WallSection(
            row["length"],
            row["thickness"],
            self._grades(row),
            self.detailing.wall_cover,
            (start, end),
        )
        if row["elevation"] >= row["height"]:
            raise row.mistake("elevation", _ABOVE_THE_TOP)
        setting = WallSetting(
            row["height"], row["displacement"], row["elevation"], storeys=row["storeys"]
        )
        loads, given = self._loads(row), steel.wall_steel(row)
        if given:
            return partial(WallCheck, section, given, loads, self.code, setting), False
        return partial(design_wall, section, loads, self.code, self.sizes, setting), True


def _joint_row(beams: Named[Row], columns: Named[Row], row: Row) -> JointRow:
    def named(known: Named[Row], *keys: str) -> list[Row]:
        return [known.of(row, key) for key in keys if row[key] is not None]

    return JointRow(
        row["name"],
        sheets.DIRECTIONS.index(row["direction"]),
        named(columns, "below", "above"),
        named(beams, "beam_1", "beam_2"),
        named(beams, "cross_1", "cross_2"),
    )


def _joint_checks(joint: JointRow, checked: Checked) -> list[Check]:
    beams = [
        b for row in joint.beams if isinstance(b := checked.beams[row["name"]].member, BeamCheck)
    ]
    columns = [
        c
        for row in joint.columns
        if isinstance(c := checked.columns[row["name"]].member, ColumnCheck)
    ]
    clear = sum(row["clear_length"] for row in joint.columns) / len(columns)
    found = Joint(
        columns[0].section,
        joint.direction,
        beams,
        [row["width"] for row in joint.cross_beams],
        [float(column.least_moments()[0, joint.direction]) for column in columns],
        clear + max(beam.section.depth for beam in beams),
        max(column.steel.bars.thickest for column in columns),
    )
    code = checked.standard.code
    return checks_of(code, [(finding, joint.name) for finding in joint_findings(found, code)])


def check_members(inputs: Inputs, catalogue: Catalogue) -> Checked:
    """Every row is read before any is computed, so that the mistakes come together."""
    mistakes = inputs.mistakes
    pending: list[tuple[Row, dict[str, Reinforced], _Job]] = []
    with mistakes.gathering():
        checked = Checked(
            read_standard(inputs, inputs.forms[sheets.STANDARD.key], catalogue), {}, {}, {}, []
        )
        reader = _Reader(inputs, checked.standard)
        readers: dict[str, Callable[[Row], _Job]] = {
            "beams": reader.beam,
            "columns": partial(reader.column, checked.beams),
            "walls": reader.wall,
        }
        for (key, read), done in zip(readers.items(), checked[1:4], strict=True):
            for row in inputs.tables[key]:
                with mistakes.gathering():
                    pending.append((row, done, read(row)))
    mistakes.raise_any()
    for row, done, (compute, designed) in pending:
        try:
            done[row["name"]] = Reinforced(compute(), row["name"], designed)
            _ = done[row["name"]].findings
        except InputError as error:
            raise error.at(row.place()) from None
    checked.joints.extend(
        (j.name, j.columns[0]["name"], _joint_checks(j, checked)) for j in reader.joints
    )
    _warn_of_joints(reader.joints, checked)
    return checked


def _warn_of_joints(joints: Sequence[JointRow], checked: Checked) -> None:
    if checked.standard.code.joint is None:
        if joints:
            warn(_NO_JOINT_RULES)
        return
    framed = {row["name"] for joint in joints for row in joint.columns}
    for name in checked.columns:
        if name not in framed:
            warn(_NO_JOINT.format(name=name))
