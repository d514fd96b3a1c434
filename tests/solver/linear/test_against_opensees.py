"""Braces, skew walls, junctions and releases, which the reference problems do not have."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from calcserver.solver.linear import LinearFrame
from support.frames import irregular, irregular_loads

MASTER = 1000


def build_in_opensees(ops, model, loads):
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for node, point in enumerate(model.nodes.tolist()):
        ops.node(node, *point)
    for node in model.supports.tolist():
        ops.fix(node, *[1] * 6)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for floor, z in enumerate(model.floor_z):
        mass, master = model.floor_mass[floor], MASTER + floor
        ops.node(master, *model.floor_cm[floor], z)
        ops.fix(master, 0, 0, 1, 1, 1, 0)
        ops.mass(master, mass, mass, 0, 0, 0, model.floor_inertia[floor])
        ops.rigidDiaphragm(3, master, *np.flatnonzero(model.nodes[:, 2] == z).tolist())
        ops.load(master, *loads.floor[floor, :2], 0, 0, 0, loads.floor[floor, 2])
    for node, load in enumerate(loads.node):
        ops.load(node, *load)
    for member, ends in enumerate(model.ends.tolist()):
        s = model.sections[model.section_index[member]]
        offsets = model.offsets[member].ravel()
        ops.geomTransf("Linear", member, *model.axes[member, 2], "-jntOffset", *offsets)
        _, about_y, about_z = ([1, 2] @ model.releases[member]).tolist()
        properties = s.A, s.E, s.G, s.J, s.Iy, s.Iz
        releases = "-releasez", about_z, "-releasey", about_y
        ops.element("elasticBeamColumn", member, *ends, *properties, member, *releases)
        x, y, z = -loads.member[member] * model.axes[member, :, 2]
        ops.eleLoad("-ele", member, "-type", "-beamUniform", y, z, x)
    points = loads.points
    for member, at, force in zip(
        points.member.tolist(), points.position, points.force, strict=True
    ):
        x, y, z = -force * model.axes[member, :, 2]
        ops.eleLoad("-ele", member, "-type", "-beamPoint", y, z, at, x)


def opensees_results(model, loads):
    ops = pytest.importorskip("openseespy.opensees")
    build_in_opensees(ops, model, loads)
    ops.constraints("Transformation")
    ops.numberer("Plain")
    ops.system("FullGeneral")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    nodes = np.array([ops.nodeDisp(node) for node in range(len(model.nodes))])
    forces = np.array([ops.eleResponse(e, "localForce") for e in range(len(model.ends))])
    return nodes, forces, 2 * np.pi / np.sqrt(ops.eigen("-fullGenLapack", 6))


def test_every_result_of_an_irregular_frame():
    model = irregular()
    loads = irregular_loads(model)
    nodes, forces, periods = opensees_results(model, loads)
    frame = LinearFrame(model)
    result = frame.static(loads)
    assert_allclose(frame.modes().periods, periods, rtol=1e-7)
    assert_allclose(result.nodes, nodes, atol=1e-8 * np.abs(nodes).max())
    assert_allclose(result.member_forces, forces, atol=1e-8 * np.abs(forces).max())


def test_stored_results_of_the_irregular_frame():
    """Printed from `opensees_results` with OpenSeesPy 3.7.1, for machines that lack it."""
    model = irregular()
    frame = LinearFrame(model)
    result = frame.static(irregular_loads(model))
    periods = [0.166884588, 0.0592020444, 0.054158237, 0.035346527, 0.0116791946, 0.00831143997]
    wall_node = [207.775, -164.712259, -182.367796, 154.363662, 20.8634874, -82.4824029]
    axial_in_walls_and_braces = [1795.92671, 1090.31841, 86.4129096, 55.0237148]
    bending_in_walls_and_beams = [1025.91481, 719.921782, 49.54499, 7.58616535]
    assert_allclose(frame.modes().periods, periods)
    assert_allclose(result.nodes[16] * 1e6, wall_node)
    assert_allclose(result.member_forces[[9, 11, 19, 27], 0], axial_in_walls_and_braces)
    assert_allclose(result.member_forces[[9, 11, 15, 16], 10], bending_in_walls_and_beams)
