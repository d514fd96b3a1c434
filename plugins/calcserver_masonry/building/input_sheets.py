"""The sheets in which a masonry building is described."""

from calcserver.base import Choice, Field, Label, Number, Text, Words, units
from calcserver.base.kinds import REQUIRED
from calcserver.design import masonry
from calcserver.sheets.building import axes, description, materials, slabs
from calcserver.sheets.building.axes import STOREY_LISTS, STOREY_RANGE
from calcserver.sheets.building.walls import WALL_ENDS
from calcserver.sheets.layout import Form, InputTable, Sheet
from calcserver_masonry.common import arguments as common
from calcserver_masonry.common.arguments import number
from calcserver_masonry.common.factors import HELP, OVERRIDES
from calcserver_masonry.mechanics.functions import sections
from calcserver_masonry.nch2123.rules import MEMBER_RULES as CHILEAN_RULES
from calcserver_masonry.ntc.functions.materials import CLAY, CONCRETE
from calcserver_masonry.ntc.rules import MEMBER_RULES as MEXICAN_RULES

STANDARDS = {rules.id: rules for rules in (*MEXICAN_RULES, *CHILEAN_RULES)}
WIRES = Label("wires", "alambres o malla", "wires or mesh")
_MESH_ONLY = Label("mesh", "solo malla", "mesh only")
_NARROW = 72


def _name(es: str, en: str) -> Field:
    return Field("name", Text("Nombre", "Name"), Words(Text(es, en)))


def _from_sheet(key: str, label: Text, sheet: Text, default: object = REQUIRED) -> Field:
    return Field(key, label, Words(Text("De la hoja ", "From the sheet ") + sheet), default)


def _sheet(name: Text, help: Text, table: InputTable) -> Sheet:
    return Sheet(name, table.title, help, [table], landscape=True)


_OPTIONS = Form(
    "model",
    Text("Mampostería y modelo", "Masonry and model"),
    [
        Field(
            "standard",
            Text("Norma de mampostería", "Masonry standard"),
            Choice(
                Text(
                    "Vacío: la que acompaña a la norma sísmica", "Blank: that of the seismic code"
                ),
                STANDARDS,
            ),
            None,
        ),
        Field(
            "remedy",
            Text("Refuerzo por proponer", "Reinforcement to propose"),
            Choice(
                Text(
                    "Solo malla, si los muros ya están construidos; vacío: alambres o malla",
                    "Mesh only, where the walls are already built; blank: wires or mesh",
                ),
                (WIRES, _MESH_ONLY),
            ),
            WIRES,
        ),
        Field(OVERRIDES, Text("Valores propios", "Own values"), Words(HELP), ""),
        *description.ANALYSIS_FIELDS,
    ],
)

_MASONRY = Text("Mampostería", "Masonry")
_MASONRY_SHEET = _sheet(
    _MASONRY,
    Text(
        "Un tipo de mampostería por fila. Em y Gm vacíos: los de la norma. El muro pesa su peso "
        "volumétrico por su espesor, más los recubrimientos de ambas caras.",
        "One kind of masonry to a row. Blank Em and Gm: those of the standard. A wall weighs its "
        "unit weight times its thickness, plus the finishes on both faces.",
    ),
    InputTable(
        "masonry",
        Text("Tipos de mampostería", "Kinds of masonry"),
        [
            _name("Nombre de la mampostería", "Name of the masonry"),
            Field(
                "unit",
                Text("Pieza", "Unit"),
                Choice(
                    Text("Material de la pieza", "Material of the unit"),
                    (CLAY, CONCRETE),
                    aliases={"arcilla": CLAY, "hormigón": CONCRETE},
                ),
            ),
            *(
                field._replace(default=REQUIRED) if field.default is None else field
                for field in masonry.MATERIAL_FIELDS
            ),
            Field(
                "unit_weight",
                Text("Peso volumétrico", "Unit weight"),
                number(
                    "Sobre el volumen bruto", "Over the gross volume", 0.4, 3, units.UNIT_WEIGHT
                ),
            ),
            Field(
                "finishes",
                Text("Recubrimientos", "Finishes"),
                number("Ambas caras juntas", "Both faces together", 0, 500, units.AREA_LOAD),
            ),
            Field("em", Text("Em", "Em"), common.MODULUS, None),
            Field("gm", Text("Gm", "Gm"), common.SHEAR_MODULUS, None),
        ],
    ),
)

_CONCRETE = _from_sheet("concrete", Text("Concreto", "Concrete"), materials.MATERIALS_SHEET.name)
_CONFINEMENT = Text("Castillos y dalas", "Confinement")
_CONFINEMENT_SHEET = _sheet(
    _CONFINEMENT,
    Text(
        "Un juego de castillo y dala por fila. hc va a lo largo del muro. Estribos: barra y "
        "separación en los extremos / al centro, como #2@7.5/15. Lo vacío no se verifica.",
        "One set of tie-column and bond beam to a row. hc lies along the wall. Ties: bar, and "
        "spacing at the ends / in the middle, as #2@7.5/15. Whatever is blank is not checked.",
    ),
    InputTable(
        "confinement",
        Text("Castillos y dalas", "Tie-columns and bond beams"),
        [_name("Nombre del juego", "Name of the set"), _CONCRETE, *masonry.CONFINEMENT_FIELDS],
        lists={"concrete": "materials.name"},
    ),
)

_WALLS_SHEET = _sheet(
    Text("Muros", "Walls"),
    Text(
        "Cada muro va de (X1, Y1) a (X2, Y2), por su eje e incluidos sus castillos extremos; cada "
        "tramo entre aberturas es un muro. Los muros cuyos ejes se tocan trabajan unidos. Repita "
        "el nombre para cambiar algo en otros pisos. Las cinco últimas columnas son opcionales.",
        "Each wall runs from (X1, Y1) to (X2, Y2), along its centre line and with its end "
        "tie-columns; each pier between openings is a wall. Walls whose centre lines meet work "
        "together. Repeat a name for other storeys. The last five columns are optional.",
    ),
    InputTable(
        "walls",
        Text("Muros confinados", "Confined walls"),
        [
            _name("Nombre del muro", "Name of the wall"),
            *WALL_ENDS,
            *STOREY_RANGE,
            Field("thickness", Text("Espesor", "Thickness"), masonry.THICKNESS),
            _from_sheet("material", _MASONRY, _MASONRY),
            _from_sheet("confinement", Text("Castillo y dala", "Confinement"), _CONFINEMENT),
            *masonry.SUPPORT_FIELDS,
            Field(
                "height",
                Text("Altura libre", "Clear height"),
                number("Vacío: la altura del piso", "Blank: the storey's", 0.3, 15, units.LENGTH),
                None,
            ),
            Field(
                "tributary_area",
                Text("Área tributaria", "Tributary area"),
                number(
                    "En cada piso; vacío: se calcula",
                    "In each storey; blank: worked out",
                    0,
                    1000,
                    units.AREA,
                ),
                None,
            ),
        ],
        lists=STOREY_LISTS | {"material": "masonry.name", "confinement": "confinement.name"},
        widths=dict.fromkeys(
            ("name", "x1", "y1", "x2", "y2", "storey_from", "storey_to", "position"), _NARROW
        ),
    ),
)

REINFORCEMENT_COLUMNS = (
    Field(
        "wall",
        Text("Muro", "Wall"),
        Words(Text("Nombre del muro; vacío: todos", "Name of the wall; blank: every wall")),
        None,
    ),
    *STOREY_RANGE,
    *masonry.REINFORCEMENT_FIELDS,
)
_REINFORCEMENT_SHEET = _sheet(
    Text("Refuerzo", "Reinforcement"),
    Text(
        "Acero de los castillos extremos, alambres en las juntas y malla. Una fila posterior "
        "reemplaza por completo a las anteriores en esos muros y pisos: pegue aquí debajo, como "
        "valores, las filas de la hoja Propuesta.",
        "Steel of the end tie-columns, bed-joint wires and mesh. A later row wholly replaces "
        "earlier ones in those walls and storeys: paste the rows of the Proposal sheet below, as "
        "values.",
    ),
    InputTable(
        "reinforcement",
        Text("Refuerzo de los muros", "Reinforcement of the walls"),
        REINFORCEMENT_COLUMNS,
        lists=STOREY_LISTS | {"wall": "walls.name"},
    ),
)

_BEAMS_SHEET = _sheet(
    Text("Vigas", "Beams"),
    Text(
        "Vigas y dalas sobre las aberturas, en la losa que cubre el piso. Puede trazarlas de "
        "corrido: se omiten donde hay un muro. Acoplan los muros, y la losa descarga directamente "
        "en estos. El pretil es el antepecho de mampostería que va encima.",
        "Beams and bond beams over the openings, in the slab that covers the storey. Draw them "
        "straight through: they are left out where there is a wall. They couple the walls, and "
        "the slab bears directly on those. A parapet is the masonry that stands on the beam.",
    ),
    InputTable(
        "lintels",
        Text("Vigas sobre aberturas", "Beams over openings"),
        [
            _name("Nombre de la viga", "Name of the beam"),
            *WALL_ENDS,
            *STOREY_RANGE,
            _CONCRETE,
            Field(
                "width", Text("Ancho", "Width"), number("Del alma", "Of the web", 7, 65, units.SIZE)
            ),
            Field("depth", Text("Peralte", "Depth"), sections.BEAM_DEPTH),
            Field("slab_thickness", Text("Losa", "Slab"), sections.SLAB_THICKNESS),
            Field(
                "flanges",
                Text("Lados con losa", "Sides with slab"),
                Number(Text("0, 1 o 2", "0, 1 or 2"), 0, 2, whole=True),
            ),
            Field("overhang", Text("Patín", "Flange"), sections.OVERHANG, None),
            Field(
                "parapet",
                Text("Alto del pretil", "Parapet height"),
                number("Vacío: sin pretil", "Blank: none", 10, 250, units.SIZE),
                None,
            ),
            _from_sheet("material", Text("Pretil de", "Parapet of"), _MASONRY, None),
            materials.FLEXURE_FACTOR,
        ],
        lists=STOREY_LISTS | {"concrete": "materials.name", "material": "masonry.name"},
        widths=dict.fromkeys(
            ("name", "x1", "y1", "x2", "y2", "storey_from", "storey_to", "concrete"), _NARROW
        ),
    ),
)

_CRACKING_SHEET = Sheet(
    Text("Agrietamiento", "Cracking"),
    Text("Agrietamiento de los muros", "Cracking of the walls"),
    Text(
        "Factores sobre la rigidez de los muros. Un piso que no figure aquí toma 1.0 en flexión y "
        "0.5 en cortante. Con 1 y 1 se analizan las secciones brutas.",
        "Factors on the stiffness of the walls. A storey that is not listed takes 1.0 in flexure "
        "and 0.5 in shear. With 1 and 1, gross sections are analysed.",
    ),
    [
        InputTable(
            "cracking",
            Text("Factores por piso", "Factors by storey"),
            [
                *STOREY_RANGE,
                Field("flexure", Text("Sobre Em·I", "On Em·I"), common.STIFFNESS_FACTOR),
                Field("shear", Text("Sobre Gm·Av", "On Gm·Av"), common.STIFFNESS_FACTOR),
            ],
            lists=STOREY_LISTS,
        )
    ],
)

INPUT_SHEETS = (
    description.PROJECT_SHEET._replace(blocks=[description.PROJECT, _OPTIONS]),
    description.code_sheet(),
    axes.STOREYS_SHEET,
    axes.GRID_SHEET,
    materials.MATERIALS_SHEET._replace(
        title=Text(
            "Concreto de castillos, vigas y losas", "Concrete of tie-columns, beams and slabs"
        )
    ),
    _MASONRY_SHEET,
    _CONFINEMENT_SHEET,
    _WALLS_SHEET,
    _REINFORCEMENT_SHEET,
    _BEAMS_SHEET,
    slabs.SLABS_SHEET,
    slabs.POINT_WEIGHTS_SHEET,
    _CRACKING_SHEET,
)
