"""The `mexico` workbook. Its example is a 10-storey office building of concrete walls and frames.

It follows building B2 of Nuñez, Rodríguez and Restrepo (2026), which is irregular in plan and was
sized to the drift limit of a regular building on purpose: it fails the 2023 code there and here.
"""

from itertools import groupby
from typing import Any

from calcserver.base import Text
from calcserver.design.building import ORDINARY, ROOF
from calcserver.design.cross_sections import CONCRETE, RECTANGLE
from calcserver.sheets.building.workbook import building_workbook
from calcserver.sheets.members.inputs import example_settings
from calcserver_mexico.ntc.codes import NtcCode
from calcserver_mexico.ntc.editions import CURRENT
from calcserver_mexico.site_spectrum.sheet import SITE_SPECTRUM_SHEET, tabulated_demand

_TOP, _THICK_UP_TO = 10, 3
_GRID_X = {name: round(7.2 * bay, 1) for bay, name in enumerate("ABCDEF")}
_GRID_Y = {name: 6.0 * bay for bay, name in enumerate("12345")}
_CONCRETE = "C350"
_CRACKED_COLUMN, _CRACKED_BEAM, _CRACKED_WALL = 0.7, 0.5, 0.5

# The grid points at each wall's ends, and its web in cm: in the lowest storeys, then above them.
_WALLS = {
    "MA1": ("A1", "A2", 30, 30),
    "MA2": ("A4", "A5", 30, 30),
    "MF": ("F2", "F3", 60, 40),
    "MX2": ("C3", "D3", 30, 30),
    "MX3": ("C5", "D5", 30, 30),
}
_REMARKS = Text(
    "Edificio B2 de Nuñez, Rodríguez y Restrepo (2026), dimensionado a propósito para el límite de "
    "un edificio regular: no cumple la norma de 2023. Se supusieron, porque no se publican: "
    "crujías de 7.2 m en X; la posición de los muros MF, MX2 y MX3; inercias de 0.5 en vigas y "
    "muros, 0.7 en columnas, y áreas brutas; base empotrada. Los marcos toman menos del "
    "30 % del cortante, así que el sistema se clasifica como de muros. Los extremos de los "
    "muros se diseñan como columnas aparte, y algunos no cumplen en tensión.",
    "Building B2 of Nuñez, Rodríguez and Restrepo (2026), sized on purpose to the limit of a "
    "regular building: it fails the 2023 code. Assumed, since they are not published: bays of "
    "7.2 m in X; the places of walls MF, MX2 and MX3; inertias of 0.5 in beams and walls, 0.7 "
    "in columns, and gross areas; a fixed base. The frames take under 30 % of the "
    "shear, so the system is classed as one of walls. The ends of the walls are designed as "
    "separate columns, and some fail in tension.",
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


def _walls() -> list[dict[str, Any]]:
    shared = {"material": _CONCRETE, "flexure": _CRACKED_WALL}
    return [
        {"name": name, **_between(start, end), **storeys, "thickness": web, **shared}
        for name, (start, end, lower, upper) in _WALLS.items()
        for storeys, web in (
            [(_ALL, lower)] if lower == upper else [(_LOWER, lower), (_UPPER, upper)]
        )
    ]


def _columns() -> list[dict[str, Any]]:
    """A row for each run of like columns along a grid line; those at a wall's ends are larger."""
    wall_ends = {point for start, end, _, _ in _WALLS.values() for point in (start, end)}
    sections = {False: [(_ALL, "C60x60")], True: [(_LOWER, "E80x80"), (_UPPER, "E70x70")]}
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


_CODE = NtcCode(CURRENT)
_EXAMPLE = {
    "project": {
        "name": Text(
            "Oficinas de 10 niveles, muros y marcos", "10-storey offices, walls and frames"
        ),
        "location": Text("Ciudad de México, zona del lago", "Mexico City, lake bed"),
        "remarks": _REMARKS,
    },
    "model": {"rigid_zones": 0.5},
    "seismic": {"code": _CODE.id, **_CODE.example, "slender_walls": True, "detached": True},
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
    "sections": [
        _section("C", 60, 60, flexure=_CRACKED_COLUMN),
        _section("E", 80, 80, flexure=_CRACKED_WALL),
        _section("E", 70, 70, flexure=_CRACKED_WALL),
        _section("T", 30, 55, flexure=_CRACKED_BEAM),
    ],
    "walls": _walls(),
    "columns": _columns(),
    "beams": [_WHOLE_GRID | _ALL | {"section": "T30x55"}],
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
