"""NCh3171:2017, load combinations."""
