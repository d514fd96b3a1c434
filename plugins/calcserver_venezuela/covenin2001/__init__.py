"""COVENIN 1756-1:2001, earthquake-resistant buildings."""

CHECKED_AGAINST = (
    "The code's own text was not available. Tables and formulas follow González and Pájaro (UCV, "
    "2015) and a public transcription of the code, and the load combinations the text of "
    "FONDONORMA 1753:2006. The tests reproduce that publication's 10-level frame, with its errata "
    "corrected. The dynamic method, P-Δ and separations have no published example, and are tested "
    "against closed forms and a separate shear-building calculation."
)
