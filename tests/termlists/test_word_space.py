import numpy as np
import pytest

from lexicon.errors import LexiconError
from lexicon.termlists.corpus import analyse_documents, corpus_of, index_documents
from lexicon.termlists.evidence import EvidenceFinder, Support
from lexicon.termlists.keywords import draw_lists, tf_idf
from lexicon.termlists.methods import WITH_SPACES, ListMethod
from lexicon.termlists.space import build_space, cooccurrences, unit
from lexicon.termlists.storage import cached_space, space_file


def matrix_of(corpus, words):
    ranks = np.full(len(corpus.vocabulary), -1, np.int32)
    ranks[[corpus.vocabulary[word] for word in words]] = np.arange(len(words))
    return cooccurrences(corpus, ranks, len(words)).toarray()


def test_the_window_skips_stop_words_and_ends_with_the_document(monkeypatch):
    monkeypatch.setattr("lexicon.termlists.space.WINDOW", 1)
    corpus = index_documents(["The cat and the dog of a king.", "The cats with dogs."], "en")
    assert matrix_of(corpus, ["cat", "dog", "king"]).tolist() == [[0, 2, 0], [2, 0, 1], [0, 1, 0]]


def test_the_papers_vectors_are_the_rows_of_u(corpus, monkeypatch):
    monkeypatch.setattr("lexicon.termlists.space.FEWEST_DIMENSIONS", 3)
    words = [
        key for key, number in corpus.vocabulary.items() if corpus.document_frequencies[number]
    ]
    left, *_ = np.linalg.svd(matrix_of(corpus, words))
    expected = unit(left[:, :3])
    space = build_space(corpus, ListMethod.PAPER)
    vectors = np.array([space.vector(corpus.find_word(word, word)) for word in words])
    assert vectors @ vectors.T == pytest.approx(expected @ expected.T, abs=1e-3)


def test_the_paper_has_no_vector_for_a_word_beyond_its_rows(corpus, monkeypatch):
    monkeypatch.setattr("lexicon.termlists.space.ROWS", 5)
    found = EvidenceFinder(build_space(corpus, ListMethod.PAPER)).look_up(["bank", "hobby"])
    assert [each.support for each in found.values()] == [Support.ATTESTED, Support.NONE]


@pytest.mark.parametrize(
    ("alternative", "support", "count"),
    [
        ("River", Support.ATTESTED, 10),
        ("interest rates", Support.ATTESTED, 20),
        ("rivers", Support.VARIANT, 10),
        ("river boat", Support.PARTS, 0),
        ("river unicorn", Support.NONE, 0),
        ("unicorn", Support.NONE, 0),
    ],
)
def test_evidence(space, alternative, support, count):
    found = space.look_up([alternative])[alternative]
    assert (found.support, found.count) == (support, count)
    assert np.linalg.norm(found.vector) == pytest.approx(float(support != Support.NONE))


def test_a_phrase_is_not_found_across_two_documents():
    corpus = index_documents(["銀行の利子", "利子と銀行", "口座を開く", "銀行口座を閉じる"], "ja")
    assert (
        EvidenceFinder(build_space(corpus, ListMethod.DEFAULT))
        .look_up(["銀行口座"])["銀行口座"]
        .count
        == 1
    )


def test_one_long_document_is_cut_into_passages(documents, corpus):
    joined = index_documents([" ".join(documents)], "en")
    assert len(joined.ids) == len(corpus.ids)
    assert len(joined) > 5
    assert np.diff(joined.bounds).max() <= 100


def test_keywords_are_frequent_here_and_rare_elsewhere(corpus):
    assert tf_idf(3, 99, 10) == pytest.approx(3 * np.log(10))
    text = "The banks and the bank sell a unicorn. The loan is a hobby of the bank."
    document = corpus_of("en", *analyse_documents([text], "en"))
    assert draw_lists(document, 1) == [["bank"]]
    assert draw_lists(document, 4, corpus) == [["sell", "unicorn", "bank", "hobby"]]


@pytest.mark.parametrize("method", WITH_SPACES)
def test_a_space_is_cached_and_built_again_if_damaged(tmp_path, documents, method):
    reads = []

    def vector():
        space = cached_space(tmp_path, "x", lambda: reads.append(1) or documents, "en", method)
        return space.vector(space.corpus.find_word("river")).tolist()

    assert vector() == vector()
    assert len(reads) == 1
    first = vector()
    space_file(tmp_path, "x", "en", method).write_bytes(b"PK\x03\x04 cut short")
    assert vector() == pytest.approx(first)
    assert len(reads) == 2


def test_text_without_words_is_refused(tmp_path):
    with pytest.raises(LexiconError, match="no content words"):
        cached_space(tmp_path, "x", lambda: ["12 !", "the"], "en", ListMethod.DEFAULT)
