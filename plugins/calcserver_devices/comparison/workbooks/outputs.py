"""The sheets of results."""

from calcserver.base import Column, Label, Text, joined, limits, units
from calcserver.base.units import Dimension
from calcserver.sheets.building.plan import PLAN_SHEET
from calcserver.sheets.layout import Chart, Colour, Flow, Results, Series, Sheet
from calcserver_devices.common.bounds import LOWER, NOMINAL, UPPER
from calcserver_devices.comparison.choices import BARE, BRACED, DAMPED, ISOLATED

LOOP_POINTS = 2000
SPECTRUM_POINTS = 100

COLOURS: dict[Label, Colour] = {BARE: "black", BRACED: "orange", DAMPED: "blue", ISOLATED: "green"}
VERSIONS = (
    (BARE, NOMINAL),
    (BRACED, NOMINAL),
    *((system, bound) for system in (DAMPED, ISOLATED) for bound in (LOWER, UPPER)),
)

DRIFT = Text("Distorsión", "Drift ratio")
BASE_SHEAR = Text("Corte basal", "Base shear")
COLUMN_SHEAR = Text("Corte en columnas", "Column shear")
VELOCITY = Text("Velocidad / PGV", "Velocity / PGV")
ACCELERATION = Text("Aceleración / PGA", "Acceleration / PGA")
INPUT_ENERGY = Text("Energía de entrada", "Input energy")
VERSION = Column("version", Text("Versión", "Version"), is_text=True, width=165)
PEAKS = (
    Column("drift", DRIFT, units.FRACTION, 4),
    Column("base_shear", BASE_SHEAR, units.FORCE, 0),
    Column("column_shear", COLUMN_SHEAR, units.FORCE, 0),
    Column("velocity", VELOCITY, decimals=2),
    Column("acceleration", ACCELERATION, decimals=2),
    Column("input_energy", INPUT_ENERGY, units.MOMENT, 0),
)
DUCTILITY = Column("ductility", Text("Ductilidad dispositivo", "Device ductility"), decimals=1)

PROFILES: dict[str, tuple[Text, Dimension]] = {
    "drifts": (DRIFT, units.FRACTION),
    "shears": (Text("Corte de piso", "Storey shear"), units.FORCE),
    "column_shears": (COLUMN_SHEAR, units.FORCE),
    "accelerations": (Text("Aceleración de piso", "Floor acceleration"), units.ORDINATE),
}
_HEIGHT = Text("Altura", "Height")
_FORCE, _MOVE = Text("Fuerza", "Force"), Text("Desplazamiento", "Displacement")


def version_name(system: Label, bound: Label) -> Text:
    return joined([system] if bound == NOMINAL else [system, bound])


def _series(table: str, x: str, y: str, systems: tuple[Label, ...], *, thin: bool) -> list[Series]:
    """`x` and `y` take the version in `{}`. Loops tell the bounds apart by colour."""
    return [
        Series(
            version_name(system, bound),
            table,
            x.format(f"{system}_{bound}"),
            y.format(f"{system}_{bound}"),
            "thin" if thin else "dashed" if bound == UPPER else "line",
            "red" if thin and bound == UPPER else COLOURS[system],
        )
        for system, bound in VERSIONS
        if system in systems
    ]


def _by_version(key: str, label: Text, dimension: Dimension) -> list[Column]:
    return [Column(f"{key}_{system}_{bound}", label, dimension) for system, bound in VERSIONS]


PROFILE_DATA = Results(
    "profiles",
    Text("Perfiles", "Profiles"),
    [
        Column("height", _HEIGHT, units.LENGTH),
        *(column for key, about in PROFILES.items() for column in _by_version(key, *about)),
    ],
    2 * limits.STOREYS.most,
)
LOOP_DATA = Results(
    "loops",
    Text("Lazos", "Loops"),
    [*_by_version("move", _MOVE, units.SIZE), *_by_version("force", _FORCE, units.FORCE)],
    LOOP_POINTS,
)
_PERIOD = Text("Período", "Period")
_TARGET, _REQUIRED = Text("Objetivo", "Target"), Text("Exigido", "Required")
_MEAN = Text("Media de los registros", "Mean of the records")
SPECTRA = Results(
    "target_spectrum",
    Text("Espectros al 5 %", "5 % spectra"),
    [
        Column("period", _PERIOD, units.PERIOD, 3),
        Column("target", _TARGET, units.ORDINATE, 3),
        Column("required", _REQUIRED, units.ORDINATE, 3, "{scaling_level}*{target}"),
        Column("mean", _MEAN, units.ORDINATE, 3),
    ],
    SPECTRUM_POINTS,
)
RUNS = Results(
    "histories",
    Text("Máximos de cada análisis", "Peaks of each analysis"),
    [
        VERSION._replace(width=240),
        Column("motion", Text("Registro", "Record"), is_text=True, width=100),
        Column("status", Text("Término", "Ending"), is_text=True, width=100),
        *PEAKS,
        DUCTILITY,
        Column("hinge_rotation", Text("Giro plástico", "Plastic rotation"), units.ROTATION, 4),
        Column("isolator_displacement", Text("Despl. aislado", "Isolator displ."), units.SIZE, 1),
        Column("energy_error", Text("Error de energía", "Energy error"), units.FRACTION, 4),
    ],
)

_LOOPS = {
    BARE: Text("Sin dispositivos: corte basal y techo, en X", "Bare: base shear and roof, along X"),
    BRACED: Text("Arriostrado: corte basal y techo, en X", "Braced: base shear and roof, along X"),
    DAMPED: Text("Disipador más deformado", "Most deformed damper"),
    ISOLATED: Text("Sistema de aislamiento, en X", "Isolation system, along X"),
}
_CHART_DATA = Text("Datos de gráficos", "Chart data")

RESULT_SHEETS = (
    Sheet(
        Text("Comparación", "Comparison"),
        Text("Comparación de los sistemas", "The systems compared"),
        Text(
            "Máximos de la norma vectorial de X e Y, en el centro de masa. Velocidades y "
            "aceleraciones son absolutas; los cortes, del primer piso.",
            "Peaks of the vector norm of X and Y, at the centre of mass. Velocities and "
            "accelerations are absolute; shears are the first storey's.",
        ),
        [Flow("compared")],
    ),
    Sheet(
        Text("Perfiles", "Profiles"),
        Text("Respuesta en la altura", "Response over the height"),
        Text("Media de los máximos de cada registro.", "Mean of each record's peaks."),
        [
            Chart(
                f"{key}_chart",
                label,
                label,
                _HEIGHT,
                _series("profiles", key + "_{}", "height", tuple(COLOURS), thin=False),
                half=True,
            )
            for key, (label, _) in PROFILES.items()
        ],
    ),
    Sheet(
        Text("Lazos", "Loops"),
        Text("Lazos de histéresis", "Hysteresis loops"),
        Text(
            "Bajo el registro elegido en la hoja Sistemas.",
            "Under the record chosen on the Systems sheet.",
        ),
        [
            Chart(
                f"{system}_loop",
                title,
                _MOVE,
                _FORCE,
                _series("loops", "move_{}", "force_{}", (system,), thin=True),
                half=True,
            )
            for system, title in _LOOPS.items()
        ],
    ),
    Sheet(
        Text("Diseño", "Design"),
        Text("Diseño de los dispositivos", "Design of the devices"),
        Text(
            "Es un diseño preliminar: el definitivo requiere ensayos de los dispositivos.",
            "This design is preliminary: the final one needs tests of the devices.",
        ),
        [Flow("device_design")],
    ),
    PLAN_SHEET,
    Sheet(
        Text("Escalamiento", "Scaling"),
        Text("Registros escalados", "Scaled records"),
        Text("Todas las versiones reciben los mismos.", "Every version takes the same ones."),
        [
            Chart(
                "suite_chart",
                SPECTRA.title,
                _PERIOD,
                Text("Seudoaceleración", "Pseudo-acceleration"),
                [
                    Series(_TARGET, SPECTRA.key, "period", "target", "dashed", "grey"),
                    Series(_REQUIRED, SPECTRA.key, "period", "required", "line", "red"),
                    Series(_MEAN, SPECTRA.key, "period", "mean", "line", "blue"),
                ],
            ),
            Flow("suite"),
        ],
    ),
    Sheet(
        Text("Espectros", "Spectra"),
        SPECTRA.title,
        Text("En el intervalo de escalamiento.", "Over the scaling range."),
        [SPECTRA],
    ),
    Sheet(
        Text("Historias", "Histories"),
        Text("Cada versión bajo cada registro", "Each version under each record"),
        Text(
            "Si un análisis no terminó, sus máximos llegan solo hasta donde se detuvo.",
            "If an analysis did not finish, its peaks go only as far as it ran.",
        ),
        [RUNS],
        landscape=True,
    ),
    Sheet(_CHART_DATA, _CHART_DATA, _CHART_DATA, [PROFILE_DATA, LOOP_DATA], hidden=True),
)
