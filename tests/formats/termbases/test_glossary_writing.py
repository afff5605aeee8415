import csv
import io
import subprocess
import sys
from dataclasses import replace

import lxml.html
import openpyxl
import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from translate.storage.tbx import tbxfile

from lexicon.cli import main
from lexicon.errors import LexiconError
from lexicon.formats import read_columns, write_table
from lexicon.formats.corpus import read_whole
from lexicon.formats.reading import clean
from lexicon.formats.records import SIDES, STATUSES, TERM_TYPES, Glossary, Record
from lexicon.formats.termbases.articles import concepts_of, terms_of
from lexicon.formats.termbases.export import FORMATS, glossary_bytes, write_glossary

PIECES = [
    *"ab犬é𠮷 \"',;<>&#=+-@\\/|",
    "null",
    "007",
    "true",
    "en",
    "source",
    "]]>",
    "&amp;",
    "_x0041_",
    "Sense: 2",
    "Translation of: bank",
]
TERMS = (
    st.lists(st.sampled_from(PIECES), min_size=1, max_size=4).map("".join).map(clean).filter(bool)
)
TEXTS = st.builds("{}{}{}".format, TERMS, st.sampled_from("\n\t\u2028 "), TERMS) | TERMS
DETAILS = st.just("") | TERMS
RECORDS = st.builds(
    Record,
    source=st.just("bank") | TERMS,
    target=st.just("Ufer") | TERMS,
    homograph=st.sampled_from(["", "", "1", "02", "b"]),
    reading=st.sampled_from(["", "", "ばんく"]),
    part_of_speech=st.sampled_from(["", "noun", "proper noun", "other", "particle"]),
    sense=st.integers(0, 3),
    **dict.fromkeys(["sense_name", "domain", "register", "origin", "accepted_by"], DETAILS),
    **dict.fromkeys(["definition", "note"], st.just("") | TEXTS),
    grammar=st.just("feminine") | DETAILS,
    status=st.sampled_from(["", *STATUSES]),
    source_status=st.sampled_from(["", *STATUSES]),
    source_gender=st.sampled_from(["", "neuter", "common"]),
    **dict.fromkeys(["term_type", "source_term_type"], st.sampled_from(["", *TERM_TYPES])),
    **dict.fromkeys(["source_register", "target_reading", "id"], DETAILS),
    target_part_of_speech=st.sampled_from(["", "", "verb", "idiom"]),
    concept=st.sampled_from(["", "7", "7", "_x 犬"]),
    see_also=st.sampled_from([(), ("7",), ("7", "_x 犬", "elsewhere")]),
    examples=st.lists(st.tuples(DETAILS, DETAILS).filter(any), max_size=2).map(tuple),
)
GLOSSARY = Glossary(
    "en-GB",
    "de",
    [
        Record("-ness", "=heit", part_of_speech="suffix", note="@home"),
        Record("<b>R&D</b>", '+"F&E"', sense=1, status="forbidden"),
        Record("007", "null", examples=(("Agent 007", "Agent null"),)),
    ],
    "<i>Terms</i>",
    ("A source, CC BY-SA",),
)
PAIRS = [(record.source, record.target) for record in GLOSSARY.records]
DATA_FORMATS = [name for name in FORMATS if name not in ("html", "deepl", "google")]


def unnamed(record, named):
    return with_part_of_speech(record if record.concept in named else replace(record, concept=""))


def with_part_of_speech(record):
    part = record.part_of_speech or record.target_part_of_speech
    return replace(record, part_of_speech=part, target_part_of_speech=record.term("target")[2])


def links(records):
    names = {record.concept for record in records} - {""}
    return {
        (r.concept, other) for r in records for other in r.see_also if {r.concept, other} <= names
    }


def as_in_dmlex(record):
    examples = sorted({example for example in record.examples if example[0]})
    return replace(record, id="", see_also=(), examples=tuple(examples))


def by_concept(records):
    """Return the concepts, in which a pair has what its terms have where it says nothing."""
    names, found = {record.concept for record in records}, []
    for concept in concepts_of(records):
        terms = {side: {term.text: term for term in terms_of(concept, side)} for side in SIDES}
        pairs = [
            (
                completed(one, terms),
                (one.homograph, one.sense, one.sense_name, one.note, one.examples),
                (one.origin, one.accepted_by),
            )
            for one in concept.records
        ]
        links = [other for other in concept.see_also if other in names]
        shared = concept.id, concept.field("definition"), concept.field("domain"), links
        found.append((shared, sorted(pairs)))
    return sorted(found), {record.id for record in records} - {""}


def completed(record, terms):
    found = []
    for side in SIDES:
        own, shared = record.term(side), terms[side][getattr(record, side)]
        term = own._make(a or b for a, b in zip(own, shared, strict=True))
        part = term.part_of_speech or (found[0].part_of_speech if found else "")
        found.append(term._replace(status=shared.status, part_of_speech=part))
    return found


@pytest.mark.parametrize("name", DATA_FORMATS)
@settings(
    max_examples=15,
    phases=[Phase.generate],
    derandomize=True,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
@given(records=st.lists(RECORDS, min_size=1, max_size=5))
def test_every_data_format_reads_back(tmp_path, name, records):
    path = tmp_path / f"out{FORMATS[name].ending}"
    if FORMATS[name].is_table:  # in which an id that rows share is taken for a concept's
        records = [replace(one, id=one.id and f"{n}{one.id}") for n, one in enumerate(records)]
    write_glossary(replace(GLOSSARY, records=records), path, name)
    read = read_whole(path, None, None)[0]
    assert (read.source, read.target, read.credits) == ("en-GB", "de", GLOSSARY.credits)
    if name == "omegat":  # which has one comment for all details
        assert [(r.source, r.target, r.is_forbidden) for r in read.records] == [
            (r.source, r.target, r.is_forbidden) for r in records
        ]
    elif name.startswith("tbx"):
        assert by_concept(read.records) == by_concept(records)
    else:
        if name == "dmlex":  # which has no ids for translations, and links only what it holds
            assert links(read.records) == links(records)
            read = replace(read, records=list(map(as_in_dmlex, read.records)))
            records = list(map(as_in_dmlex, records))
        if name == "tei":  # in which a sense without an id gets one
            named = {record.concept for record in records}
            read = replace(read, records=[unnamed(one, named) for one in read.records])
            records = list(map(with_part_of_speech, records))
        assert sorted(read.records, key=repr) == sorted(records, key=repr)


@pytest.mark.parametrize("name", DATA_FORMATS)
def test_the_codes_in_a_file_decide_its_direction(pairs, name):
    content = glossary_bytes(GLOSSARY, name)
    assert pairs(content, source="de", target="en") == [("=heit", "-ness"), ("null", "007")]
    with pytest.raises(LexiconError, match="the file has en-GB, de"):
        pairs(content, target="fr")


def test_translate_toolkit_reads_our_tbx():
    units = tbxfile.parsestring(glossary_bytes(GLOSSARY, "tbx")).units
    assert [(unit.source, unit.target) for unit in units] == PAIRS
    assert units[0].gettarget("de") == "=heit"


def test_tsv_is_exact_and_spreadsheets_get_no_formulas():
    plain = csv.reader(io.StringIO(glossary_bytes(GLOSSARY, "tsv").decode()), "excel-tab")
    assert [tuple(row[:2]) for row in plain] == [("source", "target"), *PAIRS]
    for_excel = glossary_bytes(GLOSSARY, "csv").decode()
    assert for_excel.startswith("\ufeffsource,target")
    assert "\r\n'-ness,'=heit,suffix,,,'@home," in for_excel
    sheet = openpyxl.load_workbook(io.BytesIO(glossary_bytes(GLOSSARY, "xlsx"))).active
    assert [row[:2] for row in sheet.values][1:] == PAIRS
    assert {cell.data_type for row in sheet for cell in row if cell.value} == {"s"}


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_any_table_can_go_to_a_spreadsheet(tmp_path, ending):
    write_table(["source", "target"], PAIRS, path := tmp_path / f"out{ending}")
    assert [tuple(row.cells) for row in read_columns(path, ["source", "target"]).rows] == PAIRS


def test_the_printed_page_shows_text_as_typed():
    page = lxml.html.fromstring(glossary_bytes(GLOSSARY, "html"))
    assert [word.text for word in page.find_class("headword")] == [source for source, _ in PAIRS]
    assert page.findtext(".//h1") == "<i>Terms</i>"
    assert [term.text for term in page.find_class("forbidden")] == ['+"F&E"']
    assert page.findtext(".//footer/p") == "A source, CC BY-SA"


def test_convert(tmp_path, capsysbinary):
    write_glossary(GLOSSARY, first := tmp_path / "a.tbx")
    assert main(["convert", str(first), "-o", str(second := tmp_path / "b.lift")]) == 0
    assert read_whole(second, "en-GB", "de")[0].records == GLOSSARY.records
    assert main(["convert", str(second), "--from", "de"]) == 0
    assert capsysbinary.readouterr().out.startswith(b"source\ttarget\r\n=heit\t-ness\r\n")
    assert main(["convert", str(first), "-o", str(tmp_path / "c.pdf")]) == 1
    assert not (tmp_path / "c.pdf").exists()


def test_convert_asks_for_languages_that_are_not_clear(save, capsys):
    assert main(["convert", str(save("en,de,fr\ndog,Hund,chien\n"))]) == 1
    assert "(--from and --to); the file has en, de, fr" in capsys.readouterr().err


def test_heavy_libraries_wait_until_they_are_needed():
    code = (
        "import sys, lexicon.formats.termbases.export; print({'lxml', 'openpyxl'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b"set()"
