"""Both sides of each branch, worked by hand, and the refusals."""

import pytest
from pytest import approx

from calcserver import InputError, call
from support.codes import notes_of

LAKE = [0.309, 0.997, 0.96, 1.69, 0.56, 1.415]
HILL = [0.12, 0.33, 0.35, 1.4, 1.5, 0.4]


def test_damping_factor_on_its_three_branches():
    periods = [0.48, 1.2, 3.0]
    assert call("MX_NTC_BETA", periods, 2020, LAKE, 0.1) == approx(
        [0.8660, 0.7320, 0.7744], abs=6e-5
    )
    assert call("MX_NTC_ELASTIC", periods, 2017, LAKE, 0.1) == approx(
        [0.5862, 0.7298, 0.1714], abs=6e-5
    )


@pytest.mark.parametrize(
    ("site_period", "exponent", "fading", "reach"),
    [(0.5, 0.4, 0.8, 2.5), (1.0, 0.45, 0.2, 1), (1.5, 0.45, 0.3, 1), (2.0, 0.5, 1.2, 1),
     (2.5, 0.5, 1.8, 1), (3.0, 0.55, 3, 1), (4.0, 0.5, 4, 1)],
)  # fmt: skip
def test_each_column_of_the_damping_table(site_period, exponent, fading, reach):
    expected = 1 + (0.25**exponent - 1) * (reach * 1.69 / 6) ** fading
    assert call("MX_NTC_BETA", 6, 2020, [*LAKE[:5], site_period], 0.2) == approx(expected)


def test_2023_takes_damping_only_from_the_site_parameters():
    with pytest.raises(InputError, match="SASID"):
        call("MX_NTC_ELASTIC", 1.2, 2023, LAKE, 0.03)
    assert call("MX_NTC_ELASTIC", 1.2, 2023, LAKE, 0.03, site_damping=0.03) == 0.997


def test_spectral_displacement():
    assert call("MX_NTC_SD", 1.2, 2023, LAKE) == approx(35.663, rel=1e-4)


def test_zones_importance_and_frequent_factor():
    assert call("MX_NTC_ZONE", [0.5, 0.51, 1.0, 1.01]) == ["A", "B", "B", "C"]
    assert call("MX_NTC_KS", 0.75) == approx(0.2)
    assert call("MX_NTC_IMPORTANCE", ["A1", "A2", "B"], 2020) == [1.5, 1.3, 1.0]
    assert call("MX_NTC_IMPORTANCE", "A1", 2023) == 1


def test_design_ordinate_by_level():
    def ordinate(edition, group, level, **more):
        return call(
            "MX_NTC_DESIGN",
            1.2,
            edition,
            LAKE,
            3,
            2,
            1.25,
            group,
            "regular",
            level,
            "a_design",
            **more,
        )

    q_prime = 1 + 2 / 0.56**0.5
    assert ordinate(2020, "A2", "life safety") == approx(1.3 * 0.997 / (q_prime * 2.5))
    assert ordinate(2023, "A", "ocupación inmediata") == approx(0.997 / 1.875)
    assert ordinate(2023, "B", "damage") == approx(0.997 / 4)
    assert ordinate(2023, "B", "SV", tabulated=False) == approx(0.997 / q_prime)
    assert ordinate(2023, "B", "SV", discontinuous=True) == approx(
        0.997 / (2.5 * (1 + 1.1 / 0.56**0.5))
    )


@pytest.mark.parametrize(
    ("edition", "material", "q", "bays", "dual", "k1", "r0"),
    [
        (2020, "concreto", 3, (2, 2), False, 0.8, 2), (2020, "acero", 2, (3, 3), False, 1, 1.75),
        (2020, "concreto", 4, (2, 2), True, 1.25, 2), (2023, "concreto", 4, (5, 2), True, 0.8, 2),
        (2023, "acero", 2, (3, 3), True, 1.25, 1.75), (2023, "masonry", 1.5, (1, 1), False, 1, 2),
        (2023, "otro", 2, (3, 3), False, 1, 1),
    ],
)  # fmt: skip
def test_overstrength_from_the_system(edition, material, q, bays, dual, k1, r0):
    found = call("MX_NTC_R_FACTORS", 1.2, edition, 0.96, material, q, *bays, dual)
    assert (found["k1"], found["R0"], found["R"]) == (k1, r0, approx(k1 * r0))


@pytest.mark.parametrize(
    ("system", "edition", "ductility", "storeys", "expected"),
    [
        ("concrete frames", 2023, "alta", None, (4, 0.03, 0.0075)),
        ("concrete dual", 2020, "media", None, (3, 0.015, None)),
        ("flat slabs", 2023, None, None, (1, 0.005, 0.002)),
        ("concentric_braces", 2023, "medium", None, (2, 0.01, 0.005)),
        ("tension_braces", 2020, None, None, (1.5, 0.005, None)),
        ("tension_braces", 2023, None, None, (1, 0.005, 0.003)),
        ("confined_hollow_steel", 2023, None, 6, (2, 0.008, 0.0015)),
        ("confined_hollow_steel", 2023, None, 7, (1.5, 0.004, 0.0015)),
        ("confined_hollow_steel", 2017, None, 7, (1.5, 0.008, None)),
        ("confined_solid", 2023, None, 7, (1.5, 0.002, 0.0015)),
        ("plain_masonry", 2023, None, 7, (1, 0.0015, None)),
    ],
)
def test_system_table(system, edition, ductility, storeys, expected):
    found = call("MX_NTC_SYSTEM", system, edition, ductility, storeys)
    assert (found["Q"], found["drift_limit"], found["occupancy_limit"]) == approx(expected)


@pytest.mark.parametrize(
    ("edition", "zone", "grade", "limit"),
    [
        (2017, "I", "regular", 40),
        (2020, "III", "regular", 30),
        (2023, "A", "irregular", 30),
        (2023, "C", "irregular", 20),
    ],
)
def test_height_limits_of_the_static_method(edition, zone, grade, limit):
    heights = [limit, limit + 0.1]
    assert call("MX_NTC_STATIC_ALLOWED", heights, edition, zone, "B", grade, "allowed") == [
        True,
        False,
    ]


@pytest.mark.parametrize(("group", "grade"), [("A2", "regular"), ("B", "muy irregular")])
def test_static_method_barred(group, grade):
    assert not call("MX_NTC_STATIC_ALLOWED", 6, 2017, "I", group, grade, "allowed")


def static(site, q, period=None):
    return call(
        "MX_NTC_STATIC_FORCES", [200, 100], [4, 8], 2020, site, q, 2, 1, "B", "regular", period
    )


def test_static_forces_without_a_period():
    assert static(LAKE, 2)["V"][0] == approx(300 * 0.997 / (2.33631 * 2), rel=1e-5)
    assert static(LAKE, 4)["V"][0] == approx(300 * 0.309 / 2)


def test_static_forces_beyond_the_plateau():
    p, reduced = 0.874171, 0.622307 / (2.24941 * 2)
    top = 100 * reduced * (p * 300 / 1600 * 8 + 1.5 * (1 - p) * 300 / 9600 * 64)
    assert static(LAKE, 2, 2.0)["F"][1] == approx(top, rel=1e-5)
    assert static(LAKE, 2, 3.0)["V"][0] == approx(
        300 * (1.5 - 0.5 * 0.699632) * 0.309 / (2.11774 * 2), rel=1e-5
    )


@pytest.mark.parametrize(
    ("edition", "site_period", "coefficient"),
    [(2017, 0.4, 0.03), (2017, 0.75, 0.04), (2017, 2, 0.05), (2020, 0.75, 0.025), (2023, 1, 0.03)],
)
def test_minimum_shear_scales_forces_only(edition, site_period, coefficient):
    found = call("MX_NTC_SCALING", 20, 1000, edition, site_period, 2)
    assert (found["force_factor"], found["displacement_factor"]) == (approx(50 * coefficient), 1)
    assert call("MX_NTC_SCALING", 60, 1000, edition, site_period, 2, "force_factor") == 1


def test_design_eccentricities_and_level_torques():
    found = call("MX_NTC_ECCENTRICITY", [20, 20], [0.4, -0.6], [150, 90])
    assert found["e1"] == approx([1.6, -2.9])
    assert found["e2"] == approx([-0.6, 1.4])
    assert found["M0"] == approx([-30, 180])


def test_combinations():
    found = call("MX_NTC_COMBINATIONS", 100, 40, 20, 50, -30, 2023, "B")
    assert len(found["values"]) == 17
    assert (found["names"][0], found["values"][0]) == ("1.3D + 1.5L", approx(190))
    assert (found["max"], found["min"]) == approx((1.1 * 179, 90 - 1.1 * 59))
    assert call("MX_NTC_COMBINATIONS", 100, 40, 20, 0, 0, 2023, "A", "max") == approx(218)


@pytest.mark.parametrize(
    ("edition", "level", "more", "demand", "limit"),
    [
        (2023, "life safety", {"limit_factor": 0.7}, 0.002 * 1.1 * 3 * 2.2, 0.0105),
        (2023, "OI", {"limit_factor": 0.7}, 0.002 * 1.1 * 0.75 * 2.2, 0.0105),
        (2023, "damage", {"limit_factor": 0.7}, 0.002 * 3.4 * 2.2 * 0.2, 0.015),
        (2020, "collapse", {"drift_load_factor": False}, 0.002 * 3 * 2.2, 0.015),
    ],
)
def test_drift_checks(edition, level, more, demand, limit):
    found = call("MX_NTC_DRIFT", 0.002, "no", edition, level, 3, 3.4, 2.2, 0.2, 0.015, **more)
    assert (found["demand"], found["limit"]) == approx((demand, limit))
    assert found["verdict"] == ("pass" if demand <= limit else "fail")


def test_second_order_and_setback():
    assert call("MX_NTC_SECOND_ORDER", [0.0119, 0.0121], 150, 1000, "verdict") == ["pass", "fail"]
    assert call("MX_NTC_SEPARATION", 12, 30, 2020, ["I", "II", "III"]) == approx([12, 21, 30])
    assert call("MX_NTC_SEPARATION", 2, 30, 2020, "III", base_rotation=0) == approx(5)


def test_live_loads():
    assert call("MX_NTC_LIVE_LOAD", "oficinas") == approx({"live": 250, "seismic_live": 180})


@pytest.mark.parametrize(
    ("stiffness", "factor", "unreduced", "nonlinear"),
    [
        ([130, 100, 117], 1, 0, False),
        ([100, 84, 100], 0.8, 0, False),
        ([120, 49, 100, 100], 0.33, 2, False),
        ([200, 55, 50], 0.33, 2, False),
        ([39, 100], 0.33, 1, True),
    ],
)
def test_stiffness_classes_2023(stiffness, factor, unreduced, nonlinear):
    found = call("MX_NTC2023_REGULARITY", "none", stiffnesses=stiffness)
    assert (found["f"], found["unreduced_storeys"], found["nonlinear"]) == (
        factor,
        unreduced,
        nonlinear,
    )


def test_widths_extreme_torsion_and_waivers_2023():
    factors = [
        call("MX_NTC2023_REGULARITY", "none", widths=w, field="f")
        for w in ([20, 12], [20, 11.9], [14.9, 20])
    ]
    assert factors == [1, 0.8, 0.8]
    extreme = call("MX_NTC2023_REGULARITY", "none", [1.2, 1.41])
    assert (extreme["f"], extreme["nonlinear"]) == (0.5, True)
    assert (
        call("MX_NTC2023_REGULARITY", "none", stiffnesses=[200, 100], waived="5.3.2", field="f")
        == 1
    )


def test_strength_conditions_2017():
    weak = call("MX_NTC2017_STRENGTH", [110, 200, 200, 200], [100] * 4, 3)
    assert (weak["uniform"], weak["weak_ground_storey"]) == (False, True)
    uniform = [
        call("MX_NTC2017_STRENGTH", [150, 200, 200], [100] * 3, q, "uniform") for q in (3, 4)
    ]
    assert uniform == [True, False]


@pytest.mark.parametrize(
    ("call_with", "says"),
    [
        (("MX_NTC_AMIN", 2017, 1, 2), "0.03·W"),
        (("MX_NTC_SYSTEM", "concrete walls", 2020, "low"), "not compared with any source"),
        (("MX_NTC_K1", 2020, "concrete", 4, 2), "one direction only"),
        (("MX_NTC_OVERSTRENGTH", 1, 2017, LAKE, 2, 1), "2020 reissue"),
        (("MX_NTC_BETA", 1, 2020, LAKE, 0.02), "meant for damping above"),
        (("MX_NTC_STATIC_FORCES", [9], [3], 2023, HILL, 2, 2, 1, "B", "regular", 2), "use modal"),
    ],
)
def test_notes(call_with, says):
    assert says in notes_of(*call_with)


def test_a_confirmed_result_has_no_note():
    assert "unconfirmed" not in notes_of("MX_NTC_DESIGN", 1, 2023, LAKE, 2, 2, 1, "B", "regular")


@pytest.mark.parametrize(
    ("call_with", "says"),
    [
        (("MX_NTC_ELASTIC", 1, None, LAKE), "edition"),
        (("MX_NTC_ELASTIC", 1, 2004, LAKE), "MX_NTC2004"),
        (("MX_NTC_ELASTIC", -1, 2023, LAKE), "period"),
        (("MX_NTC_ELASTIC", 1, 2023, LAKE[:5]), "5 valores"),
        (("MX_NTC_ELASTIC", 1, 2023, [153, 636, *LAKE[2:]]), "cm/s²"),
        (("MX_NTC_ELASTIC", 1, 2023, [0.997, 0.309, *LAKE[2:]]), "a0 = 0.997"),
        (("MX_NTC_ELASTIC", 1, 2023, [0.3, 0.9, 1.7, 0.9, 0.5, 1]), "Ta = 1.7"),
        (("MX_NTC_ELASTIC", 1, 2017, [*LAKE[:5], 4.2], 0.1), "4 s"),
        (("MX_NTC_IMPORTANCE", "A", 2017), "A1 o A2"),
        (("MX_NTC_DESIGN", 1, 2017, LAKE, 2, 2, 1, "B", "regular", "OI"), "2023"),
        (("MX_NTC_SYSTEM", "concrete frames", 2023), "alta, media, baja"),
        (("MX_NTC_SYSTEM", "infilled frames", 2017, "low"), "drift_limit"),
        (("MX_NTC_SYSTEM", "confined solid", 2017), "storeys"),
        (("MX_NTC_K1", 2023, "concrete"), "bays_x"),
        (("MX_NTC_STATIC_ALLOWED", 9, 2023, "III", "B", "regular"), "A, B, C"),
        (("MX_NTC_DRIFT", 0.002, None, 2023, "SV", 2, 2, 2, 0.25, 0.01), "factored"),
        (("MX_NTC_DRIFT", 0.002, "no", 2017, "SV", 2, 2, 2, 0.25, 0.01, 0.8), "corrige Q'"),
        (("MX_NTC2017_REGULARITY", "4; 14"), "13"),
        (("MX_NTC2017_REGULARITY", 4.11), "4.11"),
        (("MX_NTC2017_REGULARITY", [None, None]), "ninguna"),
        (("MX_NTC_TORSION_RATIO", [0, 4], [0, 3], 2023), "base"),
    ],
)
def test_refusals(call_with, says):
    with pytest.raises(InputError) as refusal:
        call(*call_with)
    assert says in str(refusal.value)
