"""Upload a translation, judge its findings by key, and take the report."""

from openpyxl import load_workbook
from playwright.sync_api import expect
from reviewing import PAINTED, saved

from lexicon.project.check.consistency import set_statuses, statuses
from lexicon.project.dictionary.wordlist import wordlist

TRANSLATION = """en\tja
Clean the pump.\tポンプを掃除する。
Check the <img src=x onerror=alert(1)> pump.\tモーターを点検する。
Replace the pump.\tモーターを交換する。
Sell the pump.\t機械を売る。
Open the valve.\t窓を開ける。
"""


def test_each_key_judges_the_finding_on_the_screen(serve, page, project, tmp_path):
    set_statuses(project, "Ann", "pump", {"ポンプ": "preferred", "機械": "forbidden"}, "a")
    set_statuses(project, "Ann", "valve", {"バルブ": "preferred"}, "b")
    (tmp_path / "job.tsv").write_text(TRANSLATION, "utf-8")
    page.goto(f"{serve(project).url}/Check")
    page.locator("input[type=file]").set_input_files(tmp_path / "job.tsv")
    page.get_by_role("button", name="Check", exact=True).click()
    card = page.get_by_test_id("finding")

    def press(key, *marked):
        expect(card.locator(".judged mark")).to_have_text(list(marked))
        page.evaluate(PAINTED)
        page.keyboard.press(key)

    press("f", "pump", "機械")
    expect(card.locator(".judged")).to_contain_text("<img src=x onerror=alert(1)>")
    press("Backspace", "pump", "モーター")
    press("x", "pump", "機械")
    press("a", "pump", "モーター")  # which settles the next finding too
    press("f", "valve", "窓")
    expect(page.get_by_text("Every finding has a verdict")).to_be_visible()
    saved(page)
    assert statuses(wordlist(project), "pump")["モーター"] == "admitted"

    page.reload()
    expect(page.get_by_text("Every finding has a verdict")).to_be_visible()
    page.get_by_role("button", name="Undo").click()
    expect(card.get_by_test_id("term")).to_have_text("valve")
    saved(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="Excel report").click()
    download.value.save_as(tmp_path / "report.xlsx")
    rows = list(load_workbook(tmp_path / "report.xlsx")["Findings"].values)[1:]
    verdicts = [("5", "a real fault"), ("3", "admitted"), ("4", "admitted"), ("6", "open")]
    assert [(row[1], row[8]) for row in rows] == verdicts
