import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.metrics import cohen_kappa_score

from lexicon.addresses import needs_sign_in
from lexicon.errors import LexiconError
from lexicon.project.log.decisions import (
    Action,
    Decision,
    Origin,
    Verdict,
    judged_by_people,
    record,
    undo,
)
from lexicon.project.review.assignment import assign, awaiting_opinion, change_double_share
from lexicon.project.review.learning import training_set
from lexicon.project.review.pools import load_pool
from lexicon.project.team import members
from lexicon.project.team.activity import disputes, settle, team_report
from lexicon.project.team.agreement import cohen_kappa, krippendorff_alpha


def test_kappa_of_fifty_grant_proposals():
    """The worked example of Wikipedia's article on Cohen's kappa."""
    verdicts = (
        [("yes", "yes")] * 20 + [("yes", "no")] * 5 + [("no", "yes")] * 10 + [("no", "no")] * 15
    )
    assert cohen_kappa(verdicts) == pytest.approx(0.4)
    assert cohen_kappa([("yes", "yes")] * 3) is None


@given(st.lists(st.tuples(st.booleans(), st.booleans())))
def test_kappa_is_that_of_scikit_learn(verdicts):
    verdicts += [(True, False)]
    assert cohen_kappa(verdicts) == pytest.approx(cohen_kappa_score(*zip(*verdicts, strict=True)))


@pytest.mark.parametrize(
    ("observers", "alpha"),
    [
        (["0100000010", "1110010000"], 0.095),
        (["aabbdcccedda", "babbbccceddd"], 0.692),
        (["123321412...", "1233224125.3", ".3332342251.", "12332441251."], 0.743),
    ],
)
def test_alpha_of_krippendorffs_worked_examples(observers, alpha):
    """From Computing Krippendorff's Alpha-Reliability: binary, nominal, and with missing data."""
    units = [[value for value in unit if value != "."] for unit in zip(*observers, strict=True)]
    assert krippendorff_alpha(units) == pytest.approx(alpha, abs=0.0005)


def judge(pool, reviewer, rows, verdict):
    action = Action(reviewer, Origin.CARD, [Decision(pool.entry(row), verdict) for row in rows])
    record(pool.project, action)
    return action


def test_a_dispute_is_neither_exported_nor_learnt_until_settled(demo):
    pool = load_pool(demo, "corpus")
    judge(pool, "a", [0, 1, 2], Verdict.ACCEPT), judge(pool, "a", [3], Verdict.REJECT)
    judge(pool, "b", [0, 1], Verdict.ACCEPT), judge(pool, "b", [2, 3], Verdict.REJECT)
    assert judged_by_people(demo, Verdict.ACCEPT) == sorted(pool.entry(row)[:2] for row in (0, 1))
    assert training_set(pool)[0].tolist() == [0, 1, 3]
    (dispute,) = disputes(demo, 5)
    assert (dispute.entry, dispute.votes) == (pool.entry(2), {"a": "accept", "b": "reject"})
    settle(demo, "c", dispute, Verdict.ACCEPT)
    settle(demo, "d", dispute, Verdict.REJECT)
    assert len(judged_by_people(demo, Verdict.ACCEPT)) == 3 and not disputes(demo, 5)
    report = team_report(demo)
    assert report.pairs == [(("a", "b"), 4, 3, 0.5)]
    assert report.alpha == pytest.approx(8 / 15)


def test_a_set_share_awaits_a_second_opinion(demo):
    pool = load_pool(demo, "corpus")
    judge(pool, "a", range(2000), Verdict.ACCEPT)
    rows = np.flatnonzero(awaiting_opinion(pool, "b"))
    assert 160 < len(rows) < 240 and not awaiting_opinion(pool, "a").any()
    second = judge(pool, "b", rows, Verdict.ACCEPT)
    assert not any(awaiting_opinion(pool, name).any() for name in "abc")
    undo(demo, "b", second.id)
    assert np.flatnonzero(awaiting_opinion(pool, "c")).tolist() == rows.tolist()


@pytest.mark.parametrize(("share", "most"), [(0, 1), (0.5, 2)])
def test_eight_people_get_different_cards(demo, share, most):
    change_double_share(demo, share)
    pool, present = load_pool(demo, "corpus"), set("abcdefgh")

    def lease(name):
        return assign(
            pool,
            name,
            name,
            lambda: name in present,
            lambda free: np.flatnonzero(free)[:60].tolist(),
        )

    leases = [lease(name) for name in "abcdefgh"]
    assert np.bincount(np.concatenate(leases)).max() == most
    assert lease("a") == leases[0]
    present.remove("a")
    assert 0 in lease("i")


def test_tokens(project):
    first, second = (members.invite(project, " a ") for _ in range(2))
    assert members.member_with(project, first) is None
    assert members.member_with(project, second).name == "a"
    members.revoke(project, "a")
    assert members.member_with(project, second) is None
    with pytest.raises(LexiconError, match="Nobody called a"):
        members.revoke(project, "a")


@pytest.mark.parametrize(
    ("address", "headers", "needed"),
    [
        ("127.0.0.1", {"Host": "localhost:8501"}, False),
        ("::1", {"Host": "[::1]:8501"}, False),
        ("0.0.0.0", {"Host": "localhost:8501"}, True),
        (None, {"Host": "localhost:8501"}, True),
        ("127.0.0.1", {"Host": "words.example.org"}, True),
        ("127.0.0.1", {"Host": "127.0.0.1", "X-Forwarded-Proto": "https"}, True),
    ],
)
def test_only_a_person_at_this_machine_needs_no_sign_in(address, headers, needed):
    assert needs_sign_in(address, headers) == needed
