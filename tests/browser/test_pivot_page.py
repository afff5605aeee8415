"""Review the demo's merge, then merge two uploaded lexicons."""

import re

import pytest
from playwright.sync_api import expect
from reviewing import card, press, saved, shown

from lexicon.project.log.rows import log

LEFT = "de\ten\nBank\tbank\nUfer\tbank\nrot\tred\nHaus\thouse\nblau\tblue\n"
LEFT += "blau Haus\tblue house\nQuark\tcurd\n"
RIGHT = "en\tfr\nbank\tbanque\nbank\trive\nred\trouge\nhouse\tmaison\nblue\tbleu\n"


def upload(page, label, name, text):
    uploader = page.get_by_test_id("stFileUploader").filter(has_text=label)
    uploader.locator("input").set_input_files(
        {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
    )
    expect(page.get_by_text(name)).to_be_visible()


@pytest.mark.thorough
def test_pick_undo_merge_and_compare(serve, page, demo):
    page.goto(f"{serve(demo).url}/Pivot")
    merged = demo.with_pair("zh", "ja")
    while shown(page) and card(page).locator(".choices li").count() < 3:
        press(page, "a")
    choices = card(page).locator(".choices .chip span").all_inner_texts()
    expect(card(page).get_by_test_id("source")).to_have_attribute("lang", "zh")
    term = press(page, "2")
    assert shown(page)[1] != term[1]
    saved(page)
    press(page, "Backspace")
    assert shown(page) == term
    press(page, "Shift+Digit3"), press(page, "1")
    saved(page)
    assert [row[1:4] for row in log(merged)[-4:]] == [
        (term[1], choices[n], verdict)
        for n, verdict in ((1, "accept"), (1, "undo"), (2, "accept"), (0, "accept"))
    ]
    count = card(page).locator(".choices li").count()
    refused = press(page, "n")
    saved(page)
    assert [row.verdict for row in log(merged) if row.source == refused[1]] == ["reject"] * count
    assert log(demo) == []

    page.get_by_role("tab", name="New merge").click()
    for label, language in (("From", "German"), ("To", "French")):
        page.get_by_role("combobox", name=label, exact=True).fill(language)
        page.get_by_role("option", name=language, exact=True).click()
    upload(page, "German–English", "left.tsv", LEFT)
    upload(page, "English–French", "right.tsv", RIGHT)
    page.get_by_role("button", name="Merge", exact=True).click()
    expect(page.get_by_text("German → French through English")).to_be_visible()
    expect(page.get_by_role("combobox", name="Language pair")).to_have_value("German → French")
    page.get_by_role("tab", name="New merge").click()
    expect(page.get_by_role("combobox", name="From", exact=True)).to_have_value("German")
    page.get_by_role("tab", name="Coverage").click()
    expect(page.get_by_text("1 term that could not be translated")).to_be_visible()
    page.get_by_role("tab", name="Compare methods").click()
    page.get_by_role("button", name="Compare the methods").click()
    expect(
        page.get_by_text(re.compile(r"On \d terms?, against uniquely matched pairs"))
    ).to_be_visible()

    page.get_by_role("tab", name="Review").click()
    page.get_by_role("button", name="Filters").click()
    page.get_by_label("Term or translation contains").fill("Ufer")
    page.keyboard.press("Enter")
    expect(card(page)).to_contain_text("ambiguous")
    page.get_by_label("Term or translation contains").fill("blau Haus")
    page.keyboard.press("Enter")
    expect(card(page).locator(".step").first).to_contain_text(re.compile("bleu|maison"))
    page.get_by_role("link", name="Set a threshold").click()
    expect(page.get_by_text("Just below the line")).to_be_visible()
    expect(page.locator("bdi[lang=de]").first).to_be_visible()
