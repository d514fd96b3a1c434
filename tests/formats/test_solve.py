import json
import re
import subprocess
import sys
from functools import reduce
from operator import getitem

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from calcserver.base.errors import InputError
from calcserver.base.messages import speaking
from calcserver.formats.json_fields import Field
from calcserver.formats.model_json import model_document
from calcserver.formats.solve import find_record, solve, solve_document
from calcserver.solver.model import LoadCase, PointLoads
from support.frames import COLUMN, E, Sketch, box
from support.reference import assert_matches_reference

RSA = {"type": "rsa", "modes": 1, "direction": "x", "spectrum": "flat", "damping_ratio": 0.05}
ANALYSES = [
    {"id": "modal", "type": "modal", "modes": 1},
    {"id": "static", "type": "static", "loads": {"E": 1.5}, "pdelta": True, "members": [1]},
    {"id": "rsa", **RSA, "members": [1]},
]
ABSENT = object()


def document_of(model):
    loads = LoadCase(floor=[[20, 0, 0]], points=PointLoads([0], [0.5], [7]))
    spectra = {"flat": [[0, 0.4], [5, 0.4]]}
    document = model_document(model, "n", "t", ANALYSES, {"E": loads}, [[1, 1]], spectra)
    return json.loads(json.dumps(document))


def changed(path, value):
    document = document_of(box(3).model())
    holder = reduce(getitem, path[:-1], document)
    if value is ABSENT:
        del holder[path[-1]]
    else:
        holder[path[-1]] = value
    return document


def paths_in(value, path=()):
    keys = (
        value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    )
    return [found for key in keys for found in [(*path, key), *paths_in(value[key], (*path, key))]]


@pytest.mark.parametrize("name", ["linear_low", "linear_mid", "linear_eccentric", "linear_tall"])
def test_linear_reference_problems(name):
    assert_matches_reference(name)


@pytest.mark.parametrize("name", ["hinge2d_low", "hinge2d_mid", "hinge3d"])
def test_modes_of_the_hinged_reference_problems(name):
    assert_matches_reference(name, only=["modal"])


def test_a_plane_cantilever(tmp_path):
    sketch = Sketch(3)
    sketch.stack(0, 0)
    results = solve_document(document_of(sketch.model(plane=True)), tmp_path)["results"]
    stiffness, shear = 3 * E * COLUMN.Iy / 27, 40 * 0.4 * 9.80665
    period = 2 * np.pi * np.sqrt(40 / stiffness)
    assert results["modal"] == {"period": approx([period]), "mass_ratio_x": approx([1])}
    assert results["static"]["floor_ux"] == approx([30 / (stiffness - 1.5 * 3.5 / 3)])
    assert results["rsa"]["storey_shear_x"] == approx([shear])
    assert results["rsa"]["drift_x"] == approx([shear / stiffness])
    assert results["rsa"]["member_forces"][0][4] == approx(3 * shear)


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (["format"], 2, "format: expected 1"),
        (["kind"], "truss", "kind: expected one of [frame,"),
        (["nodes", 2, 1], "4", 'nodes[3][2]: expected a number, found "4"'),
        (["nodes", 2], [1, 2], "nodes[3]: expected a list of 3 numbers"),
        (["nodes", 2, 0], 10**400, "nodes[3][1]: expected a number below 1e30"),
        (["supports", 0], 0, "supports[1]: expected a whole number ≥ 1, ≤ 8, found 0"),
        (["floors", 0, "mass"], -4, "floors[1].mass: expected a number ≥ 0"),
        (["floors", 0, "cm"], ABSENT, "floors[1]: the key 'cm' is missing"),
        (["sections", "S1", "E"], 0, "sections.S1.E: expected a number > 0"),
        (["sections", "S1", "asz"], 0.2, "sections.S1: unknown key 'asz'"),
        (["members", 4, "j"], 9, "members[5].j: expected a whole number"),
        (["members", 4, "i"], True, "members[5].i: expected a whole number"),
        (["members", 4, "i"], 1.5, "members[5].i: expected a whole number"),
        (["members", 4, "section"], "V", "members[5].section: expected one of [S1, S2]"),
        (["members", 4, "offset"], [0, 0, 0], "members[5]: unknown key 'offset'"),
        (["members", 4, "offset_i"], [0, 0], "members[5].offset_i: expected a list of 3"),
        (["members", 4, "angle"], 30, "members[5].angle: expected a number"),
        (["members", 4, "releases"], ["M3"], "members[5].releases[1]: expected one of"),
        (["load_cases", "E", "floor", 0, 0], 2, "load_cases.E.floor[1][1]: expected"),
        (["load_cases", "E", "point", 0, 1], 1.2, "load_cases.E.point[1][2]: expected"),
        (["spectra", "flat", 1, 0], 0, "spectra.flat[2][1]: expected a number > 0"),
        (["spectra", "flat", 1, 1], -1, "spectra.flat[2][2]: expected a number ≥ 0"),
        (["spectra", "flat", 1, 0], 0.01, "is outside the spectrum"),
        (["analyses", 1, "id"], "modal", "analyses[2].id: expected a name that no other"),
        (["analyses", 0, "type"], "buckling", 'analyses["modal"].type: expected one of'),
        (["analyses", 0, "modes"], 4, 'analyses["modal"].modes: expected a whole number ≥ 1, ≤ 3'),
        (["analyses", 1, "loads"], {"W": 1}, 'analyses["static"].loads.W: expected one of [E]'),
        (["analyses", 1, "pdelta"], "no", "pdelta: expected true or false"),
        (["analyses", 1, "loads", "E"], 1e6, 'analyses["static"]: Unstable model under P-Delta'),
        (["analyses", 2, "damping_ratio"], 5, "damping_ratio: expected a number ≥ 0, < 1"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_a_mistake_is_named_by_its_key(path, value, message, tmp_path):
    with speaking("en"), pytest.raises(InputError, match=re.escape(message)):
        solve_document(changed(path, value), tmp_path)


def test_a_plane_frame_refuses_loads_out_of_its_plane(tmp_path):
    sketch = Sketch(3)
    sketch.stack(0, 0)
    document = document_of(sketch.model(plane=True))
    document["load_cases"]["E"]["floor"] = [[1, 20, 5, 0]]
    with pytest.raises(InputError, match=r"load_cases.E.floor\[1\].*XZ"):
        solve_document(document, tmp_path)


@settings(max_examples=300)
@given(
    path=st.sampled_from(paths_in(document_of(box(3).model()))),
    value=st.sampled_from([ABSENT, None, True, "x", [], {}, [[]], [0], -1, 0, 1e-300, 1e29, 1e300]),
)
@pytest.mark.filterwarnings("error")
def test_any_damage_gives_finite_results_or_a_message(path, value, tmp_path_factory):
    try:
        results = solve_document(changed(path, value), tmp_path_factory.getbasetemp())
    except InputError as error:
        assert error.text.es != error.text.en
    else:
        assert json.dumps(results, allow_nan=False)


def test_only_the_chosen_analyses_run(tmp_path):
    path = tmp_path / "model.json"
    path.write_text(json.dumps(changed(["analyses", 0, "modes"], 99)), encoding="utf-16")
    assert list(solve(path, ["rsa"])["results"]) == ["rsa"]
    with pytest.raises(InputError, match=r"model.json: only: .*modal, static, rsa"):
        solve(path, ["rsx"])


def test_records_are_sought_beside_the_model_and_then_in_records(tmp_path):
    models, records = tmp_path / "models", tmp_path / "records"
    for file in (models / "a.txt", records / "a.txt", records / "b.txt"):
        file.parent.mkdir(exist_ok=True)
        file.touch()
    assert find_record(Field("a.txt"), models) == models / "a.txt"
    assert find_record(Field("b.txt"), models).samefile(records / "b.txt")
    for name in ("c.txt", "../records/b.txt", str(records / "b.txt"), "", "a\0", "a" * 999):
        with pytest.raises(InputError, match=r"ground\.file"):
            find_record(Field(name, "ground.file"), models)


def test_a_linear_analysis_does_not_load_numba(tmp_path):
    path = tmp_path / "model.json"
    path.write_text(json.dumps(document_of(box(3).model())), encoding="utf-8")
    script = (
        "import sys; from calcserver.formats.solve import solve; solve(sys.argv[1]);"
        "sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script, path], check=False).returncode == 0
