"""What is typed in the `history` workbook, besides the building and the motions."""

from calcserver.base import Choice, Field, Flag, Label, Number, Text, Words, units
from calcserver.base.common_arguments import DAMPING
from calcserver.design.assessment import hinged, options
from calcserver.design.code import Catalogue
from calcserver.sheets.assessment.example import YES, example_building
from calcserver.sheets.assessment.inputs import HINGE_SHEETS
from calcserver.sheets.building.description import GEOMETRY_SHEETS, PROJECT_SHEET, code_sheet
from calcserver.sheets.layout import Example, Form, Sheet
from calcserver.sheets.motions import MOTION_SHEETS, example_motions

TAKEDA = Label("takeda", "Takeda", "Takeda")
LOOPS = {
    Label("bilinear", "bilineal", "bilinear"): None,
    Label("clough", "Clough", "Clough"): 0.0,
    TAKEDA: 0.4,
}
"""The unloading exponent of each."""


def _damped_period(number: int) -> Field:
    help = Text(
        f"De Rayleigh; vacío: el del modo {number} de esa dirección",
        f"For Rayleigh; blank: that of mode {number} in that direction",
    )
    label = Text(f"Período {number}", f"Period {number}")
    return Field(f"period_{number}", label, Number(help, 0.005, 20, units.PERIOD), None)


def _followed(key: str, label: Text) -> Field:
    help = Text(
        "Su nombre, como «2/B» o «A: 1-2»; vacío: el más exigido",
        'Its name, such as "2/B" or "A: 1-2"; blank: the one that works hardest',
    )
    return Field(key, label, Words(help), None)


SHAKING = Form(
    "shaking",
    Text("Análisis", "Analysis"),
    [
        Field(
            "direction",
            Text("Dirección", "Direction"),
            Choice(
                Text(
                    "De la primera componente, y de los gráficos; la segunda actúa a través",
                    "Of the first component, and of the charts; the second acts across it",
                ),
                "XY",
            ),
        ),
        Field("damping", Text("Amortiguamiento", "Damping"), DAMPING),
        _damped_period(1),
        _damped_period(2),
        Field(
            "loops",
            Text("Histéresis", "Hysteresis"),
            Choice(
                Text("Clough y Takeda pierden rigidez", "Clough and Takeda lose stiffness"), LOOPS
            ),
        ),
        Field(
            "strength_loss",
            Text("Pérdida de resistencia", "Strength loss"),
            Flag(Text("Según la envolvente de FEMA 356", "By the backbone of FEMA 356")),
        ),
        Field(
            "gravity",
            Text("Carga de gravedad", "Gravity load"),
            Choice(
                Text("Se aplica antes del sismo", "Applied before the motion"), hinged.GRAVITY_LOADS
            ),
        ),
        Field(
            "time_step",
            Text("Paso de tiempo máximo", "Longest time step"),
            Number(
                Text("Vacío: T / 40, y no más de 0.02 s", "Blank: T / 40, and 0.02 s at most"),
                0.0002,
                0.05,
                units.PERIOD,
            ),
            None,
        ),
        Field(
            "collapse_drift",
            Text("Deriva de colapso", "Collapse drift"),
            Number(
                Text("Detiene el análisis", "It stops the analysis"), 0.005, 0.2, units.FRACTION
            ),
        ),
    ],
)
JUDGING = Form(
    "judging",
    Text("Aceptación", "Acceptance"),
    [
        Field("level", Text("Desempeño exigido", "Required performance"), options.LEVEL),
        Field(
            "drift_limit",
            Text("Límite de deriva", "Drift limit"),
            Number(
                Text("Vacío: el de ATC-40 para IO o LS", "Blank: ATC-40's for IO or LS"),
                0.0005,
                0.1,
                units.FRACTION,
            ),
            None,
        ),
        Field(
            "mean_from",
            Text("Promediar desde", "Average from"),
            Number(
                Text(
                    "Con menos movimientos se toma el peor", "With fewer motions the worst is taken"
                ),
                3,
                100,
                whole=True,
            ),
        ),
    ],
)
SHOWING = Form(
    "showing",
    Text("En detalle", "In detail"),
    [
        Field(
            "shown_motion",
            Text("Movimiento", "Motion"),
            Words(Text("Vacío: el de mayor deriva", "Blank: the one with the largest drift")),
            None,
        ),
        _followed("shown_upright", Text("Columna o muro", "Column or wall")),
        _followed("shown_beam", Text("Viga", "Beam")),
        Field(
            "shown_storey",
            Text("Piso de ambos", "Storey of both"),
            Words(Text("Vacío: cualquiera", "Blank: any")),
            None,
        ),
    ],
)

SHEETS = (
    PROJECT_SHEET,
    code_sheet(),
    Sheet(
        Text("Análisis", "Analysis"),
        Text("Qué se analiza, y cómo", "What is analysed, and how"),
        Text(
            "Cada movimiento se corre tres veces: elástico, con resistencias nominales y con "
            "sobrerresistencia.",
            "Each motion runs three times: elastic, at nominal strength and with overstrength.",
        ),
        [SHAKING, JUDGING, SHOWING],
    ),
    *MOTION_SHEETS,
    *GEOMETRY_SHEETS,
    *HINGE_SHEETS,
)


def example(catalogue: Catalogue) -> Example:
    return {
        **example_building(catalogue),
        **example_motions(3, 2, 20, {"scaling_from": 0.1, "scaling_to": 0.8, "least_motions": 3}),
        SHAKING.key: {
            "direction": "X",
            "damping": 0.05,
            "loops": TAKEDA,
            "strength_loss": YES,
            "gravity": hinged.SEISMIC,
            "collapse_drift": 0.1,
        },
        JUDGING.key: {"level": options.LS, "mean_from": 7},
    }
