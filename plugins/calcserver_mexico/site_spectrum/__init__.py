"""Tabulated site spectra, such as those that SASID and PRODISIS write."""

CHECKED_AGAINST = (
    "Checked on two real files of Mexico City site spectra, taken from their content to be SASID "
    "output. No file from PRODISIS or from the current SASID was available."
)
