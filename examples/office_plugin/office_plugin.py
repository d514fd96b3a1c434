"""A complete plugin: one cell function, and a made-up seismic code with a flat spectrum."""

from typing import Annotated

import numpy as np

from calcserver.base import (
    MECHANICS,
    Field,
    Function,
    Label,
    Number,
    Source,
    Step,
    Steps,
    Text,
    Value,
    cell_function,
    functions_in,
    hookimpl,
    units,
)
from calcserver.base.common_arguments import Weight
from calcserver.design.code import (
    DEAD,
    Combination,
    Design,
    Direction,
    SeismicCode,
    Spectrum,
    Values,
)
from calcserver.design.drift import DriftRule
from calcserver.design.structure import Structure

RULE = Source(Text("Criterio de la oficina", "Office rule"), MECHANICS)
COEFFICIENT = Number(Text("Coeficiente sísmico", "Seismic coefficient"), 0, 2, above=True)
SHEAR = Text("Corte basal", "Base shear")


@cell_function("OF_BASE_SHEAR", SHEAR, RULE, Value(SHEAR, units.FORCE))
def base_shear(weight: Weight, coefficient: Annotated[float, COEFFICIENT]) -> float:
    return coefficient * weight


class OfficeCode(SeismicCode):
    id = "Office-1"
    title = Text("Prediseño de la oficina", "Office preliminary design")
    site_parameters = (Field("coefficient", COEFFICIENT.help, COEFFICIENT),)
    example = {"coefficient": 0.1}  # noqa: RUF012 - never changed

    def elastic_spectrum(self, values: Values, damping: float = 0.05) -> Spectrum:
        return Spectrum(
            lambda periods: np.full(len(periods), values["coefficient"]),
            Text("plano, con cualquier amortiguamiento", "flat, at any damping"),
        )

    def live_share(self, values: Values, use: Label) -> float:
        return 0.25

    def design(self, values: Values, structure: Structure) -> Design:
        levels, spectrum = structure.levels, self.elastic_spectrum(values)
        shear = base_shear(structure.weight, values["coefficient"])
        forces = shear * levels.weights * levels.heights / (levels.weights @ levels.heights)
        x, y = (
            Direction(
                structure.dominant_period(d), spectrum, shear, abs(structure.lateral(d, forces))
            )
            for d in range(2)
        )
        drifts = np.column_stack([x.response.worst_drifts[:, 0], y.response.worst_drifts[:, 1]])
        ratios = drifts / levels.storey_heights[:, None]
        steps = [
            Step("total", Text("Peso", "Weight"), structure.weight, units.FORCE),
            Step("shear", SHEAR, shear, units.FORCE, "OF_BASE_SHEAR({total},{coefficient})", RULE),
        ]
        return Design(
            structure,
            method=Text("Estático", "Static"),
            directions=(x, y),
            cases={"Ex": x.response, "Ey": y.response},
            combinations=[Combination(f"D ± {e}", {DEAD: 1, e: 1}, RULE) for e in ("Ex", "Ey")],
            drift_rules=[DriftRule("drift", Text("Deriva", "Drift"), RULE, ratios, (0.003, 0.003))],
            checks=[],
            steps=[Steps(SHEAR, steps)],
        )


@hookimpl
def calcserver_functions() -> list[Function]:
    return functions_in(__name__)


@hookimpl
def calcserver_seismic_codes() -> list[SeismicCode]:
    return [OfficeCode()]
