"""The paper's equations, and both ways of clustering."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csr_array

from lexicon.senses.choice import inverse_document_frequency, learn, sentence_vector
from lexicon.senses.clusters import average_linkage, leader_clustering
from lexicon.senses.contexts import windowed_terms
from lexicon.senses.methods import SenseMethod
from lexicon.senses.occurrences import Context
from lexicon.senses.overview import Ambiguous, next_headword
from lexicon.senses.similarity import code_cosines
from lexicon.senses.thesaurus import japanese_codes, synonym_groups
from lexicon.text.words import Tag, Word


def free(size):
    return np.full(size, -1)


def nouns(sentence):
    return [Word(form, form, form, Tag.NOUN) for form in sentence.split()]


def test_the_papers_example_has_cosine_0_577_and_joins():
    similarity = code_cosines([["975"], ["974", "829", "975"], ["743"]])  # 紙幣, 札, 勘定
    assert similarity[0, 1] == pytest.approx(0.577, abs=5e-4)
    assert leader_clustering(similarity, 0.5, free(3)).tolist() == [0, 0, 2]
    assert leader_clustering(similarity, 0.6, free(3)).tolist() == [0, 1, 2]


def test_a_cosine_must_be_larger_than_the_threshold():
    assert leader_clustering(code_cosines(["ab", "bc"]), 0.5, free(2)).tolist() == [0, 1]


def test_words_are_compared_with_the_leader_only():
    assert leader_clustering(code_cosines(["a", "ab", "b"]), 0.5, free(3)).tolist() == [0, 0, 2]


def test_words_without_codes_stand_alone():
    assert leader_clustering(code_cosines(["", ""]), 0.0, free(2)).tolist() == [0, 1]


@pytest.mark.parametrize(("counts", "labels"), [([9, 1, 1], [0, 0, 2]), ([1, 9, 1], [0, 0, 0])])
def test_average_link_weighs_words_by_their_uses(counts, labels):
    similarity = np.array([[1, 0.9, 0], [0.9, 1, 0.8], [0, 0.8, 1]])
    assert average_linkage(similarity, np.array(counts), 0.5, free(3)).tolist() == labels


@given(st.lists(st.integers(-1, 2), min_size=1, max_size=9), st.floats(0, 1), st.integers(0, 99))
def test_fixed_groups_stay_whole_and_apart_at_any_threshold(groups, threshold, seed):
    fixed, random = np.array(groups), np.random.default_rng(seed)
    similarity = random.random((len(fixed), len(fixed)))
    similarity = (similarity + similarity.T) / 2
    counts, held = random.integers(0, 9, len(fixed)), fixed[fixed >= 0]
    for labels in (
        leader_clustering(similarity, threshold, fixed),
        average_linkage(similarity, counts, threshold, fixed),
    ):
        own = labels[fixed >= 0]
        assert ((own[:, None] == own) == (held[:, None] == held)).all()


@given(st.integers(2, 12), st.floats(0.2, 0.8), st.integers(0, 999))
def test_average_link_agrees_with_scipy(size, threshold, seed):
    from scipy.cluster.hierarchy import fcluster, linkage
    from scipy.spatial.distance import squareform

    distances = np.random.default_rng(seed).random(size * (size - 1) // 2)
    ours = average_linkage(1 - squareform(distances), np.ones(size, int), threshold, free(size))
    theirs = fcluster(linkage(distances, "average"), 1 - threshold, "distance")
    assert ((ours[:, None] == ours) == (theirs[:, None] == theirs)).all()


def test_cues_merge_into_their_semantic_category():
    categories = {"beer": ["alcohol"], "wine": ["alcohol"]}
    vector = sentence_vector(Context(nouns("dry beer wine"), 0, 1), lambda w: categories.get(w, []))
    assert vector == {"word dry": 1, "word beer": 1, "word wine": 1, "code alcohol": 2}


def test_tf_idf_cosines_of_a_worked_example():
    vectors = csr_array(np.array([[1.0, 3, 4, 0], [1, 0, 0, 1]]))
    assert inverse_document_frequency(vectors) == pytest.approx([0, *[np.log(2)] * 3])
    score = learn(vectors, np.array([0, 1]), 2, SenseMethod.PAPER)
    assert score(csr_array(np.array([[1.0, 1, 0, 0]])))[0] == pytest.approx([0.6, 0], abs=1e-6)


def test_without_a_cue_the_paper_chooses_the_most_frequent_sense():
    score = learn(csr_array(np.eye(4)[:3]), np.array([0, 1, 1]), 2, SenseMethod.PAPER)
    assert score(csr_array(np.eye(4)[3:])).argmax() == 1


def test_the_window_weighs_near_words_more():
    terms = windowed_terms(Context(nouns("far b c near bill"), 4, 5))
    assert (terms["word near"], terms["word far"]) == (1, 0.5)


def test_japanese_has_built_in_codes():
    assert synonym_groups(["火事"]) & synonym_groups(["火災"])
    assert not synonym_groups(["火事"]) & synonym_groups(["解雇"])
    assert "bill" in japanese_codes(["紙幣"])


def test_the_next_headword_skips_checked_ones_and_goes_round():
    listed = [Ambiguous(word, 1, ("", "")) for word in "abc"]
    assert [next_headword(listed, word, {"b"}) for word in "acz"] == ["c", "a", "a"]
    assert next_headword(listed, "a", {"b", "c"}) is None
