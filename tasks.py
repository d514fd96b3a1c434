"""Set up and try calcserver with nothing but Python 3.11 or later.

python tasks.py example     fill the example workbook into out/
python tasks.py test        run the tests (further arguments go to pytest)
python tasks.py lint        run ruff, mypy and import-linter
python tasks.py generate    rebuild the example workbooks and the generated pages
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")


def run(program: str, *arguments: str) -> None:
    status = subprocess.run([str(PROGRAMS / program), *arguments], cwd=ROOT, check=False).returncode
    if status:
        sys.exit(status)


def install(extras: str = "") -> None:
    """Make the private environment; skipped while it matches pyproject.toml."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed{extras}.txt"
    if stamp.exists() and stamp.read_text(encoding="ascii") == wanted:
        return
    print(f"Installing into {ENVIRONMENT} (a few minutes, the first time)", flush=True)
    if not any(PROGRAMS.glob("pip*")):
        venv.create(ENVIRONMENT, with_pip=True)
    run("python", "-m", "pip", "install", "--quiet", "--editable", f".{extras}")
    # pip leaves an editable package uncompiled, and some machines forbid Python to do it later.
    run("python", "-m", "compileall", "-q", "calcserver", "plugins")
    stamp.write_text(wanted, encoding="ascii")


def example(arguments: list[str]) -> None:
    install()
    name = arguments[0] if arguments else "chile"
    (ROOT / "out").mkdir(exist_ok=True)
    run("calcserver", "run", f"workbooks/{name}.xlsx", "-o", f"out/{name}.xlsx")


def test(arguments: list[str]) -> None:
    install("[dev]")
    run("python", "-m", "calcserver.frontends.kernels")  # once, instead of once in each worker
    run(
        "python",
        "-m",
        "pytest",
        *(arguments or ["-q", "-n", "auto", "--maxprocesses", "4", "--dist", "loadfile"]),
    )


def lint(arguments: list[str]) -> None:
    install("[dev]")
    run("ruff", "check", ".")
    run("ruff", "format", "--check", ".")
    run("mypy")
    run("lint-imports")


def generate(arguments: list[str]) -> None:
    install()
    run("python", "-m", "calcserver.frontends.generated", ".")


TASKS = {task.__name__: task for task in (example, test, lint, generate)}

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is run by whatever Python is at hand
        sys.exit("calcserver needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(__doc__)
    TASKS[sys.argv[1]](sys.argv[2:])
