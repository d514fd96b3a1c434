"""NCh2369, industrial structures: the editions of 2003 and 2025."""
