"""The steps and checks that are particular to the 2001 edition."""

from collections.abc import Callable
from typing import Any

import numpy as np

from calcserver.base import (
    UNCONFIRMED,
    Array,
    Check,
    InputError,
    Live,
    Passage,
    Text,
    Unconfirmed,
    note,
    units,
    warn,
)
from calcserver.design.code import Spectrum
from calcserver.design.drift import AXES, SUFFIXES
from calcserver.design.structure import Structure
from calcserver_venezuela.common.calculation import Clauses, CoveninCalculation
from calcserver_venezuela.common.torsion import Torques, TorsionPlan
from calcserver_venezuela.covenin2001 import checks, spectrum, tables
from calcserver_venezuela.covenin2001.functions import (
    combinations,
    deformations,
    parameters,
    regularity,
    spectra,
    static,
    torsion,
)
from calcserver_venezuela.covenin2001.hand.passages import hand_method
from calcserver_venezuela.covenin2001.tables import clause

DYNAMIC_TORSION = Unconfirmed(
    clause("9.6.2").clause,
    Text(
        "al análisis dinámico se le suman torsores de entrepiso ±0,06·B·V",
        "storey torques of ±0.06·B·V are added to the dynamic analysis",
    ),
    "eccentricity",
)
APPROXIMATE_PERIOD = Unconfirmed(
    clause("9.3.2.2").clause,
    Text("Ta puede usarse en lugar del período de Rayleigh", "Ta may stand for Rayleigh's period"),
    "use_ta",
)

_ABOVE_TABLE = Text(
    "{r:g} supera el máximo de la Tabla 6.4 para el sismo en {axis}, que es {most:g}",
    "{r:g} is above the maximum of Table 6.4 for the earthquake in {axis}, which is {most:g}",
)
_NO_SUCH_STOREY = Text(
    "el piso {storey} no existe; se admite de 1 a {count}",
    "there is no storey {storey}; allowed: 1 to {count}",
)
_PENALISED = Text(
    "por irregularidad, las solicitaciones sísmicas se multiplican por {factor:g} hasta el piso "
    "{storey}",
    "for irregularity, seismic member forces are multiplied by {factor:g} up to storey {storey}",
)
_DETAILING = Text(
    "edificación irregular: la Tabla 6.3 extiende el ND3 a las zonas afectadas; no se verifica",
    "irregular building: Table 6.3 extends ND3 to the zones affected; this is not checked",
)


class Calculation2001(CoveninCalculation):
    clauses = Clauses(
        clause("7.1"),
        clause("9.3"),
        clause("7.1"),
        torsion.SOURCE,
        clause("9.6.2", UNCONFIRMED),
        deformations.STABILITY_SOURCE,
        deformations.DRIFT_SOURCE,
    )

    @property
    def base_shear_function(self) -> Callable[..., Any]:
        return static.base_shear

    def arguments(self, direction: int) -> dict[str, str]:
        same = ("zone", "group", "material", "design_level")
        overrides = ("control_factor", "drift_factor", "stability_limit", "separation_factor")
        differs = direction and self["structural_type_y"]
        return {key: key for key in (*same, *overrides, "neighbour_gap", "least_gap")} | {
            "form": "form_used",
            "phi": "phi_used",
            "structural_type": "structural_type_y" if differs else "structural_type",
        }

    def structural_type(self, direction: int) -> str:
        return self[self.arguments(direction)["structural_type"]]

    def state_site(self) -> None:
        self.call("a0", "A0", parameters.ground_acceleration, zone="zone")
        self.call("importance", "α", parameters.importance, group="group")
        for key, symbol, label in (
            ("form", "", Text("Forma espectral", "Spectral form")),
            ("phi", "φ", Text("Factor de corrección de A0", "Correction factor on A0")),
        ):
            formula, value = spectrum.site_value(self.values, key)
            source = clause("Tabla 5.1")
            self.state(f"{key}_used", symbol, label, value, formula=formula, source=source)
        for key, symbol, field in (
            ("corner", "T*", "Tstar"),
            ("beta", "β", "beta"),
            ("p", "p", "p"),
        ):
            self.call(f"form_{key}", symbol, spectra.constants, field, form="form_used")

    def state_system(self) -> None:
        self._state_penalties()
        self.call(
            "drift_limit", "", deformations.drift_limit, group="group", damageable="damageable"
        )
        self.call(
            "vertical_share",
            "Sv / CP",
            combinations.vertical_share,
            zone="zone",
            group="group",
            form="form_used",
            phi="phi_used",
        )
        label = Text("Excentricidad accidental / B", "Accidental eccentricity / B")
        if self.is_static:
            self.state(
                "accidental", "", label, tables.ACCIDENTAL_ECCENTRICITY, source=torsion.SOURCE
            )
        elif self["eccentricity"] is None:
            DYNAMIC_TORSION.flag()
            self.state(
                "accidental", "", label, tables.ACCIDENTAL_ECCENTRICITY, source=self.clauses.modal
            )
        else:
            self.given("accidental", "", label, "eccentricity")

    def _state_penalties(self) -> None:
        is_pinned = self.outline.pinned_bases and "I" in map(self.structural_type, range(2))
        label = Text("Tipo I con columnas articuladas en la base", "Type I on pinned columns")
        self.state("pinned_bases", "", label, is_pinned)
        for key, label in (
            ("r_factor", Text("Factor sobre R", "Factor on R")),
            ("action_factor", Text("Factor sobre las solicitaciones", "Factor on member forces")),
        ):
            if self[key] is None:
                self.call(
                    f"{key}_used",
                    "",
                    regularity.penalties,
                    key,
                    irregularities="classes",
                    pinned_bases="pinned_bases",
                )
            else:
                self.given(f"{key}_used", "", label, key)
        if self.classes and self["design_level"] != "ND3":
            warn(_DETAILING)

    def state_direction(self, direction: int) -> None:
        self._state_reduction(direction)
        self.call_in(direction, "ductile_period", "T+", spectra.constants, "Tplus")
        self.call_in(direction, "drift_factor", "0.8·R", deformations.total_over_elastic)
        self.call_in(direction, "theta_max", "θmax", deformations.theta_max)
        if self.outline.height is not None:
            self.call_in(direction, "ta", "Ta", static.approximate_period, "Ta")
            self.call_in(direction, "longest_period", "1.4·Ta", static.approximate_period, "Tmax")

    def _state_reduction(self, direction: int) -> None:
        most = self.call_in(direction, "r_table", "Rmax", parameters.reduction)
        if self["r"] is not None and self["r"] > most:
            text = _ABOVE_TABLE.format(r=self["r"], axis=AXES[direction], most=most)
            raise InputError(text).at("r")
        self.state_in(
            direction,
            "r_used",
            "R",
            Text("Factor de reducción usado", "Reduction factor used"),
            max(1.0, (self["r"] or most) * self["r_factor_used"]),
            formula=f"MAX(1,{{{'r' if self['r'] else 'r_table_*'}}}*{{r_factor_used}})",
            source=clause("6.4.1"),
        )

    def spectrum(self, direction: int) -> Spectrum:
        keys = ("form_used", "phi_used", f"r_used_{SUFFIXES[direction]}")
        return spectrum.spectrum_of(self.values, *(Live(f"{{{key}}}", self[key]) for key in keys))

    def static_period(self, direction: int) -> float:
        if not self["use_ta"]:
            return super().static_period(direction)
        APPROXIMATE_PERIOD.flag()
        label = Text("Período para el cortante estático", "Period for the static shear")
        ta = self.of("ta", direction)
        return self.state_in(direction, "static_period", "T", label, ta, units.PERIOD, "{ta_*}")

    def least_modal_shear(self, direction: int) -> float:
        self.call_in(direction, "control_period", "T", static.control_period, ta="ta_*")
        shear = self.shear_at(direction, "control_period_*")
        label = Text("Cortante dinámico mínimo", "Least dynamic shear")
        formula, source = "{static_shear_*}", self.clauses.modal
        return self.state_in(
            direction, "least_shear", "V0*", label, shear, units.FORCE, formula, source
        )

    def torques(self, shears: Array, plan: TorsionPlan) -> Torques:
        rows = []
        for storey, *lengths in zip(self.outline.storeys, shears, *plan, strict=True):
            try:
                rows.append(torsion.torsion(*lengths, tau=self["tau"], tau_prime=self["tau_prime"]))
            except InputError as error:
                raise error.at(Text("Piso ", "Storey ") + storey) from None
        return Torques(*np.array(rows).T[: len(Torques._fields)])

    def torsion_formula(self, field: str) -> str:
        row, overrides = "{v},{e},{inertial},{torsional},{b}", "{tau},{tau_prime}"
        return f'VE_COVENIN2001_TORSION({row},"{field}","",{overrides})'

    def action_factors(self) -> Array:
        factors, factor = super().action_factors(), self["action_factor_used"]
        highest = self._highest_penalised()
        factors[: highest + 1] = factor
        if factor > 1:
            note(_PENALISED.format(factor=factor, storey=self.outline.storeys[highest]))
        return factors

    def _highest_penalised(self) -> int:
        count, given = len(self.outline.storeys), self["irregular_storey"]
        if given and given > count:
            text = _NO_SUCH_STOREY.format(storey=given, count=count)
            raise InputError(text).at("irregular_storey")
        penalised = tables.ACTION_PENALISED.intersection(self.classes)
        measured = [
            finding.highest
            for finding in self.findings
            if finding.highest is not None and finding.criterion.irregularity in penalised
        ]
        if given or not measured or penalised.intersection(self["irregularities"]):
            measured.append((given or count) - 1)
        return max(measured)

    def method_checks(self, periods: Array | None, lacks: Text | None = None) -> list[Check]:
        found = [checks.design_level(self), checks.method(self)]
        return found if self.is_static else [*found, checks.mode_count(self, periods, lacks)]

    def separation_checks(self, direction: int, lacks: Text | None = None) -> list[Check]:
        if lacks is None:
            function = deformations.separation
            self.call_in(direction, "separation", "s", function, displacement="elastic_roof_*")
        return checks.separation(self, direction, lacks)

    def examine(self, structure: Structure) -> list[Passage]:
        checks.warn_of_model(structure, [self.structural_type(d) for d in range(2)])
        return hand_method(self, structure)
