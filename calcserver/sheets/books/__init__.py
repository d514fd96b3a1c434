"""The core's workbooks. Each module here lists its own in WORKBOOKS."""
