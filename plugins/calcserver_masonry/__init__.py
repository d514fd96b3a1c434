"""Masonry walls: NTC-Mampostería and NCh2123."""

from calcserver.base import PackagePlugin

plugin = PackagePlugin(__name__, prefix="MA_")
