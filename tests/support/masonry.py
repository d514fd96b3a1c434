"""Quantities that know their value in both unit systems, and a small masonry house."""

from functools import partial
from typing import NamedTuple

import pytest

import calcserver
from calcserver.base import say
from calcserver.design.masonry import WALL_FIELDS, ConfinedWall
from calcserver.host.dispatcher import dispatch


class Quantity(NamedTuple):
    mks: object
    to_si: float

    def within(self, units):
        factor = self.to_si if units == "si" else 1
        return [v * factor for v in self.mks] if isinstance(self.mks, list) else self.mks * factor


cm = partial(Quantity, to_si=10)
cm2 = partial(Quantity, to_si=100)
cm4 = partial(Quantity, to_si=1e4)
tf = partial(Quantity, to_si=9.80665)  # also tf·m and tf/m³
kgf_cm2 = partial(Quantity, to_si=0.0980665)
kgf_m2 = partial(Quantity, to_si=0.00980665)
tf_cm = partial(Quantity, to_si=0.980665)


def within(value, units):
    if isinstance(value, Quantity):
        return value.within(units)
    return [within(item, units) for item in value] if isinstance(value, list) else value


def assert_gives(name, arguments, expected, rel=1e-5, **named):
    """In both unit systems. `expected` is one value, or some of the results by key."""
    for units in ("mks", "si"):
        given = {key: within(value, units) for key, value in named.items()}
        result = calcserver.call(name, *within(list(arguments), units), **given, units=units)
        wanted = expected if isinstance(expected, dict) else {"": expected}
        for key, value in wanted.items():
            found = result[key] if key else result
            assert found == pytest.approx(within(value, units), rel=rel, abs=1e-9), (key, units)


def notes_of(name, *arguments, **named):
    return " ".join(say(note.text, "en") for note in dispatch(name, arguments, named).notes)


WALL_13 = {
    "fm": 60,
    "vm": 6.5,
    "net_area_ratio": 0.55,
    "course_height": 10,
    "joint_thickness": 1,
    "tie_column_depth": 15,
    "tie_column_width": 15,
    "bars": "4#3",
    "ties": "#2@7.5/15",
    "bond_beam_depth": 20,
    "bond_beam_width": 12,
    "bond_beam_bars": "4#3",
    "bond_beam_ties": "#2@15",
    "fy": 4200,
    "fyt": 2100,
    "fc": 200,
    "tie_columns": 2,
    "position": "interior",
}
WIRES = {"wires": 2, "wire_diameter": 3.97, "spacing": 40, "fyh": 6000}


def wall(length=3.039, thickness=0.12, height=2.3, **cells):
    """Wall 13 of the example building, without its wires; `cells` are typed in mks."""
    values = {field.key: field.read((WALL_13 | cells).get(field.key)) for field in WALL_FIELDS}
    return ConfinedWall.of(length, thickness, height, values)


HOUSE_WALLS = {
    "A": (0, 0, 0, 4),
    "B": (0, 0, 3, 0),
    "C": (0, 4, 2, 4),
    "D": (6, 0, 6, 4),
    "E": (4.5, 4, 6, 4),
}


def house(book, storeys=3, **wall_cells):
    """Turns the example into a 6 × 4 m house: a C and an L of walls, with no beams."""
    every = {"storey_from": "N1", "storey_to": f"N{storeys}"}
    kinds = {"thickness": 12, "material": "Tabique", "confinement": "K1", "position": "end"}
    walls = [
        {"name": name, **dict(zip(("x1", "y1", "x2", "y2"), ends, strict=True)), "tie_columns": 2}
        | every
        | kinds
        | wall_cells
        for name, ends in HOUSE_WALLS.items()
    ]
    slab = {"x1": 0, "y1": 0, "x2": 6, "y2": 4, "use": "ordinary", "thickness": 0}
    tables = {
        "storeys": [{"number": n, "name": f"N{n}", "height": 2.5} for n in range(1, storeys + 1)],
        "walls": walls,
        "slabs": [every | slab | {"dead": 400, "live": 190, "seismic_live": 100}],
        "reinforcement": [every | WIRES],
        "cracking": [every | {"flexure": 1, "shear": 1}],
        "lintels": [],
        "point_weights": [],
    }
    for key, rows in tables.items():
        book.set_rows(key, rows)
    return book
