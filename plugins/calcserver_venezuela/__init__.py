"""Venezuela: COVENIN 1756 and reinforced concrete."""

from calcserver.base import PackagePlugin

plugin = PackagePlugin(__name__, prefix="VE_")
