"""The charts of the Consistency tab."""

import json

import pytest
from streamlit.testing.v1 import AppTest

from lexicon.project.check.consistency import Inconsistency, Usage
from lexicon.ui.check import consistency


def page():
    from lexicon.ui.check.consistency import consistency
    from lexicon.ui.shared.access import find_visit

    consistency(find_visit())


@pytest.mark.parametrize(("other", "rows"), [("a.docx", []), ("b.docx", [["a.docx", "b.docx"]])])
def test_terms_stand_above_their_bars_and_one_document_is_no_chart(demo, monkeypatch, other, rows):
    usages = [Usage("駅", {"a.docx": 5}, []), Usage("停車場", {other: 2}, [])]
    found = [Inconsistency("<station>", usages)]
    monkeypatch.setattr(consistency, "inconsistencies", lambda project: found)
    monkeypatch.setenv("LEXICON_PROJECT", str(demo.folder))
    app = AppTest.from_function(page, default_timeout=120).run()
    by_term, *by_document = (json.loads(c.proto.spec)["layout"] for c in app.get("plotly_chart"))
    assert [name["text"] for name in by_term["annotations"]] == ["<b>&lt;station&gt;</b>"]
    assert [chart["yaxis"]["ticktext"] for chart in by_document] == rows
