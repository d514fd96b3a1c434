"""The example: a four-storey wall building, in the layout of ETABS 22.

No ETABS made the tables. Their figures are from calcserver's own solver, and
`tests/support/etabs_model.py` writes them again.
"""

from pathlib import Path

from calcserver.base import Text
from calcserver.design.assessment import options
from calcserver.design.code import Catalogue, example_code
from calcserver.formats.text import read_lines, rows_of
from calcserver.sheets.books.etabs import inputs, wall_inputs
from calcserver.sheets.books.etabs.performance import SETTINGS
from calcserver.sheets.layout import Example

TABLES = Path(__file__).with_name("example_tables")
FILES = ("model.csv", "results.csv", "piers.csv")

_YES = Text("sí", "yes")
_NO = Text("no", "no")
_ORIGIN = Text(
    "Ejemplo: cifras de calcserver con el formato de ETABS",
    "Example: calcserver's figures in the layout of ETABS",
)
_CASES = [
    {"name": "SX", "role": inputs.EARTHQUAKES[0], "current_factor": 9.80665},
    {"name": "SY", "role": inputs.EARTHQUAKES[1], "current_factor": 9.80665},
    {"name": "1.2D+1.6L", "role": inputs.FACTORED},
    {"name": "ENV-E", "role": inputs.FACTORED_SEISMIC},
    {"name": "PushX", "role": inputs.PUSHOVERS[0]},
]
_GIVEN_STEEL = {
    "edge": "8φ22",
    "edge_length": 60,
    "vertical": "2φ10@20",
    "horizontal": "2φ10@20",
    "hoops": "4x2φ10@10",
}


def example(catalogue: Catalogue) -> Example:
    code = example_code(catalogue)
    pasted = ([[_ORIGIN], *rows_of(read_lines(TABLES / name))] for name in FILES)
    return {
        "project": {
            "name": Text("Edificio de cuatro pisos", "Four-storey building"),
            "remarks": _ORIGIN,
        },
        inputs.SOURCE.key: {"tables_from": inputs.PASTED},
        "seismic": {"code": code.id, **code.example},
        inputs.ANALYSIS.key: {
            "spectrum_run": inputs.ELASTIC,
            "centre_joint": "CM",
            "already_scaled": _YES,
        },
        inputs.CASES.key: _CASES,
        **{paste.key: rows for paste, rows in zip(inputs.PASTES, pasted, strict=True)},
        wall_inputs.CONCRETE.key: {"fy": 4200, "fyt": 4200, "wall_cover": 2},
        wall_inputs.CONCRETE_WALLS.key: [
            {"pier": "*", "fc": 250},
            {"pier": "MX*", "storey_to": "Demo2", "fc": 250, **_GIVEN_STEEL},
        ],
        SETTINGS.key: {
            "push_method": options.LARGEST,
            "push_level": options.LS,
            "push_system": options.WALLS,
            "push_building": options.OTHER,
            "push_framing": 2,
            "push_site_class": "C",
            "push_behaviour": "B",
            "push_near_fault": _NO,
        },
    }
