"""NCh2123.Of1997 mod. 2003, confined masonry in Chile, by allowable stress."""

CHECKED_AGAINST = (
    "The text of NCh2123 was not seen, and no worked example was found. Strengths from units and "
    "from tests, moduli and the rules of layout follow the 2018 slides of course CI5223, "
    "Universidad de Chile. The equations for Va, Na and Ma are unconfirmed: each result says so, "
    "and the tests check only their arithmetic."
)
