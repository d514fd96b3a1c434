"""The files of this repository that are built from the registry: pages and example workbooks."""
