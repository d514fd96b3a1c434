"""A four-storey apartment block of 29 confined walls in Narvarte, Mexico City.

Walls, strengths, loads and site are those of a published study. What it leaves out is assumed,
and listed in the remarks.
"""

from typing import Any

from calcserver.base import Text
from calcserver.design.building import ORDINARY, ROOF
from calcserver.design.code import Catalogue, find_code
from calcserver.design.cross_sections import CONCRETE
from calcserver.design.masonry import END, INTERIOR
from calcserver.sheets.layout import Example
from calcserver_masonry.ntc.functions.materials import CLAY

_STOREYS = 4
_CONCRETE, _CONFINEMENT, _MASONRY = "C200", "K1", Text("Tabique", "Brick")
_SIDE, _BACK, _RECESS, _GALLERY = 8.789, 7.05, 5.9, -1.15

# Name, direction, centre and length in m, tie-columns, position. A prime marks the west half.
_MIRRORED_WALLS = (
    ("1", "y", _SIDE, 3.525, 7.2, 4, END),
    ("2", "y", 7.0889, 4.9, 2.15, 2, INTERIOR),
    ("7", "y", 1.7, 4.9, 2.15, 2, INTERIOR),
    ("9", "x", 0.8875, _BACK, 1.775, 2, END),
    ("10", "x", 7.9389, _BACK, 1.85, 2, END),
    ("11", "x", 3.1347, _RECESS, 1.019, 2, END),
    ("12", "x", 5.6542, _RECESS, 1.019, 2, END),
    ("13", "x", 4.3945, 2.95, 3.039, 2, INTERIOR),
    ("14", "x", 3.1347, 0.0, 1.019, 2, END),
    ("15", "x", 5.6542, 0.0, 1.019, 2, END),
)
_OTHER_WALLS = (
    ("3", "y", 5.8389, 4.825, 2.15, 2, INTERIOR),
    ("4", "y", 5.8389, 1.475, 3.1, 2, INTERIOR),
    ("5", "y", 2.95, 1.0, 2.15, 2, INTERIOR),
    ("6", "y", 2.95, 4.35, 3.1, 3, INTERIOR),
    ("8", "y", 0.0, 3.45, 7.2, 4, INTERIOR),
    ("3'", "y", -5.8389, 4.425, 3.1, 3, INTERIOR),
    ("4'", "y", -5.8389, 1.075, 2.15, 2, INTERIOR),
    ("5'", "y", -2.95, 1.475, 3.1, 2, INTERIOR),
    ("6'", "y", -2.95, 4.9, 2.15, 2, INTERIOR),
)

_REMARKS = Text(
    "Muros, resistencias, cargas y sitio de un estudio publicado, cuyas revisiones de flexión y "
    "cortante yerran del lado inseguro: aquí varios muros no cumplen. Se supusieron: el contorno "
    "de la losa (reproduce su área y su centroide); las vigas y los pretiles; la posición de "
    "tinacos y columnas sueltas; baños y pretil de azotea repartidos en la losa; hiladas de 10 cm; "
    "estribos y dalas; dos castillos en el muro 4'. Como en el estudio, las secciones no se "
    "agrietan y 2.3 m es a la vez altura de piso y altura libre. Aquí tampoco se cumple la "
    "condición de torsión, y el edificio resulta muy irregular.",
    "Walls, strengths, loads and site of a published study, whose checks of flexure and shear err "
    "on the unsafe side: here several walls fail. Assumed: the outline of the slab (it gives the "
    "published area and centroid); the beams and parapets; the places of tanks and loose columns; "
    "bathrooms and roof parapet spread over the slab; courses of 10 cm; ties and bond beams; two "
    "tie-columns in wall 4'. As in the study, sections are uncracked, and 2.3 m is both the storey "
    "height and the clear height. Here the condition on torsion fails too, so the building is "
    "very irregular.",
)


def _storeys(first: int, last: int) -> dict[str, str]:
    return {"storey_from": f"N{first}", "storey_to": f"N{last}"}


_ALL, _FLOORS, _ROOF = (
    _storeys(1, _STOREYS),
    _storeys(1, _STOREYS - 1),
    _storeys(_STOREYS, _STOREYS),
)


def _line(*coordinates: float) -> dict[str, float]:
    keys = "x1", "y1", "x2", "y2"
    return {key: round(at, 4) + 0.0 for key, at in zip(keys, coordinates, strict=True)}


def _walls() -> list[dict[str, Any]]:
    west = [(name + "'", axis, -x, *rest) for name, axis, x, *rest in _MIRRORED_WALLS]
    listed: list[Any] = [*_MIRRORED_WALLS, *west, *_OTHER_WALLS]
    listed.sort(key=lambda wall: (int(wall[0].rstrip("'")), wall[0]))
    rows = []
    for name, axis, x, y, length, tie_columns, position in listed:
        dx, dy = (length / 2, 0.0) if axis == "x" else (0.0, length / 2)
        rows.append(
            {"name": name, **_line(x - dx, y - dy, x + dx, y + dy), **_ALL, "thickness": 12}
            | {"material": _MASONRY, "confinement": _CONFINEMENT}
            | {"tie_columns": tie_columns, "position": position}
        )
    return rows


def _beam(name: str, *ends: float, **cells: Any) -> dict[str, Any]:
    section = {"concrete": _CONCRETE, "width": 12, "depth": 20, "slab_thickness": 10, "flanges": 2}
    return {"name": name, **_line(*ends), **_ALL, **section, **cells}


def _beams() -> list[dict[str, Any]]:
    rows = [_beam("V1", -_SIDE, 0, _SIDE, 0, width=15, depth=25)]
    window = {"flanges": 1, "parapet": 65, "material": _MASONRY}
    for prime, side in (("", 1), ("'", -1)):
        back = side * 1.7, _RECESS, side * 7.0889, _RECESS
        rows += [
            _beam(f"V2{prime}", *back, **_FLOORS, **window),
            _beam(f"V2{prime}", *back, **_ROOF, flanges=1),
            _beam(f"V3{prime}", side * 2.95, 0, side * 2.95, _RECESS),
            _beam(f"V4{prime}", side * 5.8389, 0, side * 5.8389, _RECESS),
            _beam(f"V5{prime}", side * 1.7, _RECESS, side * 1.7, _BACK, flanges=1),
            _beam(f"V6{prime}", side * 7.0889, _RECESS, side * 7.0889, _BACK, flanges=1),
        ]
    return rows


def _slabs(storeys: dict[str, str], **loads: Any) -> list[dict[str, Any]]:
    """The body of the plan, then the three bays that project between the light wells."""
    bays = ((-_SIDE, -7.0889), (-1.7, 1.7), (7.0889, _SIDE))
    panels = [_line(-_SIDE, _GALLERY, _SIDE, _RECESS)]
    panels += [_line(west, _RECESS, east, _BACK) for west, east in bays]
    return [{**storeys, **one, "thickness": 10, "material": _CONCRETE, **loads} for one in panels]


def example(catalogue: Catalogue) -> Example:
    code = find_code(catalogue, "NTC-2017")
    site = {key: code.example[key] for key in ("site_edition", "irregularities")}
    site |= {"a0": 0.309, "c": 0.997, "ta": 0.96, "tb": 1.69, "k": 0.56, "site_period": 1.415}
    system = next(field.kind for field in code.parameters() if field.key == "system")
    return {
        "project": {
            "name": Text("Departamentos de cuatro niveles", "Four-storey apartment block"),
            "location": Text("Narvarte, Ciudad de México", "Narvarte, Mexico City"),
            "remarks": _REMARKS,
        },
        "seismic": {"code": code.id, **site, "group": "B", "zone": "III"}
        | {"system": system.read("confined_hollow_steel")},
        "storeys": [{"number": n, "name": f"N{n}", "height": 2.3} for n in range(1, _STOREYS + 1)],
        # E = 8000·√f'c, and G = E / 2.4.
        "materials": [
            {"name": _CONCRETE, "family": CONCRETE, "strength": 200, "unit_weight": 2.4}
            | {"elasticity": 113137, "shear_modulus": 47140}
        ],
        "masonry": [
            {"name": _MASONRY, "unit": CLAY, "fm": 60, "vm": 6.5, "net_area_ratio": 0.55}
            | {"course_height": 10, "joint_thickness": 1, "unit_weight": 1.7, "finishes": 52.5}
        ],
        "confinement": [
            {"name": _CONFINEMENT, "concrete": _CONCRETE, "fy": 4200, "fyt": 2100}
            | {"tie_column_depth": 15, "tie_column_width": 15, "bars": "4#3", "ties": "#2@7.5/15"}
            | {"bond_beam_depth": 20, "bond_beam_width": 12}
            | {"bond_beam_bars": "4#3", "bond_beam_ties": "#2@15"}
        ],
        "walls": _walls(),
        "reinforcement": [{**_ALL, "wires": 2, "wire_diameter": 3.97, "spacing": 40, "fyh": 6000}],
        "lintels": _beams(),
        "slabs": [
            *_slabs(_FLOORS, use=ORDINARY, dead=161, live=190, seismic_live=100),
            *_slabs(_ROOF, use=ROOF, dead=266, live=100, seismic_live=70),
        ],
        "point_weights": [
            *(
                {"name": Text("Tinaco", "Tank"), **_ROOF, "x": x, "y": 3.5, "weight": 1.47}
                for x in (-5.84, -2.95, 2.95, 5.84)
            ),
            {"name": Text("Columnas", "Columns"), **_ALL, "x": 0, "y": 2.95, "weight": 0.99},
        ],
        "cracking": [{**_ALL, "flexure": 1, "shear": 1}],
    }
