"""The modal, static and response-spectrum analyses of a JSON frame model."""

from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from calcserver.base.arrays import Array, Indices
from calcserver.base.errors import ModelError
from calcserver.base.messages import Text
from calcserver.base.units import GRAVITY
from calcserver.formats.json_fields import Field, analysis_field
from calcserver.formats.model_json import (
    read_drift_points,
    read_frame,
    read_load_cases,
    read_spectra,
)
from calcserver.solver.combination import combine
from calcserver.solver.linear import LinearFrame, Modes, storey_drifts, storey_shears
from calcserver.solver.model import LoadCase

Quantities = dict[str, Array]

_OUTSIDE_SPECTRUM = Text(
    "el periodo {period:.4g} s queda fuera del espectro, que va de {first:g} a {last:g} s.",
    "the period {period:.4g} s is outside the spectrum, which runs from {first:g} to {last:g} s.",
)


def run(
    document: dict[str, Any], analyses: list[dict[str, Any]], folder: Path
) -> dict[str, Quantities]:
    """The results of each analysis by id, from one factorisation."""
    job = _Job(document)
    runners: dict[str, Callable[[Field], Quantities]] = {
        "modal": job.modal,
        "static": job.static,
        "rsa": job.response_spectrum,
    }
    results = {}
    for analysis in map(analysis_field, analyses):
        try:
            results[analysis["id"].text()] = analysis["type"].pick(runners)(analysis)
        except ModelError as error:
            raise error.at(analysis.path) from None
    return results


class _Job:
    def __init__(self, document: dict[str, Any]) -> None:
        self._document = document
        self._model = read_frame(document)
        self._frame = LinearFrame(self._model)
        self._axes = ["x"] if self._model.plane else ["x", "y"]

    @cached_property
    def _all_modes(self) -> Modes:
        return self._frame.modes()

    @cached_property
    def _load_cases(self) -> dict[str, LoadCase]:
        return read_load_cases(self._document, self._model)

    def _modes(self, analysis: Field) -> Modes:
        modes = self._all_modes
        return modes.first(analysis["modes"].integer(least=1, most=len(modes.periods)))

    def _by_movement(self, names: list[str], values: Array) -> Quantities:
        """The columns of `values` under their names; a plane frame has only the first."""
        return dict(zip(names[:1] if self._model.plane else names, values.T, strict=False))

    def _floors(self, displacements: Array) -> Quantities:
        return self._by_movement(["floor_ux", "floor_uy", "floor_rz"], displacements)

    def modal(self, analysis: Field) -> Quantities:
        modes = self._modes(analysis.only("id", "type", "modes"))
        ratios = ["mass_ratio_x", "mass_ratio_y", "mass_ratio_rz"]
        return {"period": modes.periods, **self._by_movement(ratios, modes.mass_ratios)}

    def static(self, analysis: Field) -> Quantities:
        analysis.only("id", "type", "loads", "pdelta", "nodes", "members")
        loads = LoadCase()
        for name, factor in analysis["loads"].entries().items():
            loads += Field(name, factor.path).pick(self._load_cases) * factor.number()
        nodes = _selection(analysis.get("nodes"), len(self._model.nodes))
        members = _selection(analysis.get("members"), len(self._model.ends))
        pdelta = analysis.get("pdelta")
        result = self._frame.static(loads, pdelta is not None and pdelta.flag())
        return {
            **self._floors(result.floor),
            "node_uz": result.nodes[nodes, 2],
            "base_reaction": result.base_reaction,
            "member_forces": result.member_forces[members],
        }

    def response_spectrum(self, analysis: Field) -> Quantities:
        analysis.only(
            "id",
            "type",
            "modes",
            "direction",
            "spectrum",
            "damping_ratio",
            "combination",
            "members",
        )
        modes = self._modes(analysis)
        direction = self._axes.index(analysis["direction"].choice(self._axes))
        damping = analysis["damping_ratio"].number(least=0, below=1)
        chosen = analysis.get("combination")
        rule = chosen.choice(("CQC", "SRSS", "ABS")) if chosen else "CQC"
        accelerations = self._accelerations(analysis["spectrum"], modes.periods)

        def peak(per_mode: Array) -> Array:
            return combine(per_mode, modes.periods, rule, damping)

        moves = modes.displacements(direction, accelerations)
        shears = peak(storey_shears(modes.forces(direction, accelerations), axis=1))
        points = np.zeros((1, 2)) if self._model.plane else read_drift_points(self._document)
        drifts = peak(storey_drifts(moves, self._model.floor_cm, points))
        results = self._floors(peak(moves))
        results |= self._by_movement(["storey_shear_x", "storey_shear_y"], shears)
        for index, axis in enumerate(self._axes):
            results[f"drift_{axis}"] = drifts[0 if self._model.plane else slice(None), :, index]
        if members := analysis.get("members"):
            selected = members.indices(len(self._model.ends))
            results["member_forces"] = peak(self._frame.member_forces(moves)[:, selected])
        return results

    def _accelerations(self, name: Field, periods: Array) -> Array:
        known, ordinates = name.pick(read_spectra(self._document)).T
        if (outside := periods[(periods < known[0]) | (periods > known[-1])]).size:
            text = _OUTSIDE_SPECTRUM.format(period=outside[0], first=known[0], last=known[-1])
            raise name.error(text)
        return np.asarray(GRAVITY * np.interp(periods, known, ordinates))


def _selection(numbers: Field | None, count: int) -> Indices:
    return np.arange(count) if numbers is None else numbers.indices(count)
