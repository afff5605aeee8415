"""The server's end of the browser's outbox."""

from typing import Any

import streamlit as st

from lexicon.errors import ProjectError
from lexicon.project.review.outbox import Receipt, outbox_name, receive
from lexicon.project.store.database import Project
from lexicon.ui.shared.assets import component


def take_delivery(project: Project, reviewer: str, key: str) -> dict[str, Any]:
    """Record what the component under `key` has sent, and return the fields of the answer."""
    name = outbox_name(project, reviewer)
    sent = (st.session_state.get(key) or {}).get("outbox") or {}
    answer = st.session_state.get(f"{key} answer")
    if answer is None or answer["name"] != name or answer["receipt"]["nonce"] != sent.get("nonce"):
        receipt, error = Receipt([], {}), ""
        if sent.get("name") == name:
            try:
                receipt = receive(project, reviewer, sent["messages"], sent.get("showing"))
            except ProjectError as trouble:
                error = str(trouble)
        answer = {
            "name": name,
            "receipt": receipt._asdict() | {"nonce": sent.get("nonce"), "error": error},
        }
        st.session_state[f"{key} answer"] = answer
    return answer


def drain_outbox(project: Project, reviewer: str) -> None:
    """Collect decisions that were still unsaved when a card was left."""
    key = f"unseen-outbox-{project.pair.id}"
    answer = take_delivery(project, reviewer, key)
    component("shared/outbox.js", "shared/drain.js")(
        key=key, data=answer, on_outbox_change=lambda: None
    )
    if answer["receipt"]["error"]:
        st.error("Some decisions are still waiting in this browser.", icon=":material/error:")
