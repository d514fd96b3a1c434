"""Frame models as JSON: validated reading, and writing."""

from calcserver.formats.model_json.reading import (
    read_drift_points,
    read_frame,
    read_load_cases,
    read_spectra,
)
from calcserver.formats.model_json.writing import beyond_reference, model_document

__all__ = [
    "beyond_reference",
    "model_document",
    "read_drift_points",
    "read_frame",
    "read_load_cases",
    "read_spectra",
]
