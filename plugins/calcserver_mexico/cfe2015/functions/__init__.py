"""MX_CFE functions."""
