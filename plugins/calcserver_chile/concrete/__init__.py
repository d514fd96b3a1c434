"""Reinforced concrete: ACI 318 as NCh430 adopts it, and the wall rules of DS60."""

CHECKED_AGAINST = (
    "The wall rules follow the text of DS60 (2011), and its curvature demand is tested on a "
    "worked example. The ACI 318 rules come from secondary sources and from the 1999 edition; the"
    " 2008 text was not seen. The tests of beams, columns and joints are hand calculations, not "
    "published designs."
)
