import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calcserver import InputError, call
from calcserver.base import speaking
from support.codes import notes_of

ZONES, DAMPINGS, PERIODS = st.integers(1, 3), st.floats(0.02, 0.05), st.floats(0, 20)


class TestOf2003:
    def test_site(self):
        soils = ["I", "II", "III", "IV"]
        found = call("CL_NCH2369_2003_SITE", 2, soils, ["C1", "C2", "C3", "C2"])
        assert found == {
            "A0": [0.3] * 4,
            "Tprime": [0.2, 0.35, 0.62, 1.35],
            "n": [1, 1.33, 1.8, 1.8],
            "I": [1.2, 1, 0.8, 1],
        }

    def test_system(self):
        assert call("CL_NCH2369_2003_SYSTEM", "light_shed", "acero empernado") == {
            "R": 4,
            "damping": 0.03,
        }

    @pytest.mark.parametrize(
        ("damping", "row"),
        [
            (0.02, [0.79, 0.60, 0.40, 0.32, 0.26]),
            (0.03, [0.68, 0.49, 0.34, 0.27, 0.23]),
            (0.05, [0.55, 0.42, 0.28, 0.22, 0.18]),
        ],
    )
    def test_maximum_coefficient(self, damping, row):
        for zone, share in ((3, 1), (2, 0.75), (1, 0.5)):
            found = call("CL_NCH2369_2003_CMAX", zone, [1, 2, 3, 4, 5], damping)
            assert found == approx([share * value for value in row])

    def test_an_interpolated_maximum_says_so(self):
        assert call("CL_NCH2369_2003_CMAX", 3, 2.5, 0.04) == approx(0.3825)
        assert "interpolated" in notes_of("CL_NCH2369_2003_CMAX", 3, 2.5, 0.04)
        assert "interpolated" not in notes_of("CL_NCH2369_2003_CMAX", 3, 2, "3 %")

    def test_spectrum_is_capped_but_has_no_floor(self):
        found = call("CL_NCH2369_2003_SA", [0, 0.3, 1.24, 6.2], 3, "III", "C1", 5, 0.02)
        falling = 1.2 * 0.22 * 2.5**0.4
        assert found == approx([0.312, 0.312, falling * 0.5**1.8, falling * 0.1**1.8])

    @pytest.mark.parametrize(
        ("period", "value", "governs"),
        [(0.1, 0.18, "maximum"), (0.4, 0.11, "formula"), (1, 0.1, "minimum")],
    )
    def test_static_coefficient(self, period, value, governs):
        found = call("CL_NCH2369_2003_C", period, 3, "I", 5, 0.05)
        assert (found["C"], found["governs"]) == (approx(value), governs)

    def test_vertical(self):
        found = call("CL_NCH2369_2003_SAV", [0, 0.8], 3, "I", "C1")
        assert found == approx([0.48, 1.2 * 1.1 / 3 / 4 * (5 / 3) ** 0.4])
        assert call("CL_NCH2369_2003_CV", 2) == approx({"full": 0.3, "reduced": 0.2})

    def test_minimum_shear_and_r1(self):
        assert call("CL_NCH2369_2003_QMIN", 500, 3, "C1") == approx(60)
        assert call("CL_NCH2369_2003_SCALING", 40, 500, 3, "C1") == approx(
            {"force_factor": 1.5, "displacement_factor": 1.5}
        )
        assert call("CL_NCH2369_2003_R1", 5, [20, 45, 90], 60) == approx([2.5, 3.75, 5])

    @given(PERIODS, ZONES, st.integers(1, 4), st.floats(1, 5), DAMPINGS)
    def test_spectrum_is_positive_continuous_and_never_rises(self, period, zone, soil, r, damping):
        here, after = call(
            "CL_NCH2369_2003_SA", [period, period + 1e-7], zone, soil, "C2", r, damping
        )
        assert 0 < after <= here <= 0.79
        assert after == approx(here, rel=1e-5)


class TestOf2025:
    def test_steel_shed(self):
        """F. Carrasco, github.com/fcocarrascob/fcocarrascob.github.io."""
        periods, site = [0.8526565963541679, 0.1610608923144279], (2, "B", "II")
        r_star = call("CL_NCH2369_2025_RSTAR", periods, "B", 4)
        assert r_star == approx([4, 3.830163])
        assert call("CL_NCH2369_2025_SA", periods, *site, 0.02) == approx([0.6306425, 1.397593])
        assert call("CL_NCH2369_2025_SA", periods, *site, 0.02, r_star) == approx(
            [0.1576606, 0.3648912]
        )
        limits = call("CL_NCH2369_2025_SHEAR_LIMITS", 674.8610909934324, *site, 4, 0.02, units="si")
        assert limits == approx({"Qmin": 70.86041, "Qmax": 224.9067})
        assert call("CL_NCH2369_2025_CV", *site) == approx(0.504)

    def test_r_star_belongs_to_the_structure_not_to_each_period(self):
        r_star = call("CL_NCH2369_2025_RSTAR", 0.85, "B", [1, 5])
        assert call("CL_NCH2369_2025_SA", 0.05, 2, "B", "II", 0.05, r_star) == approx(
            [0.5251, 0.1050], abs=5e-5
        )

    @pytest.mark.parametrize(
        ("soil", "row", "vertical"),
        [
            ("A", (0.90, 4.5, 0.15, 1.85, 3.0, 0.15), 1.08),
            ("B", (1.00, 4.5, 0.30, 1.60, 3.0, 0.27), 1.2),
            ("C", (1.05, 4.5, 0.40, 1.50, 3.0, 0.35), 1.26),
            ("D", (1.00, 3.5, 0.60, 1.00, 2.5, 0.41), 1.1),
            ("E", (1.00, 3.0, 1.20, 1.00, 2.7, 0.79), 1.0),
        ],
    )
    def test_site(self, soil, row, vertical):
        assert tuple(call("CL_NCH2369_2025_SITE", 3, soil, "I").values()) == approx(
            (0.56, *row, 0.8)
        )
        assert call("CL_NCH2369_2025_CV", 3, soil, "IV") == approx(vertical * 1.2 * 0.56)

    def test_vertical_spectrum_rests_on_an_unconfirmed_reduction(self):
        at_peak = (0.3 / 1.7, 2, "B", "II")
        assert call("CL_NCH2369_2025_SAV", *at_peak) == approx(
            0.7 * 0.42 * 2.75 * (5 / 3) ** 0.4 / 2
        )
        assert "unconfirmed" in notes_of("CL_NCH2369_2025_SAV", *at_peak)
        assert "unconfirmed" not in notes_of("CL_NCH2369_2025_SAV", *at_peak, 2)

    @pytest.mark.parametrize(
        ("shear", "r", "asked", "factor"),
        [(52.5, 4, False, 2), (462, 4, False, 1), (462, 4, True, 0.5), (900, 2, True, 1)],
    )
    def test_scaling_never_touches_displacements(self, shear, r, asked, factor):
        found = call("CL_NCH2369_2025_SCALING", shear, 1000, 2, "B", "II", r, 0.05, asked)
        assert found == approx({"force_factor": factor, "displacement_factor": 1})

    def test_r1_has_no_floor(self):
        assert call("CL_NCH2369_2025_R1", 5, [20, 200], 100) == approx([1, 5])

    def test_the_action_is_at_strength_level(self):
        effects = (100, 10, 50, 20, 30)
        found = call("CL_NCH2369_2025_ENVELOPE", *effects)
        assert (found["max"], found["min"]) == approx((195, 25))
        assert call("CL_NCH2369_2025_ENVELOPE", *effects, "ASD", "max") == approx(153)

    @given(PERIODS, ZONES, st.sampled_from("ABCDE"), DAMPINGS)
    def test_spectra_are_positive_and_continuous(self, period, zone, soil, damping):
        for name in ("CL_NCH2369_2025_SA", "CL_NCH2369_2025_SAV"):
            here, after = call(name, [period, period + 1e-7], zone, soil, "II", damping=damping)
            assert 0 < here < 3
            assert after == approx(here, rel=1e-5)


def test_drift_limits():
    kinds = ["general", "separated_infill", "masonry", "dry_precast"]
    found = call("CL_NCH2369_DRIFT", 3, 4, kinds)
    assert found["limit"] == [0.015, 0.0075, 0.003, 0.002]
    assert found["verdict"] == ["pass", "pass", "fail", "fail"]


@pytest.mark.parametrize(
    ("name", "arguments", "reason"),
    [
        ("2003_SA", (1, 3, "C", "C2", 5, 0.05), "soil"),
        ("2003_SA", (1, 3, "II", "II", 5, 0.05), "category"),
        ("2003_SA", (1, 3, "II", "C2", 7, 0.05), "r: 7"),
        ("2025_SA", (1, 3, "II", "II", 0.05), "soil"),
        ("2025_SA", (1, 3, "F", "II", 0.05), "site spectrum"),
        ("2025_SA", (1, 3, "B", "II", 0.07), "damping"),
        ("2025_SA", (1, 3, "B", "II", 3), "in %"),
        ("2025_RSTAR", (1, "B", 1.2), "R ≥ 1.5"),
        ("2025_SHEAR_LIMITS", (100, 3, "B", "II", 2, 0.05, "Qmax"), "no value"),
    ],
)
def test_refusals(name, arguments, reason):
    with speaking("en"), pytest.raises(InputError, match=reason):
        call(f"CL_NCH2369_{name}", *arguments)
