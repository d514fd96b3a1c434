"""The cell functions for dampers."""
