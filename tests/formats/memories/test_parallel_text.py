import gzip

import pytest

from lexicon.errors import InputError
from lexicon.formats import Segment, read_corpus


@pytest.mark.parametrize(
    ("german", "english"),
    [
        ("corpus.de", "corpus.en"),
        ("news.en-de.de", "news.en-de.en"),
        ("news.de-en.de.gz", "news.de-en.en.gz"),
        ("German.txt", "English.txt"),
        ("text_de-AT.txt", "text_en_US.txt"),
        ("de/text.txt", "en/text.txt"),
        ("text.de.txt", "text.txt"),
    ],
)
def test_names_give_the_order(save, german, english):
    paths = [save("Ja, bitte.\n", german), save("Yes, please.\n", english)]
    for given in (paths, paths[::-1]):
        (reading,) = read_corpus(given, "en", "de")
        assert reading.segments == [Segment("Yes, please.", "Ja, bitte.", 1)]


def test_then_scripts_then_as_given(save):
    japanese, english, german = save("犬\n", "a"), save("dog\n", "b"), save("Hund\n", "c")
    assert read_corpus([japanese, english], "en", "ja")[0].segments[0].source == "dog"
    assert read_corpus([german, english], "de", "en")[0].segments[0].source == "Hund"


def test_only_line_endings_end_lines(save):
    english = save('"a\u2028b\x0cc\x85d\te\r\n\r\nEnglish, Japanese\r\nf\r\n\r\n', "c.en")
    japanese = save(gzip.compress("一\r二\r三つ\r四つ".encode("cp932")), "c.ja.gz")
    (reading,) = read_corpus([english, japanese], "en", "ja")
    assert reading.segments[0].source == '"a\u2028b\x0cc\x85d\te'
    assert [isinstance(row, Segment) for row in reading.rows()] == [True, False, True, True]


def test_unequal_line_counts(save):
    with pytest.raises(InputError, match=r"c\.en: the file has 3 lines but c\.ja has 2"):
        read_corpus([save("a\nb\nc\n", "c.en"), save("一\n二\n", "c.ja")], "en", "ja")


@pytest.mark.parametrize(
    ("names", "message"),
    [(("c.en", "c.de"), "say en and de, but not Japanese"), (("a", "b"), "not written in Japan")],
)
def test_a_language_that_the_files_lack(save, names, message):
    with pytest.raises(InputError, match=message):
        read_corpus([save("dog\n", names[0]), save("Hund\n", names[1])], "en", "ja")


@pytest.mark.parametrize(
    ("names", "text"),
    [
        (("a.csv", "b.csv"), "dog,犬\n"),
        (("a.txt", "b.txt"), "en,ja\ndog,犬\n"),
        (("a.en-ja.txt", "b.ja-en.txt"), "dog\t犬\n"),
        (("a", "b"), "dog ||| 犬\n"),
    ],
)
def test_two_tables_are_two_readings(save, names, text):
    readings = read_corpus([save(text, name) for name in names], "en", "ja")
    assert [(reading.name, reading.segments[0].target) for reading in readings] == [
        (name, "犬") for name in names
    ]


def test_fast_align_keeps_a_row_for_each_line(save):
    path = save('" a , b ||| 一 , 二\n\nc |||\nd\ne ||| 三 ||| 四\nf ||| 五\n', "pairs.txt")
    (reading,) = read_corpus([path], "en", "ja")
    assert reading.segments == [Segment('" a , b', "一 , 二", 1), Segment("f", "五", 6)]
    assert [row.line for row in reading.rows()] == [1, 2, 3, 4, 5, 6]
    assert read_corpus([path], "ja", "en")[0].segments[1] == Segment("五", "f", 6)
