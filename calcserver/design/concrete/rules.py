"""What a concrete standard must offer. A plugin gives its factors, and overrides the formulas
in which it departs from the usual ones here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from calcserver.base import (
    UNCONFIRMED,
    Array,
    Check,
    Choice,
    InputError,
    Label,
    Source,
    Step,
    Text,
    Unconfirmed,
    collecting_notes,
    warn,
)
from calcserver.base.kinds import shown
from calcserver.design.code import Catalogue, Values
from calcserver.design.concrete.bars import Bar
from calcserver.design.concrete.factors import (
    BeamFactors,
    ColumnFactors,
    JointFactors,
    MaterialFactors,
    Reduction,
    ShearFactors,
    WallFactors,
    named_factors,
    root,
    with_factors,
)
from calcserver.design.concrete.findings import Finding, satisfied
from calcserver.design.concrete.members import Grades, WallSection, WallSetting
from calcserver.design.concrete.topics import SYMBOLS, TOPICS, nearest
from calcserver.design.cross_sections import CONCRETE
from calcserver.solver.sections.strength import Materials, States, block_depth_factor

if TYPE_CHECKING:
    from calcserver.design.concrete.walls import WallCheck

LOW = Label("low", "baja", "low")
MEDIUM = Label("medium", "media", "medium")
HIGH = Label("high", "alta", "high")
HIGH_BY_ANALYSIS = Label("high_by_analysis", "alta con fuerzas del análisis", "high by analysis")
DUCTILITIES = (LOW, MEDIUM, HIGH, HIGH_BY_ANALYSIS)

OVERRIDES = "factors"
"""The name of the argument, and of the table, that replaces a standard's factors."""

_REPLACED = Text(
    "El factor {name} de la norma se reemplazó por {value}.",
    "The standard's factor {name} was replaced by {value}.",
)
_NONE_INSTALLED = Text(
    "No hay normas de concreto instaladas.", "No concrete standard is installed."
)


class Clause(NamedTuple):
    """With a `stand_in`, another standard's rule fills a gap, and compliance is not claimed."""

    source: Source
    doubts: Sequence[Unconfirmed] = ()
    stand_in: Text | None = None


def doubtful(clause: Text | str, *doubts: Unconfirmed) -> Clause:
    return Clause(Source(clause, UNCONFIRMED), doubts)


class Web(NamedTuple):
    """What resists shear in a beam or a column."""

    width: float
    effective_depth: float
    depth: float
    gross_area: float
    tension_steel: float
    total_steel: float
    grades: Grades
    has_stirrups: bool = True

    @property
    def area(self) -> float:
        return self.width * self.effective_depth


class JointShape(NamedTuple):
    """Which faces beams cover: how many along the shear, and how many across it."""

    along: int
    across: int
    column_continues: bool = True
    beam_continues: bool = True


class Boundary(NamedTuple):
    """The confined `length` that an edge needs, nil if none, and the test that decided it."""

    length: float
    test: Finding | None = None


@dataclass(frozen=True, eq=False)
class Provisions:
    """One standard at one level of ductility. `clauses` go by topic, or by its first parts."""

    materials: MaterialFactors
    beam: BeamFactors
    column: ColumnFactors
    joint: JointFactors | None
    wall: WallFactors
    clauses: Mapping[str, Clause]

    def cite(self, topic: str) -> Clause:
        """The clause, with a note for whatever in it is unconfirmed."""
        clause = nearest(self.clauses, topic)
        for doubt in clause.doubts:
            doubt.flag()
        return clause

    def check(self, finding: Finding, place: Text | str = "") -> Check:
        topic = nearest(TOPICS, finding.topic)
        with collecting_notes() as notes:
            clause = self.cite(finding.topic)
        steps = [
            Step(key, SYMBOLS[key].label, value, SYMBOLS[key].dimension, symbol=SYMBOLS[key].symbol)
            for key, value in finding.values.items()
        ]
        return Check(
            finding.topic.replace(".", "_"),
            topic.title,
            clause.source,
            finding.demand,
            finding.limit,
            topic.dimension,
            place,
            topic.expression,
            steps,
            finding.reason or clause.stand_in,
            list(notes),
        )

    def material_findings(self, member: str, grades: Grades) -> list[Finding]:
        """Only the limits that are broken: the others would crowd out what governs."""
        findings = (
            Finding(f"{member}.fc", self.materials.least_fc, grades.fc),
            Finding(f"{member}.fy", grades.fy, self.materials.most_fy),
        )
        return [finding for finding in findings if not satisfied([finding])]

    def nominal(self, grades: Grades, overstrength: float = 1.0) -> Materials:
        m = self.materials
        fc = m.design_share * grades.fc
        beta1 = block_depth_factor(fc, m.beta1_constant_to)
        return Materials(m.block * fc, beta1, overstrength * grades.fy, m.es, displaced=True)

    def transition(self, fy: float) -> tuple[float, float]:
        """The steel strains between which failure turns from compression to tension."""
        return fy / self.materials.es, 0.005

    def phi(self, factors: Reduction, fy: float, steel_strain: Array) -> Array:
        start, end = self.transition(fy)
        strains = [start, max(end, start + 1e-10)]
        return np.interp(steel_strain, strains, [factors.compression, factors.tension])

    def wall_phi(self, wall: WallSection, gross_area: float, states: States) -> Array:
        return self.phi(self.wall.flexure, wall.grades.fy, states.steel_strain)

    def shear_root(self, fc: float) -> float:
        return min(root(self.materials.design_share * fc), self.materials.most_shear_root)

    def shear_fy(self, grades: Grades) -> float:
        return min(grades.fyt, self.materials.most_shear_fy)

    def concrete_shear(self, factors: ShearFactors, web: Web, axial: Array) -> Array:
        """Vc, nominal."""
        doubling = np.where(axial > 0, factors.compression_stress, factors.tension_stress)
        gain = np.maximum(1 + axial / web.gross_area / doubling, 0.0)
        return factors.concrete * self.shear_root(web.grades.fc) * web.area * gain

    def hinge_zone(self, depth: float, span: float) -> float:
        """The length of a beam, from each face, that takes the closer hoops."""
        return self.beam.hinge_depths * depth

    def widest_beam(self, column_width: float, column_depth: float, beam_depth: float) -> float:
        return column_width

    def joint_coefficient(self, factors: JointFactors, shape: JointShape) -> float:
        if shape.along == shape.across == 2:
            return factors.confined
        return factors.partly_confined if 2 in (shape.along, shape.across) else factors.unconfined

    def wall_concrete_shear(
        self, wall: WallSection, aspect: float, axial: Array, edge_area: float
    ) -> Array:
        """Vc, nominal, for a wall whose height is `aspect` times its length."""
        alpha = np.interp(aspect, [1.5, 2.0], [self.wall.squat, self.wall.slender])
        return np.full(axial.shape, alpha * self.shear_root(wall.grades.fc) * wall.web_area)

    def wall_design_shear(self, wall: "WallCheck") -> Array:
        return np.abs(wall.loads.shear)

    def least_vertical_ratio(self, aspect: float, provided: float, required: float) -> float:
        """From the horizontal ratio that is provided, and the one that shear requires."""
        return max(self.wall.least_ratio, provided if aspect <= 2 else 0.0)

    def boundary_drift(self, setting: WallSetting, least: float) -> float | None:
        if setting.displacement is None:
            return None
        return max(setting.displacement / setting.height, least)

    def boundary_length(self, length: float, thickness: float, depth: float, limit: float) -> float:
        """For a neutral axis at `depth`, where one at `limit` would need no confinement."""
        return max(depth - 0.1 * length, depth / 2)

    def boundary(self, wall: "WallCheck", end: int) -> Boundary:
        """By displacement where that is known, and otherwise by the elastic stress."""
        factors, setting = self.wall.boundary, wall.setting
        if factors is None:
            return Boundary(0.0)
        depth, drift = wall.neutral_depth(end), self.boundary_drift(setting, factors.least_drift)
        if drift is None:
            share = factors.ends_at if setting.boundary_below else factors.starts_at
            test = wall.stress_test(end, share)
            needed = test.ratio > 1
        elif wall.in_hinge:
            test = wall.depth_test(end, drift)
            needed = test.ratio > 1 or setting.boundary_below
        else:
            return Boundary(0.0)
        length = self.boundary_length(
            wall.section.length, wall.section.thickness, depth, test.limit
        )
        return Boundary(length if needed else 0.0, test)

    def further_wall_findings(self, wall: "WallCheck") -> list[Finding]:
        """Rules of the standard's own, which more steel does not help to meet."""
        return []


class CellNames(NamedTuple):
    """How a standard's cell functions start, and their `edition` argument for it."""

    prefix: str
    edition: str


class BarSizes(NamedTuple):
    """What a design may choose from, each from the thinnest."""

    main: Sequence[Bar]
    hoops: Sequence[Bar]
    web: Sequence[Bar]


@dataclass(frozen=True, eq=False)
class ConcreteRules:
    """A concrete standard: the `MemberRules` of its family. `levels` go from the least ductile."""

    id: str
    title: Text
    levels: Mapping[Label, Provisions]
    bars: BarSizes
    cells: CellNames | None = None
    aliases: Mapping[str, Label] = field(default_factory=dict)
    family: str = CONCRETE

    def ductility_for(self, values: Values) -> Label | None:
        """The level that a seismic code's parameters call for, where they say."""
        return next(iter(self.levels)) if len(self.levels) == 1 else None

    def level(self, ductility: object) -> Label:
        """The level of that name, in either language or as the standard calls it."""
        aliases: dict[str | int, str | int] = dict(self.aliases.items())
        level: Label = Choice(Text("Ductilidad", "Ductility"), self.levels, aliases=aliases).read(
            ductility
        )
        return level

    def provisions(self, ductility: object, factors: Mapping[str, Any] | None = None) -> Provisions:
        """`factors` holds cells, in mks, by the dotted names of the factors that they replace."""
        found = self.levels[self.level(ductility)]
        for name, cell in (factors or {}).items():
            found = replaced(found, name, cell)
        return found


def replaced(code: Provisions, name: str, cell: Any) -> Provisions:
    """With one factor as the engineer typed it."""
    kinds = {key: kind for key, kind, _ in named_factors(code)}
    key = Choice(Text("Factor", "Factor"), kinds).read(name)
    try:
        value = kinds[key].read(cell)
    except InputError as error:
        raise error.at(key) from None
    warn(_REPLACED.format(name=key, value=shown(cell)))
    return with_factors(code, {key: value})


def installed_rules(catalogue: Catalogue) -> dict[str, ConcreteRules]:
    rules = {k: v for k, v in catalogue.member_rules.items() if isinstance(v, ConcreteRules)}
    if not rules:
        raise InputError(_NONE_INSTALLED)
    return rules


def find_rules(catalogue: Catalogue, name: object) -> ConcreteRules:
    """The installed concrete standard of that id, whatever its case, accents and spaces."""
    rules = installed_rules(catalogue)
    return rules[Choice(Text("Norma de concreto", "Concrete standard"), rules).read(name)]
