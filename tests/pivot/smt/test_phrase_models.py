"""The parts of the phrase-based system, against values worked by hand and exhaustive search."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexicon.pivot.evaluation.measures import bleu, nist, rank_of
from lexicon.pivot.indexing import spellings_of
from lexicon.pivot.matching.similarity import character_similarity
from lexicon.pivot.smt.alignment import WordAlignment, grow_diag_final
from lexicon.pivot.smt.decoder import OptionSpans, decode
from lexicon.pivot.smt.language_model import advance, log_probabilities, train_model
from lexicon.pivot.smt.phrase_tables import Phrases, PhraseTable, extract, merge_tables
from lexicon.pivot.smt.tuning import tune
from lexicon.pivot.words.detokeniser import Detokeniser
from lexicon.pivot.words.units import by_characters


def table(*rows):
    """Rows of a source name, a target name and the probability of the second given the first."""
    sources, targets, probabilities = map(np.array, zip(*rows, strict=True))
    ends = (Phrases(names, names, names) for names in (sources, targets))
    return PhraseTable(*ends, np.repeat(probabilities[:, None], 4, 1), np.ones(len(rows)))


def test_equation_1_on_a_table_worked_by_hand():
    source, bank, shore, lost, lender, riverside = 1, 10, 11, 12, 20, 21
    left = table((source, bank, 0.5), (source, shore, 0.3), (source, lost, 0.2))
    right = table((bank, lender, 0.75), (bank, riverside, 0.25), (shore, riverside, 1.0))
    merged = merge_tables(left, right)
    # lender: 0.5 × 0.75 = 0.375; riverside: 0.5 × 0.25 + 0.3 = 0.425; together 0.8
    assert merged.target.key.tolist() == [lender, riverside]
    assert merged.probabilities[:, 0] == pytest.approx([0.375 / 0.8, 0.425 / 0.8])
    assert merged.pivot.key.tolist() == [bank, shore]


@pytest.mark.parametrize(
    ("chinese", "japanese", "similarity"),
    [
        ("图书馆", "図書館", 1),
        ("耻骨联合", "恥骨結合", 0.75),
        ("银行", "土手", 0),
        ("流体", "流体力学", 0.5),
    ],
)
def test_equation_3_folds_han_variants(chinese, japanese, similarity):
    assert character_similarity(spellings_of([chinese]), spellings_of([japanese])) == [similarity]


def test_grow_diag_final_keeps_only_links_that_bring_in_a_word():
    #                 both       both       beside     both taken  far and free
    links = np.array([[0, 0, 0], [0, 1, 1], [0, 1, 2], [0, 0, 1], [0, 4, 0]])
    forward, backward = np.array([[1, 1, 1, 0, 0], [1, 1, 0, 1, 1]], bool)
    kept = np.zeros(5, bool)
    grow_diag_final(links, forward, backward, kept)
    assert kept.tolist() == [True, True, True, False, True]


def test_extraction_counts_the_phrases_that_agree_with_the_links():
    french = by_characters(["vin rouge", "vin", "de vin"], "fr")
    english = by_characters(["red wine", "vine", "wine"], "en")
    links = np.array([[0, 0, 1], [0, 1, 0], [1, 0, 0], [2, 1, 0]])
    found = extract(WordAlignment(french, english, np.array([[0, 0], [1, 1], [2, 2]]), links))
    sources = map(french.text, found.source.start, found.source.end)
    targets = map(english.text, found.target.start, found.target.end)
    probabilities = dict(
        zip(zip(sources, targets, strict=True), found.probabilities.tolist(), strict=True)
    )
    assert probabilities == {
        ("vin", "wine"): pytest.approx([2 / 3, 2 / 3, 2 / 3, 1]),
        ("vin", "vine"): pytest.approx([1 / 3, 1, 1 / 3, 1]),
        ("de vin", "wine"): pytest.approx([1, 1 / 3, 2 / 3, 1]),
        ("rouge", "red"): pytest.approx([1, 1, 1, 1]),
        ("vin rouge", "red wine"): pytest.approx([1, 1, 2 / 3, 1]),
    }


TARGETS = by_characters(["a b c", "b c d", "a c", "d a b", "c c a b", "e"], "en")
MODEL = train_model(TARGETS, np.arange(5))


def test_the_language_model_is_a_distribution_in_every_state():
    for state in range(len(MODEL.word)):
        probabilities = [math.exp(advance(MODEL, state, word)[0]) for word in range(MODEL.edge + 1)]
        assert sum(probabilities) == pytest.approx(1, abs=1e-5)


def exhaustive(length, options, weights):
    """Return the best score of every output, over all segmentations in all orders."""
    best = {}
    for size in range(1, length + 1):
        for steps in itertools.permutations(options, size):
            if sorted(n for start, end, *_ in steps for n in range(start, end)) != [*range(length)]:
                continue
            words = np.concatenate([TARGETS.tokens[first:last] for _, _, first, last, _ in steps])
            ends = [0, *(step[1] for step in steps)]
            jumps = [abs(step[0] - end) for step, end in zip(steps, ends, strict=False)]
            language_model_score = log_probabilities(
                MODEL, words, np.array([0]), np.array([len(words)]), True
            )[0]
            search = weights @ [language_model_score, -sum(jumps), -np.count_nonzero(jumps)]
            score = search + sum(step[4] for step in steps)
            best[tuple(words)] = max(score, best.get(tuple(words), -math.inf))
    return best


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.integers(1, 4), st.integers(0, 10_000))
def test_the_decoder_agrees_with_exhaustive_search(length, seed):
    draw = np.random.default_rng(seed)
    starts = np.append(np.arange(length), draw.integers(0, length, 4))
    ends = np.append(np.arange(length) + 1, draw.integers(starts[length:] + 1, length + 1))
    first = draw.integers(0, len(TARGETS.tokens) - 2, len(starts))
    last, scores = first + draw.integers(1, 3, len(starts)), -3 * draw.random(len(starts))
    weights = np.array([0.5, 0.2, 0.3])
    choices = OptionSpans(np.zeros(len(starts), int), starts, ends, first, last)
    expected = exhaustive(length, list(zip(*choices[1:], scores, strict=True)), weights)

    def search(**limits):
        found = decode(
            choices, scores, np.array([length]), TARGETS.tokens, MODEL, weights, **limits
        )
        return sorted(np.append(scores, 0)[found.steps].sum(axis=1) + found.features @ weights)

    assert search(beam=2000, exact=True) == pytest.approx(sorted(expected.values()))
    assert search()[-1] == pytest.approx(max(expected.values()))


def test_tuning_moves_only_free_weights_towards_the_references():
    term, right = np.repeat(np.arange(50), 2), np.tile([1.0, 0.0], 50)
    features = np.stack([right, right], 1)
    weights = tune(term, features, right, np.array([-1.0, -1.0]), np.array([True, False]))
    assert weights[1] == -1
    assert weights.sum() > 1


@pytest.mark.parametrize(
    ("language", "terms"),
    [
        ("fr", ["Anomalie de l'os (type 2)", "Sous-clavière, gauche"]),
        ("ja", ["抗リン脂質IgG抗体", "第4指の異常"]),
        ("ko", ["심장 질환"]),
        ("hi", ["हृदय रोग"]),
    ],
)
def test_units_are_put_together_as_they_were_written(language, terms):
    units = by_characters(terms, language)
    detokeniser = Detokeniser.of(units)
    assert [
        detokeniser.term(units.tokens[a:b]) for a, b in itertools.pairwise(units.bounds)
    ] == terms


def test_a_capital_that_only_opens_a_term_moves_with_the_opening():
    units = by_characters(["Dentin defect", "Abnormal bone"], "en")
    assert Detokeniser.of(units).term(units.tokens[[3, 0]]) == "Bone dentin"


def test_measures_on_values_worked_by_hand():
    assert rank_of(["x", "Heart-beat"], ["heart beat"]) == 2
    assert rank_of(["x"], ["y"]) == math.inf
    assert bleu([["a", "b"], ["c"]], [[["a", "b"]], [["d"], ["c"]]]) == pytest.approx(1)
    assert bleu([["a", "b"]], [[["a", "b", "c"]]]) == pytest.approx(math.exp(1 - 3 / 2))
    # Each word carries log2(3) bits and the bigram none; two thirds of the length halve the score.
    assert nist([["a", "b"]], [[["a", "b", "c"]]]) == pytest.approx(math.log2(3) / 2)
