"""The arguments that describe a section to the SEC_ functions."""

from typing import Annotated, Any

import numpy as np

from calcserver.base import Array, Flag, InputError, Many, Number, Text, same_length, units
from calcserver.design.concrete.arguments import SteelArea, size, strain
from calcserver.solver.sections import shapes
from calcserver.solver.sections.shapes import Outline, Section
from calcserver.solver.sections.strength import Materials, axial_strengths

_MOST_LAYERS = 500

BarDepths = Annotated[
    Array,
    Many(
        size(
            "Profundidad de cada capa desde la cara comprimida",
            "Depth of each layer from the compressed face",
            0.5,
        ),
        most=_MOST_LAYERS,
    ),
]
BarAreas = Annotated[
    Array,
    Many(
        SteelArea(
            Text(
                "Acero de cada capa: área o barras, como 4#8",
                "Steel of each layer: area, or bars such as 4#8",
            )
        ),
        most=_MOST_LAYERS,
    ),
]
Flanges = Annotated[
    Array,
    Many(
        size(
            "Ancho y espesor del ala comprimida; luego, si la hay, de la otra",
            "Width and thickness of the compressed flange; then of the other, if any",
            0,
        ),
        least=2,
        most=4,
    ),
]
Circular = Annotated[
    bool,
    Flag(
        Text(
            "Sección circular, de diámetro igual al ancho y a la altura",
            "A circle, whose diameter is both width and depth",
        )
    ),
]
Beta1 = Annotated[
    float, Number(Text("β1; vacío lo toma de f'c", "β1; blank takes it from f'c"), 0.5, 1)
]
Displaced = Annotated[
    bool,
    Flag(
        Text(
            "Descontar el concreto que ocupan las barras",
            "Deduct the concrete that the bars displace",
        )
    ),
]
Overstrength = Annotated[
    float,
    Number(
        Text("Factor de sobrerresistencia del material", "Overstrength factor of the material"),
        1,
        2,
    ),
]
HoopRatio = Annotated[
    float,
    Number(
        Text(
            "Volumen de estribos sobre volumen del núcleo, ρs", "Hoop volume over core volume, ρs"
        ),
        0,
        0.1,
        units.FRACTION,
    ),
]
CoreWidth = Annotated[
    float,
    size("Ancho del núcleo, por fuera de los estribos", "Core width, outside the hoops", high=1000),
]
HoopSpacing = Annotated[float, size("Separación de los estribos", "Spacing of the hoops", 2.5, 100)]
Fsu = Annotated[
    float,
    Number(
        Text("Resistencia última del acero", "Tensile strength of the steel"),
        1500,
        15000,
        units.STRESS,
    ),
]
HardeningStrain = Annotated[
    float,
    strain(
        "Deformación al inicio del endurecimiento, εsh",
        "Strain at which hardening starts, εsh",
        high=0.05,
    ),
]
UltimateStrain = Annotated[
    float,
    strain("Deformación última del acero, εsu", "Ultimate strain of the steel, εsu", high=0.3),
]

_TOGETHER = Text("{names} deben darse juntos", "{names} must be given together")
_OUTSIDE = Text(
    "bar_depths: la capa {n} queda fuera de la sección; debe ser menor que depth",
    "bar_depths: layer {n} lies outside the section; it must be less than depth",
)
_NO_STEEL = Text("bar_areas: la sección no tiene acero", "bar_areas: the section has no steel")
_TOO_MUCH_STEEL = Text(
    "bar_areas: el acero ocupa el {share:.0%} de la sección; se admite hasta 15 % (¿está en mm²?)",
    "bar_areas: the steel fills {share:.0%} of the section; up to 15 % is allowed (is it in mm²?)",
)
_BAD_FLANGES = Text(
    "flanges: se esperan 2 o 4 valores, con cada ala al menos tan ancha como el alma, y espesores "
    "que sumen menos que la altura",
    "flanges: 2 or 4 values are expected, each flange at least as wide as the web, and "
    "thicknesses that add up to less than the depth",
)
_BAD_CIRCLE = Text(
    "circular: el ancho y la altura deben ser iguales, y no lleva alas",
    "circular: width and depth must be equal, and there are no flanges",
)
_OUT_OF_REACH = Text(
    "axial_load: la sección solo resiste de {low:.6g} a {high:.6g} tf "
    "({low_kn:.6g} a {high_kn:.6g} kN)",
    "axial_load: the section only carries from {low:.6g} to {high:.6g} tf "
    "({low_kn:.6g} to {high_kn:.6g} kN)",
)


def all_given(**values: Any) -> list[Any]:
    given = [value for value in values.values() if value is not None]
    if len(given) < len(values):
        raise InputError(_TOGETHER.format(names=", ".join(values)))
    return given


def outline_of(width: float, depth: float, flanges: Array | None, *, circular: bool) -> Outline:
    if circular:
        if flanges is not None or not np.isclose(width, depth):
            raise InputError(_BAD_CIRCLE)
        return shapes.circle(depth)
    sizes = [] if flanges is None else flanges.tolist()
    top, bottom = (tuple((sizes + [0.0] * 4)[at : at + 2]) for at in (0, 2))
    web = depth - top[1] - bottom[1]
    if len(sizes) == 3 or web <= 0 or any(wide < width and thick for wide, thick in (top, bottom)):
        raise InputError(_BAD_FLANGES)
    return shapes.stacked([bottom, (width, web), top])


def layered_section(
    width: float,
    depth: float,
    bar_depths: Array,
    bar_areas: Array,
    flanges: Array | None = None,
    circular: bool = False,
) -> Section:
    same_length(bar_depths=bar_depths, bar_areas=bar_areas)
    if (bar_depths >= depth).any():
        raise InputError(_OUTSIDE.format(n=int((bar_depths >= depth).argmax()) + 1))
    used = bar_areas > 0
    if not used.any():
        raise InputError(_NO_STEEL)
    outline = outline_of(width, depth, flanges, circular=circular)
    section = shapes.layered(outline, bar_depths[used].tolist(), bar_areas[used].tolist())
    if section.steel_area > 0.15 * section.area:
        raise InputError(_TOO_MUCH_STEEL.format(share=section.steel_area / section.area))
    return section


def refuse_load_out_of_reach(section: Section, materials: Materials, axial: float) -> None:
    reached = materials._replace(fy=min(materials.fy, materials.es * materials.strain))
    high, _ = axial_strengths(section.area, section.steel_area, reached)
    low = -section.steel_area * materials.fy
    if not low * (1 + 1e-9) <= axial <= high:
        raise InputError(
            _OUT_OF_REACH.format(low=low / units.TF, high=high / units.TF, low_kn=low, high_kn=high)
        )
