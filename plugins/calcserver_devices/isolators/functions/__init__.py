"""The cell functions for isolators."""
