"""The hand method's tables of frames, their stiffness, and each storey's centre of rigidity."""

from collections.abc import Iterator
from typing import Any

from calcserver.base import Column, Live, Passage, Step, Steps, Table, Text, units
from calcserver.design.drift import AXES, SUFFIXES
from calcserver.design.structure import Structure
from calcserver_venezuela.common.level_tables import HEIGHT, LEVEL, each_of
from calcserver_venezuela.covenin2001.functions.frames import RELATIVE_STIFFNESS, STATICS, WILBUR
from calcserver_venezuela.covenin2001.hand.method import Frames

RIGIDITY = "hand_rigidity"
CM_PER_M = 100

_MODEL_LEVELS = "hand_levels"
_FRAMES_OF = Text("Rigidez de Wilbur, pórticos en ", "Wilbur's stiffness, frames along ")
_WILBUR_REMARK = Text(
    "C = Σ(I/h) de las columnas; G = Σ(I/L) de las vigas del nivel; K, rigidez del entrepiso.",
    "C = Σ(I/h) of the columns; G = Σ(I/L) of the level's beams; K, the storey's stiffness.",
)


def level_column(key: str, storey: int | None = None) -> str:
    """The reference to the heights `z`, weights `w`, centres `xm`, `ym` or radii `rm`."""
    return f"{{{_MODEL_LEVELS}.{key}{'' if storey is None else f'[{storey}]'}}}"


def stiffness_cell(direction: int, frame: int, storey: int) -> str:
    return f"{{hand_wilbur_{SUFFIXES[direction]}.k{frame}[{storey}]}}"


def position_cell(direction: int, frame: int) -> str:
    return f"{{hand_position_{SUFFIXES[direction]}{frame}}}"


def stiffness_passages(structure: Structure, frames: Frames) -> Iterator[Passage]:
    yield _levels_table(structure)
    yield _frame_steps(frames)
    for direction in range(2):
        yield _wilbur_table(structure, frames, direction)
    yield _rigidity_table(structure, frames)


def _levels_table(structure: Structure) -> Table:
    levels = structure.levels
    columns = [
        LEVEL,
        HEIGHT,
        Column("w", "Wi", units.FORCE, 1),
        Column("xm", "xm", units.LENGTH, 3),
        Column("ym", "ym", units.LENGTH, 3),
        Column("rm", "rm", units.LENGTH, 3),
    ]
    radii = (levels.inertia * units.GRAVITY / levels.weights) ** 0.5
    arrays = (levels.names, levels.heights, levels.weights, *levels.centres.T, radii)
    values = {column.key: array for column, array in zip(columns, arrays, strict=True)}
    remark = Text(
        "Los mismos del modelo; rm es el radio inercial respecto al centro de masas.",
        "The model's own; rm is the inertial radius about the centre of mass.",
    )
    title = Text("Pesos y centros de masas", "Weights and centres of mass")
    return Table(_MODEL_LEVELS, title, columns, values, remark=remark)


def _frame_steps(frames: Frames) -> Steps:
    label = Text("Módulo de elasticidad de referencia", "Reference modulus of elasticity")
    steps = [Step("hand_modulus", label, frames.modulus, units.STRESS, symbol="E")]
    for direction, some in enumerate(frames.along):
        for index, frame in enumerate(some):
            label = Text("Pórtico {name}, según {axis}", "Frame {name}, along {axis}")
            steps.append(
                Step(
                    position_cell(direction, index).strip("{}"),
                    label.format(name=frame.name, axis=AXES[direction]),
                    frame.position,
                    units.LENGTH,
                    symbol=SUFFIXES[1 - direction],
                )
            )
    return Steps(Text("Pórticos", "Frames"), steps)


def _wilbur_table(structure: Structure, frames: Frames, direction: int) -> Table:
    key = f"hand_wilbur_{SUFFIXES[direction]}"
    columns = [LEVEL]
    values: dict[str, Any] = {"level": structure.levels.names}
    for k, frame in enumerate(frames.along[direction]):
        columns += [
            Column(f"c{k}", f"C [{frame.name}]", RELATIVE_STIFFNESS, 0),
            Column(f"g{k}", f"G [{frame.name}]", RELATIVE_STIFFNESS, 0),
            Column(f"k{k}", f"K [{frame.name}]", units.STIFFNESS, 1),
        ]
        formula = f"VE_WILBUR({{hand_modulus}},{level_column('z')},{{{key}.c{k}}},{{{key}.g{k}}})"
        stiffness = each_of(formula, frames.stiffness[direction][k])
        values |= {f"c{k}": frame.columns, f"g{k}": frame.beams, f"k{k}": stiffness}
    return Table(key, _FRAMES_OF + AXES[direction], columns, values, WILBUR, _WILBUR_REMARK)


def _rigidity_formulas(frames: Frames, storey: int) -> dict[str, str]:
    """A storey's frames lie across several columns, so the sums are written out."""

    def total(direction: int, term: str) -> str:
        return "+".join(
            stiffness_cell(direction, k, storey) + term.replace("@", position_cell(direction, k))
            for k in range(len(frames.along[direction]))
        )

    return {
        "Kx": total(0, ""),
        "Ky": total(1, ""),
        "xr": f"({total(1, '*@')})/{{Ky}}",
        "yr": f"({total(0, '*@')})/{{Kx}}",
        "Kt": f"{CM_PER_M}*({total(1, '*(@-{xr})^2')}+{total(0, '*(@-{yr})^2')})",
        "rtx": f"SQRT({{Kt}}/({CM_PER_M}*{{Kx}}))",
        "rty": f"SQRT({{Kt}}/({CM_PER_M}*{{Ky}}))",
    }


def _rigidity_table(structure: Structure, frames: Frames) -> Table:
    names = structure.levels.names
    formulas = [_rigidity_formulas(frames, storey) for storey in range(len(names))]
    values: dict[str, Any] = {
        key: [Live(row[key], value) for row, value in zip(formulas, array.tolist(), strict=True)]
        for key, array in frames.storeys._asdict().items()
    }
    values |= dict(zip(("model_kx", "model_ky"), structure.storey_stiffness.T, strict=True))
    columns = [
        LEVEL,
        Column("Kx", "Kx", units.STIFFNESS, 1),
        Column("model_kx", "Kx 3D", units.STIFFNESS, 1),
        Column("Ky", "Ky", units.STIFFNESS, 1),
        Column("model_ky", "Ky 3D", units.STIFFNESS, 1),
        Column("xr", "xr", units.LENGTH, 3),
        Column("yr", "yr", units.LENGTH, 3),
        Column("Kt", "Kt", units.MOMENT, 0),
        Column("rtx", "rtx", units.LENGTH, 2),
        Column("rty", "rty", units.LENGTH, 2),
    ]
    title = Text(
        "Centros de rigidez y radios torsionales", "Centres of rigidity and torsional radii"
    )
    return Table(RIGIDITY, title, columns, {"level": names, **values}, STATICS)
