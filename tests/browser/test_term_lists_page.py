import csv
from itertools import combinations

import pytest
from playwright.sync_api import expect

from lexicon.project.log.decisions import Verdict, judged_by_people
from lexicon.project.log.rows import log
from lexicon.project.store.database import create_project
from lexicon.project.termlists.word_spaces import SMALL


def button(page, name):
    return page.get_by_role("button", name=name)


def upload(page, label, path):
    box = page.get_by_test_id("stFileUploader").filter(has_text=label)
    box.locator("input").set_input_files(path)


def test_the_demo_from_example_to_batch(serve, page, demo, tmp_path):
    page.goto(f"{serve(demo).url}/Term_lists")
    choices = page.locator(".lex-choice")
    expect(choices.first).to_contain_text("change → 乗り換える")
    expect(page.get_by_text("Exact search")).to_be_visible()
    expect(page.get_by_test_id("stPlotlyChart")).to_contain_text("電車")

    button(page, "Accept 5 pairs").dblclick()
    expect(button(page, "Accepted").and_(page.locator(":disabled"))).to_have_count(5)
    assert len(log(demo)) == 5
    assert ("change", "乗り換える") in judged_by_people(demo, Verdict.ACCEPT)
    button(page, "Undo").click()
    expect(button(page, "Accept 5 pairs")).to_be_enabled()
    assert judged_by_people(demo, Verdict.ACCEPT) == []

    page.get_by_role("tab", name="From a document").click()
    page.get_by_label("Paste a document").fill("The doctor has medicine. Take the medicine.")
    button(page, "Draw keywords").click()
    expect(choices.first).to_contain_text("medicine → 薬")

    page.get_by_role("tab", name="Many lists").click()
    (tmp_path / "lists.txt").write_text("bill, order, dish, table, menu\n=xyzzy, train\n", "utf-8")
    upload(page, "a list a line", tmp_path / "lists.txt")
    with page.expect_download() as download:
        button(page, "Download for Excel").click()
    rows = list(csv.reader(download.value.path().read_text("utf-8-sig").splitlines()))
    assert rows[1][:3] == ["1", "bill", "勘定"]
    assert rows[6][:4] == ["2", "'=xyzzy", "", "not in the dictionary"]


@pytest.mark.thorough
def test_an_empty_project_with_uploaded_text_a_pin_and_the_test(serve, page, tmp_path):
    topics = "bank cash loan debt account customer", "shore current river boat fish bridge"
    lines = [" and ".join(words) for topic in topics for words in combinations(topic.split(), 4)]
    text = "\n".join(lines) + "\n"
    (tmp_path / "news.txt").write_text(text * (SMALL // len("".join(lines)) + 1), "utf-8")
    pairs = "de,en\nBank,bank\nBank,shore\nStrom,cash\nStrom,current\nKredit,loan\nBoot,boat\n"
    (tmp_path / "words.csv").write_text(pairs, "utf-8")
    page.goto(f"{serve(create_project(tmp_path / 'german', 'de', 'en')).url}/Term_lists")

    upload(page, "Text in English", tmp_path / "news.txt")
    button(page, "Add this text").click()
    expect(page.get_by_text("You can leave this page")).to_be_visible()
    expect(page.get_by_text("Choose or add a dictionary")).to_be_visible()
    page.get_by_test_id("stPopoverButton").filter(has_text="Add").click()
    upload(page, "A dictionary", tmp_path / "words.csv")
    button(page, "Add this dictionary").click()
    terms = page.get_by_label("German terms")
    expect(terms).to_be_visible()
    page.keyboard.press("Escape")
    terms.fill("Bank, Strom, <b>*x*</b>")
    button(page, "Translate").click()
    choices = page.locator(".lex-choice")
    expect(choices.last).to_contain_text("<b>*x*</b> → ? not in the dictionary")

    for pin, other in (("shore", "current"), ("bank", "cash")):
        page.get_by_role("combobox", name="Pin a translation of Bank").click()
        page.get_by_role("option", name=pin, exact=True).click()
        expect(choices.first).to_contain_text(f"Bank → {pin} pinned")
        expect(choices.nth(1)).to_contain_text(f"Strom → {other}")

    page.get_by_role("tab", name="Test").click()
    button(page, "Run the test").click()
    expect(page.get_by_role("columnheader", name="Most frequent word")).to_be_visible()
    page.reload()
    page.get_by_role("tab", name="Test").click()
    expect(page.get_by_role("columnheader", name="Most frequent word")).to_be_visible()
