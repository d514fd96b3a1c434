"""COVENIN 1756-1:2019, as far as two public implementations of it tell."""
