"""Two low concrete frames at two sites, on synthetic motions at three intensities."""

from typing import Any

from calcserver.base import Text
from calcserver.design.code import Catalogue
from calcserver.design.cross_sections import RECTANGLE
from calcserver.sheets.layout import Example
from calcserver.sheets.motions import example_motions
from calcserver_devices.comparison.choices import DAMPED
from calcserver_devices.comparison.workbooks.earthquake_inputs import FROM_NCH2745
from calcserver_devices.comparison.workbooks.example import BUILDING, DEVICES
from calcserver_devices.study.workbooks.inputs import AT_NOMINAL

_BEAM = "V30x60"


def frame_row(storeys: int, column: int) -> dict[str, Any]:
    """Two bays of 6 m each way; `column` is the side of one of the example's sections."""
    return {
        "name": Text("{n} pisos", "{n} storeys").format(n=storeys),
        "storeys": storeys,
        "storey_height": 3.2,
        **dict.fromkeys(("bays_x", "bays_y"), 2),
        **dict.fromkeys(("span_x", "span_y"), 6),
        "column": f"C{column}x{column}",
        "column_ratio": 0.02,
        "beam": _BEAM,
        "bottom_ratio": 0.005,
        "top_ratio": 0.008,
    }


def site_row(name: Text | str, zone: int, soil: str) -> dict[str, Any]:
    parameters = Text("zona = {zone}; suelo = {soil}", "zone = {zone}; soil = {soil}")
    return {
        "name": name,
        "source": FROM_NCH2745,
        "parameters": parameters.format(zone=zone, soil=soil),
        "spectrum_factor": 1,
    }


def _section(name: str, width: int, depth: int, flexure: float) -> dict[str, Any]:
    material = BUILDING["materials"][0]["name"]
    sizes = {"width": width, "depth": depth, "flexure": flexure}
    return {"name": name, "material": material, "shape": RECTANGLE, **sizes}


def example(catalogue: Catalogue) -> Example:
    taller, softer = frame_row(4, 60), site_row(Text("Grava", "Gravel"), 2, "II")
    return {
        "project": {
            "name": Text("Pórticos bajos en dos sitios", "Low frames at two sites"),
            "remarks": Text(
                "Ejemplo inventado, con movimientos sintéticos. Los límites son supuestos.",
                "An invented example, on synthetic motions. The limits are assumed.",
            ),
        },
        "study": {
            "properties": AT_NOMINAL,
            "shown_building": taller["name"],
            "shown_site": softer["name"],
            "listed_runs": 3000,
        },
        "factors": [{"factor": factor} for factor in (0.5, 1, 2)],
        "frames": {
            "floor_dead": 560,
            "floor_live": 250,
            "roof_dead": 510,
            "roof_live": 100,
            "live_share": 0.25,
            "frame_fy": 4200,
            "rigid_zones": 0.5,
        },
        "buildings": [frame_row(2, 50), taller],
        "materials": BUILDING["materials"],
        "sections": [
            *(_section(f"C{side}x{side}", side, side, 0.7) for side in (50, 60)),
            _section(_BEAM, 30, 60, 0.5),
        ],
        "sites": [site_row(Text("Roca", "Rock"), 2, "I"), softer],
        "site_spectra": [],
        "comparison": {
            "proposed": DAMPED,
            **dict.fromkeys(("braced", "damped", "isolated", "pdelta"), Text("sí", "yes")),
            "drift_limit": 0.015,
            "isolated_drift_limit": 0.003,
            "rotation_limit": 0.02,
            "structure_damping": 0.05,
        },
        **DEVICES,
        "isolators": {**DEVICES["isolators"], "slab_weight": None},
        **example_motions(3, 2, 12, {"scaling_from": 0.1, "scaling_to": 3}),
    }
