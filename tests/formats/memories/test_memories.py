import gzip

import polib
import pytest

from lexicon.errors import InputError
from lexicon.formats import Skipped, read_corpus
from lexicon.formats.files import archives


def unit(*variants, attribute="xml:lang"):
    inside = "".join(f'<tuv {attribute}="{tag}"><seg>{text}</seg></tuv>' for tag, text in variants)
    return f"<tu>{inside}</tu>\n"


def tmx(*units, prolog="", header=""):
    return f'{prolog}<tmx version="1.4"><header {header}/><body>\n{"".join(units)}</body></tmx>'


DOG = unit(("en", "The dog runs."), ("ja", "犬が走っています。"))
DOG_PAIR = [("The dog runs.", "犬が走っています。")]


@pytest.mark.parametrize("attribute", ["lang", "xml:lang"])
def test_languages_are_chosen_by_code(pairs, attribute):
    memory = tmx(unit(("ar", "كلب"), ("DE_de", "Hund"), ("EN-US", "dog"), attribute=attribute))
    assert pairs(memory, target="de") == [("dog", "Hund")]
    assert pairs(memory, source="de-AT", target="ar") == [("Hund", "كلب")]


@pytest.mark.parametrize(
    ("opening", "document"),
    [
        ('<tu><prop type="client">ACME</prop><prop type="x-document">a.docx</prop>', "a.docx"),
        ('<tu tuid="b:1"><prop type="filename"> a.docx </prop>', "a.docx"),
        ('<tu><prop type="x-File name:SingleString">a.docx</prop>', "a.docx"),
        ('<tu tuid="manual_2:17"><prop type="file"/>', "manual_2"),
        ('<tu tuid="17"><prop type="x-document-id">8f3a</prop>', ""),
        ('<tu tuid="3:17">', ""),
    ],
)
def test_the_document_of_a_unit(save, opening, document):
    (reading,) = read_corpus([save(tmx(DOG.replace("<tu>", opening)), "a.tmx")], "en", "ja")
    assert [segment.document for segment in reading.segments] == [document]


def test_varieties_of_a_language(pairs):
    colour = unit(("en-GB", "colour"), ("en-US", "color"), ("zh-TW", "顏色"), ("zh-CN", "颜色"))
    assert pairs(tmx(colour), source="en-US", target="en-GB") == [("color", "colour")]
    assert pairs(tmx(colour), source="en-GB", target="zh-Hant") == [("colour", "顏色")]
    assert pairs(tmx(colour, header='srclang="en-US"'), target="zh") == [("color", "颜色")]
    with pytest.raises(InputError, match="en could be en-GB or en-US"):
        pairs(tmx(colour), target="zh")
    with pytest.raises(InputError, match="the file has en, zh-TW"):
        pairs(tmx(unit(("en", "colour"), ("zh-TW", "顏色"))), target="zh-CN")


def test_units_without_both_languages_are_counted(save):
    path = save(tmx(DOG, unit(("en", "cat"), ("fr", "chat"))), "a.tmx")
    assert read_corpus([path], "en", "ja")[0].skipped == [Skipped(3, "it has no text in ja")]
    with pytest.raises(InputError, match=r"German \(de\); the file has en, ja, fr"):
        read_corpus([path], "en", "de")


@pytest.mark.parametrize(
    ("segment", "text"),
    [
        ("a <bpt>&lt;b></bpt>big<ept>&lt;/b></ept> dog", "a big dog"),
        ("a <ph>{1}</ph> dog", "a dog"),
        ("a <hi>very <hi>big</hi></hi> dog<!-- remark -->s", "a very big dogs"),
        ("one<ph>&lt;br/></ph>two", "one two"),
        ("see<ph>&lt;img alt='<sub>a dog</sub>'></ph> here", "see a dog here"),
        ("<![CDATA[a <b> & c]]>", "a <b> & c"),
        ("wrapped\n      line", "wrapped line"),
        ("soft&#x1F;ware\x0bhouse", "soft ware house"),
    ],
)
def test_inline_tags(pairs, segment, text):
    assert pairs(tmx(unit(("en", segment), ("ja", "犬")))) == [(text, "犬")]


@pytest.mark.parametrize(
    ("declared", "codec"),
    [
        ("UTF-16", "utf-16"),
        ("UTF-16", "utf-16-be"),
        ("UTF-16", "utf-8"),
        ("UTF-8", "utf-16"),
        ("UTF-8", "cp932"),
        ("Shift_JIS", "cp932"),
        ("Shift_JIS", "utf-8"),
        ("EUC-JP", "euc_jp"),
        ("ISO-8859-1", "utf-8-sig"),
    ],
)
def test_declarations_right_and_wrong(pairs, monkeypatch, declared, codec):
    monkeypatch.setattr(archives, "_CHUNK", 1001)
    memory = tmx(*[DOG] * 40, prolog=f'\n<?xml version="1.0" encoding="{declared}"?>\r\n')
    assert pairs(gzip.compress(memory.encode(codec))) == DOG_PAIR * 40


def test_a_doctype_is_not_fetched_and_outside_entities_are_not_read(pairs, save):
    dtd = save("not a DTD <", "tmx14.dtd").as_uri()
    assert pairs(tmx(DOG, prolog=f'<!DOCTYPE tmx SYSTEM "{dtd}">')) == DOG_PAIR
    included = f'<!DOCTYPE tmx [<!ENTITY % more SYSTEM "{dtd}"> %more;]>'
    assert pairs(tmx(DOG, prolog=included)) == DOG_PAIR
    named = unit(("en", "a &pet;"), ("ja", "犬"))
    assert pairs(tmx(named, prolog='<!DOCTYPE tmx [<!ENTITY pet "dog">]>')) == [("a dog", "犬")]
    outside = save("cat", "pet.txt").as_uri()
    for doctype in (f'[<!ENTITY pet SYSTEM "{outside}">]', f'SYSTEM "{dtd}"'):
        with pytest.raises(InputError, match="line 2: the entity &pet; is not defined"):
            pairs(tmx(named, prolog=f"<!DOCTYPE tmx {doctype}>"))


GROWING = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (tmx(DOG, DOG)[:-30], "line 3: the XML stops short"),
        (tmx(DOG, unit(("en", "R <b>D"))), "line 3: the XML is not well formed"),
        (tmx(unit(("en", "<hi>" * 150 + "</hi>" * 150))), "nested more than 100 deep"),
        (tmx(unit(("en", "<hi>" * 5000 + "</hi>" * 5000))), "nested more than 100 deep"),
        (
            tmx(unit(("en", "&e9;")), prolog=f'<!DOCTYPE tmx [<!ENTITY e0 "ha">{GROWING}]>'),
            "expand",
        ),
        (tmx(unit(("en", "a" * 1_000_001), ("ja", "犬"))), "longer than the limit"),
        (tmx(), "no entries"),
    ],
    ids=range(7),
)
def test_bad_xml(pairs, content, message):
    with pytest.raises(InputError, match=message):
        pairs(content)


def test_xliff_1(save):
    path = save("""<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2">
    <file source-language="ja" target-language="en-US" original="a.docx"><body><group>
    <trans-unit><source><g>犬</g>だ<x/></source><target>a <g>dog</g></target>
      <alt-trans><source>猫</source><target>cat</target></alt-trans></trans-unit>
    <trans-unit><source>猫</source><alt-trans><target>cat</target></alt-trans></trans-unit>
    <trans-unit><source>鳥</source><target state="needs-review-translation">x</target></trans-unit>
    <trans-unit><source>一。二。</source>
      <seg-source><mrk mtype="seg" mid="1">一。</mrk>
      <mrk mtype="seg" mid="2">二。</mrk></seg-source>
      <target><mrk mtype="seg" mid="2">Two.</mrk> <mrk mtype="seg" mid="1">One.</mrk></target>
    </trans-unit></group></body></file>
    <file source-language="ja" target-language="fr"><body>
    <trans-unit><source>犬</source><target>chien</target></trans-unit></body></file></xliff>""")
    (reading,) = read_corpus([path], "en", "ja")
    assert [s[:2] for s in reading.segments] == [
        ("a dog", "犬だ"),
        ("One.", "一。"),
        ("Two.", "二。"),
    ]
    assert [row.line for row in reading.skipped] == [5, 6, 13]


def test_xliff_2(pairs):
    content = """<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="en" trgLang="ja">
    <file><unit><originalData><data id="d">&lt;b></data></originalData>
    <segment><source>a <pc>dog</pc><ph dataRef="d"/>!</source>
    <target><pc>犬</pc>！</target></segment>
    <ignorable><source>-</source><target>-</target></ignorable>
    <segment><source>cat</source></segment></unit>
    <unit translate="no"><segment><source>X</source><target>X</target></segment></unit>
    </file></xliff>"""
    assert pairs(content) == [("a dog!", "犬！")]


def catalogue(language="de"):
    po = polib.POFile(wrapwidth=20)
    po.metadata = {"Language": language, "Content-Type": "text/plain; charset=ISO-8859-1"}
    po += [
        polib.POEntry(msgid='Say "hello"\nto the whole world', msgstr="Grüße \\ alle"),
        polib.POEntry(msgid="Open", msgstr="Offen", flags=["c-format", "fuzzy"]),
        polib.POEntry(msgid="Close", msgstr=""),
        polib.POEntry(
            msgctxt="menu",
            msgid="file",
            msgid_plural="files",
            msgstr_plural={0: "Datei", 1: "Dateien"},
        ),
        polib.POEntry(msgid="Old", msgstr="Alt", obsolete=True),
    ]
    return str(po)


@pytest.mark.parametrize("codec", ["latin-1", "utf-8", "utf-16"])
def test_po(save, codec):
    (reading,) = read_corpus([save(catalogue().encode(codec), "messages")], "de", "en")
    assert [segment[:2] for segment in reading.segments] == [
        ("Grüße \\ alle", 'Say "hello"\nto the whole world'),
        ("Datei", "file"),
        ("Dateien", "files"),
    ]
    causes = [row.cause for row in reading.skipped]
    assert causes == ["the translation is fuzzy", "the message is not translated"]


def test_the_languages_of_po(pairs):
    with pytest.raises(InputError, match="the file has en, de"):
        pairs(catalogue(), source="fr", target="de")
    with pytest.raises(InputError, match="the file has en, de"):
        pairs(catalogue(""), "de.po", target="fr")
    assert len(pairs(catalogue(), source="fr", target="de", format="po")) == 3


def test_po_that_is_cut_short(pairs):
    with pytest.raises(InputError, match=r"line 2: .*quotation mark"):
        pairs('msgid "dog"\nmsgstr "犬')
