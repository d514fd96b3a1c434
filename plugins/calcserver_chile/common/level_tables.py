"""The forces and torsional moments of each level, as tables of the calculation."""

from collections.abc import Sequence

from calcserver.base import STANDARD, Column, Passage, Source, Table, Text, units
from calcserver.design.drift import AXES
from calcserver.design.levels import Levels
from calcserver_chile.common import distribution
from calcserver_chile.common.earthquakes import Earthquake

LEVEL = Column("level", Text("Nivel", "Level"), is_text=True)
HEIGHT = Column("z", Text("Altura Zk", "Height Zk"), units.LENGTH, 2)

_FORCE = Text("Fuerza Fk", "Force Fk")


def of_earthquakes(
    levels: Levels, quakes: Sequence[Earthquake], torsion_source: Source, *, is_static: bool
) -> list[Passage]:
    forces = [_static_table(levels, quake) for quake in quakes if is_static]
    twisted = (quake for quake in quakes if quake.moments is not None)
    return [*forces, *(_torsion_table(levels, quake, torsion_source) for quake in twisted)]


def _static_table(levels: Levels, earthquake: Earthquake) -> Table:
    """Its formulas need the steps `total_height` and `design_shear_x` or `design_shear_y`."""
    axis = AXES[earthquake.direction]
    key = f"static_{axis.lower()}"
    shares = f"{{ak}}*{{pk}}/SUMPRODUCT({{{key}.ak}},{{{key}.pk}})"
    factor = "SQRT(1-{z_below}/{total_height})-SQRT(1-{z}/{total_height})"
    columns = [
        LEVEL,
        Column("z_below", Text("Altura Zk−1", "Height Zk−1"), units.LENGTH, 2),
        HEIGHT,
        Column("pk", Text("Peso Pk", "Weight Pk"), units.FORCE, 1),
        Column("ak", "Ak", decimals=4, formula=factor),
        Column("fk", _FORCE, units.FORCE, 2, f"{{design_shear_{axis.lower()}}}*{shares}"),
    ]
    values = {
        "level": levels.names,
        "z_below": [0.0, *levels.heights[:-1]],
        "z": levels.heights,
        "pk": levels.weights,
        "ak": distribution.height_factors(levels.heights),
        "fk": earthquake.plain.level_forces(earthquake.direction),
    }
    title = Text("Fuerzas estáticas, sismo en ", "Static forces, earthquake in ") + axis
    return Table(key, title, columns, values, Source("NCh433 6.2.5", STANDARD))


def _torsion_table(levels: Levels, earthquake: Earthquake, source: Source) -> Table:
    """Its formulas need the step `total_height`."""
    direction = earthquake.direction
    widths = levels.width_across(direction)
    arm = f"{distribution.STATIC_ECCENTRICITY}*{{bk}}*{{z}}/{{total_height}}"
    columns = [
        LEVEL,
        HEIGHT,
        Column("bk", Text("Ancho bk", "Width bk"), units.LENGTH, 2),
        Column("ek", Text("Excentricidad", "Eccentricity"), units.LENGTH, 3, arm),
        Column("fk", _FORCE, units.FORCE, 2),
        Column("mt", Text("Momento ±Mt", "Moment ±Mt"), units.MOMENT, 2, "{fk}*{ek}"),
    ]
    values = {
        "level": levels.names,
        "z": levels.heights,
        "bk": widths,
        "ek": distribution.eccentricities(levels.heights, widths),
        "fk": earthquake.plain.level_forces(direction),
        "mt": earthquake.moments,
    }
    remark = Text(
        "Fk es la variación del corte de diseño en el nivel; bk es perpendicular al sismo.",
        "Fk is the change of the design shear at the level; bk lies across the earthquake.",
    )
    axis = AXES[direction]
    title = Text("Torsión accidental, sismo en ", "Accidental torsion, earthquake in ") + axis
    return Table(f"torsion_{axis.lower()}", title, columns, values, source, remark)
