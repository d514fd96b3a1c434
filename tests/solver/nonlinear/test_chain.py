"""The kernel for shear buildings against the general one, which is checked against OpenSees."""

import numpy as np
import pytest

from calcserver.solver import nonlinear as nl
from calcserver.solver.nonlinear import engine

TRACES = ("displacement", "drift", "velocity", "acceleration", "storey_shear", "link_force")


def building(storeys, b, pdelta=False):
    def springs(n):
        frame = nl.Spring(nl.Bilinear(9e4 - 4e3 * n, 420.0 - 35 * n, b))
        damper = nl.Spring.device(nl.Bilinear(6e4, 70.0, 0.02), brace_stiffness=2e5)
        return [[frame], [damper, frame], [frame, nl.Spring(nl.Elastic(700.0))]][n % 3]

    return nl.ShearBuilding([nl.Storey(80.0 - n, springs(n), 3.2) for n in range(storeys)], pdelta)


def shaken(structure, dt, **options):
    times = dt * np.arange(300)
    ground = nl.Ground(6 * np.sin(9 * times) * np.cos(2.3 * times), dt)
    return nl.history(structure, ground, nl.Damping(0.4, 1e-3), nl.Output(series=True), **options)


def assert_same(one, other):
    assert one.outcome.status == other.outcome.status
    assert one.outcome.at == pytest.approx(other.outcome.at)
    for name in TRACES:
        found, expected = getattr(one, name), getattr(other, name)
        slack = 1e-5 * expected.peak.max()
        np.testing.assert_allclose(found.series, expected.series, rtol=0, atol=slack)
        np.testing.assert_allclose(found.peak, expected.peak, rtol=0, atol=slack)
    np.testing.assert_allclose(one.energy, other.energy, rtol=0, atol=1e-5 * other.energy.input)
    np.testing.assert_allclose(one.link_energy, other.link_energy, rtol=1e-4, atol=1e-6)


@pytest.fixture
def hand_overs(monkeypatch):
    """The steps at which the general kernel took over."""
    steps, leave = [], engine.Engine._leave_chain

    def noted(self):
        steps.append(int(self.run["steps"]))
        leave(self)

    monkeypatch.setattr(engine.Engine, "_leave_chain", noted)
    return steps


@pytest.mark.parametrize(
    ("storeys", "b", "pdelta", "dt"),
    [
        (1, 0.05, False, 0.01),
        (7, 0.0, False, 0.01),
        (7, 0.05, True, 0.005),
        (4, -0.1, True, 0.01),
        (2, 0.1, False, 0.04),
    ],
)
def test_both_kernels_give_the_same_history(storeys, b, pdelta, dt, hand_overs, monkeypatch):
    quick = shaken(building(storeys, b, pdelta), dt, progress=lambda _: None)
    assert not hand_overs
    assert np.nanmax(quick.link_ductility) > 1
    monkeypatch.setattr(engine, "_chain", lambda _: None)
    assert_same(quick, shaken(building(storeys, b, pdelta), dt))


@pytest.mark.parametrize(("b", "dt"), [(0.02, 0.2), (-0.6, 0.1)])
def test_the_general_kernel_takes_over_at_a_hard_step(b, dt, hand_overs, monkeypatch):
    mixed = shaken(building(5, b), dt)
    assert len(hand_overs) == 1
    monkeypatch.setattr(engine, "_chain", lambda _: None)
    assert_same(mixed, shaken(building(5, b), dt))
