"""Composed terms in dictionary form. The terms are model-written."""

import numpy as np
import pytest
from scipy.sparse import csr_array

from lexicon.formats.dictionaries.lexicons import Lexicon
from lexicon.pivot.agreement import head_numbers, in_dictionary_form
from lexicon.pivot.merging import merge
from lexicon.pivot.smt.surface import train_surface_models
from lexicon.pivot.words.detokeniser import Detokeniser, names_in
from lexicon.pivot.words.lemmas import through_lemmas
from lexicon.pivot.words.units import by_characters

FRENCH = ["Atrophie musculaire", "Kyste rénal", "Anomalie de la main", "Fracture du pied"]


@pytest.mark.parametrize(
    ("composed", "plural", "expected"),
    [
        ("Hypertrophie synovial", False, "Hypertrophie synoviale"),
        ("Kyste synoviale", False, "Kyste synovial"),
        ("Fractures costales", False, "Fracture costale"),
        ("Fractures costal", True, "Fractures costales"),
        ("Anomalie de la membrane synovial", False, "Anomalie de la membrane synoviale"),
        ("Fracture du pied ouverte", False, "Fracture du pied ouverte"),
        ("Anomalie des mains", False, "Anomalie des mains"),
    ],
)
def test_french_terms_agree(composed, plural, expected):
    assert in_dictionary_form([composed], [plural], FRENCH, "fr") == [expected]


def test_an_adjective_agrees_whichever_of_its_forms_is_the_commoner():
    composed = ["Hiperparatiroidismo primaria", "Apnea nocturnos"]
    cited = in_dictionary_form(composed, [False, False], [], "es")
    assert cited == ["Hiperparatiroidismo primario", "Apnea nocturna"]


def test_a_russian_head_is_put_in_the_nominative_and_its_dependent_left_alone():
    composed = ["Заголовка страницы", "активный ячейки"]
    cited = in_dictionary_form(composed, [False, False], [], "ru")
    assert cited == ["Заголовок страницы", "активная ячейка"]


def test_the_lexicon_overrules_the_analyser_on_gender():
    # By its ending the noun would be masculine.
    examples = ["Main courte", "Main fendue", "Main étroite", "Kyste rénal"]
    assert in_dictionary_form(["Main droit"], [False], examples, "fr") == ["Main droite"]


def test_the_number_of_a_term_is_that_of_its_head():
    terms = ["short ribs", "fracture of the ribs", "quickly"]
    assert head_numbers(terms, "en") == [True, False, None]


def test_a_merger_composes_a_form_that_neither_lexicon_has():
    left = [("Hipertrofia", "hypertrophy"), ("Quiste", "cyst"), ("Sinovial", "synovial")]
    left += [("Quiste sinovial", "synovial cyst"), ("Hipertrofia sinovial", "synovial hypertrophy")]
    right = [("hypertrophy", "Hypertrophie"), ("cyst", "Kyste"), ("synovial", "Synovial")]
    right += [("synovial cyst", "Kyste synovial")]
    lexicons = Lexicon.of(left), Lexicon.of(right), "es", "en", "fr"
    found = merge(*lexicons, terms=["Hipertrofia sinovial"])
    assert found.translation(0).target == "Hypertrophie synoviale"


def test_an_unseen_form_is_translated_through_its_lemma_and_by_its_ending():
    words = ["cat", "cats", "hat", "hats"], ["chat", "chats", "chapeau", "chapeaux"]
    lemmas = np.array([0, 0, 1, 1])
    links = csr_array(np.diag([1.0, 1.0, 1.0, 0.0]))
    table = through_lemmas(links, words, (lemmas, lemmas)).toarray()
    # "hats" has no link. No ending tells its two forms apart, so they share alike.
    assert table[3] == pytest.approx([0, 0, 0.5, 0.5])
    assert table[1] == pytest.approx([0.15, 0.85, 0, 0], abs=0.01)


def test_the_model_of_endings_prefers_agreement_between_words_never_seen_together():
    terms = ["casa blanca", "gato negro", "mesa larga", "libro corto", "mesa blanca", "mesa negro"]
    units = by_characters(terms)
    model = train_surface_models(units, np.arange(4))["fluency of the last letters"]
    *_, agreeing, clashing = model.log_probabilities(units.tokens, units.bounds)
    assert agreeing > clashing + 1


def test_a_word_that_only_opens_terms_is_cased_like_its_kind_inside_them():
    terms = ["Aktives Fenster", "Neue leere Seite", "Datei"]
    units = by_characters(terms)
    writer = Detokeniser.of(units).recased(units, np.arange(3), "de")
    assert writer.term([units.numbers[word] for word in ("neue", "aktives", "datei")]) == (
        "Neue aktives Datei"
    )


def test_a_name_always_has_its_capital_inside_a_term():
    terms = ["Signo de Babinski", "Dolor de la mano", "Anomalía del dedo del pie"]
    assert names_in(by_characters(terms)) == {"babinski"}
    assert names_in(by_characters(["Aktives Fenster", "Leere Seite"])) == set()
