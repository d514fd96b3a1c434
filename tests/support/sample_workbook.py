"""A small workbook with every kind of block, and two made-up codes, for testing the engine."""

import numpy as np

from calcserver.base import (
    MECHANICS,
    STANDARD,
    Check,
    Choice,
    Column,
    Field,
    Flag,
    Label,
    Live,
    Number,
    Source,
    Step,
    Steps,
    Table,
    Text,
    Unconfirmed,
    Words,
    note,
    units,
    warn,
)
from calcserver.design.code import SeismicCode, Spectrum
from calcserver.host.registry import Registry
from calcserver.sheets.layout import (
    Chart,
    CodeForm,
    Drawing,
    Flow,
    Form,
    InputTable,
    Layer,
    Paste,
    Results,
    Series,
    Sheet,
    Workbook,
)
from calcserver.sheets.macro import Outcome, Sketch

HOUSING, OFFICES = Label("housing", "vivienda", "housing"), Label("offices", "oficinas", "offices")
CLAUSE = Source("Art. 5.9", STANDARD)
GUESSED = Unconfirmed("Art. 6.2", Text("factor de prueba 1.0", "trial factor 1.0"), "factor")


def number(key, es, en, high, dimension=units.NONE, *default):
    kind = Number(Text(f"{es} del caso", f"{en} of the case"), 0, high, dimension, above=True)
    return Field(key, Text(es, en), kind, *default)


def words(key, es, en, *default):
    return Field(key, Text(es, en), Words(Text(es, en)), *default)


PEAK = number("a0", "Aceleración del suelo", "Ground acceleration", 2, units.ORDINATE)
FACTOR = number("factor", "Factor de importancia", "Importance factor", 3, units.NONE, 1.0)
CORNER = number("corner", "Período de esquina", "Corner period", 5, units.PERIOD)


class FlatCode(SeismicCode):
    id = "FLAT"
    title = Text("Norma plana", "Flat code")
    site_parameters = (PEAK, FACTOR)
    example = {"a0": 0.4}  # noqa: RUF012

    def elastic_spectrum(self, values, damping=0.05):
        level = values["a0"] * values["factor"]
        return Spectrum(lambda periods: np.full_like(periods, level), self.title)

    def live_share(self, values, use):
        return 0.25

    def design(self, values, structure):
        raise NotImplementedError


class CornerCode(FlatCode):
    id = "CORNER"
    title = Text("Norma con esquina", "Code with a corner")
    site_parameters = (PEAK, CORNER)
    example = {"a0": 0.3, "corner": 0.6}  # noqa: RUF012

    def elastic_spectrum(self, values, damping=0.05):
        return Spectrum(lambda t: values["a0"] * np.minimum(1, values["corner"] / t), self.title)


PROJECT = Form(
    "project",
    Text("Proyecto", "Project"),
    [
        words("name", "Nombre", "Name"),
        number("side", "Lado de la planta", "Side of the plan", 200, units.LENGTH),
        number("drift_limit", "Deriva admisible", "Drift limit", 0.05, units.FRACTION, 0.002),
        Field(
            "braced", Text("Arriostrado", "Braced"), Flag(Text("Tiene muros", "Has walls")), True
        ),
    ],
)
MATERIALS = InputTable(
    "materials",
    Text("Materiales", "Materials"),
    [words("name", "Material", "Material"), number("fc", "f'c", "f'c", 1400, units.STRESS)],
    rows=3,
)
STOREYS = InputTable(
    "storeys",
    Text("Pisos", "Storeys"),
    [
        words("name", "Piso", "Storey"),
        number("height", "Altura", "Height", 20, units.LENGTH),
        number("weight", "Peso sísmico", "Seismic weight", 1e5, units.FORCE),
        number("shift", "Desplazamiento", "Displacement", 100, units.SIZE),
        Field("use", Text("Uso", "Use"), Choice(Text("Uso", "Use"), (HOUSING, OFFICES)), HOUSING),
        words("material", "Material", "Material", None),
    ],
    lists={"material": "materials.name"},
)
FORCES = Results(
    "forces",
    Text("Fuerzas por piso", "Storey forces"),
    [
        Column("storey", Text("Piso", "Storey"), is_text=True),
        Column("level", Text("Cota", "Elevation"), units.LENGTH),
        Column("load", Text("Peso", "Weight"), units.FORCE),
        Column("force", Text("Fuerza", "Force"), units.FORCE, formula="{load}*{coefficient}"),
    ],
    rows=12,
)
MEMBERS = Results(
    "members",
    Text("Elementos", "Members"),
    [
        Column("member", Text("Elemento", "Member"), is_text=True),
        *(Column(f"m{i}", f"M{i}", units.MOMENT) for i in range(14)),
    ],
)
CURVE = Results(
    "curve",
    Text("Espectro", "Spectrum"),
    [Column("t", "T", units.PERIOD), Column("sa", "Sa", units.ORDINATE), Column("code_id", "Id")],
    rows=40,
)
PLAN = Drawing(
    "plan",
    Text("Planta", "Plan"),
    [
        Layer("slab", Text("Losa", "Slab"), "thick"),
        Layer("centre", Text("Centro de masa", "Centre of mass"), "points", "red"),
    ],
    points=20,
    labels=4,
    half=True,
)
CHARTS = [
    Chart(
        "spectrum_chart",
        Text("Espectro elástico", "Elastic spectrum"),
        Text("Período", "Period"),
        Text("Sa", "Sa"),
        [Series("code_id", "curve", "t", "sa")],
    ),
    Chart(
        "force_chart",
        Text("Fuerzas", "Forces"),
        Text("Fuerza", "Force"),
        Text("Cota", "Elevation"),
        [Series(Text("Sismo", "Earthquake"), "forces", "force", "level", "line_points")],
        half=True,
    ),
]


def sheet(es, en, *blocks, **options):
    help = Text(f"Ayuda de la hoja {es}.", f"Help for the sheet {en}.")
    return Sheet(Text(es, en), Text(f"Hoja de {es}", f"Sheet of {en}"), help, blocks, **options)


def example(catalogue):
    storey = {"height": 3, "weight": 400, "shift": 0.45, "use": OFFICES, "material": "G25"}
    return {
        "project": {"name": Text("Edificio Ñuñoa", "Ñuñoa building"), "side": 12, "braced": True},
        "site": {"code": "FLAT", "a0": 0.4},
        "materials": [{"name": "G25", "fc": 250}],
        "storeys": [storey | {"name": f"P{i}", "weight": 400 - 20 * i} for i in (1, 2, 3)],
        "export": [["TABLE: Forces"], ["Story", "V"], ["P1", 12.5]],
    }


def checked_storeys(inputs):
    rows, known = inputs.tables["storeys"], {row["name"] for row in inputs.tables["materials"]}
    for row in rows:
        with inputs.mistakes.gathering():
            if row["material"] not in (None, *known):
                raise row.mistake("material", Text("material desconocido", "unknown material"))
    inputs.mistakes.raise_any()
    return rows


def drift_checks(rows, limit):
    return [
        Check(
            f"drift_{index}",
            Text("Deriva de piso", "Storey drift"),
            CLAUSE,
            row["shift"] / row["height"],
            limit,
            place=row["name"],
            expression="Δ / h ≤ límite",
            demand_formula=f"{{storeys.shift[{index}]}}/100/{{storeys.height[{index}]}}",
            limit_formula="{drift_limit}",
        )
        for index, row in enumerate(rows)
    ]


def steps(weights, coefficient):
    total, omega = sum(weights), 2 * np.pi / np.array([0.5, 0.1])
    stiffness_share = 2 * 0.05 / omega.sum()
    rayleigh = 'DYN_RAYLEIGH_DAMPING(0.5,0.1,0.05,"a1")'
    return [
        Step(
            "total", Text("Peso", "Weight"), total, units.FORCE, "SUM({storeys.weight})", None, "P"
        ),
        Step("coefficient", Text("Coeficiente", "Coefficient"), coefficient, formula="{a0}*1"),
        Step(
            "shear",
            Text("Corte basal", "Base shear"),
            total * coefficient,
            units.FORCE,
            "{total}*{coefficient}",
            CLAUSE,
            "Q0",
        ),
        Step("a1", "a1", stiffness_share, formula=rayleigh, source=Source("Rayleigh", MECHANICS)),
        Step("peak", "max", max(weights), units.FORCE, "MAX(ABS({storeys.weight}))"),
        Step("method", Text("Método", "Method"), Text("Análisis estático", "Static analysis")),
    ]


def macro(inputs, context):
    rows, project = checked_storeys(inputs), inputs.forms["project"]
    code, values = inputs.codes["site"]
    GUESSED.flag()
    note(Text("Un caso de prueba. " * 14, "A trial case. " * 20))
    if not project["braced"]:
        warn(Text("sin muros", "no walls"))
    weights, side = [row["weight"] for row in rows], project["side"]
    calculation = steps(weights, values["a0"])
    checks = drift_checks(rows, project["drift_limit"])
    if not inputs.pasted["export"].cells:
        reason = Text("no se pegó la tabla", "no table was pasted")
        checks.append(Check("export", Text("Corte", "Shear"), CLAUSE, reason=reason))
    periods, count = np.linspace(0.1, 3, 30), context.options.get("members", 2 * len(rows))
    mixed = {
        "what": [project["name"], Text("Pequeño", "Small"), Text("Grande", "Large")],
        "size": [Live("{side}*2", side * 2), 0.00021, 123456789.0],
    }
    columns = [Column("what", Text("Qué", "What"), is_text=True), Column("size", "x")]
    outline = [(0, 0), (side, 0), (side, side), (0, side), (0, 0)]
    results = {
        "working": [
            Steps(Text("Corte basal", "Base shear"), calculation),
            Text("Un párrafo largo de prueba. " * 12, "A long trial paragraph. " * 12),
            Table("mixed", Text("Varios", "Various"), columns, mixed, CLAUSE),
        ],
        "forces": {
            "storey": [row["name"] for row in rows],
            "level": np.cumsum([row["height"] for row in rows]),
            "load": weights,
            "force": np.array(weights) * values["a0"],
        },
        "members": {"member": [f"V{i}" for i in range(count)]}
        | {f"m{i}": np.linspace(-1, 7, count) * 3.1**i for i in range(14)},
        "curve": {
            "t": periods,
            "sa": code.elastic_spectrum(values).ordinates(periods),
            "code_id": [code.id],
        },
        "plan": Sketch(
            {"slab": [outline], "centre": [[(side / 2, side / 2)]]},
            [((-1, 0), "A"), ((side + 1, side), "B")],
            Text("Planta tipo", "Typical plan"),
        ),
    }
    data = {"weight": sum(weights) / units.TF}
    return Outcome(results, checks, code.title, calculation[:3], data)


SAMPLE = Workbook(
    "sample",
    Text("Libro de prueba", "Trial workbook"),
    [
        sheet("Datos", "Data", PROJECT, CodeForm("site", Text("Sitio", "Site"))),
        sheet("Pisos", "Storeys", MATERIALS, Text("Desde abajo.", "From the bottom."), STOREYS),
        sheet("Pegado", "Pasted", Paste("export", Text("Tablas", "Tables"))),
        sheet("Cálculo", "Working", CHARTS[0], Flow("working")),
        sheet("Fuerzas", "Forces", PLAN, CHARTS[1], FORCES, Text("Fin.", "The end.")),
        sheet("Elementos", "Members", MEMBERS, landscape=True),
        sheet("Curvas", "Curves", CURVE, hidden=True),
    ],
    example,
    macro,
)


class SampleRegistry(Registry):
    """The core's functions, with the made-up codes and these workbooks."""

    def __init__(self, *books):
        super().__init__([])
        self._books = {book.name: book for book in books or [SAMPLE]}

    @property
    def workbooks(self):
        return self._books

    @property
    def seismic_codes(self):
        return {code.id: code for code in (FlatCode(), CornerCode())}
