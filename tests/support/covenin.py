"""The figures of González and Pájaro's 10-level frame, recomputed and with errata corrected."""

import json
from pathlib import Path

_EXAMPLES = json.loads(Path(__file__).with_name("covenin_examples.json").read_text("utf-8"))

CODE_2001, CODE_2019 = "COVENIN-1756-2001", "COVENIN-1756-2019"


def example(name):
    """What is given, and what is expected, in tf, m and cm."""
    return _EXAMPLES[name]["given"], _EXAMPLES[name]["expected"]


def table_of(result, key):
    """The plain values of a table among a design's details, by column."""
    table = next(part for part in result.details if getattr(part, "key", None) == key)
    return {
        name: [getattr(cell, "value", cell) for cell in cells]
        for name, cells in table.values.items()
    }


def check_of(result, check_id):
    return next(check for check in result.checks if check.id == check_id)
