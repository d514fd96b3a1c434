import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcserver.base import InputError, speaking
from calcserver.base.limits import Limit
from calcserver.formats.text import TEXT_BYTES, dialect_of, lines_of, read_lines, rows_of


def refusal(action, *args):
    with pytest.raises(InputError) as caught:
        action(*args)
    with speaking("en"):
        return str(caught.value)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_endings(encoding, ending):
    lines = ["Período (s);Aceleración (cm/s²)", "", "0,5;3"]
    assert lines_of((ending.join(lines) + ending).encode(encoding)) == lines


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"PK\x03\x04abc", "Excel workbook"),
        (b"\xd0\xcf\x11\xe0abc", "encrypted"),
        (bytes(range(256)), "binary"),
        ("0.1\n0.2".encode("utf-16")[:-1], "cut short"),
    ],
)
def test_what_is_not_text_is_refused(content, words):
    assert words in refusal(lines_of, content)


def test_refusals_name_the_file(tmp_path):
    path = tmp_path / "sismo.txt"
    assert refusal(read_lines, path) == f"{path}: the file does not exist"
    assert "not a file" in refusal(read_lines, tmp_path)
    path.write_text("0.125\n" * 3, encoding="utf-8")
    assert "limit of 10" in refusal(read_lines, path, Limit(10, TEXT_BYTES.what))


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("0,00;0,012\n0,02;-0,034", [[0, 0.012], [0.02, -0.034]]),
        ("0,00 0,012\n0,02  -0,034", [[0, 0.012], [0.02, -0.034]]),
        ("0,012", [[0.012]]),
        ("0.5,2\n1,-3e-2,", [[0.5, 2], [1, -0.03]]),
        ("0.5, 2.5\n1.5, 3.5", [[0.5, 2.5], [1.5, 3.5]]),
        ('"0,1","0,25"\n"0,2","3"', [[0.1, 0.25], [0.2, 3]]),
        ("0,5\t1.250\n0,7\t1.250,5", [[0.5, 1250], [0.7, 1250.5]]),
        ("0.5\t1.250\n0.7\t1,250.5", [[0.5, 1.25], [0.7, 1250.5]]),
        ("0.5\t2 3.5\n0.7\t4 5.5", [[0.5, 2, 3.5], [0.7, 4, 5.5]]),
        ("sep=;\n1;2,5", [[], [1, 2.5]]),
        ("Piso 1\t\tSX Max\t0.2\t\t", [["Piso 1", None, "SX Max", 0.2]]),
        ("Uno; dos\n\n0.5,1\n0.7,2\n0.9,3", [["Uno; dos"], [], [0.5, 1], [0.7, 2], [0.9, 3]]),
        ("0.5;nan;1e999;1_0", [[0.5, "nan", "1e999", "1_0"]]),
        ("0.5D-02 \u22123.5", [[0.005, -3.5]]),
    ],
)
def test_cells(text, rows):
    assert rows_of(lines_of(text.encode())) == rows


def test_cells_can_stay_text():
    assert rows_of(["01;2,50"], numbers=False) == [["01", "2,50"]]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("t\n0,00,0,012\n0,02,-0,034", "line 2: .* columns or decimals"),
        ("1,12\n2,15\n3,7", "line 1: .* columns or decimals"),
        ("a;b\n1;1.250\n2;2.500", "line 2: .*1.250.* thousands"),
    ],
)
def test_two_meanings_name_the_line(text, words):
    with speaking("en"), pytest.raises(InputError, match=words):
        rows_of(text.split("\n"))


def test_a_number_with_the_other_mark_is_not_read():
    dialect = dialect_of(["0,1;0,2", "0,3;0.45"])
    assert "decimal mark" in refusal(dialect.number, "0.45")


@given(st.text('0123456789.,;"\t -eE\nab#|', max_size=60))
def test_any_text_gives_rows_or_a_message(text):
    try:
        lines = lines_of(text.encode())
        assert len(rows_of(lines)) == len(lines)
    except InputError as error:
        assert error.text.es
