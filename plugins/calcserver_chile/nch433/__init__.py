"""NCh433, seismic design of buildings: the 1996 edition, and the 2009 text with DS61."""
