"""A six-storey block on concrete walls and frames, under the installed codes' own examples."""

from typing import Any

from calcserver.base import Text
from calcserver.design.building import ORDINARY, ROOF
from calcserver.design.code import Catalogue, SeismicCode, example_code
from calcserver.design.cross_sections import CONCRETE, RECTANGLE
from calcserver.sheets.books.compare.layout import PLOTTED_CASES
from calcserver.sheets.layout import Example
from calcserver.sheets.page.looks import with_unit

_TOP = 6
_GRID = {"X": {"A": 0, "B": 6, "C": 12, "D": 18, "E": 24}, "Y": {"1": 0, "2": 5, "3": 10, "4": 15}}
_WALLS = {"MA": (0, 5, 0, 10), "ME": (24, 5, 24, 10), "M1": (6, 0, 12, 0), "M4": (12, 15, 18, 15)}
# Rectangles of grid lines, first and last in X and then in Y, that leave the walls' ends free.
_COLUMNS = ("AA11", "DE11", "AB44", "EE44", "BD23")
_CORNERS = ("x1", "y1", "x2", "y2")
_LINES = ("x_from", "x_to", "y_from", "y_to")
_ALL_STOREYS = {"storey_from": "P1", "storey_to": f"P{_TOP}"}
_SLAB = {**dict(zip(_CORNERS, (0, 0, 24, 15), strict=True)), "thickness": 14, "material": "C250"}

_BUILDING: dict[str, Any] = {
    "project": {
        "name": Text("Edificio de muros y marcos de 6 pisos", "6-storey wall and frame building"),
        "remarks": Text(
            "Ejemplo ficticio. Cada norma trae el sitio y el sistema de su propio ejemplo: no son "
            "amenazas equivalentes. Secciones brutas y base empotrada.",
            "Fictitious example. Each code comes with the site and system of its own example: they "
            "are not equivalent hazards. Gross sections and a fixed base.",
        ),
    },
    "model": {"rigid_zones": 0.5},
    "storeys": [
        {"number": n, "name": f"P{n}", "height": 3.6 if n == 1 else 3.4} for n in range(1, _TOP + 1)
    ],
    "grid": [
        {"name": name, "axis": axis, "position": position}
        for axis, lines in _GRID.items()
        for name, position in lines.items()
    ],
    "materials": [
        {
            "name": "C250",
            "family": CONCRETE,
            "strength": 250,
            "elasticity": 240000,
            "shear_modulus": 100000,
            "unit_weight": 2.4,
        }
    ],
    "sections": [
        {"name": name, "material": "C250", "shape": RECTANGLE, "width": width, "depth": depth}
        for name, width, depth in (("C55x55", 55, 55), ("V30x60", 30, 60))
    ],
    "walls": [
        {"name": name, **dict(zip(_CORNERS, ends, strict=True)), **_ALL_STOREYS}
        | {"thickness": 25, "material": "C250"}
        for name, ends in _WALLS.items()
    ],
    "columns": [
        {**dict(zip(_LINES, lines, strict=True)), **_ALL_STOREYS, "section": "C55x55"}
        for lines in _COLUMNS
    ],
    "beams": [{**dict(zip(_LINES, "AE14", strict=True)), **_ALL_STOREYS, "section": "V30x60"}],
    "slabs": [
        {**_SLAB, "storey_from": "P1", "storey_to": f"P{_TOP - 1}", "use": ORDINARY}
        | {"dead": 200, "live": 200, "seismic_live": 100},
        {**_SLAB, "storey_from": f"P{_TOP}", "use": ROOF}
        | {"dead": 150, "live": 100, "seismic_live": 70},
    ],
}


def _in_order(catalogue: Catalogue) -> list[SeismicCode]:
    """Those in force, then their other editions, then the rest."""
    codes = catalogue.seismic_codes.values()
    current = {type(code) for code in (example_code(catalogue), *codes) if code.in_force}
    return sorted(codes, key=lambda code: (not code.in_force, type(code) not in current))


def example(catalogue: Catalogue) -> Example:
    """Every code is listed, ready to switch on; as many as the charts show are compared."""
    codes = _in_order(catalogue)
    return _BUILDING | {
        "cases": [
            {"name": code.id, "code": code.id, "included": index < PLOTTED_CASES}
            for index, code in enumerate(codes)
        ],
        "parameters": [
            {
                "case": code.id,
                "parameter": with_unit(field.label, field.kind.dimension),
                "value": code.example[field.key],
            }
            for code in codes
            for field in code.parameters()
            if field.key in code.example
        ],
    }
