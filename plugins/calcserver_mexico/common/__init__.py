"""What the Mexican seismic codes have in common: formula shapes, regularity and the procedure."""
