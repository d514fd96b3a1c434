"""The example of the `concrete` workbook: part of a frame and two walls, in the local bars."""

from typing import Any

from calcserver.base import Text
from calcserver.base.units import MM
from calcserver.design.code import Catalogue
from calcserver.design.concrete.members import CIRCULAR
from calcserver.design.concrete.rules import HIGH, installed_rules
from calcserver.sheets.books.concrete.inputs import COMPRESSION
from calcserver.sheets.layout import Example

_GRAVITY = Text("Gravedad", "Gravity")
_SEISMIC_X, _SEISMIC_Y = Text("Sismo X", "Earthquake X"), Text("Sismo Y", "Earthquake Y")
_YES, _NO = Text("sí", "yes"), Text("no", "no")
_FORCE_KEYS = (
    "member",
    "case",
    "axial",
    "shear",
    "cross_shear",
    "cross_moment",
    "moment",
    "gravity_shear",
)

# In tf and tf·m. A repeated combination holds the two extremes of a modal analysis.
_FORCES = (
    ("V1", _GRAVITY, None, 14, None, None, -15, None),
    ("V1", _GRAVITY, None, 0, None, None, 9, None),
    ("V1", _SEISMIC_X, None, 19, None, None, -29, 11),
    ("V1", _SEISMIC_X, None, 4, None, None, 13, 11),
    ("V2", _GRAVITY, None, 10, None, None, -9, None),
    ("V2", _SEISMIC_Y, None, 14, None, None, -19, 8),
    ("V2", _SEISMIC_Y, None, 3, None, None, 10, 8),
    ("C1", _GRAVITY, 330, 2, 1, 2, 4, None),
    ("C1", _SEISMIC_X, 360, 19, 5, 9, 42, None),
    ("C1", _SEISMIC_X, 150, -17, -4, -8, -38, None),
    ("C1", _SEISMIC_Y, 330, 6, 15, 31, 12, None),
    ("C1", _SEISMIC_Y, 180, -5, -14, -29, -10, None),
    ("C2", _GRAVITY, 290, 2, 1, 2, 3, None),
    ("C2", _SEISMIC_X, 310, 17, 4, 7, 30, None),
    ("C2", _SEISMIC_X, 135, -15, -4, -6, -27, None),
    ("M1", _GRAVITY, 620, 4, None, None, 30, None),
    ("M1", _SEISMIC_X, 640, 150, None, None, 1900, None),
    ("M1", _SEISMIC_X, 380, -145, None, None, -1850, None),
    ("M2", _GRAVITY, 260, 2, None, None, 10, None),
    ("M2", _SEISMIC_Y, 270, 55, None, None, 520, None),
    ("M2", _SEISMIC_Y, 160, -55, None, None, -510, None),
)


def _forces() -> list[dict[str, Any]]:
    return [
        dict(zip(_FORCE_KEYS, row, strict=True)) | {"seismic": _NO if row[1] is _GRAVITY else _YES}
        for row in _FORCES
    ]


def example(catalogue: Catalogue) -> Example:
    rules = next(iter(installed_rules(catalogue).values()))
    main = min(rules.bars.main, key=lambda bar: abs(bar.diameter - 22 * MM)).name
    hoop, tie = (
        min(rules.bars.hoops, key=lambda bar: abs(bar.diameter - mm * MM)).name for mm in (10, 12)
    )
    frame, wall = {"fc": 300}, {"fc": 300, "clear_length": 2.6, "height": 36, "storeys": 13}
    return {
        "project": {
            "name": Text("Marco y muros de ejemplo", "Example frame and walls"),
            "remarks": Text(
                "Fuerzas ficticias. Se revisan V1 y C1; los demás se diseñan.",
                "Fictitious forces. V1 and C1 are checked; the others are designed.",
            ),
        },
        "standard": {
            "rules": rules.id,
            "ductility": HIGH if HIGH in rules.levels else list(rules.levels)[-1],
            "fy": 4200,
            "fyt": 4200,
            "frame_cover": 3,
            "wall_cover": 2.5,
        },
        "views": {
            "law": "Kent-Park",
            "fsu": 6300,
            "hardening_strain": 0.01,
            "ultimate_strain": 0.1,
        },
        "beams": [
            frame
            | {
                "name": "V1",
                "width": 35,
                "depth": 60,
                "clear_length": 5.8,
                "flange_width": 110,
                "flange_thickness": 15,
                "top": f"5{main}",
                "bottom": f"3{main}",
                "hoops": f"2{hoop}@10/20",
            },
            frame | {"name": "V2", "width": 30, "depth": 55, "clear_length": 5.0},
        ],
        "columns": [
            frame
            | {
                "name": "C1",
                "width": 60,
                "depth": 70,
                "clear_length": 3.2,
                "bars": f"16{main}",
                "hoops": f"4x5{tie}@10/12",
            },
            frame
            | {"name": "C2", "shape": CIRCULAR, "width": 70, "depth": 70, "clear_length": 3.0},
        ],
        "walls": [
            wall
            | {
                "name": "M1",
                "length": 6.0,
                "thickness": 30,
                "displacement": 26,
                "start_width": 200,
                "start_thickness": 25,
            },
            wall | {"name": "M2", "length": 4.0, "thickness": 25, "displacement": 18},
        ],
        "joints": [
            {
                "name": "N1",
                "below": "C1",
                "above": "C2",
                "direction": "h",
                "beam_1": "V1",
                "beam_2": "V1",
                "cross_1": "V2",
                "cross_2": "V2",
            },
            {
                "name": "N2",
                "below": "C1",
                "above": "C2",
                "direction": "b",
                "beam_1": "V2",
                "beam_2": "V2",
                "cross_1": "V1",
                "cross_2": "V1",
            },
        ],
        "signs": {"positive": COMPRESSION},
        "forces": _forces(),
    }
