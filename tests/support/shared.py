"""Third-party files, which live beside the checkout and are never copied into it."""

from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"


def shared_path(name):
    path = SHARED / name
    if not SHARED.is_dir():
        pytest.skip("third-party files are not shipped, and ../shared is absent")
    return path
