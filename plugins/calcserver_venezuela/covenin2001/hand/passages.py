"""The hand method as a run of tables, or the reason why it does not apply."""

from collections.abc import Iterator

from calcserver.base import InputError, Passage, Text, collecting_notes
from calcserver.design.structure import Structure
from calcserver_venezuela.common.calculation import CoveninCalculation
from calcserver_venezuela.common.level_tables import titled
from calcserver_venezuela.covenin2001.functions.torsion import OMEGA_RANGES
from calcserver_venezuela.covenin2001.hand import method
from calcserver_venezuela.covenin2001.hand.agreement import agreement
from calcserver_venezuela.covenin2001.hand.force_tables import DirectionTables
from calcserver_venezuela.covenin2001.hand.plane_frames import NotApplicable
from calcserver_venezuela.covenin2001.hand.stiffness_tables import stiffness_passages

_INTRODUCTION = Text(
    "Método manual. Las tablas que siguen repiten el método estático con pórticos planos y las "
    "rigideces de Wilbur, que desprecian las deformaciones axiales y por corte y los nodos "
    "rígidos. Sirven para contrastar el modelo 3D y no intervienen en ninguna verificación.",
    "Hand method. The tables that follow repeat the static method with plane frames and "
    "Wilbur's stiffnesses, which neglect axial and shear strain and rigid joints. They are a "
    "cross-check of the 3D model, and decide no check.",
)
_NOT_APPLICABLE = Text(
    "El método manual (Wilbur) no se aplica a este edificio: {reason}.",
    "The hand method (Wilbur) does not apply to this building: {reason}.",
)
_NO_TORSION = Text("Sin torsión a mano", "No torsion by hand")


def hand_method(calculation: CoveninCalculation, structure: Structure) -> list[Passage]:
    try:
        frames = method.frames_of(structure)
    except NotApplicable as error:
        return [_NOT_APPLICABLE.format(reason=error.text)]
    passages = [_INTRODUCTION, *stiffness_passages(structure, frames)]
    if calculation["tau"] is None:
        OMEGA_RANGES.flag()
    # Remarks such as a capped period would be mistaken for the design's own.
    with collecting_notes(pass_on=False):
        for direction in range(2):
            passages += _direction(calculation, structure, frames, direction)
    return passages


def _direction(
    calculation: CoveninCalculation, structure: Structure, frames: method.Frames, direction: int
) -> Iterator[Passage]:
    tables = DirectionTables(calculation, structure, frames, direction)
    lateral = method.lateral(calculation, structure, frames, direction)
    yield from tables.of_forces(lateral)
    try:
        twist = method.twist(calculation, structure, frames, direction, lateral.forces)
    except InputError as error:
        yield titled(_NO_TORSION, direction) + ". " + error.text + "."
    else:
        yield from tables.of_torsion(lateral, twist)
        yield agreement(frames.along[direction], twist, structure.levels.names, direction)
