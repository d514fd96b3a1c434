"""The steps of NCh433, the same for a model of ours and for another program's results."""

from calcserver.base import STANDARD, Check, InputError, Source, Text, Unconfirmed, units, warn
from calcserver.design.calculation import Calculation
from calcserver.design.code import Values
from calcserver.design.drift import SUFFIXES
from calcserver_chile.common import steps
from calcserver_chile.common.shear import Scaling
from calcserver_chile.nch433.functions import base_shear, deformations, parameters, spectra
from calcserver_chile.nch433.parameters import BY_STOREYS
from calcserver_chile.nch433.tables import LEAST_WALL_SHARE, Edition

R_FOR_R0 = Unconfirmed(
    "NCh433 5.10",
    Text(
        "el sistema no tiene R0: el R* de la separación se calcula con R",
        "the system has no R0: the R* of the separation is found with R",
    ),
    "r0",
)

_NO_ROOF = Text("sin desplazamiento de techo δu: ", "no roof displacement δu: ")


def criterion_a(edition: Edition) -> Check:
    """What the mixed system with the higher R asks of its walls; still without their share."""
    return Check(
        "wall_share",
        Text("Criterio A: corte en los muros de hormigón", "Criterion A: shear in the RC walls"),
        edition.table("5.1"),
        LEAST_WALL_SHARE,
        dimension=units.FRACTION,
        expression=f"{LEAST_WALL_SHARE} ≤ Qw / Q",
    )


class Nch433Calculation(Calculation):
    """Opens with the site and the system. A direction's steps have keys that end in x or y."""

    def __init__(self, edition: Edition, values: Values, storeys: int) -> None:
        super().__init__(values, ("zone", "soil", "category", "system"), {"edition": edition.key})
        self.edition = edition
        self._site()
        self._system(storeys)

    def _site(self) -> None:
        self.heading(steps.SITE)
        sources = dict.fromkeys(parameters.SITE_VALUES, self.edition.clause("Tabla 6.3", "12.3"))
        sources |= {"A0": self.edition.clause("Tabla 6.2"), "I": self.edition.table("6.1")}
        steps.state_site(self, parameters.site, sources)

    def _system(self, storeys: int) -> None:
        self.heading(steps.SYSTEM)
        self._factor("r", "R")
        if self["r0"] is None and self.edition.system(self["system"]).r0 is None:
            R_FOR_R0.flag()
            label = Text("R en lugar de R0", "R in place of R0")
            self.state("r0_used", "R0", label, self["r_used"], formula="{r_used}")
        else:
            self._factor("r0", "R0")
        self.state("storey_count", "N", Text("Número de pisos", "Number of storeys"), storeys)

    def _factor(self, key: str, symbol: str) -> None:
        if self[key] is None:
            source = self.edition.table("5.1")
            self.call(f"{key}_used", symbol, parameters.system_factors, symbol, source=source)
        else:
            label = Text("Factor dado por el proyectista", "Factor given by the engineer")
            self.state(f"{key}_used", symbol, label, self[key], formula=f"{{{key}}}")

    @property
    def _q(self) -> str | None:
        return None if self.get("wall_share") is None else "wall_share"

    def wall_share(self, q: float) -> None:
        label = Text(
            "Menor fracción del corte en los muros, en la mitad inferior",
            "Least share of the shear in the walls, over the lower half",
        )
        source = Source("NCh433 6.2.3.1.3", STANDARD)
        self.state("wall_share", "q", label, q, units.FRACTION, source=source)
        self.call("wall_reduction", "f", base_shear.wall_factor, q="wall_share")

    def shear_limits(self) -> None:
        """After the step `total_weight`."""
        limits = (
            ("q_min", "Qmin", self.edition.minimum_shear),
            ("q_max", "Qmax", self.edition.clause("6.3.7.2")),
        )
        for key, field, source in limits:
            cells = {"weight": "total_weight", "r": "r_used", "q": self._q}
            self.call(
                key, field, base_shear.shear_limits, field, label=None, source=source, **cells
            )

    def reduction(self, direction: int) -> float:
        """R*; after the direction's period, unless it comes from the number of storeys."""
        suffix = SUFFIXES[direction]
        key = f"r_star_{suffix}"
        if self["r_star_from"] == BY_STOREYS:
            return self.call(
                key, "R*", spectra.wall_reduction, storeys="storey_count", r0="r0_used"
            )
        return self.call(key, "R*", spectra.reduction, period=f"period_{suffix}", r0="r0_used")

    def design_ordinate(self, direction: int) -> None:
        suffix = SUFFIXES[direction]
        period = f"period_{suffix}"
        source = self.edition.clause("6.3.5.2", "12.2")
        self.call(f"alpha_{suffix}", "α(T*)", spectra.alpha, source=source, period=period)
        self.call(
            f"ordinate_{suffix}",
            "Sa(T*)",
            spectra.ordinate,
            label=Text("Ordenada del espectro reducido", "Ordinate of the reduced spectrum"),
            source=self.edition.clause("6.3.5.1", "12.1"),
            period=period,
            r_star=f"r_star_{suffix}",
        )

    def scaling(self, direction: int) -> Scaling:
        """After the limits and the direction's modal shear."""
        source = self.edition.clause("6.3.7")
        cells = {"r": "r_used", "limit_to_qmax": "limit_to_qmax", "q": self._q}
        scaling = steps.state_scaling(self, direction, base_shear.scaling, source, **cells)
        if self.edition.amended:
            steps.state_r1(self, direction, base_shear.effective_reduction)
        return scaling

    def static_shear(self, direction: int) -> float:
        suffix = SUFFIXES[direction]
        for field, symbol, source in (
            ("Cformula", "C", self.edition.clause("6.2.3.1", "15")),
            ("Cmin", "Cmin", self.edition.clause("6.2.3.1.1", "15")),
            ("Cmax", "Cmax", self.edition.clause("6.2.3.1.2")),
            ("C", "C", self.edition.clause("6.2.7" if self["one_storey"] else "6.2.3.1")),
        ):
            self.call(
                f"{field.lower()}_{suffix}",
                symbol,
                base_shear.coefficient,
                field,
                source=source,
                period=f"period_{suffix}",
                r="r_used",
                q=self._q,
                one_storey="one_storey",
            )
        return steps.state_static_shear(self, direction, self.edition.clause("6.2.3"))

    def roof_displacement(self, direction: int) -> float | None:
        """DS61's δu; None, with a warning, where the decree gives no spectrum."""
        suffix = SUFFIXES[direction]
        given, key = f"cracked_period_{suffix}", f"cracked_used_{suffix}"
        period, formula = self[given], f"{{{given}}}"
        if period is None:
            factor = deformations.CRACKED_PERIOD_FACTOR
            period, formula = factor * self[f"period_{suffix}"], f"{factor}*{{period_{suffix}}}"
        label = Text("Período con secciones agrietadas", "Period with cracked sections")
        source = Source("DS61 Art. 9.2", STANDARD)
        self.state(key, "Tag", label, period, units.PERIOD, formula=formula, source=source)
        try:
            self.call(f"sde_{suffix}", "Sde(Tag)", deformations.spectral_displacement, period=key)
        except InputError as error:
            warn(_NO_ROOF + error.text)
            return None
        return self.call(
            f"roof_{suffix}", "δu", deformations.roof_displacement, "du", cracked_period=key
        )

    def separation_reduction(self, direction: int) -> str:
        """The key of R1; of R* in Of96, and in the static method, which is never scaled up."""
        r1 = f"r1_{SUFFIXES[direction]}"
        return r1 if self.get(r1) is not None else f"r_star_{SUFFIXES[direction]}"
