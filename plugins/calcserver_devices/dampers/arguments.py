"""The sizes and materials of a damper, in a cell or in a sheet."""

from calcserver.base import Choice, Text, units
from calcserver_devices.common.arguments import between, count_of, positive
from calcserver_devices.dampers.plates import ADAS, TADAS

SHAPE = Choice(
    Text("TADAS (triangular) o ADAS (en X)", "TADAS (triangle) or ADAS (X)"), (TADAS, ADAS)
)
PLATES = count_of("Cantidad de placas", "Number of plates", 2000)
HEIGHT = between("Altura de la placa", "Height of the plate", 5, 100, units.SIZE)
WIDTH = between("Ancho en el empotramiento", "Width at the clamped edge", 3, 100, units.SIZE)
THICKNESS = between("Espesor de la placa", "Thickness of the plate", 0.3, 8, units.SIZE)
# Dampers are also made of low-yield steel.
FY = between("Fluencia del acero, fy", "Steel yield stress, fy", 800, 7000, units.STRESS)
MODULUS = between("Módulo de elasticidad", "Modulus of elasticity", 1.5e6, 2.5e6, units.STRESS)
OVERSTRENGTH = between("Sobrerresistencia Ω, de ensayos", "Overstrength Ω, from tests", 1, 4)
EXPONENT = positive("Exponente de la velocidad", "Velocity exponent", 2)
STRAIN_LIMIT = between(
    "Deformación admisible: 0.03 en diseño, 0.05 en sismo extremo",
    "Allowed strain: 0.03 for design, 0.05 for an extreme event",
    0.005,
    0.1,
    units.FRACTION,
)
