import numpy as np
import pytest

from calcserver.base import InputError
from calcserver.solver.motions.processing import velocity_and_displacement
from calcserver.solver.motions.spectra import pseudo_accelerations
from calcserver.solver.motions.synthetic import synthesise
from calcserver.solver.motions.target import Band


def firm(periods):
    return 0.42 * (1 + 4.5 * (periods / 0.4) ** 1.6) / (1 + (periods / 0.4) ** 3)


def soft(periods):
    fall = np.minimum(2.15 / periods, 1) ** 2
    return np.interp(periods, [0, 1.25], [0.25, 1.03]) * (0.45 + 0.55 * fall) * fall


@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize(("target", "duration"), [(firm, 30), (soft, 30), (soft, 80)])
def test_the_spectrum_follows_the_target_and_the_ground_comes_to_rest(target, duration, seed):
    record = synthesise(target, seed, duration).record
    periods = np.geomspace(0.05, 4.95, 77)
    ratios = pseudo_accelerations(record.in_g, record.dt, periods) / target(periods)
    assert ratios.min() > 0.75
    assert ratios.max() < 1.25
    assert ratios.mean() == pytest.approx(1, abs=0.03)
    velocity, displacement = velocity_and_displacement(record)
    assert record.duration == duration
    assert [record.acceleration[0], velocity[-1], displacement[-1]] == pytest.approx(
        [0] * 3, abs=1e-9
    )


def test_a_seed_gives_one_record_and_independent_components():
    first, again, across, other = (
        synthesise(firm, seed, 30, component).record.acceleration
        for seed, component in ((4, 0), (4, 0), (4, 1), (5, 0))
    )
    assert np.array_equal(first, again)
    assert np.abs(np.corrcoef([first, across, other])[0, 1:]).max() < 0.2


def test_a_target_of_zero_is_refused():
    with pytest.raises(InputError, match="mayor que cero"):
        synthesise(np.zeros_like, 1, 20)


def test_the_corners_of_a_target_are_found():
    periods = Band(0.3, 3).corners_of(soft)
    assert len(periods) <= 4
    assert np.abs(periods / 1.25 - 1).min() < 3e-4
    assert np.abs(periods / 2.15 - 1).min() < 3e-4
