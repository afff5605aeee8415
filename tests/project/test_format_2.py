"""A project as format 2 stored it. Every later version must open it, whole; never remake it.

Its sentences are model-written, and its decisions model-labelled.
"""

from pathlib import Path

import pytest

from lexicon.project.dictionary.articles import glossary
from lexicon.project.dictionary.respelling import proposed_forms
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.log.decision_import import past_imports, undo_import
from lexicon.project.log.decisions import Verdict, judged_by_people, undo
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import history
from lexicon.project.review import learning
from lexicon.project.review.cards import cards
from lexicon.project.review.overview import leading_terms
from lexicon.project.review.pools import load_pool
from lexicon.project.review.purposes import Purpose, purpose_of, sampled
from lexicon.project.store.backups import restore_backup


@pytest.fixture
def old(tmp_path):
    return restore_backup(Path(__file__).with_name("format-2.zip"), tmp_path / "old")


def test_its_verdicts_and_respellings_are_all_there(old):
    assert [
        (r.source, r.target, r.grammar, r.note, r.accepted_by) for r in glossary(old).records
    ] == [
        ("file", "fichier", "masculine", "", "owner"),
        ("folders", "dossiers", "masculine", "", "threshold"),
        ("printer", "imprimante", "feminine", "hardware", "threshold"),
        ("settings", "paramètres", "masculine", "", "owner"),
        ("window", "fenêtre", "feminine", "", "owner"),
    ]
    assert judged_by_people(old, Verdict.NOT_TERM) == [("choose", "choisir")]
    undo(old, "owner", "respelling")
    assert proposed_forms(wordlist(old)) == {
        Entry("folders", "dossiers"): Entry("folder", "dossier"),
        Entry("printers", "imprimantes"): Entry("printer", "imprimante"),
    }


def test_its_purpose_candidates_and_model_work(old):
    pool = load_pool(old, "corpus")
    ranked = learning.ranking(pool)
    (card,) = cards(ranked, pool.rows([Entry("window", "fenêtre").id(old.pair)]).tolist())
    assert (card.verdict, card.count, card.forms) == ("accept", 3, [["windows"], ["fenêtres"]])
    assert ranked.saved.report.accepted == 3
    assert ("window", "fenêtre", 3, True) in leading_terms(ranked, 20)
    # Its one random card was drawn while it was a term base.
    assert purpose_of(old) == Purpose.GENERAL and not sampled(pool).any()


def test_its_imports_and_clocks_hold(old):
    mouse = Entry("mouse", "souris")  # imported from the year 2099, and then rejected here
    assert [event.verdict for event in history(old, mouse)] == ["reject", "accept"]
    assert history(old, Entry("screen", "écran")) == []  # its import was undone
    (past,) = past_imports(old)
    undo_import(old, "owner", past.id)
    assert (past.name, len(history(old, mouse))) == ("ahead.tsv", 1)
