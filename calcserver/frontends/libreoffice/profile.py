"""Finding LibreOffice, and the user's profile."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from calcserver.base import InputError, Text

_FIRST_START_SECONDS = 120
_NOT_INSTALLED = Text(
    "No se encuentra LibreOffice. Instálelo, o ábralo una vez y dé su perfil con --profile.",
    "LibreOffice cannot be found. Install it, or open it once and give its profile with --profile.",
)
_NO_PROFILE = Text(
    "LibreOffice no creó su perfil en {profile}; ábralo una vez, ciérrelo y repita la orden.",
    "LibreOffice did not create its profile in {profile}; open it once, close it and try again.",
)


def find_soffice() -> Path | None:
    usual = [Path("/Applications/LibreOffice.app/Contents/MacOS/soffice")] + [
        Path(os.environ[variable]) / "LibreOffice/program/soffice.exe"
        for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)")
        if variable in os.environ
    ]
    if on_path := shutil.which("soffice") or shutil.which("libreoffice"):
        return Path(on_path)
    return next((path for path in usual if path.is_file()), None)


def find_profile(given: str | None = None) -> Path:
    """What LibreOffice calls UserInstallation; it may be given as a folder or as a file URL."""
    if given:
        is_url = given.startswith("file:")
        return Path(url2pathname(urlsplit(given).path) if is_url else given).expanduser().absolute()
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"]) / "LibreOffice/4"
    if sys.platform == "darwin":
        return Path.home() / "Library/Application Support/LibreOffice/4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "libreoffice/4"


def library_index(profile: Path) -> Path:
    """The list of modules in "My Macros", the only library where Calc looks for functions."""
    return profile / "user/basic/Standard/script.xlb"


def settings_file(profile: Path) -> Path:
    return profile / "user/registrymodifications.xcu"


def seems_open(profile: Path) -> bool:
    """LibreOffice also leaves this file behind when it crashes."""
    return (profile / ".lock").exists()


def ensure_profile(profile: Path) -> None:
    """LibreOffice's first start would overwrite what was put there before it."""
    if library_index(profile).is_file():
        return
    soffice = find_soffice()
    if soffice is None:
        raise InputError(_NOT_INSTALLED)
    profile.mkdir(parents=True, exist_ok=True)
    options = ["--headless", "--norestore", "--terminate_after_init"]
    try:
        subprocess.run(
            [soffice, f"-env:UserInstallation={profile.as_uri()}", *options],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            timeout=_FIRST_START_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise InputError(_NO_PROFILE.format(profile=profile)) from None
    if not library_index(profile).is_file():
        raise InputError(_NO_PROFILE.format(profile=profile))
