"""SEC_ functions: moment-curvature and curvature ductility."""

from typing import Annotated, Any

from calcserver.base import (
    MECHANICS,
    Choice,
    Flag,
    InputError,
    Number,
    Source,
    Text,
    Value,
    cell_function,
    units,
    warn,
)
from calcserver.base.common_arguments import Fc, Fy
from calcserver.design.concrete.arguments import (
    Axial,
    Cover,
    Depth,
    Ec,
    Es,
    Width,
    strain,
)
from calcserver.functions.section_arguments import (
    BarAreas,
    BarDepths,
    Circular,
    Flanges,
    Fsu,
    HardeningStrain,
    HoopRatio,
    HoopSpacing,
    UltimateStrain,
    all_given,
    layered_section,
    refuse_load_out_of_reach,
)
from calcserver.solver.sections import laws, shapes, strength
from calcserver.solver.sections.curvature import Core, CurvePoint, FibreSection, elastic_yield
from calcserver.solver.sections.shapes import Section
from calcserver.solver.sections.strength import CRUSHING_STRAIN, STEEL_MODULUS

_LINEAR_UP_TO = 0.7

Crushing = Annotated[
    float, strain("Deformación última del concreto", "Ultimate strain of the concrete", 0.002, 0.06)
]
Effectiveness = Annotated[
    float, Number(Text("Eficiencia del confinamiento, ke", "Confinement effectiveness, ke"), 0.1, 1)
]
_NO_YIELD = Text(
    "el acero no fluye antes de que falle el concreto: no hay punto de fluencia ni ductilidad",
    "the steel does not yield before the concrete fails: there is no yield point and no ductility",
)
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


def _points(first_yield: CurvePoint | None, ultimate: CurvePoint) -> dict[str, float | None]:
    if first_yield is None:
        warn(_NO_YIELD)
    ductility = ultimate.curvature / first_yield.curvature if first_yield else None
    return dict(zip(_POINTS, (*(first_yield or (None,) * 3), *ultimate, ductility), strict=True))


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
    fyt: Fy | None = None,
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
            *all_given(fsu=fsu, hardening_strain=hardening_strain, ultimate_strain=ultimate_strain),
        )
    core = None
    if hoop_ratio:
        _, fyt, cover, spacing = all_given(
            hoop_ratio=hoop_ratio, fyt=fyt, cover=cover, spacing=spacing
        )
        if flanges is not None or 2 * cover >= min(width, depth):
            raise InputError(
                Text(
                    "el núcleo requiere una sección sin alas y mayor que su recubrimiento",
                    "a confined core needs a section without flanges, and larger than its cover",
                )
            )
        hoops = laws.Confinement(hoop_ratio, fyt, min(width, depth) - 2 * cover, spacing)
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
