"""`calcserver plugins`: what is loaded, and what failed."""

from calcserver.base import Text, joined
from calcserver.frontends.cli.options import JsonFlag
from calcserver.frontends.cli.output import show, show_json, show_table
from calcserver.host.catalogue import describe_plugin
from calcserver.host.registry import PluginReport, installed

HELP = Text(
    "Muestra los plugins cargados y los que fallaron.", "Show the plugins loaded, and any failure."
)
_HEADERS = (
    "Plugin",
    Text("Versión", "Version"),
    Text("Estado", "Status"),
    Text("Funciones", "Functions"),
    Text("Normas", "Codes"),
    Text("Libros", "Workbooks"),
)


def command(as_json: JsonFlag = False) -> None:
    reports = list(installed().reports())
    if as_json:
        show_json([describe_plugin(report) for report in reports])
        return
    show_table(_HEADERS, map(_row, reports))
    for report in reports:
        for failure in report.failures:
            show(joined([report.name, failure], ": "))


def _row(report: PluginReport) -> tuple[object, ...]:
    gives = report.contributions
    return (
        report.name,
        report.version,
        Text("con fallas", "failed") if report.failures else Text("cargado", "loaded"),
        len(gives["functions"]),
        joined([*gives["seismic_codes"], *gives["member_rules"]]),
        joined(gives["workbooks"]),
    )
