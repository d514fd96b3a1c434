import math

import pytest

from calcserver import InputError, call
from calcserver.host.dispatcher import dispatch


def test_cqc_keeps_the_signs_of_close_modes():
    assert call("DYN_COMBINE", [100, -80], [1.0, 0.95]) == pytest.approx(61.14, abs=0.005)
    assert call("DYN_COMBINE", [100, 80], [1.0, 0.95]) == pytest.approx(170.48, abs=0.005)


def test_srss_warns_of_close_modes_only():
    assert dispatch("DYN_COMBINE", ([90, 10], [1.0, 0.95], "srss")).notes
    apart = dispatch("DYN_COMBINE", ([90, 10], [1.0, 0.3], "SRSS"))
    assert (apart.value, apart.notes) == (pytest.approx(90.55, abs=0.005), [])


def test_correlation_at_a_period_ratio_of_0_8():
    assert call("DYN_CORRELATION", 0.8, 1.0) == pytest.approx(0.1656347, rel=1e-6)


@pytest.mark.parametrize(
    ("units", "weight", "force", "sway"), [("mks", 200, 30, 1.5), ("si", 2000, 300, 15)]
)
def test_rayleigh_period_is_exact_for_one_mass(units, weight, force, sway):
    exact = 2 * math.pi * math.sqrt(200 / 9.80665 / (30 / 0.015))
    assert call("DYN_RAYLEIGH_PERIOD", [weight], [force], [sway], units) == pytest.approx(exact)


def test_rayleigh_damping_of_two_equal_storeys():
    periods = [2 * math.pi / math.sqrt(1000 * (3 + sign * math.sqrt(5)) / 2) for sign in (-1, 1)]
    expected = {"a0": 1.41421, "a1": 0.00141421}
    assert call("DYN_RAYLEIGH_DAMPING", *periods, 0.05) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("name", "args"),
    [
        ("DYN_COMBINE", ([1, 2, 3], [1.0, 0.5])),
        ("DYN_COMBINE", ([1, 2], [1.0, 0.0])),
        ("DYN_COMBINE", ([1, 2], [1.0, 0.5], "CQC", 5)),
        ("DYN_RAYLEIGH_PERIOD", ([200], [30], [-1.5])),
    ],
)
def test_refusals(name, args):
    with pytest.raises(InputError):
        call(name, *args)
