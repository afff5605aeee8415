"""From a client's memory and glossary to what the client gets. The text is model-written."""

import openpyxl
from lxml import etree
from playwright.sync_api import expect
from reviewing import card, choose, go, press, saved, shown

from lexicon.project.dictionary.articles import glossary
from lexicon.project.store.database import create_project

MEMORY = """en\tfr
The heat pump (HP) warms the house.\tLa pompe à chaleur (PAC) chauffe la maison.
The heat pump is quiet.\tLa pompe à chaleur est silencieuse.
Open the valve.\tOuvrez la vanne.
The valve is closed.\tLa vanne est fermée.
Clean the filter.\tNettoyez le filtre.
The filter is dirty.\tLe filtre est sale.
Replace the filter every year.\tRemplacez le filtre chaque année.
"""
GLOSSARY = """English;French;Definition;Do not use
heat pump;pompe à chaleur;It moves heat.;thermopompe
valve;vanne;;
tap;vanne;;
"""


def upload(page, name, data):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
    page.locator("input[type=file]").set_input_files(file)


def adopt(page, name, data, preview):
    go(page, "Import")
    page.get_by_role("radio", name="A dictionary").click()
    page.get_by_text("Take into my dictionary").click()
    upload(page, name, data)
    expect(page.get_by_text(preview)).to_be_visible()
    page.get_by_role("button", name="Take into my dictionary").click()
    expect(page.get_by_text(f"{name}: {preview}")).to_be_visible()


def download(page, button, path):
    with page.expect_download() as arriving:
        page.get_by_role("button", name=button).click()
    arriving.value.save_as(path)
    return path


def test_adopt_review_merge_deliver_and_take_corrections_back(serve, page, tmp_path):
    project = create_project(tmp_path / "heating", "en", "fr")
    page.goto(f"{serve(project).url}/Import")
    upload(page, "memory.tsv", MEMORY.encode())
    page.get_by_role("button", name="Import and propose entries").click()
    adopt(page, "terms.csv", GLOSSARY.encode(), "4 new, 0 updated")

    go(page, "Label")
    expect(card(page)).to_be_visible()
    while (headword := shown(page)[1]) != "filter":
        assert headword not in ("heat pump", "valve")
        press(page, "Space")
    press(page, "a")
    saved(page)

    go(page, "Dictionary")
    page.get_by_role("tab", name="Concepts").click()
    page.get_by_role("button", name="Add to the concept").click()
    page.get_by_role("tab", name="Entries").click()
    for entry in ("valve → vanne", "tap → vanne"):
        page.get_by_label(f"Tick {entry}").check()
    page.get_by_role("button", name="Merge").click()
    expect(page.locator("article", has_text="tap").first).to_contain_text("Same concept: valve")
    page.get_by_label("Tick tap → vanne").check()
    page.get_by_role("button", name="Edit together").click()
    choose(page, "Status in English", "admitted")
    page.get_by_role("button", name="Change 1 entry").click()
    expect(page.locator("article", has_text="tap").first).to_contain_text("admitted")

    page.get_by_role("tab", name="Export and import").click()
    term_base = etree.parse(download(page, "TBX-Basic", tmp_path / "terms.tbx"))
    assert [sorted(one.xpath(".//term/text()")) for one in term_base.iter("termEntry")] == [
        ["filter", "filtre"],
        ["HP", "PAC", "heat pump", "pompe à chaleur", "thermopompe"],
        ["tap", "valve", "vanne"],
    ]
    deprecated = "//tig[termNote = 'deprecatedTerm-admn-sts']/term/text()"
    assert term_base.xpath(deprecated) == ["thermopompe"]

    book = openpyxl.load_workbook(path := download(page, "Excel workbook", tmp_path / "terms.xlsx"))
    (row,) = (row for row in book["Dictionary"] if row[0].value == "filter")
    row[1].value = "tamis"
    book.save(path)
    adopt(page, path.name, path.read_bytes(), "0 new, 1 updated, 5 the same")
    records = glossary(project).records
    assert [one.target for one in records if one.source == "filter"] == ["tamis"]
    assert len(records) == 6
