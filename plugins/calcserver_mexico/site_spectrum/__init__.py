"""Tabulated site spectra, such as those that SASID and PRODISIS write."""
