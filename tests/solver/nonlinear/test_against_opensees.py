"""The figures come from OpenSeesPy 3.7.1, through support/nonlinear_peer.py."""

import json
from pathlib import Path

import numpy as np
import pytest

from calcserver.solver import nonlinear as nl
from support.nonlinear_cases import PEER_CASES, peer_motion

FIGURES = json.loads(Path(__file__).with_name("opensees_figures.json").read_text(encoding="utf-8"))

SAME_MODEL = 1e-5
OTHER_MODEL = {
    "takeda_storeys": 2e-3,  # Hysteretic treats a step across zero force differently
    "takeda_hinges": 2e-3,
    "viscous_on_braces": 1e-3,  # ViscousDamper integrates the dashpot in sub-steps
    "isolated_on_second_order_bearings": 1e-2,
}


@pytest.mark.parametrize("name", PEER_CASES)
def test_floor_displacements_match(name):
    structure, damping = PEER_CASES[name]
    result = nl.history(structure, peer_motion(structure), damping)
    assert result.outcome.completed
    assert result.energy_error < 1e-6
    energy = result.energy
    assert energy.hinges + energy.links + energy.isolators > 0.3 * energy.input
    for extreme, wanted in FIGURES[name].items():
        moving = len(wanted[0])
        found = getattr(result.displacement, extreme)[:, :moving]
        errors = np.abs(found - wanted) / result.displacement.peak[:, :moving].max(axis=0)
        assert errors.max() < OTHER_MODEL.get(name, SAME_MODEL)
