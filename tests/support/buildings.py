"""Small buildings for tests, in internal units."""

from itertools import pairwise, product

from calcserver.design.building import ORDINARY, ROOF, Beam, Building, Column, Slab, Storey, Wall
from calcserver.design.cross_sections import CONCRETE, RECTANGLE, CrossSection, Material, rectangle
from calcserver.design.modelling import build_model
from calcserver.design.structure import Structure

CONCRETE_25 = Material("G25", CONCRETE, E=25e6, G=10e6, unit_weight=24.0, strength=25e3)


def section(width, depth, material=CONCRETE_25):
    name = f"{width:g}x{depth:g}"
    return CrossSection(name, material, RECTANGLE, width, depth, rectangle(width, depth))


def box_outline(x1, y1, x2, y2):
    return (x1, y1), (x2, y1), (x2, y2), (x1, y2)


def frame_building(
    storeys=3,
    xs=(0.0, 6.0, 12.0, 18.0),
    ys=(0.0, 5.0, 10.0),
    height=3.0,
    column=(0.5, 0.5),
    beam=(0.3, 0.6),
    walls=(),
    dead=6.0,
    live=2.0,
    seismic_live=1.0,
    **more,
):
    """A regular frame; `walls` are (start, end) pairs, 20 cm thick, in every storey."""
    levels = range(storeys)
    spans = [((a, y), (b, y)) for a, b in pairwise(xs) for y in ys]
    spans += [((x, a), (x, b)) for a, b in pairwise(ys) for x in xs]
    outline = box_outline(xs[0], ys[0], xs[-1], ys[-1])
    return Building(
        storeys=[Storey(str(k + 1), height) for k in levels],
        slabs=[
            Slab(k, outline, dead, live, ROOF if k == storeys - 1 else ORDINARY, seismic_live)
            for k in levels
        ],
        columns=[
            Column(f"C{n + 1}", k, point, section(*column))
            for k in levels
            for n, point in enumerate(product(xs, ys))
        ],
        beams=[
            Beam(f"V{n + 1}", k, start, end, section(*beam))
            for k in levels
            for n, (start, end) in enumerate(spans)
        ],
        walls=[
            Wall(f"M{n + 1}", k, start, end, 0.2, CONCRETE_25)
            for k in levels
            for n, (start, end) in enumerate(walls)
        ],
        **more,
    )


def structure_of(building, live_share=0.25):
    return Structure(build_model(building, lambda use: live_share))
