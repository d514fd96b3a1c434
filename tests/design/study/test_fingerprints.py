from dataclasses import dataclass

import numpy as np
import pytest

from calcserver.base import Text
from calcserver.design.study import fingerprints
from calcserver.design.study.fingerprints import code_stamp, fingerprint


@dataclass
class Spring:
    stiffness: float


@dataclass
class Dashpot:
    stiffness: float


def test_values_that_differ_in_any_way_differ_in_fingerprint():
    samples = np.linspace(0, 1, 5000)
    nudged = samples.copy()
    nudged[2500] = np.nextafter(nudged[2500], 2)
    values = [
        *(None, 0, 0.0, False, "", "0", b"0", 0.3, 0.1 + 0.2, Text("a", "b"), Text("a", "c")),
        *(("ab", "c"), ("a", "bc"), [[1], 2], [[1, 2]], [1.0, 2.0], [2.0, 1.0], {"a": 1}, {"a": 2}),
        *(samples, nudged, samples.reshape(2, -1), np.zeros(2), np.zeros(2, int)),
        *(Spring(1.0), Spring(2.0), Dashpot(1.0)),
    ]
    assert len({fingerprint(value) for value in values}) == len(values)


def test_equal_contents_agree_however_they_are_held():
    shared, matrix = [1.5, "a"], np.arange(6.0).reshape(2, 3)
    assert fingerprint([shared, shared]) == fingerprint([[1.5, "a"], [np.float64(1.5), "a"]])
    assert fingerprint(matrix) == fingerprint(np.asfortranarray(matrix))


@pytest.mark.parametrize("value", [object(), {1, 2}, len, np.array([None])])
def test_what_cannot_be_seen_into_is_refused(value):
    with pytest.raises(TypeError, match="no fingerprint"):
        fingerprint([value])


def test_the_stamp_follows_the_source_and_the_release(tmp_path, monkeypatch):
    source = tmp_path / "stamped_package" / "__init__.py"
    source.parent.mkdir()
    monkeypatch.syspath_prepend(tmp_path)
    stamps = set()
    for text, release in [("a = 1", "1.0"), ("a = 2", "1.0"), ("a = 2", "1.1"), ("a = 1", "1.0")]:
        source.write_text(text)
        monkeypatch.setattr(fingerprints, "__version__", release)
        stamps.add(code_stamp.__wrapped__(("stamped_package",)))
    assert len(stamps) == 3
