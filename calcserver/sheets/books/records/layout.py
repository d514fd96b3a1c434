"""The sheets of the `records` workbook, and its example."""

from calcserver.base import Column, Field, Text, Words, units
from calcserver.base.common_arguments import BUILDING_PERIOD
from calcserver.design.code import Catalogue, example_code
from calcserver.sheets.layout import Chart, CodeForm, Example, Flow, Form, Results, Series, Sheet
from calcserver.sheets.motions import MOTION_SHEETS, example_motions
from calcserver.sheets.motions.suite import ROUND_PERIODS
from calcserver.solver.motions import arguments

TITLE = Text("Registros sísmicos: espectros y escalamiento", "Ground motions: spectra and scaling")

SPECTRUM_ROWS = len(ROUND_PERIODS) + 4  # also zero, the band's ends and the governing period
DRAWN_MOTIONS = 30
HISTORY_ROWS = 3000

_PERIOD = Text("Período", "Period")
_TIME = Text("Tiempo", "Time")
_SA = Text("Sa", "Sa")
_TARGET = Text("Objetivo", "Target")
_REQUIRED = Text("Exigido", "Required")
_MEAN = Text("Media", "Mean")
_X, _Y = Text("X", "X"), Text("Y", "Y")

SITE = CodeForm("site", Text("Espectro objetivo", "Target spectrum"), site_only=True)
OPTIONS = Form(
    "options",
    Text("Estructura y gráficos", "Structure and charts"),
    [
        Field(
            "structure_period", Text("Período fundamental", "Fundamental period"), BUILDING_PERIOD
        ),
        Field(
            "shown_motion",
            Text("Movimiento en detalle", "Motion in detail"),
            Words(Text("Su nombre; vacío, el primero", "Its name; blank, the first")),
            None,
        ),
        Field("ductility", Text("Ductilidad", "Ductility"), arguments.DUCTILITY),
        Field("hardening", Text("Endurecimiento", "Hardening"), arguments.HARDENING, 0.0),
    ],
)


def _ordinate(key: str, label: Text) -> Column:
    return Column(key, label, units.ORDINATE, 4)


SPECTRA = Results(
    "spectra",
    Text("Ordenadas al 5 % de amortiguamiento", "Ordinates at 5 % damping"),
    [
        Column("period", _PERIOD, units.PERIOD, 3),
        _ordinate("target", _TARGET),
        _ordinate("required", _REQUIRED),
        _ordinate("mean", _MEAN),
        Column("mean_ratio", Text("Media / exigido", "Mean / required"), decimals=3),
        _ordinate("lowest", Text("Mínimo", "Lowest")),
        _ordinate("highest", Text("Máximo", "Highest")),
    ],
    SPECTRUM_ROWS,
)
DETAIL = Results(
    "detail",
    Text("Espectros de cada componente, al 5 %", "Spectra of each component, at 5 %"),
    [
        Column("period", _PERIOD, units.PERIOD, 3),
        _ordinate("sa_x", Text("Sa X", "Sa X")),
        _ordinate("sa_y", Text("Sa Y", "Sa Y")),
        _ordinate("fy_x", Text("Fy/W X", "Fy/W X")),
        _ordinate("fy_y", Text("Fy/W Y", "Fy/W Y")),
        Column("sd_x", Text("Sd X", "Sd X"), units.SIZE, 2),
        Column("sd_y", Text("Sd Y", "Sd Y"), units.SIZE, 2),
    ],
    SPECTRUM_ROWS,
)
CURVES = Results(
    "curves",
    Text("Espectro de cada movimiento", "Spectrum of each motion"),
    [Column("period", _PERIOD, units.PERIOD), _ordinate("ordinate", _SA)],
    DRAWN_MOTIONS * (SPECTRUM_ROWS + 1),
)
TRACES = {
    "a": (Text("Aceleración", "Acceleration"), units.ORDINATE),
    "v": (Text("Velocidad", "Velocity"), arguments.GROUND_VELOCITY),
    "d": (Text("Desplazamiento", "Displacement"), arguments.GROUND_DISPLACEMENT),
    "e": (Text("Fracción de Arias", "Share of Arias"), units.NONE),
}
HISTORIES = Results(
    "histories",
    Text("Historias, reducidas a sus picos", "Histories, thinned to their peaks"),
    [
        column
        for trace, (label, dimension) in TRACES.items()
        for axis in "xy"
        for column in (
            Column(f"t_{trace}_{axis}", _TIME, units.PERIOD),
            Column(f"{trace}_{axis}", label, dimension),
        )
    ],
    HISTORY_ROWS,
)
HISTORIES_OF = Results(
    "histories_of",
    Text("Movimiento", "Motion"),
    [
        Column("motion", Text("Nombre", "Name"), is_text=True),
        Column("origin", Text("Origen", "Source"), is_text=True),
        Column("scale", Text("Factor", "Factor"), decimals=3),
    ],
    rows=1,
)
DETAIL_OF = HISTORIES_OF._replace(key="detail_of")
FACTORS, MEASURES = Flow("factors"), Flow("measures", columns=14)


def _history_chart(trace: str) -> Chart:
    label, _ = TRACES[trace]
    series = [
        Series(_X, HISTORIES.key, f"t_{trace}_x", f"{trace}_x", "thin", "blue"),
        Series(_Y, HISTORIES.key, f"t_{trace}_y", f"{trace}_y", "thin", "orange"),
    ]
    return Chart(f"history_{trace}", label, _TIME, label, series)


_SUITE_CHART = Chart(
    "suite_chart",
    Text("Movimientos escalados y espectro de la norma", "Scaled motions and the code's spectrum"),
    _PERIOD,
    _SA,
    [
        Series(Text("Cada uno", "Each one"), CURVES.key, "period", "ordinate", "thin", "grey"),
        Series(_TARGET, SPECTRA.key, "period", "target", "dashed", "black"),
        Series(_MEAN, SPECTRA.key, "period", "mean", "thick", "blue"),
        Series(_REQUIRED, SPECTRA.key, "period", "required", "thick", "red"),
    ],
)
_STRENGTH_CHART = Chart(
    "strength_chart",
    Text("Elástico y de ductilidad constante", "Elastic and constant-ductility"),
    _PERIOD,
    Text("Sa, Fy/W", "Sa, Fy/W"),
    [
        Series(_TARGET, SPECTRA.key, "period", "target", "dashed", "black"),
        Series(Text("Sa X", "Sa X"), DETAIL.key, "period", "sa_x", "line", "blue"),
        Series(Text("Sa Y", "Sa Y"), DETAIL.key, "period", "sa_y", "line", "orange"),
        Series(Text("Fy/W X", "Fy/W X"), DETAIL.key, "period", "fy_x", "dashed", "blue"),
        Series(Text("Fy/W Y", "Fy/W Y"), DETAIL.key, "period", "fy_y", "dashed", "orange"),
    ],
    half=True,
)
_DISPLACEMENT_CHART = Chart(
    "displacement_chart",
    Text("Desplazamiento elástico", "Elastic displacement"),
    _PERIOD,
    Text("Sd", "Sd"),
    [
        Series(_X, DETAIL.key, "period", "sd_x", "line", "blue"),
        Series(_Y, DETAIL.key, "period", "sd_y", "line", "orange"),
    ],
    half=True,
)

SHEETS = (
    Sheet(
        Text("Sitio", "Site"),
        Text("Sitio y estructura", "Site and structure"),
        Text(
            "El objetivo es el espectro elástico de la norma, al 5 % y sin reducir.",
            "The target is the code's elastic spectrum, at 5 % and unreduced.",
        ),
        [OPTIONS, SITE],
    ),
    *MOTION_SHEETS,
    Sheet(
        Text("Factores", "Factors"),
        Text("Factores de escala", "Scale factors"),
        Text(
            "Multiplique cada registro, en su unidad, por su factor.",
            "Multiply each record, in its own unit, by its factor.",
        ),
        [FACTORS],
    ),
    Sheet(
        Text("Espectros", "Spectra"),
        Text("Espectros del conjunto", "Spectra of the suite"),
        Text(
            "Con los factores aplicados. «Exigido» es el nivel por el objetivo, dentro del "
            "intervalo de escalamiento.",
            'With the factors applied. "Required" is the level times the target, within the '
            "scaling range.",
        ),
        [_SUITE_CHART, SPECTRA],
    ),
    Sheet(
        Text("Intensidad", "Intensity"),
        Text("Medidas de intensidad", "Intensity measures"),
        Text("De cada componente, ya escalada.", "Of each component, already scaled."),
        [MEASURES],
        landscape=True,
    ),
    Sheet(
        Text("Historias", "Histories"),
        Text("Historias del movimiento en detalle", "Histories of the motion in detail"),
        Text(
            "Ya escalado. Los registros largos se dibujan con menos puntos, sin perder sus picos.",
            "Already scaled. Long records are drawn with fewer points, and keep their peaks.",
        ),
        [HISTORIES_OF, *map(_history_chart, TRACES)],
    ),
    Sheet(
        Text("Ductilidad", "Ductility"),
        Text("Espectros del movimiento en detalle", "Spectra of the motion in detail"),
        Text(
            "Fy/W es la mayor resistencia con que un oscilador bilineal llega a esa ductilidad.",
            "Fy/W is the largest strength at which a bilinear oscillator reaches the ductility.",
        ),
        [DETAIL_OF, _STRENGTH_CHART, _DISPLACEMENT_CHART, DETAIL],
    ),
    Sheet(
        Text("Curvas", "Curves"),
        Text("Datos de los gráficos", "Chart data"),
        Text("Los escribe el cálculo.", "Written by the calculation."),
        [CURVES, HISTORIES],
        hidden=True,
    ),
)


def example(catalogue: Catalogue) -> Example:
    code = example_code(catalogue)
    site = {p.key: code.example[p.key] for p in code.site_parameters if p.key in code.example}
    return {
        OPTIONS.key: {"structure_period": 1.2, "ductility": 3, "hardening": 0},
        SITE.key: {"code": code.id, **site},
        **example_motions(7, rule={"scaling_from": 0.24, "scaling_to": 1.8, "least_motions": 7}),
    }
