"""The phrase index finds what reading through the tokens would find."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from lexicon.text.phrase_index import SCANS, PhraseIndex, words_by

WORDS = st.integers(0, 3)


@given(
    st.lists(st.lists(WORDS, max_size=6), max_size=5),
    st.lists(st.lists(WORDS, max_size=3), min_size=1, max_size=3),
)
def test_scanning_and_postings_find_every_phrase_within_a_sentence(sentences, phrase):
    bounds = np.cumsum([0, *map(len, sentences)])
    ids = np.array([word for sentence in sentences for word in sentence], np.int32)
    expected = [
        first + at
        for first, sentence in zip(bounds, sentences, strict=False)
        for at in range(len(sentence) - len(phrase) + 1)
        if all(word in fitting for word, fitting in zip(sentence[at:], phrase, strict=False))
    ]
    index = PhraseIndex(ids, bounds, 4)
    for _ in range(SCANS + 1):
        assert index.find(phrase).tolist() == expected


def test_words_are_grouped_by_spelling():
    assert words_by(["go", "be", "go"]) == {"go": [0, 2], "be": [1]}
