"""PO_ functions of a capacity curve and of the loads that produce it."""

from typing import Annotated, Any

from calcserver.base import (
    MECHANICS,
    Array,
    Choice,
    InputError,
    Label,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    note,
    same_length,
    units,
)
from calcserver.base.common_arguments import BuildingPeriod, Heights, Weights, per_storey
from calcserver.design.assessment import bilinear, options, patterns
from calcserver.design.assessment.curve import capacity_curve
from calcserver.functions.pushover import arguments as a

_FITS = {options.FEMA_356: bilinear.secant_fit, options.ATC_40: bilinear.initial_slope_fit}
_CURVE = Source(Text("Curva de capacidad", "Capacity curve"), MECHANICS)
_STRAIGHT = Text(
    "hasta ese desplazamiento la curva es recta: no hay punto de fluencia",
    "the curve is straight up to that displacement: there is no yield point",
)
_NEEDS = Text("el patrón «{kind}» necesita {what}", 'the pattern "{kind}" needs {what}')


@cell_function(
    "PO_BILINEAR",
    Text(
        "Idealización bilineal de igual área de una curva de capacidad",
        "Equal-area bilinear idealisation of a capacity curve",
    ),
    bilinear.SOURCE,
    {
        **a.FIT,
        "dy": Value(Text("Desplazamiento de fluencia", "Yield displacement"), units.SIZE),
        "Ki": Value(Text("Rigidez inicial", "Initial stiffness"), units.STIFFNESS),
        "Vt": Value(Text("Corte en el objetivo", "Shear at the target"), units.FORCE),
    },
)
def bilinear_fit(
    displacements: a.Displacements,
    shears: a.Shears,
    target: a.Roof,
    *,
    method: Annotated[
        Label,
        Choice(
            Text(
                "FEMA 356: secante en 0.6·Vy; ATC-40: pendiente inicial",
                "FEMA 356: secant at 0.6·Vy; ATC-40: initial slope",
            ),
            _FITS,
        ),
    ] = options.FEMA_356,
) -> bilinear.Bilinear:
    fit = _FITS[method](capacity_curve(displacements, shears), target)
    if fit.Vy is None:
        note(_STRAIGHT)
    return fit


@cell_function(
    "PO_SHEAR_AT",
    Text("Corte de la curva en un desplazamiento", "The curve's shear at a displacement"),
    _CURVE,
    Value(a.BASE_SHEAR, units.FORCE),
)
def shear_at(displacements: a.Displacements, shears: a.Shears, target: a.Roof) -> float:
    return capacity_curve(displacements, shears).shear_at(target)


@cell_function(
    "PO_OVERSTRENGTH",
    Text("Sobrerresistencia y ductilidad de una curva", "Overstrength and ductility of a curve"),
    _CURVE,
    {
        "overstrength": Value(Text("Corte máximo / de diseño", "Peak / design shear")),
        "ductility": Value(
            Text(
                "δu / δy del ajuste de FEMA 356; δu es el final, o donde el corte cae al 80 %",
                "δu / δy of the FEMA 356 fit; δu is the end, or where the shear falls to 80 %",
            )
        ),
        "design_displacement": Value(
            Text("Desplazamiento con el corte de diseño", "Displacement at the design shear"),
            units.SIZE,
        ),
    },
)
def overstrength(
    displacements: a.Displacements,
    shears: a.Shears,
    design_shear: Annotated[float, a.force(Text("Corte basal de diseño", "Design base shear"))],
) -> dict[str, Any]:
    curve = capacity_curve(displacements, shears)
    return {
        "overstrength": curve.peak / design_shear,
        "ductility": bilinear.ultimate_fit(curve).ductility,
        "design_displacement": curve.rising_to(design_shear),
    }


@cell_function(
    "PO_GLOBAL_DUCTILITY",
    Text(
        "Ductilidad global desde la primera rótula; supera a la de un ajuste bilineal",
        "Global ductility from the first hinge; larger than that of a bilinear fit",
    ),
    Source("μG = Δu / Δy", MECHANICS),
    Value(Text("Ductilidad global", "Global ductility")),
)
def global_ductility(
    ultimate: Annotated[float, a.displacement(Text("En el mecanismo", "At the mechanism"))],
    first_yield: Annotated[
        float, a.displacement(Text("En la primera rótula", "At the first hinge"))
    ],
) -> float:
    if ultimate < first_yield:
        raise InputError(
            Text("ultimate es menor que first_yield", "ultimate is less than first_yield")
        )
    return ultimate / first_yield


@cell_function(
    "PO_PATTERN",
    Text("Patrón de carga lateral, de suma 1", "Lateral load pattern, adding up to 1"),
    patterns.SOURCE,
    Value(Text("Fracción del corte en cada nivel", "Share of the shear at each level"), many=True),
)
def pattern(
    kind: Annotated[
        Label,
        Choice(
            Text("Forma del patrón", "Shape of the pattern"),
            (patterns.POWER, patterns.MODE, patterns.SPECTRAL, patterns.UNIFORM),
        ),
    ],
    weights: Weights,
    heights: Heights | None = None,
    period: BuildingPeriod | None = None,
    shape: Annotated[
        Array | None,
        per_storey(
            Number(
                Text(
                    "Primer modo, o los cortes de piso del patrón espectral",
                    "First mode, or the storey shears of the spectral pattern",
                ),
                -1e9,
                1e9,
            )
        ),
    ] = None,
    exponent: Annotated[
        float | None, Number(Text("k; vacío: según el período", "k; blank: by the period"), 0, 3)
    ] = None,
) -> Array:
    same_length(weights=weights, heights=heights, shape=shape)
    if kind == patterns.UNIFORM:
        return patterns.normalised(weights)
    if kind == patterns.POWER:
        k = patterns.exponent_at(period) if exponent is None and period else exponent
        if heights is None or k is None:
            raise InputError(_NEEDS.format(kind=kind, what="heights, period | exponent"))
        return patterns.normalised(weights * heights**k)
    if shape is None:
        raise InputError(_NEEDS.format(kind=kind, what="shape"))
    if kind == patterns.MODE:
        return patterns.normalised(weights * shape)
    return patterns.from_storey_shears(shape)
