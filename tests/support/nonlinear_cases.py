"""Small nonlinear structures, and a motion that takes them well past yield."""

from dataclasses import replace

import numpy as np

from calcserver.solver import nonlinear as nl
from calcserver.solver.model import FrameModel, Hinge, LoadCase, Section
from calcserver.solver.sections.laws import KentPark

E = 25e6
BAY_X, BAY_Y, HEIGHT = 6.0, 5.0, 3.2
COLUMN = Section(E, E / 2.4, 0.2, 0.0029, 0.0019, 0.002)
BEAM = Section(E, E / 2.4, 0.18, 0.0027, 0.0007, 0.001)
DAMPING = nl.Damping(0.6, 0.003)


def shaking(scale=1.0, components=2, duration=6.0, dt=0.01):
    """A few sines under an envelope, about 0.6 g at its peak."""
    time = np.arange(round(duration / dt) + 1) * dt
    envelope = np.sin(np.pi * time / duration) ** 2
    x = 3.2 * np.sin(7.3 * time) + 2.0 * np.sin(13.9 * time + 1) + 1.2 * np.sin(3.1 * time + 2)
    y = 2.6 * np.sin(5.9 * time + 2) + 1.8 * np.sin(11.3 * time) + 1.0 * np.sin(2.7 * time + 1)
    return nl.Ground(scale * envelope[:, None] * np.column_stack([x, y])[:, :components], dt)


def grid(storeys, bays_x, bays_y, column=COLUMN, beam=BEAM, mass=30.0):
    """Columns first, storey by storey; plane when there are no bays in Y."""
    across = bays_x + 1
    level = across * (bays_y + 1)
    nodes = [
        (i * BAY_X, j * BAY_Y, k * HEIGHT)
        for k in range(storeys + 1)
        for j in range(bays_y + 1)
        for i in range(across)
    ]
    columns = [(n, n + level) for n in range(storeys * level)]
    above = range(level, len(nodes))
    beams = [(n, n + 1) for n in above if n % across < bays_x]
    beams += [(n, n + across) for n in above if n % level < level - across]
    size_x, size_y = bays_x * BAY_X, bays_y * BAY_Y
    return FrameModel(
        nodes=nodes,
        supports=range(level),
        floor_z=HEIGHT * np.arange(1, storeys + 1),
        floor_mass=[mass] * storeys,
        floor_cm=[(0.6 * size_x, 0.45 * size_y)] * storeys,
        floor_inertia=[mass * (size_x**2 + size_y**2) / 12] * storeys,
        sections=(column, beam),
        ends=columns + beams,
        section_index=[0] * len(columns) + [1] * len(beams),
        plane=bays_y == 0,
    )


def on_columns(model, load):
    """`load` downwards on every node above the supports."""
    node = np.zeros((len(model.nodes), 6))
    node[len(model.supports) :, 2] = -load
    return LoadCase(node=node)


def weight(model):
    return on_columns(model, 40.0) + LoadCase(member=np.where(model.vertical, 0.0, 8.0))


def both_ends(hinge):
    return nl.Hinges(y=(hinge, hinge))


def cantilever(ends, load=0.0, pdelta=False):
    model = grid(1, 0, 0)
    return nl.NonlinearFrame(model, {0: ends}, gravity=on_columns(model, load), pdelta=pdelta)


def box(**parts):
    """Two storeys on four hinged columns, with eccentric masses."""
    column = replace(COLUMN, hinge_y=Hinge(170.0, 2500.0), hinge_z=Hinge(140.0, 1800.0))
    model = grid(2, 1, 1, column, replace(BEAM, hinge_y=Hinge(110.0, 900.0)))
    return nl.NonlinearFrame(model, gravity=weight(model), pdelta=True, **parts)


def diagonals(spring):
    """One in each of the four faces of each storey of the box."""
    faces = [(0, 5), (3, 6), (2, 4), (1, 7)]
    return [nl.Link(i + 4 * storey, j + 4 * storey, spring) for storey in (0, 1) for i, j in faces]


def column_fibres():
    core, cover = KentPark(30e3, 0.0024, 9e3, 0.02), KentPark(25e3, 0.002, 5e3, 0.008)
    bars = [-0.15, 0.15], [[-0.2], [0.0], [0.2]]
    return [
        nl.Fibres.rectangle(core, (-0.16, 0.16), (-0.21, 0.21), (6, 8)),
        *(
            nl.Fibres.rectangle(cover, (-0.2, 0.2), z, (6, 1))
            for z in [(-0.25, -0.21), (0.21, 0.25)]
        ),
        nl.Fibres(nl.Steel(200e6, 420e3, 0.02), *bars, 2.9e-4),
    ]


def _with_fibre_columns():
    """The columns have the initial stiffness of their fibres, as a force-based element has."""
    fibres, rigidity = column_fibres(), np.zeros(3)
    for part in fibres:
        material, (y, z, area) = part.material, part.table
        steel = isinstance(material, nl.Steel)
        modulus = material.E if steel else 2 * material.peak / material.peak_strain
        rigidity += modulus * np.array([area.sum(), area @ z**2, area @ y**2])
    frame, section = box(), nl.FibreSection(fibres, 0.35)
    column = Section(E, COLUMN.G, *(rigidity / E), COLUMN.J)
    model = replace(frame.model, sections=(column, frame.model.sections[1]))
    return replace(frame, model=model, ends=dict.fromkeys(range(8), nl.FibreEnds(section, section)))


def _unequal_beams(takeda):
    hinge = nl.PlasticHinge(nl.Backbone(60.0, 900.0), nl.Backbone(120.0, 900.0), takeda=takeda)
    return box(ends=dict.fromkeys(range(8, 16), both_ends(hinge)))


def isolated(bearing, **parts):
    return box(
        isolation=nl.Isolation(dict.fromkeys(range(4), bearing), 35.0, 180.0, (3.2, 2.4)), **parts
    )


def _chevrons():
    plates = nl.Spring.device(nl.Bilinear(2e4, 20.0, 0.03))
    faces = [(0, 1), (2, 3), (0, 2), (1, 3)]
    return box(
        links=[nl.Chevron((a + up, b + up), b + up + 4, plates) for up in (0, 4) for a, b in faces]
    )


def _takeda_storeys():
    laws = [nl.PeakOriented(k, fy, 0.04, 0.4) for k, fy in [(9e4, 520), (7e4, 430), (5e4, 260)]]
    return nl.ShearBuilding([nl.Storey(50.0, [nl.Spring(law)]) for law in laws])


RUBBER = nl.RubberBearing(2400.0, 22.0, 0.1, 6e5, 4e4)
BUCKLING = nl.BucklingBrace(2e4, 70.0, 35.0, 0.02, 0.3, 6.0)

# Each with the damping of its history.
PEER_CASES = {
    "takeda_storeys": (_takeda_storeys(), DAMPING),
    "unequal_hinges": (_unequal_beams(None), DAMPING),
    "takeda_hinges": (_unequal_beams(0.4), DAMPING),
    "fibre_columns": (_with_fibre_columns(), DAMPING),
    "buckling_braces": (box(links=diagonals(nl.Spring(BUCKLING))), DAMPING),
    "isolated": (isolated(RUBBER), nl.Damping(0.0, 0.003)),
    "isolated_on_second_order_bearings": (isolated(RUBBER), nl.Damping(0.0, 0.003)),
    "yielding_dampers": (
        box(links=diagonals(nl.Spring.device(nl.Bilinear(3e4, 25, 0.03), 9e4))),
        DAMPING,
    ),
    "chevron_dampers": (_chevrons(), DAMPING),
    "viscous_dampers": (box(links=diagonals(nl.Spring.device(nl.Viscous(120.0, 0.6)))), DAMPING),
    "viscous_on_braces": (
        box(links=diagonals(nl.Spring.device(nl.Viscous(120, 0.4), 5e4))),
        DAMPING,
    ),
}


def peer_motion(structure):
    return shaking(components=1 if isinstance(structure, nl.ShearBuilding) else 2)
