"""Whether a running server still is what is installed."""

from contextlib import closing
from pathlib import Path

from calcserver.frontends.http.client import Client, Unreachable
from calcserver.host.registry import installed


def is_outdated(folder: Path) -> bool:
    """False when none is running."""
    try:
        with closing(Client(folder)) as client:
            served = client.request("/plugins").get("plugins", [])
    except Unreachable:
        return False
    here = {p.name: (p.version, p.contributions["functions"]) for p in installed().reports()}
    return here != {p["name"]: (p["version"], p["functions"]) for p in served}
