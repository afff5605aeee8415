"""What a page that is still open shows and gives, as a person's standing changes."""

from playwright.sync_api import expect
from redrawing import redrawn
from reviewing import go, saved, shown

import lexicon
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.log.rows import log
from lexicon.project.review.assignment import change_double_share


def test_a_held_card_and_then_a_revoked_link(serve, page, demo):
    server, downloads = serve(demo, LEXICON_SIGN_IN="1"), []
    page.on("download", lambda file: downloads.append(file.suggested_filename))
    change_double_share(demo, 1)
    page.goto(lexicon.invite(demo.folder, "Bo", editor=True, url=server.url))
    go(page, "Label")
    held, other = Entry(*shown(page)[1:3]), Entry("zebra", "縞馬")
    saved(page)
    accepted = [Decision(entry, Verdict.ACCEPT) for entry in (held, other)]
    record(demo, Action("Ann", Origin.CARD, accepted))

    go(page, "Dictionary")
    listed = page.locator(".dict")
    expect(listed).to_contain_text(other.target)
    expect(listed).not_to_contain_text(held.target)
    page.get_by_role("button", name="Download 1 entry").click()
    expect(page.get_by_text("First decide or hand back the 1 card")).to_be_visible()
    page.get_by_role("button", name="Hand back and show all").click()
    expect(listed).to_contain_text(held.target)

    go(page, "Team")
    page.get_by_role("tab", name="Backup").click()
    redrawn(page)
    lexicon.revoke(demo.folder, "Bo")
    page.get_by_role("button", name="Download a backup").click()
    expect(page.get_by_role("heading", name="Please sign in")).to_be_visible()
    assert downloads == []

    page.goto(lexicon.invite(demo.folder, "Bo", url=server.url))
    go(page, "Dictionary")
    record(demo, mine := Action("Bo", Origin.DICTIONARY, accepted))
    page.get_by_role("tab", name="Withdrawn").click()
    expect(page.get_by_role("button", name="Undo")).to_be_enabled()
    redrawn(page)
    lexicon.revoke(demo.folder, "Bo")
    page.get_by_role("button", name="Undo").click()  # a callback, which runs before its page
    expect(page.get_by_role("heading", name="Please sign in")).to_be_visible()
    assert log(demo)[-1].action == mine.id
