"""ASCE 7-16, chapters 17 and 18."""

CHECKED_AGAINST = (
    "The standard's own text was not seen. Torsion, shears, forces, property factors and damping "
    "coefficients match the unit tests of saengine (ASCE 7-22, whose equations are the same). The "
    "limits of use and the least shears are unconfirmed, and are flagged on each result."
)
