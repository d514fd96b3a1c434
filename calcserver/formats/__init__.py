"""Readers and writers of the files that engineers bring and take away."""
