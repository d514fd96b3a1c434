"""A small building, analysed by calcserver's solver and written as ETABS 22 writes its tables.

Run this file to write the tables of the `etabs` workbook's example again.
"""

import csv
from functools import cache

import numpy as np

from calcserver.base.units import GRAVITY, TF
from calcserver.design.analysis import analyse
from calcserver.design.building import Wall
from calcserver.design.code import find_code
from calcserver.design.forces import combined_forces
from calcserver.host.registry import installed
from support.buildings import frame_building

CODE = "NCh433-DS61"
STOREYS = ["Demo1", "Demo2", "Demo3", "Demo4"]
FROM_THE_TOP = list(enumerate(STOREYS))[::-1]
WALLS = {
    "MX1": ((6.0, 0.0), (12.0, 0.0)),
    "MX2": ((6.0, 10.0), (12.0, 10.0)),
    "MY1": ((0.0, 0.0), (0.0, 5.0)),
    "MY2": ((18.0, 5.0), (18.0, 10.0)),
}
CASE = ["Output Case", "Case Type", "Step Type"]
YIELD_COEFFICIENT, HARDENING, PUSHED_TO = 0.55, 0.02, (0, 0.5, 1, 2, 4, 8, 12, 16, 20)


@cache
def design():
    code = find_code(installed(), CODE)
    building = frame_building(4, walls=tuple(WALLS.values()), column=(0.4, 0.4), beam=(0.25, 0.5))
    return analyse(building, code, code.read(code.example))


def table(title, fields, rows):
    """`fields` are names, or (name, unit)."""
    names, units = zip(*((f, None) if isinstance(f, str) else f for f in fields), strict=True)
    rounded = [[round(float(c), 6) + 0.0 if isinstance(c, float) else c for c in r] for r in rows]
    return [[f"TABLE:  {title}"], list(names), list(units), *rounded, []]


def measured(unit, *names):
    return [(name, unit) for name in names]


def model_tables():
    structure = design().structure
    levels, modes = structure.levels, structure.modes
    masses, ratios = levels.weights / TF / GRAVITY, modes.mass_ratios.round(4)
    return [
        *table(
            "Story Definitions",
            ["Tower", "Name", ("Height", "m")],
            [["T1", name, levels.storey_heights[k]] for k, name in FROM_THE_TOP],
        ),
        *table(
            "Centers Of Mass And Rigidity",
            [
                *("Story", "Diaphragm"),
                *measured("tonf-s²/m", "Mass X", "Mass Y"),
                *measured("m", "XCM", "YCM", "XCR", "YCR"),
            ],
            [
                [
                    name,
                    "D1",
                    *[masses[k]] * 2,
                    *levels.centres[k],
                    *structure.centres_of_rigidity[k],
                ]
                for k, name in FROM_THE_TOP
            ],
        ),
        *table(
            "Modal Participating Mass Ratios",
            ["Case", "Mode", ("Period", "sec"), "UX", "UY", "SumUX", "SumUY", "RZ"],
            [
                ["DemoModal", k + 1, period, *ratios[k, :2], *ratios.cumsum(0)[k, :2], ratios[k, 2]]
                for k, period in enumerate(modes.periods)
            ],
        ),
    ]


def elastic_responses():
    """The design responses, with their accidental torsion, brought back to the elastic spectrum."""
    found, code = design(), find_code(installed(), CODE)
    spectrum = code.elastic_spectrum(code.read(code.example))
    for direction, designed in enumerate(found.directions):
        elastic = found.structure.spectral(direction, spectrum.ordinates).shears[0, direction]
        yield designed.response.scaled(elastic / designed.response.shears[0, direction])


def pushover_steps():
    """Base shear and floor displacements of a bilinear system with the first mode's shape."""
    structure = design().structure
    forces = structure.levels.weights * structure.levels.heights
    strength = YIELD_COEFFICIENT * structure.weight
    at_yield = structure.lateral(0, strength * forces / forces.sum()).displacements[:, 0]
    for ductility in PUSHED_TO:
        yield strength * min(ductility, 1 + HARDENING * (ductility - 1)), ductility * at_yield


def result_tables():
    levels, stiffness = design().structure.levels, design().structure.storey_stiffness / TF
    pushed = list(enumerate(pushover_steps()))
    push = ["PushX", "NonStatic", "Step By Step"]
    rows = [
        (k, d, [name, f"S{'XY'[d]}", "LinRespSpec", "Max"], response, levels.storey_heights[k])
        for k, name in FROM_THE_TOP
        for d, response in enumerate(elastic_responses())
    ]
    return [
        *table(
            "Base Reactions",
            [*CASE, "Step Number", *measured("tonf", "FX", "FY")],
            [[*push, step, -shear / TF, 0.0] for step, (shear, _) in pushed],
        ),
        *table(
            "Story Forces",
            ["Story", *CASE, "Location", *measured("tonf", "VX", "VY")],
            [[*lead, "Bottom", *r.shears[k] / TF] for k, _, lead, r, _ in rows],
        ),
        *table(
            "Story Drifts",
            ["Story", *CASE, "Direction", "Drift", ("Z", "m")],
            [
                [*lead, "XY"[d], r.worst_drifts[k, d] / height, levels.heights[k]]
                for k, d, lead, r, height in rows
            ],
        ),
        *table(
            "Joint Drifts",
            ["Story", "Label", *CASE, "Drift X", "Drift Y"],
            [[lead[0], "CM", *lead[1:], *r.drifts[k] / height] for k, _, lead, r, height in rows],
        ),
        *table(
            "Story Max Over Avg Displacements",
            ["Story", *CASE, "Direction", *measured("m", "Maximum", "Average")],
            [
                [*lead, "XY"[d], r.worst_displacements[k, d], r.displacements[k, d]]
                for k, d, lead, r, _ in rows
            ],
        ),
        *table(
            "Story Stiffness",
            ["Story", *CASE, *measured("tonf/m", "Stiff X", "Stiff Y")],
            [[*lead, *(stiffness[k] * np.eye(2)[d]).round()] for k, d, lead, _, _ in rows],
        ),
        *table(
            "Diaphragm Center Of Mass Displacements",
            ["Story", "Diaphragm", *CASE, "Step Number", *measured("m", "UX", "UY")],
            [
                [name, "D1", *push, step, moves[k], 0.0]
                for k, name in FROM_THE_TOP
                for step, (_, moves) in pushed
            ],
        ),
    ]


def _pier_rows(bar, combinations, seismic):
    """Top and bottom of one pier under an envelope; tension is positive."""
    forces = [combined_forces(design(), combination) for combination in combinations]
    for bound, sign in (("Max", 1), ("Min", -1)) if seismic else ((None, 1),):
        for location, start, sense in (("Top", 6, 1), ("Bottom", 0, -1)):
            columns = [start, start + 2, start + 4]
            ends = [sense * f.signed[bar, columns] + sign * f.spread[bar, columns] for f in forces]
            yield [bound, location, *(sign * np.max(sign * np.array(ends), axis=0) / TF).round(3)]


def pier_tables():
    found, names = design(), list(WALLS)
    walls = [(bar, m) for bar, m in enumerate(found.structure.model.members) if isinstance(m, Wall)]
    piers = [
        (bar, wall, [STOREYS[wall.storey], names[int(wall.name[1:]) - 1]])
        for bar, wall in sorted(walls, key=lambda pair: -pair[1].storey)
    ]
    seismic = [c for c in found.combinations if found.cases.keys() & c.factors.keys()]
    gravity = [c for c in found.combinations if c.factors.get("L") == 1.6][:1]
    return [
        *table(
            "Pier Section Properties",
            [
                "Story",
                "Pier",
                ("AxisAngle", "deg"),
                *measured("m", "Width Bottom", "Thickness Bottom"),
            ],
            [
                [*lead, np.degrees(wall.angle), wall.length, wall.thickness]
                for _, wall, lead in piers
            ],
        ),
        *table(
            "Pier Forces",
            ["Story", "Pier", *CASE, "Location", *measured("tonf", "P", "V2"), ("M3", "tonf-m")],
            [
                [*lead, name, "Combination", *row]
                for bar, _, lead in piers
                for name, combinations in (("1.2D+1.6L", gravity), ("ENV-E", seismic))
                for row in _pier_rows(bar, combinations, combinations is seismic)
            ],
        ),
    ]


def write_csv(path, rows, delimiter=",", encoding="utf-8"):
    with path.open("w", newline="", encoding=encoding) as file:
        csv.writer(file, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return path


if __name__ == "__main__":
    from calcserver.sheets.books.etabs.example import FILES, TABLES

    for name, tables in zip(FILES, (model_tables, result_tables, pier_tables), strict=True):
        write_csv(TABLES / name, tables()[:-1])
