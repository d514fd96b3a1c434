"""The input sheets. Those of the devices and the records are the `devices` workbook's."""

from calcserver.base import Field, Label, Number, Text, Words, limits, units
from calcserver.base.common_arguments import FY
from calcserver.sheets.building.description import MODEL, PROJECT
from calcserver.sheets.building.materials import MATERIALS_SHEET, SECTIONS_SHEET
from calcserver.sheets.fields import choice, entry, optional
from calcserver.sheets.layout import Form, InputTable, Sheet
from calcserver.sheets.motions import MOTION_SHEETS
from calcserver_devices.common.arguments import between, count_of, positive
from calcserver_devices.comparison.workbooks import device_inputs, earthquake_inputs, frame_inputs

AT_NOMINAL = Label("nominal", "nominales", "nominal")
AT_BOUNDS = Label("bounds", "ambos límites", "both bounds")


def _words(es: str, en: str) -> Words:
    return Words(Text(es, en))


def _borrowed(form: Form, *keys: str) -> list[Field]:
    return [field for field in form.fields if field.key in keys]


_NAME = entry("name", "Nombre", "Name", _words("Nombre único", "A unique name"))
_FIRST = _words("Su nombre; vacío: el primero", "Its name; blank: the first")

STUDY = Form(
    "study",
    Text("Estudio", "Study"),
    [
        entry(
            "properties",
            "Propiedades de los dispositivos",
            "Properties of the devices",
            choice(
                "Con ambos límites, disipadores y aisladores se analizan dos veces",
                "At both bounds, dampers and isolators are analysed twice",
                (AT_NOMINAL, AT_BOUNDS),
            ),
        ),
        optional(
            "longest_step",
            "Paso de tiempo máximo",
            "Longest time step",
            between(
                "Para afinar el que pide el período del edificio",
                "To refine the one that the building's period asks for",
                0.0005,
                0.05,
                units.PERIOD,
            ),
        ),
        optional("shown_building", "Edificio de las curvas", "Building of the curves", _FIRST),
        optional("shown_site", "Sitio de las curvas", "Site of the curves", _FIRST),
        entry(
            "listed_runs",
            "Análisis que se listan",
            "Analyses listed",
            Number(
                Text(
                    "Filas de la hoja Historias; las estadísticas usan todos",
                    "Rows of the Histories sheet; the statistics use them all",
                ),
                0,
                100_000,
                whole=True,
            ),
        ),
    ],
)
FACTORS = InputTable(
    "factors",
    Text(
        "Factores del análisis incremental (el 1 se analiza siempre)",
        "Factors of the incremental analysis (1 is always analysed)",
    ),
    [
        entry(
            "factor",
            "Factor",
            "Factor",
            between("Sobre los registros ya escalados", "On the scaled records", 0.01, 20),
        )
    ],
)

_SECTION = _words("De la hoja Secciones", "From the Sections sheet")
_BAYS = count_of("Cantidad de vanos", "Number of bays", 30)
_SPAN = between("Entre ejes", "Between grid lines", 2, 20, units.LENGTH)


def _steel(es: str, en: str) -> Number:
    return between(f"As / área bruta, {es}", f"As / gross area, {en}", 0.001, 0.08, units.FRACTION)


FRAME_COLUMNS = (
    optional(
        "storeys",
        "Pisos",
        "Storeys",
        count_of("Cantidad de pisos", "Number of storeys", limits.STOREYS.most),
    ),
    optional(
        "storey_height",
        "Altura de piso",
        "Storey height",
        between("De piso a piso", "Floor to floor", 2, 10, units.LENGTH),
    ),
    optional("bays_x", "Vanos X", "Bays X", _BAYS),
    optional("span_x", "Luz X", "Span X", _SPAN),
    optional("bays_y", "Vanos Y", "Bays Y", _BAYS),
    optional("span_y", "Luz Y", "Span Y", _SPAN),
    optional("column", "Columna", "Column", _SECTION),
    optional("column_ratio", "Cuantía columna", "Column steel", _steel("total", "in all")),
    optional("beam", "Viga", "Beam", _SECTION),
    optional("bottom_ratio", "Cuantía inferior", "Bottom steel", _steel("vigas", "of the beams")),
    optional("top_ratio", "Cuantía superior", "Top steel", _steel("vigas", "of the beams")),
)
BUILDINGS = InputTable(
    "buildings",
    Text("Edificios", "Buildings"),
    [
        _NAME,
        *FRAME_COLUMNS,
        optional(
            "file",
            "Libro",
            "Workbook",
            _words(
                "En vez de lo anterior: un libro «devices», desde esta carpeta",
                'Instead of the rest: a "devices" workbook, from this folder',
            ),
        ),
    ],
    lists={"column": "sections.name", "beam": "sections.name"},
)

_DEAD = positive("Con el peso de la losa", "With the slab's weight", 5000, units.AREA_LOAD)
_LIVE = between("Sobrecarga de uso", "Full live load", 0, 5000, units.AREA_LOAD)
FRAMES = Form(
    "frames",
    Text("Común a los pórticos regulares", "Common to the regular frames"),
    [
        entry("floor_dead", "Carga muerta de piso", "Floor dead load", _DEAD),
        entry("floor_live", "Carga viva de piso", "Floor live load", _LIVE),
        entry("roof_dead", "Carga muerta de techo", "Roof dead load", _DEAD),
        entry("roof_live", "Carga viva de techo", "Roof live load", _LIVE),
        entry(
            "live_share",
            "Fracción sísmica de la viva",
            "Seismic share of live load",
            between("La misma en todos los sitios", "The same at every site", 0, 1, units.FRACTION),
        ),
        entry("frame_fy", "fy del refuerzo", "fy of the bars", FY),
        *_borrowed(MODEL, "rigid_zones"),
    ],
)

SITES = InputTable(
    "sites",
    Text("Sitios", "Sites"),
    [
        _NAME,
        entry(
            "source",
            "Norma o tabla",
            "Code or table",
            _words(
                "Una norma instalada, NCh2745:2003 o «tabla»",
                'An installed code, NCh2745:2003 or "table"',
            ),
        ),
        optional(
            "parameters",
            "Parámetros",
            "Parameters",
            _words("nombre = valor; nombre = valor", "name = value; name = value"),
        ),
        *_borrowed(earthquake_inputs.EARTHQUAKE, "spectrum_factor", "damping_rule"),
    ],
    widths={"source": 150, "parameters": 380, "damping_rule": 160},
)
SITE_SPECTRA = InputTable(
    "site_spectra",
    Text("Espectros elásticos al 5 %", "Elastic 5 % spectra"),
    [
        entry("site", "Sitio", "Site", _words("De la hoja Sitios", "From the Sites sheet")),
        *earthquake_inputs.SPECTRUM_TABLE.columns,
    ],
    lists={"site": "sites.name"},
)
COMPARISON = frame_inputs.COMPARISON._replace(
    fields=[field for field in frame_inputs.COMPARISON.fields if field.key != "shown_motion"]
)

INPUT_SHEETS = (
    Sheet(
        Text("Estudio", "Study"),
        Text("Proyecto y estudio", "Project and study"),
        Text(
            "Se analiza cada edificio, con cada sistema, en cada sitio, bajo cada registro y "
            "factor. Un estudio interrumpido continúa donde quedó.",
            "Each building is analysed with each system, at each site, under each record and "
            "factor. An interrupted study goes on from where it stopped.",
        ),
        [PROJECT, STUDY, FACTORS],
    ),
    Sheet(
        Text("Edificios", "Buildings"),
        BUILDINGS.title,
        Text(
            "Una fila es un pórtico regular de concreto, con dispositivos en el vano central de "
            "cada fachada; o nombra un libro «devices», del que toma el edificio y sus vanos.",
            "A row is a regular concrete frame, with devices in the middle bay of each face; or "
            'it names a "devices" workbook, from which it takes the building and its bays.',
        ),
        [FRAMES, BUILDINGS],
        landscape=True,
    ),
    MATERIALS_SHEET,
    SECTIONS_SHEET,
    Sheet(
        Text("Sitios", "Sites"),
        SITES.title,
        Text(
            "Cada sitio tiene el espectro elástico de una norma, o una tabla. Si deja vacíos los "
            "parámetros de una norma, al calcular se le dirá cuáles pide.",
            "Each site has a code's elastic spectrum, or a table. If you leave a code's "
            "parameters blank, the calculation tells you which it asks for.",
        ),
        [SITES],
        landscape=True,
    ),
    Sheet(
        Text("Espectros", "Spectra"),
        Text("Espectros tabulados", "Tabulated spectra"),
        Text(
            "Solo para los sitios con «tabla». Los períodos de cada sitio van en orden creciente.",
            'Only for the sites with "table". Each site\'s periods go in rising order.',
        ),
        [SITE_SPECTRA],
    ),
    frame_inputs.SYSTEMS_SHEET._replace(blocks=[COMPARISON, frame_inputs.BRACING]),
    device_inputs.DAMPERS_SHEET._replace(
        help=Text(
            "Las placas se diseñan para cada edificio, según el corte del primer modo.",
            "The plates are designed for each building, by the first mode's shear.",
        )
    ),
    device_inputs.ISOLATORS_SHEET,
    *MOTION_SHEETS,
)
