"""The `venezuela` workbook. Its example is a 10-level concrete frame for housing.

Grid, sections and added loads are those of González and Pájaro (Universidad Central de
Venezuela, 2015). What they do not state is listed in the example's assumptions.
"""

from typing import Any

from calcserver.base import Text
from calcserver.design.building import ORDINARY, ROOF
from calcserver.design.cross_sections import CONCRETE, RECTANGLE
from calcserver.design.parameters import STATIC
from calcserver.sheets.building.slabs import OPENING
from calcserver.sheets.building.workbook import building_workbook
from calcserver.sheets.members.inputs import example_settings
from calcserver_venezuela.common.regularity import NONE
from calcserver_venezuela.covenin2001.codes import CODES

Size = tuple[int, int]

_TOP = 10
_MATERIAL = "C280"
_GRID_X = {"8": 0.0, "7": 4.7, "6": 9.7, "5": 14.9, "4": 20.4, "3": 24.82, "2": 29.27, "1": 33.52}
_GRID_Y = {"D": 0.0, "C": 5.9, "B": 11.2, "A": 17.1}

# By storeys, the sizes along X and Y in cm: on the façades, inside, and in the central bay.
_COLUMNS: dict[Size, tuple[Size, Size, Size]] = {
    (1, 4): ((80, 70), (80, 75), (90, 90)),
    (5, 7): ((70, 60), (70, 65), (80, 80)),
    (8, 10): ((60, 50), (60, 55), (65, 65)),
}
# X lines whose façade columns are turned a quarter.
_TURNED = (("7", "7"), ("5", "4"), ("2", "2"))
_UNTURNED = (("8", "8"), ("6", "6"), ("3", "3"), ("1", "1"))

# Direction, X lines, Y lines, and width by depth in cm.
_BEAMS: tuple[tuple[str, str, str, Size], ...] = (
    ("X", "81", "CB", (50, 40)),
    *(
        ("X", lines, facade * 2, size)
        for facade in "DA"
        for lines, size in (
            ("86", (50, 40)),
            ("65", (55, 30)),
            ("54", (60, 30)),
            ("43", (55, 30)),
            ("31", (50, 40)),
        )
    ),
    *(("Y", end * 2, bay, (50, 40)) for end in "81" for bay in ("DC", "BA")),
    *(("Y", line * 2, "DA", (50, 40)) for line in "72"),
    *(
        ("Y", line * 2, bay, size)
        for line in "63"
        for bay, size in (("DC", (60, 60)), ("CB", (60, 30)), ("BA", (60, 60)))
    ),
    ("Y", "54", "DA", (60, 30)),
)

# The plan is an H: the end bays between lines B and C have no slab.
_PANELS = ((0, 0, 33.52, 5.9), (4.7, 5.9, 29.27, 11.2), (0, 11.2, 33.52, 17.1))
_SHAFTS = ((14.9, 3.4, 20.4, 5.9), (14.9, 11.2, 20.4, 13.7))


def _storeys(first: int, last: int) -> dict[str, str]:
    return {"storey_from": f"N{first}", "storey_to": f"N{last}"}


def _lines(x: str | tuple[str, str], y: str) -> dict[str, str]:
    return {"x_from": x[0], "x_to": x[1], "y_from": y[0], "y_to": y[1]}


def _name(prefix: str, size: Size) -> str:
    return f"{prefix}{size[0]}x{size[1]}"


def _sections() -> list[dict[str, Any]]:
    columns = {_name("C", (x, y)): (y, x) for sizes in _COLUMNS.values() for x, y in sizes}
    beams = {_name("V", size): size for *_, size in _BEAMS}
    return [
        {"name": name, "material": _MATERIAL, "shape": RECTANGLE, "width": width, "depth": depth}
        for name, (width, depth) in (columns | beams).items()
    ]


def _columns() -> list[dict[str, Any]]:
    rows = []
    for storeys, (outer, inner, central) in _COLUMNS.items():
        placed = [
            *((lines, "CB", inner, 0) for lines in (("8", "6"), ("3", "1"))),
            (("5", "4"), "CB", central, 0),
            *((lines, y * 2, outer, 0) for y in "DA" for lines in _UNTURNED),
            *((lines, y * 2, outer, 90) for y in "DA" for lines in _TURNED),
        ]
        rows += [
            {**_lines(x, y), **_storeys(*storeys), "section": _name("C", size), "angle": angle}
            for x, y, size, angle in placed
        ]
    return rows


def _slabs(
    first: int, last: int, rectangles: tuple[tuple[float, ...], ...], **cells: object
) -> list[dict[str, Any]]:
    corners = (dict(zip(("x1", "y1", "x2", "y2"), one, strict=True)) for one in rectangles)
    return [{**_storeys(first, last), **one, **cells} for one in corners]


_EXAMPLE = {
    "project": {
        "name": Text("Pórticos de concreto de 10 niveles", "10-level concrete frame"),
        "location": Text(
            "Ejemplo teórico de González y Pájaro (UCV, 2015), estado Miranda",
            "Theoretical example by González and Pájaro (UCV, 2015), Miranda state",
        ),
        "remarks": Text(
            "Base empotrada, diafragmas rígidos, secciones brutas entre ejes, sin rigidez de "
            "losa ni de tabiques. La losa nervada pesa 390 kgf/m² (260 en el techo, no "
            "accesible), deducido de los pesos publicados, y va en la carga muerta. G = E/2,4. "
            "Se aplica φ = 0,9, que la publicación omite en sus fuerzas.",
            "Fixed base, rigid floors, gross centre-line sections, no stiffness from slabs or "
            "partitions. The ribbed slab weighs 390 kgf/m² (260 on the roof, which is "
            "inaccessible), inferred from the published weights, and is in the dead load. "
            "G = E/2.4. φ = 0.9 is applied, which the publication leaves out of its forces.",
        ),
    },
    "model": {"rigid_zones": 0},
    "seismic": {
        "code": CODES[0].id,
        **{key: cell for key, cell in CODES[0].example.items() if key not in ("form", "phi")},
        "vs": 500,
        "depth": 30,
        "method": STATIC,
        "irregularities": NONE,
    },
    "members": example_settings(),
    "storeys": [{"number": n, "name": f"N{n}", "height": 3.0} for n in range(1, _TOP + 1)],
    "grid": [
        {"name": name, "axis": axis, "position": position}
        for axis, lines in (("X", _GRID_X), ("Y", _GRID_Y))
        for name, position in lines.items()
    ],
    # E = 15100·√f'c, in kgf/cm².
    "materials": [
        {
            "name": _MATERIAL,
            "family": CONCRETE,
            "strength": 280,
            "elasticity": 252671,
            "shear_modulus": 105280,
            "unit_weight": 2.5,
        }
    ],
    "sections": _sections(),
    "walls": [],
    "columns": _columns(),
    "beams": [
        {**_lines(x, y), **_storeys(1, _TOP), "section": _name("V", size), "direction": direction}
        for direction, x, y, size in _BEAMS
    ],
    "braces": [],
    "slabs": [
        *_slabs(1, _TOP - 1, _PANELS, use=ORDINARY, thickness=0, dead=640, live=175),
        *_slabs(_TOP, _TOP, _PANELS, use=ROOF, thickness=0, dead=460, live=100),
        *_slabs(1, _TOP - 1, _SHAFTS, use=OPENING),
    ],
    "point_weights": [],
}

WORKBOOKS = [
    building_workbook(
        "venezuela",
        Text("Edificio según COVENIN 1756", "Building under COVENIN 1756"),
        _EXAMPLE,
        drift_rules=1,
    )
]
