"""The indexes of spellings find what comparing every two of them would."""

from hypothesis import given
from hypothesis import strategies as st

from lexicon.pairs.lookalikes import LookalikeIndex, bare_words, may_be_forms
from lexicon.pairs.resemblance import LetterSignatures, resemble

# Few letters, so that terms are often alike. "!" and "a" have the same bit in a signature.
TERMS = st.lists(st.text("aaabbÁ!猫 -", max_size=7), max_size=25)


@given(TERMS)
def test_the_index_finds_the_possible_forms_that_begin_alike(terms):
    index = LookalikeIndex(terms)
    for term in terms:
        words = bare_words(term)
        half = words[0][: (len(words[0]) + 1) // 2] if words else ""
        forms = [other for other in terms if may_be_forms(words, bare_words(other))]
        beginning_alike = [one for one in forms if " ".join(bare_words(one)).startswith(half)]
        assert sorted(index.like(term)) == sorted(beginning_alike)


@given(TERMS)
def test_signatures_rule_out_no_spelling_that_resembles(terms):
    signatures = LetterSignatures(terms)
    for term in terms:
        passed = zip(terms, signatures.may_resemble(term), strict=True)
        assert [other for other, may in passed if resemble(term, other) and not may] == []


def test_signatures_rule_out_other_letters():
    assert LetterSignatures(["cats", "dog", "act"]).may_resemble("Cat").tolist() == [1, 0, 1]
