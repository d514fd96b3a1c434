"""Accelerograms, recognised by their content."""

from calcserver.formats.records.channels import Recording
from calcserver.formats.records.reading import read_cells, read_lines_as_record, read_record
from calcserver.formats.records.writing import write_record

__all__ = ["Recording", "read_cells", "read_lines_as_record", "read_record", "write_record"]
