import zlib

import pytest

from lexicon.errors import InputError
from lexicon.formats import ReadOptions, read_corpus, read_documents
from lexicon.formats.documents.reading_order import Letter, in_reading_order
from lexicon.formats.documents.term_lists import read_monolingual
from lexicon.formats.documents.wrapping import Dehyphenator, joined
from lexicon.formats.files import archives

SCAN = b"q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q"


def pdf(*pages, trailer=b""):
    """A page is its drawing commands, or its lines as (distance from the top, text, size)."""
    font = b"<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier/Encoding/WinAnsiEncoding>>>>>>"
    kids = b" ".join(b"%d 0 R" % (3 + 2 * number) for number in range(len(pages)))
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Kids[%s]/Count %d>>" % (kids, len(pages)),
    ]
    for page in pages:
        if not isinstance(page, bytes):
            page = b"\n".join(
                b"BT /F %d Tf 70 %d Td (%s) Tj ET" % (size, 842 - top, text.encode("cp1252"))
                for top, text, size in page
            )
        packed = zlib.compress(page)
        objects += [
            b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources%s/Contents %d 0 R>>"
            % (font, len(objects) + 2),
            b"<</Length %d/Filter/FlateDecode>>stream\n%s\nendstream" % (len(packed), packed),
        ]
    body, table = b"%PDF-1.4\n", b"xref\n0 %d\n0000000000 65535 f \n" % (len(objects) + 1)
    for number, content in enumerate(objects, 1):
        table += b"%010d 00000 n \n" % len(body)
        body += b"%d 0 obj\n%s\nendobj\n" % (number, content)
    end = b"trailer<</Root 1 0 R/Size %d%s>>\nstartxref\n%d\n%%%%EOF"
    return body + table + end % (len(objects) + 1, trailer, len(body))


def page(number, heading, *lines):
    body = [(130 + 12 * place, line, 10) for place, line in enumerate(lines) if line]
    title = [(100, heading, 16)] if heading else []
    return [(40, "Pump manual, edition 3", 9), *title, *body, (800, f"Page {number} of 3", 9)]


MANUAL = pdf(
    page(
        1,
        "Chapter 1",
        "The pump is tested at the factory. Its instal-",
        "lation needs a level floor and a well-",
        "ventilated room, which is to be kept very dry.",
        "Never let it run empty.",
        "Open the valve before you start the motor, and",
    ),
    page(2, "", "close it afterwards.", "", "• Gloves", "• Goggles"),
    page(3, "Chapter 2", "Clean the filter weekly."),
)


@pytest.fixture
def lines(save):
    def lines(content, name="file"):
        return read_monolingual([save(content, name)], "en").texts[0].split("\n")

    return lines


def test_a_pdf_gives_its_paragraphs(lines):
    assert lines(MANUAL) == [
        "Chapter 1",
        "The pump is tested at the factory. Its installation needs a level floor and a "
        "well-ventilated room, which is to be kept very dry. Never let it run empty.",
        "Open the valve before you start the motor, and close it afterwards.",
        "• Gloves",
        "• Goggles",
        "Chapter 2",
        "Clean the filter weekly.",
    ]


@pytest.mark.parametrize(
    ("language", "wrapped", "whole"),
    [
        ("de", ["die Wasser-", "pumpenzange"], "die Wasserpumpenzange"),
        ("de", ["Ein-", "und Ausgang"], "Ein- und Ausgang"),
        ("de", ["die EU-", "Richtlinie"], "die EU-Richtlinie"),
        ("en", ["a co-op is a co-", "op"], "a co-op is a co-op"),
        ("en", ["face-to-", "face"], "face-to-face"),
        ("ru", ["элек-", "тродвигатель"], "электродвигатель"),
        ("ja", ["電源を切", "ります。"], "電源を切ります。"),
    ],
)
def test_words_broken_at_the_end_of_a_line(language, wrapped, whole):
    assert joined(wrapped, Dehyphenator(wrapped, [language])) == whole


def test_right_to_left_text_is_ordered_by_where_it_stands():
    drawn = "2024 Web API םולש"  # from the left of the page
    letters = [Letter(sign, place, place + 1) for place, sign in enumerate(drawn)]
    words = [letters[0:4], letters[5:8][::-1], letters[9:12], letters[13:]]
    assert in_reading_order(words, leftwards=True) == "שלום Web API 2024"


LOCK = b"/ID[(a)(a)]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O(%s)/U(%s)>>" % (b"o" * 32, b"u" * 32)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (pdf(SCAN), "scanned and has no text layer; run text recognition"),
        (pdf([(100, "Secret", 10)], trailer=LOCK), "locked with a password"),
        (MANUAL[:200], "cut short or damaged"),
    ],
    ids=["scanned", "locked", "damaged"],
)
def test_a_pdf_that_cannot_be_read(save, content, message):
    with pytest.raises(InputError, match=f"a.pdf: the PDF is {message}"):
        read_corpus([save(content, "a.pdf")], "en", "de")


def test_a_pdf_is_held_to_the_limits_of_an_archive(lines, monkeypatch):
    monkeypatch.setattr(archives, "SMALL_FILE", 1000)
    with pytest.raises(InputError, match="unpacks to more than 200 times"):
        lines(pdf(b" " * 2_000_000))


def test_a_web_page(lines):
    text = """<!DOCTYPE html><meta charset="windows-1252"><title>Café</title><style>p {}</style>
    <nav><a>Home</a></nav><h1>Our <em>me</em>nu</h1><script>let a = "<p>b</p>";</script>
    <p>Soup &amp; bread,
       served<br>daily.<p hidden>Gone<p>Tea<br><br>Cake<!-- note -->
    <table><tr><td>Small<td>Large</table>"""
    assert lines(text.encode("cp1252")) == [
        *("Café", "Our menu", "Soup & bread, served daily.", "Tea", "Cake", "Small", "Large")
    ]
    assert lines("<p><ruby>山<rt>やま</rt></ruby>に\n登る</p>", "part.html") == ["山に登る"]
    assert lines("<p>A sentence in a corpus</p>", "corpus.en") == ["<p>A sentence in a corpus</p>"]


def relations(*targets):
    listed = (
        f'<Relationship Id="{n}" Type="x/{kind}" Target="{to}"/>'
        for n, (kind, to) in enumerate(targets)
    )
    return f"<Relationships>{''.join(listed)}</Relationships>"


def shape(runs, kind="body"):
    return f'<sp><nvSpPr><ph type="{kind}"/></nvSpPr><txBody><p>{runs}</p></txBody></sp>'


SLIDES = {
    "ppt/presentation.xml": '<p xmlns:r="r"><sldId id="9" r:id="1"/><sldId id="8" r:id="0"/></p>',
    "ppt/_rels/presentation.xml.rels": relations(
        ("slide", "slides/a.xml"), ("slide", "/ppt/slides/b.xml")
    ),
    "ppt/slides/a.xml": "<sld><tbl><tc><p><r><t>Last</t></r></p></tc></tbl></sld>",
    "ppt/slides/b.xml": f"<sld><grpSp>{shape('<r><t>Fi</t></r><t>rst</t><br/><t>slide</t>')}"
    f"</grpSp>{shape('<t>1</t>', 'sldNum')}</sld>",
    "ppt/slides/_rels/b.xml.rels": relations(("notesSlide", "../notes/n.xml")),
    "ppt/notes/n.xml": f"<notes>{shape('<t>Speak up.</t>')}</notes>",
}
WRITER = {
    "mimetype": "application/vnd.oasis.opendocument.text",
    "content.xml": """<content><text>
    <tracked-changes><deletion><p>Cut</p></deletion></tracked-changes>
    <h>Bees</h><p>They<s/>dan<span>ce</span><note><note-citation>1</note-citation><note-body>
    <p>In summer.</p></note-body></note> daily.<annotation><p>Check</p></annotation></p>
    <list><list-item><p>Honey</p></list-item></list></text></content>""",
}


def test_slides_and_opendocument(lines, zipped):
    assert lines(zipped(SLIDES)) == ["First slide", "Speak up.", "Last"]
    assert lines(zipped(WRITER)) == ["Bees", "They dance daily.", "Honey", "In summer."]


@pytest.mark.parametrize(
    ("package", "part"), [(SLIDES, "ppt/slides/a.xml"), (WRITER, "content.xml")]
)
def test_their_xml_reads_nothing_outside(lines, zipped, save, package, part):
    outside = f'<!DOCTYPE a [<!ENTITY e SYSTEM "{save("x", "other").as_uri()}">]><a><p>&e;</p></a>'
    with pytest.raises(InputError, match="no other file is read"):
        lines(zipped(package | {part: outside}))


def test_documents_of_several_kinds_pair_by_name(save, zipped, tmp_path):
    files = {
        "en/pump.pdf": pdf([(100, "The pump is quiet.", 10)], SCAN),
        "de/pump.html": "<html><p>Die Pumpe ist leise.",
        "en/scan.pdf": pdf(SCAN),
        "de/scan.pdf": pdf(SCAN),
        "en/talk.pptx": zipped(SLIDES),
        "de/talk.odt": zipped(WRITER),
    }
    for name, content in files.items():
        save(content, name)
    for paths in ([tmp_path / "de", tmp_path / "en"], [save(zipped(files), "all.zip")]):
        (reading,) = read_documents(paths, "en", "de")
        assert reading.segments[0][:2] == ("The pump is quiet.", "Die Pumpe ist leise.")
        assert [row.document for row in reading.segments] == ["pump.pdf", "talk.pptx"]
        assert "en/scan.pdf: the PDF is scanned" in reading.skipped[0].cause
        assert reading.unread[0].endswith("en/pump.pdf: page 2 is a picture, with no text")


def test_documents_can_be_swapped(save):
    pages = [save("<html>Tisch", "a.en.html"), save("<html>table", "a.de.html")]
    for paths in (pages, [save("en\tde\nTisch\ttable\n")]):
        (reading,) = read_documents(paths, "en", "de", ReadOptions(swapped=True))
        assert reading.segments[0][:2] == ("table", "Tisch")


def test_one_document_is_one_text(save):
    assert len(read_monolingual([save(MANUAL, "manual.pdf")], "en").texts) == 1
