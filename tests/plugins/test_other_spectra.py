"""Displacement, vertical and service spectra: finite, positive, continuous where the code is."""

import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from calcserver import call

CARACAS = (0.30, 0.24, 3.6, "B2", "CD", 60, "mild")
LAKE = [0.309, 0.997, 0.96, 1.69, 0.56, 1.415]
CFE_SITE = [0.2, 0.7, 0.2, 1.4, 2.0, 0.8, 0.67]

# Arguments after the period, and the jump allowed: DS61's branches of Cd* meet within 1 %.
SPECTRA = [
    *(("CL_NCH433_SDE", (3, soil), 0.0101) for soil in "ABCD"),
    ("CL_NCH2369_2003_SAV", (3, "II", "C2"), 1e-4),
    ("MX_NTC_SD", (2017, LAKE, 0.1), 1e-4),
    ("MX_NTC_SD", (2023, LAKE), 1e-4),
    ("MX_CFE_SD", (CFE_SITE,), 1e-4),
    ("MX_CFE_SERVICE", (CFE_SITE,), 1e-4),
    ("VE_COVENIN2019_VERTICAL", CARACAS, 1e-4),
    ("VE_COVENIN2019_DISPLACEMENT", (*CARACAS, 6, 1, 1, 4.25, "D"), 1e-4),
]
# Hundredths of a second land on the corners that the codes tabulate.
PERIODS = st.integers(1, 499).map(lambda n: n / 100) | st.floats(0.01, 4.99)


@pytest.mark.parametrize(("name", "arguments", "jump"), SPECTRA)
@given(period=PERIODS)
def test_spectrum(name, arguments, jump, period):
    assume(period < 1.999 or name != "VE_COVENIN2019_VERTICAL")  # it is defined up to 2 s
    before, after = call(name, [period * (1 - 1e-6), period * (1 + 1e-6)], *arguments)
    assert 0 < before < math.inf
    assert after == pytest.approx(before, rel=jump)
