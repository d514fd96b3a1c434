"""The DV_ASCE716_ cell functions."""
