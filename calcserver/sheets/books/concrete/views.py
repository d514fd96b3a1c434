"""A sheet for one beam, one column and one wall: its section, its diagrams and its calculation."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from calcserver.base import Array, Column, InputError, Passage, Step, Steps, Text, joined, units
from calcserver.design.concrete.beams import BeamCheck
from calcserver.design.concrete.columns import ColumnCheck, design_states, nominal_diagram
from calcserver.design.concrete.ductility import CurveSettings, cores_of, member_curve, section_of
from calcserver.design.concrete.results import MemberCheck, Reinforced
from calcserver.design.concrete.walls import WallCheck
from calcserver.sheets.layout import Block, Chart, Drawing, Flow, Layer, Results, Series, Sheet
from calcserver.sheets.macro import Point, Sketch
from calcserver.solver.sections.curvature import Curve
from calcserver.solver.sections.interaction import Diagram
from calcserver.solver.sections.shapes import Section

_CURVE_ROWS = 200
_LOAD_ROWS = 300
_LAYERS = (
    Layer("concrete", Text("Concreto", "Concrete"), "line", "black"),
    Layer("hoops", Text("Estribos", "Hoops"), "line", "orange"),
    Layer("bars", Text("Barras", "Bars"), "line", "blue"),
)
_BAR_SIDES = 8
_MOST_BARS_DRAWN = 290
_MOMENT, _LOADS = Text("Momento", "Moment"), Text("Cargas", "Loads")
_DESIGN = Text("De diseño", "Design")
_NOTHING = Text("No hay elementos de este tipo.", "There is no member of this kind.")
# In 1/m, a wall's curvatures have too many digits for the labels of an axis.
_PLOTTED_CURVATURE = units.Dimension("1/km")
_CURVE_TITLE = Text(
    "Momento-curvatura, con f'c y fy nominales", "Moment-curvature, with the nominal f'c and fy"
)
_SENSES = (Text("M positivo", "Positive M"), Text("M negativo", "Negative M"))


class View(NamedTuple):
    """`kind` is "beam", "column" or "wall"; it leads the keys of the sheet's blocks."""

    kind: str
    name: Text

    def key(self, part: str) -> str:
        return f"{self.kind}_{part}"

    def _pairs(self) -> dict[str, tuple[units.Dimension, units.Dimension, int]]:
        moment, force = units.MOMENT, units.FORCE
        pairs = {
            "nominal": (moment, force, _CURVE_ROWS),
            "design": (moment, force, _CURVE_ROWS),
            "loads": (moment, force, _LOAD_ROWS),
            "positive": (_PLOTTED_CURVATURE, moment, _CURVE_ROWS),
            "negative": (_PLOTTED_CURVATURE, moment, _CURVE_ROWS),
        }
        biaxial = {"contour": (moment, moment, _CURVE_ROWS), "governing": (moment, moment, 1)}
        return pairs | biaxial if self.kind == "column" else pairs

    def chart_data(self) -> list[Results]:
        return [
            Results(self.key(part), self.name, [Column("x", "x", x), Column("y", "y", y)], rows)
            for part, (x, y, rows) in self._pairs().items()
        ]

    def _charts(self) -> list[Block]:
        def series(name: Text, part: str, *style: Any) -> Series:
            return Series(name, self.key(part), "x", "y", *style)

        interaction = [
            series(Text("Nominal", "Nominal"), "nominal", "dashed", "grey"),
            series(_DESIGN, "design", "line", "blue"),
            series(_LOADS, "loads", "points", "red"),
        ]
        curves = [
            series(_SENSES[0], "positive", "line", "blue"),
            series(_SENSES[1], "negative", "dashed", "orange"),
        ]
        if self.kind == "column":
            del curves[1]
        charts: list[Block] = [
            Chart(
                self.key("interaction"),
                Text("Diagrama de interacción", "Interaction diagram"),
                _MOMENT,
                Text("Carga axial", "Axial load"),
                interaction,
                half=True,
            ),
            Chart(
                self.key("curvature"),
                Text("Momento-curvatura", "Moment-curvature"),
                Text("Curvatura", "Curvature"),
                _MOMENT,
                curves,
                half=True,
            ),
        ]
        if self.kind == "column":
            title = Text(
                "Flexión biaxial, con la carga axial que rige",
                "Biaxial bending, at the governing load",
            )
            contour = [
                series(_DESIGN, "contour", "line", "blue"),
                series(_LOADS, "governing", "points", "red"),
            ]
            charts.insert(
                0,
                Chart(
                    self.key("biaxial"), title, Text("M'", "M'"), Text("M", "M"), contour, half=True
                ),
            )
        return charts

    def sheet(self) -> Sheet:
        drawing = Drawing(
            self.key("section"),
            Text("Sección", "Section"),
            _LAYERS,
            points=3000,
            labels=2,
            half=self.kind == "column",
        )
        help = Text(
            "Elija el elemento dibujado en la hoja Norma.",
            "Choose the member that is drawn on the Standard sheet.",
        )
        return Sheet(
            self.name, self.name, help, [drawing, *self._charts(), Flow(self.key("calculation"))]
        )

    def results(
        self, shown: Reinforced | None, settings: CurveSettings, leading: Sequence[Passage]
    ) -> dict[str, Any]:
        points: dict[str, Any] = dict.fromkeys(self._pairs(), ([], []))
        sketch, passages = Sketch({}), list[Passage]([_NOTHING])
        if shown:
            curves, summary = _curves(shown.member, settings)
            points |= _interaction(shown.member) | curves
            sketch, passages = _sketch(shown), [*leading, *summary, *_workings(shown)]
        tables = {self.key(part): {"x": x, "y": y} for part, (x, y) in points.items()}
        return tables | {self.key("section"): sketch, self.key("calculation"): passages}


def _closed(points: Sequence[Point]) -> list[Point]:
    return [*points, points[0]]


def _sketch(shown: Reinforced) -> Sketch:
    """A wall lies on its side, with its end to the right."""
    member = shown.member
    turns = 3 if isinstance(member, WallCheck) else 0
    section = section_of(member).turned(turns)
    around = np.exp(2j * math.pi * np.arange(_BAR_SIDES + 1) / _BAR_SIDES)
    thickest = sorted(section.bars, key=lambda bar: -bar.area)[:_MOST_BARS_DRAWN]
    rings = (complex(x, y) + math.sqrt(area / math.pi) * around for x, y, area in thickest)
    lines = {
        "concrete": [_closed(section.outline)],
        "hoops": [_closed(Section(core, ()).turned(turns).outline) for core in cores_of(member)],
        "bars": [[(z.real, z.imag) for z in ring] for ring in rings],
    }
    steel = joined(str(part) for part in member.steel if isinstance(part, tuple))
    return Sketch(lines, caption=joined([shown.place, steel], ": "))


def _design_diagram(member: MemberCheck) -> Diagram:
    if isinstance(member, BeamCheck):
        code = member.code
        return Diagram(
            *design_states(
                section_of(member), member.section.grades, code.beam.flexure, code, biaxial=False
            )
        )
    return member.diagram(0) if isinstance(member, ColumnCheck) else member.diagram


def _interaction(member: MemberCheck) -> dict[str, tuple[Array, Array]]:
    loads, design = member.loads, _design_diagram(member)
    heaviest = np.argsort(-design.ratio(loads.axial, loads.moment))[:_LOAD_ROWS]
    points = {
        "nominal": nominal_diagram(
            section_of(member), member.code.nominal(member.section.grades)
        ).outline(),
        "design": design.outline(),
        "loads": (loads.moment[heaviest], loads.axial[heaviest]),
    }
    if isinstance(member, ColumnCheck):
        governing = member.flexure().values
        points["governing"] = np.array([governing["Mu_cross"]]), np.array([governing["Mu"]])
        if governing["Pu"] <= member.surface.cap:
            moment, cross = member.surface.contour(governing["Pu"])
            points["contour"] = np.append(cross, cross[0]), np.append(moment, moment[0])
    return points


def _curve_steps(title: Text, axial: float, curve: Curve) -> Steps:
    steps = [Step("", Text("Carga axial", "Axial load"), axial, units.FORCE, symbol="P")]
    if first := curve.first_yield:
        steps += [
            Step(
                "",
                Text("Curvatura de primera fluencia", "Curvature at first yield"),
                first.curvature,
                units.CURVATURE,
                symbol="φy",
            ),
            Step(
                "",
                Text("Momento de primera fluencia", "Moment at first yield"),
                first.moment,
                units.MOMENT,
                symbol="My",
            ),
        ]
    never = Text("el acero no fluye", "the steel does not yield")
    steps += [
        Step(
            "",
            Text("Momento máximo", "Peak moment"),
            curve.peak_moment,
            units.MOMENT,
            symbol="Mmax",
        ),
        Step(
            "",
            Text("Curvatura última", "Ultimate curvature"),
            curve.ultimate.curvature,
            units.CURVATURE,
            symbol="φu",
        ),
        Step(
            "",
            Text("Ductilidad de curvatura", "Curvature ductility"),
            curve.ductility or never,
            symbol="μφ",
        ),
        Step("", Text("La curva termina por", "The curve ends by"), curve.limit),
    ]
    return Steps(title, steps)


def _curves(
    member: MemberCheck, settings: CurveSettings
) -> tuple[dict[str, tuple[Array, Array]], list[Passage]]:
    """Under the largest seismic axial load. A section too weak for it has no curve."""
    axial = float(member.loads.axial[member.loads.in_earthquake].max())
    points, passages = {}, list[Passage]()
    for sense, key in enumerate(
        ("positive", "negative")[: 1 if isinstance(member, ColumnCheck) else 2]
    ):
        title = joined([_CURVE_TITLE, _SENSES[sense]], ": ")
        try:
            curve = member_curve(member, axial, settings, sense)
        except InputError as error:
            passages.append(joined([title, error.text], ": "))
        else:
            points[key] = curve.curvature, curve.moment
            passages.append(_curve_steps(title, axial, curve))
    return points, passages


def _workings(shown: Reinforced) -> list[Passage]:
    """The values behind each check that has any."""
    return [
        Steps(
            joined([check.title, check.expression], ": "),
            [
                *(step._replace(key="") for step in check.steps),
                Step("", Text("Demanda", "Demand"), check.demand, check.dimension),
                Step(
                    "", Text("Límite", "Limit"), check.limit, check.dimension, source=check.source
                ),
            ],
        )
        for check in shown.checks
        if len(check.steps) > 1
    ]
