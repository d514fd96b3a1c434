import numpy as np
import pytest
from scipy import signal

from calcserver.solver.motions import ductility, spectra, warm_up

DT = 0.02
NOISE = np.random.default_rng(7).normal(size=(2, 203)) * np.hanning(203)


def simulated(ground, period, damping, parts, rest=0.0):
    """Displacements from scipy's own solution for an input that is linear between samples."""
    omega, count = 2 * np.pi / period, (len(ground) - 1 + round(rest / DT)) * parts + 1
    times = np.arange(count) * DT / parts
    load = np.interp(times, np.arange(len(ground)) * DT, -ground, right=0)
    return signal.lsim(([1], [1, 2 * damping * omega, omega**2]), load, times)[1]


def test_warm_up_compiles_every_kernel():
    from calcserver.solver.motions import kernels

    warm_up()
    for name in ("sample_peaks", "subdivided_peaks", "orbit_peaks", "bilinear_peaks"):
        assert len(getattr(kernels, name).signatures) == 1


@pytest.mark.parametrize("damping", [0, 0.05, 0.5])
def test_skipping_steps_never_misses_a_peak_between_samples(damping):
    periods = np.geomspace(0.011, 0.5, 70)
    found = spectra.pseudo_accelerations(NOISE[0], DT, periods, damping)
    for period, ordinate in zip(periods, found, strict=True):
        parts = int(np.ceil(20 * DT / period))
        fine = np.interp(np.arange(202 * parts + 1) / parts, np.arange(203), NOISE[0])
        everywhere = spectra.pseudo_accelerations(fine, DT / parts, np.array([period]), damping)
        assert ordinate == pytest.approx(everywhere[0], rel=1e-9)


@pytest.mark.parametrize(("period", "parts"), [(0.06, 7), (0.25, 2), (1.3, 1)])
def test_against_scipy(period, parts):
    peak = np.abs(simulated(NOISE[0], period, 0.05, parts)).max()
    found = spectra.pseudo_accelerations(NOISE[0], DT, np.array([period]))
    assert found == pytest.approx(peak * (2 * np.pi / period) ** 2, rel=1e-8)


@pytest.mark.parametrize("damping", [0, 0.2])
def test_a_short_pulse_peaks_in_the_free_vibration_after_it(damping):
    pulse = np.array([0, 3.0, 0])
    peak = np.abs(simulated(pulse, 2.0, damping, 10, rest=2.0)).max()
    found = spectra.pseudo_accelerations(pulse, DT, np.array([2.0]), damping)
    assert found == pytest.approx(peak * np.pi**2, rel=1e-5)


def test_a_very_long_period_keeps_its_digits():
    ramp, dt, omega = np.linspace(0, 1, 2001), 0.0005, 2 * np.pi / 100
    found = spectra.peaks_at_samples(ramp, dt, np.array([100.0]), 0).displacement
    assert found == pytest.approx((1 - np.sin(omega) / omega) / omega**2, rel=1e-9)


@pytest.mark.parametrize(("period", "parts"), [(0.15, 3), (0.8, 1)])
def test_rotated_spectra_against_every_angle(period, parts):
    first, second = (simulated(ground, period, 0.05, parts) for ground in NOISE)
    angles = np.radians(np.arange(180))
    along = np.abs(np.outer(np.cos(angles), first) + np.outer(np.sin(angles), second)).max(axis=1)
    for measure, peak in (("RotD50", np.median(along)), ("RotD100", np.hypot(first, second).max())):
        found = spectra.pair_spectrum(*NOISE, DT, np.array([period]), measure)
        assert found == pytest.approx(peak * (2 * np.pi / period) ** 2, rel=1e-8)


def test_the_maximum_direction_lies_between_the_components_and_srss():
    periods, first, second = np.array([0, *np.geomspace(0.03, 10, 40)]), NOISE[0], NOISE[1, :120]
    parts = [spectra.pseudo_accelerations(a, DT, periods) for a in (first, np.pad(second, (0, 83)))]
    rotated = spectra.pair_spectrum(first, second, DT, periods, spectra.ROTD100)
    assert (np.maximum(*parts) <= rotated * (1 + 1e-9)).all()
    assert (rotated <= spectra.pair_spectrum(first, second, DT, periods, spectra.SRSS)).all()


@pytest.mark.parametrize("period", [0.1, 0.35, 0.9, 2.0])
def test_no_stronger_oscillator_reaches_the_ductility(period):
    oscillator = ductility.Oscillator(period, hardening=0.03)
    [strength] = ductility.ductility_spectrum(NOISE[0], DT, np.array([period]), 2.5, 0.05, 0.03)
    assert oscillator.respond(NOISE[0], DT, strength).ductility == pytest.approx(2.5, rel=1e-6)
    stronger = strength * np.geomspace(1.002, 4, 150)
    assert max(oscillator.respond(NOISE[0], DT, fy).ductility for fy in stronger) < 2.5
