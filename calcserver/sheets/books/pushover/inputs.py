"""What is typed in the `pushover` workbook, besides the building."""

from calcserver.base import Choice, Field, Label, Number, Text, limits, units
from calcserver.base.common_arguments import BUILDING_PERIOD, WEIGHT
from calcserver.design.assessment import hinged, patterns
from calcserver.design.assessment import options as o
from calcserver.design.assessment.members import NOMINAL, OVERSTRENGTH
from calcserver.design.code import Catalogue
from calcserver.sheets.assessment.example import example_building
from calcserver.sheets.assessment.inputs import HINGE_SHEETS
from calcserver.sheets.building.description import GEOMETRY_SHEETS, PROJECT_SHEET, code_sheet
from calcserver.sheets.layout import Example, Form, InputTable, Sheet

BOTH = Label("both", "ambos", "both")
POSITIVE = Label("positive", "positivo", "positive")
NEGATIVE = Label("negative", "negativo", "negative")
AUTOMATIC = Label("automatic", "automático", "automatic")

DIRECTIONS = {BOTH: (0, 1), "X": (0,), "Y": (1,)}
SENSES = {BOTH: (1, -1), POSITIVE: (1,), NEGATIVE: (-1,)}
GRAVITIES = {BOTH: (hinged.HEAVY, hinged.LIGHT)} | {key: (key,) for key in hinged.GRAVITY_LOADS}

ASSESSING = Form(
    "assessing",
    Text("Punto de desempeño", "Performance point"),
    [
        *o.OPTION_FIELDS,
        Field("corner", Text("Ts", "Ts"), o.CORNER, None),
        Field(
            "hazard",
            Text("Factor del espectro", "Factor on the spectrum"),
            Number(Text("Para otro nivel de amenaza", "For another level of hazard"), 0.05, 5),
        ),
    ],
)
PUSHING = Form(
    "pushing",
    Text("Empujes", "Pushes"),
    [
        Field(
            "strength",
            Text("Resistencia", "Strength"),
            Choice(Text("La de las rótulas", "That of the hinges"), (NOMINAL, OVERSTRENGTH)),
        ),
        Field(
            "directions",
            Text("Ejes", "Axes"),
            Choice(Text("Según cuáles se empuja", "Along which to push"), DIRECTIONS),
        ),
        Field(
            "senses",
            Text("Sentidos", "Senses"),
            Choice(Text("FEMA 356 pide ambos", "FEMA 356 asks for both"), SENSES),
        ),
        Field(
            "pattern",
            Text("Patrón de carga", "Load pattern"),
            Choice(
                Text(
                    "Se suma el uniforme. Automático: primer modo, o espectral si no basta",
                    "The uniform one is run too. Automatic: first mode, or spectral if that fails",
                ),
                (AUTOMATIC, patterns.POWER, patterns.MODE, patterns.SPECTRAL, patterns.CODE),
            ),
        ),
        Field(
            "gravity",
            Text("Carga de gravedad", "Gravity load"),
            Choice(Text("Ambos: 1.1(D+0.25L) y 0.9D", "Both: 1.1(D+0.25L) and 0.9D"), GRAVITIES),
        ),
        Field(
            "roof_drift",
            Text("Empujar hasta", "Push up to"),
            Number(
                Text(
                    "Desplazamiento de azotea / altura; se detiene antes si pierde la resistencia",
                    "Roof displacement / height; it stops sooner if the strength is lost",
                ),
                0.001,
                0.15,
                units.FRACTION,
            ),
        ),
        Field(
            "steps",
            Text("Pasos", "Steps"),
            Number(Text("Hasta ese desplazamiento", "To that displacement"), 20, 2000, whole=True),
        ),
    ],
)
PASTED_BUILDING = Form(
    "pasted_building",
    Text("Edificio de la curva", "The curve's building"),
    [
        Field("weight", Text("Peso sísmico", "Seismic weight"), WEIGHT, None),
        Field("elastic_period", Text("Período elástico", "Elastic period"), BUILDING_PERIOD, None),
        Field(
            "storey_count",
            Text("Pisos", "Storeys"),
            Number(
                Text("Número de pisos", "Number of storeys"), 1, limits.STOREYS.most, whole=True
            ),
            None,
        ),
        Field(
            "roof_height",
            Text("Altura", "Height"),
            Number(Text("De la base a la azotea", "From base to roof"), 2, 1000, units.LENGTH),
            None,
        ),
        Field("roof_factor", Text("PF1·φ", "PF1·φ"), o.ROOF_FACTOR, None),
        Field("mass_ratio", Text("α1", "α1"), o.MASS_RATIO, None),
        Field(
            "design_shear",
            Text("Corte de diseño", "Design shear"),
            Number(
                Text("Para la sobrerresistencia", "For the overstrength"),
                0,
                2e6,
                units.FORCE,
                above=True,
            ),
            None,
        ),
    ],
)
PASTED_CURVE = InputTable(
    "pasted_curve",
    Text("Curva de capacidad", "Capacity curve"),
    [
        Field(
            "displacement",
            Text("Desplazamiento", "Displacement"),
            Number(Text("De la azotea", "Of the roof"), -1e4, 1e4, units.SIZE),
        ),
        Field(
            "shear",
            Text("Corte basal", "Base shear"),
            Number(Text("En cada paso", "At each step"), -2e6, 2e6, units.FORCE),
        ),
    ],
)

SHEETS = (
    PROJECT_SHEET,
    code_sheet(),
    Sheet(
        Text("Evaluación", "Assessment"),
        Text("Qué se evalúa, y cómo", "What is assessed, and how"),
        Text(
            "La demanda es el espectro elástico de la norma, al 5 % y sin reducir.",
            "The demand is the code's elastic spectrum, at 5 % and unreduced.",
        ),
        [ASSESSING, PUSHING],
    ),
    Sheet(
        Text("Curva pegada", "Pasted curve"),
        Text("Curva de otro programa (opcional)", "A curve from another program (optional)"),
        Text(
            "Si la tabla tiene puntos, se evalúa esa curva y no se usan las hojas del edificio. "
            "Se necesitan entonces peso, período, pisos y altura; PF1·φ y α1, solo para ATC-40 y "
            "FEMA 440 lineal.",
            "If the table has points, that curve is assessed and the building's sheets are not "
            "used. Weight, period, storeys and height are then needed; PF1·φ and α1, only for "
            "ATC-40 and FEMA 440 linear.",
        ),
        [PASTED_BUILDING, PASTED_CURVE],
    ),
    *GEOMETRY_SHEETS,
    *HINGE_SHEETS,
)


def example(catalogue: Catalogue) -> Example:
    return {
        **example_building(catalogue),
        ASSESSING.key: {
            "method": o.LARGEST,
            "level": o.LS,
            "system": o.WALLS,
            "building": o.OTHER,
            "framing": 2,
            "site_class": "C",
            "behaviour": "B",
            "near_fault": Text("no", "no"),
            "hazard": 1,
        },
        PUSHING.key: {
            "strength": NOMINAL,
            "directions": BOTH,
            "senses": BOTH,
            "pattern": AUTOMATIC,
            "gravity": BOTH,
            "roof_drift": 0.03,
            "steps": 150,
        },
    }
