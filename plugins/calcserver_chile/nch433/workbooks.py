"""The `chile` workbook. Its example is a 15-storey block of flats on concrete walls.

Walls line a central corridor and part the flats. The three top storeys are set back from the
east end. Every wall runs along X or Y, so the exported model is in the plain JSON format.
"""

from typing import Any

from calcserver.base import Text
from calcserver.design.building import ORDINARY, ROOF
from calcserver.design.cross_sections import CONCRETE, RECTANGLE
from calcserver.sheets.building.slabs import OPENING
from calcserver.sheets.building.workbook import building_workbook
from calcserver.sheets.members.inputs import example_settings
from calcserver_chile.nch433.codes import CODES

_TOP, _SETBACK, _THICK_UP_TO = 15, 12, 5
_GRID_X = {"A": 0.0, "B": 6.0, "C": 12.0, "D": 17.0, "E": 22.0, "F": 28.0, "G": 34.0}
_GRID_Y = {"1": 0.0, "2": 6.5, "3": 8.5, "4": 15.0}

# Name, ends in m, and top storey.
_WALLS = (
    ("MA1", 0.0, 0.0, 0.0, 6.5, _TOP),
    ("MA2", 0.0, 8.5, 0.0, 15.0, _TOP),
    ("MB1", 6.0, 0.0, 6.0, 6.5, _TOP),
    ("MB2", 6.0, 8.5, 6.0, 15.0, _TOP),
    ("MD1", 17.0, 0.0, 17.0, 6.5, _TOP),
    ("MD2", 17.0, 8.5, 17.0, 15.0, _TOP),
    ("MF1", 28.0, 0.0, 28.0, 6.5, _TOP),
    ("MF2", 28.0, 8.5, 28.0, 15.0, _TOP),
    ("MG1", 34.0, 0.0, 34.0, 6.5, _SETBACK),
    ("MG2", 34.0, 8.5, 34.0, 15.0, _SETBACK),
    ("M21", 2.0, 6.5, 10.0, 6.5, _TOP),
    ("M22", 12.0, 6.5, 22.0, 6.5, _TOP),
    ("M23", 23.0, 6.5, 27.0, 6.5, _TOP),
    ("M31", 2.0, 8.5, 10.0, 8.5, _TOP),
    ("M32", 12.0, 8.5, 21.0, 8.5, _TOP),
    ("M33", 23.0, 8.5, 27.0, 8.5, _TOP),
)
# A flange deepens their neutral axis, so DS60 confines their edges, which must be 30 cm thick.
_FLANGED = ("MB1", "MB2", "MD1", "MD2", "M21", "M22", "M31", "M32")


def _storeys(first: int, last: int) -> dict[str, str]:
    return {"storey_from": f"P{first}", "storey_to": f"P{last}"}


def _corners(x1: float, y1: float, x2: float, y2: float) -> dict[str, float]:
    return {"x1": x1, "y1": y1, "x2": x2, "y2": y2}


def _walls() -> list[dict[str, Any]]:
    rows = []
    for name, x1, y1, x2, y2, top in _WALLS:
        wall = {"name": name, **_corners(x1, y1, x2, y2), "material": "G30"}
        thick_up_to = top if name in _FLANGED else _THICK_UP_TO
        rows.append(wall | _storeys(1, thick_up_to) | {"thickness": 30})
        if thick_up_to < top:
            rows.append(wall | _storeys(thick_up_to + 1, top) | {"thickness": 20})
    return rows


def _slab(first: int, last: int, west: float, east: float, *, roof: bool) -> dict[str, Any]:
    loads = (
        {"use": ROOF, "dead": 150, "live": 100}
        if roof
        else {"use": ORDINARY, "dead": 200, "live": 200}
    )
    slab = {"thickness": 16, "material": "G30"}
    return {**_storeys(first, last), **_corners(west, 0, east, 15), **slab, **loads}


def _along(
    line: str, first: str, last: str, storeys: dict[str, str], section: str
) -> dict[str, Any]:
    return {"x_from": first, "x_to": last, "y_from": line, **storeys, "section": section}


def _facade_beams(first: int, last: int, east: str) -> list[dict[str, Any]]:
    loaded = {"direction": "X", "dead_load": 0.25}
    return [_along(line, "A", east, _storeys(first, last), "V25x50") | loaded for line in "14"]


_EXAMPLE = {
    "project": {
        "name": Text("Edificio de muros de 15 pisos", "15-storey wall building"),
        "location": Text("Ejemplo ficticio, zona sísmica 3", "Fictitious example, seismic zone 3"),
        "remarks": Text(
            "Base empotrada en el primer piso. Secciones brutas. Las losas no acoplan los muros.",
            "Fixed base at the first storey. Gross sections. Slabs do not couple the walls.",
        ),
    },
    "model": {"rigid_zones": 0.5},
    "seismic": {"code": CODES[0].id, **CODES[0].example},
    "members": example_settings(),
    "storeys": [
        {"number": n, "name": f"P{n}", "height": 3.2 if n == 1 else 2.6} for n in range(1, _TOP + 1)
    ],
    "grid": [
        {"name": name, "axis": axis, "position": position}
        for axis, lines in (("X", _GRID_X), ("Y", _GRID_Y))
        for name, position in lines.items()
    ],
    # f'c = 30 MPa; E = 15100·√f'c in kgf/cm², and G = E / 2.4.
    "materials": [
        {
            "name": "G30",
            "family": CONCRETE,
            "strength": 306,
            "elasticity": 264000,
            "shear_modulus": 110000,
            "unit_weight": 2.5,
        }
    ],
    "sections": [
        {"name": "C50x50", "material": "G30", "shape": RECTANGLE, "width": 50, "depth": 50},
        {
            "name": "V25x50",
            "material": "G30",
            "shape": RECTANGLE,
            "width": 25,
            "depth": 50,
            "torsion": 0.1,
        },
    ],
    "walls": _walls(),
    "columns": [
        _along("1", "C", "C", _storeys(1, _TOP), "C50x50"),
        _along("4", "C", "C", _storeys(1, _TOP), "C50x50"),
        _along("1", "E", "E", _storeys(1, _TOP), "C50x50"),
        _along("4", "E", "E", _storeys(1, _TOP), "C50x50"),
    ],
    "beams": [*_facade_beams(1, _SETBACK, "G"), *_facade_beams(_SETBACK + 1, _TOP, "F")],
    "braces": [],
    "slabs": [
        _slab(1, _SETBACK - 1, 0, 34, roof=False),
        _slab(_SETBACK, _TOP - 1, 0, 28, roof=False),
        _slab(_SETBACK, _SETBACK, 28, 34, roof=False),
        _slab(_TOP, _TOP, 0, 28, roof=True),
        {**_storeys(1, _TOP - 1), **_corners(12.4, 8.9, 16.6, 12), "use": OPENING},
    ],
    "point_weights": [
        {
            "name": Text("Sala de máquinas", "Lift machinery"),
            "storey_from": f"P{_TOP}",
            "x": 14.5,
            "y": 10.5,
            "weight": 30,
        }
    ],
}

WORKBOOKS = [
    building_workbook("chile", Text("Edificio según NCh433", "Building under NCh433"), _EXAMPLE)
]
