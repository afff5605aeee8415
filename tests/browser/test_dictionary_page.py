"""A lexicographer's round of the Dictionary page."""

from playwright.sync_api import expect

from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.log.rows import log

MARKUP = "<b>*x*</b> -->"


def choose(page, label, option):
    page.get_by_role("dialog").get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option).click()


def open_entry(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    dialog = page.get_by_role("dialog")
    expect(dialog.get_by_role("button", name="Withdraw")).to_be_visible()
    return dialog


def test_read_edit_check_and_take_away(serve, page, demo, tmp_path):
    def accepted(reviewer, origin, *pairs):
        return Action(
            reviewer, origin, [Decision(Entry(*p), Verdict.ACCEPT, "corpus") for p in pairs]
        )

    record(
        demo,
        accepted("second", Origin.CARD, ("address", "住所"), ("e-mail", "メール")),
        accepted("second", Origin.THRESHOLD, ("address", "演説"), ("email", "メール")),
    )
    page.goto(f"{serve(demo).url}/Dictionary")
    articles, dialog = page.locator(".dict article"), page.get_by_role("dialog")
    expect(articles).to_have_count(3)
    for text in ("noun", "じゅうしょ", "accepted by second", "accepted by threshold"):
        expect(articles.first).to_contain_text(text)

    open_entry(page, "Edit address → 演説")
    dialog.get_by_label("Definition").fill(MARKUP)
    choose(page, "Homograph", "a new homograph")
    before = len(log(demo))
    dialog.get_by_role("button", name="Save", exact=True).dblclick()
    expect(articles.locator("dfn")).to_have_text(["address1", "address2", "e-mail", "email"])
    expect(articles.nth(1)).to_contain_text(MARKUP)
    assert len({row.action for row in log(demo)[before:]}) == 1
    expect(dialog).to_have_count(0)

    page.get_by_role("button", name="Add an entry").click()
    dialog.get_by_label("Headword", exact=True).fill(MARKUP)
    dialog.get_by_role("button", name="Add", exact=True).click()
    expect(dialog).to_contain_text("needs both a headword and a translation")
    dialog.get_by_label("Translation", exact=True).fill("印")
    dialog.get_by_role("button", name="Add", exact=True).click()
    expect(dialog).to_have_count(0)
    expect(articles.locator("dfn").first).to_have_text(MARKUP)
    articles.first.get_by_role("button", name="Edit").click()
    dialog.get_by_role("tab", name="History").click()
    expect(dialog).to_contain_text("Accepted in the dictionary")
    page.keyboard.press("Escape")
    expect(dialog).to_have_count(0)

    page.get_by_role("searchbox", name="Search", exact=True).fill("じゅうしょ")
    expect(articles).to_have_count(1)
    open_entry(page, "Edit address → 住所").get_by_role("button", name="Withdraw").click()
    expect(page.get_by_text("It is now disputed")).to_be_visible()
    expect(articles).to_have_count(0)
    page.get_by_role("button", name="Undo").click()
    expect(articles).to_have_count(1)

    page.get_by_role("tab", name="Concordance").click()
    page.get_by_label("Word or phrase").fill("address")
    page.keyboard.press("Enter")
    expect(page.locator(".dict-hit mark").first).to_have_text("address")

    page.get_by_role("tab", name="Spellings").click()
    page.get_by_role("button", name="Prefer email").click()
    expect(page.get_by_text("No term has been accepted with conflicting")).to_be_visible()

    page.get_by_role("tab", name="Export and import").click()
    for button, content in [("Download 5 entries", "source\ttarget"), ("TBX-Basic", "preferred")]:
        with page.expect_download() as download:
            page.get_by_role("button", name=button).click()
        assert content in download.value.path().read_text("utf-8")
    with page.expect_download() as download:
        page.get_by_role("button", name="Export decisions").click()
    logged = download.value.path().read_text("utf-8")
    (tmp_path / "log.tsv").write_text(logged.replace("\temail\t", "\tmail\t"), "utf-8")
    page.locator("input[type=file]").set_input_files(tmp_path / "log.tsv")
    expect(page.get_by_text("New in the dictionary: 1")).to_be_visible()
    expect(page.get_by_role("button", name="Download 5 entries")).to_be_visible()
    page.get_by_role("button", name="Import decisions").click()
    expect(page.get_by_text("2 rows added")).to_be_visible()
    expect(page.get_by_role("button", name="Download 6 entries")).to_be_visible()
    page.get_by_role("button", name="Undo import").click()
    expect(page.get_by_role("button", name="Download 5 entries")).to_be_visible()
