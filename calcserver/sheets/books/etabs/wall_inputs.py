"""The sheets that say what each pier is made of."""

from calcserver.base import Choice, Field, Number, Text, Words, units
from calcserver.base.common_arguments import FC
from calcserver.design import masonry
from calcserver.design.concrete.rules import DUCTILITIES
from calcserver.sheets.fields import optional_words
from calcserver.sheets.layout import Form, InputTable, Sheet
from calcserver.sheets.members import standard
from calcserver.sheets.members.steel import WALL_STEEL

_FROM_CODE = Text(
    "Vacío: la que corresponde a la norma sísmica", "Blank: as the seismic code calls for"
)
_FROM_TABLE = Text("Vacío: según ETABS", "Blank: from ETABS")
_NAME = Field("name", Text("Nombre", "Name"), Words(Text("Para citarlo abajo", "To cite it below")))
_PIER = (
    Field(
        "pier",
        Text("Pier", "Pier"),
        Words(Text("Su nombre; * vale por cualquier texto", "Its name; * stands for any text")),
    ),
    optional_words(
        "storey_from",
        Text("Desde piso", "From storey"),
        Text("Vacío: el más bajo", "Blank: the lowest"),
    ),
    optional_words(
        "storey_to",
        Text("Hasta piso", "To storey"),
        Text("Vacío: el más alto", "Blank: the highest"),
    ),
    Field("length", Text("Largo", "Length"), Number(_FROM_TABLE, 0.2, 100, units.LENGTH), None),
    Field("thickness", Text("Espesor", "Thickness"), Number(_FROM_TABLE, 7, 200, units.SIZE), None),
)

CONCRETE = Form(
    "concrete",
    Text("Concreto", "Concrete"),
    [
        standard.RULES._replace(kind=Words(_FROM_CODE), default=None),
        standard.DUCTILITY._replace(kind=Choice(_FROM_CODE, DUCTILITIES), default=None),
        *(f._replace(default=None) for f in standard.DETAILING if f.key != "frame_cover"),
    ],
)
CONCRETE_WALLS = InputTable(
    "concrete_walls",
    Text("Muros de concreto", "Concrete walls"),
    [*_PIER, Field("fc", Text("f'c", "f'c"), FC), *WALL_STEEL],
)

MASONRY = Form(
    "masonry",
    Text("Mampostería", "Masonry"),
    [
        optional_words(
            "masonry_rules", Text("Norma de mampostería", "Masonry standard"), _FROM_CODE
        ),
        optional_words(
            "masonry_factors",
            Text("Factores que se reemplazan", "Factors to replace"),
            Text("Opcional: nombre=valor; nombre=valor", "Optional: name=value; name=value"),
        ),
    ],
)
MASONRY_PARTS = {
    "material": InputTable(
        "masonry_materials",
        Text("Materiales", "Materials"),
        [_NAME, *masonry.MATERIAL_FIELDS, masonry.CONCRETE_FIELD],
        rows=4,
    ),
    "confinement": InputTable(
        "masonry_confinements",
        Text("Confinamientos", "Confinements"),
        [_NAME, *masonry.CONFINEMENT_FIELDS],
        rows=6,
    ),
    "reinforcement": InputTable(
        "masonry_reinforcements",
        Text("Refuerzos", "Reinforcements"),
        [_NAME, *masonry.REINFORCEMENT_FIELDS],
        rows=6,
    ),
}
_NAMED_ABOVE = Words(Text("Uno de los de arriba", "One of those above"))
MASONRY_WALLS = InputTable(
    "masonry_walls",
    Text("Muros de mampostería confinada", "Confined masonry walls"),
    [
        *_PIER,
        Field(
            "clear_height",
            Text("Altura libre", "Clear height"),
            Number(Text("Vacío: la del piso", "Blank: the storey's"), 0.3, 15, units.LENGTH),
            None,
        ),
        Field("material", Text("Material", "Material"), _NAMED_ABOVE),
        Field("confinement", Text("Confinamiento", "Confinement"), _NAMED_ABOVE),
        Field("reinforcement", Text("Refuerzo", "Reinforcement"), _NAMED_ABOVE, None),
        *masonry.SUPPORT_FIELDS,
    ],
    lists={key: f"{table.key}.name" for key, table in MASONRY_PARTS.items()},
)

_WHICH_ROW = Text(
    " Rige la fila más específica: un nombre antes que *, y con pisos antes que sin ellos.",
    " The most specific row governs: a name before *, and one with storeys before one without.",
)
WALL_INPUT_SHEETS = [
    Sheet(
        Text("Concreto", "Concrete"),
        Text("Piers de concreto (opcional)", "Concrete piers (optional)"),
        Text(
            "El refuerzo que se escribe se verifica; si se deja vacío, se diseña.",
            "Steel that is typed is checked; if it is left blank, it is designed.",
        )
        + _WHICH_ROW,
        [CONCRETE, standard.FACTORS, CONCRETE_WALLS],
        landscape=True,
    ),
    Sheet(
        Text("Mampostería", "Masonry"),
        Text("Piers de mampostería (opcional)", "Masonry piers (optional)"),
        Text(
            "La revisión por cortante necesita también combinaciones de servicio con sismo.",
            "The check in shear also needs service combinations with the earthquake.",
        )
        + _WHICH_ROW,
        [MASONRY, *MASONRY_PARTS.values(), MASONRY_WALLS],
        landscape=True,
    ),
]
