"""What the two editions have in common as seismic codes."""

import math
from abc import abstractmethod
from collections.abc import Mapping

from calcserver.base import InputError, Text
from calcserver.design.code import Design, SeismicCode, Spectrum, Values
from calcserver.design.observed import Observed, Review
from calcserver.design.structure import Structure
from calcserver_venezuela.common import design, review
from calcserver_venezuela.common.calculation import CoveninCalculation, Outline

_DAMPING = 0.05
_OTHER_DAMPING = Text(
    "{code} solo se ofrece con 5 % de amortiguamiento, y se pide {damping:g}",
    "{code} is offered with 5 % damping only, and {damping:g} is asked for",
)


class Covenin(SeismicCode):
    member_rules: Mapping[str, str] = {"concrete": "FONDONORMA-1753-2006"}

    @abstractmethod
    def unreduced(self, values: Values) -> Spectrum: ...

    @abstractmethod
    def calculation(self, values: Values, outline: Outline) -> CoveninCalculation: ...

    def elastic_spectrum(self, values: Values, damping: float = _DAMPING) -> Spectrum:
        if not math.isclose(damping, _DAMPING):
            raise InputError(_OTHER_DAMPING.format(code=self.id, damping=damping))
        return self.unreduced(values)

    def design(self, values: Values, structure: Structure) -> Design:
        calculation = self.calculation(values, design.outline_of(structure))
        return design.BuildingDesign(calculation, structure).run()

    def review(self, values: Values, observed: Observed) -> Review:
        calculation = self.calculation(values, review.outline_of(observed))
        return review.TablesReview(calculation, self.unreduced(values), observed).run()
