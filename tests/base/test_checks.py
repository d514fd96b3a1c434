import json
import math

import pytest

from calcserver.base import (
    MECHANICS,
    Check,
    InputError,
    Mistakes,
    Source,
    Text,
    Unconfirmed,
    collecting_notes,
    governing,
    note,
    overall_verdict,
    units,
)

TITLE, SOURCE = Text("corte", "shear"), Source("V ≤ VR", MECHANICS)


def check(demand, limit, **more):
    return Check("shear", TITLE, SOURCE, demand, limit, units.FORCE, **more)


@pytest.mark.parametrize(
    ("demand", "limit", "verdict"),
    [
        (3, 4, "pass"),
        (0.1 + 0.2, 0.3, "pass"),
        (4.001, 4, "fail"),
        (0.001, 0, "fail"),
        (3, -4, "fail"),
        (math.nan, 4, "not_checked"),
        (None, 4, "not_checked"),
    ],
)
def test_verdict(demand, limit, verdict):
    assert check(demand, limit).verdict == verdict


def test_what_is_not_checked_never_counts_as_a_pass():
    unchecked = check(1, 4, reason=TITLE)
    assert overall_verdict([check(3, 4)]) == "pass"
    assert overall_verdict([check(3, 4), unchecked]) == overall_verdict([]) == "incomplete"
    assert overall_verdict([check(5, 4), unchecked]) == "fail"
    assert overall_verdict([check(3, 4), check(5, 4, informative=True)]) == "pass"
    assert governing([check(3, 4), unchecked]) is unchecked


def test_json_is_in_the_callers_units_and_has_no_infinity():
    assert check(19.6133, 98.0665).as_json()["demand"] == pytest.approx(2)
    assert json.loads(json.dumps(check(3, 0).as_json(), allow_nan=False))["ratio"] is None


def test_notes_come_once_and_a_trial_keeps_its_own():
    with collecting_notes() as notes:
        for _ in range(2):
            Unconfirmed("1.7", TITLE, "a_min").flag()
        with collecting_notes(pass_on=False):
            note(TITLE)
    ((level, text),) = notes
    assert level == "unconfirmed"
    assert "a_min" in text.en


def test_mistakes_are_reported_together_and_once_each():
    mistakes = Mistakes()
    for place in ("A1", "B2", "A1"):
        with mistakes.gathering(place):
            raise InputError(TITLE)
    with pytest.raises(InputError) as caught:
        mistakes.raise_any()
    assert caught.value.text.en == "2 mistakes in the input:\n- A1: shear\n- B2: shear"
