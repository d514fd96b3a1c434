import json
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from calcserver.formats.model_json import (
    beyond_reference,
    model_document,
    read_drift_points,
    read_frame,
    read_load_cases,
    read_spectra,
)
from calcserver.solver.linear import LinearFrame
from support.frames import COLUMN, WALL, box, irregular, irregular_loads
from support.shared import shared_path


def written(model, **parts):
    return json.loads(json.dumps(model_document(model, "name", "title", [], **parts)))


def test_a_model_and_its_loads_survive_writing_and_reading():
    model = irregular()
    document = written(model, load_cases={"G": irregular_loads(model)})
    again = read_frame(document)
    found = LinearFrame(again).static(read_load_cases(document, again)["G"])
    assert_array_equal(
        found.member_forces, LinearFrame(model).static(irregular_loads(model)).member_forces
    )


@pytest.mark.parametrize("name", ["linear_eccentric", "hinge2d_low", "hinge3d"])
def test_reference_models_are_written_as_they_were_read(name):
    source = json.loads(shared_path(f"reference/models/{name}.json").read_text(encoding="utf-8"))
    model = read_frame(source)
    parts = {
        "load_cases": read_load_cases(source, model),
        "drift_points": read_drift_points(source),
    }
    if "spectra" in source:
        parts["spectra"] = read_spectra(source)
    document = model_document(model, name, source["title"], source["analyses"], **parts)
    assert document == source
    assert beyond_reference(model) == []


@pytest.mark.parametrize("quarters", [1, 2, -1, 7])
def test_quarter_turns_stay_within_the_plain_format(quarters):
    sketch = box(3, 6)
    sketch.stack(1, 2, replace(WALL, Asy=0.5, Asz=0.66), angle=quarters * np.pi / 2)
    model = sketch.model()
    document = written(model)
    assert beyond_reference(model) == []
    assert all(set(member) == {"i", "j", "section"} for member in document["members"])
    periods = LinearFrame(read_frame(document)).modes().periods
    assert_allclose(periods, LinearFrame(model).modes().periods)


def test_releases_turn_with_their_member():
    sketch = box(3)
    sketch.stack(1, 2, WALL, angle=np.pi / 2, releases=[[0, 1, 0], [0, 0, 0]])
    assert written(sketch.model())["members"][-1]["releases"] == ["Mz_i"]


def test_sections_of_the_same_name_stay_apart():
    again = read_frame(written(box(3).model(section_names=["S", "S"])))
    assert again.sections == box(3).model().sections


def test_what_a_plain_reader_would_miss_is_named():
    missed = " ".join(text.say("en") for text in beyond_reference(irregular()))
    assert all(word in missed for word in ("'angle'", "'releases'", "inclined", "member 3"))
    sketch = box(3)
    sketch.stack(1, 2, replace(COLUMN, Asz=0.2), offsets=[[0, 0, 0], [0, 0, -0.3]])
    offsets, shear = (text.say("en") for text in beyond_reference(sketch.model()))
    assert "offsets" in offsets and "one shear area" in shear
