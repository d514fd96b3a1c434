"""MX_NTC2004 and MX_NTC2004A functions."""
