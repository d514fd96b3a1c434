"""A published capacity curve, and a building small enough to assess by hand."""

from dataclasses import replace

import numpy as np

from calcserver.host.registry import installed
from calcserver.sheets.template.creation import create
from support.workbooks import Book

# González and Pájaro (UCV, 2015), Table 109: the 10-storey frame along X, in cm and tf.
ROOF = [0, 3.86, 4.41, 4.72, 5.5, 6.82, 14.95, 27.2, 34.2, 46.45, 48.83]
SHEAR = [0, 518.77, 573.32, 589.28, 608.6, 624.28, 672.91, 743.78, 784.18, 853.67, 867.06]
WEIGHT, PERIOD, STOREYS = 5812.77, 0.977, 10
ROOF_FACTOR, MASS_SHARE = 1.3453, 0.7563


def plateau_spectrum(plateau=0.702, corner=0.7, last=10.0):
    """Flat, then falling as 1 / T; a table's log-log interpolation follows that exactly."""
    return [[0, plateau], [corner, plateau], [last, plateau * corner / last]]


HEIGHT, SIDE, FC, FY, ELASTICITY = 3.0, 40, 250, 4200, 240_000
BAR_AREA = np.pi * 2.0**2 / 4
BAR_DEPTHS = [5, 20, 35]  # 3 cm of cover, a 10 mm hoop and half a 20 mm bar


def cantilevers(name, folder, *, short=False, **blocks):
    """One storey: a 6 m square slab on pinned beams, over four 40 cm columns with 8φ20.

    `short` makes them 0.9 m high, heavily loaded and with few hoops. `blocks` replace or, for a
    form, amend those of the workbook's example.
    """
    registry = installed()
    workbook = registry.workbooks[name]
    example = dict(workbook.example(registry))
    for key, cells in [*_cantilevers(example, short).items(), *blocks.items()]:
        amends = isinstance(cells, dict) and "code" not in cells
        example[key] = {**example.get(key, {}), **cells} if amends else cells
    path = folder / f"{name}.xlsx"
    path.write_bytes(create(replace(workbook, example=lambda _: example), registry, "en"))
    return Book(path)


def _cantilevers(example, short):
    everywhere = {"x_from": "1", "x_to": "2", "y_from": "A", "y_to": "B", "storey_from": "N1"}
    lines = zip("12AB", "XXYY", (0, 6, 0, 6), strict=True)
    concrete = {"strength": FC, "elasticity": ELASTICITY, "shear_modulus": 100_000}
    column, beam = example["sections"]
    slab = {"storey_from": "N1", "x1": 0, "y1": 0, "x2": 6, "y2": 6, "use": "ordinary"}
    loads = {"thickness": 0, "dead": 2000 if short else 800, "live": 0, "seismic_live": 0}
    hoops = "2x2φ6@30" if short else "3x3φ10@10"
    return {
        "model": {"rigid_zones": 0},
        "storeys": [{"number": 1, "name": "N1", "height": 0.9 if short else HEIGHT}],
        "grid": [{"name": name, "axis": axis, "position": at} for name, axis, at in lines],
        "materials": [example["materials"][0] | concrete],
        "sections": [column | {"width": SIDE, "depth": SIDE}, beam],
        "walls": [],
        "wall_steel": [],
        "columns": [{**everywhere, "section": "C55"}],
        "beams": [
            {**everywhere, "section": "V30x55", "direction": d, "pins": "both"} for d in "XY"
        ],
        "slabs": [slab | loads],
        "column_steel": [{"name": "C55", "storey_from": "N1", "bars": "8φ20", "hoops": hoops}],
        "yielding": {"peak": 1, "pdelta": "no"},
    }
