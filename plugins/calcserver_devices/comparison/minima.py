"""The floors that NCh2745's static procedure sets on the histories of an isolated building."""

from typing import NamedTuple

import numpy as np

from calcserver.base import Label, collecting_notes
from calcserver_devices.common.bounds import NOMINAL
from calcserver_devices.comparison.isolation import IsolationSystem
from calcserver_devices.nch2745_2003 import functions as nch2745
from calcserver_devices.nch2745_2003.spectrum import DesignSpectrum

_EDITION = "2003"


class Superstructure(NamedTuple):
    """`system` is a row of Tabla 4."""

    system: Label
    regular: bool


class Floors(NamedTuple):
    """Of the static procedure, then the least that the histories may give.

    `least_Vs` still lacks the fixed-base shear and the wind of §7.4.3 if those were not given.
    """

    DD: float
    DM: float
    torsion: float
    Vb: float
    RI: float
    Vs: float
    least_displacement: float
    least_Vb: float
    least_Vs: float


def _torsion(system: IsolationSystem) -> float:
    slab, model = system.slab, system.slab.frame.model
    centre = np.average(model.floor_cm, axis=0, weights=model.floor_mass)
    offsets = np.abs(centre - slab.positions.mean(axis=0))
    return max(
        nch2745.total_displacement(
            1.0, _EDITION, slab.sizes[axis], slab.sizes[1 - axis], slab.reach[axis], offsets[axis]
        )
        for axis in (0, 1)
    )


def nch2745_floors(
    system: IsolationSystem, site: DesignSpectrum, above: Superstructure, code_shear: float | None
) -> Floors:
    loop, choice = system.loop(NOMINAL), system.choice
    bearings = {"count": 1, "Qd": loop.strength, "Kd": loop.slope, "Dy": loop.yield_displacement}
    factors = (*choice.strength_bounds, *choice.slope_bounds)
    # Its advice on when the static procedure is allowed does not concern a dynamic analysis.
    with collecting_notes(pass_on=False):
        static = nch2745.static_procedure(
            np.array([system.weight]),
            [bearings],
            dict(zip(("Qd_min", "Qd_max", "Kd_min", "Kd_max"), factors, strict=True)),
            _EDITION,
            site.zone,
            site.soil,
            above.system,
            float(system.slab.frame.model.floor_z[-1]),
            code_shear or 0.0,
        )
    torsion = _torsion(system)
    least = nch2745.dynamic_floors(
        _EDITION,
        nch2745.HISTORY,
        above.regular,
        dtd=torsion * static["DD"],
        dtm=torsion * static["DM"],
        td=static["TD"],
        tm=static["TM"],
        fixed_period=system.fixed_period,
        vb=static["Vb"],
        vs=static["Vs"],
        vs_min=static["Vs_min"],
    )
    return Floors(
        *(static["DD"], static["DM"], torsion, static["Vb"], static["RI"], static["Vs"]),
        least_displacement=max(least["DTD"], least["DTM"]),
        least_Vb=least["Vb"],
        least_Vs=least["Vs"],
    )
