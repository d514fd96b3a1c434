import numpy as np
import pytest
from pytest import approx

from calcserver.base.errors import InputError
from calcserver.solver.combination import combine, correlation, rayleigh_damping, rayleigh_period
from calcserver.solver.linear import storey_drifts, storey_shears


def test_drifts_are_formed_in_each_mode_before_combining():
    moves = np.zeros((2, 2, 3))
    moves[:, :, 0] = [[10, 20], [4, -3]]
    drifts = storey_drifts(moves, np.zeros((2, 2)), [[0, 0]])
    assert combine(drifts, [1.0, 0.3], "SRSS")[0, 1, 0] == approx(12.207, abs=5e-4)


def test_storey_shears_are_formed_in_each_mode_before_combining():
    shears = storey_shears([[30, 60], [20, -10]])
    assert combine(shears, [1.0, 0.3], "SRSS")[0] == approx(90.55, abs=5e-3)


@pytest.mark.parametrize(
    ("second", "rule", "peak"),
    [(-80, "CQC", 61.14), (80, "CQC", 170.48), (-80, "SRSS", 128.06), (-80, "ABS", 180)],
)
def test_only_cqc_feels_the_signs(second, rule, peak):
    assert combine([100, second], [1.0, 0.95], rule) == approx(peak, abs=5e-3)


def test_without_damping_only_equal_periods_are_correlated():
    assert correlation([0.8, 0.8, 0.3], 0.0).tolist() == [[1, 1, 0], [1, 1, 0], [0, 0, 1]]


def test_modes_that_cancel_give_zero():
    assert combine([0.1, 0.2, -0.3], [0.7] * 3) == approx(0, abs=1e-8)


@pytest.mark.parametrize(("periods", "rule"), [([1.0, 0.5], "MAX"), ([1.0], "CQC")])
def test_refusals(periods, rule):
    with pytest.raises(InputError):
        combine([3, 4], periods, rule)


def test_rayleigh_damping_of_two_equal_storeys():
    periods = 2 * np.pi / np.sqrt(1000 * (3 + np.array([-1, 1]) * np.sqrt(5)) / 2)
    assert rayleigh_damping(*periods, 0.05) == approx((1.41421, 0.00141421), rel=1e-5)


def test_rayleigh_period_is_exact_for_one_mass():
    assert rayleigh_period([12], [30], [30 / 4800]) == approx(2 * np.pi / 20)
    with pytest.raises(InputError):
        rayleigh_period([12], [30], [-0.01])


def test_cqc_of_a_large_array_with_the_modes_last_in_memory():
    values = np.moveaxis(np.random.default_rng(3).normal(size=(900, 12, 3)), 2, 0)
    periods = [1.0, 0.9, 0.3]
    squares = np.einsum("iab,ij,jab->ab", values, correlation(periods, 0.05), values)
    assert combine(values, periods) == approx(np.sqrt(squares))
