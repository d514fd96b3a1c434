"""Each link between a cell and its result, checked in turn, with the cure for a broken one."""

from pathlib import Path

from calcserver.frontends.doctor import core, excel, libreoffice, server
from calcserver.frontends.doctor.findings import Finding


def examine(profile: Path, addin_folder: Path | None = None) -> list[Finding]:
    return [
        *core.findings(),
        *server.findings(),
        *excel.findings(addin_folder),
        *libreoffice.findings(profile),
    ]
