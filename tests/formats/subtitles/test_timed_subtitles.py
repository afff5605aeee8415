import random

import pytest

from lexicon.errors import InputError
from lexicon.formats import read_corpus
from lexicon.formats.documents.term_lists import read_monolingual


def clock(seconds):
    whole, thousandths = divmod(round(seconds * 1000), 1000)
    return f"{whole // 3600:02}:{whole // 60 % 60:02}:{whole % 60:02},{thousandths:03}"


def srt(cues):
    blocks = (f"{clock(start)} --> {clock(end)}\n{text}\n" for start, end, text in cues)
    return "\n".join(f"{number}\n{block}" for number, block in enumerate(blocks, 1))


@pytest.fixture
def read(save):
    def read(english, other, name="film.de.srt", target="de"):
        (reading,) = read_corpus([save(other, name), save(english, "film.en.srt")], "en", target)
        return reading

    return read


ENGLISH = srt(
    [
        (1, 4, "<i>The ferry leaves\nat noon.</i>"),
        (5, 6.5, "If we run,"),
        (6.6, 9, "{\\an8}we can catch it."),
        (10, 11, "[horn sounds]"),
        (12, 14, "Platform\n12"),
        (20, 22, "Wait!"),
    ]
)
GERMAN = [
    (1.1, 4, "Die Fähre geht mittags."),
    (5, 9.1, "Wenn wir rennen, reicht es."),
    (12, 14, "Steg 12"),
]
PAIRS = [
    ("The ferry leaves at noon.", "Die Fähre geht mittags."),
    ("If we run, we can catch it.", "Wenn wir rennen, reicht es."),
    ("Platform 12", "Steg 12"),
]


@pytest.mark.parametrize("shift", [0, 0.3, 3.5, 60])
def test_cues_that_are_cut_and_shifted_differently(read, shift):
    cues = [(start + shift, end + shift, text) for start, end, text in [*GERMAN, (30, 32, "Ende")]]
    reading = read(ENGLISH, srt(cues).encode("cp1252"))
    assert [row[:2] for row in reading.segments] == PAIRS
    assert [(row.line, "film.de.srt" in row.cause) for row in reading.skipped] == [
        (15, False),
        (24, False),
        (14, True),
    ]


VTT = """WEBVTT

NOTE not spoken

first
00:01.100 --> 00:04.000 line:90%
<v Ada>Die F&auml;hre geht mittags.

NOTE nor this

second
00:05.000 --> 00:09.100
Wenn wir rennen,
reicht es.

00:12.000 --> 00:14.000
Steg 12
"""
ASS = """[Script Info]
ScriptType: v4.00+

[Events]
Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text
Dialogue: 0,0:00:12.00,0:00:14.00,Default,,0,0,0,,Steg 12
Comment: 0,0:00:01.10,0:00:04.00,Default,,0,0,0,,not spoken
Dialogue: 0,0:00:01.10,0:00:04.00,Default,,0,0,0,,{\\i1}Die Fähre\\Ngeht mittags.
Dialogue: 0,0:00:05.00,0:00:09.10,Default,,0,0,0,,Wenn wir rennen, reicht es.
Dialogue: 0,0:00
"""
FRAMES = (
    "{27}{100}Die Fähre|geht mittags.\n{125}{228}Wenn wir rennen, reicht es.\n{300}{350}Steg 12\n"
)


@pytest.mark.parametrize(("name", "text"), [("de.vtt", VTT), ("de.ass", ASS), ("de.sub", FRAMES)])
def test_other_formats(read, name, text):
    assert [row[:2] for row in read(ENGLISH, text, name).segments] == PAIRS


def test_a_damaged_time_loses_only_its_cue(read):
    reading = read(ENGLISH, srt(GERMAN).replace("00:00:05,000 -->", "00:00:O5 ==>"))
    assert [row[:2] for row in reading.segments] == [PAIRS[0], PAIRS[2]]
    assert (5, "this text has no times that can be read (a line of film.de.srt)") in [
        (row.line, row.cause) for row in reading.skipped
    ]


def film(seed):
    dice, now, cues = random.Random(seed), 5.0, []
    for number in range(300):
        now += dice.choice([0.1, 0.1, 0.6, 2, 7]) + dice.random()
        cues.append((now, now := now + dice.uniform(1.2, 5), f"line {number}"))
    return cues


def test_another_frame_rate_and_a_break_for_advertisements(read):
    dice = random.Random(0)

    def moved(time, number):
        return time * 23.976 / 25 + 4 + 95 * (number >= 140) + dice.gauss(0, 0.12)

    other = [(moved(a, n), moved(b, n), f"Zeile {n}") for n, (a, b, _) in enumerate(film(1))]
    reading = read(srt(film(1)), srt(other))
    assert [row[:2] for row in reading.segments] == [
        (f"line {n}", f"Zeile {n}") for n in range(300)
    ]


def test_another_film_is_refused(read):
    with pytest.raises(InputError, match="check that both are of the same film"):
        read(srt(film(1)), srt(film(2)))


def test_one_file_is_text_in_one_language(save):
    path = save(srt([(1, 2, "船が\n出る。")]), "film.ja.srt")
    assert read_monolingual([path], "ja").texts == ["船が出る。"]
    with pytest.raises(InputError, match="give the file in English too"):
        read_corpus([path], "en", "ja")
