"""The sheets of the frame's strength, the versions to compare, and the bays that they use."""

from calcserver.base import Kind, Text, Words, units
from calcserver.base.common_arguments import FY
from calcserver.sheets.building.axes import STOREY_LISTS, STOREY_RANGE
from calcserver.sheets.building.places import Coordinate
from calcserver.sheets.fields import choice, entry, flag, optional
from calcserver.sheets.layout import Form, InputTable, Sheet
from calcserver_devices.common import arguments as shared
from calcserver_devices.common.arguments import between, positive
from calcserver_devices.comparison.choices import SYSTEMS


def _ratio(es: str, en: str) -> Kind:
    return between(es, en, 0.001, 0.08, units.FRACTION)


def _moment(es: str, en: str) -> Kind:
    return positive(es, en, 1e6, units.MOMENT)


MEMBER_NAME = entry(
    "name",
    "Sección o muro",
    "Section or wall",
    Words(Text("Como figura en su hoja", "As named on its sheet")),
)
STRENGTHS = InputTable(
    "strengths",
    Text("Resistencia de vigas, columnas y muros", "Strength of beams, columns and walls"),
    [
        MEMBER_NAME,
        *STOREY_RANGE,
        optional(
            "ratio",
            "Cuantía",
            "Steel ratio",
            _ratio(
                "As / área bruta: total; en vigas, la inferior",
                "As / gross area: total; in beams, the bottom",
            ),
        ),
        optional(
            "top",
            "Cuantía superior",
            "Top ratio",
            _ratio("Solo vigas; vacío: como la inferior", "Beams only; blank: as the bottom"),
        ),
        optional("fy", "fy", "fy", FY),
        optional(
            "positive",
            "Mp positivo",
            "Mp positive",
            _moment(
                "En vez de la cuantía; flexión según h", "Instead of the ratio; bending across h"
            ),
        ),
        optional(
            "negative",
            "Mp negativo",
            "Mp negative",
            _moment("Vacío: como el positivo", "Blank: as the positive one"),
        ),
        optional("weak", "Mp según b", "Mp across b", _moment("Solo columnas", "Columns only")),
    ],
    lists=STOREY_LISTS,
)
_POINT = Coordinate(Text("En m, o un eje (B, eje 3)", "In m, or a grid line (B, grid 3)"))
BAYS = InputTable(
    "bays",
    Text("Vanos con contravientos o disipadores", "Bays with braces or dampers"),
    [
        *(entry(key, key.upper(), key.upper(), _POINT) for key in ("x1", "y1", "x2", "y2")),
        *STOREY_RANGE,
        optional(
            "plates",
            "Placas",
            "Plates",
            shared.count_of(
                "Por disipador; vacío: se diseñan", "In each damper; blank: designed", 2000
            ),
        ),
    ],
    lists=STOREY_LISTS,
)


def _limit(es: str, en: str, dimension: units.Dimension = units.FRACTION) -> Kind:
    return positive(es + "; vacío: no se verifica", en + "; blank: not checked", 0.1, dimension)


COMPARISON = Form(
    "comparison",
    Text("Versiones y límites", "Versions and limits"),
    [
        entry(
            "proposed",
            "Sistema propuesto",
            "Proposed system",
            choice(
                "Decide el resultado; los demás son informativos",
                "Decides the verdict; the others are informative",
                SYSTEMS,
            ),
        ),
        entry(
            "braced",
            "Analizar arriostrado",
            "Analyse braced",
            flag("Con V invertidas en los vanos", "With chevrons in the bays"),
        ),
        entry(
            "damped",
            "Analizar con disipadores",
            "Analyse damped",
            flag("De placas o viscosos, sobre V invertidas", "Plate or viscous ones, on chevrons"),
        ),
        entry(
            "isolated",
            "Analizar aislado",
            "Analyse isolated",
            flag(
                "Un aislador bajo cada columna y borde de muro",
                "A bearing under each column and wall end",
            ),
        ),
        optional(
            "drift_limit",
            "Distorsión admisible",
            "Drift limit",
            _limit("Con base fija, sin reducir", "On a fixed base, unreduced"),
        ),
        optional(
            "isolated_drift_limit",
            "Distorsión admisible, aislado",
            "Drift limit, isolated",
            _limit("0.003 en NCh2745", "0.003 in NCh2745"),
        ),
        optional(
            "rotation_limit",
            "Giro plástico admisible",
            "Plastic rotation limit",
            _limit("De cualquier rótula", "Of any hinge", units.ROTATION),
        ),
        entry(
            "structure_damping",
            "Amortiguamiento",
            "Damping",
            between(
                "De Rayleigh, en los modos 1 y 4",
                "Rayleigh's, in modes 1 and 4",
                0.005,
                0.1,
                units.FRACTION,
            ),
        ),
        entry(
            "pdelta",
            "Efecto P-Delta",
            "P-Delta effect",
            flag("En las historias", "In the histories"),
        ),
        optional(
            "shown_motion",
            "Registro de los lazos",
            "Record for the loops",
            Words(Text("Su nombre; vacío: el primero", "Its name; blank: the first")),
        ),
    ],
)
BRACING = Form(
    "bracing",
    Text("Contravientos", "Braces"),
    [
        entry(
            "brace_reduction",
            "Reducción del corte",
            "Reduction of the shear",
            between(
                "Toman todo el corte elástico dividido por este factor",
                "They take the whole elastic shear over this factor",
                1,
                8,
            ),
        ),
        entry("brace_fy", "fy de los tubos", "fy of the tubes", FY),
        entry(
            "brace_phi",
            "φ",
            "φ",
            between("Factor sobre su carga de pandeo", "Factor on their buckling load", 0.3, 1),
        ),
    ],
)
STRENGTHS_SHEET = Sheet(
    Text("Resistencias", "Strengths"),
    Text("Resistencia de las rótulas", "Strength of the hinges"),
    Text(
        "Cada viga, columna y muro necesita una fila. En concreto, dé la cuantía y fy: columnas y "
        "muros tendrán interacción con la carga axial. O bien, dé los momentos plásticos.",
        "Each beam, column and wall needs a row. For concrete, give the steel ratio and fy: "
        "columns and walls then interact with their axial load. Or give the plastic moments.",
    ),
    [STRENGTHS],
    landscape=True,
)
SYSTEMS_SHEET = Sheet(
    Text("Sistemas", "Systems"),
    Text("Sistemas que se comparan", "Systems to compare"),
    Text("El marco sin dispositivos se analiza siempre.", "The bare frame is always analysed."),
    [COMPARISON, BRACING],
)
BAYS_SHEET = Sheet(
    Text("Vanos", "Bays"),
    BAYS.title,
    Text(
        "Un vano va de una columna a otra, según X o Y, y lleva una V invertida en cada piso.",
        "A bay runs from one column to another, along X or Y, and has a chevron in each storey.",
    ),
    [BAYS],
)
