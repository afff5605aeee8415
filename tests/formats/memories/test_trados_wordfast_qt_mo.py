import gzip
import sqlite3
import struct
from contextlib import closing

import polib
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexicon.errors import InputError
from lexicon.formats import read_corpus

UNITS = "CREATE TABLE translation_units(id INTEGER PRIMARY KEY, source_segment, target_segment)"


def segment(language, *parts):
    inside = "".join(
        p if p.startswith("<Tag") else f"<Text><Value>{p}</Value></Text>" for p in parts
    )
    return f"<Segment><Elements>{inside}</Elements><CultureName>{language}</CultureName></Segment>"


def tag(kind, text=""):
    return f"<Tag><Type>{kind}</Type><TagID>7</TagID><TextEquivalent>{text}</TextEquivalent></Tag>"


def database(*statements, units=()):
    with closing(sqlite3.connect(":memory:")) as made:
        for statement in statements:
            made.execute(statement)
        for unit in units:
            made.execute("INSERT INTO translation_units VALUES (NULL, ?, ?)", unit)
        made.commit()
        return made.serialize()


MEMORY = database(
    UNITS,
    units=[
        (
            segment("en-GB", "Oil the ", tag("Start"), "chain", tag("End"), "s &amp; gears."),
            segment("de-DE", "Ketten", tag("Standalone"), "und Zahn&#x1F;räder ölen."),
        ),
        (segment("en-GB", "Half"), "<Segment><Elements>"),
        (
            '<?xml version="1.0" encoding="utf-16"?>' + segment("en-GB", "E&#x1E;bike"),
            segment("de-DE", tag("TextPlaceholder", "Pedelec")),
        ),
    ],
)


def test_a_trados_memory(save, zipped, pairs):
    (reading,) = read_corpus([save(MEMORY, "bikes.sdltm")], "en", "de")
    assert [row[:3] for row in reading.segments] == [
        ("Oil the chains & gears.", "Ketten und Zahnräder ölen.", 1),
        ("E-bike", "Pedelec", 3),
    ]
    assert [row.line for row in reading.skipped] == [2]
    logged = MEMORY[:18] + b"\2\2" + MEMORY[20:]
    assert pairs(zipped({"tm/a": logged}), source="de", target="en")[1] == ("Pedelec", "E-bike")
    with pytest.raises(InputError, match="the file has en-GB, de-DE"):
        pairs(MEMORY)


@pytest.mark.parametrize(
    "schema",
    [
        "CREATE TABLE places(url)",
        """CREATE VIEW translation_units AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL
        SELECT i + 1 FROM n) SELECT i AS source_segment, i AS target_segment FROM n""",
        "CREATE TABLE translation_units(source_segment, target_segment AS (zeroblob(999999999)))",
    ],
)
def test_a_database_runs_no_code_of_its_own(pairs, schema):
    with pytest.raises(InputError, match="a database, but no Trados memory"):
        pairs(database(schema))


def test_a_trados_unit_cannot_define_entities(save):
    own = '<!DOCTYPE Segment [<!ENTITY a "b">]>' + segment("en", "&a;")
    units = [(own, segment("de", "b")), (segment("en", "bell"), segment("de", "Klingel"))]
    (reading,) = read_corpus([save(database(UNITS, units=units), "a.sdltm")], "en", "de")
    assert ([row.source for row in reading.segments], len(reading.skipped)) == (["bell"], 1)


WORDFAST = """\
%20240105~101500\t%User ID,AB,AB Ab\t%TU=00000005\t%EN-GB\t%Wordfast TM v.546/00\t%FR-01\t%---1
20240105~101501\tAB\t0\tEN-GB\t"Stop," she said.&tA;\tFR-01\t&'AB; Stop &'BB;, dit-elle.&tA;\tEL
xxxxxxxx~101502\tAB\t0\tEN-GB\tOld\tFR-01\tVieux
20240105~101503\tMT!\t0\tEN-GB\tSpring\tFR-01\tPrintemps
20240105~101504\tAB\t0\tEN-GB\tCut short
20240105~101505\tAB\t2\tFR-01\tL&'92;&tB;eau&tC;\tEN-GB\tThe&t9;water
"""


def test_a_wordfast_memory(save, pairs):
    (reading,) = read_corpus([save(WORDFAST.encode("utf-16"), "tm.txt")], "en", "fr")
    assert [row[:3] for row in reading.segments] == [
        ('"Stop," she said.', "« Stop », dit-elle.", 2),
        ("The water", "L’eau", 6),
    ]
    assert [(row.line, row.unconfirmed) for row in reading.skipped] == [
        (3, False),
        (4, True),
        (5, False),
    ]
    assert ("Spring", "Printemps") in pairs(WORDFAST, target="fr", unconfirmed=True)


QT = """<!DOCTYPE TS><TS version="2.1" language="{}"><context><name>Window</name>
<message><source>&amp;Print</source><comment>verb</comment><translation>&amp;Drukuj</translation></message>
<message numerus="yes"><source>%n page(s)</source><translation>
  <numerusform>%n strona</numerusform><numerusform>%n strony</numerusform></translation></message>
<message><source>Zoom</source><translation type="unfinished">Powiększenie</translation></message>
<message><source>Fax</source><translation type="vanished">Faks</translation></message>
<message><source>Help</source><translation type="unfinished"/></message>
</context></TS>"""


def test_qt_messages(pairs):
    done = [("Print", "Drukuj"), ("%n page(s)", "%n strona")]
    assert pairs(QT.format("pl_PL"), target="pl") == done
    assert pairs(QT.format(""), "app_pl.ts", target="pl", unconfirmed=True) == [
        *done,
        ("Zoom", "Powiększenie"),
    ]
    with pytest.raises(InputError, match="the file has en, de"):
        pairs(QT.format(""), "app_de.ts", target="pl")


def catalogue(charset="UTF-8", language="cs"):
    made = polib.POFile(encoding=charset)
    made.metadata = {"Content-Type": f"text/plain; charset={charset}", "Language": language}
    made.append(polib.POEntry(msgctxt="menu", msgid="Close", msgstr="Zavřít"))
    forms = dict(enumerate(["%d řádek", "%d řádky", "%d řádků"]))
    made.append(polib.POEntry(msgid="%d line", msgid_plural="%d lines", msgstr_plural=forms))
    return made.to_binary()


@pytest.mark.parametrize("charset", ["UTF-8", "ISO-8859-2"])
def test_a_compiled_catalogue(pairs, charset):
    assert pairs(gzip.compress(catalogue(charset)), target="cs") == [
        ("%d line", "%d řádek"),
        ("%d lines", "%d řádky"),
        ("Close", "Zavřít"),
    ]


def test_a_catalogue_takes_its_language_from_its_folder(pairs):
    with pytest.raises(InputError, match="the file has en, cs"):
        pairs(catalogue(language=""), "cs/LC_MESSAGES/tool.mo", target="de")


def test_a_catalogue_that_claims_too_much(pairs):
    with pytest.raises(InputError, match="cut short or damaged"):
        pairs(catalogue()[:8] + struct.pack("<I", 1 << 31) + catalogue()[12:], target="cs")


@pytest.mark.parametrize(
    ("content", "target"), [(MEMORY, "de"), (catalogue(), "cs")], ids=["tm", "mo"]
)
def test_damage_gives_a_message(pairs, content, target):
    with pytest.raises(InputError, match="cut short or damaged"):
        pairs(content[: len(content) - 9 - len(content) // 2], target=target)

    @settings(max_examples=40, derandomize=True, deadline=None)
    @given(st.integers(4, 220), st.binary(min_size=1, max_size=4))
    def damaged(place, noise):
        try:
            assert pairs(content[:place] + noise + content[place + len(noise) :], target=target)
        except InputError as error:
            assert error.file == "file"

    damaged()
