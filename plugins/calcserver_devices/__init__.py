"""Isolators and dampers."""

from calcserver.base import PackagePlugin

plugin = PackagePlugin(__name__, prefix="DV_")
