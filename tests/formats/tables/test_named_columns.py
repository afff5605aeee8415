import pytest

from lexicon.errors import InputError
from lexicon.formats import Row, read_columns, read_lines, read_words

SIDES = ["source", "target"]


def test_all_columns_are_kept_as_typed(save):
    path = save("Pairs\nid;Target; Source Context;SOURCE\n007; e\u0301 ;x;null\n\n8;b;;a\n")
    table = read_columns(path, SIDES, ["source_context", "label"])
    assert table.header == ["id", "target", "source_context", "source"]
    assert table.rows == [Row(3, ["007", " e\u0301 ", "x", "null"]), Row(5, ["8", "b", "", "a"])]
    assert (table.column("target"), table.column("label")) == (["é", "b"], ["", ""])


def test_tabs_at_the_end_of_a_line(save):
    table = read_columns(save("source\ttarget\tnote\na\tb\nc\td\te\t\n"), SIDES)
    assert [row.cells for row in table.rows] == [["a", "b", ""], ["c", "d", "e"]]


def test_one_column(save):
    assert read_columns(save("word\nyes, please\n"), ["word"]).column("word") == ["yes, please"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("source\tnote\na\tb\n", 'line 1: there is no column "target"; the header has source, no'),
        ("source\ttarget\n", "a header but no rows"),
        ("source,target\na,b\nc,d,e\n", "line 3: the row has 3 cells where the table has 2"),
        ("source,target\na\n", "line 2: the row has 1 cell where"),
        ('source,target\n"a,b",c\n"d,e\n', "line 3: a quoted cell is not closed"),
        ("source,target,Source\na,b,c\n", 'more than one column "source"'),
    ],
)
def test_refusals(save, text, message):
    with pytest.raises(InputError, match=message):
        read_columns(save(text), SIDES)


def test_lists(save):
    path = save("\ufeff bill \r\n\r\ngive up\r\nか\u3099き\r\n\r\n")
    assert read_words(path) == ["bill", "give up", "がき"]
    assert read_lines(path) == ["bill", "", "give up", "がき"]
