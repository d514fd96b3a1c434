"""Reinforced concrete: NTC-Concreto of Mexico City, 2004, 2017 and 2023."""

CHECKED_AGAINST = (
    "No edition's official text was seen. The 2023 values come from third-party work on its text,"
    " the 2004 ones from secondary sources, and the 2017 ones are all unconfirmed. Wall shear is "
    "tested against Nuñez, Rodríguez and Restrepo (2026), section 4.1.4; the other tests are hand"
    " calculations."
)
