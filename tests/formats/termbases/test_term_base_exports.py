import io
from dataclasses import replace

import openpyxl
import pytest

from lexicon.errors import InputError
from lexicon.formats.corpus import read_whole
from lexicon.formats.records import Record


def field(kind, text, inside=""):
    return f'<descripGrp><descrip type="{kind}">{text}</descrip>{inside}</descripGrp>'


MULTITERM = f"""<mtf><conceptGrp><concept>1</concept>{field("Subject", "Sailing|Sport")}
<languageGrp><language type="Deutsch" lang="DE-DE"/>
<termGrp><term>Pinne</term>{field("Genus", "f")}{field("Status", "bevorzugt")}</termGrp>
<termGrp><term>Lenkstange</term>{field("Status", "verboten")}</termGrp></languageGrp>
<languageGrp><language type="English"/>
{field("Definition", "A lever on the <xref>rudder</xref>.", field("Source", "a"))}
<termGrp><term>tiller</term>{field("Part of Speech", "Noun")}{field("Client", "Yard")}</termGrp>
</languageGrp></conceptGrp>
<conceptGrp><languageGrp><language lang="EN"/><termGrp><term>keel</term></termGrp></languageGrp>
</conceptGrp></mtf>"""


def test_multiterm(save):
    glossary, reading = read_whole(save(MULTITERM.encode("utf-16"), "boats.xml"), "en", "de")
    assert glossary.records[0].concept == "1"
    assert replace(glossary.records[0], concept="") == Record(
        "tiller",
        "Pinne",
        part_of_speech="noun",
        definition="A lever on the rudder.",
        domain="Sailing, Sport",
        grammar="f",
        status="preferred",
        note="Client: Yard",
    )
    assert [(r.target, r.status) for r in glossary.records[1:]] == [("Lenkstange", "forbidden")]
    assert (9, "it has no text in de") in [(row.line, row.cause) for row in reading.skipped]


MEMOQ = [
    "Entry_ID,Entry_Domain,English_United_Kingdom_Def,English_United_Kingdom,Term_Info,Term_Example,"
    "Chinese_PRC_Def,Chinese_PRC,Term_Info,Term_Example,Chinese_PRC,Term_Info,Term_Example",
    "0,power,stores charge,batter|y,CasePermissive;Noun,,,电池,,,电瓶,HalfPrefix;NonTerm,",
    "1,,,fuse*,,Check the fuse.,,保险丝,,检查保险丝。,,,",
    "2,,,relay",
]


def workbook(lines, delimiter):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for line in lines:
        book.active.append(line.split(delimiter))
    book.create_sheet("About").append(["Exported", "today"])
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize(
    "content",
    ["\n".join(MEMOQ), "\n".join(MEMOQ).replace(",", "\t"), workbook(MEMOQ, ",")],
    ids=["commas", "tabs", "xlsx"],
)
def test_memoq(save, content):
    glossary, reading = read_whole(save(content, "export"), None, None)
    assert (glossary.source, glossary.target) == ("en-GB", "zh-CN")
    assert [(r.source, r.target, r.status, r.definition, r.examples) for r in glossary.records] == [
        ("battery", "电池", "", "stores charge", ()),
        ("battery", "电瓶", "forbidden", "stores charge", ()),
        ("fuse", "保险丝", "", "", (("Check the fuse.", "检查保险丝。"),)),
    ]
    assert 4 in [row.line for row in reading.skipped]
    assert any('"About"' in row.cause for row in reading.skipped) == isinstance(content, bytes)


def test_chosen_columns_overrule_an_export(pairs):
    read = pairs("\n".join(MEMOQ[:2]), target="zh", source_column=3, target_column=8, header=True)
    assert read == [("stores charge", "电池")]


IATE = [
    "E_ID|E_DOMAINS|L_CODE|T_TERM|T_TYPE|T_RELIABILITY|T_EVALUATION",
    "7|fisheries;trade|en|cod|Term|Reliable|",
    "9|chemistry|fr|CO<sub>2</sub>|Formula|Reliable|",
    "7|fisheries;trade|fr|cabillaud|Term|Reliable|Preferred",
    "7|fisheries;trade|la|Gadus morhua|Term|Reliable|",
    "7|fisheries;trade|fr|cabillau|Lookup form|Reliable|",
    "9|chemistry|en|carbonic acid gas|Term|Reliable|Obsolete",
]


@pytest.mark.parametrize(
    "content",
    [
        "\n".join(IATE),
        "\n".join([IATE[0].replace("_", " ").title(), *IATE[1:]]),
        workbook(IATE, "|"),
    ],
    ids=["csv", "retyped", "xlsx"],
)
def test_iate(save, content):
    glossary, _ = read_whole(save(content, "export"), "en", "fr")
    assert [
        (r.source, r.target, r.source_status, r.status, r.domain) for r in glossary.records
    ] == [
        ("cod", "cabillaud", "", "preferred", "fisheries, trade"),
        ("carbonic acid gas", "CO2", "forbidden", "", "chemistry"),
    ]


TOOLBOX = r"""\_sh v3.0  400  MDF 4.0

\lx -soma
\lc kusoma
\ps v
\sn 1
\ge read; read_aloud
\gn lire
\xv Anasoma kitabu.
\xe She is reading
a book.
\sn 2
\ge study
\re *
\se msomaji
\ps n
\de one who reads, from fv:kusoma

\lx paka
\hm 2
\ps n
\gn chat
\dt 01/Jan/2020
"""


def test_toolbox(save, pairs):
    glossary, reading = read_whole(save(TOOLBOX, "swahili.db"), "sw", "en")
    assert [(r.source, r.target, r.part_of_speech, r.sense) for r in glossary.records] == [
        ("kusoma", "read", "v", 1),
        ("kusoma", "read aloud", "v", 1),
        ("kusoma", "study", "v", 2),
        ("msomaji", "one who reads, from kusoma", "n", 0),
    ]
    assert glossary.records[0].examples == (("Anasoma kitabu.", "She is reading a book."),)
    assert [row.line for row in reading.skipped] == [19]
    assert pairs(TOOLBOX, "a.mdf", "en", "sw")[0] == ("read", "kusoma")
    assert pairs(TOOLBOX, source="sw", target="fr") == [("kusoma", "lire"), ("paka", "chat")]


def test_toolbox_glosses_are_english_unless_the_format_is_named(pairs):
    text = "\\lx maji\n\\ge eau\n"
    with pytest.raises(InputError, match="choose the format toolbox"):
        pairs(text, source="sw", target="fr")
    assert pairs(text, source="sw", target="fr", format="toolbox") == [("maji", "eau")]


@pytest.mark.parametrize(
    ("content", "name", "advice"),
    [
        (b"\0\1\0\0Standard Jet DB\0\1", "terms.sdltb", "export it from MultiTerm as XML"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "letter.doc", "save it as docx"),
        ("en:\n  hello: Hello\n", "en.yml", "export it as XLIFF, PO or JSON"),
        ('<?xml version="1.0"?><TRADOStag Version="2"/>', "a.ttx", "save it as SDLXLIFF"),
    ],
)
def test_what_cannot_be_read_is_named_with_the_way_out(pairs, content, name, advice):
    with pytest.raises(InputError, match=f"{name}: this is .*{advice}"):
        pairs(content, name)
