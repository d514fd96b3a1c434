"""Mexico: RCDF 2004, NTC-Sismo, CFE 2015 and reinforced concrete."""

from calcserver.base import PackagePlugin

plugin = PackagePlugin(__name__, prefix="MX_")
