"""The Senses page, from a search to a numbered sense."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from lexicon.project.log.decisions import Verdict, judged_by_people


def card(page, text):
    return page.locator("section.sense").filter(has=pill(page, text)).first


def pill(page, text):
    return page.locator(".pills").get_by_text(text)


def enter(field, text):
    field.fill(text)
    field.press("Enter")


def test_correct_accept_and_try_the_senses_of_a_word(serve, demo, page):
    page.goto(f"{serve(demo).url}/Senses?word=bill")
    summary, name = page.locator(".cards .summary"), "<b>*money*</b>"
    expect(summary).to_contain_text("3 senses of “bill”")

    pill(page, "会計").click()
    page.get_by_role("button", name="Move 1 picked").click()
    page.get_by_role("menuitem", name="Move to お札").click()
    expect(card(page, "紙幣")).to_contain_text("会計 5")
    page.get_by_role("slider").press("End")
    expect(summary).to_contain_text("T = 1.00")
    expect(card(page, "紙幣")).to_contain_text("会計 5")
    page.get_by_role("slider").fill("0.5")
    expect(summary).to_contain_text("T = 0.50")
    page.get_by_role("button", name="Undo").click()
    expect(card(page, "請求書")).to_contain_text("会計 5")

    card(page, "紙幣").get_by_role("button", name="Name").click()
    enter(page.get_by_role("textbox", name="Name of this sense"), name)
    expect(card(page, "紙幣")).to_contain_text(name)
    page.keyboard.press("Escape")
    card(page, "紙幣").get_by_role("button", name="Accept").dblclick()
    expect(card(page, "紙幣")).to_contain_text("sense 1 in the dictionary")
    assert {pair[1] for pair in judged_by_people(demo, Verdict.ACCEPT)} == {"お札", "紙幣", "札"}

    card(page, "紙幣").get_by_role("button", name="Split by examples").click()
    page.get_by_role("dialog").get_by_test_id("stCheckbox").first.click()
    page.get_by_role("button", name="Move 1 example").click()
    expect(summary).to_contain_text("4 senses")
    page.get_by_role("button", name="Undo").click()
    expect(summary).to_contain_text("3 senses")

    plot, picked = page.locator(".plot"), page.locator(".st-key-picked-sentences")
    outline = plot.locator("path[d^=M]").first.get_attribute("d")
    point = dict(zip("xy", map(float, re.findall(r"[\d.]+", outline)), strict=False))
    plot.hover(position=point)
    expect(page.locator(".map .hint")).to_contain_text("bill")
    plot.click(position=point)
    expect(picked).to_contain_text("1 sentence picked")
    plot.hover(position={"x": 1, "y": 1})
    page.mouse.down()
    for corner in ((2000, 0), (2000, 2000), (0, 2000)):
        page.mouse.move(*corner)
    page.mouse.up()
    expect(picked).to_contain_text(re.compile(r"\d\d sentences picked"))
    boxes = page.locator(".boxes button")
    boxes.filter(has_text=name).click()
    expect(boxes).to_have_count(1)

    page.get_by_role("tab", name="Try a sentence").click()
    enter(page.get_by_label("A sentence with"), "Insert a thousand-yen bill into the machine.")
    expect(page.locator(".st-key-sense-choice")).to_contain_text(f"お札 {name}")
    page.get_by_role("tab", name="Accuracy").click()
    expect(page.get_by_role("row").filter(has_text="bill")).to_have_count(2)
    enter(page.get_by_label("Headword", exact=True), "*zebra*")
    expect(page.get_by_text("“*zebra*” is not in this corpus.")).to_be_visible()


@pytest.mark.thorough
def test_a_lost_index_comes_back_and_the_other_direction_takes_a_thesaurus(serve, demo, page):
    shutil.rmtree(demo.cache / "senses")
    page.goto(f"{serve(demo).url}/Senses")
    summary = page.locator(".cards .summary")
    expect(summary).to_be_visible()
    page.get_by_text("Japanese → English").click()
    expect(summary).to_contain_text(re.compile("“[^a-z]+”"))
    enter(page.get_by_label("Headword", exact=True), "熱")
    expect(summary).to_contain_text("“熱”")
    expect(card(page, "fever 19")).not_to_contain_text("heat 26")

    page.get_by_role("button", name="Method").click()
    codes = {"name": "own.tsv", "mimeType": "text/plain", "buffer": b"heat\t1\nfever\t1\n"}
    page.locator("input[type=file]").set_input_files(codes)
    page.get_by_role("button", name="Use this thesaurus").click()
    expect(card(page, "fever 19")).to_contain_text("heat 26")
    page.keyboard.press("Escape")
    card(page, "fever 19").get_by_role("button", name="Accept").click()
    expect(card(page, "fever 19")).to_contain_text("in the dictionary")
    assert ("熱", "fever") in judged_by_people(demo.with_pair("ja", "en"), Verdict.ACCEPT)


def test_clicks_in_quick_succession_each_count_once_and_on_their_own_sense(serve, demo, page):
    server = serve(demo)
    page.goto(f"{server.url}/Senses?word=bill")
    money, invoice = card(page, "紙幣"), card(page, "請求書")
    invoice.get_by_role("button", name="more examples").click()
    invoice.get_by_role("button", name="Next").click()
    expect(invoice.get_by_label("Page")).to_have_value("2")

    buttons = [one.locator(".primary").element_handle() for one in (money, invoice)]
    page.evaluate("buttons => buttons.forEach(button => button.click())", buttons)
    expect(money).to_contain_text("sense 1 in the dictionary")
    expect(invoice).to_contain_text("sense 2 in the dictionary")
    page.get_by_role("button", name="Undo").click()
    expect(invoice).not_to_contain_text("in the dictionary")

    invoice.get_by_role("button", name="Merge or discard").click()
    stale = [
        invoice.get_by_role("menuitem", name="Merge into お札").element_handle(),
        invoice.locator("[role=menuitem]", has_text="Discard").element_handle(),
    ]
    page.evaluate("items => items.forEach(item => item.click())", stale)
    expect(page.get_by_text("The senses had changed before your click arrived")).to_be_visible()
    expect(money).to_contain_text("請求書")
    assert not judged_by_people(demo, Verdict.REJECT)


@pytest.mark.thorough
def test_a_restart_loses_no_click_in_silence_and_repeats_none(serve, demo, page):
    server = serve(demo)
    page.goto(f"{server.url}/Senses?word=bill")
    card(page, "紙幣").get_by_role("button", name="Accept").click()
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()
    server.kill()
    expect(page.locator(".cards")).to_have_js_property("inert", True)
    server.start()
    expect(page.locator(".cards")).to_have_js_property("inert", False)
    card(page, "請求書").locator(".primary").dispatch_event("click")  # it opens another headword
    expect(page.get_by_text("The senses had changed before your click arrived")).to_be_visible()
    assert not judged_by_people(demo, Verdict.ACCEPT)
