"""Structural mechanics on SI numbers; it knows no design code and no sheet."""
