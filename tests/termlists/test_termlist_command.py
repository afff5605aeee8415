import csv
import zipfile

import pytest

from lexicon.cli import main
from lexicon.errors import InputError
from lexicon.formats.documents.term_lists import (
    read_monolingual,
    read_term_lists,
    split_terms,
    typed_terms,
)


@pytest.fixture
def run(files, tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("LEXICON_CACHE", str(tmp_path / "cache"))

    def ran(lists, *flags, corpus=files[0]):
        (tmp_path / "lists.txt").write_text(lists, "utf-8")
        inputs = tmp_path / "lists.txt", "--corpus", corpus, "--dictionary", files[1]
        code = main(["termlist", *map(str, inputs), "--from", "de", "--to", "en", *flags])
        return code, *capsys.readouterr()

    return ran


def test_a_translated_list_a_line(run):
    code, out, err = run("Bank, Zins, Kredit\n\nBank\tXyz\tFluss\tEinhorn\n")
    assert (code, out) == (0, "bank\tinterest rate\tloan\n\nshore\t[Xyz]\triver\tunicorn\n")
    assert "left in brackets: Xyz." in err
    assert "first translation: Einhorn." in err
    assert "The search was exact." in err


def test_the_table_and_the_baseline(run):
    _, out, _ = run("Bank,Fluss", "--table", "--method", "baseline")
    row = next(csv.DictReader(out.splitlines(), dialect="excel-tab"))
    assert (row["source"], row["target"], row["rivals"]) == ("Bank", "bank", "shore | settee")


def test_keywords_are_drawn_from_documents(run):
    _, out, _ = run("Der Fluss, der Fluss und die Bank.\nDas ist ein Kredit.", "--keywords", "2")
    assert out == "river\tshore\nloan\n"


@pytest.mark.parametrize("text", ["river", "river boat", "boat boat"])
@pytest.mark.parametrize("method", ["default", "paper", "baseline"])
def test_the_smallest_corpus_will_do(run, tmp_path, text, method):
    (tmp_path / "tiny.txt").write_text(text, "utf-8")
    code, out, _ = run("Fluss,Boot", "--method", method, corpus=tmp_path / "tiny.txt")
    assert (code, out) == (0, "river\tboat\n")


@pytest.mark.parametrize(
    ("lists", "flags", "message"),
    [
        (",,\n", [], "lists.txt: the file has no terms."),
        ("a\n" + "a," * 201, [], "lists.txt, line 2: the list has 201 terms"),
        ("a", ["--method", "best"], "There is no method best"),
        ("a", ["--keywords", "0"], "From 1 to 200 keywords"),
    ],
)
def test_bad_input_gets_a_sentence(run, lists, flags, message):
    code, out, err = run(lists, *flags)
    assert (code, out) == (1, "")
    assert message in err


@pytest.mark.parametrize(
    ("line", "terms"),
    [
        ("bank, interest  rate ,loan,,", ["bank", "interest rate", "loan"]),
        ("Washington, D.C.\t\tcity", ["Washington, D.C.", "", "city"]),
        ('"Washington, D.C.",city', ["Washington, D.C.", "city"]),
        ('"Washington, D.C.";city', ["Washington, D.C.", "city"]),
        ("銀行、利子，融資", ["銀行", "利子", "融資"]),
        ('"open, 5" disk', ['"open', '5" disk']),
        ("Bär;Wald;Köln, Stadt", ["Bär", "Wald", "Köln, Stadt"]),
        ("", []),
    ],
)
def test_splitting_a_line(line, terms):
    assert split_terms(line) == terms


def test_typed_terms_may_stand_on_several_lines():
    assert typed_terms("bank, loan、cash\n\ninterest\nbank") == ["bank", "loan", "cash", "interest"]


def test_lists_as_a_spreadsheet_saves_them(tmp_path):
    (tmp_path / "lists.csv").write_bytes("sep=;\r\n1,5 %;Zins;\r\n;;\r\n".encode("utf-16"))
    assert read_term_lists(tmp_path / "lists.csv", "de", 9) == [["1,5 %", "Zins"]]


def test_a_folder_or_an_archive_has_a_document_a_file(tmp_path):
    texts = {"a.txt": "one\ntwo", "b.txt": "three", "empty.txt": "", ".hidden": "four"}
    (folder := tmp_path / "texts").mkdir()
    with pytest.raises(InputError, match="no documents"):
        read_monolingual([folder], "en")
    with zipfile.ZipFile(tmp_path / "texts.zip", "w") as archive:
        for name, text in texts.items():
            (folder / name).write_text(text, "utf-8")
            archive.writestr(name, text)
    for path in (folder, tmp_path / "texts.zip"):
        found = read_monolingual([path], "en")
        assert found.texts == ["one\ntwo", "three"]
        assert [error.cause for error in found.unreadable] == ["the file is empty."]
    assert read_monolingual([folder / "a.txt"], "en").texts == ["one", "two"]


@pytest.mark.parametrize("declaration", ["sep=;", "SEP=;"])
def test_excels_declaration_is_no_list_in_either_case(tmp_path, declaration):
    (path := tmp_path / "lists.csv").write_text(f"{declaration}\nbank;loan, small\n", "utf-8")
    assert read_term_lists(path, "en", 9) == [["bank", "loan, small"]]
