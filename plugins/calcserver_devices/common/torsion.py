"""The twist of an isolation system, as a factor on the displacement of its centre."""

ACCIDENTAL_SHARE = 0.05
LEAST_TORSION = 1.15  # ASCE 7-16


def torsion_factor(
    distance: float, eccentricity: float, across: float, along: float, period_ratio: float = 1.0
) -> float:
    """`distance` and the actual `eccentricity` are normal to the load, like the size `across`."""
    arm = eccentricity + ACCIDENTAL_SHARE * across
    return 1 + 12 * distance * arm / (period_ratio**2 * (across**2 + along**2))
