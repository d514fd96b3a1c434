"""Reinforced concrete: FONDONORMA 1753:2006."""

CHECKED_AGAINST = (
    "The factors and limits follow the text of FONDONORMA 1753:2006. Section mechanics are tested"
    " against González and Pájaro (UCV, 2015), Tables 101 to 106. The tests of the member rules "
    "are hand calculations."
)
