"""What a masonry standard must offer: the checks of a confined wall under given forces."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from calcserver.base import Check, Choice, Field, Flag, InputError, Label, Number, Text, units
from calcserver.base.common_arguments import FC, FY
from calcserver.design.code import Catalogue, Values
from calcserver.design.concrete.bars import Bars, BarsKind, Spaced, SpacedKind
from calcserver.design.cross_sections import MASONRY

AXIAL, FLEXURE, SHEAR = "masonry_axial", "masonry_flexure", "masonry_shear"
"""The ids of the checks of strength that every standard makes."""

INTERIOR = Label("interior", "interior", "interior")
END = Label("end", "extremo", "end")
FREE_TOP = Label("free_top", "borde superior libre", "free top")
WIRE_SIZE = units.Dimension("mm", mistaken_for="cm")

# Welded mesh on a 6 in square grid, by the diameter of its wire.
MESH_SPACING = 0.1524
MESH_WIRES = {
    f"6x6-{gauge}/{gauge}": diameter * units.MM
    for gauge, diameter in ((10, 3.43), (8, 4.11), (6, 4.88), (4, 5.72))
}


def _number(
    es: str, en: str, low: float, high: float, dimension: units.Dimension = units.SIZE
) -> Number:
    return Number(Text(es, en), low, high, dimension)


def _count(es: str, en: str, low: int, high: int) -> Number:
    return Number(Text(es, en), low, high, whole=True)


LENGTH = _number(
    "Longitud del muro, con sus castillos", "Wall length, with tie-columns", 0.2, 60, units.LENGTH
)
HEIGHT = _number("Altura libre del muro, H", "Clear height of the wall, H", 0.3, 15, units.LENGTH)
THICKNESS = _number("Espesor sin recubrimientos, t", "Thickness without plaster, t", 7, 60)
FM = _number(
    "Resistencia a compresión en área bruta, f'm",
    "Compressive strength on the gross area, f'm",
    10,
    300,
    units.STRESS,
)
VM = _number(
    "Resistencia a cortante en área bruta, v'm o τm",
    "Shear strength on the gross area, v'm or τm",
    1,
    20,
    units.STRESS,
)
NET_AREA_RATIO = _number(
    "Área neta / área bruta de la pieza, fan", "Net / gross area, fan", 0.3, 1, units.FRACTION
)
COURSE_HEIGHT = _number("Altura de la pieza más una junta", "Unit height plus one joint", 4, 45)
JOINT_THICKNESS = _number("Espesor de la junta horizontal", "Bed-joint thickness", 0.3, 2.5)
TIE_COLUMN_DEPTH = _number(
    "Lado del castillo a lo largo del muro, hc", "Tie-column side along the wall, hc", 8, 90
)
TIE_COLUMN_WIDTH = _number(
    "Lado del castillo en el espesor, bc", "Tie-column side across the wall, bc", 7, 65
)
TIE_COLUMNS = _count(
    "Los dos extremos más los intermedios, equidistantes",
    "The two at the ends, and those evenly spaced between",
    2,
    40,
)
POSITION = Choice(
    Text(
        "Extremo: también con claros que difieren más de 50 %, o carga viva mayor que la muerta",
        "End: also with spans that differ by over 50 %, or more live than dead load",
    ),
    (INTERIOR, END, FREE_TOP),
    aliases={"exterior": END},
)
BEARING = _number(
    "Apoyo de la losa en un muro extremo; vacío: todo el espesor",
    "Bearing of the slab on an end wall; blank: the whole thickness",
    2,
    60,
)
FE = _number(
    "Factor por excentricidad y esbeltez", "Eccentricity and slenderness factor", 0, 1, units.NONE
)
WIRE_SPACING = _number(
    "Separación vertical del refuerzo horizontal", "Vertical spacing of horizontal steel", 4, 150
)
WIRE_FY = _number(
    "Fluencia del refuerzo horizontal", "Yield stress of horizontal steel", 2000, 7500, units.STRESS
)
MESH = Choice(Text("Malla soldada con mortero", "Welded mesh in mortar"), MESH_WIRES)
MESH_FACES = _count("Caras con malla", "Faces with mesh", 1, 2)

_BARS = BarsKind(Text("Barras longitudinales: 4#3, 4φ10", "Longitudinal bars: 4#3, 4φ10"))
_TIES = SpacedKind(
    Text("Separación en extremos / centro: #2@7.5/15", "Spacing at the ends / middle: #2@7.5/15")
)

MATERIAL_FIELDS = (
    Field("fm", Text("f'm", "f'm"), FM),
    Field("vm", Text("v'm o τm", "v'm or τm"), VM),
    Field("net_area_ratio", Text("Área neta / bruta", "Net / gross area"), NET_AREA_RATIO),
    Field("course_height", Text("Hilada", "Course"), COURSE_HEIGHT, None),
    Field("joint_thickness", Text("Junta", "Joint"), JOINT_THICKNESS, None),
    Field(
        "handmade",
        Text("Artesanal", "Handmade"),
        Flag(Text("¿Piezas hechas a mano? Vacío: no", "Handmade units? Blank: no")),
        False,
    ),
)
CONFINEMENT_FIELDS = (
    Field("tie_column_depth", Text("Castillo hc", "Tie-column hc"), TIE_COLUMN_DEPTH),
    Field("tie_column_width", Text("Castillo bc", "Tie-column bc"), TIE_COLUMN_WIDTH),
    Field("bars", Text("Barras del castillo", "Tie-column bars"), _BARS),
    Field("ties", Text("Estribos del castillo", "Tie-column ties"), _TIES, None),
    Field(
        "bond_beam_depth",
        Text("Dala: peralte", "Bond beam depth"),
        _number("Peralte de la dala", "Depth of the bond beam", 8, 90),
        None,
    ),
    Field(
        "bond_beam_width",
        Text("Dala: ancho", "Bond beam width"),
        _number("Ancho de la dala", "Width of the bond beam", 7, 65),
        None,
    ),
    Field("bond_beam_bars", Text("Barras de la dala", "Bond beam bars"), _BARS, None),
    Field("bond_beam_ties", Text("Estribos de la dala", "Bond beam ties"), _TIES, None),
    Field("fy", Text("fy barras", "fy of bars"), FY),
    Field("fyt", Text("fy estribos", "fy of ties"), FY, None),
)
CONCRETE_FIELD = Field("fc", Text("f'c", "f'c"), FC, None)
SUPPORT_FIELDS = (
    Field("tie_columns", Text("Castillos", "Tie-columns"), TIE_COLUMNS),
    Field("position", Text("Posición", "Position"), POSITION),
    Field("bearing", Text("Apoyo de losa", "Slab bearing"), BEARING, None),
    Field("fe", Text("FE propio", "Own FE"), FE, None),
    Field(
        "bond_beams",
        Text("Dalas intermedias", "Mid-height beams"),
        _count("Equidistantes en la altura; vacío: 0", "Evenly spaced; blank: 0", 0, 5),
        0,
    ),
)
REINFORCEMENT_FIELDS = (
    Field(
        "end_bars",
        Text("Barras en cada extremo", "Bars at each end"),
        BarsKind(Text("Vacío: las de los demás castillos", "Blank: as in the other tie-columns")),
        None,
    ),
    Field(
        "wires",
        Text("Alambres por junta", "Wires a joint"),
        _count("En cada junta reforzada", "In each reinforced joint", 0, 4),
        0,
    ),
    Field(
        "wire_diameter",
        Text("Diámetro", "Diameter"),
        _number('Del alambre: 5/32" = 3.97 mm', 'Of the wire: 5/32" = 3.97 mm', 2, 13, WIRE_SIZE),
        None,
    ),
    Field("spacing", Text("Separación", "Spacing"), WIRE_SPACING, None),
    Field("fyh", Text("fy alambres", "fy of wires"), WIRE_FY, None),
    Field("mesh", Text("Malla", "Mesh"), MESH, None),
    Field("mesh_faces", Text("Caras", "Faces"), MESH_FACES, None),
    Field("mesh_fy", Text("fy malla", "fy of mesh"), WIRE_FY, None),
)
WALL_FIELDS = (
    *MATERIAL_FIELDS,
    *CONFINEMENT_FIELDS,
    CONCRETE_FIELD,
    *SUPPORT_FIELDS,
    *REINFORCEMENT_FIELDS,
)

_GIVEN_TOGETHER = (("wires", "wire_diameter", "spacing", "fyh"), ("mesh", "mesh_faces", "mesh_fy"))
_INCOMPLETE = Text(
    "falta «{missing}», que va junto con «{given}»",
    '"{missing}" is missing; it goes with "{given}"',
)
_NO_ROOM = Text(
    "{count} castillos de {depth:g} cm no caben en un muro de {length:.3g} m",
    "{count} tie-columns of {depth:g} cm do not fit in a wall {length:.3g} m long",
)
_NONE_INSTALLED = Text(
    "No hay normas de mampostería instaladas.", "No masonry standard is installed."
)


def refuse_crowded(length: float, tie_column_depth: float, count: int = 2) -> None:
    if count * tie_column_depth >= length:
        depth = tie_column_depth / units.CM
        raise InputError(_NO_ROOM.format(count=count, depth=depth, length=length))


def refuse_incomplete(values: Mapping[str, Any]) -> None:
    """Half a description of wires or of mesh must not pass for none."""
    labels = {field.key: field.label for field in REINFORCEMENT_FIELDS}
    for keys in _GIVEN_TOGETHER:
        given = [key for key in keys if values.get(key)]
        missing = [key for key in keys if key not in given]
        if given and missing:
            raise InputError(_INCOMPLETE.format(missing=labels[missing[0]], given=labels[given[0]]))


@dataclass(frozen=True)
class ConfinedWall:
    """One storey of a wall: its size, then the values of WALL_FIELDS.

    `ceded` holds the places, from 0, of the tie-columns that are counted in a wall that it meets.
    They still confine it, and give it the end steel of its flexure.
    """

    length: float
    thickness: float
    height: float
    fm: float
    vm: float
    net_area_ratio: float
    tie_column_depth: float
    tie_column_width: float
    bars: Bars
    fy: float
    tie_columns: int
    position: Label
    course_height: float | None = None
    joint_thickness: float | None = None
    handmade: bool = False
    ties: Spaced | None = None
    bond_beam_depth: float | None = None
    bond_beam_width: float | None = None
    bond_beam_bars: Bars | None = None
    bond_beam_ties: Spaced | None = None
    fyt: float | None = None
    fc: float | None = None
    bearing: float | None = None
    fe: float | None = None
    bond_beams: int = 0
    end_bars: Bars | None = None
    wires: int = 0
    wire_diameter: float | None = None
    spacing: float | None = None
    fyh: float | None = None
    mesh: str | None = None
    mesh_faces: int | None = None
    mesh_fy: float | None = None
    ceded: frozenset[int] = frozenset()

    @classmethod
    def of(cls, length: float, thickness: float, height: float, values: Mapping[str, Any]) -> Self:
        """From a row that holds WALL_FIELDS; refuses a wall that cannot be built."""
        for kind, size in ((LENGTH, length), (THICKNESS, thickness), (HEIGHT, height)):
            try:
                kind.read(size / kind.dimension.size())
            except InputError as error:
                raise error.at(kind.help) from None
        given = {field.key: values[field.key] for field in WALL_FIELDS if field.key in values}
        refuse_incomplete(given)
        refuse_crowded(length, given["tie_column_depth"], given["tie_columns"])
        return cls(length, thickness, height, **given)

    @property
    def area(self) -> float:
        return self.length * self.thickness

    @property
    def end_steel_area(self) -> float:
        return (self.end_bars or self.bars).area

    @property
    def own_tie_columns(self) -> list[int]:
        return [place for place in range(self.tie_columns) if place not in self.ceded]

    @property
    def steel_area(self) -> float:
        """Of its own tie-columns."""
        ends, end, inner = (0, self.tie_columns - 1), self.end_steel_area, self.bars.area
        return sum((end if place in ends else inner for place in self.own_tie_columns), 0.0)

    @property
    def tie_column_spacing(self) -> float:
        return (self.length - self.tie_column_depth) / (self.tie_columns - 1)

    @property
    def bond_beam_spacing(self) -> float:
        return self.height / (self.bond_beams + 1)

    @property
    def wire_area(self) -> float:
        """In one reinforced joint."""
        return self.wires * math.pi * (self.wire_diameter or 0.0) ** 2 / 4


class Forces(NamedTuple):
    """What acts together on one section. Compression is positive; the other signs are idle."""

    combination: str
    axial: float
    shear: float
    moment: float


class WallLoads(NamedTuple):
    """`forces` come from the combinations that the standard's method calls for.

    A force that has lost its sign gives two rows: with the largest axial load, and with the
    least. `least_axial` is the smallest unfactored one, earthquake included; None if unknown.
    """

    forces: Sequence[Forces]
    least_axial: float | None = None

    @property
    def tension(self) -> float:
        """The largest net tension; nil in a wall that is always compressed."""
        return max(0.0, *(-forces.axial for forces in self.forces))


class MasonryRules(ABC):
    """A masonry standard: the `MemberRules` of its family.

    With `allowable_stress` it takes service combinations, and otherwise factored ones.
    """

    id: str
    title: Text
    family: str = MASONRY
    allowable_stress: bool = False
    fields: Sequence[Field] = WALL_FIELDS

    @abstractmethod
    def with_factors(self, text: str) -> Self:
        """With unconfirmed values replaced, as typed in one cell: "name=value; name=value"."""

    @abstractmethod
    def under(self, values: Values) -> Self:
        """With what a seismic code's parameters, such as the system, ask of every wall."""

    @abstractmethod
    def strength_checks(
        self, wall: ConfinedWall, loads: WallLoads, place: Text | str = ""
    ) -> list[Check]:
        """AXIAL, FLEXURE and SHEAR, each for its worst forces, then tension if there is any.

        The formulas of a check's steps name only its own steps. Those take the keys of the
        wall's fields, and `demand` and `limit`.
        """

    @abstractmethod
    def detail_checks(self, wall: ConfinedWall, place: Text | str = "") -> list[Check]:
        """Sizes, spacings and amounts of steel; "not checked" where a field is blank."""


def find_rules(catalogue: Catalogue, name: object) -> MasonryRules:
    """The installed masonry standard of that id, whatever its case, accents and spaces."""
    rules = {k: v for k, v in catalogue.member_rules.items() if isinstance(v, MasonryRules)}
    if not rules:
        raise InputError(_NONE_INSTALLED)
    return rules[Choice(Text("Norma de mampostería", "Masonry standard"), rules).read(name)]
