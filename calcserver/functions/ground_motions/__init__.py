"""GM_ functions: records, their spectra and intensity, scaling and selection."""

from calcserver.base import functions_in

FUNCTIONS = functions_in(__name__)
