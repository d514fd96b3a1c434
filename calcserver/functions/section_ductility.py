"""SEC_ functions: material laws, moment-curvature, ductility and hinge length."""

from typing import Annotated, Any

import numpy as np

from calcserver.base import (
    MECHANICS,
    RESEARCH,
    Choice,
    Flag,
    InputError,
    Number,
    Source,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    note,
    units,
    warn,
)
from calcserver.base.common_arguments import Fc, Fy
from calcserver.design.concrete.arguments import (
    Axial,
    Cover,
    Depth,
    Ec,
    EffectiveDepth,
    Es,
    Width,
    moment,
    size,
    strain,
)
from calcserver.functions.section_arguments import (
    BarAreas,
    BarDepths,
    Circular,
    CoreWidth,
    Flanges,
    Fsu,
    HardeningStrain,
    HoopRatio,
    HoopSpacing,
    UltimateStrain,
    layered_section,
    refuse_load_out_of_reach,
)
from calcserver.solver.sections import hinges, laws, shapes, strength
from calcserver.solver.sections.curvature import Core, CurvePoint, FibreSection, elastic_yield
from calcserver.solver.sections.shapes import Section
from calcserver.solver.sections.strength import CRUSHING_STRAIN, STEEL_MODULUS

_LINEAR_UP_TO = 0.7

Strain = Annotated[
    float, strain("Deformación; compresión positiva", "Strain; compression is positive", -0.5)
]
Crushing = Annotated[
    float, strain("Deformación última del concreto", "Ultimate strain of the concrete", 0.002, 0.06)
]
Effectiveness = Annotated[
    float, Number(Text("Eficiencia del confinamiento, ke", "Confinement effectiveness, ke"), 0.1, 1)
]
HingeLength = Annotated[
    float, size("Longitud de la rótula plástica", "Length of the plastic hinge", 1)
]

RECALLED_HINGE = Unconfirmed(
    "Baker; Corley",
    Text(
        "los coeficientes de Baker y las unidades de la fórmula de Corley",
        "Baker's coefficients and the units of Corley's formula",
    ),
)
_TOGETHER = Text("{names} deben darse juntos", "{names} must be given together")
_NO_YIELD = Text(
    "el acero no fluye antes de que falle el concreto: no hay punto de fluencia ni ductilidad",
    "the steel does not yield before the concrete fails: there is no yield point and no ductility",
)
_STRESS = Value(Text("Esfuerzo", "Stress"), units.STRESS)
_POINTS = {
    "phi_y": Value(
        Text("Curvatura de primera fluencia", "Curvature at first yield"), units.CURVATURE
    ),
    "My": Value(Text("Momento de primera fluencia", "Moment at first yield"), units.MOMENT),
    "c_y": Value(Text("Eje neutro en la fluencia", "Neutral axis at yield"), units.SIZE),
    "phi_u": Value(Text("Curvatura última", "Ultimate curvature"), units.CURVATURE),
    "Mu": Value(Text("Momento último", "Ultimate moment"), units.MOMENT),
    "c_u": Value(Text("Eje neutro último", "Ultimate neutral axis"), units.SIZE),
    "ductility": Value(Text("Ductilidad de curvatura", "Curvature ductility")),
}


def _all_given(**values: Any) -> list[Any]:
    given = [value for value in values.values() if value is not None]
    if len(given) < len(values):
        raise InputError(_TOGETHER.format(names=", ".join(values)))
    return given


def _hoops(
    ratio: float, fyh: float | None, core_width: float | None, spacing: float | None
) -> laws.Confinement | None:
    if not ratio:
        return None
    return laws.Confinement(
        *_all_given(hoop_ratio=ratio, fyh=fyh, core_width=core_width, spacing=spacing)
    )


def _points(first_yield: CurvePoint | None, ultimate: CurvePoint) -> dict[str, float | None]:
    if first_yield is None:
        warn(_NO_YIELD)
    ductility = ultimate.curvature / first_yield.curvature if first_yield else None
    return dict(zip(_POINTS, (*(first_yield or (None,) * 3), *ultimate, ductility), strict=True))


@cell_function(
    "SEC_KENT_PARK",
    Text(
        "Esfuerzo del concreto, por Kent y Park modificado",
        "Concrete stress, by the modified Kent-Park law",
    ),
    Source("Scott, Park, Priestley (1982)", MECHANICS),
    {
        "stress": _STRESS,
        "K": Value(Text("Aumento de resistencia", "Gain in strength")),
        "Zm": Value(Text("Pendiente de la rama descendente", "Slope of the falling branch")),
        "e20": Value(
            Text("Deformación al 20 % de la resistencia", "Strain at 20 % of the strength")
        ),
    },
)
def kent_park(
    strain: Strain,
    fc: Fc,
    hoop_ratio: HoopRatio = 0.0,
    fyh: Fy | None = None,
    core_width: CoreWidth | None = None,
    spacing: HoopSpacing | None = None,
) -> dict[str, float]:
    law = laws.modified_kent_park(fc, _hoops(hoop_ratio, fyh, core_width, spacing))
    return {
        "stress": float(law.stress(np.array(strain))),
        "K": law.peak / fc,
        "Zm": law.descent,
        "e20": law.residual_strain,
    }


@cell_function(
    "SEC_MANDER",
    Text("Esfuerzo del concreto, por Mander", "Concrete stress, by Mander's law"),
    Source("Mander, Priestley, Park (1988)", MECHANICS),
    {
        "stress": _STRESS,
        "fcc": Value(Text("Resistencia confinada", "Confined strength"), units.STRESS),
        "ecc": Value(Text("Deformación en esa resistencia", "Strain at that strength")),
    },
)
def mander(
    strain: Strain,
    fc: Fc,
    pressure: Annotated[
        float,
        Number(
            Text(
                "Presión lateral efectiva, ke·ρs·fyh/2", "Effective lateral pressure, ke·ρs·fyh/2"
            ),
            0,
            200,
            units.STRESS,
        ),
    ] = 0.0,
    ec: Ec | None = None,
) -> dict[str, float]:
    law = laws.mander(fc, pressure, ec)
    return {"stress": float(law.stress(np.array(strain))), "fcc": law.peak, "ecc": law.peak_strain}


@cell_function(
    "SEC_PARK_PAULAY",
    Text("Esfuerzo del acero con endurecimiento", "Stress of steel that hardens"),
    Source("Park, Paulay (1975)", MECHANICS),
    _STRESS,
)
def park_paulay(
    strain: Strain,
    fy: Fy,
    fsu: Fsu,
    hardening_strain: HardeningStrain,
    ultimate_strain: UltimateStrain,
    es: Es = STEEL_MODULUS,
) -> float:
    law = laws.park_paulay(fy, es, fsu, hardening_strain, ultimate_strain)
    if abs(strain) > ultimate_strain * (1 + 1e-9):
        raise InputError(
            Text("strain supera εsu: la barra se fractura", "strain exceeds εsu: the bar breaks")
        )
    return float(law.stress(np.array(strain)))


@cell_function(
    "SEC_CURVATURES",
    Text(
        "Puntos de fluencia y último de una sección sin confinar",
        "Yield and ultimate points of an unconfined section",
    ),
    Source(
        Text(
            "Concreto lineal o parabólico en la fluencia; bloque rectangular con εcu = 0.003",
            "Linear or parabolic concrete at yield; a rectangular block with εcu = 0.003",
        ),
        MECHANICS,
    ),
    _POINTS,
)
def curvatures(
    width: Width,
    depth: Depth,
    bar_depths: BarDepths,
    bar_areas: BarAreas,
    fc: Fc,
    fy: Fy,
    axial_load: Axial = 0.0,
    *,
    es: Es = STEEL_MODULUS,
    ec: Ec | None = None,
    linear: Annotated[
        bool,
        Flag(
            Text(
                "Mantener el concreto lineal sobre 0.7·f'c",
                "Keep the concrete linear beyond 0.7·f'c",
            )
        ),
    ] = False,
    flanges: Flanges | None = None,
    circular: Circular = False,
) -> dict[str, float | None]:
    section = layered_section(width, depth, bar_depths, bar_areas, flanges, circular)
    materials, steel = strength.nominal_materials(fc, fy, es), laws.Elastoplastic(fy, es)
    refuse_load_out_of_reach(section, materials, axial_load)
    failure, modulus = (
        strength.strength(section, materials, axial_load),
        ec or laws.concrete_modulus(fc),
    )
    ultimate = CurvePoint(CRUSHING_STRAIN / failure.depth, failure.moment, failure.depth)
    if failure.steel_strain < materials.yield_strain:
        return _points(None, ultimate)
    first_yield = elastic_yield(section, modulus, steel, axial_load)
    if (
        first_yield is None
        or modulus * first_yield.curvature * first_yield.depth > _LINEAR_UP_TO * fc
    ):
        if linear:
            warn(
                Text(
                    "el concreto supera 0.7·f'c y ya no es lineal",
                    "the concrete is past 0.7·f'c and no longer linear",
                )
            )
        else:
            warn(
                Text(
                    "el concreto supera 0.7·f'c: se usó la parábola",
                    "the concrete is past 0.7·f'c: the parabola was used",
                )
            )
            first_yield = FibreSection(section, laws.hognestad(fc), steel).first_yield(
                axial_load, CRUSHING_STRAIN
            )
    return _points(first_yield, ultimate)


def _core(section: Section, cover: float, law: laws.Law, *, circular: bool) -> Core:
    width, depth = section.width - 2 * cover, section.depth - 2 * cover
    return Core([shapes.circle(depth) if circular else shapes.rectangle(width, depth)], law)


@cell_function(
    "SEC_MOMENT_CURVATURE",
    Text(
        "Curva momento-curvatura por fibras, y sus puntos notables",
        "Moment-curvature curve by fibres, and its key points",
    ),
    Source(
        Text("Secciones planas, carga axial constante", "Plane sections, constant axial load"),
        MECHANICS,
    ),
    {
        "curvature": Value(Text("Curvaturas", "Curvatures"), units.CURVATURE, many=True),
        "moment": Value(Text("Momentos", "Moments"), units.MOMENT, many=True),
        **_POINTS,
        "Mmax": Value(Text("Momento máximo", "Peak moment"), units.MOMENT),
        "limit": Value(Text("Lo que termina la curva", "What ends the curve")),
    },
)
def moment_curvature(
    width: Width,
    depth: Depth,
    bar_depths: BarDepths,
    bar_areas: BarAreas,
    fc: Fc,
    fy: Fy,
    axial_load: Axial,
    crushing_strain: Crushing,
    *,
    law: Annotated[
        str, Choice(Text("Ley del concreto", "Law of the concrete"), laws.CONCRETE_LAWS)
    ] = laws.KENT_PARK,
    hoop_ratio: HoopRatio = 0.0,
    fyh: Fy | None = None,
    cover: Cover | None = None,
    spacing: HoopSpacing | None = None,
    effectiveness: Effectiveness = laws.USUAL_EFFECTIVENESS,
    fsu: Fsu | None = None,
    hardening_strain: HardeningStrain | None = None,
    ultimate_strain: UltimateStrain | None = None,
    es: Es = STEEL_MODULUS,
    flanges: Flanges | None = None,
    circular: Circular = False,
) -> dict[str, Any]:
    section = layered_section(width, depth, bar_depths, bar_areas, flanges, circular)
    steel: laws.Elastoplastic | laws.ParkPaulay = laws.Elastoplastic(fy, es)
    if fsu or hardening_strain or ultimate_strain:
        steel = laws.park_paulay(
            fy,
            es,
            *_all_given(
                fsu=fsu, hardening_strain=hardening_strain, ultimate_strain=ultimate_strain
            ),
        )
    core = None
    if hoop_ratio:
        _, fyh, cover, spacing = _all_given(
            hoop_ratio=hoop_ratio, fyh=fyh, cover=cover, spacing=spacing
        )
        if flanges is not None or 2 * cover >= min(width, depth):
            raise InputError(
                Text(
                    "el núcleo requiere una sección sin alas y mayor que su recubrimiento",
                    "a confined core needs a section without flanges, and larger than its cover",
                )
            )
        hoops = laws.Confinement(hoop_ratio, fyh, min(width, depth) - 2 * cover, spacing)
        core = _core(
            section, cover, laws.concrete_law(law, fc, hoops, effectiveness), circular=circular
        )
    elif crushing_strain > laws.SPALLING_STRAIN:
        warn(
            Text(
                "el concreto sin confinar no alcanza deformaciones mayores que 0.004",
                "unconfined concrete does not reach strains beyond 0.004",
            )
        )
    curve = FibreSection(section, laws.concrete_law(law, fc), steel, core).curve(
        axial_load, crushing_strain
    )
    points = _points(curve.first_yield, curve.ultimate)
    return {
        "curvature": curve.curvature,
        "moment": curve.moment,
        **points,
        "Mmax": curve.peak_moment,
        "limit": curve.limit,
    }


@cell_function(
    "SEC_HINGE_LENGTH",
    Text("Longitud de una rótula plástica", "Length of a plastic hinge"),
    Source("Mattock; Sawyer; Corley; Baker", RESEARCH),
    Value(Text("Longitud de la rótula", "Hinge length"), units.SIZE),
)
def hinge_length(
    method: Annotated[
        str,
        Choice(
            Text("Autor; «d» da la altura útil", 'Author; "d" gives the effective depth'),
            ("d", *hinges.HINGE_LENGTHS, "Baker"),
        ),
    ],
    effective_depth: EffectiveDepth,
    shear_span: Annotated[
        float,
        Number(
            Text("Distancia al punto de inflexión, z", "Distance to contraflexure, z"),
            0.1,
            100,
            units.LENGTH,
        ),
    ],
    *,
    fc: Fc | None = None,
    axial_ratio: Annotated[
        float, Number(Text("Pu/P0, para Baker", "Pu/P0, for Baker"), 0, 1)
    ] = 0.0,
    cold_worked: Annotated[
        bool, Flag(Text("Acero trabajado en frío, para Baker", "Cold-worked steel, for Baker"))
    ] = False,
    neutral_depth: Annotated[
        float,
        size(
            "Eje neutro último, para Baker confinado",
            "Ultimate neutral axis, for confined Baker",
            1,
        ),
    ]
    | None = None,
) -> float:
    if method in ("Baker", "Corley"):
        RECALLED_HINGE.flag()
    if method == "d":
        return effective_depth
    if method != "Baker":
        return hinges.HINGE_LENGTHS[method](effective_depth, shear_span)
    _, strength = _all_given(method=method, fc=fc)
    if not 11.7 <= strength / units.MPA <= 35.2:
        note(
            Text(
                "k3 se tomó del extremo más cercano de 11.7 a 35.2 MPa",
                "k3 was taken at the nearer end of 11.7 to 35.2 MPa",
            )
        )
    return hinges.baker_length(
        effective_depth, shear_span, strength, axial_ratio, neutral_depth, cold_worked=cold_worked
    )


Curvature = Annotated[
    float, Number(Text("Curvatura", "Curvature"), 0, 10, units.CURVATURE, above=True)
]


@cell_function(
    "SEC_PLASTIC_ROTATION",
    Text("Capacidad de rotación plástica de una rótula", "Plastic rotation capacity of a hinge"),
    Source("θp = (φu − φy)·Lp", MECHANICS),
    Value(Text("Rotación plástica", "Plastic rotation"), units.ROTATION),
)
def plastic_rotation(
    yield_curvature: Curvature, ultimate_curvature: Curvature, hinge_length: HingeLength
) -> float:
    if ultimate_curvature < yield_curvature:
        raise InputError(
            Text(
                "ultimate_curvature no puede ser menor que yield_curvature",
                "ultimate_curvature cannot be less than yield_curvature",
            )
        )
    return (ultimate_curvature - yield_curvature) * hinge_length


@cell_function(
    "SEC_LOCAL_DUCTILITY",
    Text(
        "Demanda de ductilidad de curvatura de una rótula", "Curvature ductility demand of a hinge"
    ),
    Source("μ = 1 + (|θp|/Lp) / (My/EI)", MECHANICS),
    Value(Text("Ductilidad; 1 si no fluye", "Ductility; 1 if it does not yield")),
)
def local_ductility(
    rotation: Annotated[
        float, Number(Text("Rotación plástica", "Plastic rotation"), -0.5, 0.5, units.ROTATION)
    ],
    hinge_length: HingeLength,
    yield_moment: Annotated[float, moment("Momento de fluencia", "Yield moment", 1e-3)],
    modulus: Ec,
    inertia: Annotated[
        float,
        Number(
            Text("Inercia del modelo", "Inertia of the model"), 100, 1e13, units.SECTION_INERTIA
        ),
    ],
) -> float:
    return 1 + abs(rotation) / hinge_length * modulus * inertia / yield_moment
