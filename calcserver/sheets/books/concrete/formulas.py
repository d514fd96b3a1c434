"""The steps of a drawn member that stay live: formulas on its inputs and on its standard."""

from calcserver.base import Step, Steps, Text, units
from calcserver.design.concrete.beams import BeamCheck, least_steel_ratio
from calcserver.design.concrete.columns import ColumnCheck
from calcserver.design.concrete.members import CIRCULAR, SPIRAL, TIED
from calcserver.design.concrete.results import Reinforced
from calcserver.design.concrete.walls import ENDS, WallCheck, limiting_depth
from calcserver.sheets.members.standard import Standard

_TITLE = Text("{name}: refuerzo y requisitos principales", "{name}: steel and main requirements")


class _Formulas:
    """For the member in one row of a table."""

    def __init__(self, standard: Standard, table: str, row: int) -> None:
        self.standard, self.table, self.row = standard, table, row

    def typed(self, *columns: str) -> str:
        return ",".join(f"{{{self.table}.{column}[{self.row}]}}" for column in columns)

    def call(self, function: str, *arguments: str) -> str:
        """Nothing, and so a plain value, if the standard has no functions or was altered."""
        rules, level, code = self.standard
        if rules.cells is None or code is not rules.levels[level]:
            return ""
        prefix, edition = rules.cells
        return f'{prefix}_{function}("{edition}","{level}",{",".join(arguments)})'


def _bars(key: str, label: Text, bars: object, area: float) -> list[Step]:
    return [
        Step(key, label, str(bars)),
        Step(
            f"{key}_area",
            Text("Área", "Area"),
            area,
            units.SECTION_AREA,
            f"SEC_BARS({{{key}}})",
            symbol="As",
        ),
    ]


def _beam(beam: BeamCheck, formulas: _Formulas) -> list[Step]:
    steel, depth = beam.steel, beam.layout.effective_depths[1]
    least = least_steel_ratio(beam.code, beam.section.grades) * beam.section.width * depth
    arguments = (
        formulas.typed("width"),
        "{beam_d},{beam_top_area}",
        formulas.typed("fc"),
        '{standard.fy},,,"As_min"',
    )
    return [
        *_bars("beam_top", Text("Barras superiores", "Top bars"), steel.top, steel.top.area),
        *_bars(
            "beam_bottom", Text("Barras inferiores", "Bottom bars"), steel.bottom, steel.bottom.area
        ),
        Step(
            "beam_d",
            Text("Altura útil, a las superiores", "Effective depth, to the top bars"),
            depth,
            units.SIZE,
            symbol="d",
        ),
        Step(
            "beam_least",
            Text("Acero mínimo", "Least steel"),
            least,
            units.SECTION_AREA,
            formulas.call("BEAM_FLEXURE", *arguments),
            beam.code.cite("beam.least_steel").source,
            "As,min",
        ),
    ]


def _column(column: ColumnCheck, formulas: _Formulas) -> list[Step]:
    section, steel, flexure = column.section, column.steel, column.flexure()
    shape = SPIRAL if section.spiral else CIRCULAR if section.circular else TIED
    formula = formulas.call(
        "COLUMN",
        formulas.typed("width", "depth"),
        "{standard.frame_cover},{column_bars},{column_hoops}",
        formulas.typed("fc"),
        f'{{standard.fy}},{{column_p}},{{column_m}},{{column_cross}},"{shape}","ratio"',
    )
    return [
        *_bars("column_bars", Text("Barras", "Bars"), steel.bars, steel.bars.area),
        Step("column_hoops", Text("Estribos", "Hoops"), str(steel.hoops)),
        Step(
            "column_p",
            Text("Carga axial que rige", "Governing axial load"),
            flexure.values["Pu"],
            units.FORCE,
            symbol="Pu",
        ),
        Step(
            "column_m",
            Text("Momento según h", "Moment along h"),
            flexure.values["Mu"],
            units.MOMENT,
            symbol="M",
        ),
        Step(
            "column_cross",
            Text("Momento según b", "Moment along b"),
            flexure.values["Mu_cross"],
            units.MOMENT,
            symbol="M'",
        ),
        Step(
            "column_use",
            Text("Uso en flexocompresión", "Use under load and bending"),
            flexure.ratio,
            formula=formula,
            source=column.code.cite("column.flexure").source,
        ),
    ]


def _wall(wall: WallCheck, formulas: _Formulas) -> list[Step]:
    steel, boundary, setting = wall.steel, wall.code.wall.boundary, wall.setting
    steps = [
        *_bars(
            "wall_edge",
            Text("Barras de cada borde", "Bars of each edge"),
            steel.edge,
            steel.edge.area,
        ),
        Step(
            "wall_c",
            Text("Mayor eje neutro", "Deepest neutral axis"),
            max(map(wall.neutral_depth, ENDS)),
            units.SIZE,
            symbol="c",
        ),
    ]
    drift = wall.code.boundary_drift(setting, boundary.least_drift) if boundary else None
    if drift:
        formula = formulas.call(
            "WALL_BOUNDARY",
            formulas.typed("length", "thickness", "height"),
            '{wall_du},{wall_c},"c_limit"',
        )
        label = Text("Eje neutro desde el que se confina", "Neutral axis from which to confine")
        steps += [
            Step(
                "wall_du",
                Text("Desplazamiento del tope", "Top displacement"),
                setting.displacement,
                units.SIZE,
                symbol="δu",
            ),
            Step(
                "wall_limit",
                label,
                limiting_depth(wall.section.length, drift),
                units.SIZE,
                formula,
                wall.code.cite("wall.boundary").source,
                "c,lim",
            ),
        ]
    return steps


def live_steps(shown: Reinforced, standard: Standard, row: int) -> Steps:
    member = shown.member
    if isinstance(member, BeamCheck):
        steps = _beam(member, _Formulas(standard, "beams", row))
    elif isinstance(member, ColumnCheck):
        steps = _column(member, _Formulas(standard, "columns", row))
    else:
        steps = _wall(member, _Formulas(standard, "walls", row))
    return Steps(_TITLE.format(name=shown.place), steps)
