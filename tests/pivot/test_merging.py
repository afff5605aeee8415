"""Whole mergers of small lexicons."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexicon import LexiconError
from lexicon.formats.dictionaries.lexicons import Lexicon
from lexicon.pivot.evaluation.systems import SYSTEMS, evaluate
from lexicon.pivot.merging import METHODS, STAGES, merge
from lexicon.pivot.results import DerivationStep, Untranslatable


def merged(left, right, languages="de en fr", **settings):
    return merge(Lexicon.of(left), Lexicon.of(right), *languages.split(), **settings)


def firsts(result):
    return {row.source: row.target for row in reversed(list(result))}


BANKS = (
    [
        ("Ufer", "bank; shore"),
        ("Geldhaus", "bank"),
        ("Geldhaus", "lender"),
        ("rennen", "to run (fast)"),
    ],
    [
        ("bank", "banque"),
        ("lender", "banque"),
        ("bank", "rive"),
        ("shore", "rive"),
        ("Run", "courir"),
    ],
)


def test_a_second_shared_gloss_keeps_the_river_from_the_lender():
    result = merged(*BANKS)
    assert firsts(result) == {"Ufer": "rive", "Geldhaus": "banque", "rennen": "courir"}
    right, wrong = result.translations(0)
    assert (right.via, right.ambiguous, right.method) == (("shore", "bank"), False, "exact")
    assert (wrong.via, wrong.ambiguous) == (("bank",), True)


def test_unique_matching_and_the_utilisation_of_both_baselines():
    result = merged(*BANKS, method="unique")
    assert [(row.source, row.target, row.method) for row in result] == [
        ("rennen", "courir", "unique")
    ]
    assert result.utilisation[:2] == [("unique", 1, 1 / 3, 1, 1 / 3), ("exact", 3, 1, 3, 1)]


@pytest.mark.parametrize("method", ["default", "paper", "direct"])
def test_unmatched_terms_are_put_together_in_the_order_of_the_target(colours, method):
    left, right, unmatched = colours
    result = merged(left, right, terms=[*unmatched, "rot Zebra"], method=method, best=3)
    assert firsts(result) == unmatched
    assert result.untranslatable == [
        Untranslatable("rot Zebra", "zebra" if method == "direct" else "Zebra")
    ]
    assert result.utilisation[-1][:3] == ("all", 10, 10 / 11)
    assert np.diff(result.bounds).max() <= 3


def test_a_translation_shows_its_derivation_and_features(colours):
    stages = []
    result = merged(
        *colours[:2],
        terms=["rot Haus"],
        method="paper",
        progress=lambda stage, _: stages.append(stage),
    )
    assert result.translation(0).derivation == (
        DerivationStep("Haus", "house", "maison"),
        DerivationStep("rot", "red", "rouge"),
    )
    assert result.rows.features[0, result.feature_names.index("source words")] == pytest.approx(
        math.log(2)
    )
    assert list(dict.fromkeys(stages)) == [stage for stage in STAGES if stage in stages]


def test_a_term_that_the_left_lexicon_lacks_is_translated_from_its_parts(colours):
    left, right, _ = colours
    assert firsts(merged(left[2:], right, terms=["rot Haus"])) == {"rot Haus": "maison rouge"}


def test_the_additional_lexicon_supplies_entries_and_their_parts(colours):
    left, right, _ = colours
    extra = [("Zebra", "zèbre"), ("Kuh", "vache")]
    result = merged(left, right, terms=["rot Zebra", "Zebra"], extra=extra)
    assert set(result.translation(0).target.split()) == {"zèbre", "rouge"}
    assert result.translations(1)[0][1:3] == ("zèbre", 1.0)


def test_han_terms_are_composed_and_a_code_is_kept():
    left = [
        ("心脏", "heart"),
        ("肝脏", "liver"),
        ("疾病", "disease"),
        ("肝脏疾病", "liver disease"),
    ]
    left += [
        ("心脏疾病", "heart disease"),
        ("心脏疾病B12", "heart disease B12"),
        ("斑马疾病", "zebra disease"),
    ]
    right = [
        ("heart", "心臓"),
        ("liver", "肝臓"),
        ("disease", "疾患"),
        ("liver disease", "肝臓疾患"),
    ]
    result = merged(left, right, "zh en ja")
    assert firsts(result)["心脏疾病"] == "心臓疾患"
    assert firsts(result)["心脏疾病B12"] == "心臓疾患B12"
    assert result.untranslatable == [Untranslatable("斑马疾病", "斑马")]


def test_a_cognate_needs_something_in_common_in_its_glosses():
    left = [("图书馆", "public library"), ("手纸", "toilet paper"), ("水", "water")]
    right = [("library building", "図書館"), ("letter", "手紙"), ("water", "水")]
    rows = {(row.source, row.target): row.method for row in merged(left, right, "zh en ja")}
    assert rows["图书馆", "図書館"] == "cognate"
    assert ("手纸", "手紙") not in rows


def test_lexicons_that_share_no_pivot_words_are_refused():
    with pytest.raises(LexiconError, match="share no English words"):
        merged([("Haus", "house")], [("dog", "chien")])


TERMS = st.lists(
    st.sampled_from(["a", "B2", "red", "心", "の", "-", "(x)", ";", "7", "\n"]),
    min_size=1,
    max_size=4,
).map(" ".join)
PAIRS = st.lists(st.tuples(TERMS, TERMS), max_size=6)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(PAIRS, PAIRS, st.sampled_from(list(METHODS)), st.sampled_from(["de en fr", "zh fr en"]))
def test_every_term_is_either_ranked_or_listed_as_untranslatable(left, right, method, languages):
    result = merged([*left, ("s", "red")], [*right, ("red", "t")], languages, method=method, best=4)
    lost = {term for term, part in result.untranslatable if part}
    for n, term in enumerate(result.terms):
        rows = result.translations(n)
        assert bool(rows) != (term in lost)
        assert len({row.target for row in rows if row.target}) == len(rows) <= 4
        assert [row.score for row in rows] == sorted((row.score for row in rows), reverse=True)
        assert all(0 <= row.score <= 1 for row in rows)
    assert np.isfinite(result.rows.features).all()


def test_evaluation_against_a_reference_counts_a_miss_and_an_untranslatable_term(colours):
    left, right, unmatched = colours
    answers = [
        *list(unmatched.items())[:8],
        ("leer Stadt", "cité déserte"),
        ("rot Zebra", "zèbre rouge"),
    ]
    answers[3:3] = [("blau Haus", "maison bleue"), ("rot Kuh", "vache rousse")]  # with a match
    rows = evaluate(
        Lexicon.of(left),
        Lexicon.of(right),
        "de",
        "en",
        "fr",
        reference=Lexicon.of(answers),
        extra=answers,
    )
    table, of_matched = ([r for r in rows if r.group == g] for g in ("unmatched", "matched"))
    assert [row.system for row in table] == list(SYSTEMS)
    assert {row[1:7] for row in table} == {(10, 0.9, 0.8, 0.8, 0.8, 0.8)}
    assert [row.system for row in of_matched] == list(SYSTEMS)
    assert {row[1:4] for row in of_matched} == {(2, 1, 0.5)}


def test_held_out_pairs_are_hidden_from_training():
    words = [(f"de{letter}", f"en{letter}", f"fr{letter}") for letter in "abcdefghi"]
    left, right = (Lexicon.of(row[n : n + 2] for row in words) for n in (0, 1))
    assert {row[1:4] for row in evaluate(left, right, "de", "en", "fr")} == {(3, 0, 0)}
