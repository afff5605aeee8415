from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyuca import Collator

from lexicon.text.collation import sort_key
from lexicon.text.readings import sounds

UNICODE = Collator()


@pytest.mark.parametrize(
    ("language", "ordered"),
    [
        ("en", "apple, Apple, café, cage, e-mail, ice, ice cream, iceberg, -ness, net, Zoo"),
        ("de", "Apfel, Äpfel, Arm, Straße, Strauch, Zug"),
        ("sv", "apa, zebra, år, äpple, öl"),
        ("da", "abe, zoo, æble, øl, år, Aarhus"),
        ("es-MX", "nube, nuez, ñame, oso"),
        ("cs", "cukr, čaj, hrad, chata, jaro"),
        ("tr", "cuma, çay, Irmak, ısı, İnce, iyi"),
        ("hu", "cukor, csak, ozon, öl, őr, öt"),
        ("pl", "lody, łabędź, zupa, źle, żaba"),
        ("vi", "anh, áo, ăn, ấm, ân, ba, du, đi"),
        ("ru", "ель, ёрш, есть, игра, йод"),
        ("th", "กา, เก, ขา"),
        ("ja", "愛, カード, 会社, 学校, かっぱ, 図書館, はは, ばば, パパ, 山"),
        ("zh", "爱, 银行, 中国"),
        ("zh", "妈, 麻, 马, 骂, 西安, 先"),
        ("zh-Hant", "重慶, 圖書館, 重要"),
    ],
)
def test_terms_sort_as_the_languages_dictionaries_have_them(language, ordered):
    terms = ordered.split(", ")
    readings = {t: s.reading for t, s in zip(terms, sounds(terms, language), strict=True)}
    keys = [sort_key(term, language, readings[term]) for term in terms]
    assert all(before < after for before, after in pairwise(keys))


@given(st.lists(st.text("abeéèêoöAÉzßœ19яйα", min_size=1, max_size=5), unique_by=str.lower))
def test_without_a_tailoring_the_order_is_unicodes(terms):
    keys = [
        UNICODE.sort_key(term.lower()) for term in sorted(terms, key=lambda t: sort_key(t, "fr"))
    ]
    assert keys == sorted(keys)


@given(st.text(), st.sampled_from(["en", "ja", "zh", "sv", "vi", "und"]))
def test_any_text_has_a_key_that_can_be_stored(text, language):
    assert sort_key(text, language, text).encode().endswith(text.encode())


@pytest.mark.parametrize(
    ("language", "term", "reading"),
    [
        ("ja", "図書館", "としょかん"),
        ("ja", "電車に乗る", "でんしゃにのる"),
        ("ja", "コーヒー", ""),
        ("zh", "银行", "yín háng"),
        ("zh", "DNA", ""),
        ("en", "library", ""),
    ],
)
def test_readings(language, term, reading):
    assert sounds([term], language)[0].reading == reading
