"""The VE_COVENIN2001_ functions, and those of the hand method for frames."""
