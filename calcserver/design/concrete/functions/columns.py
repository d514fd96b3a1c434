"""Columns and joints, in cells."""

from typing import Annotated, Any

from calcserver.base import (
    Array,
    Check,
    Choice,
    Flag,
    InputError,
    Number,
    Text,
    Value,
    check_values,
    units,
)
from calcserver.base.common_arguments import Fc, Fy
from calcserver.design.concrete import columns, joints
from calcserver.design.concrete.arguments import (
    Axial,
    ClearLength,
    Cover,
    CrossMoment,
    Depth,
    Hoops,
    LongitudinalBars,
    Moment,
    SteelArea,
    Width,
    force,
    moment,
    size,
)
from calcserver.design.concrete.factors import JointFactors
from calcserver.design.concrete.findings import Finding
from calcserver.design.concrete.functions.family import NO_SUCH_RULE, Code, cite, member_function
from calcserver.design.concrete.layout import column_layout
from calcserver.design.concrete.loads import load_rows
from calcserver.design.concrete.members import (
    COLUMN_SHAPES,
    TIED,
    ColumnSteel,
    Grades,
    column_section,
)
from calcserver.design.concrete.rules import JointShape, Provisions

Shape = Annotated[str, Choice(Text("Forma de la columna", "Shape of the column"), COLUMN_SHAPES)]
MomentSum = Annotated[
    float, moment("Suma de momentos nominales en el nudo", "Sum of nominal moments at the joint", 0)
]
Faces = Annotated[
    int,
    Number(
        Text("Caras que cubre una viga en 3/4 o más", "Faces that a beam covers by 3/4 or more"),
        0,
        2,
        whole=True,
    ),
]


def _joint_factors(code: Provisions) -> JointFactors:
    if code.joint is None:
        raise InputError(NO_SUCH_RULE)
    return code.joint


@member_function(
    "COLUMN",
    Text(
        "Revisa una columna en flexocompresión biaxial",
        "Checks a column under axial load and biaxial bending",
    ),
    check_values(),
)
def column(
    code: Code,
    width: Width,
    depth: Depth,
    cover: Cover,
    bars: LongitudinalBars,
    hoops: Hoops,
    fc: Fc,
    fy: Fy,
    axial_load: Axial,
    moment: Moment,
    cross_moment: CrossMoment = 0.0,
    shape: Shape = TIED,
) -> Check:
    section = column_section(width, depth, Grades(fc, fy, fy), cover, shape)
    loads = load_rows("", 1.0, axial=axial_load, moment=moment, cross_moment=cross_moment)
    return code.check(columns.ColumnCheck(section, ColumnSteel(bars, hoops), loads, code).flexure())


@member_function(
    "COLUMN_DIAGRAM",
    Text(
        "Diagrama de interacción de diseño de una columna", "Design interaction diagram of a column"
    ),
    {
        "M": Value(Text("Momento de diseño", "Design moment"), units.MOMENT, many=True),
        "P": Value(Text("Carga axial de diseño", "Design axial load"), units.FORCE, many=True),
    },
)
def column_diagram(
    code: Code,
    width: Width,
    depth: Depth,
    cover: Cover,
    bars: LongitudinalBars,
    hoops: Hoops,
    fc: Fc,
    fy: Fy,
    shape: Shape = TIED,
) -> dict[str, Array]:
    cite(code, "column.flexure")
    section = column_section(width, depth, Grades(fc, fy, fy), cover, shape)
    moments, loads = (
        columns.ColumnCheck(section, ColumnSteel(bars, hoops), load_rows("", 1.0), code)
        .diagram(0)
        .outline()
    )
    return {"M": moments, "P": loads}


@member_function(
    "CONFINEMENT",
    Text("Confinamiento de los extremos de una columna", "Confinement of a column's ends"),
    {
        "ratio": Value(
            Text("Confinamiento requerido sobre el provisto", "Confinement required over provided")
        ),
        "Ash": Value(
            Text(
                "Área de ramas requerida, en la peor dirección",
                "Area of legs required, in the worse direction",
            ),
            units.SECTION_AREA,
        ),
        "rho_s": Value(
            Text(
                "Cuantía volumétrica requerida, si es circular",
                "Volumetric ratio required, if circular",
            )
        ),
        "s_max": Value(Text("Separación máxima", "Largest spacing"), units.SIZE),
        "length": Value(Text("Largo de cada zona extrema", "Length of each end zone"), units.SIZE),
    },
)
def confinement(
    code: Code,
    width: Width,
    depth: Depth,
    cover: Cover,
    bars: LongitudinalBars,
    hoops: Hoops,
    fc: Fc,
    fyt: Fy,
    clear_height: ClearLength,
    axial_load: Axial = 0.0,
    shape: Shape = TIED,
) -> dict[str, Any]:
    if code.column.confinement is None:
        raise InputError(NO_SUCH_RULE)
    section = column_section(width, depth, Grades(fc, fyt, fyt), cover, shape)
    check = columns.ColumnCheck(
        section, ColumnSteel(bars, hoops), load_rows("", clear_height, axial=axial_load), code
    )
    column_layout(section, check.steel)  # Refuses bars that do not fit.
    found = check.confinement(hoops, code.column.confinement)
    steel = max((f for f in found if "spacing" not in f.topic), key=lambda f: f.ratio)
    spacing = next(f for f in found if f.topic == "column.end_spacing")
    cite(code, steel.topic, spacing.topic)
    amounts = {"Ash": None, "rho_s": None, "rho_s" if section.circular else "Ash": steel.demand}
    return {"ratio": steel.ratio, **amounts, "s_max": spacing.limit, "length": check.end_zone}


@member_function(
    "STRONG_COLUMN",
    Text(
        "Revisa columna fuerte y viga débil en un nudo",
        "Checks strong column and weak beam at a joint",
    ),
    check_values(units.MOMENT),
)
def strong_column(code: Code, column_moments: MomentSum, beam_moments: MomentSum) -> Check:
    factor = _joint_factors(code).strong_column
    if not factor:
        raise InputError(NO_SUCH_RULE)
    return code.check(Finding("joint.strong_column", factor * beam_moments, column_moments))


@member_function(
    "JOINT",
    Text("Revisa el cortante de un nudo viga-columna", "Checks the shear of a beam-column joint"),
    check_values(units.FORCE),
)
def joint(
    code: Code,
    column_width: Width,
    column_depth: Annotated[
        float,
        size(
            "Lado de la columna en la dirección del cortante", "Side of the column along the shear"
        ),
    ],
    beam_width: Width,
    steel_area: Annotated[
        float,
        SteelArea(
            Text(
                "Acero superior de una viga más el inferior de la opuesta",
                "Top steel of one beam plus bottom steel of the opposite one",
            ),
            above=True,
        ),
    ],
    column_shear: Annotated[float, force("Cortante de la columna", "Shear of the column", 0)],
    fc: Fc,
    fy: Fy,
    faces_along: Faces,
    faces_across: Faces,
    column_continues: Annotated[
        bool, Flag(Text("La columna sigue sobre el nudo", "The column goes on above the joint"))
    ] = True,
    beam_continues: Annotated[
        bool,
        Flag(
            Text(
                "Hay viga a ambos lados; vacío: si cubre dos caras",
                "A beam on both sides; blank: if it covers two faces",
            )
        ),
    ]
    | None = None,
) -> Check:
    factors = _joint_factors(code)
    shape = JointShape(
        faces_along,
        faces_across,
        column_continues,
        faces_along == 2 if beam_continues is None else beam_continues,
    )
    forces = factors.overstrength * fy * steel_area, column_shear
    return code.check(
        joints.joint_shear(
            code, factors, shape, (column_width, column_depth, beam_width), fc, forces
        )
    )
