"""Materials, and the elastic properties of cross-sections."""

import math
from typing import NamedTuple

from calcserver.base import Label
from calcserver.solver.model import Section

CONCRETE = Label("concrete", "concreto", "concrete")
STEEL = Label("steel", "acero", "steel")
MASONRY = Label("masonry", "mampostería", "masonry")
OTHER = Label("other", "otro", "other")
FAMILIES = (CONCRETE, STEEL, MASONRY, OTHER)

RECTANGLE = Label("rectangle", "rectangular", "rectangular")
CIRCLE = Label("circle", "circular", "circular")
I_SHAPE = Label("i", "doble T", "I-shape")
BOX = Label("box", "cajón", "box")
PIPE = Label("pipe", "tubo", "pipe")
GENERAL = Label("general", "general", "general")
SHAPES = (RECTANGLE, CIRCLE, I_SHAPE, BOX, PIPE, GENERAL)


class Material(NamedTuple):
    """`strength` is f'c, fy or f'm, by family."""

    name: str
    family: Label
    E: float
    G: float
    unit_weight: float
    strength: float | None = None


class Modifiers(NamedTuple):
    """Factors on stiffness, as for cracking. They never change a weight."""

    flexure: float = 1.0
    shear: float = 1.0
    axial: float = 1.0
    torsion: float = 1.0


class Properties(NamedTuple):
    """`Iy` and `Asz` resist bending across the depth; `Iz` and `Asy`, across the width."""

    A: float
    Iy: float
    Iz: float
    J: float
    Asy: float | None = None
    Asz: float | None = None


class CrossSection(NamedTuple):
    name: str
    material: Material
    shape: Label
    width: float
    depth: float
    properties: Properties
    modifiers: Modifiers = Modifiers()

    @property
    def weight(self) -> float:
        """Per unit length."""
        return self.properties.A * self.material.unit_weight


def rectangle(width: float, depth: float) -> Properties:
    area = width * depth
    short, long = sorted((width, depth))
    # Roark's fit to Saint-Venant's series, within 0.5 %.
    torsion = long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
    shear = area / 1.2
    return Properties(area, area * depth**2 / 12, area * width**2 / 12, torsion, shear, shear)


def circle(diameter: float) -> Properties:
    area, inertia = math.pi * diameter**2 / 4, math.pi * diameter**4 / 64
    return Properties(area, inertia, inertia, 2 * inertia, 0.9 * area, 0.9 * area)


def pipe(diameter: float, thickness: float) -> Properties:
    outer, inner = circle(diameter), circle(diameter - 2 * thickness)
    area, inertia = outer.A - inner.A, outer.Iy - inner.Iy
    return Properties(area, inertia, inertia, 2 * inertia, area / 2, area / 2)


def i_shape(width: float, depth: float, flange: float, web: float) -> Properties:
    clear = depth - 2 * flange
    return Properties(
        A=2 * width * flange + clear * web,
        Iy=(width * depth**3 - (width - web) * clear**3) / 12,
        Iz=(2 * flange * width**3 + clear * web**3) / 12,
        J=(2 * width * flange**3 + clear * web**3) / 3,
        Asy=2 * width * flange / 1.2,
        Asz=depth * web,
    )


def box(width: float, depth: float, flange: float, web: float) -> Properties:
    inner_width, inner_depth = width - 2 * web, depth - 2 * flange
    mean_width, mean_depth = width - web, depth - flange
    return Properties(
        A=width * depth - inner_width * inner_depth,
        Iy=(width * depth**3 - inner_width * inner_depth**3) / 12,
        Iz=(depth * width**3 - inner_depth * inner_width**3) / 12,
        J=2 * (mean_width * mean_depth) ** 2 / (mean_width / flange + mean_depth / web),
        Asy=2 * width * flange,
        Asz=2 * depth * web,
    )


def elastic_section(material: Material, properties: Properties, modifiers: Modifiers) -> Section:
    """What the solver needs, with the modifiers applied."""
    return Section(
        E=material.E,
        G=material.G,
        A=properties.A * modifiers.axial,
        Iy=properties.Iy * modifiers.flexure,
        Iz=properties.Iz * modifiers.flexure,
        J=properties.J * modifiers.torsion,
        Asy=properties.Asy and properties.Asy * modifiers.shear,
        Asz=properties.Asz and properties.Asz * modifiers.shear,
    )
