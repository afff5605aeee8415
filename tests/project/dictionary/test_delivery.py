"""All text here is model-written."""

import openpyxl
import pytest

import lexicon
from lexicon.cli import main
from lexicon.formats.corpus import read_whole

BANK, SHORE, CAT = ("bank", "Bank"), ("bank", "Geldhaus"), ("cat", "Katze")
EXAMPLE = ("The cat sleeps.", "Die Katze schläft.")


@pytest.fixture
def desk(new_desk):
    desk = new_desk("en", "de")
    desk.decide(BANK, SHORE, CAT, reviewer="jsmith")
    desk.edit(*SHORE, status="forbidden", grammar="neuter", domain="finance")
    desk.edit(*CAT, definition="A pet.", examples=(EXAMPLE,))
    return desk


def exported(desk, *arguments, name="out.tsv"):
    path = desk.project.folder / name
    assert main(["export", str(desk.project.folder), "-o", str(path), *arguments]) == 0
    return path


def read(path, *names):
    records = read_whole(path, None, None)[0].records
    return [tuple(getattr(one, name) for name in names or ("source", "target")) for one in records]


def test_tables_keep_their_columns_in_order_with_the_new_ones_last(new_desk):
    desk = new_desk("en", "de")
    desk.decide(CAT, reviewer="root")
    desk.edit(
        *CAT,
        reviewer="root",
        definition="A pet.",
        domain="home",
        grammar="feminine",
        status="preferred",
        examples=(EXAMPLE,),
    )
    assert exported(desk).read_text("utf-8").splitlines()[0].split("\t") == [
        *("source", "target", "definition", "domain", "grammar", "status", "origin", "accepted_by"),
        *("example_1", "example_1_translation", "source_language", "target_language"),
        *("concept_id", "entry_id"),
    ]


def test_a_client_sees_nobodys_login_name_unless_it_is_asked_for(desk):
    for name in ("out.xlsx", "out.tbx"):
        assert read(exported(desk, name=name), "accepted_by", "origin") == [("", "")] * 3
    asked = exported(desk, "--fields", "Status, accepted by", name="out.xlsx")
    assert read(asked, "accepted_by", "definition", "id") == [("jsmith", "", "")] * 3


def test_an_accounts_name_stays_in_data_and_never_reaches_a_client(new_desk):
    desk = new_desk("en", "de")
    desk.decide(CAT, reviewer="root")
    assert read(exported(desk), "accepted_by") == [("root",)]
    asked = exported(desk, "--fields", "accepted by", name="out.tbx")
    assert read(asked, "accepted_by") == [("",)]


def test_the_search_and_the_filters_choose_the_entries(desk, capsys):
    assert read(exported(desk, "--search", "katz")) == [CAT]
    assert read(exported(desk, "--where", "domain=finance")) == [BANK, SHORE]
    both = ("--where", "status=forbidden", "--where", "accepted_by=jsmith")
    assert read(exported(desk, *both)) == [SHORE]
    assert exported(desk, "--search", "dog").read_text("utf-8").count("\n") == 1
    assert "No entry matches" in capsys.readouterr().err


def test_reversed_each_side_keeps_its_own_status_and_gender(desk):
    path = exported(desk, "--reverse", "--search", "Geldhaus", name="out.tbx")
    names = ("source", "source_status", "source_gender", "status", "grammar")
    assert read(path, *names) == [("Geldhaus", "forbidden", "neuter", "", "")]


def test_examples_go_only_where_they_are_wanted(desk):
    assert read(exported(desk, "--examples", "picked"), "examples")[2] == ((EXAMPLE,),)
    assert "example" not in exported(desk, "--examples", "none").read_text("utf-8")


def test_what_a_glossary_for_machine_translation_lacks_is_told(desk, capsys):
    assert exported(desk, "--format", "google").read_bytes() == b"bank,Bank\ncat,Katze\n"
    told = capsys.readouterr().err
    assert "the translation is forbidden" in told and "bank → Geldhaus (the file has Bank)" in told


@pytest.mark.parametrize("more", [[], ["--reverse"]])
def test_a_corrected_workbook_updates_its_entries_and_clears_nothing_held_back(desk, more):
    path = exported(desk, "--fields", "status,ids", "--examples", "none", *more, name="out.xlsx")
    book = openpyxl.load_workbook(path)
    next(
        cell for cell in book.active["A" if more else "B"] if cell.value == "Katze"
    ).value = "Kater"
    book.save(path)
    lexicon.adopt(desk.project.folder, path, "en", "de")
    assert desk.read() == [BANK, SHORE, ("cat", "Kater")]
    assert desk.read("definition", "examples")[2] == ("A pet.", (EXAMPLE,))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--fields", "colour"], 'no field "colour"'),
        (["--where", "colour=red"], 'no filter "colour"'),
        (["--where", "domain"], "needs a value"),
        (["--where", "domain=a", "--where", "domain=b"], "only once"),
        (["--decisions", "--search", "cat"], "written whole"),
    ],
)
def test_a_wrong_choice_is_named_and_nothing_is_written(
    project, tmp_path, capsys, arguments, cause
):
    assert main(["export", str(project.folder), "-o", str(tmp_path / "x.tsv"), *arguments]) == 1
    assert cause in capsys.readouterr().err and not (tmp_path / "x.tsv").exists()
