"""Published figures are from a study comparing NCh433 with RCDF-04; the rest are worked by hand."""

import pytest
from pytest import approx

from calcserver import InputError, call
from support.codes import notes_of


@pytest.mark.parametrize(
    ("period", "expected"),
    [
        (0.623, (0.753702, 2.79245, 2.11499, 0.159521, 0.843713, 6.34497)),
        (1.335, (1.2, 4.38062, 2, 0.171209, 1.2516, 6)),
    ],
)
def test_published_factors_of_appendix_a(period, expected):
    keys = ("a", "Qprime", "R", "a_design", "service_factor", "collapse_factor")
    found = call("MX_NTC2004A_SPECTRUM", period, 2, "B", 3, 0.8)
    assert [found[key] for key in keys] == approx(expected, rel=1e-5)
    assert call("MX_NTC2004A_FACTORS", period, 2, 3) == approx(
        dict(zip(keys[:3], expected, strict=False)), rel=1e-5
    )


@pytest.mark.parametrize(
    ("use", "dead", "maximum", "seismic"),
    [("azotea", 570, 670, 640), ("habitación", 506, 676, 596), ("estacionamiento", 501, 751, 601)],
)
def test_published_floor_loads(use, dead, maximum, seismic):
    live = call("MX_NTC2004_LIVE_LOAD", use)
    values = call("MX_NTC2004_COMBINATIONS", dead, *live.values(), 0, 0, "B", "values")
    assert values[:2] == approx([1.4 * maximum, 1.1 * seismic])


def test_appendix_beyond_the_plateau_and_group_a():
    assert call("MX_NTC2004A_FACTORS", 3, 2, 3) == approx(
        {"a": 0.58829, "Qprime": 3.9588, "R": 2}, 1e-5
    )
    assert call("MX_NTC2004A_SPECTRUM", 1.335, 2, "A", 3, field="a") == approx(1.8)


@pytest.mark.parametrize(
    ("site_period", "expected"),
    [
        (0.5, (0.1, 0.28, 0.2, 1.35, 1.5)), (1, (0.175, 0.74, 0.525, 1.35, 1)),
        (2, (0.25, 1.2, 1.175, 2.4, 0.35)), (3, (0.25, 0.95, 1.5, 3.6, 0.35)),
        (3.6, (0.25, 0.7, 1.15, 4.2, 0.35)), (4.5, (0.25, 0.7, 0.85, 4.2, 0.35)),
    ],
)  # fmt: skip
def test_appendix_parameters(site_period, expected):
    assert list(call("MX_NTC2004A_SITE", site_period).values()) == approx(expected)


def test_soil_structure_interaction():
    assert call("MX_NTC2004A_BETA", 2, 0.1, ["II", "III"], 2) == approx([0.5**0.5, 0.5**0.6])
    assert call("MX_NTC2004A_BETA", 4.8, 0.2, "II", 2) == approx(0.75)
    found = call("MX_NTC2004A_FACTORS", 2, 2, 3, beta=0.7)
    assert (found["a"], found["Qprime"]) == approx((0.84, 1 + 2 * 2**0.5))


@pytest.mark.parametrize(
    ("zone", "c", "a0", "ta", "tb", "r"),
    [
        ("I", 0.16, 0.04, 0.2, 1.35, 1), ("II", 0.32, 0.08, 0.2, 1.35, 1.33),
        ("IIIa", 0.4, 0.1, 0.53, 1.8, 2), ("IIIb", 0.45, 0.11, 0.85, 3, 2),
        ("IIIc", 0.4, 0.1, 1.25, 4.2, 2), ("IIId", 0.3, 0.1, 0.85, 4.2, 2),
    ],
)  # fmt: skip
def test_main_body_spectrum(zone, c, a0, ta, tb, r):
    assert list(call("MX_NTC2004_ZONE", zone, "A").values()) == approx(
        [1.5 * c, 1.5 * a0, ta, tb, r]
    )
    found = call("MX_NTC2004_SPECTRUM", [0, ta / 2, tb, 2 * tb], zone, "B", 3, 0.8)
    assert found["Qprime"] == approx([1, 2, 3, 3])
    assert found["a_design"] == approx([a0, (a0 + c) / 3.2, c / 2.4, c / 2**r / 2.4])


def static(q, period=None):
    return call("MX_NTC2004_STATIC_FORCES", [200, 100], [4, 8], "IIId", "B", q, 1, period)


def test_static_forces():
    assert static(2)["F"] == approx([22.5, 22.5])
    assert static(4)["V"][0] == approx(30)  # a0 governs over c / Q = 0.075
    # At 6 s, q = 0.49: k1 = 0.49·ΣW/ΣWh and k2 = 0.765·ΣW/ΣWh².
    assert static(2, 6)["F"][1] == approx(0.147 / 2 * 300 * (0.49 / 2 + 0.765 * 2 / 3))
    assert static(2, 8.4)["V"][0] == approx(0.1 / 2 * 300 * (0.25 + 1.125))
    appendix = call("MX_NTC2004A_STATIC_FORCES", [200, 100], [4, 8], 1.335, 2, "B", 3, 0.8)
    assert appendix["V"][0] == approx(300 * 0.171209, rel=1e-5)


def test_minimum_shear_by_route():
    main = call("MX_NTC2004_SCALING", 100, 1000, 1, "IIIa", "B", 2)
    assert (main["force_factor"], main["displacement_factor"]) == approx((1.6, 1.6))
    assert call("MX_NTC2004_SCALING", 50, 1000, 1, "IIIa", "B", 4, field="V_min") == approx(100)
    appendix = call("MX_NTC2004A_SCALING", 25, 1000, [0.99, 1])
    assert (appendix["force_factor"], appendix["displacement_factor"]) == (approx([1.2, 2]), [1, 1])


def test_drift_by_route():
    assert call("MX_NTC2004_DRIFT", 0.003, 3, ["no", "sí"], "ratio") == approx([1.5, 0.75])
    found = call("MX_NTC2004A_DRIFT", 0.002, 1.335, 2, 3, "muros con marcos dúctiles", False)
    assert (found["service_ratio"], found["collapse_ratio"]) == approx((1.2516, 0.8), rel=1e-5)
    assert found["verdict"] == "fail"


@pytest.mark.parametrize(
    ("data", "factor"),
    [
        ({}, 1),
        ({"height": 26, "length": 20, "width": 10}, 0.9),
        ({"height": 26, "length": 26, "width": 10}, 0.8),
        ({"weights": [100, 110, 50]}, 1),
        ({"weights": [100, 69, 69]}, 0.9),
        ({"areas": [100, 109, 119, 130, 142, 151]}, 0.9),
        ({"stiffnesses": [100, 49, 10]}, 0.9),
        ({"strengths": [100, 100, 201]}, 0.7),
        ({"eccentricities": [-1.1], "widths": [10]}, 0.9),
        ({"eccentricities": [2.1], "widths": [10]}, 0.7),
    ],
)
def test_regularity(data, factor):
    assert call("MX_NTC2004_REGULARITY", "ninguna", **data, field="factor") == factor


def test_methods_allowed():
    def allowed(height=13, grade="regular", length=18, walls=0.75, eccentricity=0.1):
        return call("MX_NTC2004_METHODS", "II", height, grade, length, 9, walls, eccentricity)

    assert allowed()["simplified"]
    for change in ({"height": 13.1}, {"length": 18.1}, {"walls": 0.74}, {"eccentricity": 0.11}):
        assert not allowed(**change)["simplified"]
    assert [allowed(21, grade)["static"] for grade in ("regular", "irregular")] == [True, False]


@pytest.mark.parametrize(
    ("zone", "walls", "expected"),
    [("I", "macizas", [0.07, 0.08, 0.08]), ("IIIb", "concreto", [0.13, 0.16, 0.19]),
     ("I", "huecas", [0.1, 0.11, 0.11]), ("II", "huecas", [0.15, 0.19, 0.23])],
)  # fmt: skip
def test_simplified_coefficient(zone, walls, expected):
    assert call("MX_NTC2004_SIMPLIFIED", zone, [3.9, 4, 7], walls, "B") == approx(expected)
    assert call("MX_NTC2004_SIMPLIFIED", zone, 13, walls, "A") == approx(1.5 * expected[2])


def test_torsion_and_its_floors():
    found = call("MX_NTC2004_TORSION", [10, 10], [4, 0], [100, 60])
    assert (found["e1"], found["e2"]) == (approx([7, 2]), approx([3, -1]))
    assert call("MX_NTC2004_TORSION", [10, 10], [0, 4], [100, 60], "Mt1") == approx([210, 420])


def test_second_order_and_setback():
    assert call("MX_NTC2004_SECOND_ORDER", 0.01, 100, 1000, "ratio") == approx(1.25)
    assert call("MX_NTC2004_SEPARATION", 10, 20, ["I", "II", "IIIc"]) == approx([12, 16, 22])


def test_unconfirmed_values_say_so_only_when_used():
    assert "unconfirmed" in notes_of("MX_NTC2004_SPECTRUM", 2, "II", "B", 2)
    assert "unconfirmed" not in notes_of("MX_NTC2004_SPECTRUM", 1, "II", "B", 2)
    assert "unconfirmed" not in notes_of("MX_NTC2004_SPECTRUM", 2, "II", "B", 2, r=1.33)
    assert "unconfirmed" in notes_of("MX_NTC2004A_FACTORS", 1, 2, 3)


@pytest.mark.parametrize(
    ("call_with", "says"),
    [
        (("MX_NTC2004A_FACTORS", 1, 0.4, 3), "site_period"),
        (("MX_NTC2004A_BETA", 1, 0.1, "I", 1), "zonas II y III"),
        (("MX_NTC2004_ZONE", "III", "B"), "IIIa"),
        (("MX_NTC2004_SIMPLIFIED", "I", 14, "huecas", "B"), "13 m"),
        (("MX_NTC2004A_DRIFT_LIMIT", "ductile frames", 2), "Q = 2"),
        (("MX_NTC2004_REGULARITY", "ninguna", 20), "juntos"),
    ],
)
def test_refusals(call_with, says):
    with pytest.raises(InputError, match=says):
        call(*call_with)
