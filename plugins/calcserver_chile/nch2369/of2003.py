"""NCh2369.Of2003 as a seismic code."""

from collections.abc import Sequence
from functools import partial
from types import MappingProxyType

import numpy as np

from calcserver.base import (
    UNCONFIRMED,
    Array,
    Check,
    Field,
    InputError,
    Label,
    Number,
    Source,
    Text,
    Unconfirmed,
    units,
    warn,
)
from calcserver.design.calculation import Calculation
from calcserver.design.code import DEAD, SEISMIC_LIVE, Combination, Design, Spectrum, Values
from calcserver.design.drift import SUFFIXES
from calcserver.design.observed import Observed, Review
from calcserver.design.parameters import STATIC, method_parameter
from calcserver.design.response import Response, along
from calcserver.design.reviewing import Outcome
from calcserver.design.structure import Structure
from calcserver.solver.linear import storey_drifts
from calcserver_chile.common import earthquakes, reviewing, steps
from calcserver_chile.common.arguments import ONLY_MODAL, SHIFT, site_fields
from calcserver_chile.common.shear import Scaling
from calcserver_chile.nch2369.functions import of2003
from calcserver_chile.nch2369.functions.of2003 import clause
from calcserver_chile.nch2369.functions.shared import REFERENCE_DAMPING
from calcserver_chile.nch2369.industrial import BUILDING_PARAMETERS, Nch2369, admitted_damping
from calcserver_chile.nch3171.combinations import STRENGTH, STRENGTH_SOURCE

_NAME = "NCh2369.Of2003"
_STATIC_HEIGHT = 20.0

LIVE_SHARE = Unconfirmed(
    _NAME,
    Text(
        "la sobrecarga en el peso sísmico se toma de NCh433 5.5.1",
        "the live load in the seismic weight is taken from NCh433 5.5.1",
    ),
    "seismic_live",
)
STATIC_HEIGHT = Unconfirmed(
    _NAME,
    Text(
        "el método estático se admite hasta 20 m de altura",
        "the static method is allowed up to a height of 20 m",
    ),
    "static_height",
)
MODAL_MASS = Unconfirmed(
    _NAME,
    Text(
        "los modos deben sumar el 90 % de la masa, como en NCh433 6.3.3",
        "the modes must hold 90 % of the mass, as in NCh433 6.3.3",
    ),
    "modal_mass",
)

_REDUCTIONS = Text(
    "I = {i:g}; R = {r:g}; ξ = {damping:g}; limitado a I·Cmáx; sin escalar a Qmín",
    "I = {i:g}; R = {r:g}; ξ = {damping:g}; capped at I·Cmax; not scaled to Qmin",
)
_NOT_COMBINED = Text(
    "las combinaciones son las de NCh3171: no incluyen el sismo vertical (NCh2369 5.5) ni cargas "
    "de operación o accidentales",
    "the combinations are those of NCh3171: they hold neither the vertical earthquake (NCh2369 "
    "5.5) nor operating or accidental loads",
)
_NO_GRAVITY_DRIFT = Text(
    "las tablas no dan la deformación d0 de las cargas no sísmicas: solo se verifica R1·dd",
    "the tables do not give the drift d0 of the non-seismic loads: only R1·dd is checked",
)
_NOT_PROPORTIONAL = Text(
    "el espectro de diseño de NCh2369.Of2003 no es proporcional al elástico, porque Cmáx depende "
    "de R: analice con el espectro de diseño",
    "the design spectrum of NCh2369.Of2003 is not proportional to the elastic one, as Cmax "
    "depends on R: run the analysis with the design spectrum",
)


def _spectrum(values: Values, r: float, damping: float, cells: str) -> Spectrum:
    site = (values["zone"], values["soil"], values["category"])
    return Spectrum(
        lambda periods: of2003.ordinates(periods, *site, r, damping),
        _REDUCTIONS.format(i=of2003.site(*site)["I"], r=r, damping=damping),
        f"CL_NCH2369_2003_SA({{period}},{{zone}},{{soil}},{{category}},{cells})",
    )


def _gravity_drifts(structure: Structure) -> Array:
    """d0: (n, 2) at the worst point, under the loads present in the earthquake."""
    levels, gravity = structure.levels, structure.gravity
    moves = gravity[DEAD].floor + gravity[SEISMIC_LIVE].floor
    corners = levels.bounds.transpose(2, 0, 1)
    return np.abs(storey_drifts(moves, levels.centres, corners)).max(axis=0)


class Nch2369Of2003(Nch2369):
    id = "NCh2369-2003"
    title = Text(
        "NCh2369.Of2003, estructuras industriales", "NCh2369.Of2003, industrial structures"
    )
    site_parameters = site_fields(of2003.SOIL, of2003.CATEGORY)
    building_parameters = (
        Field("r", Text("Factor R", "Factor R"), of2003.R),
        *BUILDING_PARAMETERS,
        method_parameter(),
        Field(
            "static_height",
            Text("Altura máxima del método estático", "Height limit of the static method"),
            Number(
                Text("Vacío toma 20 m, sin confirmar", "Blank takes 20 m, unconfirmed"),
                0,
                1000,
                units.LENGTH,
                above=True,
            ),
            None,
        ),
        Field(
            "modal_mass",
            Text("Masa modal exigida", "Modal mass required"),
            Number(
                Text("Vacío toma 0,90, sin confirmar", "Blank takes 0.90, unconfirmed"),
                0.5,
                1,
                units.FRACTION,
            ),
            None,
        ),
    )
    example = MappingProxyType({"zone": 3, "soil": "II", "category": "C2", "r": 5, "damping": 0.05})
    modal_mass_source = Source("NCh433 6.3.3", UNCONFIRMED)
    minimum_shear_source = clause("5.4.5")
    drift_source = clause("6.1, 6.3")
    drift_expression = "(d0 + R1·dd)/h"

    def elastic_spectrum(self, values: Values, damping: float = REFERENCE_DAMPING) -> Spectrum:
        return _spectrum(values, 1, admitted_damping(damping), f"1,{damping:g}")

    def live_share(self, values: Values, use: Label) -> float | None:
        LIVE_SHARE.flag()
        return super().live_share(values, use)

    def design(self, values: Values, structure: Structure) -> Design:
        if values["method"] == STATIC and values["torsion"] == SHIFT:
            raise InputError(ONLY_MODAL).at("torsion")
        return super().design(values, structure)

    def review(self, values: Values, observed: Observed) -> Review:
        if observed.elastic:
            raise InputError(_NOT_PROPORTIONAL)
        warn(_NO_GRAVITY_DRIFT)
        return super().review(values, observed)

    def _site(self, calculation: Calculation) -> None:
        steps.state_site(calculation, of2003.site)
        calculation.call("maximum_coefficient", "Cmax", of2003.maximum_coefficient)

    def _limits(self, calculation: Calculation) -> None:
        calculation.call("q_min", "Qmin", of2003.minimum_shear, weight="total_weight")

    def _spectrum(self, calculation: Calculation, direction: int) -> Spectrum:
        if calculation["method"] != STATIC:
            suffix = SUFFIXES[direction]
            calculation.call(
                f"ordinate_{suffix}", "Sa(T*)", of2003.ordinate, period=f"period_{suffix}"
            )
        return _spectrum(
            calculation.values, calculation["r"], calculation["damping"], "{r},{damping}"
        )

    def _scaling(self, calculation: Calculation, base_shear: float) -> Scaling:
        site = (calculation["zone"], calculation["category"])
        return of2003.scaling(base_shear, calculation["total_weight"], *site)

    def _scale(self, calculation: Calculation, direction: int) -> Scaling:
        scaling = steps.state_scaling(calculation, direction, of2003.scaling)
        suffix = SUFFIXES[direction]
        calculation.call(
            f"r1_{suffix}",
            "R1",
            of2003.effective_reduction,
            base_shear=f"modal_shear_{suffix}",
            minimum_shear="q_min",
        )
        return scaling

    def _static_shear(self, calculation: Calculation, direction: int) -> float:
        suffix = SUFFIXES[direction]
        for field, symbol in (("Cformula", "C"), ("Cmin", "Cmin"), ("C", "C")):
            key = f"{field.lower()}_{suffix}"
            calculation.call(key, symbol, of2003.coefficient, field, period=f"period_{suffix}")
        return steps.state_static_shear(calculation, direction, clause("5.3.2"))

    def _analysed(
        self, calculation: Calculation, structure: Structure, direction: int, spectrum: Spectrum
    ) -> tuple[Response, Scaling]:
        if calculation["method"] != STATIC:
            return super()._analysed(calculation, structure, direction, spectrum)
        base_shear = self._static_shear(calculation, direction)
        return earthquakes.static_response(structure, direction, base_shear), Scaling()

    def _amplification(self, calculation: Calculation, direction: int) -> float:
        """R1, which is R in the static method: its shear is never below the minimum."""
        return calculation.get(f"r1_{SUFFIXES[direction]}") or calculation["r"]

    def _drifts(
        self, calculation: Calculation, structure: Structure, amplified: Sequence[Response]
    ) -> Array:
        return _gravity_drifts(structure) + along([one.worst_drifts for one in amplified])

    def _combinations(self, calculation: Calculation) -> list[Combination]:
        warn(_NOT_COMBINED)
        return earthquakes.building_combinations(STRENGTH, STRENGTH_SOURCE)

    def _method_checks(self, values: Values, observed: Observed) -> list[Check]:
        if values["method"] != STATIC:
            if values["modal_mass"] is None:
                MODAL_MASS.flag()
            return super()._method_checks(values, observed)
        if values["static_height"] is None:
            STATIC_HEIGHT.flag()
        heights = observed.storey_heights
        return [
            Check(
                "static_height",
                Text("Método estático permitido: altura", "Static method allowed: height"),
                Source(_NAME, UNCONFIRMED),
                None if heights is None else float(heights.sum()),
                values["static_height"] or _STATIC_HEIGHT,
                units.LENGTH,
                expression="H ≤ Hmax",
                reason=observed.lacking("storey_heights"),
            )
        ]

    def _reviewed(self, calculation: Calculation, observed: Observed, direction: int) -> Outcome:
        r = calculation["r"]
        if calculation["method"] == STATIC:
            required = partial(self._static_shear, calculation, direction)
            outcome = reviewing.static(observed, direction, clause("5.3.2"), required)
        else:
            scale = partial(self._scale, calculation, direction)
            source = self.minimum_shear_source
            outcome = reviewing.modal(calculation, observed, direction, source, scale)
        if outcome.displacements is None:
            return outcome._replace(least=r)
        return outcome._replace(
            drifts=outcome.displacements * self._amplification(calculation, direction)
        )
