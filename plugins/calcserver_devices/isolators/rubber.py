"""A circular laminated rubber bearing, with or without a lead core."""

import math
from dataclasses import dataclass

from calcserver.base import (
    MECHANICS,
    UNCONFIRMED,
    Check,
    InputError,
    Source,
    Step,
    Text,
    Unconfirmed,
    units,
    warn,
)
from calcserver_devices.common.loops import Loop

BULK_MODULUS = 2000 * units.MPA
LEAD_YIELD = 90 * units.KGF_CM2
HARDENING = 0.1
PRESSURE = 60 * units.KGF_CM2
SHIM, END_PLATE = 0.3 * units.CM, 1.9 * units.CM
ROTATION = 0.005
STRAIN_LIMIT, REST_STRAIN_LIMIT, REST_SAFETY = 5.5, 3.0, 3.0

_CAVITATION = 2.5
_MOST_SHEAR_STRAIN, _LEAST_ASPECT, _CORE_SHARES = 2.5, 3.0, (1 / 6, 1 / 3)

_GUIDE = Text("Guía AASHTO de aislamiento", "AASHTO isolation guide")
STRAIN_RULES = Unconfirmed(
    _GUIDE,
    Text(
        "γc + γs + 0.5·γr ≤ 5.5; en reposo, γc ≤ 3 y Pcr ≥ 3·P",
        "γc + γs + 0.5·γr ≤ 5.5; at rest, γc ≤ 3 and Pcr ≥ 3·P",
    ),
    "total_strain_limit, rest_strain_limit, rest_safety",
)
TENSION_LIMIT = Unconfirmed(
    Text("Cavitación de la goma", "Cavitation of rubber"),
    Text("la tracción media no pasa de 2.5·G", "the mean tension is no more than 2.5·G"),
    "tension_limit",
)
STRAINS = Source(_GUIDE, UNCONFIRMED)
BUCKLING = Source(Text("Pandeo de Haringx", "Haringx buckling"), MECHANICS)

_CORE_TOO_LARGE = Text(
    "el núcleo de plomo ({core:.3g} cm) debe ser menor que el aislador ({diameter:.3g} cm)",
    "the lead core ({core:.3g} cm) must be smaller than the bearing ({diameter:.3g} cm)",
)
_SLENDER = Text(
    "aislador esbelto: diámetro / espesor de goma = {ratio:.2g}, y lo usual es 3 o más",
    "slender bearing: diameter / rubber thickness = {ratio:.2g}, and 3 or more is usual",
)
_ODD_CORE = Text(
    "el núcleo de plomo mide {share:.2g} del diámetro, y lo usual es de 1/6 a 1/3",
    "the lead core is {share:.2g} of the diameter, and 1/6 to 1/3 is usual",
)
_LARGE_STRAIN = Text(
    "la deformación de corte de la goma pasa de 2.5",
    "the rubber's shear strain is above 2.5",
)


def disc_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def disc_diameter(area: float) -> float:
    return math.sqrt(4 * area / math.pi)


def rounded_up(size: float, step: float) -> float:
    return math.ceil(size / step - 1e-9) * step


@dataclass(frozen=True)
class Rubber:
    """`diameter` is the bonded one. Rubber is compressible, and the core is no part of its area."""

    diameter: float
    core: float
    layer: float
    layers: int
    shear_modulus: float
    bulk_modulus: float = BULK_MODULUS

    def __post_init__(self) -> None:
        if self.core >= self.diameter:
            sizes = {"core": self.core / units.CM, "diameter": self.diameter / units.CM}
            raise InputError(_CORE_TOO_LARGE.format(**sizes))

    @property
    def thickness(self) -> float:
        return self.layers * self.layer

    @property
    def area(self) -> float:
        return disc_area(self.diameter) - disc_area(self.core)

    @property
    def shape_factor(self) -> float:
        return self.area / (math.pi * self.diameter * self.layer)

    @property
    def compression_modulus(self) -> float:
        return 1 / (1 / (6 * self.shear_modulus * self.shape_factor**2) + 1 / self.bulk_modulus)

    @property
    def shear_stiffness(self) -> float:
        return self.shear_modulus * self.area / self.thickness

    @property
    def vertical_stiffness(self) -> float:
        return self.compression_modulus * self.area / self.thickness

    @property
    def buckling_load(self) -> float:
        bending = self.compression_modulus * math.pi * self.diameter**4 / 64 / 3
        return math.pi * math.sqrt(bending * self.shear_modulus * self.area) / self.thickness

    def height(self, shim: float = SHIM, end_plate: float = END_PLATE) -> float:
        return self.thickness + (self.layers - 1) * shim + 2 * end_plate

    def loop(self, lead_yield: float, hardening: float) -> Loop:
        strength, slope = lead_yield * disc_area(self.core), self.shear_stiffness
        return Loop(strength, slope, hardening * strength / ((1 - hardening) * slope))

    def overlap(self, displacement: float) -> float:
        """The gross area that the top and bottom faces still share."""
        angle = 2 * math.acos(min(displacement / self.diameter, 1.0))
        return self.diameter**2 * (angle - math.sin(angle)) / 4

    def overlap_ratio(self, displacement: float) -> float:
        return self.overlap(displacement) / disc_area(self.diameter)

    def displaced_buckling_load(self, displacement: float) -> float:
        return self.buckling_load * self.overlap_ratio(displacement)

    def compression_strain(self, load: float, displacement: float, f1: float = 1.0) -> float:
        bearing = self.area * self.overlap_ratio(displacement)
        return (
            f1 * load / (bearing * self.shear_modulus * self.shape_factor) if bearing else math.inf
        )

    def rotation_strain(self, rotation: float = ROTATION) -> float:
        return 0.375 * self.diameter**2 * rotation / (self.layer * self.thickness)

    def total_strain(
        self, load: float, displacement: float, rotation: float = ROTATION, f1: float = 1.0
    ) -> float:
        compression = self.compression_strain(load, displacement, f1)
        return compression + displacement / self.thickness + self.rotation_strain(rotation) / 2

    def warn_of_proportions(self, displacement: float = 0.0) -> None:
        if (ratio := self.diameter / self.thickness) < _LEAST_ASPECT:
            warn(_SLENDER.format(ratio=ratio))
        share = self.core / self.diameter
        if share and not _CORE_SHARES[0] <= share <= _CORE_SHARES[1]:
            warn(_ODD_CORE.format(share=share))
        if displacement > _MOST_SHEAR_STRAIN * self.thickness:
            warn(_LARGE_STRAIN)


@dataclass(frozen=True)
class IncompressibleRubber(Rubber):
    """The convention of a published example, which overrates the buckling load. Not for design."""

    young_modulus: float = 45.39 * units.KGF_CM2
    constant: float = 0.57

    @property
    def shape_factor(self) -> float:
        return self.diameter / (4 * self.layer)

    @property
    def compression_modulus(self) -> float:
        return self.young_modulus * (1 + 2 * self.constant * self.shape_factor**2)

    def displaced_buckling_load(self, displacement: float) -> float:
        return self.buckling_load * self.overlap(displacement) / self.area


def displaced_checks(
    rubber: Rubber,
    load: float,
    displacement: float,
    rotation: float = ROTATION,
    f1: float = 1.0,
    strain_limit: float | None = None,
) -> list[Check]:
    """Buckling, then strain, under the factored `load` at the total `displacement`."""
    if strain_limit is None:
        STRAIN_RULES.flag()
    moved = Step("", Text("Desplazamiento", "Displacement"), displacement, units.SIZE, symbol="D")
    at_rest = Text("Carga crítica en reposo", "Buckling load at rest")
    strains = {
        "γc": (
            Text("Por compresión", "Compression"),
            rubber.compression_strain(load, displacement, f1),
        ),
        "γs": (Text("Por corte", "Shear"), displacement / rubber.thickness),
        "γr": (Text("Por giro", "Rotation"), rubber.rotation_strain(rotation)),
    }
    return [
        Check(
            "bearing_buckling",
            Text("Pandeo del aislador desplazado", "Buckling of the displaced bearing"),
            BUCKLING,
            load,
            rubber.displaced_buckling_load(displacement),
            units.FORCE,
            expression="P ≤ Pcr·Ar/A",
            steps=[
                moved,
                Step("", at_rest, rubber.buckling_load, units.FORCE, symbol="Pcr"),
                Step(
                    "",
                    Text("Fracción de área común", "Share of area in common"),
                    rubber.overlap_ratio(displacement),
                    symbol="Ar/A",
                ),
            ],
        ),
        Check(
            "bearing_strain",
            Text("Deformación total de la goma", "Total strain of the rubber"),
            STRAINS,
            rubber.total_strain(load, displacement, rotation, f1),
            strain_limit or STRAIN_LIMIT,
            expression=f"γc + γs + 0.5·γr ≤ {strain_limit or STRAIN_LIMIT:g}",
            steps=[Step("", label, value, symbol=key) for key, (label, value) in strains.items()],
        ),
    ]


def cavitation_check(rubber: Rubber, tension: float, limit: float | None = None) -> Check:
    """`limit` is in multiples of G."""
    if limit is None and tension > 0:
        TENSION_LIMIT.flag()
    limit = _CAVITATION if limit is None else limit
    return Check(
        "bearing_tension",
        Text("Tracción en el aislador", "Tension in the bearing"),
        Source(TENSION_LIMIT.clause, UNCONFIRMED),
        max(tension, 0.0) / rubber.area,
        limit * rubber.shear_modulus,
        units.STRESS,
        expression=f"T / Ab ≤ {limit:g}·G",
        steps=[
            Step(
                "",
                Text("Tracción, E − 0.8·D", "Tension, E − 0.8·D"),
                max(tension, 0.0),
                units.FORCE,
                symbol="T",
            ),
            Step(
                "",
                Text("Área de la goma", "Area of the rubber"),
                rubber.area,
                units.SECTION_AREA,
                symbol="Ab",
            ),
            Step(
                "",
                Text("Módulo de corte", "Shear modulus"),
                rubber.shear_modulus,
                units.STRESS,
                symbol="G",
            ),
        ],
    )


def rest_checks(
    rubber: Rubber,
    service_load: float,
    f1: float = 1.0,
    strain_limit: float | None = None,
    safety: float | None = None,
) -> list[Check]:
    """Buckling, then strain."""
    if strain_limit is None or safety is None:
        STRAIN_RULES.flag()
    return [
        Check(
            "bearing_rest_buckling",
            Text("Pandeo del aislador en reposo", "Buckling of the bearing at rest"),
            STRAINS,
            (safety or REST_SAFETY) * service_load,
            rubber.buckling_load,
            units.FORCE,
            expression=f"{safety or REST_SAFETY:g}·P ≤ Pcr",
            steps=[
                Step(
                    "",
                    Text("Carga de servicio", "Service load"),
                    service_load,
                    units.FORCE,
                    symbol="P",
                )
            ],
        ),
        Check(
            "bearing_rest_strain",
            Text("Deformación de la goma en reposo", "Strain of the rubber at rest"),
            STRAINS,
            rubber.compression_strain(service_load, 0.0, f1),
            strain_limit or REST_STRAIN_LIMIT,
            expression=f"γc ≤ {strain_limit or REST_STRAIN_LIMIT:g}",
        ),
    ]
