"""Result sheets with a row for each storey or mode. Storeys are listed from the top."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from calcserver.base import Array, Column, Text, limits, note, units
from calcserver.design.code import Design
from calcserver.design.structure import Structure
from calcserver.sheets.layout import Chart, Results, Series, Sheet

Columns = Mapping[str, Any]

STOREY = Column("storey", Text("Piso", "Storey"), is_text=True)
HEIGHT_AXIS = Text("Altura sobre la base", "Height above the base")
_LEVEL = Column("level", Text("Cota", "Level"), units.LENGTH, 2)


def _pair(key: str, label: Text, dimension: units.Dimension, decimals: int) -> list[Column]:
    return [Column(f"{key}_{a.lower()}", label + f" {a}", dimension, decimals) for a in "XY"]


def _split(**pairs: Array) -> dict[str, Array]:
    return {f"{key}_{a}": values[:, d] for key, values in pairs.items() for d, a in enumerate("xy")}


def from_the_top(columns: Columns) -> Columns:
    return {key: list(values)[::-1] for key, values in columns.items()}


WEIGHTS_SHEET = Sheet(
    Text("Pesos", "Weights"),
    Text("Pesos sísmicos", "Seismic weights"),
    Text(
        "Cada nivel recibe su losa, sus vigas y la mitad de los muros y columnas que llegan a él.",
        "Each level takes its slab, its beams, and half the walls and columns that reach it.",
    ),
    [
        Results(
            "level_weights",
            Text("Pesos por nivel", "Weights by level"),
            [
                STOREY,
                _LEVEL,
                Column("area", Text("Área de losa", "Slab area"), units.AREA, 1),
                Column("slab_dead", Text("Losas y equipos", "Slabs and equipment"), units.FORCE, 1),
                Column("member_dead", Text("Elementos", "Members"), units.FORCE, 1),
                Column("live", Text("Viva total", "Full live"), units.FORCE, 1),
                Column("seismic_live", Text("Viva sísmica", "Seismic live"), units.FORCE, 1),
                Column(
                    "weight",
                    Text("Peso sísmico", "Seismic weight"),
                    units.FORCE,
                    1,
                    "{slab_dead}+{member_dead}+{seismic_live}",
                ),
                Column(
                    "inertia",
                    Text("Inercia rotacional", "Rotational inertia"),
                    units.MASS_INERTIA,
                    0,
                ),
            ],
        )
    ],
)

CENTRES_SHEET = Sheet(
    Text("Centros", "Centres"),
    Text("Centros y rigidez de piso", "Centres and storey stiffness"),
    Text(
        "Centro de rigidez: donde una fuerza en esa losa sola no la hace girar. Centro de corte y "
        "rigidez de piso (corte / deriva, sin giro): con fuerzas proporcionales a peso × cota.",
        "Centre of rigidity: where a force on that floor alone does not turn it. Centre of shear "
        "and storey stiffness (shear / drift, no twist): under forces of weight × level.",
    ),
    [
        Results(
            "centres",
            Text("Centros por nivel", "Centres by level"),
            [
                STOREY,
                *_pair("mass", Text("C. de masa", "C. of mass"), units.LENGTH, 2),
                *_pair("shear", Text("C. de corte", "C. of shear"), units.LENGTH, 2),
                *_pair("rigidity", Text("C. de rigidez", "C. of rigidity"), units.LENGTH, 2),
                *_pair("stiffness", Text("Rigidez", "Stiffness"), units.STIFFNESS, 0),
            ],
        )
    ],
)

_SHARE = units.Dimension("%")

MODES_SHEET = Sheet(
    Text("Modos", "Modes"),
    Text("Modos de vibrar", "Modes of vibration"),
    Text(
        "Los modos usados en el análisis, con la fracción de la masa que mueve cada uno.",
        "The modes used in the analysis, with the share of the mass that each one moves.",
    ),
    [
        Results(
            "vibration_modes",
            Text("Períodos y masas modales", "Periods and modal masses"),
            [
                Column("mode", Text("Modo", "Mode"), decimals=0),
                Column("period", Text("Período", "Period"), units.PERIOD, 3),
                *_pair("mass", Text("Masa", "Mass"), _SHARE, 1),
                Column("mass_rz", Text("Masa de giro", "Rotational mass"), _SHARE, 1),
                *_pair("total", Text("Acumulada", "Cumulative"), _SHARE, 1),
            ],
        )
    ],
)

STOREY_FORCES_SHEET = Sheet(
    Text("Cortes", "Shears"),
    Text("Fuerzas y desplazamientos de diseño", "Design forces and displacements"),
    Text(
        "Sismo en X y en Y, escalado según la norma y sin mayorar. Fuerza: el cambio del corte; "
        "desplazamiento: el del centro de masa bajo esas fuerzas, sin amplificar.",
        "Earthquake in X and in Y, scaled as the code requires and unfactored. Force is the change "
        "of shear; displacement is that of the centre of mass under those forces, not amplified.",
    ),
    [
        Chart(
            "shear_chart",
            Text("Corte de piso", "Storey shear"),
            Text("Corte", "Shear"),
            HEIGHT_AXIS,
            [
                Series(Text("Sismo X", "Earthquake X"), "shear_steps", "shear_x", "level"),
                Series(
                    Text("Sismo Y", "Earthquake Y"),
                    "shear_steps",
                    "shear_y",
                    "level",
                    colour="orange",
                ),
            ],
        ),
        Results(
            "storey_forces",
            Text("Resultados por piso", "Results by storey"),
            [
                STOREY,
                *_pair("force", Text("Fuerza", "Force"), units.FORCE, 1),
                *_pair("shear", Text("Corte", "Shear"), units.FORCE, 1),
                *_pair("overturning", Text("Volcante", "Overturning"), units.MOMENT, 0),
                *_pair("torque", Text("Torsor", "Torque"), units.MOMENT, 0),
                *_pair("displacement", Text("Desplaz.", "Displ."), units.SIZE, 2),
            ],
        ),
    ],
)

SHEAR_STEPS = Results(
    "shear_steps",
    Text("Corte de piso", "Storey shear"),
    [_LEVEL, *_pair("shear", Text("Corte", "Shear"), units.FORCE, 1)],
    rows=2 * limits.STOREYS.most,
)

_ON_THE_BASE = Text(
    "La mitad inferior de los muros y columnas del primer piso ({weight:.1f} tf) descarga en la "
    "base y no forma parte del peso sísmico.",
    "The lower half of the first storey's walls and columns ({weight:.1f} tf) rests on the base "
    "and is no part of the seismic weight.",
)


def structure_results(structure: Structure) -> dict[str, Columns]:
    """For WEIGHTS_SHEET, CENTRES_SHEET and MODES_SHEET."""
    levels, modes = structure.levels, structure.modes
    note(_ON_THE_BASE.format(weight=levels.base_weight / units.TF))
    weights = {
        "storey": levels.names,
        "level": levels.heights,
        "area": levels.areas,
        "slab_dead": levels.slab_dead,
        "member_dead": levels.member_dead,
        "live": levels.live,
        "seismic_live": levels.seismic_live,
        "weight": levels.weights,
        "inertia": levels.inertia,
    }
    centres = _split(
        mass=levels.centres,
        shear=structure.centres_of_shear,
        rigidity=structure.centres_of_rigidity,
        stiffness=structure.storey_stiffness,
    )
    return {
        "level_weights": from_the_top(weights),
        "centres": from_the_top({"storey": levels.names, **centres}),
        "vibration_modes": {
            "mode": range(1, len(modes.periods) + 1),
            "period": modes.periods,
            "mass_rz": modes.mass_ratios[:, 2],
            **_split(mass=modes.mass_ratios, total=modes.mass_ratios.cumsum(axis=0)),
        },
    }


def storey_force_results(design: Design) -> dict[str, Columns]:
    """For STOREY_FORCES_SHEET and SHEAR_STEPS."""
    levels = design.structure.levels
    responses = [abs(direction.response) for direction in design.directions]

    def along(name: str) -> Array:
        return np.column_stack([getattr(r, name)[:, d] for d, r in enumerate(responses)])

    shears = along("shears")
    table = _split(
        force=np.column_stack([r.level_forces(d) for d, r in enumerate(responses)]),
        shear=shears,
        overturning=along("overturning"),
        torque=np.column_stack([response.torques for response in responses]),
        displacement=along("displacements"),
    )
    feet_and_heads = np.column_stack([levels.heights - levels.storey_heights, levels.heights])
    return {
        "storey_forces": from_the_top({"storey": levels.names, **table}),
        "shear_steps": {"level": feet_and_heads.ravel(), **_split(shear=shears.repeat(2, axis=0))},
    }
