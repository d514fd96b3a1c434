import numpy as np
import pytest

from calcserver import InputError, call
from calcserver.formats.records import read_record
from calcserver.host.dispatcher import dispatch
from support import accelerograms as made
from support.shared import shared_path

G = 9.80665
TIMES = np.arange(1001) * 0.01
SINE = 500 * np.sin(2 * np.pi * 2 * TIMES)
STEP = [0.3] * 601


def test_soft_soil_spectrum_stays_at_the_peak_acceleration_at_short_periods():
    record = read_record(shared_path("samples/sct190985.txt"), "g").record("2")
    found = call("GM_SPECTRUM", record.in_g, 0.02, [0, 0.02, 0.05, 0.5, 1, 2, 3])
    assert found == pytest.approx(
        [0.1712, 0.1712, 0.1712, 0.2553, 0.2396, 0.9901, 0.3215], abs=3e-4
    )


def test_the_overshoot_under_a_sudden_load_is_found_between_samples():
    overshoot = 0.3 * (1 + np.exp(-np.pi * 0.05 / np.sqrt(1 - 0.05**2)))
    assert call("GM_SPECTRUM", STEP, 0.02, [0, 0.02]) == pytest.approx([0.3, overshoot], rel=1e-4)
    assert call("GM_SPECTRUM", STEP, "0,02", 0.02, 0) == pytest.approx(0.6)


@pytest.mark.parametrize(
    "periods", [0.4, [0.4], [0.4, 1], [[0.4], [1]], [[0.4, 1]], [[0, 1], [2, 3]]]
)
def test_ordinates_have_the_shape_of_the_periods(periods):
    assert np.shape(call("GM_SPECTRUM", [[a] for a in STEP], 0.02, periods)) == np.shape(periods)


@pytest.mark.parametrize(
    ("arguments", "place"),
    [
        (([0.1, None, 0.2], 0.02, 1), "accelerations: celda 2"),
        (([[0, 0.1], [0.02, 0.2]], 0.02, 1), "accelerations"),
        (([0.1], 0.02, 1), "accelerations"),
        ((STEP, 0, 1), "dt"),
        ((STEP, 0.02, [1, -1]), "periods: celda 2"),
        ((STEP, 0.02, 1, 5), "damping.*%"),
    ],
)
def test_spectrum_refusals(arguments, place):
    with pytest.raises(InputError, match=place):
        call("GM_SPECTRUM", *arguments)


def test_three_spectra_in_their_units():
    found = call("GM_SPECTRA", STEP, 0.02, "g", [0.4], 0)
    omega = 2 * np.pi / 0.4
    assert found["PSa"] == pytest.approx([0.6])
    assert found["PSv"] == pytest.approx([60 * G / omega])
    assert found["Sd"] == pytest.approx([60 * G / omega**2])
    assert call("GM_SPECTRA", STEP, 0.02, "g", 0.4, 0, "Sd", "si") == pytest.approx(
        [600 * G / omega**2]
    )


@pytest.mark.parametrize(
    ("measure", "multiple"),
    [("SRSS", 5), ("rotd100", 5), ("media geométrica", 12**0.5), ("RotD50", 5 / 2**0.5)],
)
def test_measures_of_a_motion_along_one_line(measure, multiple):
    step = np.array(STEP)
    found = call("GM_PAIR_SPECTRUM", 3 * step, 4 * step, 0.02, 0.4, measure, 0)
    assert found == pytest.approx(0.6 * multiple, rel=1e-4)


def test_yielding_under_a_sudden_load_follows_the_energy_balance():
    """p·μ = fy·(μ − 1/2), for an undamped elastoplastic oscillator."""
    found = call("GM_DUCTILITY_SPECTRUM", STEP, 0.02, [0, 2], 4, 0)
    assert found == pytest.approx([0.3, 0.3 * 4 / 3.5], rel=1e-3)
    peak = 4 * (0.3 * 4 / 3.5) * G * 100 / np.pi**2
    arguments = (STEP, 0.02, "g", 2, 0.3 * 4 / 3.5, 0)
    assert call("GM_OSCILLATOR", *arguments) == pytest.approx(
        {"peak": peak, "ductility": 4}, rel=3e-3
    )
    history = call("GM_OSCILLATOR_HISTORY", *arguments)
    assert (len(history), min(history)) == (601, pytest.approx(-peak, rel=3e-3))


def test_a_ductility_spectrum_of_endless_free_vibration_is_refused():
    with pytest.raises(InputError, match=r"ΣT/dt.*10000000.*5000000"):
        call("GM_DUCTILITY_SPECTRUM", STEP, 1e-5, 100, 4)


def test_intensity_of_a_sine_wave():
    """The first three are from the intensity-measures vignette of the R package gmsp."""
    found = call("GM_INTENSITY", SINE, 0.01, "mm/s2")
    assert found["Arias"] == pytest.approx(0.2002208, rel=1e-5)
    assert found["PGA"] == pytest.approx(49.90134, rel=1e-5)
    assert found["RMS"] == pytest.approx(35.33767, rel=1e-5)
    omega = 4 * np.pi
    closed_forms = {"PGV": 100 / omega, "PGD": 500 / omega, "CAV": 10 / np.pi, "D5_95": 9}
    closed_forms |= {"D5_75": 7, "Tdom": 0.5}
    assert {key: found[key] for key in closed_forms} == pytest.approx(closed_forms, rel=3e-3)
    assert found["Tm"] == pytest.approx(0.5, rel=0.01)


def test_spectral_intensities_of_a_flat_spectrum():
    flat = 0.3 * (1 + np.exp(-np.pi * 0.05 / np.sqrt(1 - 0.05**2)))
    step = [0.3] * 20001
    found = call("GM_INTENSITY", step, 0.001, "g")
    assert found["ASI"] == pytest.approx(flat * 100 * G * 0.4, rel=1e-4)
    assert found["Housner"] == pytest.approx(flat * 100 * G * 3.12 / (2 * np.pi), rel=1e-4)
    assert call("GM_AVERAGE_SA", step, 0.001, 0.2, 1.5) == pytest.approx(flat, rel=1e-4)


def test_a_drifting_record_is_flagged_and_a_still_one_refused():
    assert "baseline" in dispatch("GM_INTENSITY", [SINE, 0.01, "mm/s2"]).explanation().en
    with pytest.raises(InputError, match="no tiene movimiento"):
        call("GM_INTENSITY", [0, 0, 0], 0.01, "g")
    with pytest.raises(InputError, match="revise la unidad"):
        call("GM_INTENSITY", SINE, 0.01, "g")


@pytest.mark.parametrize(("hertz", "gain"), [(0.25, 1 / 257), (0.5, 0.5), (3, 1), (10, 0.5)])
def test_the_filter_has_butterworths_gain_and_no_lag(hertz, gain):
    wave = 0.2 * np.sin(2 * np.pi * hertz * np.arange(20000) * 0.005)
    found = call("GM_PROCESS", wave, 0.005, "g", 0.5, 10, "no", field="a")
    assert found[8000:12000] == pytest.approx(gain * wave[8000:12000], abs=2e-5)


def test_the_baseline_is_removed_and_reported():
    velocity = 8 * np.sin(4 * np.pi * TIMES) * np.sin(np.pi * TIMES / 10) ** 4
    drifting = np.gradient(velocity, 0.01) + 3 - 0.4 * TIMES + 0.02 * TIMES**2
    answer = dispatch("GM_PROCESS", [drifting, 0.01, "gal"])
    assert answer.value["v"] == pytest.approx(velocity.tolist(), abs=0.04)
    assert "baseline corrected" in answer.explanation().en


@pytest.mark.parametrize("corners", [(None, 50), (5, 2), (0.002, None)])
def test_impossible_corners_are_refused(corners):
    with pytest.raises(InputError, match="Hz"):
        call("GM_PROCESS", SINE, 0.01, "mm/s2", *corners)


def test_reading_pasted_text():
    cells = [[line] for line in made.asa()]
    assert call("GM_READ", cells, "V", field="a") == pytest.approx(made.IN_G / 2)
    described = call("GM_DESCRIBE", cells, 1)
    assert (described["name"], described["dt"], described["points"]) == ("N00E", 0.02, 43)
    assert described["PGA"] == pytest.approx(np.abs(made.IN_G).max())


def test_a_synthetic_record_says_so_and_follows_its_table():
    table = ([0, 0.1, 0.5, 4], [0.4, 1.0, 1.0, 0.125])
    answer = dispatch("GM_SYNTHETIC", [*table, 1, 20])
    assert "synthetic record, not a real one" in answer.explanation().en
    found = call("GM_SPECTRUM", answer.value["a"], 0.01, [0.3, 1, 2])
    assert found == pytest.approx([1, 0.5, 0.25], rel=0.15)
