"""From a search on the Dictionary page to a page that the client searches and prints."""

import pytest
from playwright.sync_api import expect

from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import create_project

PAIRS = [("fever", "fièvre"), ("fever", "température"), ("hay fever", "rhume"), ("cough", "toux")]


@pytest.mark.thorough
def test_deliver_what_the_search_shows(serve, page, tmp_path):
    project = create_project(tmp_path / "ward", "en", "fr")
    decisions = [Decision(Entry(*pair), Verdict.ACCEPT, "corpus") for pair in PAIRS]
    record(project, Action("one", Origin.CARD, decisions))
    page.goto(f"{serve(project).url}/Dictionary")
    page.get_by_role("searchbox", name="Search").fill("fever")
    expect(page.get_by_text("3 entries found")).to_be_visible()
    page.get_by_role("tab", name="Export and import").click()
    page.get_by_text("What the search and filters show (3)").click()
    expect(page.get_by_text("These two hold 2 terms, and leave out 1 entry")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("button", name="Web page").click()
    download.value.save_as(delivered := tmp_path / "delivered.html")

    page.set_content(delivered.read_text("utf-8"))
    headwords, search = page.locator(".headword:visible"), page.get_by_role("searchbox")
    expect(headwords).to_have_text(["fever", "hay fever"])
    search.focus()
    page.keyboard.insert_text("FIEVRE")
    expect(headwords).to_have_text(["fever"])
    page.emulate_media(media="print")
    expect(search).to_be_hidden()
    expect(page.get_by_text("1 of 2 headwords found")).to_be_visible()
