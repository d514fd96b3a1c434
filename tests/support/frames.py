"""Small frames for tests, described by the coordinates of their members."""

import numpy as np

from calcserver.solver.model import FrameModel, LoadCase, PointLoads, Section

E, G = 2.5e7, 1.1e7
COLUMN = Section(E, G, A=0.24, Iy=0.0072, Iz=0.0032, J=0.0075)
BEAM = Section(E, G, A=0.18, Iy=0.0054, Iz=0.00135, J=0.0037)
WALL = Section(E, G, A=0.8, Iy=1.07, Iz=0.0027, J=0.0103)
BRACE = Section(2e8, 7.7e7, A=0.004, Iy=1.2e-5, Iz=0.9e-5, J=2e-5)

PINNED = [[0, 1, 1], [0, 1, 1]]
PINNED_I = [[0, 1, 1], [0, 0, 0]]
PINNED_J = [[0, 0, 0], [0, 1, 1]]


def arm(factor):
    """A member `factor` times as stiff as WALL."""
    return Section(E * factor, G * factor, A=WALL.A, Iy=WALL.Iy, Iz=WALL.Iy, J=WALL.Iy)


class Sketch:
    """Members that share a point share a node; nodes at z = 0 are supports."""

    def __init__(self, *levels):
        self.levels = levels
        self.points = {}
        self.members = []

    def node(self, point):
        return self.points.setdefault(tuple(np.round(point, 9) + 0.0), len(self.points))

    def add(self, start, end, section, angle=0.0, releases=None, offsets=None):
        none = np.zeros((2, 3))
        ends = self.node(start), self.node(end)
        self.members.append((ends, section, angle, releases or none, offsets or none))
        return len(self.members) - 1

    def storeys(self):
        return list(zip((0, *self.levels), self.levels, strict=False))

    def stack(self, x, y, section=COLUMN, **options):
        return [self.add((x, y, a), (x, y, b), section, **options) for a, b in self.storeys()]

    def ring(self, corners, section=BEAM, **options):
        for z in self.levels:
            for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
                self.add((*start, z), (*end, z), section, **options)

    def model(self, mass=40.0, cm=(0.0, 0.0), inertia=300.0, **options):
        ends, sections, angles, releases, offsets = zip(*self.members, strict=True)
        distinct, floors = tuple(dict.fromkeys(sections)), len(self.levels)
        return FrameModel(
            nodes=list(self.points),
            supports=[node for point, node in self.points.items() if point[2] == 0],
            floor_z=self.levels,
            floor_mass=np.broadcast_to(mass, floors),
            floor_cm=np.broadcast_to(cm, (floors, 2)),
            floor_inertia=np.broadcast_to(inertia, floors),
            sections=distinct,
            ends=ends,
            section_index=[distinct.index(section) for section in sections],
            offsets=offsets,
            angles=angles,
            releases=releases,
            **options,
        )

    def node_load(self, point, load):
        loads = np.zeros((len(self.points), 6))
        loads[self.node(point)] = load
        return LoadCase(node=loads)


def box(*levels, width=6.0, depth=4.0, column=COLUMN):
    """Four columns and their beams, centred on the origin."""
    sketch = Sketch(*levels)
    corners = [(x * width / 2, y * depth / 2) for x, y in [(-1, -1), (1, -1), (1, 1), (-1, 1)]]
    for corner in corners:
        sketch.stack(*corner, column)
    sketch.ring(corners)
    return sketch


def irregular():
    """Two storeys with skew walls that meet, braces, releases, offsets and a split column."""
    sketch = Sketch(3.4, 6.3)
    sketch.stack(0, 0)
    sketch.stack(7, 0, angle=0.5)
    sketch.add((7, 5, 0), (7, 5, 1.5), COLUMN)
    sketch.add((7, 5, 1.5), (7, 5, 3.4), COLUMN)
    sketch.add((7, 5, 3.4), (7, 5, 6.3), COLUMN, releases=PINNED_J)
    sketch.add((11, 1, 0), (10, 0, 6.3), COLUMN, angle=0.3)
    sketch.add((7, 0, 6.3), (10, 0, 6.3), BEAM, angle=0.4)
    walls = [((1.6, 6.2), np.arctan2(1.2, 1.6)), ((-1.2, 6.6), np.arctan2(1.6, -1.2))]
    for centre, angle in walls:
        sketch.stack(*centre, WALL, angle=angle)
    for below, z in sketch.storeys():
        for centre, _ in walls:
            sketch.add((*centre, z), (0, 5, z), arm(1e2))
        sketch.add((0, 0, z), (7, 0, z), BEAM, offsets=[[0.3, 0, 0], [-0.25, 0.1, 0]])
        sketch.add((7, 0, z), (7, 5, z), BEAM, releases=PINNED_I)
        sketch.add((0, 5, z), (7, 5, z), BEAM)
        sketch.add((0, 0, z), (0, 5, z), BEAM, releases=[[0, 0, 0], [0, 1, 0]])
        sketch.add((0, 0, below), (7, 0, z), BRACE, releases=PINNED)
    sketch.add((7, 0, 0), (7, 5, 1.5), BRACE)
    return sketch.model(mass=[60, 45], cm=[(3.1, 2.9), (3.9, 2.2)], inertia=[700, 520])


def irregular_loads(model):
    """No point load is on a released member, where OpenSees takes both ends as fixed."""
    rows = np.arange(len(model.nodes) * 6).reshape(-1, 6)
    return LoadCase(
        node=9 * np.sin(rows) - [0, 0, 400, 0, 0, 0],
        floor=[[120, -40, 75], [210, 90, -130]],
        member=np.linspace(3, 21, len(model.ends)),
        points=PointLoads(
            [7, 8, 15, 15, 17, 27], [0.4, 0.7, 0.3, 0.8, 0.25, 0.5], [31, 17, 44, 12, 26, 8]
        ),
    )
