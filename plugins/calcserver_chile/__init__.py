"""Chile: NCh433, NCh2369 and reinforced concrete."""

from calcserver.base import PackagePlugin

plugin = PackagePlugin(__name__, prefix="CL_")
