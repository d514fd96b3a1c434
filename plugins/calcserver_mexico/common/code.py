"""The seismic code that any set of Mexican provisions makes."""

from abc import abstractmethod
from typing import TYPE_CHECKING

from calcserver.base import Label
from calcserver.design.code import Design, SeismicCode, Spectrum, Values
from calcserver.design.observed import Observed, Review
from calcserver.design.parameters import USUAL_DAMPING
from calcserver_mexico.common.provisions import Provisions

if TYPE_CHECKING:
    from calcserver.design.structure import Structure


class MexicanCode(SeismicCode):
    """`design` and `review` need scipy and shapely, and load them only when called."""

    @abstractmethod
    def provisions(self, values: Values) -> Provisions: ...

    def elastic_spectrum(self, values: Values, damping: float = USUAL_DAMPING) -> Spectrum:
        provisions = self.provisions(values)
        return provisions.on_site(provisions.elastic(damping))

    def live_share(self, values: Values, use: Label) -> None:
        """The instantaneous live load is tabulated by use, not a share of the maximum."""

    def design(self, values: Values, structure: "Structure") -> Design:
        from calcserver_mexico.common.design import design_building

        return design_building(self.provisions(values), structure)

    def review(self, values: Values, observed: Observed) -> Review:
        from calcserver_mexico.common.review import review_tables

        return review_tables(self.provisions(values), observed)
