"""`calcserver doctor`: each broken link between a cell and its result, with its cure."""

from calcserver.base import Text, joined
from calcserver.frontends.cli.options import FolderOption, JsonFlag, ProfileOption
from calcserver.frontends.cli.output import show, show_json, show_table

HELP = Text(
    "Revisa la instalación y dice cómo repararla.",
    "Check the installation, and say how to repair it.",
)

_NOTHING_BROKEN = Text("No se encontraron fallas.", "Nothing is broken.")
_BROKEN = Text("Fallas: {links}.", "Broken: {links}.")


def command(
    profile: ProfileOption = None, folder: FolderOption = None, as_json: JsonFlag = False
) -> None:
    from calcserver.frontends.doctor import examine
    from calcserver.frontends.doctor.findings import BROKEN
    from calcserver.frontends.libreoffice.profile import find_profile

    findings = examine(find_profile(profile), folder)
    broken = dict.fromkeys(finding.link for finding in findings if finding.status == BROKEN)
    if as_json:
        show_json({"ok": not broken, "findings": [finding.as_json() for finding in findings]})
        return
    rows = [(f.status, f.link, joined(filter(None, (f.seen, f.cure)), "\n→ ")) for f in findings]
    show_table(["", "", ""], rows)
    show(_BROKEN.format(links=joined(broken)) if broken else _NOTHING_BROKEN)
