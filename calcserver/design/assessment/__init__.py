"""Seismic assessment by FEMA 356, FEMA 440 / ASCE 41 and ATC-40, under any elastic spectrum."""
