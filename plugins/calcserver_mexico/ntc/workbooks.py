"""The `mexico` workbook. Its example is an irregular 10-storey dual building of concrete.

It has the plan, heights, loads and site of building B2 of Nuñez, Rodríguez and Restrepo (2026).
That building fails the 2023 drift limit on purpose; here its sections are enlarged until it passes.
"""

from collections.abc import Mapping
from itertools import groupby
from typing import Any, NamedTuple

from calcserver.base import Text
from calcserver.design.building import ORDINARY, ROOF
from calcserver.design.cross_sections import CONCRETE, RECTANGLE
from calcserver.sheets.building.workbook import building_workbook
from calcserver.sheets.members.inputs import example_settings
from calcserver_mexico.ntc.codes import NtcCode
from calcserver_mexico.ntc.editions import CURRENT
from calcserver_mexico.ntc.systems import CONCRETE_DUAL
from calcserver_mexico.site_spectrum.sheet import SITE_SPECTRUM_SHEET, tabulated_demand

_TOP, _THICK_UP_TO = 10, 3
_GRID_X = {name: round(7.2 * bay, 1) for bay, name in enumerate("ABCDEF")}
_GRID_Y = {name: 6.0 * bay for bay, name in enumerate("12345")}
_CONCRETE = "C350"
_CRACKED_COLUMN, _CRACKED_BEAM, _CRACKED_WALL = 0.7, 0.5, 0.5

# The grid points at each wall's ends.
_WALLS = {
    "MA1": ("A1", "A2"),
    "MA2": ("A4", "A5"),
    "MF": ("F2", "F3"),
    "MX2": ("C3", "D3"),
    "MX3": ("C5", "D5"),
}


class Sizes(NamedTuple):
    """In cm. Walls and their square ends have two: in the lowest storeys, then above them."""

    beam: tuple[int, int]
    column: int
    wall_ends: tuple[int, int]
    webs: Mapping[str, tuple[int, int]]


_SIZES = Sizes(
    beam=(45, 100),
    column=80,
    wall_ends=(110, 90),
    webs={"MA1": (30, 30), "MA2": (30, 30), "MF": (80, 60), "MX2": (60, 50), "MX3": (40, 30)},
)
_REMARKS = Text(
    "Planta, alturas, cargas y sitio del edificio B2 de Nuñez, Rodríguez y Restrepo (2026). Con "
    "sus secciones (trabes 30×55, columnas 60×60) no cumple la distorsión de 2023: aquí se "
    "agrandaron trabes, columnas y muros, y los marcos se diseñan para el 30 % del cortante. "
    "Supuestos: crujías de 7.2 m en X; posición de MF, MX2 y MX3; inercias de 0.5 (0.7 en "
    "columnas); base empotrada; muros divisorios desligados.",
    "Plan, heights, loads and site of building B2 of Nuñez, Rodríguez and Restrepo (2026). With "
    "its sections (beams 30×55, columns 60×60) it fails the 2023 drift limit: here beams, columns "
    "and walls are enlarged, and the frames are designed for 30 % of the shear. Assumed: bays of "
    "7.2 m in X; the places of MF, MX2 and MX3; inertias of 0.5 (0.7 in columns); a fixed base; "
    "detached partitions.",
)


def _storeys(first: int, last: int) -> dict[str, str]:
    return {"storey_from": f"N{first}", "storey_to": f"N{last}"}


_ALL, _LOWER, _UPPER = (
    _storeys(1, _TOP),
    _storeys(1, _THICK_UP_TO),
    _storeys(_THICK_UP_TO + 1, _TOP),
)
_WHOLE_GRID = {"x_from": "A", "x_to": "F", "y_from": "1", "y_to": "5"}


def _between(start: str, end: str) -> dict[str, float]:
    (x1, y1), (x2, y2) = ((_GRID_X[point[0]], _GRID_Y[point[1]]) for point in (start, end))
    return {"x1": x1, "y1": y1, "x2": x2, "y2": y2}


def _walls(sizes: Sizes) -> list[dict[str, Any]]:
    shared = {"material": _CONCRETE, "flexure": _CRACKED_WALL}
    return [
        {"name": name, **_between(start, end), **storeys, "thickness": web, **shared}
        for name, (start, end) in _WALLS.items()
        for storeys, web in zip((_LOWER, _UPPER), sizes.webs[name], strict=True)
    ]


def _columns(usual: str, lower_end: str, upper_end: str) -> list[dict[str, Any]]:
    """A row for each run of like columns along a grid line; those at a wall's ends are larger."""
    wall_ends = {point for ends in _WALLS.values() for point in ends}
    sections = {False: [(_ALL, usual)], True: [(_LOWER, lower_end), (_UPPER, upper_end)]}
    rows = []
    for x in _GRID_X:
        for at_wall, run in groupby((x + y for y in _GRID_Y), wall_ends.__contains__):
            points = list(run)
            lines = {"x_from": x, "y_from": points[0][1], "y_to": points[-1][1]}
            rows += [lines | storeys | {"section": name} for storeys, name in sections[at_wall]]
    return rows


def _section(name: str, width: int, depth: int, **factors: float) -> dict[str, Any]:
    sizes = {"shape": RECTANGLE, "width": width, "depth": depth}
    return {"name": f"{name}{width}x{depth}", "material": _CONCRETE, **sizes, **factors}


def _slab(storeys: dict[str, str], **loads: Any) -> dict[str, Any]:
    return {**storeys, **_between("A1", "F5"), "thickness": 15, "material": _CONCRETE, **loads}


def member_tables(sizes: Sizes) -> dict[str, list[dict[str, Any]]]:
    """The rows of the sheets that hold the members' sizes."""
    columns = [
        _section("C", sizes.column, sizes.column, flexure=_CRACKED_COLUMN),
        *(_section("E", side, side, flexure=_CRACKED_WALL) for side in sizes.wall_ends),
    ]
    beam = _section("T", *sizes.beam, flexure=_CRACKED_BEAM)
    return {
        "sections": [*columns, beam],
        "walls": _walls(sizes),
        "columns": _columns(*(section["name"] for section in columns)),
        "beams": [_WHOLE_GRID | _ALL | {"section": beam["name"]}],
    }


_CODE = NtcCode(CURRENT)
_EXAMPLE = {
    "project": {
        "name": Text("Oficinas de 10 niveles, sistema dual", "10-storey offices, dual system"),
        "location": Text("Ciudad de México, zona del lago", "Mexico City, lake bed"),
        "remarks": _REMARKS,
    },
    "model": {"rigid_zones": 0.5},
    "seismic": {
        "code": _CODE.id,
        **_CODE.example,
        "system": CONCRETE_DUAL,
        "dual_frames": True,
        "detached": True,
    },
    "members": example_settings(),
    "storeys": [{"number": n, "name": f"N{n}", "height": 3.5} for n in range(1, _TOP + 1)],
    "grid": [
        {"name": name, "axis": axis, "position": position}
        for axis, lines in (("X", _GRID_X), ("Y", _GRID_Y))
        for name, position in lines.items()
    ],
    # E = 14000·√f'c, and G = E / 2.4.
    "materials": [
        {
            "name": _CONCRETE,
            "family": CONCRETE,
            "strength": 350,
            "elasticity": 261920,
            "shear_modulus": 109130,
            "unit_weight": 2.4,
        }
    ],
    **member_tables(_SIZES),
    "slabs": [
        _slab(_storeys(1, _TOP - 1), use=ORDINARY, dead=245, live=250, seismic_live=180),
        _slab(_storeys(_TOP, _TOP), use=ROOF, dead=160, live=100, seismic_live=70),
    ],
}

WORKBOOKS = [
    building_workbook(
        "mexico",
        Text("Edificio según las normas de México", "Building under the Mexican codes"),
        _EXAMPLE,
        drift_rules=3,
        extra_sheets=[SITE_SPECTRUM_SHEET],
        extra_values=tabulated_demand,
    )
]
