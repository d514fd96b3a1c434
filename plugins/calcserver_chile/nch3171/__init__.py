"""NCh3171:2017, load combinations."""

CHECKED_AGAINST = (
    "The combinations follow the text of NCh3171:2017, clauses 9.1.1 and 9.2.1. They are tested "
    "by hand calculation, with no published example."
)
