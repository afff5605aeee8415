"""All text here is model-written."""

import pytest

import lexicon
from lexicon.formats.corpus import read_whole
from lexicon.formats.termbases.export import FORMATS


def term(text, status=""):
    return (
        f'<tig><term>{text}</term><termNote type="administrativeStatus">{status}</termNote></tig>'
    )


TERM_BASE = f"""<martif type="TBX"><text><body><termEntry>
<langSet xml:lang="en">{term("main branch")}{term("master branch", "deprecatedTerm")}</langSet>
<langSet xml:lang="de">{term("Hauptzweig")}{term("Stamm", "supersededTerm-admn-sts")}</langSet>
</termEntry></body></text></martif>"""


@pytest.mark.parametrize("name", [name for name in FORMATS if name not in ("html", "deepl")])
def test_no_conversion_passes_off_a_deprecated_term(save, pairs, tmp_path, name):
    path = tmp_path / f"out{FORMATS[name].ending}"
    lexicon.convert(save(TERM_BASE), path, to_format=name)
    assert pairs(path.read_bytes(), path.name, "en", "de") == [("main branch", "Hauptzweig")]


def test_a_status_turns_round_with_its_term(save):
    records = read_whole(save(TERM_BASE), "de", "en")[0].records
    assert {r.source for r in records if r.source_status == "forbidden"} == {"Stamm"}
    assert {r.target for r in records if r.status == "forbidden"} == {"master branch"}


def test_pivot_leaves_out_deprecated_terms(save):
    right = save("de\tfr\nHauptzweig\tbranche principale\nStamm\ttronc\n", "right.tsv")
    merged = lexicon.merge_lexicons(save(TERM_BASE, "left.tbx"), right, "en", "de", "fr")
    assert [row[:2] for row in merged] == [("main branch", "branche principale")]


def form(tag, text):
    return f'<form lang="{tag}"><text>{text}</text></form>'


def entry(forms, gloss, inside="", trait=""):
    sense = f'<sense><gloss lang="en"><text>{gloss}</text></gloss>{inside}</sense>'
    return f"<entry><lexical-unit>{forms}</lexical-unit>{trait}{sense}</entry>"


def test_lift_from_fieldworks(save):
    example = f"""<example>{form("id", "Atapnya bocor.")}
    <translation type="Free translation">{form("en", "The roof leaks.")}</translation>
    <translation type="Literal translation">{form("en", "roof-its leak")}</translation></example>"""
    entries = [
        entry(form("id", "atap") + form("id-fonipa", "ˈatap"), "roof; thatch", example),
        entry(form("id-fonipa", "ˈpintu"), "door"),
        entry(form("id", "ber"), "having", trait='<trait name="morph-type" value="prefix"/>'),
    ]
    glossary, reading = read_whole(
        save(f'<lift version="0.13">{"".join(entries)}</lift>'), None, None
    )
    assert [(r.source, r.target, r.reading) for r in glossary.records] == [
        *[("atap", "roof", "ˈatap"), ("atap", "thatch", "ˈatap"), ("ber-", "having", "")]
    ]
    assert glossary.records[0].examples == (("Atapnya bocor.", "The roof leaks."),)
    assert [row.cause for row in reading.skipped] == ["the entry has no spelled headword"]


def test_tei_spells_out_what_print_shortens(save):
    def translated(word):
        return f'<cit type="trans"><quote>{word}</quote></cit>'

    content = f"""<TEI><entry><form><orth>Dach</orth></form><sense>{translated("roof")}
    <cit type="example"><quote>unterm <oRef/></quote></cit></sense>
    <re><form><orth expand="Dachboden">~boden</orth></form><sense>{translated("attic")}</sense></re>
    <re><form><orth><oRef/>rinne</orth></form><sense>{translated("gutter")}</sense></re>
    </entry></TEI>"""
    records = read_whole(save(content, "deu-eng.tei"), "de", "en")[0].records
    assert [record.source for record in records] == ["Dach", "Dachboden", "Dachrinne"]
    assert records[0].examples == (("unterm Dach", ""),)


def test_an_edict_sense_may_belong_to_one_spelling(pairs):
    line = "早い;速い [はやい] /(adj-i) (1) quick/(adj-i) (2) (早い only) early/soon/(3) brisk/\n"
    assert pairs(line, source="ja", target="en") == [
        *(("早い", gloss) for gloss in ("quick", "early", "soon", "brisk")),
        *(("速い", gloss) for gloss in ("quick", "brisk")),
    ]
