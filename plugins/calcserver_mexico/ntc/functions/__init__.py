"""MX_NTC functions."""
