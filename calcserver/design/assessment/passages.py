"""An assessment as a reviewer reads it. The methods' own formulas stay live."""

from collections.abc import Callable

from calcserver.base import Column, Label, Passage, Step, Steps, Table, Text, joined, units
from calcserver.design.assessment import bilinear
from calcserver.design.assessment import options as o
from calcserver.design.assessment.capacity_spectrum import Linearised, PerformancePoint, Trial
from calcserver.design.assessment.coefficients import Target
from calcserver.design.assessment.performance import SOURCES, Assessment

_GRAVITY = f"{units.GRAVITY / units.CM:g}"
_ROOF = Text("Desplazamiento de azotea", "Roof displacement")
_SHEAR = Text("Corte basal", "Base shear")
_DAMPING = Text("Amortiguamiento efectivo", "Effective damping")
_PERIOD = Text("Período efectivo", "Effective period")

_LINES: dict[str, tuple[str, Text, units.Dimension]] = {
    "weight": ("W", Text("Peso sísmico", "Seismic weight"), units.FORCE),
    "ti": ("Ti", Text("Período elástico", "Elastic period"), units.PERIOD),
    "ts": ("Ts", Text("Fin de la meseta", "End of the plateau"), units.PERIOD),
    "ki": ("Ki", Text("Rigidez inicial", "Initial stiffness"), units.STIFFNESS),
    "ke": ("Ke", Text("Rigidez efectiva", "Effective stiffness"), units.STIFFNESS),
    "vy": ("Vy", Text("Corte de fluencia", "Yield shear"), units.FORCE),
    "alpha": ("α", Text("Pendiente posterior / Ke", "Post-yield slope / Ke"), units.NONE),
    "te": ("Te", _PERIOD, units.PERIOD),
    "sa": ("Sa", Text("Ordenada elástica", "Elastic ordinate"), units.ORDINATE),
    "cm": ("Cm", Text("Factor de masa efectiva", "Effective mass factor"), units.NONE),
    "rs": ("Rs", Text("Razón de resistencia", "Strength ratio"), units.NONE),
    "c0": ("C0", Text("Del oscilador a la azotea", "From the oscillator to the roof"), units.NONE),
    "c1": ("C1", Text("Desplazamiento inelástico", "Inelastic displacement"), units.NONE),
    "c2": ("C2", Text("Degradación", "Degradation"), units.NONE),
    "c3": ("C3", Text("Efecto P-Δ dinámico", "Dynamic P-Δ effect"), units.NONE),
    "target": ("δt", Text("Desplazamiento objetivo", "Target displacement"), units.SIZE),
    "rmax": ("Rmax", Text("Mayor razón estable", "Largest stable ratio"), units.NONE),
    "pf": ("PF1·φ", Text("Participación en la azotea", "Participation at the roof"), units.NONE),
    "mass": ("α1", Text("Fracción de la masa", "Share of the mass"), units.NONE),
    "dy": ("dy", Text("Sd de fluencia", "Sd at yield"), units.SIZE),
    "ay": ("ay", Text("Sa de fluencia", "Sa at yield"), units.ORDINATE),
    "dp": ("dp", Text("Sd del punto", "Sd of the point"), units.SIZE),
    "ap": ("ap", Text("Sa del punto", "Sa of the point"), units.ORDINATE),
    "mu": ("μ", Text("Ductilidad", "Ductility"), units.NONE),
    "teff": ("Teff", _PERIOD, units.PERIOD),
    "beta0": ("β0", Text("Amortiguamiento histerético", "Hysteretic damping"), units.FRACTION),
    "kappa": ("κ", Text("Factor por tipo de ciclo", "Factor for the loops' type"), units.NONE),
    "beta_eff": ("βeff", _DAMPING, units.FRACTION),
    "SRA": ("SRA", Text("Reducción de la meseta", "Reduction of the plateau"), units.NONE),
    "SRV": ("SRV", Text("Reducción tras la meseta", "Reduction past the plateau"), units.NONE),
    "B": ("B", Text("Divisor del espectro", "Divisor of the spectrum"), units.NONE),
    "roof": ("δ", _ROOF, units.SIZE),
    "shear": ("V", _SHEAR, units.FORCE),
}
_CITED = ("target", "beta_eff", "rmax")

Line = tuple[str, float | None, str]
"""A key of `_LINES`, its value, and a formula that names other lines as `<key>`."""


def _quoted(label: object) -> str:
    return f'"{label}"'


def _target_lines(assessment: Assessment, target: Target) -> list[Line]:
    building, options, fit = assessment.building, assessment.options, target.fit
    storeys, ratio, is_asce = (
        building.storeys,
        "<rs>" if fit.Vy else "1",
        target.method == o.ASCE_41,
    )
    if is_asce:
        c1, c2 = f"PO_ASCE41_C1(<te>,{ratio},{_quoted(options.site_class)})", "PO_ASCE41_C2(<te>,"
        c2 += f"{ratio})"
    else:
        c1 = f"PO_FEMA356_C1(<te>,<ts>,{ratio},{_quoted(options.c1_cap)})"
        table = f"PO_FEMA356_C2(<te>,<ts>,{_quoted(options.level)},{options.framing})"
        c2 = "" if options.c2 else table
    factors = "<c0>*<c1>*<c2>" if is_asce else "<c0>*<c1>*<c2>*<c3>"
    return [
        ("weight", building.weight, ""),
        ("ti", building.period, ""),
        ("ts", None if is_asce else assessment.demand.corner, ""),
        ("ki", fit.Ki, ""),
        ("ke", fit.Ke, ""),
        ("vy", fit.Vy, ""),
        ("alpha", fit.alpha, ""),
        ("te", target.Te, "<ti>*SQRT(<ki>/<ke>)"),
        ("sa", target.Sa, assessment.demand.formula.replace("{period}", "<te>")),
        ("cm", target.Cm, "" if options.cm else f"PO_CM({storeys},{_quoted(options.system)},<te>)"),
        ("rs", target.Rs, "<cm>*<sa>*<weight>/<vy>"),
        ("c0", target.C0, "" if options.c0 else f"PO_C0({storeys},{_quoted(options.building)})"),
        ("c1", target.C1, c1),
        ("c2", target.C2, c2),
        ("c3", None if is_asce else target.C3, "PO_FEMA356_C3(<te>,<rs>,<alpha>)" * bool(fit.Vy)),
        ("target", target.displacement, f"{factors}*<sa>*{_GRAVITY}*(<te>/(2*PI()))^2"),
        ("shear", target.shear, ""),
        ("rmax", target.Rmax, ""),
    ]


def _factor_lines(trial: Trial, behaviour: str) -> list[Line]:
    factors, yields = trial.factors, trial.fit.dy is not None
    if isinstance(factors, Linearised):
        call, keys = "PO_FEMA440_LINEAR(<mu>,", list(factors._fields[1:])
    else:
        call, keys = (
            f"PO_ATC40_DAMPING(<dy>,<ay>,<dp>,<ap>,{_quoted(behaviour)},",
            list(factors._fields),
        )
    return [(key, getattr(factors, key), f"{call}{_quoted(key)})" * yields) for key in keys]


def _point_lines(assessment: Assessment, point: PerformancePoint, trial: Trial) -> list[Line]:
    building, fit = assessment.building, trial.fit
    return [
        ("weight", building.weight, ""),
        ("pf", building.roof_factor, ""),
        ("mass", building.mass_ratio, ""),
        ("dy", fit.dy, ""),
        ("ay", fit.Vy, ""),
        ("dp", fit.dt, ""),
        ("ap", fit.Vt, ""),
        ("mu", fit.ductility if fit.dy else None, ""),
        ("teff", trial.period, ""),
        *_factor_lines(trial, assessment.options.behaviour),
        ("roof", point.displacement, "<pf>*<dp>"),
        ("shear", point.shear, "<mass>*<weight>*<ap>"),
    ]


def _steps(lines: list[Line], method: Label, name: Callable[[str], str]) -> list[Step]:
    steps = []
    for key, value, formula in lines:
        symbol, label, dimension = _LINES[key]
        linked = formula
        for other in _LINES:
            linked = linked.replace(f"<{other}>", f"{{{name(other)}}}")
        source = bilinear.SOURCE if key == "vy" else SOURCES[method] if key in _CITED else None
        if value is not None:
            steps.append(Step(name(key), label, value, dimension, linked, source, symbol))
    return steps


def method_passage(assessment: Assessment, method: Label, key: str, place: Text | str) -> Passage:
    point = assessment.points[method]
    title = joined(filter(None, [method, place]), ": ")
    if isinstance(point, Target):
        lines = _target_lines(assessment, point)
    elif point.trial:
        lines = _point_lines(assessment, point, point.trial)
    else:
        return joined([title, point.status], ": ") + "."
    return Steps(title, _steps(lines, method, lambda line: f"{key}_{method}_{line.lower()}"))


def comparison(assessment: Assessment, key: str, place: Text | str = "") -> Table:
    points = list(assessment.points.values())
    title = Text("Punto de desempeño por método", "Performance point by method")
    return Table(
        f"{key}_methods",
        joined(filter(None, [title, place]), ": "),
        [
            Column("method", Text("Método", "Method"), is_text=True),
            Column("roof", _ROOF, units.SIZE),
            Column("shear", _SHEAR, units.FORCE),
            Column("status", Text("Estado", "Status"), is_text=True),
        ],
        {
            "method": [point.method for point in points],
            "roof": [point.displacement for point in points],
            "shear": [point.shear for point in points],
            "status": [point.status for point in points],
        },
    )


def assessment_passages(assessment: Assessment, key: str, place: Text | str = "") -> list[Passage]:
    """The methods side by side, then each one's steps. `key` must be unique in the workbook."""
    steps = (method_passage(assessment, method, key, place) for method in assessment.points)
    return [comparison(assessment, key, place), *steps]
