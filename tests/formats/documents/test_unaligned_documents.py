import pytest

from lexicon.errors import InputError
from lexicon.formats import Segment, read_documents


def test_folders_pair_by_name(save, tmp_path):
    names = {
        "a.txt": "a.txt",
        "b.en.txt": "b.ja.txt",
        "en_c.txt": "ja_c.txt",
        "d.txt": "D (Japanese).txt",
        "e.en": "e.ja",
        "part/it_policy-en-US.txt": "part/it_policy-ja.txt",
    }
    for number, (english, japanese) in enumerate(names.items()):
        save(f"Text\r\n{number}\r\n", f"one/{english}")
        save(f"これは文書{number}".encode("cp932"), f"two/{japanese}")
    save(b"\0\1\2", "one/.DS_Store")
    (reading,) = read_documents([tmp_path / "two", tmp_path / "one"], "en", "ja")
    assert reading.skipped == []
    assert {segment.document: segment[:2] for segment in reading.segments} == {
        name: (f"Text\n{number}", f"これは文書{number}") for number, name in enumerate(names)
    }


def test_unpaired_and_unreadable_files_are_named(save, tmp_path):
    for name in ("en/a.txt", "en/empty.txt", "en/alone.txt"):
        save("Text", name)
    save("文書", "ja/a.txt")
    save("", "ja/empty.txt")
    (reading,) = read_documents([tmp_path / "en", tmp_path / "ja"], "en", "ja")
    assert [row.cause for row in reading.skipped] == [
        "nothing in the other folder matches en/alone.txt",
        "ja/empty.txt: the file is empty",
    ]


def test_folder_refusals(save, tmp_path):
    english, japanese = save("Text", "en/a.txt").parent, save("文書", "ja/b.txt").parent
    (tmp_path / "bare").mkdir()
    for paths, message in [
        ([english, japanese], "no two documents could be paired"),
        ([english], "exactly one other"),
        ([english, tmp_path / "gone"], "gone: there is no such folder"),
        ([english, tmp_path / "bare"], "bare: the folder has no documents"),
    ]:
        with pytest.raises(InputError, match=message):
            read_documents(paths, "en", "ja")


def test_two_texts_with_indents(save):
    paths = [save("一つ。二つ。\n", "x.txt"), save("\tOne, two.\n\tThree, four.\n", "y.txt")]
    (reading,) = read_documents(paths, "en", "ja")
    assert reading.segments == [Segment("One, two.\n\tThree, four.", "一つ。二つ。", 1, "y.txt")]


def test_a_document_a_cell(save):
    path = save('doc\ten\tja\nA\t"One.\nTwo."\t一\n\tThree.\t三\n')
    (reading,) = read_documents([path], "en", "ja")
    assert [segment.document for segment in reading.segments] == ["A", "corpus.tsv, line 4"]
