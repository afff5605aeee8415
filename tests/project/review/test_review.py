"""Queues, learning and thresholds, on the demo."""

import threading

import numpy as np
import pytest

from lexicon.errors import InputError, LexiconError
from lexicon.formats import read_corpus
from lexicon.pairs.learning.model import PairMethod, Settings
from lexicon.pairs.paper.svm import NO_CANDIDATE
from lexicon.project.imports.contexts import contexts
from lexicon.project.imports.induction import import_dictionaries, import_text
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.rows import log
from lexicon.project.precision.estimates import random_sample
from lexicon.project.review import learning, pools
from lexicon.project.review.analyses import analyses_job, last_analyses, run_task
from lexicon.project.review.cards import cards
from lexicon.project.review.comparison import both_methods, most_apart
from lexicon.project.review.models import change_settings, model_settings, restore
from lexicon.project.review.pools import is_outdated, load_pool
from lexicon.project.review.queues import (
    Filters,
    Queue,
    matching,
    missing_headwords,
    population,
    queue_rows,
)
from lexicon.project.store import spilled_segments
from lexicon.project.store.database import create_project
from lexicon.project.store.sources import SourceKind, list_sources, remove_source, stored_segments
from lexicon.recent import Recent
from lexicon.text.grammar import Kind


@pytest.fixture
def pool(demo):
    return load_pool(demo, "corpus")


def decide(pool, rows, right, origin=Origin.CARD):
    verdicts = np.where(np.broadcast_to(right, len(rows)), "accept", "reject")
    decisions = [
        Decision(pool.entry(row), Verdict(v), pool.method)
        for row, v in zip(rows, verdicts, strict=True)
    ]
    action = Action("a", origin, decisions)
    record(pool.project, action)
    return action


def head(pool, queue=Queue.LIKELY, count=40, **filters):
    ranked = learning.ranking(pool)
    return queue_rows(ranked, queue, matching(ranked, Filters(**filters)), count).tolist()


def teach_nouns_only(pool, rows=range(0, 1200, 10)):
    decide(pool, rows, pool.candidates.kinds[rows] == Kind.NOUN)


def file(tmp_path, text, name="more.tsv"):
    (tmp_path / name).write_text(f"en\tja\n{text}\n", "utf-8")
    return read_corpus([tmp_path / name], "en", "ja")


def test_a_card_has_its_evidence(pool):
    (card,) = cards(learning.ranking(pool), head(pool, headwords=("Bill",), text="請求書"))
    assert (card.source, card.target, card.part_of_speech, card.listed) == (
        "bill",
        "請求書",
        "noun",
        True,
    )
    assert "紙幣" in [rival.target for rival in card.rivals]
    assert len(card.examples) >= 3 and card.reasons
    assert {example.target.phrase for example in card.examples} == {"請求書"}
    assert all(example.place and "line" not in example.place for example in card.examples)


def test_queues(pool):
    likely, frequent = head(pool), head(pool, Queue.FREQUENT)
    assert likely == list(range(40))
    assert (
        pool.candidates.counts[frequent].tolist()
        == sorted(pool.candidates.counts, reverse=True)[:40]
    )
    assert np.abs(learning.ranking(pool).scores[head(pool, Queue.USEFUL)] - 0.5).max() < 0.2
    assert max(head(pool, Queue.RANDOM)) > 1000
    decide(pool, [0], True), decide(pool, [1], False)
    record(pool.project, Action("a", Origin.CARD, [Decision(pool.entry(2), Verdict.SKIP)]))
    assert (head(pool)[0], head(pool, Queue.SKIPPED), head(pool, Queue.DECIDED)) == (3, [2], [1, 0])


def test_filters(pool, tmp_path):
    found = pool.candidates.take(
        np.array(head(pool, kinds=(Kind.VERB,), multi_word=True, least_count=3))
    )
    assert "give up" in found.sources
    assert all(" " in c.source and c.count >= 3 and c.part_of_speech == "verb" for c in found)
    assert not pool.candidates.feature("listed")[head(pool, unlisted=True)].any()
    own = ("bill", "dry", "call", "axolotl")
    assert missing_headwords(pool, own) == ["axolotl"]
    decide(pool, head(pool, count=1, headwords=("bill",)), True)
    import_dictionaries(pool.project, file(tmp_path, "dry\t干す"))
    assert {pool.entry(row).source for row in head(pool, headwords=own, new_headwords=True)} == {
        "call"
    }


def test_retraining_follows_the_decisions_and_survives_a_restart(pool, monkeypatch):
    assert "0 right and 0 wrong" in learning.retrain_when_due(pool)
    assert set(pool.candidates.kinds[head(pool, count=200)]) != {Kind.NOUN}
    teach_nouns_only(pool)
    others = set(threading.enumerate())
    assert learning.retrain_when_due(pool) == ""
    for training in set(threading.enumerate()) - others:
        training.join(60)
    ranked = learning.ranking(pool)
    assert np.mean(pool.candidates.kinds[head(pool, count=200)] == Kind.NOUN) > 0.97
    assert ranked.saved.report.fell > 100
    monkeypatch.setattr(pools, "_pools", Recent(1))
    assert learning.ranking(load_pool(pool.project, "corpus")).odds == pytest.approx(
        ranked.odds, abs=1e-3
    )


def test_an_earlier_model_can_be_restored(pool):
    teach_nouns_only(pool)
    first = learning.retrain(pool)
    change_settings(pool, Settings("linear", 0.1, ("parts of speech",)))
    assert not np.allclose(learning.retrain(pool).odds, first.odds, atol=0.5)
    restore(pool, first.saved.id)
    assert learning.ranking(pool).odds == pytest.approx(first.odds, abs=1e-3)
    assert learning.retrain(pool).saved == learning.ranking(pool).saved != first.saved


def test_the_papers_model_can_rank_the_queue_and_be_compared(pool, monkeypatch):
    decide(pool, [0, 1], True)
    with pytest.raises(LexiconError, match="2 right and 0 wrong"):
        learning.retrain_with(pool, Settings(method="paper"))
    assert model_settings(pool) == Settings()
    # Long headwords are accepted and short ones rejected, which feature 2a tells.
    long = np.array([" " in source for source in pool.candidates.sources])
    nouns = pool.candidates.kinds == Kind.NOUN
    for right in (True, False):
        decide(pool, np.flatnonzero(nouns & (long == right))[:80:2], right)
    ranked = learning.retrain_with(pool, Settings(method="paper"))
    assert ranked.saved.report.quality.f1 > 0.9 and long[head(pool)].all()
    assert np.mean(ranked.scores[nouns & ~long] < 0.5) > 0.9
    assert np.median(ranked.scores[pool.candidates.kinds == Kind.ADVERB]) < 1e-6
    assert np.isfinite(ranked.odds).all() and cards(ranked, head(pool, count=1))[0].reasons
    both = both_methods(pool)
    assert both["paper"].ranking.odds == pytest.approx(ranked.odds)
    assert both["default"].ranking.model and learning.ranking(pool).saved == ranked.saved
    assert (ranked.odds[most_apart(ranked, both["default"].ranking, 50)] > NO_CANDIDATE).all()
    monkeypatch.setattr(pools, "_pools", Recent(1))
    assert learning.ranking(load_pool(pool.project, "corpus")).odds == pytest.approx(ranked.odds)


@pytest.mark.parametrize("kind", [SourceKind.CORPUS, SourceKind.DOCUMENTS])
def test_the_papers_model_sees_each_candidate_in_its_example(tmp_path, kind):
    project = create_project(tmp_path / "project", "en", "ja")
    for name, text in (
        ("a", "A bird sings.\t鳥が歌う。"),
        ("b", "Hi. I saw a dog.\tやあ。犬を見た。"),
    ):
        import_text(project, file(tmp_path, text, f"{name}.tsv"), kind)
    remove_source(project, list_sources(project, [kind])[0].id)
    pool = load_pool(project, kind)
    source, target = contexts(pool)

    def words(phrases, headword):
        row, text = pool.candidates.sources.index(headword), phrases.side.text
        return [text.words[n].form for n in text.ids[phrases.start[row] : phrases.end[row]]]

    assert (words(source, "dog"), words(target, "dog")) == (["dog"], ["犬"])
    assert words(source, "bird") == words(target, "bird") == []


@pytest.mark.parametrize("model", PairMethod)
def test_the_three_analyses(pool, model):
    with pytest.raises(LexiconError, match="at least 8 accepted"):
        analyses_job(pool, model)
    teach_nouns_only(pool)
    job, reported = analyses_job(pool, model), []
    run_task(pool.project, job.arguments, pool.project.cache, lambda *step: reported.append(step))
    assert list(dict.fromkeys(stage for stage, _ in reported)) == list(job.stages)
    assert [one for one in PairMethod if last_analyses(pool, one)] == [model]
    _, decisions, is_outdated, found = last_analyses(pool, model)
    assert (decisions, is_outdated) == (120, False)
    assert (len(found.by_labels), max(found.by_labels), len(found.by_dictionary)) == (6, 90, 6)
    if model == PairMethod.PAPER:
        assert len(found.by_group) == 16 and "(1) all dictionary pairs" in found.by_group
    else:
        assert min(found.by_group, key=lambda group: found.by_group[group].f1) == "parts of speech"
    decide(pool, [1], True)
    assert last_analyses(pool, model).is_outdated
    (file,) = (pool.project.cache / "analyses").iterdir()
    file.write_text('{"tables": [1]}', "utf-8")
    assert last_analyses(pool, model) is None


def test_random_cards_measure_and_do_not_train(pool):
    decide(pool, [0, 1], True)
    ranked = learning.ranking(pool)
    decide(
        pool,
        queue_rows(ranked, Queue.RANDOM, population(ranked, Filters()), 40),
        True,
        Origin.RANDOM,
    )
    assert learning.training_set(pool)[0].tolist() == [0, 1]
    assert random_sample(learning.ranking(pool), Filters()).above(0) == 40


def test_more_text_and_less_keep_every_decision(pool, tmp_path):
    project, entries = pool.project, [pool.entry_id(row) for row in range(20)]
    decide(pool, range(20), np.arange(20) % 2 == 0)
    before = log(project)
    more = file(tmp_path, "An axolotl.\tウーパールーパー。\n\tなし\n" + "word " * 300 + "\t長い")
    (report,) = import_text(project, more, SourceKind.CORPUS).files
    assert (report.read, [row.line for row in report.skipped]) == (1, [3, 4])
    assert import_text(project, more, SourceKind.CORPUS).files[0].known
    pool = load_pool(project, "corpus")
    assert [pool.standing().verdict(row) for row in pool.rows(entries)] == ["accept", "reject"] * 10
    (card,) = cards(learning.ranking(pool), head(pool, text="axolotl"))
    assert (card.target, card.examples[0].place) == ("ウーパールーパー", "more.tsv, line 2")
    remove_source(project, list_sources(project)[1].id)
    assert is_outdated(project, SourceKind.CORPUS) and log(project) == before
    assert cards(learning.ranking(pool), head(pool, text="axolotl"))[0].examples == []


def test_text_that_two_files_share_counts_once(project, tmp_path):
    for name, text in (("a.tsv", "dog\t犬\ndog\t犬"), ("b.tsv", "dog\t犬\ncat\t猫")):
        found = import_text(project, file(tmp_path, text, name), SourceKind.CORPUS)
        assert found.files[0].repeated == 1
    assert {c.source: c.count for c in found.candidates} == {"dog": 2, "cat": 1}


def test_a_file_that_cannot_be_aligned_changes_nothing(project, tmp_path):
    with pytest.raises(InputError, match=r"more\.tsv, line 2: too long"):
        import_text(project, file(tmp_path, "word " * 300 + "\t長い"), SourceKind.CORPUS)
    assert list_sources(project) == []


def test_a_compressed_file_is_imported_like_any_other(project, tmp_path, monkeypatch):
    monkeypatch.setattr(spilled_segments, "LARGE", 1)
    monkeypatch.setattr(spilled_segments, "CHUNK", 2)
    (reading,) = file(tmp_path, "dog\t犬\ncat\t猫\nbird\t鳥")
    packed = spilled_segments.spilled(reading)
    assert (packed.segments[-1], packed.segments[1:]) == (reading.segments[2], reading.segments[1:])
    import_text(project, [packed], SourceKind.CORPUS)
    assert [row[2:] for row in stored_segments(project, "corpus")] == [
        row[:2] for row in reading.segments
    ]
