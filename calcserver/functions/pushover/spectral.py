"""PO_ functions of the capacity spectrum."""

from typing import Annotated, Any

from calcserver.base import (
    MECHANICS,
    UNCONFIRMED,
    Array,
    Choice,
    Flag,
    InputError,
    Label,
    Number,
    Source,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    same_length,
    units,
    warn,
)
from calcserver.base.common_arguments import Period, Weight, Weights, per_storey
from calcserver.design.assessment import capacity_spectrum as method
from calcserver.design.assessment import demand, options
from calcserver.design.assessment.capacity_spectrum import ModalFactors
from calcserver.design.assessment.curve import capacity_curve
from calcserver.functions.ground_motions.arguments import ordinate
from calcserver.functions.pushover import arguments as a

_ATC, _FEMA = method.SOURCES[options.ATC_40], method.SOURCES[options.FEMA_440]
_SD = Text("Desplazamiento espectral", "Spectral displacement")

# Under short shaking, and under long.
_BEHAVIOURS = {
    Label("new", "nuevo", "new"): "AB",
    Label("average", "existente medio", "average existing"): "BC",
    Label("poor", "existente deficiente", "poor existing"): "CC",
}
BEHAVIOUR_TYPES = Unconfirmed(
    Text("ATC-40, tabla 8-4", "ATC-40, Table 8-4"),
    Text("tipos de comportamiento estructural", "structural behaviour types"),
)


@cell_function(
    "PO_MODAL_FACTORS",
    Text("Factores del primer modo", "The first mode's factors"),
    _ATC,
    {"roof_factor": Value(options.ROOF_FACTOR.help), "mass_ratio": Value(options.MASS_RATIO.help)},
)
def modal_factors(
    weights: Weights,
    mode_shape: Annotated[
        Array, per_storey(Number(Text("Forma modal, desde abajo", "Mode, bottom up"), -1e9, 1e9))
    ],
) -> ModalFactors:
    same_length(weights=weights, mode_shape=mode_shape)
    if not mode_shape[-1]:
        raise InputError(
            Text("mode_shape: la azotea no se mueve", "mode_shape: the roof does not move")
        )
    return method.modal_factors(weights, mode_shape / mode_shape[-1])


@cell_function(
    "PO_CAPACITY_SPECTRUM",
    Text("Curva de capacidad en coordenadas espectrales", "Capacity curve in spectral terms"),
    _ATC,
    {
        "Sd": Value(_SD, units.SIZE, many=True),
        "Sa": Value(a.ORDINATE.help, units.ORDINATE, many=True),
    },
)
def capacity_spectrum(
    displacements: a.Displacements,
    shears: a.Shears,
    weight: Weight,
    roof_factor: a.RoofFactor,
    mass_ratio: a.MassRatio,
) -> dict[str, Array]:
    curve = capacity_curve(displacements, shears)
    spectrum = method.in_spectral_terms(curve, weight, ModalFactors(roof_factor, mass_ratio))
    return {"Sd": spectrum.displacements, "Sa": spectrum.shears}


@cell_function(
    "PO_SD",
    Text("Desplazamiento espectral de una ordenada", "Spectral displacement of an ordinate"),
    Source("Sd = Sa·g·T² / (4π²)", MECHANICS),
    Value(_SD, units.SIZE),
)
def spectral_displacement(period: Period, ordinate: Annotated[float, a.ORDINATE]) -> float:
    return demand.spectral_displacement(ordinate, period)


@cell_function(
    "PO_ATC40_TYPE",
    Text("Tipo de comportamiento estructural", "Structural behaviour type"),
    Source(BEHAVIOUR_TYPES.clause, UNCONFIRMED),
    Value(Text("A, B o C", "A, B or C")),
)
def behaviour_type(
    condition: Annotated[Label, Choice(Text("El edificio", "The building"), _BEHAVIOURS)],
    long_shaking: Annotated[bool, Flag(Text("Sismo de larga duración", "Long shaking"))],
) -> str:
    BEHAVIOUR_TYPES.flag()
    return _BEHAVIOURS[condition][long_shaking]


@cell_function(
    "PO_ATC40_DAMPING",
    Text("Amortiguamiento efectivo y reducción del espectro", "Effective damping and reductions"),
    _ATC,
    {
        "beta0": Value(Text("Amortiguamiento histerético", "Hysteretic damping"), units.FRACTION),
        "kappa": Value(Text("Factor κ", "Factor κ")),
        "beta_eff": a.DAMPING,
        "SRA": Value(Text("Reducción de la meseta", "Reduction of the plateau")),
        "SRV": Value(Text("Reducción tras la meseta", "Reduction past the plateau")),
    },
)
def damping(
    dy: Annotated[float, a.displacement(Text("Sd de fluencia", "Sd at yield"))],
    ay: Annotated[float, ordinate(Text("Sa de fluencia", "Sa at yield"))],
    dp: Annotated[float, a.displacement(Text("Sd del punto", "Sd of the point"))],
    ap: Annotated[float, ordinate(Text("Sa del punto", "Sa of the point"))],
    behaviour: Annotated[str, options.BEHAVIOUR],
) -> method.Reduction:
    if dp > dy and ap * dy > ay * dp * (1 + 1e-9):
        raise InputError(
            Text(
                "el punto (dp, ap) queda sobre la recta elástica",
                "the point (dp, ap) lies above the elastic line",
            )
        )
    return method.reduction(dy, ay, dp, ap, behaviour)


@cell_function(
    "PO_FEMA440_LINEAR",
    Text("Sistema lineal equivalente de FEMA 440", "FEMA 440's equivalent linear system"),
    _FEMA,
    {
        "period_ratio": Value(Text("Teff / T0", "Teff / T0")),
        "beta_eff": a.DAMPING,
        "B": Value(Text("Divisor del espectro", "Divisor of the spectrum")),
    },
)
def linearised(
    ductility: Annotated[float, Number(Text("Ductilidad", "Ductility"), 0, 1e4, above=True)],
) -> method.Linearised:
    return method.linearised(ductility)


@cell_function(
    "PO_PERFORMANCE_POINT",
    Text("Punto de desempeño del espectro de capacidad", "Performance point, by capacity spectrum"),
    Source(Text("ATC-40 §8.2.2; FEMA 440, cap. 6", "ATC-40 §8.2.2; FEMA 440, ch. 6"), _ATC.status),
    {
        "displacement": Value(a.ROOF_DISPLACEMENT, units.SIZE),
        "shear": Value(a.BASE_SHEAR, units.FORCE),
        "status": a.STATUS,
        "Sd": Value(_SD, units.SIZE),
        "Sa": Value(a.ORDINATE.help, units.ORDINATE),
        "beta_eff": a.DAMPING,
        "period": a.EFFECTIVE_PERIOD,
    },
)
def performance_point(
    displacements: a.Displacements,
    shears: a.Shears,
    weight: Weight,
    roof_factor: a.RoofFactor,
    mass_ratio: a.MassRatio,
    spectrum: a.SpectrumTable,
    behaviour: Annotated[
        str,
        Choice(
            Text("Tipo de ATC-40, o FEMA 440", "ATC-40's type, or FEMA 440"), (*"ABC", "FEMA 440")
        ),
    ],
) -> dict[str, Any]:
    point = method.performance_point(
        capacity_curve(displacements, shears),
        weight,
        ModalFactors(roof_factor, mass_ratio),
        a.demand_of(spectrum),
        behaviour if behaviour in options.BEHAVIOUR.options else None,
    )
    trial = point.trial
    if trial is None:
        warn(Text("la capacidad nunca alcanza a la demanda", "the capacity never meets the demand"))
    return {
        "displacement": point.displacement,
        "shear": point.shear,
        "status": point.status,
        "Sd": trial and trial.fit.dt,
        "Sa": trial and trial.fit.Vt,
        "beta_eff": trial and trial.factors.beta_eff,
        "period": trial and trial.period,
    }
