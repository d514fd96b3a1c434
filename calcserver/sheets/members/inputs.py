"""What a building's workbook needs in order to design or check its concrete members."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from calcserver.base import Choice, Field, Flag, Text, Words
from calcserver.design.code import Catalogue, Design
from calcserver.design.concrete.building_design import (
    Detailing,
    GivenSteel,
    MemberDesign,
    design_members,
)
from calcserver.design.concrete.rules import DUCTILITIES
from calcserver.design.cross_sections import CONCRETE
from calcserver.sheets.building.axes import STOREY_LISTS, STOREY_RANGE
from calcserver.sheets.building.description import Description
from calcserver.sheets.building.places import Named
from calcserver.sheets.inputs import Inputs, Row
from calcserver.sheets.layout import Form, InputTable, Sheet
from calcserver.sheets.members import steel
from calcserver.sheets.members.standard import (
    DETAILING,
    DUCTILITY,
    FACTORS,
    RULES,
    Standard,
    read_detailing,
    read_standard,
)

T = TypeVar("T")

_FROM_CODE = Text(
    "Vacío: la que corresponde a la norma sísmica", "Blank: as the seismic code calls for"
)

SETTINGS = Form(
    "members",
    Text("Diseño de elementos", "Member design"),
    [
        Field(
            "design",
            Text("Diseñar los elementos", "Design the members"),
            Flag(
                Text(
                    "Con «no» solo se analiza el edificio",
                    'With "no" the building is only analysed',
                )
            ),
        ),
        RULES._replace(kind=Words(_FROM_CODE), default=None),
        DUCTILITY._replace(kind=Choice(_FROM_CODE, DUCTILITIES), default=None),
        *(field._replace(default=None) for field in DETAILING),
    ],
)
SETTINGS_SHEET = Sheet(
    Text("Concreto", "Concrete"),
    Text(
        "Diseño de vigas, columnas y muros de concreto",
        "Design of concrete beams, columns and walls",
    ),
    Text(
        "Para diseñar se requieren los aceros y los recubrimientos; f'c viene de Materiales.",
        "A design needs the steels and the covers; f'c comes from the Materials sheet.",
    ),
    [SETTINGS, FACTORS],
)


def _given(
    key: str, title: Text, name: Text, source: str, fields: Sequence[Field], rows: int | None
) -> InputTable:
    owner = Field("name", name, Words(Text("Como figura en su hoja", "As named on its sheet")))
    return InputTable(
        key, title, [owner, *STOREY_RANGE, *fields], rows, STOREY_LISTS | {"name": source}
    )


_SECTION = Text("Sección", "Section")
STEEL_SHEET = Sheet(
    Text("Refuerzo", "Reinforcement"),
    Text("Refuerzo dado (opcional)", "Given reinforcement (optional)"),
    Text(
        "Lo que escriba aquí se revisa; todo lo demás se diseña. Barras: 4#8+3#6 o 6φ22 (también "
        "6f22). Estribos y mallas: 2φ10@10/20, con la separación en cm.",
        "What you type here is checked; everything else is designed. Bars: 4#8+3#6 or 6φ22 (also "
        "6f22). Hoops and curtains: 2φ10@10/20, with the spacing in cm.",
    ),
    [
        _given(
            "beam_steel", Text("Vigas", "Beams"), _SECTION, "sections.name", steel.BEAM_STEEL, 15
        ),
        _given(
            "column_steel",
            Text("Columnas", "Columns"),
            _SECTION,
            "sections.name",
            steel.COLUMN_STEEL,
            15,
        ),
        _given(
            "wall_steel",
            Text("Muros", "Walls"),
            Text("Muro", "Wall"),
            "walls.name",
            steel.WALL_STEEL,
            None,
        ),
    ],
)
INPUT_SHEETS = (SETTINGS_SHEET, STEEL_SHEET)

_GIVEN_TWICE = Text(
    "el refuerzo de «{name}» en alguno de estos pisos ya se dio en {first}",
    'the steel of "{name}" in one of these storeys was already given in {first}',
)
_NOT_THERE = Text(
    "«{name}» no está en ninguno de estos pisos", '"{name}" is in none of these storeys'
)


class Members(NamedTuple):
    standard: Standard
    detailing: Detailing
    given: GivenSteel

    def design(
        self, design: Design, tell: Callable[[float], None] = lambda fraction: None
    ) -> MemberDesign:
        return design_members(
            design, self.standard.code, self.standard.rules.bars, self.detailing, self.given, tell
        )


def _read_given(
    inputs: Inputs,
    key: str,
    description: Description,
    present: Iterable[tuple[str, int]],
    read: Callable[[Row], T | None],
) -> dict[tuple[str, int], tuple[T, str]]:
    places, names = (
        dict.fromkeys(present),
        Named[str](Text("los de este tipo en el edificio", "those of this kind in the building")),
    )
    for name, _ in places:
        if name not in names:
            names.add(name, "", name)
    given: dict[tuple[str, int], tuple[T, str]] = {}
    for row in inputs.tables[key]:
        with inputs.mistakes.gathering():
            name, typed = names.of(row, "name"), read(row)
            keys = [
                (name, storey)
                for storey in description.storeys.range(row)
                if (name, storey) in places
            ]
            if not keys:
                raise row.mistake("storey_from", _NOT_THERE.format(name=name))
            if twice := [given[place][1] for place in keys if place in given]:
                raise row.mistake("name", _GIVEN_TWICE.format(name=name, first=twice[0]))
            if typed:
                given |= dict.fromkeys(keys, (typed, row.place()))
    return given


def lacks_standard(inputs: Inputs) -> bool:
    """Whether a design is asked for, and neither the engineer nor the seismic code says by what."""
    form, chosen = inputs.forms[SETTINGS.key], inputs.codes.get("seismic")
    with inputs.mistakes.gathering():
        is_usual = chosen is None or CONCRETE in chosen.code.member_rules
        return bool(form["design"]) and not (form["rules"] or is_usual)
    return False


def read_members(inputs: Inputs, description: Description, catalogue: Catalogue) -> Members | None:
    """From INPUT_SHEETS; None when switched off. Sound only while `inputs.mistakes` stays empty."""
    form, building = inputs.forms[SETTINGS.key], description.building
    with inputs.mistakes.gathering():
        if not form["design"] or "seismic" not in inputs.codes:
            return None
        beams = ((beam.section.name, beam.storey) for beam in building.beams)
        columns = ((column.section.name, column.storey) for column in building.columns)
        walls = ((wall.name, wall.storey) for wall in building.walls)
        given = GivenSteel(
            _read_given(inputs, "beam_steel", description, beams, steel.beam_steel),
            _read_given(inputs, "column_steel", description, columns, steel.column_steel),
            _read_given(inputs, "wall_steel", description, walls, steel.wall_steel),
        )
        code, values = inputs.codes["seismic"]
        standard = read_standard(inputs, form, catalogue, code.member_rules.get(CONCRETE), values)
        return Members(standard, read_detailing(form), given)
    return None


def example_settings(fy: float = 4200) -> dict[str, object]:
    """The form `members` of an example, in mks."""
    return {"design": Text("sí", "yes"), "fy": fy, "fyt": fy, "frame_cover": 3, "wall_cover": 2}
