"""What the two editions have in common as seismic codes."""

from abc import abstractmethod
from collections.abc import Mapping

from calcserver.design.code import Design, SeismicCode, Spectrum, Values
from calcserver.design.observed import Observed, Review
from calcserver.design.parameters import USUAL_DAMPING, require_usual_damping
from calcserver.design.structure import Structure
from calcserver_venezuela.common import design, review
from calcserver_venezuela.common.calculation import CoveninCalculation, Outline


class Covenin(SeismicCode):
    member_rules: Mapping[str, str] = {"concrete": "FONDONORMA-1753-2006"}

    @abstractmethod
    def unreduced(self, values: Values) -> Spectrum: ...

    @abstractmethod
    def calculation(self, values: Values, outline: Outline) -> CoveninCalculation: ...

    def elastic_spectrum(self, values: Values, damping: float = USUAL_DAMPING) -> Spectrum:
        require_usual_damping(damping, self.id)
        return self.unreduced(values)

    def design(self, values: Values, structure: Structure) -> Design:
        calculation = self.calculation(values, design.outline_of(structure))
        return design.BuildingDesign(calculation, structure).run()

    def review(self, values: Values, observed: Observed) -> Review:
        calculation = self.calculation(values, review.outline_of(observed))
        return review.TablesReview(calculation, self.unreduced(values), observed).run()
