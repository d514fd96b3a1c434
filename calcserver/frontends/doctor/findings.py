"""What the doctor says of one link."""

from typing import NamedTuple

from calcserver.base import Label, Text, say

SOUND = Label("ok", "bien", "ok")
BROKEN = Label("broken", "FALLA", "BROKEN")
ADVICE = Label("advice", "aviso", "advice")
UNUSED = Label("unused", "sin usar", "not used")


class Finding(NamedTuple):
    """`link` is a stable key, such as "excel.dll"."""

    link: str
    status: Label
    seen: Text | str
    cure: Text | None = None

    def as_json(self) -> dict[str, str | None]:
        cure = say(self.cure) if self.cure else None
        return {"link": self.link, "status": str(self.status), "seen": say(self.seen), "cure": cure}


def run_again(command: str) -> Text:
    return Text("Ejecute «calcserver {command}».", 'Run "calcserver {command}".').format(
        command=command
    )
