"""One building bare, braced, damped and isolated: the design of each, and its response."""

CHECKED_AGAINST = (
    "The four versions and their demands follow Hernández Mazariegos 2019, §3, §5 and §6. That "
    "work gives neither its sections nor its records, so only its trends can be compared. The "
    "models were checked against closed forms and single-storey oscillators."
)
