import itertools
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon import parallel
from lexicon.align import cells, training
from lexicon.align.bitext import align_texts, word_priors
from lexicon.align.links import ready_tokens, word_links
from lexicon.align.posteriors import (
    COUNTED_JUMP,
    LONGEST_JUMP,
    NULL_SHARE,
    Trellis,
    Workspace,
    hidden_markov,
)
from lexicon.compiling.lanes import LANES
from lexicon.interning import KeyIndex
from lexicon.sharding import local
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


@pytest.mark.parametrize("large", [100, 1000])
def test_a_cipher_is_aligned_exactly(monkeypatch, large):
    monkeypatch.setattr(training, "LARGE", large)
    monkeypatch.setattr(training, "SHARD_CELLS", 6000)
    monkeypatch.setattr(cells, "BLOCK_CELLS", 2500)
    sources, targets = cipher(400)
    lengths = [len(sentence.split()) for sentence in sources]
    assert word_links(aligned(sources, targets)) == [
        [(i, n - 1 - i) for i in range(n)] for n in lengths
    ]


def test_the_result_depends_on_neither_cores_nor_memory(monkeypatch):
    monkeypatch.setattr(training, "SHARD_CELLS", 500)
    first = aligned(*cipher(200)).links
    monkeypatch.setattr(local, "IN_MEMORY", 0)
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


def over_every_path(emit, null, jumps):
    """Return the posteriors by output and state, the empty word last, and the counts of jumps."""
    (outputs, states), total = emit.shape, 0
    posteriors, counts = np.zeros((outputs, states + 1)), np.zeros(2 * COUNTED_JUMP + 1)
    distances = np.arange(states) - np.arange(states)[:, None]
    moves = jumps[LONGEST_JUMP + distances.clip(-LONGEST_JUMP, LONGEST_JUMP)]
    moves = (1 - NULL_SHARE) * moves / moves.sum(axis=1, keepdims=True)
    for place, *path in itertools.product(range(states), *[range(-1, states)] * outputs):
        chance, made = 1.0, []
        for j, i in enumerate(path):
            chance *= NULL_SHARE * null[j] if i < 0 else moves[place, i] * emit[j, i]
            made += [COUNTED_JUMP + i - place] if j and i >= 0 else []
            place = place if i < 0 else i
        posteriors[range(outputs), path] += chance
        np.add.at(counts, made, chance)
        total += chance
    return posteriors / total, counts / total


def test_forward_backward_agrees_with_summing_every_path():
    """Sentences of any shape share a batch. Thirteen positions have long jumps too."""
    draw, shapes = np.random.default_rng(0), [(4, 3), (2, 13), (1, 1), (3, 5), (4, 1)]
    (outputs, states), way = (4, 13), Trellis.for_length(13)
    weights = np.zeros((outputs, states, LANES), np.float32)
    jumps = draw.uniform(0.2, 1, 2 * LONGEST_JUMP + 1).astype(np.float32)
    way.null[:], way.present[0], expected = 1 / NULL_SHARE, 1, []
    for lane, (rows, columns) in enumerate(shapes):
        weights[:rows, :columns, lane] = draw.uniform(0.2, 1, (rows, columns))
        way.null[:rows, lane], way.present[:columns, lane] = draw.uniform(0.2, 1, rows), 1
        way.scale[:columns, lane] = draw.uniform(0.2, 1, columns)
        emit = weights[:rows, :columns, lane] * way.scale[:columns, lane]
        expected.append(over_every_path(emit, way.null[:rows, lane], jumps))
    tried = np.zeros((2 * COUNTED_JUMP + 1, LANES), np.float32)
    hidden_markov(
        *(weights.reshape(-1, LANES), (outputs, states), (states, 1), way),
        *(np.stack([jumps, jumps[::-1]]), tried, Workspace.for_length(13)),
    )
    links = way.posteriors[: outputs * states].reshape(weights.shape)
    for lane, ((rows, columns), (posteriors, counts)) in enumerate(
        zip(shapes, expected, strict=True)
    ):
        found = np.column_stack([links[:rows, :columns, lane], way.null[:rows, lane]])
        assert found == pytest.approx(posteriors, abs=1e-5)
        assert links[..., lane].sum() == pytest.approx(posteriors[:, :-1].sum(), abs=1e-4)
        assert tried[:, lane] * np.pad(jumps, COUNTED_JUMP - LONGEST_JUMP, "edge") == pytest.approx(
            counts, abs=1e-5
        )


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
