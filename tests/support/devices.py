"""A small concrete frame with bays for devices, in internal units."""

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
