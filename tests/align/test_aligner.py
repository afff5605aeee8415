import itertools
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon import parallel
from lexicon.align import training
from lexicon.align.bitext import align_texts, word_priors
from lexicon.align.links import ready_tokens, word_links
from lexicon.align.posteriors import NULL_SHARE, hidden_markov
from lexicon.interning import KeyIndex
from lexicon.text.dictionary import Dictionary


def aligned(sources, targets, dictionary=(), accepted=None):
    source, target = ready_tokens(sources), ready_tokens(targets)
    accepted = accepted and tuple(ready_tokens(side) for side in zip(*accepted, strict=True))
    return align_texts(
        source, target, word_priors(source, target, Dictionary.of(dictionary), accepted)
    )


def cipher(size):
    """Return sentences, and the same backwards with every word renamed."""
    draw = random.Random(0)
    numbers = [draw.sample(range(60), draw.randint(3, 9)) for _ in range(size)]
    return [" ".join(f"s{n}" for n in row) for row in numbers], [
        " ".join(f"t{n}" for n in row[::-1]) for row in numbers
    ]


def test_a_cipher_is_aligned_exactly():
    sources, targets = cipher(400)
    lengths = [len(sentence.split()) for sentence in sources]
    assert word_links(aligned(sources, targets)) == [
        [(i, n - 1 - i) for i in range(n)] for n in lengths
    ]


def test_the_result_depends_on_neither_cores_nor_memory(monkeypatch):
    monkeypatch.setattr(training, "SHARD_CELLS", 500)
    first = aligned(*cipher(200)).links
    monkeypatch.setattr(training, "CELLS_IN_MEMORY", 1000)
    for cores in (1, 5):
        monkeypatch.setattr(parallel, "cpu_count", lambda cores=cores: cores)
        assert all(map(np.array_equal, first, aligned(*cipher(200)).links))


@pytest.mark.parametrize("kind", ["dictionary", "accepted"])
def test_priors_decide_what_the_corpus_cannot(kind):
    for pairs, expected in (
        ([("a", "y"), ("b", "x")], [(0, 1), (1, 0)]),
        ([("a", "x"), ("b", "y")], [(0, 0), (1, 1)]),
    ):
        assert word_links(aligned(["a b"], ["x y"], **{kind: pairs})) == [expected]


def test_long_and_empty_pairs_are_left_out_and_keep_their_place():
    bitext = aligned(["a", "a " * 251, "", "a " * 250], ["x", "x", "x", "x " * 250])
    assert bitext.left_out() == {
        1: "too long to align (251 tokens; the limit is 250)",
        2: "one side has no words",
    }
    assert word_links(bitext)[:3] == [[(0, 0)], [], []]
    assert np.isfinite(bitext.links.forward).all()


@pytest.mark.parametrize("seed", range(5))
def test_forward_backward_agrees_with_summing_every_path(seed):
    draw, outputs, states, centre = np.random.default_rng(seed), 4, 3, 5
    emit, null, jumps = (
        draw.uniform(0.2, 1, shape).astype(np.float32) for shape in ((outputs, states), outputs, 11)
    )
    expected = np.zeros((outputs, states + 1))
    for start, *path in itertools.product(range(states), *[range(-1, states)] * outputs):
        chance, place = 1.0, start
        for j, i in enumerate(path):
            ahead = jumps[centre - place :][:states]
            chance *= (
                NULL_SHARE * null[j]
                if i < 0
                else (1 - NULL_SHARE) * ahead[i] / ahead.sum() * emit[j, i]
            )
            place = place if i < 0 else i
        expected[range(outputs), path] += chance
    work = np.zeros((20, 6), np.float32)
    hidden_markov(emit, null, np.stack([jumps, jumps[::-1]]), np.zeros(11, np.float32), True, work)
    assert np.column_stack([emit, null]) == pytest.approx(expected / expected[0].sum(), abs=1e-4)


@given(st.lists(st.lists(st.integers(0, 2**62) | st.integers(0, 9))))
def test_pairs_are_numbered_in_order_of_appearance(batches):
    index, numbers = KeyIndex(), {}
    for batch in batches:
        assert index.add(np.array(batch, np.int64)).tolist() == [
            numbers.setdefault(key, len(numbers)) for key in batch
        ]
    assert index.keys.tolist() == list(numbers)


def test_a_few_long_sentences_do_not_leave_their_one_difference_unlinked():
    padding = " ".join("abcdefghijklmnopqrstuvwxyz")
    sides = ([f"{opening}{n} . {padding}" for n in (0, 1, 2, 3) * 3] for opening in ("the s", "t"))
    assert all((1, 0) in links for links in word_links(aligned(*sides)))
