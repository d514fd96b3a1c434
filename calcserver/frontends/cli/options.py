"""Options that several commands share."""

from typing import Annotated

import typer

from calcserver.base import Text, say

JsonFlag = Annotated[
    bool, typer.Option("--json", help=say(Text("Escribe solo JSON.", "Print JSON alone.")))
]
