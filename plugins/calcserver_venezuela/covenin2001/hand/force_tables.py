"""The hand method's tables for one direction: period, forces, torsion and frame shears."""

from collections.abc import Iterator
from typing import Any

from calcserver.base import Column, Live, Passage, Step, Steps, Table, Text, units
from calcserver.design.drift import SUFFIXES
from calcserver.design.statics import from_above
from calcserver.design.structure import Structure
from calcserver_venezuela.common import earthquakes, level_tables, static
from calcserver_venezuela.common.calculation import CoveninCalculation
from calcserver_venezuela.common.level_tables import LEVEL, each_of, linked, titled
from calcserver_venezuela.common.measures import storey_rigidity
from calcserver_venezuela.common.torsion import senses
from calcserver_venezuela.covenin2001.functions.frames import STATICS
from calcserver_venezuela.covenin2001.hand.method import Frames, Lateral, Twist
from calcserver_venezuela.covenin2001.hand.stiffness_tables import (
    CM_PER_M,
    RIGIDITY,
    level_column,
    position_cell,
    stiffness_cell,
)
from calcserver_venezuela.covenin2001.tables import clause

_FRAMES_ABREAST = 4
_BY_HAND = Text("A mano. ", "By hand. ")
_SHEARS_REMARK = Text(
    "Cortante de cada pórtico con el peor de Mt1 y Mt2; «3D» es el del modelo bajo las mismas "
    "fuerzas y torsores. Sin el sismo normal, P-Δ ni penalizaciones.",
    "Each frame's shear with the worse of Mt1 and Mt2; \"3D\" is the model's under the same "
    "forces and torques. Without the cross earthquake, P-Δ or penalties.",
)


class DirectionTables:
    def __init__(
        self, calculation: CoveninCalculation, structure: Structure, frames: Frames, direction: int
    ) -> None:
        self.calculation, self.structure, self.frames = calculation, structure, frames
        self.levels, self.direction, self.suffix = structure.levels, direction, SUFFIXES[direction]
        self.model_moves = structure.rayleigh_displacements(direction)
        self.model_period = structure.rayleigh_period(direction)

    def _key(self, name: str) -> str:
        return f"hand_{name}_{self.suffix}"

    def _title(self, title: Text) -> Text:
        return _BY_HAND + titled(title, self.direction)

    def of_forces(self, lateral: Lateral) -> Iterator[Passage]:
        yield self._rayleigh_table(lateral)
        yield self._shear_steps(lateral)
        yield level_tables.forces_table(
            self._key("forces"),
            self._title(earthquakes.FORCES_TITLE),
            clause("9.3.3"),
            self.levels,
            lateral.forces,
            (self._key("V0"), self._key("Ft")),
        )

    def of_torsion(self, lateral: Lateral, twist: Twist) -> Iterator[Passage]:
        yield self._centres_table(twist)
        yield self._torsion_table(lateral, twist)
        numbers = range(len(self.frames.along[self.direction]))
        for first in numbers[::_FRAMES_ABREAST]:
            yield self._frame_shears_table(twist, numbers[first : first + _FRAMES_ABREAST])

    def _rayleigh_table(self, lateral: Lateral) -> Table:
        key, stiffness = self._key("rayleigh"), self.frames.stiffness[self.direction].sum(axis=0)
        below = ["", *(f"+{{{key}.d[{row}]}}" for row in range(len(stiffness) - 1))]
        loads = f"VE_COVENIN2001_RAYLEIGH_LOADS({level_column('w')},{level_column('z')})"
        columns = [
            LEVEL,
            Column("q", "Qi", units.FORCE, 1),
            level_tables.SHEAR,
            Column("k", f"K{self.suffix}", units.STIFFNESS, 1),
            Column("d", "δi", units.SIZE, 2),
            Column("model", "δi 3D", units.SIZE, 2),
            Column("ratio", "δi / 3D", decimals=2, formula="{d}/{model}"),
        ]
        values = {
            "level": self.levels.names,
            "q": each_of(loads, lateral.loads),
            "v": level_tables.summed_from_above(key, "v", "{q}", from_above(lateral.loads)),
            "k": linked(RIGIDITY, f"K{self.suffix}", stiffness),
            "d": [
                Live("{v}/{k}" + f, d) for f, d in zip(below, lateral.moves.tolist(), strict=True)
            ],
            "model": self.model_moves,
            "ratio": lateral.moves / self.model_moves,
        }
        title = Text("Desplazamientos para el período", "Displacements for the period")
        return Table(key, self._title(title), columns, values, clause("9.3.2.1"))

    def _shear_steps(self, lateral: Lateral) -> Steps:
        cells = {
            name: f"{{{key}}}" for name, key in self.calculation.arguments(self.direction).items()
        }
        period = (
            f"VE_COVENIN2001_RAYLEIGH_PERIOD({level_column('w')},{level_column('z')},"
            f"{{{self._key('rayleigh')}.d}},{cells['structural_type']},{{material}}"
        )
        shear = (
            f"VE_COVENIN2001_BASE_SHEAR({{total_weight}},{{storey_count}},{{{self._key('T')}}},"
            f"{{zone}},{{group}},{{form_used}},{{phi_used}},{{r_used_{self.suffix}}}"
        )
        modal = self.structure.dominant_period(self.direction)
        periods = (
            ("TR", Text("Período de Rayleigh", "Rayleigh's period"), lateral.rayleigh, "rayleigh"),
            ("TR 3D", Text("El del modelo 3D", "That of the 3D model"), self.model_period, ""),
            ("T1 3D", Text("El de su modo con más masa", "That of its main mode"), modal, ""),
            ("T", Text("Período, hasta 1,4·Ta", "Period, up to 1.4·Ta"), lateral.period, "T"),
        )
        steps = [
            Step(
                field and self._key(field),
                label,
                value,
                units.PERIOD,
                field and f'{period},"{field}")',
                clause("9.3.2.1") if field else None,
                symbol,
            )
            for symbol, label, value, field in periods
        ]
        for field, symbol in (("Ad", "Ad"), ("mu", "μ"), ("V0", "V0"), ("Ft", "Ft")):
            label, dimension, _ = static.BASE_SHEAR[field]
            value, formula = getattr(lateral.shear, field), f'{shear},"{field}")'
            steps.append(
                Step(self._key(field), label, value, dimension, formula, clause("9.3"), symbol)
            )
        design = f"{'static' if self.calculation.is_static else 'design'}_shear_{self.suffix}"
        label = Text("Cortante de diseño del modelo 3D", "Design shear of the 3D model")
        steps.append(
            Step("", label, self.calculation[design], units.FORCE, f"{{{design}}}", None, "V0 3D")
        )
        return Steps(self._title(Text("Período y cortante basal", "Period and base shear")), steps)

    def _centres_table(self, twist: Twist) -> Table:
        across, forces = 1 - self.direction, f"{{{self._key('forces')}.f}}"
        axis, rows = SUFFIXES[across], range(len(self.levels.names))
        values: dict[str, Any] = {
            f"{name}c": each_of(f"VE_CENTRE_OF_SHEAR({forces},{level_column(f'{name}m')})", centres)
            for name, centres in zip(SUFFIXES, twist.shear_centres.T, strict=True)
        }
        radii = (
            f"SQRT({level_column('rm', k)}^2+({{xc}}-{level_column('xm', k)})^2"
            f"+({{yc}}-{level_column('ym', k)})^2)"
            for k in rows
        )
        values |= {
            "level": self.levels.names,
            "centre": linked(RIGIDITY, f"{axis}r", self.frames.centres[:, across]),
            "model": storey_rigidity(self.structure)[0][:, across],
            "e": twist.plan.eccentricity,
            "inertial": list(map(Live, radii, twist.plan.inertial_radius.tolist())),
        }
        columns = [
            LEVEL,
            Column("xc", "xc", units.LENGTH, 3),
            Column("yc", "yc", units.LENGTH, 3),
            Column("centre", f"{axis}r", units.LENGTH, 3),
            Column("model", f"{axis}r 3D", units.LENGTH, 3),
            Column("e", "e", units.LENGTH, 3, f"ABS({{{axis}c}}-{{centre}})"),
            Column("inertial", "r", units.LENGTH, 2),
        ]
        title = Text("Centros de cortante y excentricidad", "Centres of shear and eccentricity")
        return Table(self._key("centres"), self._title(title), columns, values, STATICS)

    def _torsion_table(self, lateral: Lateral, twist: Twist) -> Table:
        plan, centres = twist.plan, self._key("centres")
        cells = {
            "v": linked(self._key("forces"), "v", lateral.forces.V),
            "e": linked(centres, "e", plan.eccentricity),
            "inertial": linked(centres, "inertial", plan.inertial_radius),
            "torsional": linked(RIGIDITY, f"rt{self.suffix}", plan.torsional_radius),
        }
        title = self._title(earthquakes.TORSION_TITLE)
        return level_tables.torsion_table(
            self._key("torsion"), title, self.calculation, plan, twist.torques, cells
        )

    def _frame_shears_table(self, twist: Twist, numbers: range) -> Table:
        across = 1 - self.direction
        sides = senses((twist.shear_centres - self.frames.centres)[:, across])
        columns = [LEVEL]
        values: dict[str, Any] = {"level": self.levels.names}
        for k in numbers:
            frame = self.frames.along[self.direction][k]
            formulas = (self._frame_shear(k, storey, side) for storey, side in enumerate(sides))
            columns.append(Column(f"v{k}", f"V [{frame.name}]", units.FORCE, 1))
            values[f"v{k}"] = list(map(Live, formulas, twist.by_hand[k].tolist()))
            columns.append(Column(f"model{k}", f"3D [{frame.name}]", units.FORCE, 1))
            values[f"model{k}"] = twist.in_model[k]
        title = self._title(Text("Cortante por pórtico", "Shear by frame"))
        key = self._key(f"frames{numbers[0]}")
        return Table(key, title, columns, values, STATICS, _SHEARS_REMARK)

    def _frame_shear(self, frame: int, storey: int, side: float) -> str:
        """K·max|V/ΣK ± Mt·d/Kt|, with the sign that makes d positive towards the shear."""

        def cell(table: str, column: str) -> str:
            return f"{{{table}.{column}[{storey}]}}"

        torsion, centre = self._key("torsion"), cell(RIGIDITY, f"{SUFFIXES[1 - self.direction]}r")
        direct = f"{cell(torsion, 'v')}/{cell(RIGIDITY, f'K{self.suffix}')}"
        arm = f"{CM_PER_M}*({position_cell(self.direction, frame)}-{centre})/{cell(RIGIDITY, 'Kt')}"
        sign = "+" if side > 0 else "-"
        cases = (f"ABS({direct}{sign}{cell(torsion, torque)}*{arm})" for torque in ("mt1", "mt2"))
        return f"{stiffness_cell(self.direction, frame, storey)}*MAX({','.join(cases)})"
