"""The sheets of results."""

from calcserver.base import Column, Label, Text, joined, units
from calcserver.sheets.layout import Chart, Flow, Results, Series, Sheet
from calcserver_devices.comparison.choices import SYSTEMS
from calcserver_devices.comparison.workbooks.outputs import (
    COLOURS,
    DRIFT,
    DUCTILITY,
    PEAKS,
    VERSION,
)
from calcserver_devices.study.workbooks.reading import MOST_CASES, MOST_FACTORS

DRAWN_MOTIONS = 40

BUILDING = Column("building", Text("Edificio", "Building"), is_text=True, width=90)
SITE = Column("site", Text("Sitio", "Site"), is_text=True, width=90)
FACTOR = Column("factor", Text("Factor", "Factor"), decimals=2)
_MOTION = Column("motion", Text("Registro", "Record"), is_text=True, width=100)
_STATUS = Column("status", Text("Término", "Ending"), is_text=True, width=100)
_PERIOD_RATIO = Column("period_ratio", Text("T / Tdom", "T / Tdom"), decimals=2)
_SA = Text("Sa(T1) del marco sin dispositivos", "Sa(T1) of the bare frame")
STATISTIC = Column("statistic", Text("Valor", "Value"), is_text=True, width=72)
RATIOS = tuple(Column(peak.key, peak.label, decimals=2, width=84) for peak in PEAKS)


def _count(key: str, es: str, en: str) -> Column:
    return Column(key, Text(es, en), decimals=0, width=84)


CASES = Results(
    "cases",
    Text("Cada edificio en cada sitio", "Each building at each site"),
    [
        BUILDING,
        SITE,
        Column("weight", Text("Peso sísmico", "Seismic weight"), units.FORCE, 0),
        Column("period", Text("T sin dispositivos", "Bare frame's T"), units.PERIOD, 3),
        Column("dominant_period", Text("Tdom", "Tdom"), units.PERIOD, 3),
        _PERIOD_RATIO._replace(formula="{period}/{dominant_period}"),
        Column("band_from", Text("Escalado desde", "Scaled from"), units.PERIOD, 2),
        Column("band_to", Text("Escalado hasta", "Scaled to"), units.PERIOD, 2),
        Column("least_scale", Text("Escala mín.", "Least scale"), decimals=2, width=84),
        Column("largest_scale", Text("Escala máx.", "Largest scale"), decimals=2, width=84),
        _count("plates", "Placas, en total", "Plates in all"),
        Column(
            "diameter", Text("Diámetro del aislador", "Bearing diameter"), units.SIZE, 0, width=96
        ),
    ],
)
DEMANDS = Results(
    "demands",
    Text("Medias de los registros", "Means of the records"),
    [
        BUILDING,
        SITE,
        FACTOR,
        VERSION,
        _count("collapses", "Colapsos", "Collapses"),
        _count("unfinished", "Sin terminar", "Unfinished"),
        Column("median_drift", Text("Distorsión mediana", "Median drift"), units.FRACTION, 4),
        Column("largest_drift", Text("Distorsión máxima", "Largest drift"), units.FRACTION, 4),
        PEAKS[0]._replace(label=Text("Distorsión media", "Mean drift")),
        *PEAKS[1:],
        DUCTILITY,
    ],
)
RATIO_TABLE = Results(
    "ratios",
    Text("Cocientes con el marco sin dispositivos", "Ratios to the bare frame"),
    [
        BUILDING,
        SITE,
        _PERIOD_RATIO,
        VERSION,
        _count("records", "Registros", "Records"),
        STATISTIC,
        *RATIOS,
    ],
)
HISTORIES = Results(
    "histories",
    Text("Máximos de cada análisis", "Peaks of each analysis"),
    [
        BUILDING,
        SITE,
        FACTOR,
        VERSION,
        _MOTION,
        _STATUS,
        Column("intensity", Text("Sa(T1)", "Sa(T1)"), units.ORDINATE, 3),
        *PEAKS,
        DUCTILITY,
        Column("isolator_displacement", Text("Despl. aislado", "Isolator displ."), units.SIZE, 1),
    ],
)
PROBLEMS = Results(
    "problems",
    Text("Análisis con error o sin convergencia", "Analyses that failed or did not converge"),
    [
        BUILDING,
        SITE,
        FACTOR,
        VERSION,
        _MOTION,
        _STATUS,
        Column("reason", Text("Motivo", "Reason"), is_text=True, width=400),
    ],
)
OVERVIEW = Flow("overview")
SHOWN = Results("shown", Text("Caso dibujado", "Case drawn"), [BUILDING, SITE], rows=1)

_PLOTTED = [one for one in RATIOS if one.key not in ("velocity", "input_energy")]
RATIO_POINTS = Results(
    "ratio_points",
    RATIO_TABLE.title,
    [
        _PERIOD_RATIO,
        *(one._replace(key=f"{one.key}_{system}") for one in _PLOTTED for system in SYSTEMS[1:]),
    ],
    MOST_CASES.most,
)


def _curves(key: str, count: int) -> Results:
    """Each curve starts at the origin, and an empty row parts it from the next."""
    columns = [
        column
        for system in SYSTEMS
        for column in (
            Column(f"drift_{system}", DRIFT, units.FRACTION),
            Column(f"intensity_{system}", _SA, units.ORDINATE),
        )
    ]
    return Results(key, Text("Curvas", "Curves"), columns, count * (MOST_FACTORS.most + 2))


MEDIAN_CURVES = _curves("median_curves", 2)
RECORD_CURVES = _curves("record_curves", 2 * DRAWN_MOTIONS)


def _ratio_chart(ratio: Column) -> Chart:
    series = [
        Series(
            system.text,
            RATIO_POINTS.key,
            _PERIOD_RATIO.key,
            f"{ratio.key}_{system}",
            "points",
            COLOURS[system],
        )
        for system in SYSTEMS[1:]
    ]
    axes = joined([_PERIOD_RATIO.label]), Text("Cociente medio", "Mean ratio")
    return Chart(f"{ratio.key}_chart", joined([ratio.label]), *axes, series, half=True)


def _median(system: Label, name: Text) -> Series:
    keys = f"drift_{system}", f"intensity_{system}"
    return Series(name, MEDIAN_CURVES.key, *keys, "line_points", COLOURS[system])


def _system_chart(system: Label) -> Chart:
    median = _median(system, Text("Mediana", "Median"))
    each = median._replace(
        name=Text("Cada registro", "Each record"),
        table=RECORD_CURVES.key,
        stroke="thin",
        colour="grey",
    )
    title = Text(system.text.es.capitalize(), system.text.en.capitalize())
    return Chart(
        f"{system}_curves", title, DRIFT, Text("Sa(T1)", "Sa(T1)"), [each, median], half=True
    )


_MEDIANS_CHART = Chart(
    "medians_chart",
    Text("Medianas de los registros", "Medians of the records"),
    DRIFT,
    _SA,
    [_median(system, system.text) for system in SYSTEMS],
)


def _table_sheet(name: Text, table: Results, help: Text) -> Sheet:
    return Sheet(name, name, help, [table], landscape=True)


RESULT_SHEETS = (
    Sheet(
        Text("Comparación", "Comparison"),
        Text("Cada sistema frente al marco sin dispositivos", "Each system against the bare frame"),
        Text(
            "Un punto es un edificio en un sitio, con factor 1; con ambos límites, el mayor. T es "
            "el período sin dispositivos, y Tdom el dominante de los registros.",
            "A point is a building at a site, at factor 1; of two bounds, the larger. T is the "
            "bare frame's period, and Tdom the records' dominant one.",
        ),
        [*map(_ratio_chart, _PLOTTED), OVERVIEW],
    ),
    Sheet(
        Text("Incremental", "Incremental"),
        Text("Análisis dinámico incremental", "Incremental dynamic analysis"),
        Text(
            "Una curva termina antes del primer factor con colapso o sin resultado; la mediana, "
            "cuando colapsa la mitad. Con ambos límites hay una curva por límite.",
            "A curve ends before the first factor with a collapse or no result; the median, when "
            "half collapse. At both bounds there is a curve for each.",
        ),
        [SHOWN, _MEDIANS_CHART, *map(_system_chart, SYSTEMS)],
    ),
    _table_sheet(
        Text("Casos", "Cases"),
        CASES,
        Text(
            "Los dispositivos se diseñan, y los registros se escalan, para cada edificio y sitio.",
            "The devices are designed, and the records scaled, for each building and site.",
        ),
    ),
    _table_sheet(
        Text("Demandas", "Demands"),
        DEMANDS,
        Text(
            "Máximos de la norma vectorial en los centros de masa. Solo hay medias si todos los "
            "análisis terminaron; la mediana cuenta los colapsos.",
            "Peaks of the vector norm at the centres of mass. There are means only if every "
            "analysis completed; the median counts collapses.",
        ),
    ),
    _table_sheet(
        Text("Cocientes", "Ratios"),
        RATIO_TABLE,
        Text(
            "Con factor 1, en orden de T / Tdom. Cada cociente es de un mismo registro; se cuentan "
            "los que terminaron en ambas versiones.",
            "At factor 1, in order of T / Tdom. Each ratio is for one record; those that completed "
            "in both versions are counted.",
        ),
    ),
    _table_sheet(
        Text("Historias", "Histories"),
        HISTORIES,
        Text(
            "Sa(T1) es la media geométrica del par, al 5 %, en el período sin dispositivos.",
            "Sa(T1) is the pair's geometric mean, at 5 %, at the bare frame's period.",
        ),
    ),
    _table_sheet(
        Text("Incidencias", "Problems"),
        PROBLEMS,
        Text(
            "Vacía si no hubo ninguna. Un análisis con error se intenta de nuevo al recalcular.",
            "Empty if there were none. An analysis that failed is tried again in the next run.",
        ),
    ),
    Sheet(
        Text("Curvas", "Curves"),
        Text("Datos de los gráficos", "Chart data"),
        Text("Los escribe el cálculo.", "Written by the calculation."),
        [RATIO_POINTS, MEDIAN_CURVES, RECORD_CURVES],
        hidden=True,
    ),
)
