"""COVENIN 1756-1:2001, earthquake-resistant buildings."""
