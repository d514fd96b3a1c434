"""The VE_COVENIN2019_ functions."""
