"""The moment-curvature analyses of a JSON section model, whose fibres remember their history."""

from pathlib import Path
from typing import Any

import numpy as np

from calcserver.base.arrays import Array
from calcserver.base.errors import ModelError
from calcserver.base.limits import Limit
from calcserver.base.messages import Text
from calcserver.formats.json_fields import Field, analysis_field
from calcserver.solver.nonlinear.kernels.bending import bend
from calcserver.solver.nonlinear.kernels.layout import FIBRE, Records

Material = dict[str, float]

_FIBRES = Limit(20_000, Text("Fibras de una sección", "Fibres in a section"))
_MOST_STEPS = 100_000
_NO_FIBRES = Text(
    "una sección con al menos un parche o una barra", "a section with a patch or a bar"
)
_TWO_LEVELS = Text("dos cotas distintas", "two different levels")
_NO_EQUILIBRIUM = Text(
    "la sección no puede equilibrar la carga axial con una curvatura de {curvature:.4g} 1/m.",
    "the section cannot balance the axial load at a curvature of {curvature:.4g} 1/m.",
)


def run(
    document: dict[str, Any], analyses: list[dict[str, Any]], folder: Path
) -> dict[str, dict[str, Array]]:
    fibres = _read_fibres(Field(document))
    return {
        a["id"].text(): _moment_curvature(fibres.copy(), a) for a in map(analysis_field, analyses)
    }


def _moment_curvature(fibres: Records, analysis: Field) -> dict[str, Array]:
    analysis.only("id", "type", "axial", "curvature", "steps")
    steps = analysis["steps"].integer(least=1, most=_MOST_STEPS)
    curvatures = np.linspace(0.0, analysis["curvature"].number(), steps + 1)
    strains, moments = np.empty(steps + 1), np.empty(steps + 1)
    done = bend(fibres, analysis["axial"].number(), curvatures, strains, moments)
    if done <= steps:
        raise ModelError(_NO_EQUILIBRIUM.format(curvature=curvatures[done])).at(analysis.path)
    return {"curvature": curvatures[1:], "moment": moments[1:], "axial_strain": strains[1:]}


def _bilinear(law: Field) -> Material:
    law.only("law", "E", "fy", "b")
    return {
        "modulus": law["E"].number(above=0),
        "strength": law["fy"].number(above=0),
        "hardening": law["b"].number(least=0, below=1),
    }


def _kent_park(law: Field) -> Material:
    law.only("law", "fc", "e0", "fu", "eu")
    peak, peak_strain = law["fc"].number(above=0), law["e0"].number(above=0)
    return {
        "concrete": 1,
        "modulus": 2 * peak / peak_strain,
        "strength": peak,
        "peak_strain": peak_strain,
        "residual": law["fu"].number(least=0, most=peak),
        "crushing_strain": law["eu"].number(above=peak_strain),
    }


def _fibres_of(material: Material, y: Array, area: float) -> Records:
    fibres = np.zeros(len(y), FIBRE)
    fibres["y"], fibres["area"] = y, area
    for name, value in material.items():
        fibres[name] = value
    return fibres


def _patch(patch: Field, materials: dict[str, Material]) -> Records:
    patch.only("material", "width", "y", "layers")
    low, high = patch["y"].numbers(2)
    if low == high:
        raise patch["y"].expected(_TWO_LEVELS)
    layers = patch["layers"].integer(least=1, most=_FIBRES.most)
    height = (high - low) / layers
    centres = low + height * (np.arange(layers) + 0.5)
    return _fibres_of(
        patch["material"].pick(materials), centres, patch["width"].number(above=0) * abs(height)
    )


def _bar(bar: Field, materials: dict[str, Material]) -> Records:
    bar.only("material", "y", "area")
    return _fibres_of(
        bar["material"].pick(materials), np.array([bar["y"].number()]), bar["area"].number(above=0)
    )


def _read_fibres(root: Field) -> Records:
    laws = {"bilinear": _bilinear, "kent_park": _kent_park}
    materials = {
        name: law["law"].pick(laws)(law) for name, law in root["materials"].entries().items()
    }
    parts, count = [], 0
    for key, read in (("patches", _patch), ("bars", _bar)):
        for item in listed.items() if (listed := root.get(key)) else ():
            parts.append(read(item, materials))
            count += len(parts[-1])
            _FIBRES.check(count)
    if not parts:
        raise root.expected(_NO_FIBRES)
    return np.concatenate(parts, dtype=FIBRE)
