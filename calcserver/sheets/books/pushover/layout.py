"""The sheets of results of the `pushover` workbook."""

from calcserver.base import Column, Text, units
from calcserver.design.assessment import options
from calcserver.design.assessment.hinge_tables import STATES
from calcserver.sheets.assessment.elevation import MEMBER_LAYERS
from calcserver.sheets.assessment.plots import CHART_DATA, PROFILE_POINTS, Plot
from calcserver.sheets.assessment.tables import MEMBER_COLUMNS
from calcserver.sheets.building.plan import PLAN_SHEET
from calcserver.sheets.layout import Colour, Drawing, Flow, Layer, Results, Sheet
from calcserver.sheets.members.results import MEMBER_SHEETS

CURVE_POINTS = 45
DEMAND_POINTS = 150

ROOF = Column("roof", Text("Desplazamiento de azotea", "Roof displacement"), units.SIZE, 2)
SHEAR = Column("shear", Text("Corte basal", "Base shear"), units.FORCE, 1)
_HEIGHT = Column("height", Text("Altura", "Height"), units.LENGTH)
_COLOURS: tuple[Colour, ...] = ("green", "purple", "orange", "red")
_POINTS = [
    Layer(method, method.text, "points", colour)
    for method, colour in zip(options.METHODS, _COLOURS, strict=True)
]
_CAPACITY = Layer("capacity", Text("Capacidad", "Capacity"), "thick", "blue")
_AXES = [Layer("x", Text("X", "X"), "line", "blue"), Layer("y", Text("Y", "Y"), "line", "orange")]

CAPACITY = Plot(
    "capacity",
    Text("Curva que gobierna", "Governing curve"),
    ROOF,
    SHEAR,
    [
        _CAPACITY,
        Layer("bilinear", Text("Bilineal", "Bilinear"), "dashed", "black"),
        Layer("design", Text("Corte de diseño", "Design shear"), "dashed", "grey"),
        *_POINTS,
    ],
    CURVE_POINTS,
)
SPECTRAL = Plot(
    "spectral",
    Text("Capacidad y demanda", "Capacity and demand"),
    Column("sd", Text("Sd", "Sd"), units.SIZE),
    Column("sa", Text("Sa", "Sa"), units.ORDINATE),
    [
        _CAPACITY,
        Layer("elastic", Text("Demanda elástica", "Elastic demand"), "line", "grey"),
        *(
            Layer(
                f"{point.key}_demand",
                Text("Demanda ", "Demand ") + point.name,
                "dashed",
                point.colour,
            )
            for point in _POINTS[2:]
        ),
        *_POINTS[2:],
    ],
    DEMAND_POINTS,
)
ALL_CURVES = Plot(
    "all_curves",
    Text("Todos los empujes", "Every push"),
    ROOF,
    SHEAR,
    [*_AXES, Layer("points", Text("Puntos de desempeño", "Performance points"), "points", "black")],
    8 * (CURVE_POINTS + 1),
)
DRIFTS = Plot(
    "drift_profile",
    Text("Deriva en el punto de desempeño", "Drift at the performance point"),
    Column("drift", Text("Deriva / altura de piso", "Drift / storey height"), units.FRACTION),
    _HEIGHT,
    _AXES,
    PROFILE_POINTS,
)
PLOTS = (CAPACITY, SPECTRAL, ALL_CURVES, DRIFTS)

_STATE_COLOURS: tuple[Colour, ...] = ("green", "blue", "orange", "red")
STATE_LAYERS = [
    Layer(f"state_{number}", state.text, "points", colour)
    for number, (state, colour) in enumerate(zip(STATES[1:], _STATE_COLOURS, strict=True))
]
BRITTLE = Layer(
    "brittle", Text("Falla por corte o axial", "Shear or axial failure"), "points", "black"
)
ELEVATIONS = [
    Drawing(
        f"hinges_{axis.lower()}",
        Text(f"Rótulas según {axis}", f"Hinges along {axis}"),
        [*MEMBER_LAYERS, *STATE_LAYERS, BRITTLE],
        2500,
        100,
    )
    for axis in "XY"
]

CURVE = Results(
    "curve", Text("Puntos de la curva", "Points of the curve"), [ROOF, SHEAR], CURVE_POINTS
)
CASES, METHODS, STOREYS = Flow("cases", 12), Flow("methods"), Flow("storey_results")
MEMBERS = Results(
    "member_results", Text("Por sección y piso", "By section and storey"), MEMBER_COLUMNS
)

SHEETS = (
    PLAN_SHEET,
    Sheet(
        Text("Capacidad", "Capacity"),
        Text("Curva de capacidad y punto de desempeño", "Capacity curve and performance point"),
        Text(
            "Del empuje que más se acerca a un límite, nombrado en el resumen.",
            "Of the push that comes nearest to a limit, named in the summary.",
        ),
        [CAPACITY.chart, SPECTRAL.chart, CURVE],
    ),
    Sheet(
        Text("Empujes", "Pushes"),
        Text("Todos los empujes", "Every push"),
        Text(
            "δu es donde el corte cae al 80 % del máximo, o el final de la curva. μ es δu sobre la "
            "fluencia del ajuste bilineal, y μG, sobre la primera rótula.",
            "δu is where the shear falls to 80 % of its peak, or the end of the curve. μ is δu "
            "over the yield of the bilinear fit, and μG, over the first hinge.",
        ),
        [ALL_CURVES.chart, CASES],
        landscape=True,
    ),
    Sheet(
        Text("Métodos", "Methods"),
        Text("Cálculo del punto de desempeño", "Working of the performance point"),
        Text(
            "Del empuje que gobierna en cada eje. Los coeficientes son fórmulas; el ajuste "
            "bilineal es el resultado de iterar.",
            "For the governing push along each axis. The coefficients are formulas; the bilinear "
            "fit is the result of iterating.",
        ),
        [METHODS],
    ),
    Sheet(
        Text("Rótulas", "Hinges"),
        Text("Rótulas en el punto de desempeño", "Hinges at the performance point"),
        Text(
            "Si la curva no llega al punto, se muestran al final de ella. Elija los ejes en la "
            "hoja Modelo no lineal.",
            "If the curve does not reach the point, they are shown at its end. Choose the grid "
            "lines on the Nonlinear model sheet.",
        ),
        ELEVATIONS,
    ),
    Sheet(
        Text("Derivas", "Drifts"),
        Text("Los pisos en el punto de desempeño", "The storeys at the performance point"),
        Text(
            "Del empuje que gobierna en cada eje, en el borde que más se mueve.",
            "For the governing push along each axis, at the edge that moves most.",
        ),
        [DRIFTS.chart, STOREYS],
    ),
    Sheet(
        Text("Elementos", "Members"),
        Text("Los elementos en el punto de desempeño", "The members at the performance point"),
        Text(
            "El peor de todos los empujes. Un uso en corte o axial mayor que 1 es una falla frágil "
            "que la curva no muestra.",
            "The worst of all the pushes. A use above 1 in shear or axial load is a brittle "
            "failure that the curve does not show.",
        ),
        [MEMBERS],
    ),
    *MEMBER_SHEETS,
    CHART_DATA._replace(blocks=[plot.table for plot in PLOTS]),
)
