from pathlib import Path

import pytest

from calcserver import InputError
from calcserver.formats.saving import save_all


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_files_are_replaced_and_no_draft_is_left(tmp_path):
    (tmp_path / "a").write_bytes(b"old")
    save_all({tmp_path / "a": b"1", tmp_path / "b": b"2"})
    assert contents(tmp_path) == {"a": b"1", "b": b"2"}


@pytest.mark.parametrize("before", [{}, {"a": b"old a", "b": b"old b"}])
def test_when_the_second_file_is_locked_the_first_is_put_back(tmp_path, monkeypatch, before):
    replace = Path.replace

    def as_on_windows(draft, target):
        if target.name == "b":
            raise PermissionError(13, "Access is denied")
        return replace(draft, target)

    for name, content in before.items():
        (tmp_path / name).write_bytes(content)
    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(InputError, match="b: no se puede escribir"):
        save_all({tmp_path / "a": b"1", tmp_path / "b": b"2"})
    assert contents(tmp_path) == before


@pytest.mark.parametrize("lock", ["~$a.xlsx", ".~lock.a.xlsx#", None])
def test_an_open_or_read_only_file_is_left_alone(tmp_path, lock):
    (path := tmp_path / "a.xlsx").write_bytes(b"old")
    if lock:
        (tmp_path / lock).touch()
    else:
        path.chmod(0o444)
    with pytest.raises(InputError, match="abierto en otro programa" if lock else "solo lectura"):
        save_all({path: b"new"})
    assert path.read_bytes() == b"old"
