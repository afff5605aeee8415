"""A term is found in any inflection and cited in dictionary form. The text is model-written."""

import pytest

from lexicon.text.analysis import analyse
from lexicon.text.term_search import SearchableText

SENTENCES = {
    "ru": ["Мы ждём красную машину.", "У красных машин нет колёс.", "Машина стоит, она красная."],
    "de": ["Wir sehen das rote Auto.", "Sie fährt mit einem roten Auto.", "Das Auto ist rot."],
    "fr": ["Voici une maladie grave.", "Il soigne les maladies graves.", "La maladie est grave."],
    "ko": ["학교 도서관에서 책을 읽었다.", "학교 도서관의 문이 열렸다.", "학교가 크다."],
    "en": ["She gave up at once.", "He never gives up.", "Give it to me, and look up."],
}


def searched(language):
    return SearchableText(language, analyse(SENTENCES[language], language))


def cited(text, term):
    starts, length = text.find(term)
    return text.cite([[(at, at + length - 1) for at in starts.tolist()]]).texts[0]


@pytest.mark.parametrize(
    ("language", "asked", "form"),
    [
        ("ru", "красной машиной", "красная машина"),
        ("de", "roten Autos", "rotes Auto"),
        ("fr", "maladies graves", "maladie grave"),
        ("ko", "학교 도서관을", "학교 도서관"),
        ("ko", "학교 도서관의", "학교 도서관"),
        ("en", "given up", "give up"),
    ],
)
def test_any_form_finds_every_form(language, asked, form):
    text = searched(language)
    for term in (asked, form):
        assert text.sentences_of(text.find(term)[0]).tolist() == [0, 1]
    assert cited(text, asked) == form


def test_a_large_text_is_cited_from_an_excerpt(monkeypatch):
    monkeypatch.setattr("lexicon.text.term_search.WHOLE", 0)
    assert cited(searched("ru"), "колёсами") == "колесо"


@pytest.mark.parametrize("term", ["", "-", "once. He", "zebra up"])
def test_what_no_sentence_holds_is_not_found(term):
    assert len(searched("en").find(term)[0]) == 0
