import io
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from lexicon.errors import LexiconError
from lexicon.formats import read_columns, table_bytes, write_lines, write_table


def test_excel_tab():
    assert table_bytes(["a", "b"], [['"犬"', 0.5]]) == 'a\tb\r\n"""犬"""\t0.5\r\n'.encode()


def test_standard_output_ignores_locale_and_platform(monkeypatch):
    stream = io.BytesIO()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(stream, "ascii", newline="\r\n"))
    write_table(["a"], [["犬"]], None)
    write_lines(["0-0", ""], None)
    assert stream.getvalue() == "a\r\n犬\r\n0-0\n\n".encode()


def test_a_failure_leaves_the_old_file(save, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Permission denied")

    path = save("old")
    monkeypatch.setattr(Path, "replace", refuse)
    with pytest.raises(LexiconError, match="cannot be written: Permission denied"):
        write_lines(["new"], path)
    assert [file.read_bytes() for file in path.parent.iterdir()] == [b"old"]


@pytest.mark.parametrize(("name", "message"), [("", "is a folder"), ("no/a", "does not exist")])
def test_impossible_places(tmp_path, name, message):
    with pytest.raises(LexiconError, match=message):
        write_lines([], tmp_path / name)


CELL = st.text('a犬 ",;=\t', max_size=6)


@settings(
    derandomize=True,
    max_examples=150,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(rows=st.lists(st.tuples(CELL.filter(str.strip), CELL).map(list), min_size=1, max_size=4))
def test_a_written_table_reads_back(tmp_path, rows):
    write_table(["source", "target"], rows, tmp_path / "out.tsv")
    assert [row.cells for row in read_columns(tmp_path / "out.tsv", ["source"]).rows] == rows
