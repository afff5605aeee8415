"""Markup, Markdown and right-to-left text in everything that a person can name."""

from playwright.sync_api import expect
from redrawing import redrawn
from reviewing import card, go, press, saved

from lexicon.formats import Layout, Reading, Segment
from lexicon.project.imports.induction import import_text
from lexicon.project.log.decisions import Action, Decision, Detail, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import create_project
from lexicon.project.store.sources import SourceKind

ODD = '<img src=x onerror=alert(1)>**b** [l](u) :smile: $x$ -> &amp; "q"'
NAME = "__a__ [b](c) `d` $e$ &lt;"
PAIRS = [("book", "كتاب"), ("house", "بيت"), ("pen", "قلم"), ("door", "باب")]


def settled(page):
    redrawn(page)
    assert page.get_by_test_id("stMain").locator("img, a[href=u], a[href=c], .katex").count() == 0


def test_every_page_shows_it_as_typed(serve, page, tmp_path):
    project = create_project(tmp_path / NAME, "en", "ar")
    segments = [
        Segment(f"The {a} is here. {ODD}", f"هنا {b}. {ODD}", n, ODD)
        for n, (a, b) in enumerate(PAIRS * 3)
    ]
    import_text(
        project,
        [Reading(ODD, segments, [], Layout("Table", "utf-8", "en", "ar"))],
        SourceKind.CORPUS,
    )
    entry = Entry(ODD, ODD)
    record(
        project,
        Action(
            ODD, Origin.DICTIONARY, [Decision(entry, Verdict.ACCEPT)], [Detail(entry, "note", ODD)]
        ),
    )
    page.on("dialog", lambda dialog: dialog.page.close())

    page.goto(serve(project).url)
    expect(page.get_by_role("heading", name=NAME, exact=True)).to_be_visible()
    go(page, "Label")
    expect(card(page).locator("cite").first).to_have_text(ODD)
    expect(card(page).locator(".examples p[lang=ar]").first).to_have_css("direction", "rtl")
    expect(card(page)).to_contain_text(f"is here. {ODD}")
    press(page, "a")
    saved(page)
    for name in ("Import", "Dictionary", "Team"):
        go(page, name)
        expect(page.get_by_test_id("stMain").get_by_text(ODD).first).to_be_visible()
        settled(page)
    go(page, "Senses")
    page.get_by_role("textbox", name="Headword").fill("book")
    page.keyboard.press("Enter")
    expect(page.get_by_test_id("stMain").get_by_text(ODD).first).to_be_attached()
    settled(page)
    page.get_by_role("textbox", name="Headword").fill(ODD)
    page.keyboard.press("Enter")
    expect(page.locator(".cards .summary")).to_contain_text(f"“{ODD}”")
    settled(page)
    go(page, "Term lists")
    page.get_by_role("textbox", name="English terms").fill(f"book, {ODD}")
    page.get_by_role("button", name="Translate").click()
    expect(page.locator("bdi", has_text=ODD).first).to_be_visible()
    settled(page)
