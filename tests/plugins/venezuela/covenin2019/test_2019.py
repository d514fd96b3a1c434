"""The 2019 edition: one published spectrum, and hand calculations."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calcserver import InputError, call
from support.codes import designed, notes_of, notes_while, steps_of
from support.covenin import CODE_2019, check_of
from support.shear_building import CORNERS, SHEAR, ShearBuilding

CARACAS = (0.30, 0.24, 3.6, "B2", "CD", 60, "mild")
TC, TD = 0.4624, 3.051903
FRAME = ShearBuilding(springs=(5e4, 6e4, 7e4, 6e4))


def ve(name, *args, **kwargs):
    return call(f"VE_COVENIN2019_{name}", *args, **kwargs)


def test_caracas():
    """From the tests of github.com/modunex/structunex-backend."""
    site = ve("SITE", *CARACAS)
    found = [site[key] for key in ("AA", "AV", "TA", "TB", "TC", "TD")]
    assert found == approx([0.375, 0.41616, 0.02312, 0.1156, TC, TD], rel=1e-6)
    assert ve("ELASTIC", 0.3, *CARACAS) == approx(0.9)
    assert ve("AD", [0, 0.42], *CARACAS, 6, 1, 1) == approx([0.25, 0.15])


def test_each_branch():
    periods = [0.02, (0.02312 + 0.1156) / 2, 2, 5]
    expected = [0.375, 0.6375, 0.9 * TC / 2, 0.9 * TC / TD * (TD / 5) ** 1.9]
    assert ve("ELASTIC", periods, *CARACAS) == approx(expected, rel=1e-6)
    found = ve("AD", [(0.02312 + 0.4) / 2, 2], *CARACAS, 6, 1.2, 1.3)
    assert found == approx([1.56 * 0.2, 1.56 * 0.15 * TC / 2])
    moves = ve("DISPLACEMENT", 2, *CARACAS, 6, 1, 1, 4.25)
    elastic = 0.9 * TC / 2 * 980.665 / np.pi**2
    assert moves == approx({"D": elastic, "DT": elastic * 4.25 / 6})


def test_site_factors_interpolate_on_the_factored_hazard():
    site = ve("SITE", 0.1, 0.1, 4, "A2", "E", 400, "severa")
    factors = [site[key] for key in ("FA", "FV", "FD")]
    assert factors == approx([1.6 * 1.04 * 1.4, 2.85 * 1.15 * 1.2, 2.65 * 1.45 * 1.1])
    assert ve("SITE", 0.1, 0.3, 4, "B2", "BC", 30, "mild", field="beta") == approx(3)
    assert ve("SITE", 0.3, 0.3, 4, "A1", "BC", 30, "mild", "frequent", "TD") == approx(3.4)
    assert "end value" in notes_of("VE_COVENIN2019_SITE", 0.3, 0.24, 4, "A1", "D", 30, "mild")
    assert "warning" not in notes_of("VE_COVENIN2019_SITE", *CARACAS)


def test_vertical_spectrum():
    periods = [0, 0.035, 0.08, 0.2, 1]
    gamma = [0.8, 0.8 + 0.5 * 0.5**0.75, 1.3, 1.3 - 0.94 * 0.5**0.75, 0.36]
    # At α·A0 = 0.3 both η0 and ηC are 1.
    expected = np.multiply(gamma, ve("ELASTIC", periods, *CARACAS))
    assert ve("VERTICAL", periods, *CARACAS) == approx(expected)
    rock = (0.2, 0.2, 4, "B2", "BC", 30, "mild")
    assert ve("VERTICAL", 0.1, *rock) == approx(ve("ELASTIC", 0.1, *rock) * (0.95 + 0.2 / 16))


@given(
    st.floats(0.05, 0.4),
    st.floats(0.6, 1.2),
    st.sampled_from(["A", "BC", "C", "D", "E"]),
    st.floats(1, 6),
)
def test_the_spectra_are_positive_and_continuous(a0, ratio, soil, r):
    ground = (a0, a0 * ratio, 4, "B1", soil, 50, "moderate")
    site = ve("SITE", *ground)
    for at in (site["TA"], site["TB"], site["TC"], site["TD"], 0.1 * r - 0.09, 0.4):
        periods = [at - 1e-9, at + 1e-9]
        for before, after in (ve("ELASTIC", periods, *ground), ve("AD", periods, *ground, r, 1, 1)):
            assert 0 < before == approx(after, rel=1e-5)


@given(st.lists(st.floats(5, 2000), min_size=1, max_size=20), st.floats(0.05, 6))
def test_the_forces_add_up_to_the_base_shear(weights, period):
    heights, rest = [3.0 * (k + 1) for k in range(len(weights))], (period, *CARACAS, 6, 1.2, 1.1)
    shear = ve("BASE_SHEAR", sum(weights), len(weights), *rest, "V0")
    assert sum(ve("FORCES", weights, heights, *rest)) == approx(shear)


def test_look_ups():
    assert ve("ALPHA", ["A1", "A2", "B1", "B2", "C"]) == [2, 1.5, 1.2, 1, 0.7]
    assert ve("SYSTEM", "steel_frames", "ND2") == {"R": 3.5, "Cd": 3.25, "Omega0": 3}
    assert ve("REDUNDANCY", [3, 3, 2, 4, 1], [3, 2, 5, 1, 6]) == [1, 1.2, 1.2, 1.5, 2]
    assert ve("FI", ["none", "a.8; a.3", "a.1; b.3"]) == approx([1, 1.32, 1.4])
    assert ve("WEIGHT", 500, 100, ["viviendas", "offices", "storage"]) == approx([515, 525, 580])
    assert ve("TA", 16, 0.08, [0.1, 0.2, 0.21], "Tmax") == approx([1.088, 0.992, 0.896])
    assert ve("DRIFT_LIMIT", "A2", "ductile", ["design", "extreme", "frequent"]) == [
        0.012,
        0.024,
        0.005,
    ]
    assert ve("DRIFT", [0.5, 1.4], [3, 6], 4.25, "B2", "brittle", field="verdict") == "fail"
    assert ve("DRIFT", [0.5, 1.3], [3, 6], 4.25, "B2", "brittle", field="verdict") == "pass"
    assert ve("BASE_SHEAR", 1000, 10, [0.45, 3], *CARACAS, 6, 1, 1, "V0") == approx(
        [124.6875, 62.5]
    )


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("SITE", (0.3, 0.24, 3.6, "B2", "F", 60, "mild"), "estudio de sitio"),
        ("SITE", (0.02, 0.4, 2, "B2", "BC", 60, "mild"), "menor que TC"),
        ("ALPHA", ("C", "extreme"), "no tiene sismo"),
        ("DRIFT_LIMIT", ("B2", "brittle", "frequent"), "no tiene sismo"),
        ("VERTICAL", (2.1, *CARACAS), "hasta 2 s"),
        ("SYSTEM", ("truss_frames", "ND2"), "no admite"),
    ],
)
def test_refusals(name, arguments, message):
    with pytest.raises(InputError, match=message):
        ve(name, *arguments)


def test_modal_design():
    design = designed(
        CODE_2019, FRAME.building(), occupancy="offices", redundancy=1.2, static_share=0
    )
    plain = FRAME.spectral(1, lambda period: ve("AD", float(period), *CARACAS, 6, 1.2, 1))
    twist = FRAME.static(1, 0, -np.diff(0.06 * 30 * plain[SHEAR], append=0))
    assert design.directions[1].base_shear == approx(plain[SHEAR, 0], rel=1e-4)
    worst = (plain + np.abs(twist))[CORNERS].max(axis=0)
    assert design.drift_rules[0].demands[:, 1] == approx(4.25 * worst / 3, rel=1e-4)
    assert design.drift_rules[0].limits == (0.012, 0.012)
    assert "known only in part" in notes_while(designed, CODE_2019, FRAME.building())


def test_static_design_takes_what_is_unknown_from_the_engineer():
    cells = {"method": "static", "tau": 1.5, "tau_prime": 1, "stability_limit": None, "ct": 0.05}
    design = designed(CODE_2019, FRAME.building(), irregularities="a.3", **cells)
    assert steps_of(design)["static_period_x"] == approx(1.4 * 0.05 * 12**0.75)
    assert design.directions[0].base_shear == approx(0.91 * 1.1 * 0.15 * 4 * 8.3 * 300)
    assert {check.verdict for check in design.checks} == {"not_checked"}
    for allowed, verdict in ((True, "pass"), (False, "fail")):
        design = designed(CODE_2019, FRAME.building(), static_allowed=allowed, **cells)
        assert check_of(design, "method").verdict == verdict


def test_every_missing_value_is_named_at_once():
    with pytest.raises(InputError, match=r"(?s)\(ct\).*\(tau\).*\(r\).*\(cd\)"):
        designed(CODE_2019, FRAME.building(), system="other", method="static", ct=None)
