"""A corpus in, entries reviewed by keyboard, a dictionary out."""

import csv
import gzip
import re

import pytest
from playwright.sync_api import expect
from redrawing import redrawn
from reviewing import card, choose, go, press, saved, shown

from lexicon.bundle import bundled
from lexicon.project.log.rows import log
from lexicon.project.store.database import open_project
from lexicon.project.store.sources import list_sources

VERDICTS = {"a": "accept", "x": "reject", "Space": "skip"}


def upload(page, name, data):
    page.locator("input[type=file]").set_input_files(
        {"name": name, "mimeType": "text/plain", "buffer": data}
    )


@pytest.mark.thorough
def test_upload_review_undo_reload_download(serve, page, project, tmp_path):
    server = serve(project)
    page.goto(server.url)
    page.get_by_role("textbox", name="Name", exact=True).fill("Phrases")
    page.get_by_role("button", name="Create project").click()
    expect(page.get_by_role("heading", name="Phrases")).to_be_visible()
    made = open_project(tmp_path / "home" / "Phrases")
    page.get_by_role("link", name="Import text").click()
    expect(page.get_by_text("What do you have?")).to_be_visible()

    upload(page, "wrong.tsv", b"en\tde\nHello\tHallo\n")
    expect(page.get_by_role("alert")).to_contain_text(re.compile(r"wrong\.tsv.*Japanese"))
    assert list_sources(made) == []
    page.reload()
    upload(page, "book.tsv.gz", gzip.compress((bundled("data") / "phrasebook.tsv").read_bytes()))
    expect(page.get_by_text("1,513 sentence pairs")).to_be_visible()
    page.get_by_role("button", name="Import and propose entries").click()
    expect(page.get_by_text("You can leave this page")).to_be_visible()
    go(page, "Label")

    expected, standing = [], []
    for number in range(100):
        key = "Backspace" if number % 25 in (20, 21) else ["a", "a", "x", "a", "Space"][number % 5]
        before = press(page, key)
        if key == "Backspace":
            undone, _ = standing.pop()
            assert shown(page) == undone
            expected.append((*undone, "undo"))
        else:
            standing.append((before, VERDICTS[key]))
            expected.append((*before, VERDICTS[key]))
    stopped_at = shown(page)
    expect(page.get_by_text("The model has learnt from")).to_be_visible()
    assert shown(page) == stopped_at
    saved(page)
    page.reload()
    assert shown(page) == stopped_at
    assert [row[:4] for row in log(made)] == expected
    assert len({entry for entry, _ in standing}) == len(standing) == 84

    go(page, "Dictionary")
    with page.expect_download() as download:
        page.get_by_role("button", name=re.compile("Download")).first.click()
    with download.value.path().open(encoding="utf-8", newline="") as file:
        rows = [(row["source"], row["target"]) for row in csv.DictReader(file, dialect="excel-tab")]
    assert sorted(rows) == sorted(entry[1:] for entry, verdict in standing if verdict == "accept")


def test_the_card_and_its_keys(serve, page, demo):
    page.goto(f"{serve(demo).url}/Label")
    first = shown(page)
    expect(card(page).get_by_test_id("target")).to_have_attribute("lang", "ja")
    assert card(page).locator(".examples li").count() >= 3
    assert card(page).locator("mark").count() == 2 * card(page).locator("cite").count()

    for _ in range(5):  # held down
        page.keyboard.down("a")
        shown(page)
    page.keyboard.up("a")
    second = shown(page)
    # Through an input method; and the second press comes before its card is painted.
    page.evaluate(
        """for (const _ of "xx") document.body.dispatchEvent(
            new KeyboardEvent("keydown", {key: "Process", code: "KeyX", bubbles: true}))"""
    )
    third = press(page, "e")
    page.keyboard.type("<b>a x</b>")
    page.keyboard.press("Enter")
    fourth = press(page, "m")
    words = [
        card(page).locator(".examples li").first.locator("p").nth(side).locator(".word")
        for side in (0, 1)
    ]
    picked = (
        words[0].nth(0).inner_text(),
        words[1].nth(0).inner_text() + words[1].nth(1).inner_text(),
    )
    for word in (words[0].nth(0), words[1].nth(0), words[1].nth(1)):
        word.click()
    page.keyboard.press("Enter")
    assert shown(page) == fourth
    saved(page)
    assert [row[1:4] for row in log(demo)] == [
        (*first[1:], "accept"),
        (*second[1:], "reject"),
        (*third[1:], "reject"),
        (third[1], "<b>a x</b>", "accept"),
        (*picked, "accept"),
    ]

    page.get_by_role("button", name="Filters").click()
    page.get_by_label("Only my own headwords").press_sequentially("bill\naxolotl")
    page.keyboard.press("Control+Enter")
    expect(page.get_by_text("1 of your headwords found no candidate")).to_be_visible()
    page.get_by_role("heading", name="Review").click()
    expect(card(page).get_by_test_id("source")).to_have_text("bill")
    rival = card(page).locator(".chip span").first.inner_text()
    press(page, "1")
    saved(page)
    assert [row[1:4] for row in log(demo)[5:]] == [("bill", rival, "accept")]

    page.get_by_role("radio", name="Table").click()
    page.locator("[data-testid=stDataFrame] .dvn-scroller").click(position={"x": 16, "y": 18})
    page.get_by_role("button", name=re.compile(r"Reject [1-9]\d* ticked")).click()
    expect(page.get_by_text("0 candidates undecided")).to_be_visible()
    rejected = log(demo)[6:]
    assert len(rejected) > 2 and {row[1::2][:2] for row in rejected} == {("bill", "reject")}
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_text(f"{len(rejected)} candidates undecided")).to_be_visible()


def test_threshold_check_and_bulk_acceptance(serve, page, demo):
    page.goto(f"{serve(demo).url}/Tune")
    expect(page.get_by_text("Too few random cards")).to_be_visible()
    page.get_by_role("link", name="Decide random cards of any score").click()
    for number in range(24):
        press(page, "x" if number % 4 == 0 else "a")
    saved(page)
    assert {row.origin for row in log(demo)} == {"random"}
    go(page, "Tune")

    slider, plot = (
        page.get_by_test_id("stSliderThumbValue"),
        page.locator(".st-key-line-scores .frame"),
    )
    curve, hint = page.locator(".st-key-line-curve .frame"), page.locator(".hint:visible")
    curve.hover()
    expect(hint).to_have_text(re.compile(r"Threshold 0\.\d\d: precision \d+%, recall \d+%"))
    pointed = re.search(r"0\.\d\d", hint.inner_text())[0]
    assert pointed != slider.inner_text()
    curve.click()
    expect(slider).to_have_text(pointed)
    redrawn(page)
    expect(page.locator(".js-plotly-plot")).to_have_count(0)
    plot.scroll_into_view_if_needed()
    box = plot.bounding_box()

    def at(share):
        return box["x"] + share * box["width"], box["y"] + box["height"] / 2

    line = page.locator(".st-key-line-scores .handle").bounding_box()
    assert line["x"] + line["width"] / 2 == pytest.approx(at(float(pointed))[0], abs=1)
    page.mouse.move(*at(0.81))
    expect(hint).to_have_text(re.compile(r"[\d,]+ entr(y|ies) from 0\.80"))
    page.mouse.down()
    page.mouse.move(*at(0.6), steps=5)
    expect(hint).to_have_text("Threshold 0.60")
    page.mouse.up()
    expect(slider).to_have_text("0.60")
    redrawn(page)
    page.mouse.move(*at(0.11), steps=3)
    page.mouse.click(*at(0.11), delay=50)
    expect(slider).to_have_text("0.11")
    expect(page.get_by_text(re.compile(r"95% interval \d+% to \d+%"))).to_be_visible()

    page.get_by_role("button", name="Accept them without a check").click()
    page.get_by_role("button", name="unchecked").click()
    expect(page.get_by_text("Not checked")).to_be_visible()
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_text("accepted by threshold")).to_be_hidden()
    redrawn(page)
    unchecked = len(log(demo))

    page.get_by_label("Precision that you need").fill("55")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="above the line for 55%").click()
    expect(page.get_by_text("Aiming at")).to_be_visible()
    redrawn(page)
    for _ in range(10):
        press(page, "a")
    for _ in range(10):  # the last ones singly, since the cards end when no more are needed
        saved(page)
        redrawn(page)
        if not page.get_by_text("Certified", exact=True).count():
            press(page, "a")
    expect(page.get_by_text(re.compile(r"are at least 5\d(\.\d)?% right"))).to_be_visible()
    page.get_by_role("button", name=re.compile(r"Accept [\d,]+ entries")).click()
    expect(page.get_by_text("accepted by threshold")).to_be_visible()
    expect(page.get_by_text("Certified", exact=True)).to_be_visible()
    accepted = [row for row in log(demo)[unchecked:] if row.origin == "threshold"]
    assert len(accepted) > 1000
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_text("accepted by threshold")).to_be_hidden()
    assert sum(row.verdict == "undo" for row in log(demo)[unchecked:]) == len(accepted)

    go(page, "Label")
    choose(page, "Queue", "Most useful to the model")
    expect(card(page)).to_contain_text("Uncertain")
    for key in "a" * 16 + "x" * 10:
        press(page, key)
    saved(page)
    assert [row.verdict for row in log(demo)[-10:]] == ["reject"] * 10
    go(page, "Tune")
    page.get_by_role("tab", name="Analyses").click()
    page.get_by_role("button", name="Run the analyses").click()
    expect(page.get_by_text("With each feature group left out")).to_be_visible()
    page.reload()
    page.get_by_role("tab", name="Analyses").click()
    expect(page.get_by_text("With each feature group left out")).to_be_visible()
    page.get_by_role("tab", name="Models").click()
    page.get_by_text("Compare with Sato and Saito's model").click()
    page.get_by_role("button", name="Train and compare both").click()
    expect(page.get_by_role("cell", name="Sato and Saito's (2002)").first).to_be_visible()
    page.get_by_text("Advanced").click()
    for c in ("3", "7"):
        page.get_by_test_id("stNumberInputField").fill(c)
        page.get_by_role("button", name="Save and retrain").click()
        expect(page.get_by_test_id("stDataFrame")).to_contain_text(f"C {c}")
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    page.get_by_role("button", name="Restore this model").click()
    expect(page.locator("[data-testid=stDataFrame] td").first).not_to_contain_text("in use")
    go(page, "Label")
    expect(page.get_by_text("It is an earlier one that was restored")).to_be_visible()
