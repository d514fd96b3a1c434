"""The real LibreOffice, with calcserver installed in a profile and a state folder of its own.

with libreoffice(tmp_path) as office:
    assert_recalculates_to_cache(office, filled_workbook, tmp_path)
"""

import json
import math
import os
import secrets
import shutil
import signal
import subprocess
import sys
import threading
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path

import pytest

from calcserver.formats.grid import place
from calcserver.formats.xlsx import XlsxFile
from calcserver.frontends.http.client import stop_server

STEP_SECONDS = 180


class Office:
    """Has the methods of `office_driver.Driver`, which act on the one open document."""

    def __init__(self, driver, soffice, folder):
        self._driver, self._soffice = driver, soffice
        self.profile, self.state = folder / "profile", folder / "state"

    def __getattr__(self, method):
        return partial(self._ask, method)

    def _ask(self, method, *arguments):
        watchdog = threading.Timer(STEP_SECONDS, _kill, [self._soffice])
        watchdog.start()
        try:
            print(
                json.dumps([method, *arguments], default=str), file=self._driver.stdin, flush=True
            )
            reply = json.loads(self._driver.stdout.readline() or '{"error": "no reply"}')
        finally:
            watchdog.cancel()
        assert "error" not in reply, reply["error"]
        return reply["value"]


def _uno_python():
    python = os.environ.get("UNO_PYTHON") or shutil.which("python3", path=os.defpath)
    has_uno = (
        python and subprocess.run([python, "-c", "import uno"], capture_output=True).returncode == 0
    )
    if os.name == "posix" and has_uno and shutil.which("soffice"):
        return python
    missing = "needs libreoffice-calc, python3-uno and libreoffice-script-provider-python"
    return pytest.fail(missing) if os.environ.get("CI") else pytest.skip(missing)


def _kill(process):
    with suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()


@contextmanager
def libreoffice(folder):
    """Without LibreOffice the test fails in CI, and is skipped anywhere else."""
    python, profile, state = _uno_python(), folder / "profile", folder / "state"
    private = {"HOME": str(folder), "CALCSERVER_HOME": str(state), "LANG": "C.UTF-8"}
    install = ["install", "libreoffice", "--profile", str(profile), "--no-compile"]
    subprocess.run(
        [sys.executable, "-m", "calcserver", *install], env=os.environ | private, check=True
    )
    # The default PATH keeps a virtual environment away from LibreOffice's embedded Python.
    environment = private | {"PATH": os.defpath}
    pipe = f"calcserver-{secrets.token_hex(8)}"
    options = ["--headless", "--norestore", f"--accept=pipe,name={pipe};urp;"]
    with ExitStack() as stack:
        stack.callback(stop_server, state)
        log = stack.enter_context((folder / "soffice.log").open("wb"))
        start = partial(subprocess.Popen, env=environment, stderr=log, start_new_session=True)
        command = [shutil.which("soffice"), f"-env:UserInstallation={profile.as_uri()}", *options]
        soffice = start(command, stdin=subprocess.DEVNULL, stdout=log)
        stack.callback(_kill, soffice)
        script = Path(__file__).with_name("office_driver.py")
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        driver = stack.enter_context(start([python, "-I", script, pipe], **pipes))
        stack.callback(_kill, driver)
        office = Office(driver, soffice, folder)
        yield office
        with suppress(AssertionError, OSError, subprocess.TimeoutExpired):
            office.quit()
            soffice.wait(10)


def cells_of(path):
    """Every value of a workbook, by its place."""
    book = XlsxFile.open(path)
    return {
        place(sheet, row, column): value
        for sheet in book.sheet_names()
        for row, cells in book.grid(sheet).rows.items()
        for column, value in cells.items()
    }


def differences(expected, found):
    """The cells that differ between two results of `cells_of`."""

    def same(one, other):
        if isinstance(one, float | bool) and isinstance(other, float | bool):
            return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-12)
        return one == other

    places = dict.fromkeys([*expected, *found])
    pairs = {where: (expected.get(where), found.get(where)) for where in places}
    return {where: pair for where, pair in pairs.items() if not same(*pair)}


def saved_cells(office, folder):
    """The open document's values, as LibreOffice saves them."""
    office.save_as(folder / "from-libreoffice.xlsx")
    return cells_of(folder / "from-libreoffice.xlsx")


def assert_recalculates_to_cache(office, path, folder):
    office.open(path)
    office.recalculate()
    different = differences(cells_of(path), saved_cells(office, folder))
    assert not different, f"{len(different)} cells differ, first: {list(different.items())[:8]}"
