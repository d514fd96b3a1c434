"""Install calcserver outside the checkout, from a wheel and from a git URL, and use each.

Every workbook is created and run from the wheel and again from the URL, with only the declared
dependencies at hand. The URL gives the last commit, so commit before running this.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import venv
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
NAMES = sorted(path.stem for path in (ROOT / "workbooks").glob("*.xlsx"))


def run(folder: Path, program: str, *arguments: object) -> str:
    programs = folder / "environment" / ("Scripts" if os.name == "nt" else "bin")
    command = [str(programs / program), *map(str, arguments)]
    environment = {k: v for k, v in os.environ.items() if not re.match("PYTHON(PATH|DONT)", k)}
    done = subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, encoding="utf-8"
    )
    if done.returncode:
        sys.exit(f"{' '.join(command)} ended with {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def verdict_of(folder: Path, source: str, name: str) -> str:
    book = folder / source / f"{name}.xlsx"
    run(folder, "calcserver", "new", name, "-o", book)
    return json.loads(run(folder, "calcserver", "run", book, "--json"))["verdict"]


def use(folder: Path, source: str) -> dict[str, str]:
    (folder / source).mkdir()
    run(folder, "python", "-m", "calcserver.frontends.kernels")
    with ThreadPoolExecutor(2) as pool:
        verdicts = dict(
            zip(NAMES, pool.map(partial(verdict_of, folder, source), NAMES), strict=True)
        )
    run(folder, "calcserver", "report", folder / source / "chile.xlsx", "-o", f"{source}.docx")
    print(f"From {source}: {verdicts}", flush=True)
    return verdicts


def main(folder: Path) -> None:
    venv.create(folder / "environment", with_pip=True)
    pip = partial(run, folder, "python", "-m", "pip")
    pip("wheel", "--no-deps", "--wheel-dir", folder, ROOT)
    pip("install", "--no-compile", *folder.glob("*.whl"))
    from_wheel = use(folder, "wheel")
    pip("uninstall", "--yes", "calcserver")
    pip("install", f"git+{ROOT.as_uri()}")
    if not NAMES or use(folder, "git") != from_wheel:
        sys.exit("The two installations disagree.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="instalación ") as name:
        main(Path(name))
