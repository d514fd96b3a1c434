"""The frames of a dual system, which must resist a share of the earthquake on their own."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from calcserver.base import Array, Check, InputError, Text, Unconfirmed, note, units, warn
from calcserver.design.building import Beam, Column
from calcserver.design.drift import AXES
from calcserver.design.response import Response
from calcserver_mexico.ntc.shares import frame_shares

if TYPE_CHECKING:
    from calcserver.design.structure import Structure
    from calcserver_mexico.ntc.provisions import Ntc

_SHARE = 0.30
_SOFTENING = 1e-7  # a wall then takes no load, and the model keeps its bars and nodes
_ALL_THE_SHEAR = 0.98

DUAL_SHARE = Unconfirmed(
    "NTC-Sismo 2017/2020 §4.2; 2023 §4.3",
    Text(
        "los marcos de un sistema dual resisten solos el 30 % del cortante de cada entrepiso",
        "the frames of a dual system resist, on their own, 30 % of each storey's shear",
    ),
    "dual_share",
)

_TITLE = Text("Cortante en los marcos del sistema dual", "Shear in the dual system's frames")
_HOW = Text(
    "; pida en «dual_frames» que se diseñen para esa parte, o elija otro sistema",
    '; ask in "dual_frames" for them to be designed for that share, or choose another system',
)
_NOT_IN_TABLES = Text("estas tablas no permiten verificarlo", "these tables cannot show it")
_TOO_LITTLE = Text(
    "en el análisis toman menos de lo exigido", "in the analysis they take too little"
)
_ENVELOPED = Text(
    "Sistema dual en {axis}: trabes y columnas llevan la mayor de dos fuerzas, la del edificio "
    "completo y la de los marcos solos bajo el {share:.0%} del cortante de cada entrepiso.",
    "Dual system in {axis}: beams and columns carry the larger of two forces, that of the whole "
    "building and that of the frames alone under {share:.0%} of each storey's shear.",
)
_DECLARED = Text(
    "El ingeniero declara que los marcos resisten solos el {share:.0%} del cortante; los factores "
    "dados no lo incluyen.",
    "The engineer declares that the frames resist {share:.0%} of the shear on their own; the "
    "factors given do not include that.",
)
_NO_FRAMES = Text(
    "dual_frames: sin muros ni contravientos, el piso {storey} no tiene marcos que resistan en "
    "{axis}; el sistema no es dual",
    "dual_frames: without walls and braces, storey {storey} has no frames that resist in {axis}; "
    "the system is not dual",
)


def _share(code: "Ntc") -> float:
    if code.values["dual_share"] is None:
        DUAL_SHARE.flag()
    return code.values["dual_share"] or _SHARE


def checks(code: "Ntc", structure: "Structure | None", direction: int) -> list[Check]:
    """Frames that are designed for their share need no check of what the analysis gives them."""
    if not code.system(direction).dual:
        return []
    share, axis = _share(code), AXES[direction]
    if code.values["dual_frames"]:
        if structure is None:
            warn(_DECLARED.format(share=share))
        return []
    check = Check(f"dual_frames_{axis.lower()}", _TITLE, code.source("systems"), place=axis)
    if structure is None:
        return [replace(check, reason=_NOT_IN_TABLES + _HOW)]
    shares = frame_shares(structure, direction)
    least, storey = float(shares.min()), structure.levels.names[int(shares.argmin())]
    return [
        replace(
            check,
            demand=share,
            limit=least,
            dimension=units.FRACTION,
            place=Text("Piso ", "Storey ") + f"{storey}, {axis}",
            expression=f"{share:.2f} ≤ Vc / V",
            reason=_TOO_LITTLE + _HOW if least < share else None,
        )
    ]


def member_forces(code: "Ntc", structure: "Structure", direction: int, response: Response) -> Array:
    """Those of an unsigned response, and no less than the frames take alone under their share."""
    if not (code.system(direction).dual and code.values["dual_frames"]):
        return response.member_forces
    share, frames = _share(code), _frames_alone(structure)
    alone = frames.lateral(direction, share * response.level_forces(direction))
    model, names = structure.model, structure.levels.names
    columns = model.bars_of(Column)
    shears = frames.member_shears(alone)[columns, direction]
    carried = np.bincount(model.storeys[columns], shears, len(names)) / alone.shears[:, direction]
    if carried.min() < _ALL_THE_SHEAR:
        raise InputError(
            _NO_FRAMES.format(storey=names[int(carried.argmin())], axis=AXES[direction])
        )
    note(_ENVELOPED.format(axis=AXES[direction], share=share))
    return np.maximum(response.member_forces, np.abs(alone.member_forces))


def _frames_alone(structure: "Structure") -> "Structure":
    model, frame = structure.model, structure.model.frame
    soft = (replace(s, E=_SOFTENING * s.E, G=_SOFTENING * s.G) for s in frame.sections)
    removed = np.array([not isinstance(member, Beam | Column) for member in model.members])
    frame = replace(
        frame,
        sections=(*frame.sections, *soft),
        section_names=(),
        section_index=frame.section_index + len(frame.sections) * removed,
    )
    return type(structure)(replace(model, frame=frame))
