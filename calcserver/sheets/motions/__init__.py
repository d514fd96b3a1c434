"""Ground motions as a workbook lists them, for every workbook that needs records."""

from calcserver.sheets.motions.layout import MOST_MOTIONS, MOTION_SHEETS, example_motions
from calcserver.sheets.motions.listing import Listing, read_motions
from calcserver.sheets.motions.passages import suite_passages
from calcserver.sheets.motions.suite import Motion, Suite, scaled_suite

__all__ = [
    "MOST_MOTIONS",
    "MOTION_SHEETS",
    "Listing",
    "Motion",
    "Suite",
    "example_motions",
    "read_motions",
    "scaled_suite",
    "suite_passages",
]
