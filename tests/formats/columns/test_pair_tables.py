import csv
import io

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from lexicon.errors import InputError
from lexicon.formats import ReadOptions, Segment, Skipped, read_corpus, read_dictionary

PAIRS = [("dog", "犬"), ("cat", "ねこ")]


@pytest.fixture
def read(save):
    def read(text, source="en", target="ja", name="corpus.tsv", **options):
        return read_dictionary(save(text, name), source, target, ReadOptions(**options))

    return read


def pairs(reading):
    return [segment[:2] for segment in reading.segments]


@pytest.mark.parametrize(
    "text",
    [
        "en\tja\ndog\t犬\ncat\tねこ",
        "ja,en\n犬,dog\nねこ,cat\n",
        "English;日本語\ndog;犬\ncat;ねこ\n",
        "id,JA,de,en-US,note\n1,犬,Hund,dog,\n2,ねこ,Katze,cat,pet\n",
        "no\ten-GB\ten\tja\n1\thound\tdog\t犬\n2\tmoggy\tcat\tねこ\n",
        "source\ttarget\ndog\t犬\ncat\tねこ\n",
        "source\ttarget\n犬\tdog\nねこ\tcat\n",
        "Translation,English\n犬,dog\nねこ,cat\n",
        "word,meaning\ndog,犬\ncat,ねこ\n",
        "source\ten\tja\nweb\tdog\t犬\nbook\tcat\tねこ\n",
        "dog\t犬\ncat\tねこ\n",
        "犬,dog\nねこ,cat\n",
        "dog,犬,\ncat,ねこ,\n",
        "Pets, 2024\n\nen;ja\n\ndog;犬\ncat;ねこ\n;\n",
        "Pets,\n,\nen,ja\ndog,犬\ncat,ねこ\n",
        'Pets\nen\tja\n"dog"\t"犬"\n"cat"\t"ねこ"\n',
        "sep=;\nen;ja\ndog;犬\ncat;ねこ\n",
        '"en", "ja"\n"dog", "犬"\n"cat", "ねこ"\n',
        "en\tja\n dog \t\u3000犬\t\ncat\tねこ\n",
        "en\tja\tnote\ndog\t犬\ncat\tねこ\tpet\n",
    ],
)
def test_the_same_table_in_many_shapes(read, text):
    reading = read(text)
    assert (pairs(reading), reading.skipped) == (PAIRS, [])


@pytest.mark.parametrize(
    "first", ["it\tそれ", "no\tいいえ", "English\t英語", "French\tフランス語", "source\t源"]
)
def test_a_first_entry_is_not_a_header(read, first):
    assert len(read(f"{first}\ndog\t犬\n").segments) == 2


def test_a_list_of_languages_is_not_a_header(read):
    assert len(read("Thai, English, Japanese, too\t三つの言語\ndog\t犬\n").segments) == 2


def test_values_stay_as_typed_but_composed(read):
    text = "en,fr\nnull,NA\ntrue,007\nsummer,e\u0301te\u0301\n"
    assert pairs(read(text, target="fr")) == [("null", "NA"), ("true", "007"), ("summer", "été")]


def test_regions_and_scripts(read):
    text = "en-GB\ten-US\tzh-CN\tzh-TW\ncolour\tcolor\t颜色\t顏色\n"
    assert pairs(read(text, "en-US", "en-GB")) == [("color", "colour")]
    assert pairs(read(text, "zh", "zh-Hant")) == [("颜色", "顏色")]


def test_kana_tell_japanese_from_chinese(read):
    assert pairs(read("喝\t飲む\n狗\t犬\n", "ja", "zh")) == [("飲む", "喝"), ("犬", "狗")]


def test_undetermined_language(read):
    assert pairs(read("source\ttarget\nt01\tdog\n", "und", "en")) == [("t01", "dog")]
    assert pairs(read("en\tcode\ndog\tt01\n", "und", "en")) == [("t01", "dog")]


@pytest.mark.parametrize(
    "cells",
    [
        ['"Hi," he said.', "Yes."],
        ['"Hello."', "Yes."],
        ['"Hello, Tom."', "Yes, Mary."],
        ['"Hello."', 'He said "no".'],
        ['"It opens here.', "It goes on.", 'It closes here."'],
        ['"Never closed.', "Yes."],
        ['"', '"'],
    ],
)
def test_quotation_marks_as_text(read, cells):
    reading = read("en\tja\n" + "".join(f"{cell}\tはい\n" for cell in cells))
    assert [segment.source for segment in reading.segments] == cells


def test_speech_across_columns(read):
    assert pairs(read('en\tja\n"Go\t行け\nnow\t今"\n')) == [('"Go', "行け"), ("now", '今"')]


def test_unquoted_csv(read):
    assert pairs(read('en,ja\n"Hi" he said,やあ\n')) == [('"Hi" he said', "やあ")]


def test_excel_quotes_commas_between_tabs(read):
    assert pairs(read('en\tja\n"Yes, do."\tはい\nNo.\tいいえ\n'))[0] == ("Yes, do.", "はい")


def test_true_lines_and_documents(read):
    reading = read('title\ten\tja\nA\t"One.\r\n\r\nTwo."\t一\n\nB\tdog\t\nB\tcat\t猫\n')
    assert reading.rows() == [
        Segment("One.\n\nTwo.", "一", 2, "A"),
        Skipped(6, "the target side is empty"),
        Segment("cat", "猫", 7, "B"),
    ]
    assert reading.layout.describe() == (
        "Table, UTF-8, tab-separated, quoted, header on line 1; source: en, target: ja"
    )


def test_a_long_cell(read):
    cell = 'a "b"\n' * 40_000 + "c"
    assert pairs(read('en,ja\n"' + cell.replace('"', '""') + '",長い\n')) == [(cell, "長い")]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("en,fr\nyes,oui\nYes, please,Oui\nno,non\n", 3),
        ("en,fr,note\nyes,oui,\nYes, please,Oui,\nno,non,\n", 3),
        ("en\tfr\nyes\toui\nalone\nno\tnon\n", 3),
        ("id\ten\tfr\tnote\n1\tyes\toui\t\ndog\tchien\tpet\n3\tno\tnon\t\n", 3),
        ('en,fr\n"yes",oui\n"open,ouvert\n"no, ""never""",non\n', 3),
        ("en\tfr\nyes\toui\nen\tfr\nno\tnon\n", 3),
        ("dog\tchien\nen\tfr\nyes\toui\nno\tnon\n", 1),
    ],
)
def test_a_doubtful_row_is_reported(read, text, line):
    reading = read(text, target="fr")
    assert [row.line for row in reading.skipped] == [line]
    assert len(reading.segments) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("en\tja\n", "a header but no rows"),
        ("en\ndog\ncat\n", "one column"),
        ("dog\t\ncat\t\n", "one column"),
        ("Yes, please.\nNo.\nMaybe.\n", "one column"),
        ("en\tde\ndog\tHund\n", r"no column for Japanese \(ja\); the file has en, de"),
        ("eu,gl\na,b\n", r"English \(en\) or Japanese \(ja\); the file has eu, gl"),
        ("id\tja\n1\t犬\n", "no column for English"),
        ("en\tnote\ndog\tpet\n", "no column for Japanese"),
        ("en-US\ten-GB\tja\na\tb\t犬\n", '"en-US" and "en-GB" are each English'),
        ("dog\tHund\ncat\tKatze\n", "column 2 is not written in Japanese"),
        ("dog\tHund\tchien\ncat\tKatze\tchat\n", "3 columns and no header"),
        ("en\tja\ndog\t\n", "line 2: the target side is empty"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=rf"^corpus\.tsv.*{message}"):
        read(text)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("1\t犬\tdog\n2\tねこ\tcat\n", {"source_column": 3, "target_column": "2"}),
        ("a,b,c\n犬,x,dog\nねこ,y,cat\n", {"source_column": "C", "target_column": "a"}),
        ("en\tx\tja\nno\tdog\t犬\nno\tcat\tねこ\n", {"source_column": "x"}),
        ("foo|bar\ndog|犬\ncat|ねこ\n", {"delimiter": "|", "header": True}),
        ("dog\t犬\ncat\tねこ\n", {"delimiter": "tab", "header": False}),
        ('"dog"\t犬\ncat\tねこ\n', {"quoted": True}),
    ],
)
def test_options(read, text, options):
    assert pairs(read(text, **options)) == PAIRS


def test_a_column_that_is_not_there(read):
    with pytest.raises(InputError, match='no column "3"; the file has en, ja'):
        read("en\tja\ndog\t犬\n", source_column=3)


CELL = st.text('ab 犬",;\n\u2028', min_size=1, max_size=8).map(str.strip).filter(bool)


@settings(
    derandomize=True,
    max_examples=150,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(
    rows=st.lists(st.tuples(CELL, CELL), min_size=1, max_size=5),
    delimiter=st.sampled_from("\t,;"),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    codec=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be"]),
)
def test_what_csv_writes_reads_back(save, rows, delimiter, quoting, codec):
    text = io.StringIO(newline="")
    csv.writer(text, delimiter=delimiter, quoting=quoting).writerows([("en", "ja"), *rows])
    (reading,) = read_corpus([save(text.getvalue().encode(codec))], "en", "ja")
    assert pairs(reading) == rows
