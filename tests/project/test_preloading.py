"""What is read ahead of the pages, and what of it outlasts the server."""

from unittest import mock

from lexicon.pairs.respelling import FormIndex
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.preloading import preloading_steps
from lexicon.project.review import lookalikes, pools
from lexicon.recent import Recent


def test_an_empty_project_has_steps_that_do_no_harm(project):
    assert list(preloading_steps(project))
    assert not list(project.cache.rglob("*.npz"))


def test_the_lookalikes_of_a_bulk_acceptance_are_found_once(demo, monkeypatch):
    monkeypatch.setattr(lookalikes, "WORTH_SAVING", 200)
    pool = pools.load_pool(demo, "corpus")
    decisions = [Decision(pool.entry(row), Verdict.ACCEPT, "corpus") for row in range(200)]
    record(demo, Action("a", Origin.THRESHOLD, decisions))
    list(preloading_steps(demo))
    monkeypatch.setattr(pools, "_pools", Recent(1))
    with mock.patch.object(FormIndex, "lookalikes", side_effect=AssertionError):
        held = pool.held_back()
        assert held.any() and (pools.load_pool(demo, "corpus").held_back() == held).all()
    (file,) = (demo.cache / "lookalikes").iterdir()
    file.write_bytes(b"damaged")
    monkeypatch.setattr(pools, "_pools", Recent(1))
    assert (pools.load_pool(demo, "corpus").held_back() == held).all()
