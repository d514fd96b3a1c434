"""The sizes and materials of a bearing, in a cell or in a sheet."""

from calcserver.base import units
from calcserver_devices.common.arguments import between, count_of, positive

DIAMETER = between("Diámetro de la goma, B", "Bonded diameter, B", 10, 300, units.SIZE)
CORE = between("Diámetro del núcleo de plomo", "Diameter of the lead core", 1, 100, units.SIZE)
ANY_CORE = between(
    "Diámetro del núcleo; 0 si no hay", "Core diameter; 0 if none", 0, 100, units.SIZE
)
LAYER = between("Espesor de una capa de goma", "Thickness of a rubber layer", 0.2, 3, units.SIZE)
LAYERS = count_of("Cantidad de capas de goma", "Number of rubber layers", 300)
SHEAR_MODULUS = between("Módulo de corte de la goma", "Rubber's shear modulus", 2, 30, units.STRESS)
BULK_MODULUS = between("Módulo volumétrico, K", "Bulk modulus, K", 5000, 50_000, units.STRESS)
LEAD_YIELD = between(
    "Fluencia del plomo en corte", "Lead's shear yield stress", 40, 150, units.STRESS
)
HARDENING = between(
    "Rigidez posfluencia / inicial", "Post-yield over initial stiffness", 0.01, 0.5, units.FRACTION
)
TENSION_LIMIT = between(
    "Tracción admisible / G; vacío: 2.5", "Tension allowed / G; blank: 2.5", 0, 5
)
FRICTION = positive("Coeficiente de fricción", "Friction coefficient", 0.3, units.FRACTION)
