"""The table of structural systems: Q and drift limits."""

from collections.abc import Sequence
from typing import NamedTuple

from calcserver.base import Choice, InputError, Label, Text, joined
from calcserver.design.cross_sections import CONCRETE, MASONRY, OTHER, STEEL
from calcserver_mexico.ntc.editions import EDITIONS

HIGH = Label("high", "alta", "high")
MEDIUM = Label("medium", "media", "medium")
LOW = Label("low", "baja", "low")

_EARLIER, _CURRENT = EDITIONS[:2], EDITIONS[2:]


class Row(NamedTuple):
    """`ductility` is None for a system with one row."""

    ductility: Label | None
    q: float
    drift_limit: float
    occupancy_limit: float | None = None
    editions: Sequence[str] = EDITIONS


class System(NamedTuple):
    """`recalled` marks rows whose values before 2023 were not seen in any source."""

    name: Label
    material: Label
    rows: Sequence[Row]
    dual: bool = False
    recalled: bool = True

    def row(self, ductility: Label | None, edition: str) -> Row:
        rows = [row for row in self.rows if edition in row.editions]
        if not rows:
            raise InputError(_NOT_LISTED.format(system=self.name, year=edition))
        for row in rows:
            if row.ductility in (None, ductility):
                return row
        allowed = joined(row.ductility for row in rows)
        raise InputError(_NO_SUCH_DUCTILITY.format(system=self.name, allowed=allowed))


_NOT_LISTED = Text(
    "no se dispone de valores de {year} para «{system}»; indique q y drift_limit",
    'there are no {year} values for "{system}"; give q and drift_limit',
)
_NO_SUCH_DUCTILITY = Text(
    "ductility: para «{system}» se admite {allowed}", 'ductility: "{system}" allows {allowed}'
)

_FRAMES = (Row(HIGH, 4, 0.030, 0.0075), Row(MEDIUM, 3, 0.020, 0.0075), Row(LOW, 2, 0.015, 0.0075))
_WALLS = (Row(HIGH, 4, 0.020, 0.005), Row(MEDIUM, 3, 0.015, 0.005), Row(LOW, 2, 0.010, 0.005))
_DUCTILE_STEEL_DUAL = (Row(None, 4, 0.020, 0.005),)

CONCRETE_FRAMES = Label("concrete_frames", "marcos de concreto", "concrete frames")
CONCRETE_DUAL = Label("concrete_dual", "dual de concreto", "concrete dual")
CONCRETE_WALLS = Label("concrete_walls", "muros de concreto", "concrete walls")
STEEL_FRAMES = Label("steel_frames", "marcos de acero", "steel frames")
UNLISTED = Label("other", "otro", "other")

_SYSTEMS = (
    System(CONCRETE_FRAMES, CONCRETE, _FRAMES, recalled=False),
    System(
        CONCRETE_DUAL,
        CONCRETE,
        _WALLS,
        dual=True,
        recalled=False,
    ),
    System(CONCRETE_WALLS, CONCRETE, _WALLS),
    System(
        Label("infilled_frames", "marcos con muros diafragma", "infilled frames"),
        CONCRETE,
        [row._replace(editions=_CURRENT) for row in _WALLS],
    ),
    System(
        Label("flat_slabs", "losas planas", "flat slabs"), CONCRETE, [Row(None, 1, 0.005, 0.002)]
    ),
    System(STEEL_FRAMES, STEEL, _FRAMES, recalled=False),
    System(Label("truss_frames", "marcos con armaduras", "truss frames"), STEEL, _FRAMES[1:]),
    System(
        Label("semi_rigid_frames", "marcos semirrígidos", "semi-rigid frames"),
        STEEL,
        [_FRAMES[2]._replace(ductility=None)],
    ),
    System(
        Label("eccentric_braces", "dual con contravientos excéntricos", "dual, eccentric braces"),
        STEEL,
        _DUCTILE_STEEL_DUAL,
        dual=True,
    ),
    System(
        Label(
            "concentric_braces", "dual con contravientos concéntricos", "dual, concentric braces"
        ),
        STEEL,
        [Row(HIGH, 3, 0.015, 0.005), Row(MEDIUM, 2, 0.010, 0.005)],
        dual=True,
    ),
    System(
        Label("plate_walls", "dual con muros de placa", "dual, plate walls"),
        STEEL,
        [Row(HIGH, 4, 0.020, 0.005)],
        dual=True,
    ),
    System(
        Label("restrained_braces", "contravientos restringidos", "buckling-restrained braces"),
        STEEL,
        [Row(None, 4, 0.020, editions=_EARLIER)],
    ),
    System(
        Label("tension_braces", "contravientos en tensión", "tension-only braces"),
        STEEL,
        [Row(None, 1.5, 0.005, editions=["2020"]), Row(None, 1, 0.005, 0.003, _CURRENT)],
        recalled=False,
    ),
    System(
        Label("cantilever_columns", "columnas de acero en voladizo", "steel cantilever columns"),
        STEEL,
        [
            Row(MEDIUM, 1.5, 0.012, editions=["2020"]),
            Row(LOW, 1, 0.009, editions=["2020"]),
            Row(LOW, 1.5, 0.009, 0.0075, _CURRENT),
        ],
        recalled=False,
    ),
    System(
        Label("confined_solid_steel", "confinada maciza con refuerzo", "confined solid with steel"),
        MASONRY,
        [Row(None, 2, 0.010, 0.0015)],
    ),
    System(
        Label("confined_solid", "confinada maciza", "confined solid"),
        MASONRY,
        [Row(None, 2, 0.005, 0.0015)],
    ),
    System(
        Label(
            "confined_hollow_steel", "confinada hueca con refuerzo", "confined hollow with steel"
        ),
        MASONRY,
        [Row(None, 2, 0.008, 0.0015)],
    ),
    System(
        Label("confined_hollow", "confinada hueca", "confined hollow"),
        MASONRY,
        [Row(None, 1.5, 0.004, 0.0015)],
    ),
    System(
        Label("reinforced_hollow", "hueca con refuerzo interior", "internally reinforced hollow"),
        MASONRY,
        [Row(None, 1.5, 0.006)],
    ),
    System(
        Label("plain_masonry", "mampostería simple", "plain masonry"),
        MASONRY,
        [Row(None, 1, 0.002, editions=_EARLIER), Row(None, 1, 0.0015, editions=_CURRENT)],
    ),
    System(UNLISTED, OTHER, ()),
)
SYSTEMS = {system.name: system for system in _SYSTEMS}

SYSTEM = Choice(Text("Sistema estructural", "Structural system"), SYSTEMS)
DUCTILITY = Choice(
    Text("Ductilidad del detallado", "Ductility of the detailing"),
    (HIGH, MEDIUM, LOW),
    aliases={"H": HIGH, "A": HIGH, "M": MEDIUM, "L": LOW, "B": LOW},
)
