"""Published figures are from Hernández Mazariegos (2019) and from spectra for Morelia in the
GitHub repository 1612567helumich/CASA-ROCHA; the rest are worked by hand."""

import pytest
from pytest import approx

from calcserver import InputError, call
from support.codes import notes_of

MORELIA = [0.096354, 0.272772, 0.1, 0.6, 2.0, 1.5, 0.5]
PERIODS = [0.0, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 1.0, 2.0, 3.0, 5.0]


@pytest.mark.parametrize(
    ("period", "damping", "ordinate", "beta"),
    [
        (1.69, 0.27, 0.3483551, 0.4681907),
        (1.76, 0.25, 0.3533864, 0.4846894),
        (2.17, 0.268, 0.3113638, 0.4984039),
    ],
)
def test_published_damped_ordinates(period, damping, ordinate, beta):
    assert call("MX_CFE_SA", period, 600, "I", damping) == approx(ordinate)
    assert call("MX_CFE_BETA", period, damping, 2) == approx(beta)


def test_published_spectra_for_morelia():
    elastic = [0.096354, 0.184563, *[0.272772] * 5, 0.2112883, 0.1494034, 0.08484636, 0.03394445]
    first = [0.032118, 0.0804935, 0.136386, 0.1340097, 0.12106, 0.1057339, 0.09385236, 0.068137,
             0.04704407, 0.02660346, 0.0106204]  # fmt: skip
    second = [0.0401475, 0.1006169, *[0.1704825] * 3, 0.1510485, 0.1340748, 0.09733858, 0.06720582,
              0.03800495, 0.015172]  # fmt: skip
    assert call("MX_CFE_ELASTIC", PERIODS, MORELIA) == approx(elastic)
    assert call("MX_CFE_SA", PERIODS, 94.5, "I", a0=MORELIA[0], c=MORELIA[1]) == approx(elastic)
    assert call("MX_CFE_DESIGN", PERIODS, MORELIA, 2, 2, 1, 0.8, 1)["a_design"] == approx(first)
    assert call("MX_CFE_DESIGN", PERIODS, MORELIA, 2, 2, 0.8, 0.7, 1)["a_design"] == approx(second)


def test_published_uniformity_is_relative_to_the_mean():
    found = call("MX_CFE_UNIFORMITY", [200, 200], [156.9, 102.9])
    assert (found["mean"], found["deviation"]) == approx((1.609166, 0.2078522))
    assert found["verdict"] == "pass"
    assert call("MX_CFE_UNIFORMITY", [100, 200, 200], [100] * 3, "verdict") == "fail"


def test_zones():
    assert call("MX_CFE_ZONE", [49.9, 50, 100, 199.9, 200]) == ["A", "B", "C", "C", "D"]


@pytest.mark.parametrize(
    ("rock", "soil", "a0", "c", "shape"),
    [
        (20, "I", 32, 80, (0.1, 0.6, 2, 1.5, 0.5)),
        (20, "II", 80, 320, (0.2, 1.4, 2, 1, 2 / 3)),
        (75, "II", 187.5, 693.75, (0.2, 1.4, 2, 1, 2 / 3)),
        (345, "II", 638.25, 2000, (0.1, 1.4, 2, 1, 2 / 3)),
        (40, "III", 120, 504, (0.3, 2, 2, 0.5, 1)),
        (150, "III", 375, 1406.25, (0.2, 2, 2, 0.5, 1)),
        (600, "III", 752, 2256, (0.1, 2, 2, 0.5, 1)),
    ],
)
def test_regional_parameters(rock, soil, a0, c, shape):
    assert call("MX_CFE_SITE", rock, soil) == approx([a0 / 981, c / 981, *shape])


def test_factors_are_continuous_between_zones_and_limits_are_named():
    for rock in (50, 100, 200):
        below, above = (call("MX_CFE_PARAMETERS", rock + step, "III") for step in (-1e-6, 0))
        assert (below["FSit"], below["FRes"]) == approx((above["FSit"], above["FRes"]))
    assert call("MX_CFE_PARAMETERS", 20, "II", field="limited") == "a0, c"


@pytest.mark.parametrize(
    ("depth", "speed", "soil"),
    [(20, 720, "I"), (2, 150, "I"), (20, 360, "II"), (30, 359, "III"), (31, 200, "II")],
)
def test_soil_of_one_layer(depth, speed, soil):
    found = call("MX_CFE_SOIL", depth, speed, 1.8)
    assert (found["Ts"], found["soil"]) == (approx(4 * depth / speed), soil)


def test_soil_takes_the_softest_of_three_readings():
    flexibility, w = 12 / 200**2 + 20 / 800**2, 48 / 53
    period = 4 * (flexibility * (12 * w**2 + 20 * (1 + w + w**2))) ** 0.5
    found = call("MX_CFE_SOIL", [20, 12], [800, 200], [2, 2])
    assert (found["vs"], found["Ts"]) == approx((32 / 0.085, period))
    assert found["soil"] == "II"
    assert call("MX_CFE_SOIL", [18, 10], [800, 200], [2, 2], "soil") == "III"


def test_other_ordinates():
    assert call("MX_CFE_CONSTANT", 150) == approx(150 * 2.7 * 3.9 / 981)
    assert call("MX_CFE_SERVICE", 0.3, MORELIA) == approx(0.272772 / 5.5)
    assert call("MX_CFE_SD", 0.5, MORELIA, 0.05, 1.5) == approx(2.5409, rel=1e-4)
    assert call("MX_CFE_IMPORTANCE", ["A+", "A2", "B2"]) == [1.75, 1.5, 1]
    assert call("MX_CFE2008_OVERSTRENGTH", 0.05, 0.2, 2) == approx(2.25)


def test_redundancy_and_irregularity():
    assert call("MX_CFE_REDUNDANCY", [1, 4, 2, 3], [5, 1, 4, 3]) == [0.8, 0.8, 1, 1.25]
    factors = [
        call("MX_CFE_REGULARITY", failed, "factor") for failed in ("none", 4, 10, [2, 4], "F1")
    ]
    assert factors == [1, 0.9, 0.8, 0.8, 0.7]


def test_static_forces_and_minimum_shear():
    def shear(period=None):
        return call("MX_CFE_STATIC_FORCES", [200, 100], [4, 8], MORELIA, 2, 2, 1, 0.8, 1, period)[
            "V"
        ][0]

    assert (shear(0.45), shear()) == approx((300 * 0.1057339, 300 * 0.136386))
    assert call("MX_CFE_SCALING", 60, 1000, 0.1, "force_factor") == approx(4 / 3)


def test_drift():
    found = call("MX_CFE_DRIFT", 0.002, "marcos dúctiles", 4, 2.5, 1.25, 0.003)
    assert (found["collapse_drift"], found["collapse_limit"]) == approx((0.025, 0.03))
    assert (found["service_ratio"], found["verdict"]) == (approx(1.5), "fail")
    assert call("MX_CFE_DRIFT_LIMIT", "confined solid", 2) == 0.003


@pytest.mark.parametrize(
    ("call_with", "says"),
    [
        (("MX_CFE_SA", 1, 150, "II"), "unconfirmed"),
        (("MX_CFE_SA", 1, 150, "I"), "may be low"),
        (("MX_CFE_SA", 1, 0.3, "II"), "in g?"),
        (("MX_CFE_SOIL", 40, 200, 1.8), "only because it is deep"),
        (("MX_CFE_DRIFT_LIMIT", "concentric braces", 4), "buckle"),
    ],
)
def test_notes(call_with, says):
    assert says in notes_of(*call_with)


def test_a_site_of_its_own_rests_on_no_table():
    assert "unconfirmed" not in notes_of("MX_CFE_SITE", None, None, *MORELIA)


@pytest.mark.parametrize(
    ("call_with", "says"),
    [
        (("MX_CFE_SA", 1, 0, "I"), "rock_acceleration"),
        (("MX_CFE_SA", 1, 150, "IV"), "I, II, III"),
        (("MX_CFE_SA", 1, 150, "I", 0.35), "0.3"),
        (("MX_CFE_ELASTIC", 1, [0.1, 0.3, 0.1, 2.5, 2, 1, 1]), "Tb = 2.5"),
        (("MX_CFE_SITE", None, None, 0.1, 0.3), "rock_acceleration"),
    ],
)
def test_refusals(call_with, says):
    with pytest.raises(InputError, match=says):
        call(*call_with)
