from dataclasses import replace

import pytest

from lexicon import LexiconError
from lexicon.formats import ReadOptions, read_dictionary
from lexicon.formats.columns.stamps import STAMPED, field_values, read_stamp, stamped_id
from lexicon.formats.corpus import read_whole
from lexicon.formats.records import Record, Term, group_concepts


@pytest.fixture
def whole(tmp_path):
    def read(text, source="en", target="de", **options):
        (path := tmp_path / "terms.csv").write_text(text, "utf-8")
        return read_whole(path, source, target, ReadOptions(every_term=True, **options))

    return read


def terms(glossary):
    return [[one.terms("source"), one.terms("target")] for one in group_concepts(glossary.records)]


def test_the_terms_of_a_row_are_one_concept_and_each_keeps_its_own_details(whole):
    glossary, reading = whole(
        "English,Abbreviation,German,Gender,POS,Do not use,Definition,Owner\n"
        "hard disk,HD,Festplatte; Plattenspeicher,f,noun,Festscheibe,A store.,Ann\n"
        "hard disk,,Scheibe,f,noun,,,Bob\n"
    )
    assert terms(glossary)[0] == [
        [Term("hard disk", "", "noun"), Term("HD", "", "noun", term_type="abbreviation")],
        [
            Term("Festplatte", "", "noun", gender="f"),
            Term("Plattenspeicher", "", "noun"),
            Term("Festscheibe", "", "noun", "forbidden"),
        ],
    ]
    assert len(terms(glossary)) == 2
    assert reading.layout.roles == (
        *("", "source_abbreviation", "", "grammar", "part_of_speech", "target_forbidden"),
        *("definition", "ignore"),
    )


@pytest.mark.parametrize(
    ("header", "row", "fields"),
    [
        ("German,English,Gender", "Tür,door,f", {"grammar": "f"}),
        ("English,Term type,German,Term type", "PC,acronym,Rechner,full form",
         {"source_term_type": "abbreviation", "term_type": "full form"}),
        ("English,German,Register (EN),Status (EN)", "loo,Klo,informal,deprecated",
         {"source_register": "informal", "source_status": "forbidden"}),
        ("English,German,Type,Note,Comment", "PC,PC,Abkürzung,a,b",
         {"term_type": "abbreviation", "note": "a\nb"}),
        ("English,German,Example (EN),Example (DE)", "door,Tür,Shut it.,Mach sie zu.",
         {"examples": (("Shut it.", "Mach sie zu."),)}),
    ],
)  # fmt: skip
def test_details_go_to_the_side_that_they_describe(whole, header, row, fields):
    (record,) = whole(f"{header}\n{row}\n")[0].records
    assert record == Record(record.source, record.target, **fields)


def test_a_column_of_forbidden_terms_may_repeat_itself_and_one_of_flags_lists_none(whole):
    text = "English,German,Forbidden\nlift,Aufzug,{0}\nelevator,Aufzug,{0}\n"
    assert [r.target for r in whole(text.format("Hebekasten"))[0].records if r.is_forbidden] == [
        "Hebekasten"
    ] * 2
    assert [r.status for r in whole(text.format("No"))[0].records] == ["", ""]


def test_a_gender_goes_with_the_language_that_has_one(whole):
    (record,) = whole("German,English,Gender\nTür,door,f\n", "de", "en")[0].records
    assert (record.source_gender, record.grammar) == ("f", "")


@pytest.mark.parametrize(
    ("heading", "ids", "sizes"),
    [("Concept ID", "1213", [2, 1, 1]), ("ID", "1123", [2, 1, 1]), ("No.", "1212", [1] * 4)],
)
def test_ids_group_rows_but_a_count_that_starts_again_does_not(whole, heading, ids, sizes):
    pairs = ["lift,Aufzug", "elevator,Fahrstuhl", "stairs,Treppe", "door,Tür"]
    rows = "".join(f"{number},{pair}\n" for number, pair in zip(ids, pairs, strict=True))
    records = whole(f"{heading},English,German\n{rows}")[0].records
    assert [len(concept.records) for concept in group_concepts(records)] == sizes


def test_a_term_a_row_keeps_each_terms_details(whole):
    glossary, _ = whole(
        "Concept,Language,Term,Gender,Definition\n"
        "1,en,lift,,It goes up.\n1,de,Aufzug,m,\n1,de,Kabine,f,\n2,en,door,,\n2,de,Tür,f,\n"
    )
    assert [(r.target, r.grammar, r.definition) for r in glossary.records] == [
        ("Aufzug", "m", "It goes up."),
        ("Kabine", "f", "It goes up."),
        ("Tür", "f", ""),
    ]


def test_a_person_maps_columns_by_heading_or_number(whole):
    text = "English,German,Legacy,Blurb,Status\nlift,Aufzug,Lift,It goes up.,draft\n"
    columns = {"legacy": "target_forbidden", 4: "definition", "Status": "ignore"}
    assert [
        (r.target, r.status, r.definition) for r in whole(text, columns=columns)[0].records
    ] == [
        ("Aufzug", "", "It goes up."),
        ("Lift", "forbidden", "It goes up."),
    ]
    for wrong, said in [
        ({"Blurb": "colour"}, 'cannot hold "colour"'),
        ({"Gone": "note"}, 'terms.csv.*no column "Gone"'),
        ({"German": "note"}, "a side of the pair"),
    ]:
        with pytest.raises(LexiconError, match=said):
            whole(text, columns=wrong)


def test_a_mapping_speaks_of_the_sides_that_were_asked_for(whole):
    text = "source,target,source_language,target_language,x\nTür,door,de,en,f\n"
    glossary, reading = whole(text, columns={"x": "grammar"})
    assert glossary.records == [Record("door", "Tür", grammar="f")]
    assert reading.layout.roles[-1] == "grammar"


def test_a_status_that_is_not_understood_is_named(whole, caplog, monkeypatch):
    monkeypatch.setattr("lexicon.formats.reading.log.propagate", True)
    whole("English,German,Status\nlift,Aufzug,preferred\nlift,Lift,nope\n")
    assert 'line 3: the status "nope"' in caplog.text


def test_a_consulted_file_keeps_what_it_forbids_unless_another_row_allows_it(tmp_path):
    (path := tmp_path / "terms.csv").write_text(
        "English,German,Do not use (German)\nbank,Bank,Ufer; Kasse\nbank,Ufer,\n", "utf-8"
    )
    assert read_dictionary(path, "en", "de").forbidden == [("bank", "Kasse")]
    assert read_dictionary(path, "de", "en").forbidden == [("Kasse", "bank")]


def test_a_stamp_tells_which_field_has_changed():
    record = Record("door", "Tür", definition="It\nopens.", grammar="feminine", id="0" * 16)
    stamp = read_stamp(stamped_id(record).upper())
    edited = replace(record, definition="It opens. ", grammar="F.", status="forbidden", note="x")
    values = field_values(edited)
    assert [name for name in STAMPED if not stamp.had(name, values[name])] == ["note", "status"]
