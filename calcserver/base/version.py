"""The release number, stamped on workbooks and reports."""

__version__ = "0.1.0"
