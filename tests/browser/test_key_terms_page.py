"""Key terms on Label and Home, other forms on the card, and respelling in the dictionary."""

import pytest
from playwright.sync_api import expect
from reviewing import card, go, press, saved, shown

from lexicon.project.check.consistency import set_statuses
from lexicon.project.dictionary.articles import glossary
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.log.rows import log
from lexicon.project.review.purposes import Purpose, change_purpose, purpose_of


def test_a_headword_has_one_card_and_home_shows_what_is_accepted(serve, page, demo):
    page.goto(serve(demo).url)
    expect(page.get_by_text("Accepted terms cover none")).to_be_visible()
    page.get_by_text("This project is a general dictionary").click()
    page.get_by_text("A term base", exact=True).first.click()
    page.get_by_role("button", name="Change", exact=True).click()
    expect(page.get_by_text("This project is a term base")).to_be_visible()
    assert purpose_of(demo) == Purpose.TERM_BASE
    go(page, "Label")

    expected, keys = [], {"a": "accept", "x": "reject", "t": "not a term", "Space": "skip"}
    for key in [*keys] * 2:
        expected.append((*press(page, key)[1:], keys[key]))
    while not (shown(page) and card(page).locator(".chip").count()):
        expected.append((*press(page, "a")[1:], "accept"))
    rival = card(page).locator(".chip span").first.inner_text()
    before = press(page, "1")
    assert shown(page)[1] != before[1]
    saved(page)
    press(page, "Backspace")
    assert shown(page) == before
    press(page, "Shift+Digit1")
    assert press(page, "a") == before
    expected += [(before[1], rival, verdict) for verdict in ("accept", "undo", "accept")]
    expected.append((*before[1:], "accept"))
    saved(page)
    assert [row[1:4] for row in log(demo)] == expected
    assert len({source for source, _, _ in expected}) == len(expected) - 3

    page.reload()
    assert shown(page)[1] not in {source for source, _, _ in expected}
    go(page, "Home")
    expect(page.locator(".lex-cloud .accepted b", has_text=expected[0][0]).first).to_be_visible()
    expect(page.get_by_text("of the text's content words")).to_be_visible()


def test_a_card_warns_of_a_forbidden_translation(serve, page, demo):
    owner, skip = demo.setting("owner"), Decision(Entry("bill", "請求書"), Verdict.SKIP)
    set_statuses(demo, owner, "bill", {"紙幣": "forbidden"}, "a")
    record(demo, Action(owner, Origin.CARD, [skip]))
    page.goto(f"{serve(demo).url}/Label?queue=Skipped")
    expect(card(page).locator(".fact.forbidden")).to_have_text("⊘ Do not use: 紙幣")


@pytest.mark.thorough
def test_other_forms_on_the_card_and_respelling_in_the_dictionary(serve, page, demo):
    change_purpose(demo, Purpose.TERM_BASE)
    old = Decision(Entry("bills", "紙幣"), Verdict.ACCEPT, "corpus")
    record(demo, Action("earlier", Origin.THRESHOLD, [old]))
    page.goto(f"{serve(demo).url}/Label?queue=Most+likely+right")
    while not (shown(page) and card(page).locator(".forms .target button").count()):
        press(page, "Space")
    form = card(page).locator(".forms .target button").first.inner_text()
    entry, source, target = press(page, "f")
    assert press(page, "a") == (entry, source, form)
    saved(page)
    assert [row[1:4] for row in log(demo)[-2:]] == [
        (source, form, "accept"),
        (source, target, "edit"),
    ]
    press(page, "Backspace")
    assert shown(page) == (entry, source, target)
    saved(page)

    go(page, "Dictionary")
    page.get_by_text("1 accepted entry can be put in dictionary form").click()
    page.get_by_role("button", name="Respell the ticked entries").click()
    expect(page.locator("dfn")).to_have_text("bill")
    assert [(one.source, one.accepted_by) for one in glossary(demo).records] == [
        ("bill", "threshold")
    ]
    page.get_by_role("button", name="Undo").click()
    expect(page.locator("dfn")).to_have_text("bills")
