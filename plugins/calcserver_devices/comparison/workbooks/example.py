"""A four-storey concrete frame under the maximum earthquake of NCh2745, on synthetic motions."""

from typing import Any

from calcserver.base import Text
from calcserver.design.building import ORDINARY, ROOF
from calcserver.design.code import Catalogue, example_code
from calcserver.design.cross_sections import CONCRETE, RECTANGLE
from calcserver.sheets.layout import Example
from calcserver.sheets.motions import example_motions
from calcserver.solver.motions.spectra import SRSS
from calcserver_devices.comparison.choices import ISOLATED, LEAD_RUBBER
from calcserver_devices.comparison.workbooks.earthquake_inputs import FROM_NCH2745
from calcserver_devices.dampers.plates import TADAS

_YES = Text("sí", "yes")
_TOP, _SPAN, _SIDE = 4, 6, 18
_ALL = {"storey_from": "1", "storey_to": str(_TOP)}
_EVERYWHERE = {"x_from": "A", "x_to": "D", "y_from": "1", "y_to": "4"} | _ALL
_COLUMN, _BEAM, _MATERIAL = "C60x60", "V30x60", "G30"


def _slab(first: int, last: int, **loads: Any) -> dict[str, Any]:
    outline = {"x1": 0, "y1": 0, "x2": _SIDE, "y2": _SIDE}
    storeys = {"storey_from": str(first), "storey_to": str(last)}
    return {**storeys, **outline, "thickness": 15, "material": _MATERIAL, **loads}


def _section(name: str, width: int, depth: int, flexure: float) -> dict[str, Any]:
    sizes = {"width": width, "depth": depth, "flexure": flexure}
    return {"name": name, "material": _MATERIAL, "shape": RECTANGLE, **sizes}


BUILDING: Example = {
    "model": {"rigid_zones": 0.5},
    "storeys": [{"number": n, "name": str(n), "height": 3.2} for n in range(1, _TOP + 1)],
    "grid": [
        {"name": name, "axis": axis, "position": _SPAN * bay}
        for axis, names in (("X", "ABCD"), ("Y", "1234"))
        for bay, name in enumerate(names)
    ],
    "materials": [
        {
            "name": _MATERIAL,
            "family": CONCRETE,
            "strength": 300,
            "elasticity": 260_000,
            "shear_modulus": 108_000,
            "unit_weight": 2.4,
        }
    ],
    "sections": [_section(_COLUMN, 60, 60, 0.7), _section(_BEAM, 30, 60, 0.5)],
    "columns": [_EVERYWHERE | {"section": _COLUMN}],
    "beams": [_EVERYWHERE | {"section": _BEAM}],
    "slabs": [
        _slab(1, _TOP - 1, use=ORDINARY, dead=200, live=250, seismic_live=100),
        _slab(_TOP, _TOP, use=ROOF, dead=150, live=100, seismic_live=25),
    ],
    "strengths": [
        {"name": _COLUMN, **_ALL, "ratio": 0.02, "fy": 4200},
        {"name": _BEAM, **_ALL, "ratio": 0.005, "top": 0.008, "fy": 4200},
    ],
    "bays": [
        dict(zip(keys, (_SPAN, face, 2 * _SPAN, face), strict=True)) | _ALL
        for keys in (("x1", "y1", "x2", "y2"), ("y1", "x1", "y2", "x2"))
        for face in range(0, _SIDE + 1, _SPAN)
    ],
}

DEVICES: Example = {
    "bracing": {"brace_reduction": 2, "brace_fy": 2530, "brace_phi": 0.9},
    "dampers": {
        "plate_shape": TADAS,
        "plate_height": 25,
        "plate_width": 15,
        "plate_thickness": 3.2,
        "plate_fy": 2530,
        "strength_ratio": 3,
        "plate_hardening": 0.02,
        "overstrength": 1.5,
        "brace_ratio": 2,
        "strain_limit": 0.05,
        "damper_lower": 0.85,
        "damper_upper": 1.2,
        "least_spread": _YES,
    },
    "isolators": {
        "bearing_kind": LEAD_RUBBER,
        "isolated_period": 2.5,
        "strength_share": 0.08,
        "isolated_braces": _YES,
        "slab_weight": 320,
        "travel": 45,
        "qd_lower": 0.8,
        "qd_upper": 1.5,
        "kd_lower": 0.85,
        "kd_upper": 1.3,
        "qualified": _YES,
    },
    "rubber": {
        "rubber_modulus": 4,
        "lead_yield": 90,
        "rubber_hardening": 0.1,
        "rubber_layer": 0.8,
        "sizing_margin": 1.7,
    },
}

_CHOICES: Example = {
    "project": {
        "name": Text("Edificio de pórticos de 4 pisos", "Four-storey frame building"),
        "remarks": Text(
            "Ejemplo inventado, con el sismo máximo y movimientos sintéticos. Son supuestos los "
            "factores λ, los límites, el corte mínimo y las resistencias a corte.",
            "An invented example, under the maximum earthquake and synthetic motions. The λ "
            "factors, the limits, the least shear and the shear strengths are assumed.",
        ),
    },
    "earthquake": {
        "spectrum_source": FROM_NCH2745,
        "spectrum_factor": 1.2,
        "nch_zone": 3,
        "nch_soil": "II",
        "suite_rule": "NCh2745:2003",
    },
    "comparison": {
        "proposed": ISOLATED,
        **dict.fromkeys(("braced", "damped", "isolated", "pdelta"), _YES),
        "drift_limit": 0.015,
        "isolated_drift_limit": 0.003,
        "rotation_limit": 0.02,
        "structure_damping": 0.05,
    },
    "requirements": {
        "accidental_eccentricity": 0.05,
        "shear_factor": 1.25,
        "code_shear": 80,
        "maximum_earthquake": _YES,
        "superstructure": Text("arriostramiento concéntrico", "concentric bracing"),
        "regular": _YES,
    },
    "shear_strengths": [
        {"name": _COLUMN, **_ALL, "shear": 60, "weak_shear": 60},
        {"name": _BEAM, **_ALL, "shear": 30},
    ],
}


def example(catalogue: Catalogue) -> Example:
    code = example_code(catalogue)
    site = {p.key: code.example[p.key] for p in code.site_parameters if p.key in code.example}
    motions = example_motions(3, 2, 20, {"scaling_measure": SRSS, "scaling_level": 1.17})
    return {"seismic": {"code": code.id, **site}, **BUILDING, **DEVICES, **_CHOICES, **motions}
