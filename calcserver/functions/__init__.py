"""The core's own cell functions: mechanics that belong to no code."""
