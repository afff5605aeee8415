"""A decision is not lost, doubled or misplaced by a correction, a sibling form or an import."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

import lexicon
from lexicon.project.dictionary import drafts, editing
from lexicon.project.dictionary.articles import glossary
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record, undo
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import verdicts
from lexicon.project.precision.certifying import advance, start_check
from lexicon.project.review import learning, thresholds
from lexicon.project.review.queues import Filters, Queue
from lexicon.project.review.threshold_view import ThresholdView
from lexicon.project.store.database import create_project
from lexicon.project.team.activity import disputes, team_report
from lexicon.project.termlists.lists import accept_pairs

OLD, NEW, THIRD = (f"block = {form}" for form in ("блоками", "блок", "блоки"))


def entry(pair):
    return Entry(*pair.split(" = "))


def printed(project):
    return [f"{record.source} = {record.target}" for record in glossary(project).records]


def imported(bench, folder):
    other = create_project(folder / "other", "en", "ru")
    lexicon.export(bench.project.folder, folder / "log.tsv", decisions=True)
    lexicon.import_decisions(other.folder, folder / "log.tsv")
    return type(bench)(other)


@pytest.fixture
def correction(bench):
    bench.propose(OLD)
    return bench.press(OLD, "accept", form=NEW)


@pytest.mark.parametrize("origin", [Origin.CARD, Origin.TABLE, Origin.SENSES, Origin.TERM_LIST])
def test_a_late_vote_counts_for_the_correction_while_that_stands(
    bench, correction, origin, tmp_path
):
    record(bench.project, Action("b", origin, [Decision(entry(OLD), Verdict.ACCEPT, "corpus")]))
    assert printed(bench.project) == printed(imported(bench, tmp_path).project) == [NEW]
    assert team_report(bench.project).pairs[0][1:3] == (1, 1)
    undo(bench.project, "a", correction)
    assert (printed(bench.project), bench.verdicts()) == ([OLD], ["accept"])


def test_a_late_rejection_disputes_the_correction(bench, correction):
    late = bench.press(OLD, "reject", reviewer="b")
    assert [one.entry for one in disputes(bench.project, 9)] == [entry(NEW)]
    undo(bench.project, "b", late)
    assert printed(bench.project) == [NEW]


def test_a_term_list_knows_the_old_spelling_as_accepted(bench, correction):
    assert verdicts(bench.project, [entry(OLD)]) == {entry(OLD): "accept"}
    accept_pairs(bench.project, "b", [entry(OLD)])
    assert printed(bench.project) == [NEW]


@pytest.mark.parametrize("form", [NEW, THIRD])
def test_of_two_corrections_the_later_stands(bench, correction, form):
    second = bench.press(OLD, "accept", reviewer="b", form=form)
    bench.press(NEW, "accept", reviewer="c"), bench.press(OLD, "accept", reviewer="d")
    assert printed(bench.project) == [form]
    undo(bench.project, "b", second)
    assert printed(bench.project) == [NEW]


@pytest.mark.parametrize("how", ["form", "typed", "dictionary"])
def test_a_correction_can_be_respelt_back(bench, correction, how):
    if how == "dictionary":
        (row,) = (words := wordlist(bench.project)).rows
        shown, editor = drafts.draft_of(words, row), editing.Editor(bench.project, "b", "back")
        editing.save(editor, row.entry, shown, replace(shown, target=entry(OLD).target))
    else:
        bench.press(NEW, "accept" if how == "form" else "reject", reviewer="b", **{how: OLD})
    bench.press(NEW, "accept", reviewer="c"), bench.press(OLD, "accept", reviewer="d")
    assert printed(bench.project) == [OLD]


def test_the_old_spelling_can_be_added_as_an_entry_of_its_own(bench, correction, tmp_path):
    editing.add(editing.Editor(bench.project, "b", "add"), drafts.Draft(*entry(OLD)))
    assert printed(bench.project) == printed(imported(bench, tmp_path).project) == [NEW, OLD]
    editing.withdraw(editing.Editor(bench.project, "b", "out"), entry(OLD))
    assert printed(bench.project) == [NEW]


def accept_in_bulk(bench):
    """Return the rows that were taken, and see that the page had counted as many."""
    pool = bench.pool
    rows = ThresholdView(learning.ranking(pool), Filters(), 0).passing
    thresholds.accept_unchecked(pool, "a", rows, 0)
    assert thresholds.acceptances(pool)[0].size == len(rows)
    return rows.tolist()


@pytest.mark.parametrize("verdict", ["accept", "reject"])
@pytest.mark.parametrize(
    ("decided", "sibling"),
    [
        ("endocytosis = эндоцитоз", "endocytosis = эндоцитоза"),
        ("virion = вирионами", "virion = вирион"),
        ("virion = вирион", "virions = вирионов"),
        ("viral capsid = вирусный капсид", "viral capsid = вирусного капсида"),
        ("child = дети", "child = ребёнок/дети"),
        ("chlorine = хлор", "chloride = хлорид"),  # another term, so it must get no verdict
    ],
)
def test_bulk_leaves_a_possible_form_of_a_decided_pair_to_a_person(
    bench, decided, sibling, verdict
):
    pool = bench.propose(decided, sibling, "cell = клетка", "gene = ген")
    action = bench.press(decided, verdict)
    assert accept_in_bulk(bench) == [2, 3]
    assert bench.verdicts() == [verdict, "", "accept", "accept"]
    assert bench.offered(Queue.LIKELY) == [sibling.split("/")[0]]
    undo(bench.project, "a", action)
    assert pool.open_to_bulk(pool.standing()).tolist() == [True, True, False, False]


def test_bulk_leaves_a_sibling_of_the_candidate_that_a_decided_pair_has_become(bench):
    bench.press("child = дети", "accept")
    bench.propose("child = ребёнок/дети", "child = ребёнка", "cell = клетка")
    assert accept_in_bulk(bench) == [2]


def test_bulk_takes_other_translations_and_other_headwords(bench):
    others = ["bar = стержень", "bar = строка меню", "line = строка", "type 12 = тип 12"]
    bench.propose("bar = строка", "type 11 = тип 11", *others)
    bench.press("bar = строка", "accept"), bench.press("type 11 = тип 11", "accept")
    assert accept_in_bulk(bench) == [2, 3, 4, 5]


def test_a_certificate_is_about_what_is_left_after_holding_back(bench):
    words = ["".join(letters) * 2 for letters in product("bdgkmp", "aiou", "lrs")]
    pool = bench.propose(
        *(f"{word} = {target}" for word in words for target in ("вирион", "вириона"))
    )
    bench.press(f"{words[0]} = вирион", "accept")
    check = start_check(learning.ranking(pool), Filters(), 0.6, line=0)
    bench.press(f"{words[1]} = вирион", "reject")
    random = np.random.default_rng(0)
    while rows := advance(pool, check, random)[1]:
        bench.press(" = ".join(pool.entry(rows[0])[:2]), "accept", Origin.CHECK)
    taken = thresholds.accept_certified(pool, "a", check, 1)
    (past,) = thresholds.acceptances(pool)
    left = np.flatnonzero(pool.standing().at(Verdict.NONE))
    assert {1, 3} < set(left) and not pool.standing().by(Origin.THRESHOLD)[left ^ 1].any()
    assert (past.held_back, past.size) == (len(left), len(taken.rows))
    assert past.bound == 1 - taken.most_wrong / past.size >= 0.6


@pytest.mark.parametrize(
    ("origin", "offered"), [(Origin.HEADWORD, []), (Origin.CARD, ["bar = стержень"])]
)
def test_an_import_keeps_a_rejected_headword_closed(bench, tmp_path, origin, offered):
    bench.press("bar = строка", "reject", origin)
    other = imported(bench, tmp_path)
    other.propose("bar = строка", "bar = стержень")
    assert other.offered(Queue.KEY_TERMS) == offered
