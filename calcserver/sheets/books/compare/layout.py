"""The sheets of the `compare` workbook. Tables hold every case, and charts the first few."""

from calcserver.base import Column, Text, limits, units
from calcserver.design.drift import AXES
from calcserver.sheets.books.compare.cases import CASE, CASE_SHEETS
from calcserver.sheets.building.description import GEOMETRY_SHEETS, PROJECT_SHEET
from calcserver.sheets.building.plan import PLAN_SHEET
from calcserver.sheets.building.spectrum_results import PERIOD_AXIS
from calcserver.sheets.building.storey_results import HEIGHT_AXIS
from calcserver.sheets.layout import Chart, Colour, Flow, Results, Series, Sheet, Stroke

TITLE = Text("Un edificio bajo varias normas", "One building under several codes")

# Dashes let a curve be seen where it lies on another, as those of two editions often do.
_PENS: tuple[tuple[Stroke, Colour], ...] = (
    ("line", "blue"),
    ("line", "orange"),
    ("line", "green"),
    ("dashed", "purple"),
    ("line", "yellow"),
    ("dashed", "black"),
)
PLOTTED_CASES = len(_PENS)
CURVE_POINTS = 201

_ORDINATE = Text("Seudoaceleración", "Pseudo-acceleration")
_SHEAR = Text("Corte", "Shear")
SHARE = Text("Deriva / límite", "Drift / limit")


def curves_key(case: int) -> str:
    return f"case_curves_{case}"


def _curves(case: int) -> Results:
    columns = [
        Column("name", CASE, is_text=True),
        Column("period", PERIOD_AXIS, units.PERIOD),
        Column("elastic", Text("Elástico", "Elastic"), units.ORDINATE),
        Column("step_level", Text("Cota del corte", "Level of the shear"), units.LENGTH),
        Column("level", HEIGHT_AXIS, units.LENGTH),
    ]
    for axis in AXES:
        columns += [
            Column(f"design_{axis.lower()}", _ORDINATE + f" {axis}", units.ORDINATE),
            Column(f"shear_{axis.lower()}", _SHEAR + f" {axis}", units.FORCE),
            Column(f"share_{axis.lower()}", SHARE + f" {axis}"),
        ]
    rows = max(CURVE_POINTS, 2 * limits.STOREYS.most)
    return Results(curves_key(case), CASE + f" {case + 1}", columns, rows)


_LIMIT = Text("Límite", "Limit")
LIMIT_LINE = Results(
    "limit_line",
    _LIMIT,
    [Column("share", SHARE), Column("level", HEIGHT_AXIS, units.LENGTH)],
    rows=2,
)


def _series(x: str, y: str) -> list[Series]:
    return [Series("name", curves_key(case), x, y, *pen) for case, pen in enumerate(_PENS)]


def _by_direction(
    key: str, title: Text, titles: tuple[Text, Text], x: str, y: str, *others: Series
) -> list[Chart]:
    """A chart for each direction; "{}" in a column's key stands for it."""
    return [
        Chart(
            f"{key}_{axis}",
            title + f", {axis.upper()}",
            *titles,
            [*_series(x.format(axis), y.format(axis)), *others],
        )
        for axis in "xy"
    ]


_ELASTIC = Text("Espectros elásticos", "Elastic spectra")
_SPECTRA_SHEET = Sheet(
    Text("Espectros", "Spectra"),
    Text("Espectros", "Spectra"),
    Text(
        "Cada norma define su propio sismo: los espectros difieren por el sitio, el período de "
        "retorno y las reducciones, y no miden qué norma es más segura.",
        "Each code defines its own earthquake: spectra differ by site, return period and "
        "reductions, and do not measure which code is safer.",
    ),
    [
        Chart("elastic_chart", _ELASTIC, PERIOD_AXIS, _ORDINATE, _series("period", "elastic")),
        *_by_direction(
            "design_chart",
            Text("Espectros de diseño", "Design spectra"),
            (PERIOD_AXIS, _ORDINATE),
            "period",
            "design_{}",
        ),
        Flow("spectra"),
    ],
)
_SHEARS_SHEET = Sheet(
    Text("Cortes", "Shears"),
    Text("Cortes de diseño", "Design shears"),
    Text(
        "Escalados como pide cada norma y sin mayorar. Los factores de carga del sismo cambian de "
        "una norma a otra: compare también los cortes mayorados.",
        "Scaled as each code requires, without load factors. The load factor on the earthquake "
        "differs from code to code: compare the factored shears too.",
    ),
    [
        *_by_direction(
            "shear_chart",
            Text("Corte de piso", "Storey shear"),
            (_SHEAR, HEIGHT_AXIS),
            "shear_{}",
            "step_level",
        ),
        Flow("shears"),
    ],
)
_DRIFTS_SHEET = Sheet(
    Text("Derivas", "Drifts"),
    Text("Derivas", "Drifts"),
    Text(
        "Cada norma mide la deriva a su modo: con el sismo reducido o amplificado, en el centro o "
        "en el borde. Solo son comparables como fracción del límite de cada norma.",
        "Each code measures drift in its own way: under the reduced or the amplified earthquake, "
        "at the centre or at the edge. They are comparable only as a share of each code's limit.",
    ),
    [
        *_by_direction(
            "drift_chart",
            Text("Deriva como fracción de su límite", "Drift as a share of its limit"),
            (SHARE, HEIGHT_AXIS),
            "share_{}",
            "level",
            Series(_LIMIT, LIMIT_LINE.key, "share", "level", "thin", "red"),
        ),
        Flow("drifts"),
    ],
)
_VERDICTS_SHEET = Sheet(
    Text("Comparación", "Comparison"),
    Text("Resultado bajo cada norma", "Verdict under each code"),
    Text(
        "Se comparan las verificaciones sísmicas del edificio; no se diseñan sus elementos.",
        "The building's seismic checks are compared; its members are not designed.",
    ),
    [Flow("verdicts")],
)
_USED_SHEET = Sheet(
    Text("Parámetros usados", "Parameters used"),
    Text("Parámetros usados", "Parameters used"),
    Text(
        "Lo que se leyó para cada caso, y lo que se adoptó donde no se indicó nada.",
        "What was read for each case, and what was adopted where nothing was given.",
    ),
    [Flow("used")],
)
_CHART_DATA = Text("Datos de gráficos", "Chart data")

SHEETS = [
    PROJECT_SHEET,
    *CASE_SHEETS,
    *GEOMETRY_SHEETS,
    PLAN_SHEET,
    _VERDICTS_SHEET,
    _SPECTRA_SHEET,
    _SHEARS_SHEET,
    _DRIFTS_SHEET,
    _USED_SHEET,
    Sheet(
        _CHART_DATA,
        _CHART_DATA,
        _CHART_DATA,
        [LIMIT_LINE, *map(_curves, range(PLOTTED_CASES))],
        hidden=True,
    ),
]
