"""Run the analyses of a JSON model."""

from collections import defaultdict
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

from calcserver.base.errors import InputError, ModelError
from calcserver.base.messages import Text
from calcserver.formats.json_fields import Field, analysis_field
from calcserver.formats.json_text import read_json

FORMAT = 1
_RECORD_FOLDERS = ((), ("..", "records"))  # from that of the model

# The module of calcserver.formats whose `run` does each type of analysis of each kind of model.
# Each is imported on demand: a linear analysis must not wait for compiled kernels.
_RUNNERS = {
    "frame": {
        "modal": "linear_json",
        "static": "linear_json",
        "rsa": "linear_json",
        "pushover": "nonlinear_json",
        "history": "nonlinear_json",
    },
    "shear": {"modal": "nonlinear_json", "history": "nonlinear_json"},
    "section": {"moment_curvature": "section_json"},
    "oscillator": {"spectrum": "oscillator_json", "ductility": "oscillator_json"},
}

_VERSION = Text("1, la versión que lee este programa", "1, the version that this program reads")
_UNIQUE = Text("un nombre que no use otro análisis", "a name that no other analysis has")
_NOT_FINITE = Text(
    "el resultado «{quantity}» no es finito; revise las magnitudes y unidades del modelo.",
    "the result '{quantity}' is not finite; check the magnitudes and units of the model.",
)
_RECORD_NAME = Text(
    "el nombre de un archivo que esté junto al modelo o en ../records",
    "the name of a file that is beside the model or in ../records",
)


def solve(path: Path | str, only: Iterable[str] | None = None) -> dict[str, Any]:
    """`{"results": {id: {quantity: value}}}` for every analysis, or for the ids in `only`.

    Iterated analyses also say how their run went, under `"checks": {id: {...}}`.
    """
    file = path if isinstance(path, Path) else Path(path)
    document = read_json(file)
    try:
        return solve_document(document, file.absolute().parent, only)
    except InputError as error:
        raise error.at(str(path)) from None


def solve_document(
    document: Any, folder: Path, only: Iterable[str] | None = None
) -> dict[str, Any]:
    """As `solve`, for a parsed model whose records are sought from `folder`."""
    root = Field(document)
    if (version := root.get("format")) and (version.value != FORMAT or version.value is True):
        raise version.expected(_VERSION)
    runners = root["kind"].pick(_RUNNERS)
    analyses = _chosen(root["analyses"], only)
    batches = defaultdict(list)
    for analysis in analyses.values():
        batches[analysis["type"].pick(runners)].append(analysis.value)
    results: dict[str, dict[str, Any]] = {}
    for module, batch in batches.items():
        results |= import_module(f"calcserver.formats.{module}").run(document, batch, folder)
    checks = {name: results[name].pop("checks") for name in analyses if "checks" in results[name]}
    plain = {name: _plain(results[name], field) for name, field in analyses.items()}
    return {"results": plain, "checks": checks} if checks else {"results": plain}


def find_record(name: Field, folder: Path) -> Path:
    """The record file that a model names: beside the model, or else in ../records."""
    relative = Path(name.text())
    if not relative.anchor and ".." not in relative.parts:
        for place in _RECORD_FOLDERS:
            try:
                if (file := folder.joinpath(*place, relative)).is_file():
                    return file
            except OSError:
                continue
    raise name.expected(_RECORD_NAME)


def _chosen(listed: Field, only: Iterable[str] | None) -> dict[str, Field]:
    entries = {}
    for entry in listed.items(least=1):
        if (name := entry["id"].text()) in entries:
            raise entry["id"].expected(_UNIQUE)
        entries[name] = entry.value
    names = entries if only is None else [only] if isinstance(only, str) else only
    wanted = {Field(name, "only").choice(entries) for name in names}
    return {name: analysis_field(entry) for name, entry in entries.items() if name in wanted}


def _plain(quantities: dict[str, Any], analysis: Field) -> dict[str, Any]:
    arrays = {quantity: np.asarray(value) for quantity, value in quantities.items()}
    for quantity, array in arrays.items():
        if not np.isfinite(array).all():
            raise ModelError(_NOT_FINITE.format(quantity=quantity)).at(analysis.path)
    return {quantity: array.tolist() for quantity, array in arrays.items()}
