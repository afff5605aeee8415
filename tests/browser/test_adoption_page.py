import pytest
from playwright.sync_api import expect
from reviewing import choose

from lexicon.project.dictionary.articles import glossary
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry

GLOSSARY = "English,Japanese,Blurb\nstation,停車場,<b>A stop.\nticket,切符,\nquasar,準星,\n"


@pytest.mark.thorough
def test_a_glossary_is_mapped_settled_adopted_and_compared_with_the_memory(serve, page, demo):
    rejection = Decision(Entry("ticket", "切符"), Verdict.REJECT)
    record(demo, Action(demo.setting("owner"), Origin.CARD, [rejection]))
    before = glossary(demo).records
    page.set_viewport_size({"width": 1280, "height": 1600})  # scrolling would close an open list
    page.goto(f"{serve(demo).url}/Import")
    page.get_by_role("radio", name="A dictionary").click()
    page.get_by_text("Take into my dictionary").click()
    file = {"name": "terms.csv", "mimeType": "text/csv", "buffer": GLOSSARY.encode()}
    page.locator("input[type=file]").set_input_files(file)
    expect(page.get_by_text("2 new, 0 updated, 0 the same, 1 in conflict.")).to_be_visible()
    choose(page, "Blurb", "Definition")
    page.get_by_text("Take the file's").click()
    page.get_by_role("radio", name="2 new").click()
    expect(page.get_by_text("<b>A stop.").last).to_be_visible()
    page.get_by_role("button", name="Take into my dictionary").click()
    page.get_by_role("link", name="See the entries").click()
    adopted = [r for r in glossary(demo).records if r.origin == "glossary"]
    assert [(r.target, r.definition) for r in adopted] == [
        ("準星", ""),
        ("停車場", "<b>A stop."),
        ("切符", ""),
    ]
    page.get_by_role("tab", name="In the memory").click()
    expect(page.get_by_role("row", name="停車場").first).to_contain_text("駅")
    page.get_by_role("radio", name="Never occurs: 1").click()
    expect(page.get_by_role("cell", name="quasar")).to_be_visible()
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_role("cell", name="quasar")).to_have_count(0)
    assert glossary(demo).records == before
