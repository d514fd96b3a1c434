"""Runs `PEER_CASES` in OpenSeesPy, to renew the figures that the tests hold.

cd tests; python -m support.nonlinear_peer solver/nonlinear/opensees_figures.json
"""

import json
import sys
from itertools import count
from pathlib import Path

import numpy as np
import openseespy.opensees as ops

from calcserver.solver import nonlinear as nl
from support.nonlinear_cases import PEER_CASES, peer_motion

tags = count(1000)


def material(kind, *values):
    ops.uniaxialMaterial(kind, tag := next(tags), *values)
    return tag


def element(kind, *values):
    ops.element(kind, tag := next(tags), *values)
    return tag


def hysteretic(k, strengths, slopes, unloading):
    points = []
    for sign, fy, slope in zip((1, -1), strengths, slopes, strict=True):
        points += [
            sign * fy,
            sign * fy / k,
            sign * fy * (1 + 999 * slope / k),
            sign * 1000 * fy / k,
        ]
    return material("Hysteretic", *points, 1.0, 1.0, 0.0, 0.0, unloading)


def spring_material(spring):
    law, brace = spring.law, spring.brace_stiffness
    match law:
        case nl.Bilinear(k, fy, b):
            steel = material("Steel01", fy, k, b)
            return material("Series", steel, material("Elastic", brace)) if brace else steel
        case nl.PeakOriented(k, fy, b, unloading):
            return hysteretic(k, (fy, fy), (b * k, b * k), unloading)
        case nl.Viscous(c, alpha):
            return (
                material("ViscousDamper", brace, c, alpha)
                if brace
                else material("Viscous", c, alpha)
            )
    pull, push = law.tension, law.compression
    points = [(pull * (1 + law.b * (n - 1)), n * pull / law.k) for n in (1, 10, 1000)]
    points += [(-push, -push / law.k)]
    points += [(-law.residual * push, -n * push / law.k) for n in (law.residual_at, 1000)]
    return material("Hysteretic", *np.ravel(points), 1.0, 1.0, 0.0, 0.0, 0.0)


def bending(rigidity, hinge, length):
    """An end section of weight L/6 is a hinge in series with the elastic member."""
    if hinge is None:
        return material("Elastic", rigidity)
    if not isinstance(hinge, nl.PlasticHinge):
        hinge = nl.PlasticHinge(nl.Backbone(hinge.M, hinge.H))
    up, down = hinge.positive, hinge.negative or hinge.positive
    slope = 1 / (1 / rigidity + 6 / (up.hardening * length))
    # In OpenSees a positive My stretches the +z face.
    if hinge.takeda is not None:
        return hysteretic(rigidity, (down.strength, up.strength), (slope, slope), hinge.takeda)
    plastic = material(
        "ElasticPP", rigidity - slope, down.strength / rigidity, -up.strength / rigidity
    )
    return material("Parallel", plastic, material("Elastic", slope))


def fibre_section(section, torsion):
    ops.section("Fiber", tag := next(tags), "-GJ", torsion)
    for part in section.fibres:
        law = part.material
        if isinstance(law, nl.Steel):
            made = material("Steel01", law.fy, law.E, law.b)
        else:
            made = material("Concrete01", *(-value for value in law))
        for y, z, area in part.table.T:
            ops.fiber(y, z, area, made)
    return tag


def integration(s, ends, length):
    ops.section("Elastic", middle := next(tags), s.E, s.A, s.Iz, s.Iy, s.G, s.J)
    if isinstance(ends, nl.FibreEnds):
        end = fibre_section(ends.i, s.G * s.J)
        ops.beamIntegration("HingeRadau", middle, end, ends.i.length, end, ends.j.length, middle)
        return middle
    about_y = bending(s.E * s.Iy, ends.y[0] if ends else s.hinge_y, length)
    about_z = bending(s.E * s.Iz, s.hinge_z, length)
    axial, twist = material("Elastic", s.E * s.A), material("Elastic", s.G * s.J)
    ops.section(
        "Aggregator", end := next(tags), axial, "P", about_y, "My", about_z, "Mz", twist, "T"
    )
    ops.beamIntegration("UserDefined", middle, 3, end, middle, end, 0, 0.5, 1, 1 / 6, 4 / 6, 1 / 6)
    return middle


def diaphragm(model, z, cm, mass, inertia):
    ops.node(master := next(tags), *cm, z)
    ops.fix(master, 0, 0, 1, 1, 1, 0)
    ops.mass(master, mass, mass, 0.0, 0.0, 0.0, inertia)
    ops.rigidDiaphragm(3, master, *np.flatnonzero(model.nodes[:, 2] == z).tolist())
    return master


def bearing(model, node, law, second_order):
    """The bearing element of OpenSees adds the moments of its load on its own displacement."""
    ops.node(ground := next(tags), *model.nodes[node])
    ops.fix(ground, *[1] * 6)
    axial, rocking = (
        material("Elastic", law.vertical_stiffness),
        material("Elastic", law.rocking_stiffness),
    )
    upright = "-orient", 0, 0, 1, 1, 0, 0
    if second_order:
        shear = law.k, (1 - law.b) * law.fy, law.b, 0.0, 2.0
        parts = "-P", axial, "-T", material("Elastic", 0.0), "-My", rocking, "-Mz", rocking
        element("elastomericBearingPlasticity", ground, node, *shear, *parts, *upright)
        return
    hardening = law.k * law.b / (1 - law.b)
    ops.section("Bidirectional", circle := next(tags), law.k, law.fy, 0.0, hardening, "Vy", "Vz")
    element("zeroLengthSection", ground, node, circle, *upright, "-doRayleigh", 0)
    element("zeroLength", ground, node, "-mat", axial, rocking, rocking, "-dir", 3, 4, 5)


def link(model, part):
    law = spring_material(part.spring)
    if isinstance(part, nl.Link):
        damped = ["-doRayleigh"] if part.spring.rayleigh else []
        element("twoNodeLink", part.i, part.j, "-mat", law, "-dir", 1, *damped)
        return
    # The apex is a node of its own, on two very stiff diagonals.
    one, other = model.nodes[list(part.feet)]
    axis = int(np.abs(other - one).argmax())
    ops.node(apex := next(tags), *(one + other)[:2] / 2, model.nodes[part.top, 2])
    ops.fix(apex, axis, 1 - axis, 0, 1, 1, 1)
    for foot in part.feet:
        element("Truss", foot, apex, 1.0, material("Elastic", 1e12))
    element("twoNodeLink", apex, part.top, "-mat", law, "-dir", 1)


def build_frame(frame, second_order):
    model = frame.model
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for n, point in enumerate(model.nodes):
        ops.node(n, *point)
    floors = list(
        zip(model.floor_z, model.floor_cm, model.floor_mass, model.floor_inertia, strict=True)
    )
    if slab := frame.isolation:
        floors.insert(0, (0.0, slab.cm, slab.mass, slab.inertia))
    for node in model.supports.tolist():
        bearing(model, node, slab.bearings[node], second_order) if slab else ops.fix(node, *[1] * 6)
    masters = [diaphragm(model, *floor) for floor in floors]
    ops.geomTransf("Linear", 0, 0, 0, 1)
    ops.geomTransf("PDelta", 1, 1, 0, 0)
    for e, (i, j) in enumerate(model.ends.tolist()):
        rule = integration(
            model.sections[model.section_index[e]], frame.ends.get(e), model.lengths[e]
        )
        ops.element("forceBeamColumn", e, i, j, int(model.vertical[e]), rule, "-iter", 100, 1e-14)
    for part in frame.links:
        link(model, part)
    gravity = frame.gravity
    ops.timeSeries("Constant", 9)
    ops.pattern("Plain", 9, 9)
    for n, load in enumerate(gravity.node):
        ops.load(n, *load)
    for e in np.flatnonzero(gravity.member).tolist():
        ops.eleLoad("-ele", e, "-type", "-beamUniform", 0.0, -gravity.member[e])
    prepare("Static", "LoadControl", 0.0)
    assert ops.analyze(1) == 0
    ops.wipeAnalysis()
    return masters, (1, 2, 6)


def build_shear(building):
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.node(0, 0.0)
    ops.fix(0, 1)
    for k, storey in enumerate(building.storeys, 1):
        ops.node(k, 0.0, "-mass", storey.mass)
        for spring in storey.springs:
            element(
                "zeroLength", k - 1, k, "-mat", spring_material(spring), "-dir", 1, "-doRayleigh", 1
            )
    return range(1, len(building.storeys) + 1), (1,)


def prepare(analysis, *integrator):
    ops.constraints("Transformation")
    ops.numberer("Plain")
    ops.system("FullGeneral")
    ops.test("NormUnbalance", 1e-4, 200)
    ops.algorithm("Newton")
    ops.integrator(*integrator)
    ops.analysis(analysis)


def step(dt):
    for algorithm in (["Newton"], ["NewtonLineSearch", "-type", "Bisection"], ["KrylovNewton"]):
        ops.algorithm(*algorithm)
        if ops.analyze(1, dt) == 0:
            return
    raise RuntimeError(f"no convergence at {ops.getTime()}")


def figures(name):
    structure, damping = PEER_CASES[name]
    ops.wipe()
    if isinstance(structure, nl.ShearBuilding):
        masters, movements = build_shear(structure)
    else:
        masters, movements = build_frame(structure, "second_order" in name)
    ground = peer_motion(structure)
    for axis, values in enumerate(ground.acceleration.T, 1):
        ops.timeSeries("Path", axis, "-dt", ground.dt, "-values", *values, 0.0)
        ops.pattern("UniformExcitation", axis, axis, "-accel", axis)
    ops.rayleigh(damping.a0, 0.0, damping.a1, 0.0)
    prepare("Transient", "Newmark", 0.5, 0.25)
    moves = []
    for _ in ground.acceleration[1:]:
        step(ground.dt)
        moves.append([[ops.nodeDisp(node, d) for d in movements] for node in masters])
    found = {"minimum": np.min(moves, 0), "maximum": np.max(moves, 0), "last": moves[-1]}
    return {name: np.round(values, 11).tolist() for name, values in found.items()}


if __name__ == "__main__":
    lines = [f'"{name}": {json.dumps(figures(name))}' for name in PEER_CASES]
    Path(sys.argv[1]).write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
