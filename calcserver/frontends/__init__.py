"""Thin front ends, generated from the registry."""
