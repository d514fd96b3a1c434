"""The cracked stiffness that FEMA 356 gives concrete members."""

from dataclasses import replace

import numpy as np

from calcserver.base import Text, Unconfirmed
from calcserver.design.building import Beam, Column, Member, Wall
from calcserver.design.code import DEAD, SEISMIC_LIVE
from calcserver.design.cross_sections import CONCRETE
from calcserver.design.structure import Structure

_BEAM_AND_WALL = 0.5
_COLUMN_LOADS, _COLUMN_FACTORS = (0.3, 0.5), (0.5, 0.7)

EFFECTIVE_STIFFNESS = Unconfirmed(
    Text("FEMA 356, tabla 6-5", "FEMA 356, Table 6-5"),
    Text(
        "0.5·EI en vigas y muros agrietados; de 0.5 a 0.7·EI en columnas, según su carga",
        "0.5·EI in beams and cracked walls; 0.5 to 0.7·EI in columns, by their load",
    ),
    "stiffness",
)


def _change(member: Member | None, axial: float) -> float:
    """The table's factor over the one that was typed."""
    if isinstance(member, Wall) and member.material.family == CONCRETE:
        return _BEAM_AND_WALL / member.modifiers.flexure
    if not isinstance(member, Beam | Column) or member.section.material.family != CONCRETE:
        return 1.0
    section, factor = member.section, _BEAM_AND_WALL
    if isinstance(member, Column) and section.material.strength:
        load = axial / (section.properties.A * section.material.strength)
        factor = float(np.interp(load, _COLUMN_LOADS, _COLUMN_FACTORS))
    return factor / section.modifiers.flexure


def cracked(structure: Structure, mode_count: int | None = None) -> Structure:
    """The same building, with the table's flexure factors in place of the typed ones."""
    EFFECTIVE_STIFFNESS.flag()
    model, frame = structure.model, structure.model.frame
    axial = sum(structure.gravity[case].member_forces[:, 0] for case in (DEAD, SEISMIC_LIVE))
    changed = []
    for member, index, load in zip(
        model.members, frame.section_index, np.asarray(axial), strict=True
    ):
        section, change = frame.sections[index], _change(member, load)
        changed.append(replace(section, Iy=change * section.Iy, Iz=change * section.Iz))
    places = {section: place for place, section in enumerate(dict.fromkeys(changed))}
    softened = replace(
        frame, sections=tuple(places), section_index=np.array([places[s] for s in changed])
    )
    return Structure(replace(model, frame=softened), mode_count)
