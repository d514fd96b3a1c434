"""NCh2745:2003, the Chilean standard for isolated buildings."""

CHECKED_AGAINST = (
    "The tables and clauses come from the official text of NCh2745:2003; the 2013 edition that "
    "replaced it was not seen. The damping table and the corner periods were compared with two "
    "public NCh2745 scripts. No worked example of the static procedure was available, so it is "
    "tested on its own equations."
)
