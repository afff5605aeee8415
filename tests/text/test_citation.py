"""Dictionary forms from running text. All sentences are model-written."""
# ruff: noqa: E501

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon.text.analysers import analyser
from lexicon.text.analysis import analyse, analyse_terms
from lexicon.text.citation import citation_forms, cite_phrases
from lexicon.text.grammar import Kind
from lexicon.text.phrases import find_spans, whole_sentences


def cited(sentences, language, settled=()):
    """Return by its spelling in the text each phrase's citation, kind, gender and other forms."""
    text = analyse(sentences, language)
    spans = find_spans(text, analyser(language).grammar)
    found = cite_phrases(text, spans, spans.phrase, language, settled=settled)
    places = zip(
        text.sentence_of[spans.start],
        text.starts[spans.start],
        text.ends[spans.end - 1],
        strict=True,
    )
    rows = zip(found.texts, found.spans.kind, found.genders, found.forms, strict=True)
    return {sentences[n][start:end]: row for (n, start, end), row in zip(places, rows, strict=True)}


# The phrase stands in square brackets.
NOUN_PHRASES = """
fr | Le nombre de [cas confirmés] augmente. | cas confirmé | masculine
fr | Effacez les [cellules actives]. | cellule active | feminine
fr | Voici les [barres d'outils personnalisées]. | barre d'outils personnalisée | feminine
fr | Ouvrez les [listes de fichiers récents]. | liste de fichiers récents |
fr | Il importe des [données externes]. | données externes |
fr | Fermez les [nouveaux onglets]. | nouvel onglet | masculine
fr | Modifiez les [interfaces utilisateur]. | interface utilisateur |
fr | Un [syndrome de détresse respiratoire aiguë] survient. | syndrome de détresse respiratoire aiguë | masculine
fr | Selon les [Centres pour le contrôle et la prévention des maladies]. | Centres pour le contrôle et la prévention des maladies |
fr | Il travaille aux [Nations Unies]. | Nations Unies |
fr | Le virus infecte les [pneumocytes]. | pneumocyte |
es | Elija las [impresoras predeterminadas]. | impresora predeterminada | feminine
es | Use las [expresiones regulares]. | expresión regular | feminine
it | Mostra le [barre degli strumenti]. | barra degli strumenti | feminine
it | Elimina le [righe selezionate]. | riga selezionata | feminine
pt | Mostre as [barras de rolagem]. | barra de rolagem | feminine
pt | Use as [expressões regulares]. | expressão regular | feminine
ca | Mostra les [finestres actives]. | finestra activa | feminine
de | Schließen Sie das [aktive Fenster]. | aktives Fenster | neuter
de | Er nutzt einen [regulären Ausdruck]. | regulärer Ausdruck | masculine
de | Wir bieten viele [Eingabehilfen]. | Eingabehilfe | feminine
de | Das gilt für die [Hilfstechnologie]. | Hilfstechnologie | feminine
de | Er arbeitet mit den [externen Benutzerdaten]. | externe Benutzerdaten |
de | Wählen Sie die [leeren Spalten] und eine Spalte. | leere Spalte | feminine
de | Das geht in [Statistikausdrücken] und im Statistikausdruck. | Statistikausdruck | masculine
nl | Sluit het [actieve venster]. | actief venster | neuter
nl | Gebruik de [reguliere expressies]. | reguliere expressie | common
nl | Verwijder het [geselecteerde bestand]. | geselecteerd bestand | neuter
cs | Klepněte do [dialogového okna]. | dialogové okno | neuter
cs | Vložte [kontingenční tabulku]. | kontingenční tabulka | feminine
cs | Záleží na [velikosti písma]. | velikost písma | feminine
fi | Virhe on [säännöllisessä lausekkeessa]. | säännöllinen lauseke |
fi | Älä muuta [tiedoston nimeä]. | tiedoston nimi |
hu | Adja meg az [oszlop szélességét]. | oszlop szélessége |
hu | Hiba van a [reguláris kifejezésben]. | reguláris kifejezés |
hi | इस [बड़े कमरे] में बैठें। | बड़ा कमरा | masculine
hi | [नई खिड़कियों] को बंद करें। | नई खिड़की | feminine
id | Buka [pengaturan halaman] ini. | pengaturan halaman |
id | Ubah [nama berkasnya]. | nama berkas |
"""


@pytest.mark.parametrize("row", NOUN_PHRASES.strip().split("\n"))
def test_noun_phrases(row):
    language, sentence, expected, gender = map(str.strip, row.split("|"))
    phrase = sentence[sentence.index("[") + 1 : sentence.index("]")]
    found = cited([sentence.replace("[", "").replace("]", "")], language)[phrase]
    assert found[:2] == (expected, Kind.NOUN)
    assert found[2] == gender or not gender


@pytest.mark.parametrize(
    ("language", "sentence", "written", "expected", "kind"),
    [
        ("fr", "Elle affiche la page.", "affiche", "afficher", Kind.VERB),
        ("fr", "Regardez cette affiche.", "affiche", "affiche", Kind.NOUN),
        ("fr", "La cellule est active.", "active", "actif", Kind.ADJECTIVE),
        ("es", "Se guardan los cambios.", "guardan", "guardar", Kind.VERB),
        ("de", "Er gibt nie auf.", "gibt", "aufgeben", Kind.VERB),
        ("hi", "फ़ाइल का चयन करें।", "चयन करें", "चयन करना", Kind.VERB),
        ("id", "Berkas itu akan disimpan dalam folder.", "disimpan", "menyimpan", Kind.VERB),
    ],
)
def test_other_parts_of_speech(language, sentence, written, expected, kind):
    assert cited([sentence], language)[written][:2] == (expected, kind)


def test_nothing_clings_to_a_term():
    found = cited(["Le vaccin contre la grippe est prêt."], "fr")
    assert "vaccin contre la grippe" in found
    assert not {"vaccin contre", "Le vaccin", "la grippe", "grippe est"} & found.keys()


def test_a_singular_determiner_shows_that_a_noun_is_no_plural():
    found = cited(["Il corpus è grande.", "Apri il corpus.", "Un parti nuovo.", "Il parti."], "it")
    assert found["parti"][0] == "parti"
    assert cited(["Unisci le parti."], "it")["parti"][0] != "parti"


CELLS = [
    "La cellule active.",
    "Les cellules actives.",
    "Des cellules actives.",
    "Une Cellule active.",
]


def test_inflections_are_one_phrase_with_its_forms_by_frequency():
    found = cited(CELLS, "fr")
    assert found["cellules actives"] == found["cellule active"]
    assert found["cellule active"][0::3] == (
        "cellule active",
        ("cellules actives", "Cellule active"),
    )


def test_a_decided_spelling_stays_only_if_it_is_a_dictionary_form():
    assert cited(CELLS, "fr", {"Cellule active"})["cellule active"][0] == "Cellule active"
    citation, _, _, forms = cited(CELLS, "fr", {"cellules actives"})["cellule active"]
    assert citation == "cellule active" and "cellules actives" in forms


def test_a_decision_on_an_invented_lemma_finds_its_entry():
    found = cited(["Das ist die Eingabehilfe."], "de", {"Eingabehilf"})["Eingabehilfe"]
    assert found[0::3] == ("Eingabehilfe", ("Eingabehilf",))


def test_a_name_in_the_plural_keeps_it():
    found = cited(["It was made by Gilead Sciences.", "We like ice creams."], "en")
    assert found["Gilead Sciences"][0] == "Gilead Sciences"
    assert found["ice creams"][0] == "ice cream"


@pytest.mark.parametrize(
    ("language", "composed", "expected"),
    [
        ("fr", "hypertrophie synovial", "hypertrophie synoviale"),
        ("es", "apnea nocturno", "apnea nocturna"),
        ("de", "aktiver Einstellung", "aktive Einstellung"),
    ],
)
def test_a_composed_term_is_made_to_agree(language, composed, expected):
    text = analyse_terms([composed], language)
    assert citation_forms(text, whole_sentences(text), language) == [expected]


@pytest.mark.parametrize("language", ["fr", "de", "hi", "id", "kk"])
@given(st.lists(st.text(st.sampled_from("aesİßlé-' .1का"), max_size=25), max_size=3))
def test_any_text_can_be_cited(language, sentences):
    text = analyse_terms(sentences, language)
    spans = find_spans(text, analyser(language).grammar)
    assert all(citation_forms(text, spans, language))
    lengths = np.diff(text.bounds)
    forms = citation_forms(text, whole_sentences(text), language)
    assert [bool(form) for form in forms] == (lengths > 0).tolist()
