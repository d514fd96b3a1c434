import sqlite3
from contextlib import ExitStack, closing

import pytest

from calcserver import InputError
from calcserver.base import collecting_notes
from calcserver.design.study.store import FILE_NAME, Store
from support.studies import python, saved_count, wait_until

WRITER = """
import pathlib, sys
from calcserver.design.study.store import Store
store = Store(pathlib.Path(sys.argv[1]))
for n in range(int(sys.argv[2])):
    store.put(str(n), str(n) * 20_000)
"""


def tamper(folder, command):
    with closing(sqlite3.connect(folder / FILE_NAME, isolation_level=None)) as database:
        database.execute(command)


@pytest.fixture
def folder(tmp_path):
    with closing(Store(tmp_path)) as store:
        store.put("key", "año 1.5")
    return tmp_path


def test_a_result_is_there_for_the_next_run(folder):
    with closing(Store(folder)) as store:
        assert (store.get("key"), store.get("other")) == ("año 1.5", None)


def test_a_damaged_entry_is_not_believed(folder):
    tamper(folder, "UPDATE results SET entry = CAST('año 7.5' AS BLOB)")
    with closing(Store(folder)) as store:
        assert store.get("key") is None


@pytest.mark.parametrize("mark", ["user_version = 2", "application_id = 5"])
def test_another_format_is_refused_and_left_alone(folder, mark):
    tamper(folder, f"PRAGMA {mark}")
    before = (folder / FILE_NAME).read_bytes()
    with pytest.raises(InputError, match=f"{FILE_NAME}: no es un archivo de resultados"):
        Store(folder)
    assert (folder / FILE_NAME).read_bytes() == before


def test_a_file_that_is_no_database_is_named(tmp_path):
    (tmp_path / FILE_NAME).write_text("not a database " * 100)
    with pytest.raises(InputError, match=f"{FILE_NAME}: .*bórrelo"):
        Store(tmp_path)


@pytest.mark.parametrize("name", [None, "missing"])
def test_without_a_folder_it_works_and_says_that_nothing_is_kept(tmp_path, name):
    with collecting_notes() as notes, closing(Store(name and tmp_path / name)) as store:
        store.put("key", "1")
        assert store.get("key") == "1"
    assert ["not kept" in note.text.en for note in notes] == [True]


def test_studies_that_start_at_once_share_the_file(tmp_path):
    with ExitStack() as stack:
        writers = [stack.enter_context(python("-c", WRITER, tmp_path, 40)) for _ in range(3)]
        assert [writer.wait() for writer in writers] == [0, 0, 0]
    assert saved_count(tmp_path) == 40


def test_a_kill_while_writing_leaves_whole_results(tmp_path):
    with python("-c", WRITER, tmp_path, 10**6):
        wait_until(lambda: (tmp_path / FILE_NAME).exists())
        wait_until(lambda: (tmp_path / FILE_NAME).stat().st_size > 500_000)
    count = saved_count(tmp_path)
    assert count > 5
    with closing(Store(tmp_path)) as store:
        assert all(store.get(str(n)) == str(n) * 20_000 for n in range(count))
