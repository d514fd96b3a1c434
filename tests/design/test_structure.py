"""Responses and envelopes, against hand calculations."""

from dataclasses import replace

import numpy as np
import pytest

from calcserver.base import MECHANICS, InputError, Source, Text
from calcserver.design.building import Beam, Column
from calcserver.design.code import Combination, Design
from calcserver.design.cross_sections import Modifiers
from calcserver.design.drift import DriftRule
from calcserver.design.forces import combined_moments, force_envelope
from calcserver.design.structure import Structure
from support.buildings import frame_building, structure_of

SOURCE, TITLE = Source("statics", MECHANICS), Text("deriva", "drift")
E, G, GRAVITY = 25e6, 10e6, 9.80665


def flat(periods):
    return np.full(len(periods), 0.4)


def shear_building(storeys):
    """Slender columns between rigid beams, so that each storey is one spring."""
    frame = frame_building(storeys, xs=(0.0, 40.0), ys=(0.0, 30.0), column=(0.3, 0.3))
    return replace(
        frame,
        beams=[stiffened(beam, flexure=1e6, shear=1e6) for beam in frame.beams],
        columns=[stiffened(column, axial=1e3) for column in frame.columns],
    )


def stiffened(member, **factors):
    return replace(member, section=member.section._replace(modifiers=Modifiers(**factors)))


def test_drifts_and_shears_are_combined_from_each_modes_own():
    structure = structure_of(shear_building(3))
    k = 4 / (27 / (12 * E * 0.3**4 / 12) + 3 * 1.2 / (G * 0.09))
    masses = structure.levels.weights / GRAVITY
    stiffness = k * np.array([[2, -1, 0], [-1, 2, -1], [0, -1, 1]])
    squares, shapes = np.linalg.eig(stiffness / masses[:, None])
    moves = shapes * (masses @ shapes) / (masses @ shapes**2) * 0.4 * GRAVITY / squares
    drifts = np.sqrt((np.diff(moves, axis=0, prepend=0) ** 2).sum(axis=1))
    response = structure.spectral(0, flat, rule="SRSS")
    assert response.drifts[:, 0] == pytest.approx(drifts, rel=1e-3)
    assert response.shears[:, 0] == pytest.approx(k * drifts, rel=1e-3)
    from_combined_displacements = np.diff(response.displacements[:, 0], prepend=0)
    assert from_combined_displacements != pytest.approx(drifts, rel=1e-3)


def test_a_torque_moves_the_edges_and_not_the_centre():
    structure = structure_of(frame_building(1))
    response = structure.torsion([500.0])
    twist = response.displacements[0, 2]
    assert response.drifts[0] == pytest.approx([0, 0], abs=1e-12)
    assert response.edge_drifts[0] == pytest.approx(twist * np.array([[5, -5], [-9, 9]]))
    assert response.edge_displacements == pytest.approx(response.edge_drifts)
    assert response.torques == pytest.approx([500])


def test_static_resultants_and_the_share_of_the_walls():
    structure = structure_of(frame_building(2, walls=[((1, 2), (5, 2)), ((8, 1), (11, 4))]))
    response = structure.lateral(0, [30.0, 70.0])
    assert response.shears[:, 0] == pytest.approx([100, 70])
    assert response.overturning[:, 0] == pytest.approx([30 * 3 + 70 * 6, 70 * 3])
    first = structure.model.storeys == 0
    shears = structure.member_shears(response)
    assert shears[first].sum(axis=0) == pytest.approx([100, 0], abs=1e-6)
    columns = np.intersect1d(structure.model.bars_of(Column), np.flatnonzero(first))
    assert response.wall_shears[0, 0] == pytest.approx(100 - shears[columns, 0].sum())


def test_shifted_masses_twist_a_symmetric_building():
    structure = structure_of(frame_building(2))
    centred = structure.spectral(0, flat)
    shifted = structure.spectral(0, flat, shift=[[0, 0.5]] * 2)
    assert centred.edge_drifts[0, 0, 0] == pytest.approx(centred.edge_drifts[0, 0, 1])
    assert shifted.edge_drifts[0, 0, 1] > 1.1 * shifted.edge_drifts[0, 0, 0]


def test_second_order_softens_a_storey_by_its_weight_over_its_height():
    structure = structure_of(shear_building(1))
    load = structure.gravity["D"].base_reaction[2]
    softened = structure.second_order({"D": 1.2}).storey_stiffness[0, 0]
    assert structure.storey_stiffness[0, 0] - softened == pytest.approx(1.2 * load / 3)


def test_too_few_modes_fail_the_mass_check_and_too_many_are_refused():
    model = structure_of(frame_building(8)).model
    assert {c.verdict for c in Structure(model, 3).modal_mass_check(0.9, SOURCE)} == {"fail"}
    assert {c.verdict for c in Structure(model).modal_mass_check(0.9, SOURCE)} == {"pass"}
    with pytest.raises(InputError, match="24"):
        Structure(model, 25)


def design_of(structure, earthquake):
    combinations = [
        Combination("1.4D", {"D": 1.4}, SOURCE),
        Combination("0.9D ± 1.4E", {"D": 0.9, "E": 1.4}, SOURCE),
    ]
    return Design(structure, TITLE, (), {"E": earthquake}, combinations, [], [])


def test_an_earthquake_without_signs_acts_both_ways():
    structure = structure_of(frame_building(2, xs=(0.0, 6.0), ys=(0.0, 5.0)))
    earthquake = structure.lateral(0, [900.0, 1800.0])
    envelope = force_envelope(design_of(structure, abs(earthquake)))
    dead, seismic = structure.gravity["D"].member_forces[0, 0], abs(earthquake.member_forces[0, 0])
    assert envelope.axial_min.value[0] == pytest.approx(0.9 * dead - 1.4 * seismic)
    assert envelope.axial_max.value[0] == pytest.approx(0.9 * dead + 1.4 * seismic)
    assert envelope.axial_min.combination[0] == 1


def test_span_moments_of_an_earthquake_do_not_depend_on_knowing_its_signs():
    structure = structure_of(frame_building(2))
    earthquake = structure.lateral(0, [90.0, 180.0])
    signed, unsigned = (
        combined_moments(design_of(structure, case), [Combination("E", {"E": 1}, SOURCE)])[0]
        for case in (earthquake, abs(earthquake))
    )
    beams = structure.model.bars_of(Beam)
    assert unsigned.magnitude[beams] == pytest.approx(signed.magnitude[beams], abs=1e-5)


def test_a_simply_supported_beam_sags_by_wl2_over_8():
    frame = frame_building(1, xs=(0.0, 6.0), ys=(0.0, 5.0), dead=1e-9)
    beams = [replace(beam, pinned=(True, True), dead_load=10.0) for beam in frame.beams]
    structure = structure_of(replace(frame, beams=beams))
    envelope = force_envelope(design_of(structure, structure.lateral(0, [1.0])))
    beam = structure.model.bars_of(Beam)[0]
    assert envelope.moment_max.value[beam] == pytest.approx(1.4 * (10 + 0.18 * 24) * 36 / 8)


@pytest.mark.parametrize(
    ("ratios", "verdict"),
    [
        ([0.001, 0.0009], "pass"),
        ([0.0009, 0.0011], "fail"),
        ([0.0009, np.nan], "not_checked"),
        ([0.0011, np.nan], "fail"),
        ([np.nan, np.nan], "not_checked"),
    ],
)
def test_a_drift_rule_needs_every_storey_to_pass(ratios, verdict):
    rule = DriftRule(
        "drift", TITLE, SOURCE, np.column_stack([ratios, ratios]), (0.002, 0.002), (2, 2)
    )
    assert [check.verdict for check in rule.checks(["1", "2"])] == [verdict] * 2
