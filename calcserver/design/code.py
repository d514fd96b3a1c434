"""What a seismic code must offer, so that any workbook can use any installed code."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from calcserver.base import (
    UNCONFIRMED,
    Array,
    Check,
    Choice,
    Field,
    InputError,
    Label,
    Mistakes,
    Passage,
    Source,
    Steps,
    Text,
    joined,
)
from calcserver.design.drift import DriftRule
from calcserver.design.observed import Observed, Review
from calcserver.design.parameters import USUAL_DAMPING
from calcserver.design.response import Response

if TYPE_CHECKING:
    from calcserver.design.structure import Structure

Values = Mapping[str, Any]
"""A code's parameters by key, in internal units."""

# The gravity cases of every structure.
DEAD = "D"
LIVE = "L"
ROOF_LIVE = "Lr"
SEISMIC_LIVE = "Ls"  # the live load present in an earthquake, on floors and roofs


class Spectrum(NamedTuple):
    """`ordinates` takes periods and gives g. `formula` is the same for the cell `{period}`.

    `reductions` says in words what the ordinates hold, such as "I = 1; divided by R* = 6.85".
    """

    ordinates: Callable[[Array], Array]
    reductions: Text
    formula: str = ""


class Combination(NamedTuple):
    """Factors by case name. A case without signs acts with the worse sign on each force."""

    name: str
    factors: Mapping[str, float]
    source: Source


class ShearScaling(NamedTuple):
    """How a base shear was brought within a code's limits, which leaves nothing to check."""

    unscaled: float
    minimum: float
    forces: float
    displacements: float
    source: Source

    @classmethod
    def up_to_minimum(
        cls, unscaled: float, minimum: float, source: Source, *, displacements: bool = True
    ) -> "ShearScaling":
        factor = max(1.0, minimum / unscaled)
        return cls(unscaled, minimum, factor, factor if displacements else 1.0, source)


@dataclass(frozen=True)
class Direction:
    """The design earthquake along X or Y.

    `base_shear` and `response` are design values: scaled, and the response with accidental
    torsion; without load factors. `roof_displacement` is the expected inelastic one.
    """

    period: float
    spectrum: Spectrum
    base_shear: float
    response: Response
    roof_displacement: float | None = None
    scaling: ShearScaling | None = None


@dataclass(frozen=True)
class Design:
    """A building analysed and checked under a code.

    `cases` are the earthquakes that `combinations` name, beside the gravity cases. `steps` is
    the calculation, with live formulas, and `details` any further tables. `checks` does not
    repeat those of `drift_rules`. `allowable_combinations` are for design by allowable stress,
    where the code has that method.
    """

    structure: "Structure"
    method: Text
    directions: tuple[Direction, Direction]
    cases: Mapping[str, Response]
    combinations: Sequence[Combination]
    drift_rules: Sequence[DriftRule]
    checks: Sequence[Check]
    steps: Sequence[Steps] = ()
    details: Sequence[Passage] = ()
    allowable_combinations: Sequence[Combination] = ()

    def all_checks(self) -> list[Check]:
        storeys = self.structure.levels.names
        return [*(c for rule in self.drift_rules for c in rule.checks(storeys)), *self.checks]


class SeismicCode(ABC):
    """One edition of a seismic code. It keeps no state: parameters come with each call.

    `site_parameters` fix the elastic spectrum, and `building_parameters` the rest. A code that
    offers both ways of analysis has the parameter `method`, `modal` or `static`. `example` has
    parameters as typed in cells. `member_rules` names, by material family, the material
    standard that goes with the code. `in_force` marks the edition for new design.
    """

    id: str
    title: Text
    site_parameters: Sequence[Field]
    building_parameters: Sequence[Field] = ()
    example: Mapping[str, Any]
    member_rules: Mapping[str, str] = {}
    in_force: bool = False

    def parameters(self, *, site_only: bool = False) -> Sequence[Field]:
        return [*self.site_parameters, *(() if site_only else self.building_parameters)]

    def read(self, cells: Mapping[str, Any], *, site_only: bool = False) -> Values:
        """Parameters from cells by key, with every mistake reported at once."""
        mistakes, values = Mistakes(), {}
        known = [parameter.key for parameter in self.parameters()]
        for key in cells.keys() - set(known):
            unknown = Text("parámetro desconocido; se admite ", "unknown parameter; allowed: ")
            mistakes.add(unknown + joined(known), key)
        for parameter in self.parameters(site_only=site_only):
            with mistakes.gathering(parameter.key):
                values[parameter.key] = parameter.read(cells.get(parameter.key))
        mistakes.raise_any()
        return values

    @abstractmethod
    def elastic_spectrum(self, values: Values, damping: float = USUAL_DAMPING) -> Spectrum:
        """Unreduced, importance included. Refuses a damping for which the code has no rule."""

    @abstractmethod
    def live_share(self, values: Values, use: Label) -> float | None:
        """The least share of a floor's live load in the seismic weight.

        None where the code has no share, and the engineer must give that load.
        """

    @abstractmethod
    def design(self, values: Values, structure: "Structure") -> Design:
        """Analyse the structure as the code requires, and check it."""

    def review(self, values: Values, observed: Observed) -> Review:
        """The same checks, on the results of another program."""
        reason = Text(
            "esta norma no revisa resultados de otro programa",
            "this code does not review another program's results",
        )
        return Review([Check("review", self.title, Source(self.id, UNCONFIRMED), reason=reason)])


class MemberRules(Protocol):
    """A material standard. Each material family adds the methods that its members need."""

    @property
    def id(self) -> str: ...

    @property
    def title(self) -> Text: ...

    @property
    def family(self) -> str: ...


class Catalogue(Protocol):
    """What is installed, by id: how one plugin uses another's code without importing it."""

    @property
    def seismic_codes(self) -> Mapping[str, SeismicCode]: ...

    @property
    def member_rules(self) -> Mapping[str, MemberRules]: ...


def find_code(catalogue: Catalogue, name: object) -> SeismicCode:
    """The installed code of that id, whatever its case, accents and spaces."""
    codes = catalogue.seismic_codes
    return codes[Choice(Text("Norma", "Code"), codes).read(name)]


def example_code(catalogue: Catalogue) -> SeismicCode:
    """A code for an example that may use any: the first installed that is in force."""
    codes = sorted(catalogue.seismic_codes.values(), key=lambda code: not code.in_force)
    if not codes:
        raise InputError(
            Text("No hay normas sísmicas instaladas.", "No seismic code is installed.")
        )
    return codes[0]
