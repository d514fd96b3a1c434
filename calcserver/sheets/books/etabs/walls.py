"""The checks of every pier, and the account of those that could not be checked."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from calcserver.base import (
    MECHANICS,
    Check,
    Column,
    Label,
    Progress,
    Source,
    Text,
    joined,
    note,
    units,
    warn,
)
from calcserver.design.concrete.results import worst_by_id
from calcserver.design.observed import Review
from calcserver.formats.etabs import layouts
from calcserver.formats.etabs.piers import Pier, Size, read_piers
from calcserver.sheets.books.etabs import inputs as blocks
from calcserver.sheets.books.etabs import wall_inputs
from calcserver.sheets.books.etabs.concrete_walls import ConcreteWalls
from calcserver.sheets.books.etabs.masonry_walls import MASONRY_COLUMNS, MasonryWalls, masonry_row
from calcserver.sheets.books.etabs.model import Model
from calcserver.sheets.books.etabs.piers import Wall, described, place_of, some_of
from calcserver.sheets.building.storey_results import STOREY
from calcserver.sheets.inputs import Inputs
from calcserver.sheets.layout import Results, Sheet
from calcserver.sheets.macro import Context, Outcome
from calcserver.sheets.members.tables import WALL_COLUMNS, member_row
from calcserver.sheets.rows import by_column

_SCALED = 0.005  # a factor this close to 1 leaves the combinations as they are
_COMBINATIONS = (blocks.FACTORED, blocks.FACTORED_SEISMIC, blocks.SERVICE, blocks.SERVICE_SEISMIC)

_LEADING = [
    Column("name", "Pier", is_text=True, width=80),
    STOREY._replace(width=60),
    Column("length", Text("Largo", "Length"), units.LENGTH, 2, width=48),
    Column("thickness", Text("Espesor", "Thickness"), units.SIZE, 0, width=56),
]
_TITLE = Text("Muros, por pier y piso", "Walls, by pier and storey")
CONCRETE_RESULTS = Results("concrete_results", _TITLE, [*_LEADING, *WALL_COLUMNS])
MASONRY_RESULTS = Results("masonry_results", _TITLE, [*_LEADING, *MASONRY_COLUMNS])
_USE = Text("Uso: demanda sobre resistencia de diseño.", "Use: demand over design strength.")
WALL_SHEETS = [
    Sheet(name, name, _USE, [results], landscape=True)
    for name, results in (
        (Text("Muros de concreto", "Concrete walls"), CONCRETE_RESULTS),
        (Text("Muros de mampostería", "Masonry walls"), MASONRY_RESULTS),
    )
]

_METHOD = Text(
    "Cada pier se revisa como un muro rectangular, en su plano (P, V2, M3), con las combinaciones "
    "de ETABS indicadas; de una envolvente se toman juntos los extremos. No se revisan alas, "
    "piers de varios tramos, flexión fuera del plano, vigas ni columnas, ni que las combinaciones "
    "sean las de la norma.",
    "Each pier is checked as a rectangular wall, in its plane (P, V2, M3), under the ETABS "
    "combinations listed; the extremes of an envelope are taken together. Flanges, piers of "
    "several legs, bending out of the plane, beams and columns are not checked, nor that the "
    "combinations are those of the code.",
)
_MISSING = Text("falta la tabla: ", "missing table: ")
_NOT_DESCRIBED = Text(
    "no figuran en las hojas de concreto ni de mampostería",
    "they are on neither the concrete nor the masonry sheet",
)
_NO_COMBINATION = Text("ningún caso figura como «{role}»", 'no case is listed as "{role}"')
_SOME_COMBINATION = _MISSING + layouts.PIER_FORCES + Text(", con «{name}»", ', with "{name}"')
_NO_STEEL = Text("la sección no admite refuerzo de muro", "the section takes no wall steel")
_UNSCALED = Text(
    "las combinaciones deben llevar el sismo ya escalado; aplique en ETABS los factores para "
    "fuerzas y exporte de nuevo, o indique que ya los llevan",
    "the combinations must hold the earthquake already scaled; apply the factors on forces in "
    "ETABS and export again, or say that they already hold them",
)
_TRUSTED = Text(
    "Se acepta sin comprobar que las combinaciones de los muros llevan el sismo escalado.",
    "The walls' combinations are trusted to hold the scaled earthquake.",
)
_STAGE = Text("Revisando los muros", "Checking the walls")


def _unchecked(id: str, reason: Text, place: Text | str = "", *, asked: bool = True) -> Check:
    title = Text("Resistencia de los muros", "Strength of the walls")
    source = Source(layouts.PIER_FORCES, MECHANICS)
    return Check(id, title, source, place=place, reason=reason, informative=not asked)


@dataclass
class _Findings:
    checks: list[Check] = field(default_factory=list)
    standards: list[Text] = field(default_factory=list)
    rows: dict[str, list[dict[str, Any]]] = field(
        default_factory=lambda: {CONCRETE_RESULTS.key: [], MASONRY_RESULTS.key: []}
    )
    left_out: dict[Text, list[Text]] = field(default_factory=dict)

    def leave_out(self, reason: Text, place: Text) -> None:
        self.left_out.setdefault(reason, []).append(place)

    def all_checks(self) -> list[Check]:
        left_out = (
            _unchecked(f"walls_left_out_{number}", reason, some_of(places))
            for number, (reason, places) in enumerate(self.left_out.items(), 1)
        )
        return [*worst_by_id(self.checks), *left_out]


def with_walls(
    outcome: Outcome, inputs: Inputs, context: Context, model: Model, review: Review
) -> Outcome:
    found = _Walls(inputs, context, model, review).check()
    tables = {
        table.key: by_column(found.rows[table.key], table.columns)
        for table in (CONCRETE_RESULTS, MASONRY_RESULTS)
    }
    return replace(
        outcome,
        results={**outcome.results, **tables},
        checks=[*outcome.checks, *found.all_checks()],
        basis=joined([outcome.basis, *found.standards], ". "),
    )


class _Walls:
    def __init__(self, inputs: Inputs, context: Context, model: Model, review: Review) -> None:
        self.inputs, self.context, self.model, self.review = inputs, context, model, review
        self.found = _Findings()

    def check(self) -> _Findings:
        model, tables = self.model, self.inputs.tables
        rows = [*tables[wall_inputs.CONCRETE_WALLS.key], *tables[wall_inputs.MASONRY_WALLS.key]]
        if not model.export.entries(layouts.PIER_FORCES):
            reason = _MISSING + layouts.PIER_FORCES
            self.found.checks.append(_unchecked("walls", reason, asked=bool(rows)))
        elif not rows:
            self.found.checks.append(_unchecked("walls", _NOT_DESCRIBED, asked=False))
        elif self._can_use_the_combinations():
            note(_METHOD)
            piers = read_piers(model.export, model.storeys, model.names(*_COMBINATIONS))
            walls = described(self.inputs, model, piers, rows)
            self.inputs.mistakes.raise_any()
            for index in sorted(set(range(len(piers))) - walls.keys()):
                self.found.leave_out(_NOT_DESCRIBED, place_of(model, piers[index]))
            self._concrete([wall for wall in walls.values() if "fc" in wall.row], piers)
            self._masonry([wall for wall in walls.values() if "material" in wall.row])
            self.inputs.mistakes.raise_any()
        return self.found

    def _can_use_the_combinations(self) -> bool:
        """Gravity and earthquake come added together, so no factor can be applied here."""
        factors = self.review.force_factors
        if all(factor is not None and abs(factor - 1) <= _SCALED for factor in factors):
            return True
        if self.model.settings["already_scaled"]:
            warn(_TRUSTED)
            return True
        self.found.checks.append(_unchecked("walls", _UNSCALED))
        return False

    def _size(self, wall: Wall, combinations: Sequence[str], seismic: Label) -> Size | None:
        """None, with the reason recorded, when the tables do not allow the wall to be checked."""
        if not self.model.names(seismic):
            reason = _NO_COMBINATION.format(role=seismic)
        elif absent := [name for name in combinations if name not in wall.pier.forces]:
            reason = _SOME_COMBINATION.format(name=absent[0])
        elif wall.size is None:
            reason = _MISSING + layouts.PIER_SECTIONS
        elif self.model.storeys.heights is None:
            reason = _MISSING + layouts.STOREY_DATA
        else:
            return wall.size
        self.found.leave_out(reason, wall.place)
        return None

    def _add(self, table: Results, wall: Wall, size: Size, row: dict[str, Any]) -> None:
        names = {"name": wall.pier.name, "storey": self.model.storeys.names[wall.pier.storey]}
        self.found.rows[table.key].append(names | size._asdict() | row)

    def _concrete(self, walls: Sequence[Wall], piers: Sequence[Pier]) -> None:
        if not walls:
            return
        concrete = ConcreteWalls(self.inputs, self.context, self.model, self.review, piers)
        self.found.standards.append(concrete.standard.title)
        for done, wall in enumerate(walls):
            self.context.report(Progress(0.4 + 0.4 * done / len(walls), _STAGE))
            if size := self._size(wall, concrete.combinations, blocks.FACTORED_SEISMIC):
                if reinforced := concrete.check(wall, size):
                    self.found.checks += reinforced.checks
                    self._add(CONCRETE_RESULTS, wall, size, member_row(reinforced))
                else:
                    self.found.leave_out(_NO_STEEL, wall.place)

    def _masonry(self, walls: Sequence[Wall]) -> None:
        if not walls:
            return
        masonry, heights = (
            MasonryWalls(self.inputs, self.context, self.model),
            self.model.storeys.heights,
        )
        self.found.standards.append(masonry.rules.title)
        for wall in walls:
            size = self._size(wall, masonry.combinations, masonry.seismic_role)
            if size and heights is not None:
                with self.inputs.mistakes.gathering():
                    checks = masonry.check(wall, size, float(heights[wall.pier.storey]))
                    self.found.checks += checks
                    self._add(MASONRY_RESULTS, wall, size, masonry_row(checks))
