import io

import openpyxl
from playwright.sync_api import expect

from lexicon.project.store.sources import SourceKind, stored_segments

TERM_BASE = """<martif><text><body><termEntry>
<langSet xml:lang="ja"><tig><term>鳥</term></tig></langSet>
<langSet xml:lang="en-US"><tig><term>&lt;b>bird</term></tig></langSet></termEntry>
<termEntry><langSet xml:lang="en"><tig><term>fish</term></tig></langSet></termEntry>
</body></text></martif>"""


def upload(page, name, content):
    # The uploader of the run before stays on the page until this run has ended.
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect(page.locator("input[type=file]")).to_have_count(1)
    page.locator("input[type=file]").set_input_files(
        {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    )


def choose(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option, exact=True).click()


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
    page.get_by_role("combobox", name="Sheet").fill("pets")
    page.get_by_role("option", name="pets").click()
    expect(page.get_by_role("cell", name="dog")).to_be_visible()
    choose(page, "Sheet", "Sheet")
    expect(page.get_by_role("cell", name="古い")).to_be_visible()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("1 read, 0 skipped, 0 repeated.")).to_be_visible()
    stored = [row[2:] for row in stored_segments(project, SourceKind.DICTIONARY)]
    assert stored == [("<b>bird", "鳥"), ("old", "古い")]
