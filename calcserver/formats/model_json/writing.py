"""A frame model as a JSON document, in the plain format wherever that can express it."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from calcserver.base.arrays import Array
from calcserver.base.messages import Text, say
from calcserver.formats.model_json.members import OFFSET_KEYS, RELEASES
from calcserver.formats.solve import FORMAT
from calcserver.solver.model import Flags, FrameModel, LoadCase, Section

_SQUARE = 1e-9  # rad: closer to a quarter turn than this is a quarter turn

_ROLLED = Text("ejes locales girados («angle»)", "rolled local axes ('angle')")
_RELEASED = Text("extremos liberados («releases»)", "released ends ('releases')")
_INCLINED = Text(
    "elementos inclinados o columnas dirigidas hacia abajo",
    "inclined members, or columns that run downwards",
)
_OFFSET = Text(
    "tramos rígidos en elementos no horizontales",
    "rigid offsets on members that are not horizontal",
)
_ONE_SHEAR_AREA = Text("secciones con una sola área de corte", "sections with one shear area only")
_FOUND = Text("{what}: {count}, como el {member}", "{what}: {count}, such as {member}")


def model_document(
    model: FrameModel,
    name: str,
    title: str,
    analyses: Sequence[Mapping[str, Any]],
    load_cases: Mapping[str, LoadCase] | None = None,
    drift_points: ArrayLike | None = None,
    spectra: Mapping[str, ArrayLike] | None = None,
) -> dict[str, Any]:
    """Plain lists and dictionaries, ready for `json.dumps`.

    A member rolled by quarter turns is written unrolled, with its section turned instead: the
    structure is the same, and its end forces come out in the unrolled axes.
    """
    model = _without_quarter_turns(model)
    names = _section_names(model)
    document: dict[str, Any] = {"format": FORMAT, "name": name, "kind": "frame", "title": title}
    if model.plane:
        document["plane"] = "xz"
    document |= {
        "nodes": model.nodes.tolist(),
        "supports": (model.supports + 1).tolist(),
        "floors": [_floor(model, floor) for floor in range(len(model.floor_z))],
        "sections": {names[s]: _section(model.sections[s]) for s in np.unique(model.section_index)},
        "members": _members(model, names),
        "load_cases": {key: _load_case(case) for key, case in (load_cases or {}).items()},
    }
    if drift_points is not None and not model.plane:
        document["drift_points"] = np.asarray(drift_points, float).tolist()
    if spectra:
        document["spectra"] = {key: np.asarray(s, float).tolist() for key, s in spectra.items()}
    return document | {"analyses": [dict(analysis) for analysis in analyses]}


def beyond_reference(model: FrameModel) -> list[Text]:
    """What the written model holds that a reader of the plain format would miss or misread."""
    model = _without_quarter_turns(model)
    upright = ~model.chords[:, :2].any(axis=1) & (model.chords[:, 2] > 0)
    shear_y, shear_z = (np.isfinite(model.section_values(area)) for area in ("Asy", "Asz"))
    features: dict[Text, Flags] = {
        _ROLLED: model.angles != 0,
        _RELEASED: model.releases.sum(axis=(1, 2)) > 0,
        _INCLINED: ~(upright | model.horizontal),
        _OFFSET: model.offsets.any(axis=(1, 2)) & ~model.horizontal,
        _ONE_SHEAR_AREA: (shear_y != shear_z) & (not model.plane),
    }
    return [
        _FOUND.format(what=what, count=found.sum(), member=model.member_label(int(found.argmax())))
        for what, found in features.items()
        if found.any()
    ]


def _without_quarter_turns(model: FrameModel) -> FrameModel:
    quarters = np.round(model.angles / (np.pi / 2))
    square = np.abs(model.angles - quarters * np.pi / 2) < _SQUARE
    turned = square & (quarters % 2 == 1)
    names = _section_names(model)
    return replace(
        model,
        sections=(*model.sections, *map(_turned, model.sections)),
        section_names=(*names, *(f"{name} 90" for name in names)),
        section_index=model.section_index + turned * len(model.sections),
        angles=np.where(square, 0.0, np.fmod(model.angles, 2 * np.pi)),
        releases=np.where(turned[:, None, None], model.releases[:, :, [0, 2, 1]], model.releases),
    )


def _turned(s: Section) -> Section:
    return replace(s, Iy=s.Iz, Iz=s.Iy, Asy=s.Asz, Asz=s.Asy, hinge_y=s.hinge_z, hinge_z=s.hinge_y)


def _section_names(model: FrameModel) -> list[str]:
    """A different name for each section."""
    names: dict[str, None] = {}
    for index in range(len(model.sections)):
        name = say(model.section_names[index]) if model.section_names else f"S{index + 1}"
        while name in names:
            name += f" #{index + 1}"
        names[name] = None
    return list(names)


def _floor(model: FrameModel, floor: int) -> dict[str, Any]:
    entry = {"z": float(model.floor_z[floor]), "mass": float(model.floor_mass[floor])}
    if model.plane:
        return entry
    centre, inertia = model.floor_cm[floor].tolist(), float(model.floor_inertia[floor])
    return {**entry, "cm": centre, "inertia": inertia}


def _section(section: Section) -> dict[str, Any]:
    return {key: value for key, value in asdict(section).items() if value is not None}


def _members(model: FrameModel, names: Sequence[str]) -> list[dict[str, Any]]:
    members: list[dict[str, Any]] = [
        {"i": i, "j": j, "section": names[section]}
        for (i, j), section in zip((model.ends + 1).tolist(), model.section_index, strict=True)
    ]
    for member, end in np.argwhere(model.offsets.any(axis=2)):
        members[member][OFFSET_KEYS[end]] = model.offsets[member, end].tolist()
    for member in np.flatnonzero(model.angles):
        members[member]["angle"] = float(model.angles[member])
    for member, end, axis in np.argwhere(model.releases):
        members[member].setdefault("releases", []).append(RELEASES[end][axis])
    return members


def _load_case(case: LoadCase) -> dict[str, Any]:
    parts = {"node": case.node, "floor": case.floor, "member": case.member}
    rows = {key: _loaded_rows(part) for key, part in parts.items() if part is not None}
    if (points := case.points) is not None:
        columns = (points.member + 1).tolist(), points.position.tolist(), points.force.tolist()
        rows["point"] = [list(row) for row in zip(*columns, strict=True)]
    return {key: listed for key, listed in rows.items() if listed}


def _loaded_rows(loads: Array) -> list[list[float]]:
    rows = loads.reshape(len(loads), -1).tolist()
    return [[number, *row] for number, row in enumerate(rows, 1) if any(row)]
