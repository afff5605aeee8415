import io
import socket
import zipfile

import openpyxl
import pytest
from playwright.sync_api import expect
from reviewing import go

from lexicon.project.pivot.merging import SIDES
from lexicon.project.store.database import open_project
from lexicon.project.store.sources import SourceKind, stored_segments

TERM_BASE = """<martif><text><body><termEntry>
<langSet xml:lang="ja"><tig><term>鳥</term></tig></langSet>
<langSet xml:lang="en-US"><tig><term>&lt;b>bird</term></tig></langSet></termEntry>
<termEntry><langSet xml:lang="en"><tig><term>fish</term></tig></langSet></termEntry>
</body></text></martif>"""


def upload(page, name, content, box=0):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.locator("input[type=file]").nth(box).set_input_files(file)


def choose(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option, exact=True).click()


@pytest.mark.thorough
def test_a_term_base_and_an_unclear_workbook(serve, page, project):
    page.goto(f"{serve(project).url}/Import")
    page.get_by_role("radio", name="A dictionary").click()
    expect(page.get_by_text("A term base, a dictionary")).to_be_visible()
    upload(page, "terms.tbx", TERM_BASE.encode("utf-16"))
    expect(page.get_by_text("TBX, UTF-16LE; source: en-US, target: ja")).to_be_visible()
    expect(page.get_by_role("cell", name="<b>bird")).to_be_visible()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("1 read, 1 skipped, 0 repeated.")).to_be_visible()
    expect(page.get_by_role("cell", name="<b>bird")).to_have_count(0)

    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["old", "古い"])
    sheet = book.create_sheet("Pets")
    sheet.append(["dog", "犬"])
    book.save(content)
    upload(page, "terms.xlsx", content.getvalue())
    expect(page.get_by_text("have no header that names the languages")).to_be_visible()
    choose(page, "Sheet", "Pets")
    expect(page.get_by_role("cell", name="dog")).to_be_visible()
    choose(page, "Sheet", "Sheet")
    expect(page.get_by_role("cell", name="古い")).to_be_visible()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("1 read, 0 skipped, 0 repeated.")).to_be_visible()
    stored = [row[2:] for row in stored_segments(project, SourceKind.DICTIONARY)]
    assert stored == [("<b>bird", "鳥"), ("old", "古い")]


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def test_columns_by_clicking_and_a_report_that_stays(serve, page, project, tmp_path):
    with zipfile.ZipFile(tmp_path / "more.zip", "w") as archive:
        archive.writestr("a.tbx", TERM_BASE)
        archive.writestr("old.doc", b"\xd0\xcf\x11\xe0")
    (tmp_path / "wide.csv").write_text("en,ja,<b>old\nlamp,ランプ,灯\nrope,ロープ,\n", "utf-8")
    page.goto(f"{serve(project).url}/Import")
    page.get_by_role("radio", name="A dictionary").click()
    page.locator("input[type=file]").set_input_files([tmp_path / "wide.csv", tmp_path / "more.zip"])
    expect(page.get_by_text("wide.csv: 2 entries")).to_be_visible()
    expect(page.get_by_role("cell", name="<b>old")).to_be_visible()
    button(page, "Column 3: Japanese").click()
    expect(page.get_by_text("wide.csv: 1 entry")).to_be_visible()
    page.get_by_text("Swap the sides").first.click()
    expect(button(page, "Column 3: English")).to_have_attribute("aria-pressed", "true")
    button(page, "Column 1: English").click()
    expect(button(page, "Column 3: Japanese")).to_have_attribute("aria-pressed", "true")
    button(page, "Import").click()
    expect(page.get_by_text("more.zip/a.tbx: 1 read, 1 skipped")).to_be_visible()
    stored = [row[2:] for row in stored_segments(project, SourceKind.DICTIONARY)]
    assert stored == [("lamp", "灯"), ("<b>bird", "鳥")]

    page.reload()
    expect(page.get_by_text("more.zip/old.doc: this is an Office file")).to_be_visible()
    page.get_by_text("1 row left out").first.click()
    with page.expect_download() as download:
        button(page, "Download this list").first.click()
    assert download.value.path().read_text("utf-8").splitlines()[1].startswith("3\t")


CATALOGUE = """msgid ""
msgstr "Language: ja_JP\\n"

msgid "Open the window."
msgstr "窓を開ける。"

msgid "Close the window."
msgstr "窓を閉める。"

#, fuzzy
msgid "Open the door."
msgstr "ドアを開ける。"
"""


@pytest.mark.thorough
def test_a_project_from_a_file_whose_cards_go_out_of_date(serve, page, project, tmp_path):
    server = serve(project)
    page.goto(server.url)
    upload(page, "windows.po", CATALOGUE.encode())
    expect(page.get_by_text("windows.po: 2 sentence pairs")).to_be_visible()
    page.get_by_text("Take unconfirmed translations").click()
    button(page, "Create project and import").click()
    expect(page.get_by_text("3 read, 0 skipped")).to_be_visible()
    made = open_project(tmp_path / "home" / "windows")
    assert made.pair[1:] == ("en", "ja")

    page.get_by_role("radio", name="A dictionary").click()
    upload(page, "client.tsv", "window\t窓\n".encode())
    button(page, "Import").click()
    go(page, "Label")
    notice, card = (
        page.get_by_text("These cards are out of date"),
        page.get_by_test_id("review-card"),
    )
    expect(notice).to_be_visible()
    expect(card).to_be_visible()
    expect(card).not_to_contain_text("the dictionaries")
    button(page, "Propose again").click()
    expect(page.get_by_text("New entries are being proposed")).to_be_visible()
    expect(page.get_by_text("New entries are being proposed")).to_have_count(0)
    page.reload()
    expect(card).to_contain_text("in the dictionaries")
    expect(notice).to_have_count(0)


@pytest.mark.thorough
def test_a_merge_takes_its_languages_and_columns_from_the_preview(serve, page, project):
    page.goto(f"{serve(project).url}/Pivot")
    left = "en\tfr\tnote\nbread\tpain\tbaguette\nmilk\tlait\t\n"
    for box, text in enumerate([left, "en\tru\nbread\tхлеб\nmilk\tмолоко\n"]):
        page.get_by_text("A file of mine").nth(-box).click()
        upload(page, f"{box}.tsv", text.encode(), box)
    button(page, "Column 3: French").click()
    expect(page.get_by_text("0.tsv: 1 entry")).to_be_visible()
    button(page, "Merge").click()
    expect(page.get_by_test_id("review-card")).to_contain_text("baguette")
    merged = project.with_pair("fr", "ru")
    assert [row[2:] for row in stored_segments(merged, SIDES[0])] == [("baguette", "bread")]
    page.get_by_role("tab", name="Coverage").click()
    expect(page.get_by_text("1 row left out of 0.tsv")).to_be_visible()


@pytest.mark.thorough
def test_a_cluster_that_is_down_can_be_switched_off(serve, page, project):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        page.goto(f"{serve(project, LEXICON_SCHEDULER=address).url}/Import")
        for outcome in ("No Dask scheduler answers", "1 entry proposed"):
            upload(page, "pets.tsv", "en\tja\ndog\t犬\n".encode())
            button(page, "Import and propose entries").click()
            expect(page.get_by_text(outcome)).to_be_visible()
            page.get_by_text("Propose entries on the cluster").click()
