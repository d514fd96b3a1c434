"""NTC-Sismo of Mexico City: 2017, its 2020 reissue, and 2023."""

CHECKED_AGAINST = (
    "The Gazette's text was not available: formulas come from secondary sources and from extracts "
    "of a 2023 draft. Results were checked against a four-storey confined-masonry study under NTC "
    "2017 with its SASID output, against Nuñez, Rodríguez and Restrepo (2026), and against hand "
    "solutions from F. J. Rivero's course. The damping factor of 2017 has no published example."
)
