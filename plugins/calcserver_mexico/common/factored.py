"""What RCDF 2004 and CFE 2015 do alike: Q is an input, and irregularity is a factor on Q'."""

from abc import abstractmethod
from collections.abc import Callable

from calcserver.base import Field, Live, Text, warn
from calcserver.design.calculation import Trail, live, parameter
from calcserver.design.parameters import optional
from calcserver_mexico.common import arguments, collapse_limits
from calcserver_mexico.common.provisions import (
    AMPLIFICATION,
    Action,
    DriftLimit,
    Earthquake,
    Facts,
    Provisions,
)

BEHAVIOUR_PARAMETERS = (
    Field("q", Text("Q", "Q"), arguments.Q),
    optional("q_y", "Q en Y, si difiere", "Q in Y, if different", arguments.Q),
)
SYSTEM_PARAMETERS = (
    Field("system", Text("Sistema estructural", "Structural system"), collapse_limits.SYSTEM),
    optional(
        "system_y", "Sistema en Y, si difiere", "System in Y, if different", collapse_limits.SYSTEM
    ),
    optional("drift_limit", "Distorsión límite propia", "Own drift limit", arguments.DRIFT_LIMIT),
)

_HIGHEST_Q = Text(
    "Q = 4 exige marcos dúctiles que resistan solos el 50 % del sismo en cada entrepiso, y una "
    "resistencia / cortante a no más de 35 % del promedio. Aquí no se verifica.",
    "Q = 4 needs ductile frames that resist 50 % of the earthquake on their own in every storey, "
    "and strength / shear within 35 % of the mean. That is not checked here.",
)


class FactoredProvisions(Provisions):
    @abstractmethod
    def design_action(
        self, trail: Trail, period: Live, q: Live, irregularity: Live, direction: int
    ) -> Action: ...

    def earthquakes(self, facts: Facts) -> list[Earthquake]:
        actions = []
        for direction in range(2):
            title = Text("Sismo de diseño", "Design earthquake")
            trail, period = self.begin(title, "", facts, direction)
            q = parameter(self.values, self.directed("q", direction))
            q = trail.add("behaviour", "Q", arguments.Q.help, q)
            if q.value > 3:
                warn(_HIGHEST_Q)
            irregularity = self.irregularity_step(trail, facts, "α", facts.regularity.q_factor)
            actions.append(self.design_action(trail, period, q, irregularity, direction))
        return [Earthquake("", actions)]

    def collapse_limit(
        self, trail: Trail, factor: Live, table: Callable[..., float], q: Live, direction: int
    ) -> DriftLimit:
        """`table` is the cell function that gives a system's limit."""
        source, limit = self.source("drift"), parameter(self.values, "drift_limit")
        if limit.value is None:
            limit = live(table, parameter(self.values, self.directed("system", direction)), q)
        title = Text("Distorsión: prevención de colapso", "Drift: collapse prevention")
        factor = trail.add("amplification", "k", AMPLIFICATION, factor, source)
        limit = trail.add("limit", "γ", collapse_limits.LIMIT.help, limit, source)
        return DriftLimit(
            "drift_collapse", title, source, "k·Δ/h ≤ γ", factor, limit, ultimate=True
        )
