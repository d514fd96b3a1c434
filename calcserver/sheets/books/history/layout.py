"""The sheets of results of the `history` workbook."""

from collections.abc import Sequence

from calcserver.base import Column, Text, units
from calcserver.design.assessment.members import CASES, NOMINAL, OVERSTRENGTH
from calcserver.sheets.assessment.elevation import MEMBER_LAYERS
from calcserver.sheets.assessment.plots import CHART_DATA, PROFILE_POINTS, Plot
from calcserver.sheets.assessment.tables import MEMBER_COLUMNS
from calcserver.sheets.building.plan import PLAN_SHEET
from calcserver.sheets.layout import Colour, Drawing, Flow, Layer, Results, Sheet, Stroke
from calcserver.sheets.members.results import MEMBER_SHEETS

HISTORY_POINTS = 600
LOOP_POINTS = 1500

ROOF = Text("Desplazamiento de azotea", "Roof displacement")
DRIFT = Text("Deriva / altura de piso", "Drift / storey height")
ACCELERATION = Text("Aceleración absoluta", "Absolute acceleration")
DUCTILITY = Text("Ductilidad local", "Local ductility")
MODAL = Layer("modal", Text("modal elástico", "elastic modal"), "dashed", "black")
DESIGN = Layer("design", Text("de diseño", "design"), "dashed", "green")

_TIME = Column("time", Text("Tiempo", "Time"), units.PERIOD)
_HEIGHT = Column("height", Text("Altura", "Height"), units.LENGTH)
_MOMENT = Column("moment", Text("Momento", "Moment"), units.MOMENT)
_SHEAR = Column("shear", Text("Corte", "Shear"), units.FORCE)
_CASE_COLOURS: dict[str, Colour] = dict(zip(CASES, ("grey", "blue", "orange"), strict=True))


def _cases(stroke: Stroke) -> list[Layer]:
    return [Layer(case, case.text, stroke, _CASE_COLOURS[case]) for case in CASES]


_YIELDING = _cases("thin")[1:]
_WITH_LIMITS = [
    *_YIELDING,
    *(
        Layer(
            f"{case}_limit",
            Text("resistencia: ", "strength: ") + case.text,
            "dashed",
            _CASE_COLOURS[case],
        )
        for case in (NOMINAL, OVERSTRENGTH)
    ),
]


def _profile(key: str, label: Text, dimension: units.Dimension, others: Sequence[Layer]) -> Plot:
    layers = [*_cases("line"), *others]
    return Plot(
        key, label, Column(key, label, dimension), _HEIGHT, layers, 2 * PROFILE_POINTS, True
    )


def _history(key: str, title: Text, values: Column, layers: Sequence[Layer]) -> Plot:
    return Plot(key, title, _TIME, values, layers, HISTORY_POINTS)


PROFILES = {
    plot.key: plot
    for plot in (
        _profile(
            "displacements", Text("Desplazamiento", "Displacement"), units.SIZE, [MODAL, DESIGN]
        ),
        _profile("drifts", DRIFT, units.FRACTION, [MODAL, DESIGN]),
        _profile("shears", Text("Corte de piso", "Storey shear"), units.FORCE, [MODAL, DESIGN]),
        _profile("accelerations", ACCELERATION, units.ORDINATE, []),
    )
}
GROUND = _history(
    "ground",
    Text("Aceleración del terreno", "Ground acceleration"),
    Column("a", Text("Aceleración", "Acceleration"), units.ORDINATE),
    [Layer("ground", Text("terreno", "ground"), "thin", "black")],
)
ROOF_HISTORY = _history("roof", ROOF, Column("roof", ROOF, units.SIZE), _cases("thin"))
COEFFICIENT = _history(
    "coefficient",
    Text("Coeficiente sísmico", "Seismic coefficient"),
    Column("c", "V / W"),
    _cases("thin"),
)
LOOP = Plot(
    "loop",
    Text("Corte basal y desplazamiento", "Base shear and displacement"),
    Column("roof", ROOF, units.SIZE),
    _SHEAR,
    _YIELDING,
    LOOP_POINTS,
)
ENERGY_LAYERS = (
    Layer("input", Text("de entrada", "input"), "thick", "black"),
    Layer("damping", Text("amortiguamiento", "damping"), "line", "blue"),
    Layer("hinges", Text("rótulas", "hinges"), "line", "red"),
    Layer("kinetic", Text("cinética", "kinetic"), "thin", "green"),
    Layer("stored", Text("almacenada", "stored"), "thin", "orange"),
)
ENERGY = _history(
    "energy",
    Text("Energía, con resistencias nominales", "Energy, with nominal strengths"),
    Column("energy", Text("Energía", "Energy"), units.MOMENT),
    ENERGY_LAYERS,
)
PATH = Plot(
    "path",
    Text("Columna o muro: momento y carga axial", "Column or wall: moment and axial load"),
    _MOMENT,
    Column("axial", Text("Compresión", "Compression"), units.FORCE),
    _WITH_LIMITS,
    LOOP_POINTS,
)
UPRIGHT_SHEAR = _history(
    "upright_shear", Text("Columna o muro: corte", "Column or wall: shear"), _SHEAR, _WITH_LIMITS
)
UPRIGHT_DUCTILITY = _history(
    "upright_ductility",
    Text("Columna o muro: ductilidad", "Column or wall: ductility"),
    Column("mu", DUCTILITY),
    _YIELDING,
)
BEAM_MOMENT = _history("beam_moment", Text("Viga: momento", "Beam: moment"), _MOMENT, _WITH_LIMITS)
BEAM_SHEAR = _history("beam_shear", Text("Viga: corte", "Beam: shear"), _SHEAR, _WITH_LIMITS)
BEAM_DUCTILITY = _history(
    "beam_ductility",
    Text("Viga: ductilidad", "Beam: ductility"),
    Column("mu", DUCTILITY),
    _YIELDING,
)
HISTORIES = (GROUND, ROOF_HISTORY, COEFFICIENT, LOOP, ENERGY)
OF_MEMBERS = (PATH, UPRIGHT_SHEAR, UPRIGHT_DUCTILITY, BEAM_MOMENT, BEAM_SHEAR, BEAM_DUCTILITY)

BAND = 2.5
_BAND_COLOURS: tuple[Colour, ...] = ("red", "orange", "yellow", "green", "blue", "purple")
BANDS = [
    Layer(f"band_{k}", Text(name, name), "points", colour)
    for k, colour in enumerate(_BAND_COLOURS)
    for name in [f"{'≥ ' * (colour == _BAND_COLOURS[-1])}t0 + {k * BAND:g} s"]
]
MAPS = {
    case: Drawing(
        f"map_{case}",
        Text("Rótulas: ", "Hinges: ") + case.text,
        [*MEMBER_LAYERS, *BANDS],
        2500,
        100,
    )
    for case in (NOMINAL, OVERSTRENGTH)
}

COMPARISON, RUNS, ENVELOPES = Flow("comparison"), Flow("runs", 14), Flow("envelopes", 12)
MAPPED, DUCTILITIES = Flow("mapped"), Flow("ductilities")
FOLLOWED = Results(
    "followed",
    Text("Elementos en detalle", "Members in detail"),
    [
        Column("member", Text("Elemento", "Member"), is_text=True, width=240),
        Column("hinge", Text("Extremo", "End"), is_text=True, width=240),
    ],
    2,
)
MEMBERS = {
    case: Results(
        f"members_{case}", Text("Resistencia: ", "Strength: ") + case.text, MEMBER_COLUMNS
    )
    for case in (NOMINAL, OVERSTRENGTH)
}

_SHOWN = Text(
    "Del movimiento en detalle, nombrado en el resumen, en la dirección elegida. ",
    "For the motion in detail, named in the summary, in the chosen direction. ",
)
_MEMBERS_HELP = Text(
    "De todo el conjunto de movimientos. Un uso en corte o axial mayor que 1 es una falla frágil "
    "que las rótulas no muestran.",
    "For the whole suite of motions. A use above 1 in shear or axial load is a brittle failure "
    "that the hinges do not show.",
)

SHEETS = (
    PLAN_SHEET,
    Sheet(
        Text("Comparación", "Comparison"),
        Text("Elástico, nominal y sobrerresistencia", "Elastic, nominal and overstrength"),
        Text(
            "«Modal elástico» es el mismo modelo bajo el espectro elástico al 5 %; «de diseño», el "
            "análisis reducido de la norma, con la rigidez de las tablas.",
            '"Elastic modal" is the same model under the elastic 5 % spectrum; "design", the '
            "code's reduced analysis, with the stiffness of the tables.",
        ),
        [COMPARISON],
    ),
    Sheet(
        Text("Corridas", "Runs"),
        Text("Todos los análisis", "Every analysis"),
        Text(
            "Si un análisis se detiene, sus valores llegan solo hasta ese instante.",
            "If an analysis stops, its values go only as far as that instant.",
        ),
        [RUNS],
        landscape=True,
    ),
    Sheet(
        Text("Envolventes", "Envelopes"),
        Text("Envolventes por piso", "Envelopes by storey"),
        _SHOWN
        + Text(
            "La deriva es la del borde que más se mueve.",
            "The drift is that of the edge that moves most.",
        ),
        [*(plot.chart for plot in PROFILES.values()), ENVELOPES],
    ),
    Sheet(
        Text("Historias", "Histories"),
        Text("Historias del edificio", "Histories of the building"),
        _SHOWN
        + Text(
            "Se dibujan con menos puntos, sin perder los picos.",
            "They are drawn with fewer points, and keep their peaks.",
        ),
        [plot.chart for plot in HISTORIES],
    ),
    Sheet(
        Text("Detalle", "Detail"),
        Text("Historias de dos elementos", "Histories of two members"),
        Text(
            "Las resistencias a flexión son las de fluencia; el endurecimiento las supera. La "
            "ductilidad es 1 + θp / (Lp·My / EI), con el signo de la rotación.",
            "The flexural strengths are those at yield; hardening goes past them. The ductility is "
            "1 + θp / (Lp·My / EI), with the sign of the rotation.",
        ),
        [FOLLOWED, *(plot.chart for plot in OF_MEMBERS)],
    ),
    Sheet(
        Text("Rótulas", "Hinges"),
        Text("Cuándo se forma cada rótula", "When each hinge forms"),
        Text(
            "Del movimiento en detalle. Cada color es un intervalo de 2.5 s, desde t0.",
            "For the motion in detail. Each colour is a span of 2.5 s, from t0.",
        ),
        [*MAPS.values(), MAPPED],
    ),
    Sheet(
        Text("Ductilidad", "Ductility"),
        Text("Demanda de ductilidad local por piso", "Local ductility demand by storey"),
        Text(
            "Del movimiento en detalle, en cada sentido; 1 es sin fluencia. Lp es la altura útil, "
            "o medio largo de muro sin pasar de un piso.",
            "For the motion in detail, in each sense; 1 is no yielding. Lp is the effective depth, "
            "or half a wall's length and no more than a storey.",
        ),
        [DUCTILITIES],
    ),
    Sheet(
        Text("Elementos", "Members"),
        Text("Elementos, con resistencias nominales", "Members, with nominal strengths"),
        _MEMBERS_HELP,
        [MEMBERS[NOMINAL]],
    ),
    Sheet(
        Text("Elementos SR", "Members OS"),
        Text("Elementos, con sobrerresistencia", "Members, with overstrength"),
        _MEMBERS_HELP,
        [MEMBERS[OVERSTRENGTH]],
    ),
    *MEMBER_SHEETS,
    CHART_DATA._replace(blocks=[p.table for p in (*PROFILES.values(), *HISTORIES, *OF_MEMBERS)]),
)
