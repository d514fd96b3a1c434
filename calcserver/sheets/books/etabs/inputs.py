"""The sheets that say where the tables are, and what each load case is."""

from calcserver.base import Choice, Field, Flag, Label, Number, Text, Words, units
from calcserver.base.common_arguments import WEIGHT
from calcserver.formats.etabs.table import FORCE_UNIT, LENGTH_UNIT
from calcserver.sheets.building.axes import STOREYS_SHEET
from calcserver.sheets.building.description import PROJECT, PROJECT_SHEET, code_sheet
from calcserver.sheets.fields import optional_words
from calcserver.sheets.layout import Form, InputTable, Paste, Sheet

PASTED = Label("pasted", "pegadas", "pasted")
FILES = Label("files", "archivos", "files")
BOTH = Label("both", "ambos", "both")

ELASTIC = Label("elastic", "elástico", "elastic")
DESIGN = Label("design", "de diseño", "design")

EARTHQUAKES = (
    Label("earthquake_x", "sismo X", "earthquake X"),
    Label("earthquake_y", "sismo Y", "earthquake Y"),
)
GRAVITY = Label("weight", "peso sísmico", "seismic weight")
FACTORED = Label("factored", "última sin sismo", "factored, no earthquake")
FACTORED_SEISMIC = Label("factored_seismic", "última con sismo", "factored, earthquake")
SERVICE = Label("service", "servicio sin sismo", "service, no earthquake")
SERVICE_SEISMIC = Label("service_seismic", "servicio con sismo", "service, earthquake")
PUSHOVERS = (
    Label("pushover_x", "pushover X", "pushover X"),
    Label("pushover_y", "pushover Y", "pushover Y"),
)
ROLES = (*EARTHQUAKES, GRAVITY, FACTORED, FACTORED_SEISMIC, SERVICE, SERVICE_SEISMIC, *PUSHOVERS)


SOURCE = Form(
    "source",
    Text("Origen de las tablas", "Where the tables are"),
    [
        Field(
            "tables_from",
            Text("Tablas que se leen", "Tables to read"),
            Choice(
                Text(
                    "Las pegadas en las hojas Tablas, las de los archivos de abajo, o ambas",
                    "Those pasted in the Tables sheets, those of the files below, or both",
                ),
                (PASTED, FILES, BOTH),
            ),
        ),
        Field("force_unit", Text("Unidad de fuerza", "Unit of force"), FORCE_UNIT, None),
        Field("length_unit", Text("Unidad de longitud", "Unit of length"), LENGTH_UNIT, None),
    ],
)
FILE_LIST = InputTable(
    "files",
    Text("Archivos exportados de ETABS", "Files exported from ETABS"),
    [
        Field(
            "file",
            Text("Archivo", "File"),
            Words(
                Text(
                    ".xlsx, .csv o .txt; la ruta parte de la carpeta de este libro",
                    ".xlsx, .csv or .txt; the path starts at this workbook's folder",
                )
            ),
        )
    ],
    widths={"file": 240},
)

ANALYSIS = Form(
    "analysis",
    Text("El análisis", "The analysis"),
    [
        Field(
            "spectrum_run",
            Text("Espectro de los casos sísmicos", "Spectrum of the earthquake cases"),
            Choice(
                Text(
                    "Elástico: con importancia y sin reducir. De diseño: ya reducido",
                    "Elastic: with importance, unreduced. Design: already reduced",
                ),
                (ELASTIC, DESIGN),
                aliases={"diseño": DESIGN, "reducido": DESIGN, "reduced": DESIGN},
            ),
        ),
        optional_words(
            "modal_case",
            Text("Caso modal", "Modal case"),
            Text("Solo si hay varios", "Only if there are several"),
        ),
        Field(
            "typed_weight",
            Text("Peso sísmico", "Seismic weight"),
            Number(
                Text(
                    "Vacío: el de los casos de peso o, si no hay, el de las masas",
                    "Blank: that of the weight cases or, with none, that of the masses",
                ),
                0,
                WEIGHT.high / units.TF,
                units.FORCE,
                above=True,
            ),
            None,
        ),
        optional_words(
            "first_storey",
            Text("Primer piso sobre la base sísmica", "First storey above the seismic base"),
            Text(
                "Para dejar fuera los subterráneos; vacío: todos",
                "To leave out basements; blank: all",
            ),
        ),
        Field(
            "base_level",
            Text("Cota de la base del modelo", "Level of the model's base"),
            Number(
                Text(
                    "Solo si las tablas no dan la altura del piso más bajo",
                    "Only if the tables do not give the height of the lowest storey",
                ),
                -1000,
                6000,
                units.LENGTH,
            ),
            None,
        ),
        optional_words(
            "centre_joint",
            Text("Nudo del centro de masas", "Joint at the centre of mass"),
            Text(
                "Su Label en Joint Drifts, si existe", "Its Label in Joint Drifts, if there is one"
            ),
        ),
        Field(
            "already_scaled",
            Text("Combinaciones ya escaladas", "Combinations already scaled"),
            Flag(
                Text(
                    "Sí: las de los muros ya llevan el factor para fuerzas. Vacío: no",
                    "Yes: those of the walls already hold the factor on forces. Blank: no",
                )
            ),
            False,
        ),
    ],
)
CASES = InputTable(
    "cases",
    Text("Casos y combinaciones", "Cases and combinations"),
    [
        Field(
            "name",
            Text("Nombre", "Name"),
            Words(Text("Como en ETABS, sin Max ni Min", "As in ETABS, without Max or Min")),
        ),
        Field(
            "role",
            Text("Qué es", "What it is"),
            Choice(
                Text(
                    "Los sismos, sin factor de carga; las combinaciones son para los muros",
                    "Earthquakes are unfactored; the combinations are for the walls",
                ),
                ROLES,
            ),
        ),
        Field(
            "share",
            Text("Fracción en el peso", "Share in the weight"),
            Number(
                Text("Solo en los casos de peso: 1, 0.25...", "Weight cases only: 1, 0.25..."),
                0,
                1,
                units.FRACTION,
            ),
            None,
        ),
        Field(
            "current_factor",
            Text("Factor de escala actual", "Current scale factor"),
            Number(
                Text(
                    "Opcional, en los sismos: su Scale Factor en ETABS",
                    "Optional, for earthquakes: its Scale Factor in ETABS",
                ),
                0,
                1e6,
                above=True,
            ),
            None,
        ),
    ],
    widths={"name": 200, "role": 170},
)

PASTES = [
    Paste(f"tables_{number}", Text("Tablas pegadas", "Pasted tables")) for number in (1, 2, 3)
]
PASTE_SHEETS = [
    Sheet(
        Text(f"Tablas {number}", f"Tables {number}"),
        Text("Tablas de ETABS", "ETABS tables"),
        Text(
            "Borre lo que haya y pegue las tablas con su título, encabezados y unidades, una bajo "
            "otra y en cualquier orden.",
            "Clear what is here and paste the tables with their title, headers and units, one "
            "under another and in any order.",
        ),
        [paste],
        landscape=True,
    )
    for number, paste in enumerate(PASTES, 1)
]

INPUT_SHEETS = [
    PROJECT_SHEET._replace(title=PROJECT.title, blocks=[PROJECT, SOURCE, FILE_LIST]),
    code_sheet(),
    Sheet(
        Text("Casos", "Cases"),
        Text("Casos de carga del modelo", "Load cases of the model"),
        Text(
            "Diga qué es cada caso; los demás se ignoran. Con varios sismos en una dirección "
            "rigen la mayor deriva y el menor corte basal.",
            "Say what each case is; the rest are ignored. With several earthquakes in one "
            "direction, the largest drift and the least base shear govern.",
        ),
        [ANALYSIS, CASES],
    ),
    STOREYS_SHEET._replace(
        title=Text("Pisos (opcional)", "Storeys (optional)"),
        help=Text(
            "Solo si las tablas no dan el orden o la altura de los pisos. Escríbalos todos, con su "
            "nombre de ETABS; el N° 1 es el más bajo.",
            "Only if the tables do not give the order or the height of the storeys. Type them "
            "all, under their ETABS names; No. 1 is the lowest.",
        ),
    ),
]
