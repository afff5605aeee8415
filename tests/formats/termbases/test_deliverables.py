"""What a client gets. All text here is model-written."""

import csv
import io
from dataclasses import replace

import lxml.etree
import lxml.html
import openpyxl
import pytest

from lexicon.errors import InputError, LexiconError
from lexicon.formats.corpus import read_whole
from lexicon.formats.preview import table_preview
from lexicon.formats.reading import ReadOptions
from lexicon.formats.records import Glossary, Record
from lexicon.formats.termbases import machine_translation as mt
from lexicon.formats.termbases.export import FORMATS, glossary_bytes, selected

FULL, SHORT = "intensive care unit", "ICU"
UNIT = {"concept": "7", "definition": "A ward for the gravely ill.", "see_also": ("8", "gone")}
EXAMPLE = ("The ICU is full.", "USI est pleine.")
RECORDS = [
    Record(FULL, "réa", status="forbidden", source_status="preferred", id="1", **UNIT),
    Record(
        FULL,
        "unité de soins intensifs",
        status="preferred",
        grammar="feminine",
        source_status="preferred",
        id="2",
        **UNIT,
    ),
    Record(
        *(SHORT, "USI"),
        **dict.fromkeys(["term_type", "source_term_type"], "abbreviation"),
        examples=(EXAMPLE,),
        id="3",
        **UNIT,
    ),
    Record("ventilator", "respirateur", part_of_speech="proper noun", concept="8", id="4"),
]
GLOSSARY = Glossary("en", "fr", RECORDS, "Wards & beds", ("A source",))
ARABIC = Glossary(
    "en", "ar", [Record("mask", "N95 كمامة", note="ملاحظة", examples=(("A mask.", "N95 كمامة."),))]
)


def tree(glossary, name):
    root = lxml.etree.fromstring(glossary_bytes(glossary, name))
    for element in root.iter():
        element.tag = lxml.etree.QName(element).localname
    return root


def workbook(glossary):
    return openpyxl.load_workbook(io.BytesIO(glossary_bytes(glossary, "xlsx")))


def by_pair(records):
    return sorted(records, key=lambda record: (record.source, record.target))


TBX = [("tbx", "termEntry", "langSet", "tig"), ("tbx3", "conceptEntry", "langSec", "termSec")]


@pytest.mark.parametrize(("name", "concept", "language", "term"), TBX)
def test_tbx_has_an_entry_a_concept_and_each_term_once(name, concept, language, term):
    unit, ventilator = tree(GLOSSARY, name).iter(concept)
    terms = [
        [[each.text for each in one.xpath("term | termNote")] for one in side.iter(term)]
        for side in unit.iter(language)
    ]
    assert terms == [
        [[FULL, "preferredTerm-admn-sts"], [SHORT, "abbreviation"]],
        [
            ["unité de soins intensifs", "preferredTerm-admn-sts", "feminine"],
            ["USI", "abbreviation"],
            ["réa", "deprecatedTerm-admn-sts"],
        ],
    ]
    assert [each.tag for each in unit] == ["descrip", "ref", language, language]
    assert unit.find("ref").attrib == {"type": "crossReference", "target": ventilator.get("id")}
    # TBX 3 has no value for a proper noun.
    assert ventilator.findtext(".//termNote") == ("noun" if name == "tbx3" else "properNoun")


@pytest.mark.parametrize("name", ["tbx", "tbx3", "dmlex", "lift", "tei", "xlsx", "csv", "jsonl"])
def test_the_same_pairs_come_back_in_either_direction(save, name):
    path = save(glossary_bytes(GLOSSARY, name), f"out{FORMATS[name].ending}")
    links = ("8",) if name in ("tbx", "tbx3", "dmlex") else UNIT["see_also"]
    expected = [
        replace(one, see_also=one.see_also and links, id="" if name == "dmlex" else one.id)
        for one in RECORDS
    ]
    assert by_pair(read_whole(path, "en", "fr")[0].records) == by_pair(expected)
    turned = read_whole(path, "fr", "en")[0].records
    assert by_pair(turned) == by_pair(one.reversed() for one in expected)


@pytest.mark.parametrize(("name", "concept", "language", "term"), TBX)
def test_an_empty_tbx_has_the_one_entry_that_it_must_have(save, name, concept, language, term):
    empty = replace(GLOSSARY, records=[])
    assert [
        one.text for one in tree(empty, name).findall(f"text/body/{concept}/{language}/{term}/term")
    ] == [None]
    with pytest.raises(InputError, match="holds no entries"):
        read_whole(save(glossary_bytes(empty, name)), "en", "fr")


def test_the_other_formats_can_be_empty():
    empty = replace(GLOSSARY, records=[], credits=())
    assert [each.tag for each in tree(empty, "dmlex")] == ["translationLanguage"]
    assert [each.tag for each in tree(empty, "lift")] == ["header"]
    assert len(tree(empty, "tei").find("text/body"))
    assert list(workbook(empty).active.values) == [
        ("English", "French", "English status", "French status", "Note")
    ]
    assert b"0 headwords" in glossary_bytes(empty, "html")
    assert glossary_bytes(empty, "deepl") == glossary_bytes(empty, "google") == b""


def test_dmlex_declares_what_it_uses_and_ties_synonyms_together():
    root = tree(GLOSSARY, "dmlex")
    assert list(dict.fromkeys(each.tag for each in root)) == [
        *("entry", "translationLanguage", "labelTag", "labelTypeTag", "partOfSpeechTag"),
        *("sourceIdentityTag", "relation", "relationType"),
    ]
    assert sorted({*root.xpath("//label/@tag")}) == sorted(root.xpath("labelTag/@tag"))
    headword = {sense.get("id"): sense.getparent()[0].text for sense in root.iter("sense")}
    assert [
        [relation.get("type"), *(headword[member.get("ref")] for member in relation)]
        for relation in root.iter("relation")
    ] == [["synonyms", FULL, SHORT], ["seeAlso", FULL, "ventilator"]]


def test_dmlex_parts_homographs_by_numbers():
    records = [Record("bank", "banque", mark) for mark in ("a", "1", "b")]
    assert tree(replace(GLOSSARY, records=records), "dmlex").xpath("//@homographNumber") == [*"213"]


def test_dmlex_from_elsewhere(save):
    def entry(word, name, label=""):
        translations = "".join(
            f'<headwordTranslation langCode="{tag}"><text>{text}</text></headwordTranslation>'
            for tag, text in (("de", "Arzt"), ("fr", "médecin"))
        )
        sense = f'<sense id="{name}">{translations}</sense>'
        return f"<entry><headword>{word}</headword>{label}{sense}</entry>"

    content = f"""<lexicographicResource langCode="en">{entry("doctor", "a")}
    {entry("leech", "b", '<label tag="obs"/><label tag="jocular"/>')}
    <entry><headword>lone</headword></entry>
    <labelTag tag="obs"><description>obsolete</description></labelTag>
    <relation type="synonyms"><member ref="a"/><member ref="b"/></relation>
    </lexicographicResource>"""
    glossary, reading = read_whole(save(content), "en", "fr")
    assert glossary.records == [
        Record("doctor", "médecin", concept="a"),
        Record("leech", "médecin", note="jocular", source_status="forbidden", concept="a"),
    ]
    assert [(row.line, row.cause) for row in reading.skipped] == [(3, "the entry has no sense")]


def test_term_bases_in_one_archive_keep_their_concepts_apart(save, zipped):
    parts = {f"{n}.tbx": glossary_bytes(GLOSSARY, "tbx") for n in "ab"}
    records = read_whole(save(zipped(parts), "both.zip"), "en", "fr")[0].records
    assert len({record.concept for record in records}) == 4
    assert records[4].see_also == (records[7].concept,)


def test_the_workbook_is_fit_to_send():
    sheet = workbook(GLOSSARY).active
    assert [cell.value for cell in sheet[1]] == [
        *("English", "French", "English status", "French status", "Definition", "Note"),
        "See also",
        *("English term type", "French term type", "English part of speech", "French gender"),
        *("English example 1", "French example 1", "See also IDs", "Concept ID", "Entry ID"),
    ]
    assert [cell.value for cell in sheet["B"][1:4]] == ["unité de soins intensifs", "USI", "réa"]
    assert (sheet["G2"].value, sheet["B4"].font.color.rgb) == ("ventilator", "FFB00020")
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("B2", "A1:P5")
    assert (sheet.print_area, sheet.print_title_rows) == ("'Dictionary'!$A$1:$M$5", "$1:$1")
    assert sheet["E2"].alignment.wrap_text and sheet.sheet_properties.pageSetUpPr.fitToPage


def test_a_row_is_as_tall_as_its_text_and_a_wide_table_is_printed_on_two_pages():
    record = Record("a", "b", definition="word " * 20, note="one\ntwo\nthree\nfour")
    sheet = workbook(replace(GLOSSARY, records=[replace(record, note=""), record])).active
    assert [sheet.row_dimensions[n].height for n in (2, 3)] == [45, 60]
    assert sheet.page_setup.fitToWidth == 1
    wide = replace(record, examples=(("word " * 20,) * 2,) * 3)
    sheet = workbook(replace(GLOSSARY, records=[wide])).active
    assert (sheet.page_setup.fitToWidth, sheet.print_title_cols) == (2, "$A:$A")


def test_the_workbook_runs_right_to_left_where_the_text_does():
    sheet = workbook(ARABIC).active
    assert [cell.alignment.readingOrder for cell in sheet[2] if cell.value] == [1, 2, 2, 1, 2]
    assert not sheet.sheet_view.rightToLeft
    turned = Glossary("ar", "en", [ARABIC.records[0].reversed()])
    assert workbook(turned).active.sheet_view.rightToLeft


@pytest.mark.parametrize("as_csv", [False, True])
def test_a_corrected_workbook_keeps_its_ids(tmp_path, as_csv):
    book, path = workbook(GLOSSARY), tmp_path / ("back.csv" if as_csv else "back.xlsx")
    sheet = book.active
    sheet["B5"], sheet["D5"] = "ventilateur", "Forbidden"
    sheet.append([cell.value for cell in sheet[1]])
    sheet.append(["bed", "lit"])
    sheet.insert_cols(1)
    sheet["A1"], sheet["A2"], sheet["A6"] = "Checked", "yes", "Checked"
    if as_csv:
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter=";").writerows(sheet.values)
    else:
        book.save(path)
    glossary, reading = read_whole(path, None, None)
    assert glossary.records[3:] == [
        replace(RECORDS[3], target="ventilateur", status="forbidden"),
        Record("bed", "lit"),
    ]
    assert not reading.unread


def test_a_returned_workbook_is_shown_under_its_own_headings(save):
    path = save(glossary_bytes(GLOSSARY, "xlsx"), "back.xlsx")
    own = [cell.value for cell in workbook(GLOSSARY).active[1]]
    layout = read_whole(path, "en", "fr")[1].layout
    assert (
        table_preview(path, ["en", "fr"]).rows[0].cells == own == [*filter(None, layout.headings)]
    )
    assert layout.describe().endswith("source: English, target: French")
    for column in ("French gender", "grammar"):
        chosen = ReadOptions(source_column="English", target_column=column)
        assert read_whole(path, "en", "fr", chosen)[1].layout.target_column == "French gender"


def test_a_workbook_that_has_lost_a_side_is_refused(tmp_path):
    book = workbook(GLOSSARY)
    book.active.delete_cols(2)
    book.save(path := tmp_path / "back.xlsx")
    with pytest.raises(InputError, match='line 1: the column "French" is missing'):
        read_whole(path, "en", "fr")


def test_a_damaged_byte_in_a_definition_shows(save):
    content = glossary_bytes(GLOSSARY, "dmlex").replace(b"gravely", b"grav\xebly", 1)
    definition = read_whole(save(content), "en", "fr")[0].records[0].definition
    assert definition == "A ward for the grav\ufffdly ill."


def test_machine_translation_gets_one_good_translation_a_term():
    records = [
        *RECORDS,
        Record(SHORT, "soins intensifs", concept="7"),
        Record(FULL, "service de réanimation", concept="7", status="admitted"),
        Record("ITU", "réa", concept="7"),
        Record("lung machine", "respirateur", concept="8", source_status="forbidden"),
        Record("case", "étui", concept="box"),
        Record("case", "cas", concept="patient"),
        Record("case", "étui", concept="patient", status="forbidden"),
        Record("case", "affaire", concept="law"),
        Record('a\t"b", c\xa0', "d\u2028e"),
        Record("é" * 512, "long"),
    ]
    glossary = replace(GLOSSARY, records=records)
    assert glossary_bytes(glossary, "google").decode().splitlines() == [
        *(f"{FULL},unité de soins intensifs", "ICU,USI", "ventilator,respirateur"),
        *("ITU,unité de soins intensifs", "case,cas"),
        '"a ""b"", c",d e',
    ]
    for_deepl = glossary_bytes(replace(glossary, source="en-GB", target="no"), "deepl")
    assert for_deepl.endswith(b'case,cas,EN,NB\n"a ""b"", c",d e,EN,NB\n')
    assert [pair[1:3] for pair in selected(glossary, "deepl", ()).left_out] == [
        *(("réa", mt.FORBIDDEN_TRANSLATION), ("service de réanimation", mt.NOT_PREFERRED)),
        *(
            ("soins intensifs", mt.UNDECIDED),
            ("réa", mt.FORBIDDEN_TRANSLATION),
            ("respirateur", mt.FORBIDDEN_HEADWORD),
        ),
        *[("étui", mt.FORBIDDEN_TRANSLATION)] * 2,
        *(("affaire", mt.OTHER_MEANING), ("long", mt.UNUSABLE)),
    ]


def test_a_glossary_too_large_for_machine_translation_is_refused(monkeypatch):
    monkeypatch.setattr(mt, "LARGEST_FILE", 20)
    with pytest.raises(LexiconError, match="export a part"):
        glossary_bytes(GLOSSARY, "deepl")


def test_without_statuses_a_forbidden_term_is_left_out():
    part, left_out = selected(GLOSSARY, "tbx", ["gender"])
    assert part.records[0] == Record(FULL, RECORDS[1].target, grammar="feminine", concept="7")
    assert (len(part.records), [pair.target for pair in left_out]) == (3, ["réa"])


def test_omegat_and_lift_warn_where_their_tools_show_it():
    assert tree(GLOSSARY, "lift").xpath("//*[note/@type='restrictions']/gloss/text/text()") == [
        "réa"
    ]
    line = glossary_bytes(GLOSSARY, "omegat").decode().splitlines()[3]
    assert line.startswith(f"{FULL}\tréa\tFORBIDDEN; use: unité de soins intensifs, USI;")


def test_the_page_sets_a_forbidden_term_beside_the_one_to_use():
    wrong = Record("I.C.U.", "USI", source_status="forbidden", examples=(EXAMPLE,), concept="7")
    page = lxml.html.fromstring(
        glossary_bytes(replace(GLOSSARY, records=[*RECORDS, wrong]), "html")
    )
    full, _, ventilator, dotted = page.iter("article")
    assert [each.text for each in full.find_class("translation")] == ["unité de soins intensifs"]
    assert full.find_class("warning")[0].text_content() == "Do not use: réa"
    assert full.xpath(".//a/@href") == ["#a2", f"#{ventilator.get('id')}"]
    assert dotted.find_class("warning")[0].text_content().endswith(f"Use: {FULL}; {SHORT}")
    assert not dotted.find_class("example")
    assert not page.xpath("//*[@src] | //link | //a[not(starts-with(@href, '#'))]")


def test_each_side_of_an_example_has_its_own_line_and_direction():
    (example,) = lxml.html.fromstring(glossary_bytes(ARABIC, "html")).find_class("example")
    sides = [(side.tag, side.get("lang"), side.get("dir")) for side in example]
    assert sides == [("div", "en", "ltr"), ("div", "ar", "rtl")]
