"""What the check reports and what it lets pass. All sentences are model-written."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon.check.compounds import parts_of
from lexicon.check.findings import check_pairs
from lexicon.check.matching import find_runs, own_spellings
from lexicon.formats.records import Record
from lexicon.pairs.induction import Knowledge
from lexicon.text.spaced import split_words


def checked(language, records, pairs, source="en"):
    records = [one if isinstance(one, Record) else Record(*one) for one in records]
    sides = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    return check_pairs(*sides, records, Knowledge(source, language)).departures


def assert_findings(language, records, cases, source="en"):
    """A case is two sides, and then each of its findings as "term problem found"."""
    found = [list(case[:2]) for case in cases]
    for one in checked(language, records, cases, source):
        found[one.segment].append(f"{one.term} {one.problem} {one.found}".strip())
    assert found == list(map(list, cases))


def test_russian():
    records = [
        ("water", "вода"),
        ("pump", "насос"),
        Record("pump", "помпа", status="forbidden"),
        Record("pump", "нагнетатель", status="admitted"),
        ("heat pump", "теплонасосная установка"),
        ("text document", "Текстовый документ"),
    ]
    cases = [
        ("Replace the pumps.", "Замените насосы."),
        ("The pump is loud.", "Нагнетатель шумит."),
        ("Add some water.", "Добавьте воды."),
        ("The water is cold.", "Водитель замёрз.", "water missing Водитель"),
        ("Clean the pump.", "Очистите помпу.", "pump forbidden помпу"),
        ("The pump and the old pump.", "Насос и старая помпа.", "pump forbidden помпа"),
        ("The pumpkin is ripe.", "Тыква созрела."),
        ("We sell heat pumps.", "Мы продаём теплонасосные установки."),
        ("We sell heat pumps.", "Мы продаём насосы.", "heat pump missing насосы"),
        ("They pump the oil.", "Они качают масло."),
        ("Pump the oil out.", "Откачайте масло."),
        ("Set {pump} to <water/>.", "Задайте {pump} как <water/>."),
        ("Fix the <b>pump</b>.", 'Почините <a href="насос">мотор</a>.', "pump missing мотор"),
        ("It is in the text document.", "Это в текстовом документе."),
    ]
    assert_findings("ru", records, cases)


def test_an_optional_ending_is_not_what_was_used_instead():
    cases = [("Any fatigue?", "épuisé(e) ?", "fatigue missing épuisé")]
    assert_findings("fr", [("fatigue", "lassitude")], cases)


def test_german():
    records = [
        ("pump", "Pumpe"),
        ("heat pump", "Wärmepumpe"),
        ("page style", "Seitenvorlage"),
        ("school", "Schule"),
        ("conditional text", "Bedingter Text"),
        ("text colour", "Textfarbe"),
        ("email", "E-Mail"),
        Record("email", "Email", status="forbidden"),
        Record("pump", "Pumpenaggregat", status="forbidden"),
        ("WHO", "Weltgesundheitsorganisation"),
    ]
    cases = [
        ("The water pumps are new.", "Die Wasserpumpen sind neu."),
        ("The pump housing is wet.", "Das Pumpengehäuse ist nass."),
        ("The school bus is late.", "Der Schulbus kommt spät."),
        ("The pump is old.", "Der Pumpernickel ist alt.", "pump missing Pumpernickel"),
        ("The pump is old.", "Das Pumpenaggregat ist alt.", "pump forbidden Pumpenaggregat"),
        ("A heat pump and a pump.", "Eine Wärmepumpe und ein Motor.", "pump missing Motor"),
        ("Clean the pump now.", "Reinigen Sie jetzt den Motor.", "pump missing Motor"),
        *[(f"Open the Page style {n}.", f"Öffnen Sie den Stil Seite {n}.") for n in range(3)],
        ("Show the conditional text.", "Zeigen Sie den bedingten Text."),
        ("The conditional text colour.", "Der Farbton.", "text colour missing Farbton"),
        ("Edit the page styles.", "Bearbeiten Sie Seiten- und Absatzvorlagen."),
        ("Send the emails.", "Senden Sie die E-Mails."),
        ("Send an email.", "Senden Sie eine Email.", "email forbidden Email"),
        ("He asked who came.", "Er fragte, wer kam."),
        ("The pump is very old.", "The pump is very old.", "pump missing pump"),
        ("plant pump [<options>]", "plant pump [<Optionen>]"),
        ("Run 'pump start all' now.", "Starten Sie jetzt 'pump start all'."),
    ]
    assert_findings("de", records, cases)


@pytest.mark.parametrize(
    ("language", "translation", "right", "wrong", "found"),
    [
        ("fr", "pompe à eau", "Vérifiez les pompes à eau.", "Vérifiez les pompiers.", "pompiers"),
        ("tr", "su pompası", "Su pompalarını denetleyin.", "Motorları denetleyin.", "Motorları"),
        ("ko", "물 펌프", "물펌프를 확인하십시오.", "모터를 확인하십시오.", "모터"),
        ("zh", "水泵", "请检查供水泵。", "请检查水果。", "水果"),
        ("ja", "ポンプ", "給水ポンプを点検する。", "モーターを点検する。", "モーター"),
    ],
)
def test_other_languages(language, translation, right, wrong, found):
    source = "Check the water pumps."
    (one,) = checked(language, [("Water pump", translation)], [(source, right), (source, wrong)])
    assert one[:4] == (1, "Water pump", "missing", (translation,))
    assert found in one.found
    assert source[slice(*one.source_span)] == "water pumps"
    assert wrong[slice(*one.target_span)] == one.found


def test_the_source_inflects_too_and_any_term_of_a_concept_passes():
    records = [
        Record("насос", "pump", concept="c", status="preferred"),
        Record("помпа", "pumping unit", concept="c", source_status="forbidden"),
    ]
    cases = [
        ("Замените насосы.", "Replace the pumping units."),
        ("Замените помпу.", "Replace the pump."),
        ("Замените помпу.", "Replace the pumpkin.", "помпа missing pumpkin"),
    ]
    assert_findings("en", records, cases, source="ru")


def test_a_stated_part_of_speech_picks_the_translation():
    records = [
        Record("pump", "насос", part_of_speech="noun"),
        Record("pump", "качать", part_of_speech="verb"),
    ]
    pairs = [("They pump the oil.", "Они льют масло."), ("Buy a pump.", "Купите мотор.")]
    assert [one.expected for one in checked("ru", records, pairs)] == [("качать",), ("насос",)]


def test_definitions_tell_senses_apart_in_a_short_file():
    records = [
        Record("bank", "банк", sense=1, definition="a firm that keeps money"),
        Record("bank", "берег", sense=2, definition="the side of a river"),
    ]
    pairs = [
        ("We walked along the bank of the river.", "Мы шли по банку реки."),
        ("The bank has my money.", "Мои деньги в банке."),
        ("I saw the bank.", "Я видел берег."),
        ("I saw the bank.", "Я видел дом."),
    ]
    found = [(one.segment, one.expected, one.found) for one in checked("ru", records, pairs)]
    assert found == [(0, ("берег",), "банку"), (3, ("банк", "берег"), "дом")]


PEOPLE = {"Anna": "Anna", "Peter": "Peter", "Maria": "Maria", "Paul": "Paul", "Eva": "Eva"}
DAYS = {"today": "heute", "often": "oft"}
BANKS = [
    (english.format(who, when), german.format(who, DAYS[when]))
    for english, german in (
        ("{} {} pays money into the bank.", "{} zahlt {} Geld bei der Bank ein."),
        ("{} {} catches fish on the bank of the river.", "{} fängt {} Fische am Ufer des Flusses."),
    )
    for who in PEOPLE
    for when in DAYS
]


def test_the_other_segments_teach_the_senses():
    records = [Record("bank", "Bank", sense=1), Record("bank", "Ufer", sense=2)]
    wrong = (
        "Tom catches fish on the bank of the river.",
        "Tom fängt Fische an der Bank des Flusses.",
    )
    (one,) = checked("de", records, [*BANKS, wrong])
    assert (one.segment, one.expected, one.found) == (len(BANKS), ("Ufer",), "Bank")


def test_a_sense_that_the_glossary_lacks_is_not_reported():
    wrong = "Tom pays money into the bank.", "Tom zahlt Geld bei der Kasse ein."
    (one,) = checked("de", [("bank", "Bank")], [*BANKS, wrong])
    assert (one.segment, one.found) == (len(BANKS), "Kasse")


@pytest.mark.parametrize(
    ("word", "part", "holds"),
    [
        ("Arbeitsblätter", "blatt", True),
        ("Arbeitsblätter", "arbeit", True),
        ("Motor", "tor", False),
        ("Start", "art", False),
        ("Ausgabe", "gabe", False),
    ],
)
def test_compounds(word, part, holds):
    assert (part in parts_of(word, "de")) == holds


WORDS = st.lists(st.text("ab", min_size=1, max_size=2), min_size=1, max_size=5)


@given(st.lists(WORDS, min_size=1, max_size=3), st.lists(st.text("ab", min_size=1, max_size=5)))
def test_the_trie_finds_what_trying_every_run_finds(sentences, terms):
    text = split_words([" ".join(words) for words in sentences])
    expected = {
        (first + start, first + end, number)
        for words, first in zip(sentences, text.bounds.tolist(), strict=False)
        for start in range(len(words))
        for end in range(start + 1, len(words) + 1)
        for number, term in enumerate(terms)
        if "".join(words[start:end]) == term
    }
    found = find_runs(text, list(map(own_spellings, text.words)), [[term] for term in terms])
    assert sorted(found) == sorted(expected)
