"""Key terms come first, with or without a list of frequencies, and their order learns."""

import csv
from dataclasses import replace

import numpy as np
import pytest

import lexicon
from lexicon.cli import main
from lexicon.pairs.terms.entry_kinds import is_name, is_unchanged, suits_term_base
from lexicon.pairs.terms.keyness import general_zipf, keyness_columns
from lexicon.pairs.terms.ordering import key_terms
from lexicon.pairs.terms.termhood import Termhood

TERMS = {"heat pump", "expansion valve", "compressor", "drain pipe"}


def places(candidates, source="en", target="fr"):
    return {word: n for n, word in enumerate(key_terms(candidates, source, target)[0].sources)}


def test_terms_come_before_everyday_words_and_free_combinations(proposed):
    place = places(proposed)
    others = ["house", "car", "see", "today", "winter", "selected compressor", "selected filter"]
    assert max(place[term] for term in TERMS) < min(place[word] for word in others)


def test_candidates_of_format_1_are_ordered_by_their_spellings(proposed):
    place = places(replace(proposed, term_evidence={}))
    assert max(place["compressor"], place["heat pump"]) < min(place["house"], place["car"])


def test_a_language_without_frequencies_goes_by_the_translation_then_by_the_corpus(
    memory, tmp_path
):
    path = tmp_path / "memory.tsv"
    path.write_text("".join(f"{a}\t{b}\n" for a, b in memory), "utf-8")

    def termhood(target):
        rows = lexicon.induce(path, "und", target, order="terms", options={"header": False})
        return {row.source: row.termhood for row in rows}

    by_translation, by_corpus = termhood("fr"), termhood("mis")
    assert by_translation["compressor"] > by_translation["house"] + 0.1
    assert by_corpus["compressor"] == pytest.approx(by_corpus["house"], abs=0.1)
    assert by_corpus["compressor"] > by_corpus["bleed"]


def test_keyness_is_the_log_ratio_of_two_frequencies():
    # One word in a hundred, against a Zipf frequency of 4, which is one in a hundred thousand.
    columns = keyness_columns(np.array([0, 0]), np.array([4.0, 6.0]), np.array([0.01, 0.01]))
    assert {name: round(float(value[0]), 3) for name, value in columns.items()} == {
        "least keyness": 1,
        "most keyness": 3,
        "rarest word": 4,
        "commonest word": 6,
    }
    assert general_zipf(["house", "houses"], "en") > general_zipf(["house"], "en") > 5


def test_the_order_learns_which_words_make_no_terms(proposed):
    termhood, row = Termhood.of(proposed, "en", "fr"), proposed.sources.index
    decided = np.array([row(s) for s in ("heat pump", "compressor", "house", "car", "door")])
    change = termhood.learnt_odds(decided, np.arange(5) < 2) - termhood.odds()
    assert change[row("winter")] < change[row("expansion valve")]
    decided = np.array([row("selected filter"), row("selected door"), row("filter")])
    change = termhood.learnt_odds(decided, np.arange(3) == 2) - termhood.odds()
    assert change[row("selected house")] < change[row("house")]


def test_kinds_of_entry(proposed):
    def marked(mask):
        return {source for source, on in zip(proposed.sources, mask, strict=True) if on}

    assert marked(suits_term_base(proposed)) > TERMS
    assert not marked(suits_term_base(proposed)) & {"we", "in", "now", "often"}
    assert "Northern Board for Energy Safety and Research" in marked(is_name(proposed))
    assert not marked(is_name(proposed)) & TERMS
    assert marked(is_unchanged(proposed)) & {"thermostat", "compressor"} == {"thermostat"}


def test_the_command_writes_one_row_a_headword(memory, tmp_path):
    path, output = tmp_path / "memory.tsv", tmp_path / "terms.tsv"
    path.write_text("en\tfr\n" + "".join(f"{a}\t{b}\n" for a, b in memory), "utf-8")
    arguments = ["induce", str(path), "--from", "en", "--to", "fr", "-o", str(output)]
    assert main([*arguments, "--order", "terms"]) == 0
    header, *rows = csv.reader(output.read_text("utf-8").splitlines(), dialect="excel-tab")
    assert header == ["source", "target", "score", "count", "termhood"]
    assert len({row[0] for row in rows}) == len(rows)
    assert {row[0] for row in rows[:6]} > TERMS
    assert all(0 <= float(row[4]) <= 1 for row in rows)


def test_an_unknown_order_is_refused_before_any_reading():
    with pytest.raises(lexicon.LexiconError, match="no order best; choose from score, terms"):
        lexicon.induce("missing.tsv", "en", "fr", order="best")
