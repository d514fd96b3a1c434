import json

import pytest

from calcserver.base.errors import InputError
from calcserver.base.limits import Limit
from calcserver.base.messages import Text, speaking
from calcserver.formats.json_text import parse_json, read_json


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_unicode_encodings(encoding):
    assert parse_json('{"año": [1.5e-300, 2]}'.encode(encoding)) == {"año": [1.5e-300, 2]}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"[NaN]", "NaN is not a finite"),
        (b"[-Infinity]", "not a finite"),
        (b"[1E+999]", "not a finite"),
        (b"[" + b"9" * 400 + b".5]", "not a finite"),
        (b"9" * 5000, "too many digits"),
        (b'{"a": 1, "b": 2, "a": 3}', "'a' is repeated"),
        (b'{"a":\n 1,}', "line 2"),
        (b"", "line 1"),
        ('"año"'.encode("cp1252"), "save it as UTF-8"),
        (b"[" * 65 + b"]" * 65, "limit of 64"),
        (b'["\\\\",' + b"[" * 100_000, "limit of 64"),
    ],
    ids=range(11),
)
def test_refusals(data, message):
    with speaking("en"), pytest.raises(InputError, match=message):
        parse_json(data)


def test_millions_of_empty_lists_are_refused_before_they_fill_the_memory():
    with speaking("en"), pytest.raises(InputError, match="limit of 4000000"):
        parse_json(b"[" + b"[]," * 4_000_000 + b"1]")


def test_brackets_in_text_are_not_nesting():
    assert parse_json('["\\"' + "[" * 99 + '"]') == ['"' + "[" * 99]
    assert len(parse_json("[" * 64 + "]" * 64)) == 1


def test_errors_name_the_file(tmp_path):
    (tmp_path / "big.json").write_text("[1, 2, 3]", encoding="utf-8")
    for name, message in [
        ("big.json", "limit of 5"),
        ("none.json", "not exist"),
        ("", "not a file"),
    ]:
        with speaking("en"), pytest.raises(InputError, match=f"{name}: .*{message}"):
            read_json(tmp_path / name, Limit(5, Text("Bytes", "Bytes")))


@pytest.mark.parametrize(
    "text",
    [
        '{"a:": "", "": ":", "a:": 1}',
        '[{"x": {"k": 1, "k"  : 2}}, "k:", "\\":"]',
        '{"k": {"lost": 1}, "k": {}}',
    ],
)
def test_colons_and_quotes_in_texts_hide_no_repeated_key(text):
    with pytest.raises(InputError, match=r"repe"):
        parse_json(text)


def test_colons_and_brackets_in_texts_are_only_text():
    document = {"a:": ["", ":", '":[' * 70], "": {"a:": "\\", "b": "{" * 70}}
    assert parse_json(json.dumps(document)) == document
