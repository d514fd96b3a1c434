"""A frame model, its loads and its spectra, read from a parsed JSON document."""

from typing import Any

import numpy as np

from calcserver.base import limits
from calcserver.base.arrays import Array, Indices
from calcserver.base.messages import Text
from calcserver.formats.json_fields import Field
from calcserver.formats.model_json.members import all_indices, read_members
from calcserver.solver.model import FrameModel, Hinge, LoadCase, PointLoads, Section

_KEYS = (
    *("format", "name", "title", "kind", "plane", "nodes", "supports", "floors", "sections"),
    *("members", "load_cases", "drift_points", "spectra", "analyses"),
)
_IN_PLANE = Text(
    "una carga en el plano XZ del pórtico plano", "a load in the XZ plane of the plane frame"
)


def read_frame(document: dict[str, Any]) -> FrameModel:
    root = Field(document).only(*_KEYS)
    plane = (named := root.get("plane")) is not None and named.choice(["xz"]) == "xz"
    nodes = root["nodes"].table(3, least=2)
    limits.STOREYS.check(root["floors"].size(least=1))
    floors = np.array([_floor(floor, plane) for floor in root["floors"].items()])
    sections = {name: _section(entry) for name, entry in root["sections"].entries().items()}
    positions = {name: index for index, name in enumerate(sections)}
    root["supports"].size(least=1)
    return FrameModel(
        nodes=nodes,
        supports=np.unique(root["supports"].indices(len(nodes))),
        floor_z=floors[:, 0],
        floor_mass=floors[:, 1],
        floor_cm=floors[:, 2:4],
        floor_inertia=floors[:, 4],
        sections=tuple(sections.values()),
        **read_members(root["members"], len(nodes), positions)._asdict(),
        plane=plane,
        section_names=tuple(sections),
    )


def read_load_cases(document: dict[str, Any], model: FrameModel) -> dict[str, LoadCase]:
    cases = Field(document).get("load_cases")
    entries = cases.entries() if cases else {}
    return {name: _load_case(case, model) for name, case in entries.items()}


def read_drift_points(document: dict[str, Any]) -> Array:
    """(p, 2); none when the key is absent."""
    points = Field(document).get("drift_points")
    return points.table(2) if points else np.empty((0, 2))


def read_spectra(document: dict[str, Any]) -> dict[str, Array]:
    """Each spectrum as rows of period and ordinate (g), with rising periods."""
    spectra = {}
    for name, spectrum in Field(document)["spectra"].entries().items():
        spectra[name] = table = spectrum.table(2, least=2)
        for row, column in np.argwhere(table < 0):
            spectrum.item(row).item(column).number(least=0)
        for row in np.flatnonzero(np.diff(table[:, 0]) <= 0).tolist():
            spectrum.item(row + 1).item(0).number(above=table[row, 0])
    return spectra


def _floor(floor: Field, plane: bool) -> list[float]:
    floor.only("z", "mass", "cm", "inertia")
    z, mass = floor["z"].number(), floor["mass"].number(least=0)
    if plane:
        return [z, mass, 0.0, 0.0, 0.0]
    return [z, mass, *floor["cm"].numbers(2), floor["inertia"].number(least=0)]


def _section(section: Field) -> Section:
    section.only("E", "G", "A", "Iy", "Iz", "J", "Asy", "Asz", "hinge_y", "hinge_z")
    values: dict[str, Any] = {"J": section["J"].number(least=0)}
    for key in ("E", "G", "A", "Iy", "Iz"):
        values[key] = section[key].number(above=0)
    for key in ("Asy", "Asz"):
        if area := section.get(key):
            values[key] = area.number(above=0)
    for key in ("hinge_y", "hinge_z"):
        if hinge := section.get(key):
            hinge.only("M", "H")
            values[key] = Hinge(hinge["M"].number(above=0), hinge["H"].number(least=0))
    return Section(**values)


def _load_case(case: Field, model: FrameModel) -> LoadCase:
    case.only("node", "floor", "member", "point")
    uniform = _summed(case.get("member"), len(model.ends), 1, [])
    return LoadCase(
        node=_summed(case.get("node"), len(model.nodes), 6, [1, 3, 5] if model.plane else []),
        floor=_summed(case.get("floor"), len(model.floor_z), 3, [1, 2] if model.plane else []),
        member=None if uniform is None else uniform[:, 0],
        points=_point_loads(case.get("point"), len(model.ends)),
    )


def _numbered_rows(rows: Field, count: int, values: int) -> tuple[Indices, Array]:
    """Rows that start with the number of a node, a floor or a member."""
    table = rows.table(1 + values)
    if not all_indices(table[:, 0], count):
        for row in rows.items():
            row.item(0).index(count)
    return table[:, 0].astype(np.intp) - 1, table[:, 1:]


def _summed(rows: Field | None, count: int, values: int, forbidden: list[int]) -> Array | None:
    if rows is None:
        return None
    where, loads = _numbered_rows(rows, count, values)
    if (out_of_plane := loads[:, forbidden].any(axis=1)).any():
        raise rows.item(int(out_of_plane.argmax())).expected(_IN_PLANE)
    total = np.zeros((count, values))
    np.add.at(total, where, loads)
    return total


def _point_loads(rows: Field | None, members: int) -> PointLoads | None:
    if rows is None:
        return None
    member, loads = _numbered_rows(rows, members, 2)
    position, force = loads.T
    for row in np.flatnonzero((position < 0) | (position > 1)).tolist():
        rows.item(row).item(1).number(least=0, most=1)
    return PointLoads(member, position, force)
