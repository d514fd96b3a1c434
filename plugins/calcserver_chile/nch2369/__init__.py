"""NCh2369, industrial structures: the editions of 2003 and 2025."""

CHECKED_AGAINST = (
    "The 2003 formulas and tables follow the text of NCh2369.Of2003, and are tested by hand "
    "calculation, with no published example. The 2025 text was not seen: its rules come from "
    "F. Carrasco's notes (github.com/fcocarrascob/fcocarrascob.github.io), whose steel shed the "
    "tests reproduce."
)
