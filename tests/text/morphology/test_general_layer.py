"""Languages with no file of their own. The text is made of model-written words and frames."""

from itertools import product

import pytest
import stopwordsiso

from lexicon.pairs.induction import Knowledge, align_translations, propose
from lexicon.text.analysis import analyse
from lexicon.text.morphology.paradigms import Paradigms
from lexicon.text.words import Tag

# Slovak adjective stems, and nouns by nominative, genitive, locative and gender.
ADJECTIVES = {
    "textov": "text",
    "dátov": "data",
    "farebn": "colour",
    "hlavn": "main",
    "pevn": "fixed",
    "číseln": "numeric",
    "zdrojov": "source",
    "cieľov": "target",
    "systémov": "system",
    "pracovn": "work",
}
NOUNS = {
    ("súbor", "súboru", "súbore", 0): "file",
    ("dokument", "dokumentu", "dokumente", 0): "document",
    ("tabuľka", "tabuľky", "tabuľke", 1): "table",
    ("stránka", "stránky", "stránke", 1): "page",
    ("okno", "okna", "okne", 2): "window",
    ("číslo", "čísla", "čísle", 2): "number",
}
ENDINGS = [("ý", "ého", "om"), ("á", "ej", "ej"), ("é", "ého", "om")]
FRAMES = [
    ("The {} is here.", "Tu je {}."),
    ("Go out of the {}.", "Choďte z {}."),
    ("It is in the {}.", "Je to v {}."),
]
NEVER_NOMINATIVE = {("farebn", "tabuľka"), ("hlavn", "okno"), ("textov", "súbor")}


@pytest.fixture(scope="module")
def slovak():
    pairs = [
        (
            english.format(f"{modifier} {noun}"),
            frame.format(f"{stem}{ENDINGS[forms[3]][case]} {forms[case]}"),
        )
        for (stem, modifier), (forms, noun) in product(ADJECTIVES.items(), NOUNS.items())
        for case, (english, frame) in enumerate(FRAMES)
        if case or (stem, forms[0]) not in NEVER_NOMINATIVE
    ]
    pairs += [
        (f"The {noun} size is here.", f"Tu je veľkosť {forms[1]}.") for forms, noun in NOUNS.items()
    ]
    return [list(side) for side in zip(*pairs * 2, strict=True)]


def best(sources, targets, *languages):
    known, found = Knowledge(*languages), {}
    candidates = propose(align_translations(sources, targets, known), known)
    for row, candidate in enumerate(candidates):
        found.setdefault(candidate.source, (candidate, *candidates.morphology(row)))
    return found


def test_the_corpus_shows_which_form_of_a_modifier_goes_with_a_head(slovak):
    found = best(*slovak, "en", "sk")
    terms = ["colour table", "main window", "text file", "fixed page", "window size"]
    assert [found[term][0].target for term in terms] == [
        *("farebná tabuľka", "hlavné okno", "textový súbor", "pevná stránka"),
        "veľkosť okna",
    ]
    candidate, _, morphology = found["main window"]
    assert candidate.count == 4
    assert set(morphology.forms) == {"hlavného okna", "hlavnom okne"}


def test_an_untagged_headword_has_the_part_of_speech_of_its_translation(slovak):
    found = best(*reversed(slovak), "sk", "en")
    assert [found[word][0].part_of_speech for word in ("hlavné okno", "hlavný", "chodiť")] == [
        *("noun", "adjective", "verb")
    ]


def test_neither_side_need_be_english():
    french = ["Ouvrez les fenêtres actives.", "Fermez les fenêtres actives.", "Les fenêtres."]
    german = ["Öffnen Sie das aktive Fenster.", "Schließen Sie das aktive Fenster.", "Das Fenster."]
    candidate, source, target = best(french, german, "fr", "de")["fenêtre active"]
    assert (candidate.target, candidate.part_of_speech) == ("aktives Fenster", "noun")
    assert (source.gender, target.gender, source.forms) == (
        "feminine",
        "neuter",
        ("fenêtres actives",),
    )


def test_a_noun_that_is_plural_beside_a_singular_stays_plural():
    english = [
        "The luggage is here.",
        "I see the luggage.",
        "Take the luggage.",
        "We see the cars.",
    ]
    french = [
        "Les bagages sont ici.",
        "Je vois les bagages.",
        "Prenez les bagages.",
        "Nous voyons les voitures.",
    ]
    found = best(english * 3, french * 3, "en", "fr")
    assert (found["luggage"][0].target, found["car"][0].target) == ("bagages", "voiture")


def test_stems_are_learnt_where_there_is_no_dictionary():
    stems = ["kitob", "maktab", "daftar", "qalam", "shahar", "bozor", "tizim", "fayl"]  # Uzbek
    text = analyse([f"{stem} {stem}da {stem}ni {stem}lar {stem}larda" for stem in stems], "uz")
    assert {word.lemma for word in text.words} == set(stems)
    assert [token.word.lemma for token in analyse(["kitob kitobda"], "uz").tokens(0)] == [
        *("kitob", "kitobda")
    ]


def test_a_noun_on_the_stop_list_is_still_a_content_word():
    assert {"dag", "och"} <= stopwordsiso.stopwords("sv")
    text = analyse(["Välj månad och dag."] * 12, "sv")
    assert [token.word.tag for token in text.tokens(0)[2:4]] == [Tag.FUNCTION, Tag.WORD]


def test_paradigms():
    table = Paradigms("al aux, - +ban | ok*", suffixes="at|ban")
    assert [fit.form(0) for fit in table.fits("chevaux")] == ["cheval", "chevaux"]
    assert [fit.form(0) for fit in table.fits("fájlokat")] == ["fájl", "fájlokat"]
    assert [fit.form(0) for fit in table.fits("fájlokmány")] == ["fájlokmány"]
    assert [fit.form(0) for fit in table.fits("fájlban")] == ["fájlban"]


def test_a_participle_that_translates_a_verb_is_cited_as_an_infinitive():
    english = ["The virus has infected cells.", "It has infected dogs.", "We have infected cats."]
    french = ["Les cellules infectées.", "Les chiens infectés.", "Les chats infectés."]
    candidate, _, target = best(english * 3, french * 3, "en", "fr")["infect"]
    assert (candidate.target, target.forms[0]) == ("infecter", "infecté")
