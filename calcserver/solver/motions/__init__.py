"""Ground motions: processing, spectra, intensity, scaling, selection and synthesis."""


def warm_up() -> None:
    """Compile every kernel, or load it from the cache on disk."""
    import numpy as np

    from calcserver.solver.motions import ductility, spectra

    pulse, periods = np.array([0.0, 1.0, 0.0]), np.array([0.1])
    spectra.peaks_at_samples(pulse, 0.01, periods, 0.05)
    spectra.pair_spectrum(pulse, pulse, 0.01, periods, spectra.ROTD50)
    spectra.pseudo_accelerations(pulse, 0.01, periods)
    ductility.Oscillator(0.1).respond(pulse, 0.01, 0.5)
