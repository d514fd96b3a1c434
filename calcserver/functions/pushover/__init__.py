"""PO_ functions: hinges, capacity curves, target displacements and performance points."""

from calcserver.base import functions_in

FUNCTIONS = functions_in(__name__)
