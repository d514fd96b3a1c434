import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcserver.formats.records.bare_pairs import read_pairs

NUMBER = st.from_regex(
    r"[-+]?([0-9]{1,5}\.?[0-9]{0,9}|\.[0-9]{1,9})([eE][-+]?0?[0-9])?", fullmatch=True
)


@given(st.lists(st.tuples(NUMBER, NUMBER), min_size=1), st.sampled_from(["\n", "\r\n", " \n\n"]))
def test_numbers_are_read_exactly(rows, ending):
    text = ending.join(f" {time}\t {value}" for time, value in rows)
    assert read_pairs(text.encode()).tolist() == [list(map(float, row)) for row in rows]


@pytest.mark.parametrize(
    "text",
    [
        "",
        "1",
        "1 2 3",
        "1 2\n3",
        "0,1 2",
        "1-2",
        "1 .",
        "1 2e",
        "1 1e400",
        "t a",
        "1 2\0",
        "1 " + "3" * 20,
    ],
)
def test_anything_else_is_left_to_the_general_reader(text):
    assert read_pairs(text.encode()) is None


@settings(max_examples=300)
@given(st.text("0123.-+e \n", max_size=9))
def test_whatever_is_read_is_what_python_reads(text):
    pairs = read_pairs(text.encode())
    assert pairs is None or pairs.ravel().tolist() == [float(word) for word in text.split()]
