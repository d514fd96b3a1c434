"""Studies: many buildings, systems, sites and records, and incremental dynamic analysis."""

CHECKED_AGAINST = (
    "The layout of a study and its ratios to the bare frame follow Hernández Mazariegos 2019, §5 "
    "and §6, whose sections and records are not published, so its figures cannot be reproduced. "
    "A study's results were checked against those of the devices workbook for the same building."
)
