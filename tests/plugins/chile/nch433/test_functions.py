import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calcserver import InputError, call
from calcserver.base import speaking
from support.codes import notes_of

SITES = [("DS61", soil, "II") for soil in "ABCDE"] + [
    ("Of96", s, "C") for s in ("I", "II", "III", "IV")
]


@pytest.mark.parametrize(
    ("edition", "soil", "row"),
    [
        ("DS61", "A", (0.90, 0.15, 0.20, 1.00, 2.0)),
        ("DS61", "B", (1.00, 0.30, 0.35, 1.33, 1.5)),
        ("DS61", "C", (1.05, 0.40, 0.45, 1.40, 1.6)),
        ("DS61", "D", (1.20, 0.75, 0.85, 1.80, 1.0)),
        ("DS61", "E", (1.30, 1.20, 1.35, 1.80, 1.0)),
        ("Of96", "I", (0.90, 0.15, 0.20, 1.00, 2.0)),
        ("Of96", "II", (1.00, 0.30, 0.35, 1.33, 1.5)),
        ("Of96", "III", (1.20, 0.75, 0.85, 1.80, 1.0)),
        ("Of96", "IV", (1.30, 1.20, 1.35, 1.80, 1.0)),
    ],
)
def test_soil_table(edition, soil, row):
    found = call("CL_NCH433_SITE", edition, 2, soil, "II" if edition == "DS61" else "C")
    assert tuple(found.values()) == (0.3, *row, 1.0)


def test_importance_runs_opposite_ways_in_the_two_editions():
    assert call("CL_NCH433_SITE", "DS61", 1, "A", ["I", "II", "III", "IV"], "I") == [
        0.6,
        1,
        1.2,
        1.2,
    ]
    assert call("CL_NCH433_SITE", "Of96", 1, "I", ["A", "B", "C", "D"], "I") == [1.2, 1.2, 1, 0.6]


def test_only_ds61_multiplies_the_spectrum_by_s():
    assert call("CL_NCH433_SA", 0.75, "Of96", 2, "III", "A") == approx(1.2 * 0.3 * 2.75)
    assert call("CL_NCH433_SA", 0.75, "ds 61", 2, "d", "IV") == approx(1.2 * 1.2 * 0.3 * 2.75)


@pytest.mark.parametrize(
    ("edition", "system", "factors"),
    [
        ("DS61", "muros de hormigón armado", (7, 11, 0.35)),
        ("DS61", "rc_frames", (7, 11, 0.35)),
        ("DS61", "rc_masonry_a", (6, 9, 0.35)),
        ("DS61", "rc_masonry", (4, 4, 0.55)),
        ("DS61", "confined masonry", (4, 4, 0.55)),
        ("DS61", "grouted_masonry", (4, 4, 0.55)),
        ("DS61", "hollow_masonry", (3, 3, 0.60)),
        ("DS61", "madera", (5.5, 7, 0.40)),
        ("DS61", "steel OMF", (4, 5, 0.55)),
        ("DS61", "steel IMF", (5, 6, 0.45)),
        ("DS61", "steel SMF", (7, 11, 0.35)),
        ("DS61", "steel STMF", (6, 10, 0.35)),
        ("DS61", "steel OCBF", (3, 5, 0.60)),
        ("DS61", "steel SCBF", (5.5, 8, 0.40)),
        ("DS61", "steel EBF", (6, 10, 0.35)),
        ("Of96", "steel_frames", (7, 11, 0.35)),
        ("Of96", "steel_braced", (7, 11, 0.35)),
        ("Of96", "otro", (2, None, 0.90)),
    ],
)
def test_system_table(edition, system, factors):
    assert tuple(call("CL_NCH433_SYSTEM", edition, system).values()) == approx(factors)


def test_an_interpolated_maximum_says_so():
    assert "interpolated" in notes_of("CL_NCH433_SHEAR_LIMITS", 1000, "DS61", 3, "B", "II", 5)
    assert "interpolated" not in notes_of("CL_NCH433_SHEAR_LIMITS", 1000, "DS61", 3, "B", "II", 5.5)


def test_seismic_weight():
    assert call("CL_NCH433_WEIGHT", [300, 280], [80, 0]) == approx([320, 280])
    assert call("CL_NCH433_WEIGHT", 300, 80, "sí") == approx(340)


def test_static_coefficient_limits():
    site = ("DS61", 3, "D", 7)
    slow = call("CL_NCH433_C", 3.0, *site)
    assert (slow["C"], slow["governs"]) == (approx(0.08), "minimum")
    assert call("CL_NCH433_C", 3.0, *site, q=1, field="C") == approx(0.08)
    assert call("CL_NCH433_C", 0.2, *site, q=0.8, field="C") == approx(0.85 * 0.168)
    assert call("CL_NCH433_C", 0.2, *site, one_storey=True, field="C") == approx(0.8 * 0.168)


@pytest.mark.parametrize(
    ("shear", "more", "factors"),
    [
        (35, {}, (2, 2)),
        (100, {"limit_to_qmax": True}, (1, 1)),
        (294, {}, (1, 1)),
        (294, {"limit_to_qmax": True}, (0.5, 1)),
        (294, {"limit_to_qmax": True, "q": 1}, (0.375, 1)),
    ],
)
def test_scaling_between_70_and_147(shear, more, factors):
    found = call("CL_NCH433_SCALING", shear, 1000, "DS61", 3, "C", "II", 7, **more)
    assert tuple(found.values()) == approx(factors)


def test_r1_is_never_above_r_star():
    assert call("CL_NCH433_R1", 8, [50, 200], 100) == approx([4, 8])


@pytest.mark.parametrize(
    ("arguments", "answer"),
    [
        (("DS61", 1, "II", 30, 90, 3, 3), "yes"),
        (("DS61", 1, "III", 30, 90, 3, 3), "no"),
        (("Of96", 1, "D", 30, 90, 3, 3), "yes"),
        (("Of96", 1, "B", 30, 90, 3, 3), "no"),
        (("DS61", 3, "II", 5, 20, 1, 1), "yes"),
        (("DS61", 3, "II", 5, 20.1, 0.1, 0.1), "no"),
        (("DS61", 3, "II", 6, 16, 0.4, 0.4), "compare"),
        (("DS61", 3, "II", 6, 16, 0.4, 0.41), "no"),
        (("DS61", 3, "II", 15, 40, 0.5, 0.5, 0.10), "yes"),
        (("DS61", 3, "II", 15, 40, 0.5, 0.5, 0.11), "no"),
        (("DS61", 3, "II", 16, 40, 0.5, 0.5, 0.05), "no"),
    ],
)
def test_static_method_allowed(arguments, answer):
    assert call("CL_NCH433_STATIC_ALLOWED", *arguments) == answer


def test_three_equal_storeys():
    table = call("CL_NCH433_FORCES", [100] * 3, [3, 6, 9], 30, [20, 20, 10])
    assert table["Ak"] == approx([0.18350, 0.23915, 0.57735], rel=1e-4)
    assert table["Mt"][-1] == approx(30 * 0.57735, rel=1e-5)
    assert call("CL_NCH433_TOP_ACCEL", [100] * 3, [3, 6, 9], 30) == approx(0.36 * 0.57735, rel=1e-5)


def test_modal_torsion_uses_the_change_of_shear():
    assert call("CL_NCH433_MODAL_TORSION", [90, 60], [3, 6], 20) == approx([30, 120])


@pytest.mark.parametrize(
    ("centre", "worst", "ratio", "verdict"),
    [
        (0.5, 0.75, 1, "pass"),
        (0.1, 0.4, 1.2, "fail"),
        (0.55, 0.6, 1.1, "fail"),
        (0.4, 0.6, 0.8, "pass"),
    ],
)
def test_the_second_drift_rule_is_an_excess(centre, worst, ratio, verdict):
    found = call("CL_NCH433_DRIFT", centre, worst, 2.5)
    assert (found["ratio"], found["verdict"]) == (approx(ratio), verdict)


def test_a_ratio_typed_as_a_drift_is_pointed_out():
    assert "CL_NCH433_DRIFT_RATIOS" in notes_of("CL_NCH433_DRIFT", 0.0022, 0.0022, 2.45)


@pytest.mark.parametrize(
    ("arguments", "gap"),
    [
        ((4, 30, "DS61", 6), 16),
        ((4, 30, "Of96", 6), 8),
        ((1, 30, "DS61", 6), 6),
        ((0.1, 3, "DS61", 6), 1.5),
        ((4, 30, "DS61", 6, "otro edificio"), 32),
    ],
)
def test_separation(arguments, gap):
    assert call("CL_NCH433_SEPARATION", *arguments) == approx(gap)


def test_si_units():
    assert call("CL_NCH433_ROOF", 1.5, 3, "C", "du", "si") == approx(307.6, rel=2e-4)
    assert call("CL_NCH433_SHEAR_LIMITS", 1000, "DS61", 3, "C", "II", 7, "Qmin", "si") == approx(70)


@pytest.mark.parametrize(
    ("soil", "period", "factor"),
    [
        ("A", 0.23, 1),
        ("A", 4, 0.92),
        ("B", 2.02, 2.469),
        ("B", 5, 1.595),
        ("C", 3, 1.435),
        ("D", 1.5, 1.65),
    ],
)
def test_displacement_factor_branches(soil, period, factor):
    assert call("CL_NCH433_CD", period, soil) == approx(factor)


@pytest.mark.parametrize(
    ("soil", "joints"),
    [("A", (0.23, 2.52)), ("B", (0.47, 2.02)), ("C", (0.65, 2.02)), ("D", (0.9, 1.75))],
)
def test_displacement_spectrum_branches_meet(soil, joints):
    after = call("CL_NCH433_SDE", [period + 1e-9 for period in joints], 3, soil)
    assert after == approx(call("CL_NCH433_SDE", list(joints), 3, soil), rel=0.011)


def test_combinations_of_each_edition():
    old = call("CL_NCH433_COMBINATIONS", "Of96", 100, 30, 50, 20)
    assert old["values"] == approx([191, 252, 112, 210, 154, 160, 20, 118, 62])
    assert old["names"][2] == "1.4D + 1.4L − 1.4Ex"
    assert call("CL_NCH433_ENVELOPE", "DS61", 100, 30, -50, 20) == {
        "max": approx(220),
        "min": approx(20),
        "max_name": "1.2D + L − 1.4Ex",
        "min_name": "0.9D + 1.4Ex",
    }


def test_allowable_stress_of_1996_is_unconfirmed():
    effects = (100, 30, 50, 20, None, "ASD")
    assert call("CL_NCH433_ENVELOPE", "Of96", *effects, "max") == approx(180)
    assert call("CL_NCH433_ENVELOPE", "DS61", *effects, "max") == approx(160)
    assert "unconfirmed" in notes_of("CL_NCH433_ENVELOPE", "Of96", *effects)
    assert "unconfirmed" not in notes_of("CL_NCH433_ENVELOPE", "DS61", *effects)


@pytest.mark.parametrize(
    ("name", "arguments", "reason"),
    [
        ("SA", (1, 2026, 3, "C", "II"), "edition.*text was not available"),
        ("SA", (1, "DS117", 3, "C", "II"), "repealed"),
        ("SA", (1, None, 3, "C", "II"), "edition.*missing"),
        ("SA", (1, "DS61", 3, "F", "II"), "soil.*site study"),
        ("SA", (1, "DS61", 3, "III", "II"), "soil.*not equivalent.*A, B, C, D, E"),
        ("SA", (1, "Of96", 3, "C", "C"), "soil.*not equivalent"),
        ("SA", (1, "DS61", 3, "C", "C"), "category.*not equivalent"),
        ("SA", (1, "Of96", 3, "II", "II"), "category.*not equivalent"),
        ("SA", (1, "DS61", 4, "C", "II"), "zone"),
        ("SA", (-1, "DS61", 3, "C", "II"), "period"),
        ("SYSTEM", ("Of96", "steel_smf"), "system.*not equivalent"),
        ("SYSTEM", ("DS61", "other", "R0"), "no value"),
        ("SHEAR_LIMITS", (100, "DS61", 3, "C", "II", 11), "r: 11 is out of range"),
        ("C", (1, "DS61", 3, "C", 7, 0.4), "q: 0.4"),
        ("ROOF", (1, 3, "E"), "special study"),
        ("ROOF", (1, 3, "II"), "not equivalent"),
        ("SDE", (5.01, 3, "B"), "ends at 5 s"),
        ("DRIFT", (0.5, 0.4, 2.5), "cannot be less"),
        ("FORCES", ([1, 2], [6, 3], 10, 5), "must increase"),
        ("FORCES", ([1, 2, 3], [3, 6, 9], 10, [5, 5]), "same number"),
        ("ECCENTRICITY", (13, 12, 30, 10, "X"), "above the total height"),
    ],
)
def test_refusals(name, arguments, reason):
    with speaking("en"), pytest.raises(InputError, match=reason):
        call(f"CL_NCH433_{name}", *arguments)


@given(st.sampled_from(SITES), st.integers(1, 3), st.floats(0, 20))
def test_spectra_are_positive_and_continuous(site, zone, period):
    edition, soil, category = site
    here, next_to = call("CL_NCH433_SA", [period, period + 1e-7], edition, zone, soil, category)
    assert 0 < here < 2
    assert next_to == approx(here, rel=1e-5)


@given(st.sampled_from(SITES), st.floats(0.01, 10), st.floats(2, 7))
def test_factors_stay_within_their_bounds(site, period, r):
    edition, soil, _ = site
    found = call("CL_NCH433_C", period, edition, 3, soil, r)
    assert found["Cmin"] <= found["C"] <= found["Cmax"]
    assert 1 < call("CL_NCH433_RSTAR", period, edition, soil, r) < 1 + r


@given(
    st.lists(st.tuples(st.floats(1, 2000), st.floats(2, 8)), min_size=2, max_size=40),
    st.floats(1, 1e4),
)
def test_forces_add_up_to_the_base_shear(storeys, shear):
    weights, storey_heights = zip(*storeys, strict=True)
    heights = np.cumsum(storey_heights)
    table = call("CL_NCH433_FORCES", list(weights), heights.tolist(), shear, 10)
    assert min(table["F"]) > 0
    assert (sum(table["F"]), table["Q"][0], sum(table["Ak"])) == approx((shear, shear, 1))
    assert table["M"][0] == approx(heights @ table["F"])


def test_own_seismic_factor_for_allowable_stress():
    effects = {"dead": 100, "live": 30, "ex": 40, "ey": 10, "allowable_factor": 1.25}
    assert call("CL_NCH433_ENVELOPE", "Of96", basis="ASD", **effects)["max"] == approx(180)
    with pytest.raises(InputError, match="allowable_factor"):
        call("CL_NCH433_ENVELOPE", "DS61", basis="ASD", **effects)


@pytest.mark.parametrize(
    ("site", "ordinate"),
    [
        (("DS-61", "Zona 3", "suelo C", "Categoría II"), 1.155),
        (("D.S. N°61", "Z3", "c", 2), 1.155),
        ((2011, "3", "tipo C", "ii"), 1.155),
        (("NCh 433 Of.96", 3, "tipo II", "C"), 0.94094),
        ((96, 3, 2, "categoria c"), 0.94094),
    ],
)
def test_usual_spellings(site, ordinate):
    assert call("CL_NCH433_SA", 0.4, *site) == approx(ordinate, rel=1e-4)


def test_the_2009_text_alone_is_no_edition():
    with speaking("en"), pytest.raises(InputError, match="together with DS61"):
        call("CL_NCH433_SA", 0.4, "Of96 Mod.2009", 3, "C", "II")
