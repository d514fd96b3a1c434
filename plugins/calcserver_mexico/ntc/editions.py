"""The editions, their clause numbers, groups and performance levels."""

from calcserver.base import SECONDARY, Label, Source, Text, Unconfirmed

EDITIONS = ("2017", "2020", "2023")
CURRENT = "2023"

LIFE_SAFETY = Label("life_safety", "seguridad de vida", "life safety")
IMMEDIATE_OCCUPANCY = Label("immediate_occupancy", "ocupación inmediata", "immediate occupancy")
DAMAGE_LIMITATION = Label("damage", "limitación de daños", "damage limitation")
LEVELS = (LIFE_SAFETY, IMMEDIATE_OCCUPANCY, DAMAGE_LIMITATION)

# Each topic's clause in 2017 and 2020, then in 2023.
_CLAUSES = {
    "zones": ("1.3", "1.3"),
    "spectrum": ("3.1.2", "3.1.2"),
    "frequent": ("3.1.1", "3.1.1"),
    "importance": ("3.3", "1.1"),
    "ductility": ("3.4", "3.2"),
    "overstrength": ("3.5", "3.3"),
    "reduction": ("3.1–3.5", "3.1–3.3"),
    "systems": ("4.2", "4.3"),
    "regularity": ("5.1–5.5", "5.2–5.8"),
    "concentration": ("5.6", "5.7"),
    "static": ("7", "6"),
    "modal": ("6.1", "7.2"),
    "nonlinear": ("6.2", "7.4"),
    "minimum_shear": ("1.7", "7.5"),
    "torsion": ("2.2", "2.3"),
    "second_order": ("2.3", "2.4"),
    "drift": ("1.8", "1.7"),
    "setback": ("1.9", "1.8"),
    "floors": ("2.7", "8"),
}

COMBINATIONS = Source("NTC-Criterios 2.3, 3.4", SECONDARY)

FROM_REISSUE = Unconfirmed(
    "NTC-Sismo 2017",
    Text(
        "regla tomada de la reedición de 2020; no se cotejó con el texto de 2017",
        "rule taken from the 2020 reissue; not compared with the 2017 text",
    ),
)


def clause(topic: str, edition: str | None = None) -> Source:
    """The clause in one edition or, without one, in all of them."""
    earlier, current = _CLAUSES[topic]
    if edition is None:
        return Source(f"NTC-Sismo 2017/2020 §{earlier}; 2023 §{current}", SECONDARY)
    return Source(f"NTC-Sismo {edition} §{current if edition == CURRENT else earlier}", SECONDARY)


def known_from_reissue(edition: str) -> None:
    """Call where a rule of the earlier editions was seen only as the 2020 reissue has it."""
    if edition == "2017":
        FROM_REISSUE.flag()
