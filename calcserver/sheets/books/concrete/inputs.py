"""The input sheets of the `concrete` workbook."""

from calcserver.base import Choice, Field, Flag, Label, Number, Text, Words, limits, units
from calcserver.base.common_arguments import FC
from calcserver.design.concrete import arguments
from calcserver.design.concrete.arguments import force, moment, size, strain
from calcserver.design.concrete.members import COLUMN_SHAPES, TIED
from calcserver.sheets.building.description import PROJECT
from calcserver.sheets.fields import entry, optional
from calcserver.sheets.layout import Form, InputTable, Sheet
from calcserver.sheets.members import steel
from calcserver.sheets.members.standard import DETAILING, DUCTILITY, FACTORS, RULES
from calcserver.solver.sections import laws

COMPRESSION = Label("compression", "compresión", "compression")
TENSION = Label("tension", "tracción", "tension")
DIRECTIONS = ("h", "b")


_NAME = entry("name", "Nombre", "Name", Words(Text("Único en el libro", "Unique in the workbook")))
_FC = entry("fc", "f'c", "f'c", FC)
_SIZES = (
    entry("width", "Ancho b", "Width b", arguments.WIDTH),
    entry("depth", "Alto h", "Depth h", arguments.DEPTH),
)
_CLEAR_HEIGHT = entry("clear_length", "Altura libre", "Clear height", arguments.CLEAR_LENGTH)
_BLANK_IS_DESIGNED = Text(
    " Con el refuerzo vacío se diseña; si lo escribe, se revisa. Barras: 4#8+3#6 o 6φ22 (o 6f22).",
    " Blank reinforcement is designed; typed reinforcement is "
    "checked. Bars: 4#8+3#6 or 6φ22 (or 6f22).",
)


def flange_fields(prefix: str, es: str, en: str) -> tuple[Field, Field]:
    return (
        optional(
            f"{prefix}_width",
            f"Ancho {es}",
            f"{en} width",
            size("Ancho efectivo, con el alma", "Effective width, web included"),
        ),
        optional(
            f"{prefix}_thickness",
            f"Espesor {es}",
            f"{en} thickness",
            size("Espesor del ala", "Thickness of the flange"),
        ),
    )


BEAM_FLANGE = flange_fields("flange", "del ala", "Flange")
WALL_FLANGES = (
    flange_fields("start", "ala inicial", "Start flange"),
    flange_fields("end", "ala final", "End flange"),
)

STANDARD = Form(
    "standard", Text("Norma y materiales", "Standard and materials"), [RULES, DUCTILITY, *DETAILING]
)
HARDENING = (
    optional(
        "fsu",
        "fsu",
        "fsu",
        Number(
            Text(
                "Resistencia última del acero; vacío: no endurece",
                "Steel's tensile strength; blank: no hardening",
            ),
            1500,
            15000,
            units.STRESS,
        ),
    ),
    optional(
        "hardening_strain",
        "εsh",
        "εsh",
        strain("Inicio del endurecimiento", "Where hardening starts", high=0.05),
    ),
    optional(
        "ultimate_strain",
        "εsu",
        "εsu",
        strain("Deformación última del acero", "Ultimate strain of the steel", high=0.3),
    ),
)
_DRAWN = Words(
    Text("Su nombre; vacío: el primero de su hoja", "Its name; blank: the first on its sheet")
)
VIEWS = Form(
    "views",
    Text("Dibujos y curvas momento-curvatura", "Drawings and moment-curvature curves"),
    [
        optional("beam", "Viga dibujada", "Beam drawn", _DRAWN),
        optional("column", "Columna dibujada", "Column drawn", _DRAWN),
        optional("wall", "Muro dibujado", "Wall drawn", _DRAWN),
        entry(
            "law",
            "Ley del concreto",
            "Law of the concrete",
            Choice(
                Text("Con el confinamiento de sus estribos", "With the confinement of its hoops"),
                laws.CONCRETE_LAWS,
            ),
        ),
        *HARDENING,
        optional(
            "crushing",
            "εcu del núcleo",
            "εcu of the core",
            strain(
                "Vacío: rotura del estribo si hay εsu; si no, 0.004",
                "Blank: hoop fracture if εsu is given, else 0.004",
                0.002,
                0.06,
            ),
        ),
    ],
)
BEAMS = InputTable(
    "beams",
    Text("Vigas", "Beams"),
    [
        _NAME,
        *_SIZES,
        _FC,
        entry("clear_length", "Luz libre", "Clear span", arguments.CLEAR_LENGTH),
        *BEAM_FLANGE,
        *steel.BEAM_STEEL,
    ],
)
COLUMNS = InputTable(
    "columns",
    Text("Columnas", "Columns"),
    [
        _NAME,
        optional(
            "shape",
            "Forma",
            "Shape",
            Choice(Text("Vacío: rectangular", "Blank: rectangular"), COLUMN_SHAPES),
            TIED,
        ),
        *_SIZES,
        _FC,
        _CLEAR_HEIGHT,
        *steel.COLUMN_STEEL,
    ],
)
WALLS = InputTable(
    "walls",
    Text("Muros", "Walls"),
    [
        _NAME,
        entry("length", "Largo", "Length", arguments.WALL_LENGTH),
        entry("thickness", "Espesor", "Thickness", arguments.THICKNESS),
        _FC,
        _CLEAR_HEIGHT,
        entry("height", "Altura total", "Total height", arguments.WALL_HEIGHT),
        entry(
            "storeys",
            "Pisos",
            "Storeys",
            Number(
                Text("Sobre la sección crítica", "Above the critical section"),
                1,
                limits.STOREYS.most,
                whole=True,
            ),
        ),
        optional("displacement", "δu", "δu", arguments.DISPLACEMENT),
        optional(
            "elevation",
            "Cota",
            "Elevation",
            Number(
                Text("Sobre la sección crítica; vacío: 0", "Above the critical section; blank: 0"),
                0,
                1000,
                units.LENGTH,
            ),
            0.0,
        ),
        *WALL_FLANGES[0],
        *WALL_FLANGES[1],
        *steel.WALL_STEEL,
    ],
    widths=dict.fromkeys(("name", "edge"), 68)
    | dict.fromkeys(("length", "thickness", "storeys", "displacement", "elevation"), 56)
    | dict.fromkeys(("vertical", "horizontal", "hoops"), 92),
)
_COLUMN_NAME, _BEAM_NAME = (
    Words(Text("De la hoja Columnas", "From Columns")),
    Words(Text("De la hoja Vigas", "From Beams")),
)
JOINTS = InputTable(
    "joints",
    Text("Nudos", "Joints"),
    [
        _NAME,
        entry("below", "Columna inferior", "Column below", _COLUMN_NAME),
        optional("above", "Columna superior", "Column above", _COLUMN_NAME),
        entry(
            "direction",
            "Dirección",
            "Direction",
            Choice(
                Text(
                    "Lado de la columna paralelo a las vigas", "Side of the column along the beams"
                ),
                DIRECTIONS,
            ),
        ),
        entry("beam_1", "Viga 1", "Beam 1", _BEAM_NAME),
        optional("beam_2", "Viga opuesta", "Opposite beam", _BEAM_NAME),
        optional("cross_1", "Viga transversal 1", "Cross beam 1", _BEAM_NAME),
        optional("cross_2", "Viga transversal 2", "Cross beam 2", _BEAM_NAME),
    ],
    lists=dict.fromkeys(("below", "above"), "columns.name")
    | dict.fromkeys(("beam_1", "beam_2", "cross_1", "cross_2"), "beams.name"),
)
SIGNS = Form(
    "signs",
    Text("Convención", "Convention"),
    [
        entry(
            "positive",
            "P positiva es",
            "Positive P is",
            Choice(
                Text("En ETABS y SAP2000, tracción", "In ETABS and SAP2000, tension"),
                (COMPRESSION, TENSION),
            ),
        )
    ],
)
GRAVITY_SHEAR = optional(
    "gravity_shear",
    "Vg",
    "Vg",
    force(
        "Vigas con sismo: cortante isostático de la carga vertical",
        "Beams in an earthquake: simple-span gravity shear",
        0,
    ),
)
FORCES = InputTable(
    "forces",
    Text("Fuerzas mayoradas", "Factored forces"),
    [
        entry(
            "member",
            "Elemento",
            "Member",
            Words(Text("Una viga, columna o muro", "A beam, column or wall")),
        ),
        entry("case", "Combinación", "Combination", Words(Text("Su nombre", "Its name"))),
        entry(
            "seismic",
            "Con sismo",
            "Seismic",
            Flag(Text("Si incluye sismo", "Whether it has an earthquake")),
        ),
        optional("axial", "P", "P", force("Carga axial; vacío: 0", "Axial load; blank: 0"), 0.0),
        optional(
            "shear",
            "V",
            "V",
            force(
                "Cortante según h, o en el plano del muro", "Shear along h, or in the wall's plane"
            ),
            0.0,
        ),
        optional(
            "cross_shear",
            "V'",
            "V'",
            force("Cortante según b, en columnas", "Shear along b, in columns"),
            0.0,
        ),
        optional(
            "cross_moment",
            "M'",
            "M'",
            moment("Momento que acompaña a V'", "The moment that goes with V'"),
            0.0,
        ),
        optional(
            "moment",
            "M",
            "M",
            moment("Momento que acompaña a V", "The moment that goes with V"),
            0.0,
        ),
        GRAVITY_SHEAR,
    ],
)

SHEETS = (
    Sheet(
        Text("Norma", "Standard"),
        Text("Proyecto, norma y materiales", "Project, standard and materials"),
        Text(
            "La hoja Factores lista las normas instaladas y los factores de la elegida.",
            "The Factors sheet lists the installed standards and the factors of the chosen one.",
        ),
        [PROJECT, STANDARD, VIEWS, FACTORS],
    ),
    Sheet(
        BEAMS.title,
        BEAMS.title,
        Text(
            "El ala, en T o en L, es opcional y va arriba.",
            "The flange, of a T or an L, is optional and on top.",
        )
        + _BLANK_IS_DESIGNED,
        [BEAMS],
        landscape=True,
    ),
    Sheet(
        COLUMNS.title,
        COLUMNS.title,
        Text("En una circular, b y h son el diámetro.", "For a circle, b and h are the diameter.")
        + _BLANK_IS_DESIGNED,
        [COLUMNS],
        landscape=True,
    ),
    Sheet(
        WALLS.title,
        WALLS.title,
        Text(
            "Las alas o cabezales son opcionales. δu es el desplazamiento inelástico del tope.",
            "Flanges or end columns are optional. δu is the inelastic displacement of the top.",
        )
        + _BLANK_IS_DESIGNED,
        [WALLS],
        landscape=True,
    ),
    Sheet(
        JOINTS.title,
        JOINTS.title,
        Text(
            "Una fila por nudo y dirección. Sin columna superior, el nudo es de azotea.",
            "One row for each joint and direction. Without a column above, it is a roof joint.",
        ),
        [JOINTS],
        landscape=True,
    ),
    Sheet(
        Text("Fuerzas", "Forces"),
        FORCES.title,
        Text(
            "Escriba o pegue. M positivo tracciona el fondo de una "
            "viga y comprime el extremo final "
            "de un muro. Las filas con igual elemento y combinación, como Max y Min de un análisis "
            "modal, son una envolvente: se revisan todas las combinaciones de sus extremos.",
            "Type or paste. Positive M sags a beam, and compresses the "
            "end of a wall. Rows with the "
            "same member and combination, such as Max and Min of a "
            "modal analysis, are an envelope: "
            "every combination of their extremes is checked.",
        ),
        [SIGNS, FORCES],
    ),
)
