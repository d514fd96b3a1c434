"""What must hold for every spectrum and every distribution of forces."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calcserver import call

BEHAVIOURS = st.sampled_from([1, 1.5, 2, 3, 4])
ZONES = st.sampled_from(["I", "II", "IIIa", "IIIb", "IIIc", "IIId"])
LEVELS = st.lists(st.tuples(st.floats(10, 2000), st.floats(2.2, 6)), min_size=1, max_size=20)


@st.composite
def sites(draw):
    a0, ta = draw(st.floats(0.05, 0.5)), draw(st.floats(0.1, 1.5))
    c, tb = a0 * draw(st.floats(1.5, 5)), ta + draw(st.floats(0.2, 3))
    return [a0, c, ta, tb, draw(st.floats(0.2, 2)), draw(st.floats(0.2, 4))]


def assert_sound(ordinates, corners):
    """Finite and positive from 0 to 20 s, and continuous at each corner."""
    everywhere = np.array(ordinates([0, 0.03, 0.4, 1.1, 2.7, 6, 20]))
    assert np.isfinite(everywhere).all() and (everywhere > 0).all()
    before, after = (ordinates([corner + step for corner in corners]) for step in (-1e-8, 1e-8))
    assert before == approx(after, rel=1e-5)


@pytest.mark.parametrize("edition", [2017, 2020, 2023])
@given(sites(), BEHAVIOURS, st.floats(0.02, 0.3))
def test_ntc_spectra(edition, site, q, damping):
    more = {"damping": damping} | ({"site_damping": damping} if edition == 2023 else {})
    assert_sound(
        lambda t: call(
            "MX_NTC_DESIGN", t, edition, site, q, 2, 1, "B", "irregular", field="a_design", **more
        ),
        [site[2], site[3], 2.5 * site[3]],
    )


@given(ZONES, BEHAVIOURS)
def test_2004_spectra(zone, q):
    shape = call("MX_NTC2004_ZONE", zone, "B")
    assert_sound(
        lambda t: call("MX_NTC2004_SPECTRUM", t, zone, "A", q, 0.8, "a_design"),
        [shape["Ta"], shape["Tb"]],
    )


@given(st.floats(0.5, 5), BEHAVIOURS, st.floats(0.5, 1))
def test_appendix_spectra(site_period, q, beta):
    shape = call("MX_NTC2004A_SITE", site_period)
    assert_sound(
        lambda t: call("MX_NTC2004A_SPECTRUM", t, site_period, "B", q, 0.9, beta, "a_design"),
        [shape["Ta"], shape["Tb"]],
    )


@given(st.floats(10, 900), st.sampled_from(["I", "II", "III"]), BEHAVIOURS, st.floats(0.02, 0.3))
def test_cfe_spectra(rock, soil, q, damping):
    site = call("MX_CFE_SITE", rock, soil)
    assert_sound(
        lambda t: call("MX_CFE_DESIGN", t, site, q, 2, 1, 0.8, 1, damping, "a_design"), site[2:5]
    )


def assert_distributes(name, levels, coefficient, *args):
    weights, storeys = np.array(levels).T
    found = call(name, weights, storeys.cumsum(), *args)
    assert sum(found["F"]) == approx(coefficient * weights.sum()) == found["V"][0]
    assert found["M"][0] == approx(np.dot(found["F"], storeys.cumsum()))


@given(LEVELS, sites(), BEHAVIOURS, st.floats(0.05, 6))
def test_ntc_forces_sum_to_the_base_shear(levels, site, q, period):
    factors = (2023, site, q, 2, 1, "B", "regular")
    at, p = call("MX_NTC_DESIGN", period, *factors), call("MX_NTC_P", period, site)
    coefficient = (1.5 - 0.5 * p) * max(at["a"], site[0]) / (at["Qprime"] * at["R"])
    assert_distributes("MX_NTC_STATIC_FORCES", levels, coefficient, *factors, period)


@given(LEVELS, ZONES, st.floats(0.05, 1.35))
def test_2004_and_cfe_forces_sum_to_the_base_shear(levels, zone, period):
    ordinate = call("MX_NTC2004_SPECTRUM", period, zone, "B", 2, field="a_design")
    assert_distributes("MX_NTC2004_STATIC_FORCES", levels, ordinate, zone, "B", 2, 1, period)
    ordinate = call("MX_NTC2004A_SPECTRUM", period, 1.5, "B", 2, field="a_design")
    assert_distributes("MX_NTC2004A_STATIC_FORCES", levels, ordinate, period, 1.5, "B", 2)
    factors = (call("MX_CFE_SITE", 150, "II"), 2, 2, 1, 1, 1)
    ordinate = call("MX_CFE_DESIGN", period, *factors, field="a_design")
    assert_distributes("MX_CFE_STATIC_FORCES", levels, ordinate, *factors, period)
