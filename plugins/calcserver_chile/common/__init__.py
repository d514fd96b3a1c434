"""What NCh433 and NCh2369 share: the zones, the analyses with torsion, and their tables."""
