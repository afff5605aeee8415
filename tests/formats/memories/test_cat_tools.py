"""Statuses, tags and faults in the files of CAT tools. All text here is model-written."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from lexicon.cli import main
from lexicon.errors import InputError
from lexicon.formats import ReadOptions, read_corpus
from lexicon.formats.files import archives

ROOF = ("Mend the roof.", "Das Dach flicken.")
SPACES = """xmlns:sdl="http://sdl.com/FileTypes/SdlXliff/1.0" xmlns:mq="MQXliff"
xmlns:m="http://www.memsource.com/mxlf/2.0" """


def xliff(*units, header="", file='target-language="de"'):
    body = f"<header>{header}</header><body>{''.join(units)}</body>"
    return f'<xliff version="1.2" {SPACES}><file source-language="en" {file}>{body}</file></xliff>'


def unit(texts=ROOF, on_unit="", on_target="", more=""):
    sides = f"<source>{texts[0]}</source><target {on_target}>{texts[1]}</target>"
    return f"<trans-unit {on_unit}>{sides}{more}</trans-unit>"


def trados(status, texts=ROOF):
    source, target = (f'<mrk mtype="seg" mid="7_x0020_a">{text}</mrk>' for text in texts)
    definitions = f'<sdl:seg id="6" conf="Translated"/><sdl:seg id="7 a" {status}/>'
    more = f"<seg-source>{source}</seg-source><sdl:seg-defs>{definitions}</sdl:seg-defs>"
    return unit((texts[0], target), more=more)


def xliff_2(texts=ROOF, on_segment="", data=""):
    sides = f"<source>{texts[0]}</source><target>{texts[1]}</target>"
    inside = f"<originalData>{data}</originalData><segment {on_segment}>{sides}</segment>"
    return (
        f'<xliff version="2.0" srcLang="en" trgLang="de"><file><unit>{inside}</unit></file></xliff>'
    )


def tmx(*texts):
    tu = '<tu><tuv xml:lang="en"><seg>{}</seg></tuv><tuv xml:lang="de"><seg>Dach</seg></tuv></tu>\n'
    return f'<tmx version="1.4"><body>\n{"".join(map(tu.format, texts))}</body></tmx>'


@pytest.mark.parametrize(
    "content",
    [
        xliff(trados('conf="ApprovedSignOff"')),
        xliff(unit(on_unit='mq:status="Reviewer1Confirmed"')),
        xliff(unit(on_unit='m:confirmed="2"')),
        xliff(unit(on_unit='approved="no"', on_target='state="translated"')),
        xliff(unit(on_target='state="final" state-qualifier="fuzzy-match"')),
        xliff_2(),
    ],
    ids=range(6),
)
def test_confirmed_translations_are_read(pairs, content):
    assert pairs(content, target="de") == [ROOF]


@pytest.mark.parametrize(
    "content",
    [
        xliff(trados('conf="Draft"')),
        xliff(trados('origin="mt"')),
        *(
            xliff(unit(on_unit=f'mq:status="{s}"'))
            for s in ("PartiallyEdited", "MachineTranslated")
        ),
        xliff(unit(on_unit='m:confirmed="0"')),
        xliff(unit(on_target='state="needs-review-translation"')),
        xliff(unit(on_target='state="translated" state-qualifier="mt-suggestion"')),
        xliff_2(on_segment='state="initial"'),
    ],
    ids=range(8),
)
def test_drafts_are_read_only_when_asked_for(pairs, content):
    with pytest.raises(InputError, match=r"not confirmed.*--unconfirmed"):
        pairs(content, target="de")
    assert pairs(content, target="de", unconfirmed=True) == [ROOF]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (xliff(trados('conf="RejectedSignOff"')), "rejected"),
        (xliff(unit(on_unit='mq:status="Rejected"')), "rejected"),
        (xliff(unit(on_target='state-qualifier="rejected-grammar"')), "rejected"),
        (xliff(trados('origin="source"', ("Roof", "Roof"))), "a copy"),
        (xliff_2((ROOF[0], ROOF[0])), "a copy"),
    ],
    ids=range(5),
)
def test_rejections_and_copies_are_never_read(pairs, content, cause):
    with pytest.raises(InputError, match=cause):
        pairs(content, target="de", unconfirmed=True)


def test_a_name_may_be_its_own_translation(pairs):
    content = xliff(unit(("Adobe Reader",) * 2), trados('conf="Translated"', ("in vitro",) * 2))
    assert len(pairs(content, target="de")) == 2


def test_the_switch_on_the_command_line(save, capsys):
    path = str(save(xliff(unit(("Go.", "Los.")), trados('conf="Draft"')), "a.sdlxliff"))
    assert main(["convert", path]) == main(["convert", path, "--unconfirmed"]) == 0
    assert capsys.readouterr().out.count(ROOF[1]) == 1


DEFINITIONS = '<sdl:tag-defs><sdl:tag id="4"><sdl:ph>&lt;w:tab/></sdl:ph></sdl:tag></sdl:tag-defs>'
LOCKED = '<trans-unit id="lockTU_1" translate="no"><source>flat </source></trans-unit>'
MARKS = (
    '<m:tunit-metadata><m:mark id="2"><m:content>&amp;nbsp;</m:content></m:mark></m:tunit-metadata>'
)


@pytest.mark.parametrize(
    "content",
    [
        tmx("a flat<ph>&amp;nbsp;</ph>roof"),
        tmx('a flat<ph>&lt;mq:ch val="&#9;" /></ph>roof'),
        tmx('a flat<ph>&lt;mq:rxt displaytext="br" val="&amp;lt;br&amp;gt;" /></ph>roof'),
        tmx("a <bpt>&lt;span></bpt>f<ept>&lt;/span></ept>lat ro\xadof"),
        xliff(unit(('a flat<x id="4"/>roof', "Dach")), header=DEFINITIONS),
        xliff(LOCKED, unit(('a <x id="9" xid="lockTU_1"/> roof', "Dach"))),
        xliff(unit(("a {1>flat&lt;1}{2}roof{3}", "Dach"), 'm:confirmed="1"', more=MARKS)),
        xliff(unit(('a <mrk mq:tctype="del">steep</mrk><mrk>flat</mrk> roof', "Dach"))),
        xliff(unit(("&lt;p>a &lt;i>flat&lt;/i>&lt;br>r&amp;#111;of", "Dach"), 'datatype="html"')),
        xliff_2(('a flat<ph id="1" dataRef="d"/>roof', "Dach"), data='<data id="d">\\n</data>'),
    ],
    ids=range(10),
)
def test_tags_and_tracked_changes(pairs, content):
    assert pairs(content, target="de") == [("a flat roof", "Dach")]


@pytest.mark.parametrize(
    ("written", "text"),
    [
        ("R<ph>&amp;amp;</ph>D", "R&D"),
        ("&lt;b>{0}&lt;/b> &amp;amp; %s", "<b>{0}</b> &amp; %s"),
        ("R&D; more & less", "R&D; more & less"),
        ("x < 5, y <z and <3", "x < 5, y <z and <3"),
        ("caf&eacute;&nbsp;noir", "café\xa0noir"),
        ("up &#xD83D;&#xDC4D; &#10003;", "up 👍 ✓"),
        ("<![CDATA[a > b & c &nbsp;]]> & d", "a > b & c &nbsp; & d"),
    ],
)
def test_characters_and_markup_as_text(pairs, written, text):
    assert pairs(tmx(written), target="de") == [(text, "Dach")]


@settings(max_examples=25, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(size=st.integers(40, 200))
def test_strays_are_mended_wherever_the_file_is_cut(pairs, monkeypatch, size):
    monkeypatch.setattr(archives, "_CHUNK", size)
    content = tmx(*["<![CDATA[<b>a & b</b> &lt;]]>", "c & d < e<!-- & > < -->"] * 3)
    assert [pair[0] for pair in pairs(content, target="de")] == [
        "<b>a & b</b> &lt;",
        "c & d < e",
    ] * 3


def test_a_bad_byte_costs_one_unit(save):
    content = tmx("thé", "caf?", "crème").encode().replace(b"?", b"\xe9")
    (reading,) = read_corpus([save(content)], "en", "de")
    assert [row.source for row in reading.segments] == ["thé", "crème"]
    assert [(row.line, "damaged" in row.cause) for row in reading.skipped] == [(3, True)]
    with pytest.raises(InputError, match="line 2: this line and others are not valid utf-8"):
        read_corpus([save(tmx(*["café"] * 30).encode("cp1252"))], "en", "de", ReadOptions("utf-8"))


def test_an_untranslated_file_does_not_stop_a_package(save, zipped):
    untranslated = xliff("<trans-unit><source>Go.</source></trans-unit>", file="")
    members = {"en-GB/a.sdlxliff": untranslated, "de-AT/a.sdlxliff": xliff(unit())}
    (reading,) = read_corpus([save(zipped(members), "job.sdlrpx")], "en", "de")
    assert [row[:2] for row in reading.segments] == [ROOF]
    assert reading.unread[0].startswith("job.sdlrpx/en-GB/a.sdlxliff")


def po(language, *messages, header=""):
    entries = "".join(f'\nmsgid "{source}"\nmsgstr "{target}"\n' for source, target in messages)
    return f'msgid ""\nmsgstr "Language: {language}\\n{header}"\n{entries}'


@pytest.mark.parametrize(
    ("language", "message", "pair"),
    [
        ("de", ("Save &As", "Speichern &unter"), ("Save As", "Speichern unter")),
        ("de", ("P_rint", "Dr_ucken"), ("Print", "Drucken")),
        ("ja", ("_Print", "印刷(_P)"), ("Print", "印刷")),
        ("de", ("R&D &amp; more", "F&E &amp; mehr"), None),
        ("de", ("Set max_size", "max_size setzen"), None),
        ("de", ("K\\x49\\124CHEN", "K\\303\\274che"), ("KITCHEN", "Küche")),
        ("de", ('flat " "roof', "Flachdach"), ("flat roof", "Flachdach")),
    ],
)
def test_accelerators_and_escapes_in_po(pairs, language, message, pair):
    assert pairs(po(language, message), target=language) == [pair or message]


def test_po_plurals_follow_the_catalogues_rule(pairs):
    rule = "Plural-Forms: nplurals=4; plural=n%100==1 ? 1 : n%100==2 ? 2 : n%100<5 ? 3 : 0;\\n"
    forms = "".join(f'msgstr[{n}] "{w}"\n' for n, w in enumerate(["miz", "miza", "mizi", "mize"]))
    content = f'{po("sl", header=rule)}\nmsgid "table"\nmsgid_plural "tables"\n{forms}'
    assert pairs(content, target="sl") == [("table", "miza"), ("tables", "mize")]


@pytest.mark.parametrize(("language", "name"), [("sr_RS@latin", "a.po"), ("", "sr@latin.po")])
def test_the_script_of_a_po_locale(pairs, language, name):
    content = po(language, ("roof", "krov"))
    assert pairs(content, name, target="sr-Latn") == pairs(content, name, target="sr") != []
    with pytest.raises(InputError, match="the file has en, sr-Latn"):
        pairs(content, name, target="sr-Cyrl")
