"""Compiled time stepping. Only `layout` may be imported without loading numba."""
