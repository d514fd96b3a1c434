"""The example building of the nonlinear workbooks: concrete frames with a wall in each façade."""

from typing import Any

from calcserver.base import Text
from calcserver.design.assessment import hinge_tables
from calcserver.design.building import ORDINARY, ROOF
from calcserver.design.code import Catalogue, example_code
from calcserver.design.cross_sections import CONCRETE, RECTANGLE
from calcserver.sheets.assessment import inputs
from calcserver.sheets.members.inputs import example_settings

YES = Text("sí", "yes")

_TOP = 5
_MATERIAL = "C300"
_GRID = {"X": {"1": 0, "2": 6, "3": 10, "4": 16}, "Y": {"A": 0, "B": 5, "C": 9, "D": 14}}
_WALLS = {"MA": (6, 0, 10, 0), "MD": (6, 14, 10, 14), "M1": (0, 5, 0, 9), "M4": (16, 5, 16, 9)}
_CORNERS = ("x1", "y1", "x2", "y2")


def _storeys(first: int = 1, last: int = _TOP) -> dict[str, str]:
    return {"storey_from": f"N{first}", "storey_to": f"N{last}"}


def _lines(x: str, y: str, section: str) -> dict[str, str]:
    ends = {"x_from": x[0], "x_to": x[-1], "y_from": y[0], "y_to": y[-1]}
    return {**ends, **_storeys(), "section": section}


def _section(name: str, width: float, depth: float) -> dict[str, Any]:
    return {"name": name, "material": _MATERIAL, "shape": RECTANGLE, "width": width, "depth": depth}


def _slab(first: int, last: int, **cells: object) -> dict[str, Any]:
    outline = dict(zip(_CORNERS, (0, 0, 16, 14), strict=True))
    return {**_storeys(first, last), **outline, "thickness": 0, **cells}


_BUILDING = {
    "project": {
        "name": Text("Edificio de marcos y muros de 5 pisos", "5-storey frame and wall building"),
        "location": Text("Ejemplo ficticio", "Fictitious example"),
        "remarks": Text(
            "Base empotrada y diafragmas rígidos. El peso de la losa va en la carga muerta.",
            "Fixed base and rigid floors. The slab's weight is in the dead load.",
        ),
    },
    "model": {"rigid_zones": 1},
    "storeys": [{"number": n, "name": f"N{n}", "height": 3.2} for n in range(1, _TOP + 1)],
    "grid": [
        {"name": name, "axis": axis, "position": position}
        for axis, lines in _GRID.items()
        for name, position in lines.items()
    ],
    "materials": [
        {
            "name": _MATERIAL,
            "family": CONCRETE,
            "strength": 300,
            "elasticity": 261500,
            "shear_modulus": 109000,
            "unit_weight": 2.5,
        }
    ],
    "sections": [_section("C55", 55, 55), _section("V30x55", 30, 55)],
    "walls": [
        {"name": name, **dict(zip(_CORNERS, ends, strict=True)), **_storeys()}
        | {"thickness": 35, "material": _MATERIAL}
        for name, ends in _WALLS.items()
    ],
    "columns": [_lines("23", "BC", "C55"), *(_lines(x, y, "C55") for x in "14" for y in "AD")],
    "beams": [{**_lines("14", "AD", "V30x55"), "direction": axis} for axis in "XY"],
    "braces": [],
    "slabs": [
        _slab(1, _TOP - 1, use=ORDINARY, dead=500, live=200, seismic_live=100),
        _slab(_TOP, _TOP, use=ROOF, dead=450, live=100, seismic_live=70),
    ],
    "point_weights": [],
    "members": example_settings(),
    "wall_steel": [
        {"name": name, **_storeys(), "edge": "12φ20", "edge_length": 70}
        | {"vertical": "2φ12@20", "horizontal": "2φ12@20", "hoops": "5x3φ10@8"}
        for name in _WALLS
    ],
    inputs.YIELDING.key: {
        "stiffness": inputs.CRACKED,
        "peak": 1.1,
        "component": hinge_tables.PRIMARY,
        "pdelta": YES,
        "fc_factor": 1.2,
        "fy_factor": 1.25,
    },
}


def example_building(catalogue: Catalogue) -> dict[str, Any]:
    """The walls' steel is typed; that of the frames is left to be designed."""
    code = example_code(catalogue)
    return {**_BUILDING, "seismic": {"code": code.id, **code.example}}
