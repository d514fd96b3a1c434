"""A small concrete frame with bays for devices, and spectra for the device functions."""

import pytest

from calcserver import InputError, call
from calcserver.host.dispatcher import dispatch
from calcserver.solver.motions.synthetic import synthesise
from calcserver_devices.common.coefficients import NCH2745
from calcserver_devices.common.spectra import DividedSpectrum
from calcserver_devices.comparison.choices import Bay, Choices, Reinforcement
from calcserver_devices.comparison.demands import ground_of
from calcserver_devices.nch2745_2003.spectrum import DesignSpectrum
from support.buildings import frame_building, structure_of

SPECTRUM = DividedSpectrum(DesignSpectrum(2, "II"), NCH2745)
LINES = (0.0, 6.0, 12.0, 18.0)


def structure(storeys=3, **more):
    return structure_of(frame_building(storeys, LINES, LINES, **more))


def choices(storeys=3, **more):
    """Chevrons in the middle bay of each face."""
    steel = {"0.5x0.5": Reinforcement(0.02), "0.3x0.6": Reinforcement(0.005, 0.008)}
    faces = [((6.0, at), (12.0, at)) for at in (0.0, 18.0)]
    faces += [(start[::-1], end[::-1]) for start, end in faces]
    usual = {
        "strengths": {(name, k): one for name, one in steel.items() for k in range(storeys)},
        "bays": [Bay(k, start, end) for k in range(storeys) for start, end in faces],
    }
    return Choices(**usual | more)


def ground(seed=1, duration=20):
    return ground_of([synthesise(SPECTRUM, seed, duration, axis).record for axis in (0, 1)])


def coastal_spectrum():
    """CFE 2015 on rock at its ceiling, as a table with a column for each damping."""
    periods = [[0.05 * step] for step in range(1, 161)]
    dampings = [0.02, 0.05, 0.1, 0.2, 0.3]
    ordinates = call("MX_CFE_SA", periods, 490, "I", [dampings])
    rows = [period + row for period, row in zip(periods, ordinates, strict=True)]
    return {"spectrum": rows, "dampings": dampings}


def falling_spectrum(at_one_second):
    """Sa = S1 / T, which a table joins exactly."""
    return [[0.1, 10 * at_one_second], [10, at_one_second / 10]]


def notes_of(name, *args, **kwargs):
    return dispatch(name, args, kwargs).explanation().en


def refused(name, *args, **kwargs):
    with pytest.raises(InputError) as raised:
        call(name, *args, **kwargs)
    return raised.value.text.en
