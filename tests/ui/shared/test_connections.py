"""Opening the project's file takes longer than most queries, so a run does it seldom."""

from streamlit.testing.v1 import AppTest

from lexicon.project.log.decisions import Verdict, tally


def refill():
    """Run the card's fragment alone, as a key press does, with one decision to record."""
    import sqlite3
    from unittest import mock

    import streamlit as st

    from lexicon.project.review.outbox import outbox_name
    from lexicon.project.review.pools import load_pool
    from lexicon.project.review.queues import Filters, Queue
    from lexicon.ui.review.labelling import card_view
    from lexicon.ui.shared.access import find_visit

    visit = find_visit()
    pool, number = (
        load_pool(visit.project, "corpus"),
        len(st.session_state.setdefault("opened", [])),
    )
    said = {"entry": pool.entry_id(number), "verdict": "accept", **pool.entry(number)._asdict()}
    message = {"id": str(number), "time": 0, "method": "corpus", "origin": "card"}
    sent = {"name": outbox_name(visit.project, visit.reviewer), "nonce": number}
    sent["messages"] = [message | {"decisions": [said]}]
    st.session_state["card"] = {"outbox": sent}
    with (
        mock.patch("sqlite3.connect", wraps=sqlite3.connect) as connect,
        mock.patch("lexicon.ui.review.card.component"),
    ):
        card_view(visit, pool, Queue.KEY_TERMS, Filters())
    st.session_state["opened"].append(connect.call_count)


def test_a_refill_opens_one_connection_to_read_and_one_to_write(demo, monkeypatch):
    monkeypatch.setenv("LEXICON_PROJECT", str(demo.folder))
    app = AppTest.from_function(refill, default_timeout=60).run().run()
    assert not app.exception
    assert tally(demo)[Verdict.ACCEPT] == 2
    assert app.session_state["opened"][-1] == 2
