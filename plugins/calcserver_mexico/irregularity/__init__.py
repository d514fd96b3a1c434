"""Irregularity through the first-mode mass ratio, after Nuñez, Rodríguez and Restrepo (2026)."""

CHECKED_AGAINST = (
    "Checked against Nuñez, Rodríguez and Restrepo (2026): the mass ratios of its 23 buildings, "
    "and the floor accelerations and drift checks of its case studies. The report gives no "
    "example of diaphragm or component forces; those were checked by hand only."
)
