"""MA_NTC_ functions."""
