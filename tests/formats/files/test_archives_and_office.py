import gzip
import io

import openpyxl
import pytest

from lexicon.errors import InputError
from lexicon.formats import (
    read_columns,
    read_corpus,
    read_dictionary,
    read_documents,
    read_words,
)
from lexicon.formats.files import archives

PETS = [("dog", "犬"), ("cat", "猫")]
TABLE = "en\tja\ndog\t犬\ncat\t猫\n"


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


@pytest.fixture
def word(zipped):
    def word(body):
        content = f'<w:document xmlns:w="urn:word"><w:body>{body}</w:body></w:document>'
        return zipped({"[Content_Types].xml": "<Types/>", "word/document.xml": content})

    return word


def paragraph(text):
    return f"<w:p><w:r><w:t>{text}</w:t></w:r></w:p>"


def test_an_opus_archive(pairs, zipped):
    members = {
        "README": "About",
        "LICENSE": "Terms",
        "Pets.en-ja.xml": "<?xml version='1.0'?><cesAlign/>",
    }
    members |= {
        "Pets.en-ja.ja": "犬\n猫\n",
        "Pets.en-ja.en": "dog\ncat\n",
        "Pets.en-ja.ids": "1\n2\n",
    }
    assert pairs(zipped(members), "en-ja.txt.zip") == PETS
    with pytest.raises(InputError, match="names say en and ja, but not German"):
        pairs(zipped(members), "en-ja.txt.zip", target="de")


def test_what_an_archive_holds_besides_is_named(save, zipped):
    members = {"a.tsv.gz": gzip.compress(TABLE.encode()), "b.pdf": "%PDF-1", "__MACOSX/._a": "x"}
    (reading,) = read_corpus([save(zipped(members), "all.zip")], "en", "ja")
    assert (reading.name, len(reading.segments)) == ("all.zip/a.tsv.gz", 2)
    assert [cause.partition(";")[0] for cause in reading.unread] == ["all.zip/b.pdf: this is a PDF"]


def test_limits_of_archives(pairs, zipped, monkeypatch):
    nested = TABLE.encode()
    for _ in range(4):
        nested = zipped({"inner": nested})
    with pytest.raises(InputError, match="nested more than 3 deep"):
        pairs(nested)
    monkeypatch.setattr(archives, "SMALL_FILE", 1000)
    for packed in (zipped({"a": "a" * 999_999}), gzip.compress(b"a" * 999_999)):
        with pytest.raises(InputError, match="more than 200 times its size"):
            pairs(packed)
    monkeypatch.setattr(archives, "MOST_MEMBERS", 1)
    with pytest.raises(InputError, match="more than 1 files"):
        pairs(zipped({"a": TABLE, "b": TABLE}))


def test_cells_read_as_they_show(pairs):
    rows = [
        ["Terms"],
        [],
        ["No.", "日本語", "English"],
        [1, "無", "null"],
        [],
        [2, "七", 7],
        [3, "十", 10.0],
    ]
    book = workbook(Terms=[*rows, [4, "真", "true"], [5, "誤", "#N/A"]])
    book["Terms"]["C6"].number_format = "000"
    assert pairs(saved(book)) == [("null", "無"), ("007", "七"), ("10", "十"), ("true", "真")]


def test_several_sheets(save, pairs):
    book = workbook(
        Cover=[["Author", "Someone"]],
        Pets=[["en", "ja"], *PETS],
        Birds=[["ja", "en"], ["鳥", "bird"]],
        Old=[["en", "ja"], ["hound", "犬"]],
    )
    book["Old"].sheet_state = "hidden"
    reading = read_dictionary(save(saved(book)), "en", "ja")
    assert [segment[:2] for segment in reading.segments] == [*PETS, ("bird", "鳥")]
    assert [cause.partition(":")[0] for cause in reading.unread] == ['sheet "Old"', 'sheet "Cover"']
    assert pairs(saved(book), sheet="old") == [("hound", "犬")]
    with pytest.raises(InputError, match="the workbook has Cover, Pets, Birds, Old"):
        pairs(saved(book), sheet="Fish")
    with pytest.raises(InputError, match='"A" and "B" have no header'):
        pairs(saved(workbook(A=PETS, B=PETS)))


def test_lists_and_named_columns_in_other_containers(save, zipped, word):
    lists = saved(workbook(Words=[["dog"], [], ["cat"]])), word(paragraph("dog") + paragraph("cat"))
    for content in (*lists, zipped({"words.txt": "dog\ncat\n"})):
        assert read_words(save(content)) == ["dog", "cat"]
    book = workbook(Notes=[["hello"]], Queries=[["Word", "Sentence"], ["dog", "A dog."]])
    assert read_columns(save(saved(book)), ["word", "sentence"]).column("sentence") == ["A dog."]


def test_word_documents_read_with_changes_accepted(save, word):
    changed = """<w:p><w:r><w:t>A d</w:t></w:r><w:del><w:r><w:delText>ig</w:delText></w:r></w:del>
    <w:ins><w:r><w:t>og</w:t><w:tab/><w:t>runs.</w:t><w:instrText>PAGE</w:instrText></w:r></w:ins></w:p>"""
    ruby = """<w:p><w:ruby><w:rt><w:t>いぬ</w:t></w:rt>
    <w:rubyBase><w:t>犬</w:t></w:rubyBase></w:ruby></w:p>"""
    paths = [save(word(ruby), "b.docx"), save(word(changed + paragraph("Fast.")), "a.docx")]
    assert read_documents(paths, "en", "ja")[0].segments[0][:2] == ("A dog runs.\nFast.", "犬")


def test_a_table_in_word(pairs, word):
    rows = ("".join(f"<w:tc>{paragraph(cell)}</w:tc>" for cell in row) for row in PETS)
    assert pairs(word(f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in rows)}</w:tbl>")) == PETS


@pytest.mark.parametrize(
    "pattern", ["{side}.zip/{n}.txt", "all.zip/top/{side}/{n}.txt", "all.zip/{n}_{side}.txt"]
)
def test_documents_in_archives(save, zipped, pattern):
    packed = {}
    for number, pair in enumerate(PETS):
        for side, text in reversed([*zip(("en", "ja"), pair, strict=True)]):
            archive, _, member = pattern.format(side=side, n=number).partition("/")
            packed.setdefault(archive, {})[member] = text
    paths = [save(zipped(members), name) for name, members in packed.items()]
    (reading,) = read_documents(paths, "en", "ja")
    assert [segment[:2] for segment in reading.segments] == PETS
