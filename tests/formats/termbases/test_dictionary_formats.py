from dataclasses import replace

import pytest

from lexicon.errors import InputError, LexiconError
from lexicon.formats.corpus import read_whole
from lexicon.formats.records import Record


def numbered(records):
    """Return records with their concepts numbered, whatever ids these were given."""
    ids = list(dict.fromkeys(record.concept for record in records))
    return [replace(one, concept=one.concept and ids.index(one.concept) + 1) for one in records]


TBX_2 = """<martif xml:lang="en"><text><body><termEntry>
<descripGrp><descrip type="definition">a pet</descrip>
  <admin type="source">a book</admin></descripGrp>
<langSet xml:lang="de"><ntig><termGrp><term>Hund</term>
  <termNote type="grammaticalGender">masculine</termNote></termGrp></ntig>
  <tig><term>Köter</term>
  <termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote></tig>
</langSet>
<langSet xml:lang="EN"><tig><term><hi>d</hi>og</term>
  <termNote type="partOfSpeech">noun</termNote></tig>
</langSet></termEntry></body></text></martif>"""
TBX_3 = """<tbx xmlns="urn:iso:std:iso:30042:ed-2" xmlns:b="urn:basic" style="dct" xml:lang="en">
<text><body><conceptEntry><b:definition>a pet</b:definition>
<langSec xml:lang="en"><termSec><term>dog</term>
  <b:partOfSpeech>noun</b:partOfSpeech></termSec></langSec>
<langSec xml:lang="de">
<termSec><term>Hund</term><b:grammaticalGender>masculine</b:grammaticalGender></termSec>
<termSec><term>Köter</term><b:usageStatus>deprecated</b:usageStatus></termSec>
</langSec></conceptEntry></body></text></tbx>"""


@pytest.mark.parametrize("content", [TBX_2, TBX_3], ids=["2", "3"])
def test_tbx(save, content):
    glossary = read_whole(save(content), None, None)[0]
    shared = {"part_of_speech": "noun", "definition": "a pet", "concept": 1}
    assert (glossary.source, glossary.target) == ("en", "de")
    assert numbered(glossary.records) == [
        Record("dog", "Hund", grammar="masculine", **shared),
        Record("dog", "Köter", status="forbidden", **shared),
    ]


def test_lift_from_fieldworks(save, pairs):
    content = """<lift version="0.13"><entry order="2">
    <lexical-unit><form lang="qaa-x-kal"><text>tok-</text></form></lexical-unit>
    <citation><form lang="qaa-x-kal"><text>toka</text></form></citation>
    <sense order="0"><grammatical-info value="Verb"/><trait name="status" value="Confirmed"/>
      <gloss lang="fr"><text>parler</text></gloss>
      <gloss lang="en"><text>speak</text></gloss></sense>
    <sense order="1"><definition><form lang="en"><text>story</text></form></definition></sense>
    </entry><entry dateDeleted="2020-01-01"/></lift>"""
    assert numbered(read_whole(save(content), "qaa-x-kal", "en")[0].records) == [
        Record("toka", "speak", "2", part_of_speech="Verb", sense=1, concept=1),
        Record("toka", "story", "2", sense=2, concept=2),
    ]
    assert pairs(content, source="fr", target="qaa") == [("parler", "toka")]


FREEDICT = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><text xml:lang="en"><body><entry>
<form><orth>Bank</orth><pron>baŋk</pron><form type="infl"><orth>Bänke</orth></form></form>
<gramGrp><pos>n</pos></gramGrp>
<sense><cit type="trans"><quote>banc</quote><gramGrp><gen>m</gen></gramGrp></cit>
  <cit type="example"><quote>auf der Bank</quote>
  <cit type="trans"><quote>sur le banc</quote></cit></cit>
</sense><sense><usg type="dom">finance</usg><trans><tr>banque</tr></trans></sense>
</entry></body></text></TEI>"""


def test_freedict(save, pairs):
    shared = {"reading": "baŋk", "part_of_speech": "n"}
    example = ("auf der Bank", "sur le banc")
    assert numbered(read_whole(save(FREEDICT, "deu-fra.tei"), None, None)[0].records) == [
        Record("Bank", "banc", sense=1, grammar="m", concept=1, examples=(example,), **shared),
        Record("Bank", "banque", sense=2, domain="finance", concept=2, **shared),
    ]
    assert pairs(FREEDICT, "deu-fra.tei", "fr", "de") == [("banc", "Bank"), ("banque", "Bank")]
    with pytest.raises(InputError, match="the file has de, fr"):
        pairs(FREEDICT, "deu-fra.tei", "de", "es")


def test_lex_0_with_entries_within_entries(save):
    def sense(tag, word):
        cit = f'<cit type="translationEquivalent" xml:lang="{tag}"><form><orth>{word}</orth></form>'
        return f"<sense>{cit}</cit></sense>"

    content = f"""<TEI><entry xml:lang="en"><form type="lemma"><orth>book</orth></form>
    <entry n="1"><gramGrp><gram type="pos" value="noun"/></gramGrp>{sense("fr", "livre")}</entry>
    <entry n="2">{sense("de", "buchen")}</entry>
    <entry><form><orth>bookish</orth></form>{sense("fr", "livresque")}</entry></entry></TEI>"""
    assert numbered(read_whole(save(content), "en", "fr")[0].records) == [
        Record("book", "livre", "1", part_of_speech="noun", concept=1),
        Record("bookish", "livresque", concept=2),
    ]


def test_edict(save, pairs):
    content = """　？？？ /EDICT/Made for a test/
走る(P);奔る [はしる] /(v5r,vi) (1) to run (fast)/(v5r) (2) (col) {comp} to execute/(P)/EntL1X/
パン /(n) (white) bread/
""".encode("euc_jp")
    glossary = read_whole(save(content), None, None)[0]
    assert glossary.credits == ("EDICT, Made for a test",)
    assert glossary.records[:2] == [
        Record("走る", "to run (fast)", "", "はしる", "v5r,vi", 1),
        Record("走る", "to execute", "", "はしる", "v5r", 2, domain="comp", register="col"),
    ]
    assert pairs(content)[2:] == [("run", "奔る"), ("execute", "奔る"), ("bread", "パン")]


def test_cedict(save, pairs):
    content = "# CC-CEDICT\n書 书 [shu1] /book; volume/CL:本[ben3]/letter/\n"
    records = read_whole(save(content), "zh", "en")[0].records
    assert [(r.source, r.target, r.reading, r.sense) for r in records] == [
        ("书", "book", "shu1", 1),
        ("书", "volume", "shu1", 1),
        ("书", "letter", "shu1", 2),
    ]
    assert pairs(content, target="zh-TW")[0] == ("book", "書")


def test_omegat(save):
    content = '# my terms\n犬\tdog\ta "pet"\n"猫"\t"cat"\n'
    records = read_whole(save(content, "glossary.txt"), "en", "ja")[0].records
    assert records == [Record("dog", "犬", note='a "pet"'), Record('"cat"', '"猫"')]


@pytest.mark.parametrize(
    "line",
    [
        '{"id": 1, "ja": "七", "en": "007"}',
        '{"translation": {"en": "007", "ja": "\\u4e03"}}',
        '{"source": "007", "target": "七", "meta": {"en": "x"}}',
        '{"source": "七", "target": "007", "src_lang": "ja", "tgt_lang": "en"}',
        '["007", "七"]',
    ],
)
def test_json_lines(pairs, line):
    assert pairs(f'{line}\n\n{{"cut": "sho\n') == [("007", "七")]


def test_tatoeba(pairs):
    content = '\ufeff12\t"Go," he said.\t34\t„Geh“, sagte er.\r\n56\tNo.\t78\tNein.\r\n'
    name = "Sentence pairs in English-German - 2024-05-01.tsv"
    expected = [("„Geh“, sagte er.", '"Go," he said.'), ("Nein.", "No.")]
    assert pairs(content, name, "de", "en") == expected
    with pytest.raises(InputError, match="its name says en and de"):
        pairs(content, name, "en", "fr")


def test_a_format_can_be_named(pairs):
    assert pairs("dog\t犬\tpet\n", "terms.tsv", format="omegat") == [("dog", "犬")]
    with pytest.raises(InputError, match="not TMX; it is TBX"):
        pairs(TBX_2, format="tmx")
    with pytest.raises(LexiconError, match='no format "bmp"'):
        pairs(TBX_2, format="bmp")


def test_speech_in_both_columns_keeps_its_quotes(pairs):
    assert pairs('"Yes, please."\t「はい」\nNo.\tいいえ\n')[0] == ('"Yes, please."', "「はい」")


def test_a_code_page_guessed_from_one_word_is_reported(pairs, monkeypatch):
    warnings = []
    monkeypatch.setattr("lexicon.formats.reading.log.warning", lambda *said: warnings.append(said))
    assert pairs("library\t図書館\n".encode("cp932")) == [("library", "図書館")]
    assert [said[2:4] for said in warnings] == [("CP932", "図書館")]
