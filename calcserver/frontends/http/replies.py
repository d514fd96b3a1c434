"""The one form of a reply."""

import json
from collections.abc import Mapping
from typing import Any

from starlette.responses import Response


def json_reply(
    content: Any, status: int = 200, headers: Mapping[str, str] | None = None
) -> Response:
    """In ASCII, so that a message can quote whatever was sent, even half a surrogate pair."""
    return Response(json.dumps(content, allow_nan=False), status, headers, "application/json")
