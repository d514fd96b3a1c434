"""Irregularity through the first-mode mass ratio, after Nuñez, Rodríguez and Restrepo (2026)."""
