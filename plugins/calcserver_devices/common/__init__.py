"""What isolators and dampers share: the bilinear loop, damped spectra and property bounds."""

CHECKED_AGAINST = (
    "The bilinear equivalents reproduce Hernández Mazariegos 2019, §4.1, with its damping formula "
    "corrected, and the area of a loop traced by the nonlinear solver. The damping coefficients "
    "were compared with the unit tests of saengine (ASCE 7-22) and with two public NCh2745 scripts."
)
