"""Sign-in, and several people at once."""

import re
import sys

import psutil
import pytest
from playwright.sync_api import expect
from reviewing import card, go, press, saved, shown

import lexicon
from benchmarks.browser import Server
from lexicon.bundle import bundled
from lexicon.cache import digest
from lexicon.project.log.decisions import Verdict, tally
from lexicon.project.log.rows import log
from lexicon.project.review.assignment import change_double_share
from lexicon.project.store.database import create_project, open_project

PAGES = ["", *sorted(path.stem for path in bundled("pages").glob("*.py"))]
ODD_NAME = "<i>**B**</i> :smile: $x$ 'o\""
ODD_NAME_AS_SHOWN = re.compile("\u2060?".join(map(re.escape, ODD_NAME)))


def text_of(page):
    return page.locator("body").inner_text().replace("\u2060", "")


def test_no_page_is_served_without_sign_in(serve, page, demo):
    server = serve(demo, LEXICON_SIGN_IN="1")
    for name in PAGES:
        page.goto(f"{server.url}/{name}")
        expect(page.get_by_role("heading", name="Please sign in")).to_be_visible()
        assert "demo" not in text_of(page) and page.get_by_test_id("stPageLink").count() == 0


@pytest.mark.thorough
def test_plain_streamlit_keeps_to_loopback_and_makes_the_demo(new_page, tmp_path):
    server, requests = Server(tmp_path), []
    server.command = [sys.executable, "-m", "streamlit", "run", str(bundled("app.py"))]
    server.command += [f"--server.port={server.port}", "--server.headless=true"]
    try:
        sockets = psutil.Process(server.start().process.pid).net_connections()
        assert {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
        page = new_page()
        page.on("request", lambda request: requests.append(request.url))
        page.goto(f"{server.url}/Label")
        expect(card(page)).to_contain_text("in JMdict")
        assert all(url.startswith((server.url, "blob:", "data:")) for url in requests)
    finally:
        server.kill()


def test_a_link_opens_one_project_survives_a_reload_and_can_be_revoked(serve, page, demo, tmp_path):
    create_project(tmp_path / "home" / "Secret", "en", "de")
    server = serve(demo, LEXICON_SIGN_IN="1")
    page.goto(f"{server.url}/?token=wrong")
    expect(page.get_by_text("This link is not valid")).to_be_visible()
    link = lexicon.invite(demo.folder, ODD_NAME, url=server.url)
    assert link.split("=")[1].encode() not in (demo.folder / "project.sqlite").read_bytes()
    page.goto(link)
    expect(page.get_by_text("Next step")).to_be_visible()
    expect(page).not_to_have_url(re.compile("token"))
    expect(page.locator("body")).to_contain_text(ODD_NAME_AS_SHOWN)
    assert not any(
        text in text_of(page) for text in ("Secret", "folder", "new project", str(tmp_path))
    )
    page.wait_for_function("document.cookie.includes('lexicon_')")
    page.goto(f"{server.url}/Label?project={digest([str(tmp_path / 'home' / 'Secret')])[:10]}")
    press(page, "a")
    saved(page)
    assert [row.reviewer for row in log(demo)] == [ODD_NAME]
    go(page, "Import")
    expect(page.get_by_text("phrasebook.tsv")).to_be_visible()
    expect(page.get_by_role("button", name="Remove")).to_have_count(0)
    go(page, "Label")
    shown(page)
    lexicon.revoke(demo.folder, ODD_NAME)
    page.keyboard.press("a")
    expect(page.get_by_role("heading", name="Please sign in")).to_be_visible()
    assert len(log(demo)) == 1


@pytest.mark.thorough
def test_two_reviewers_then_a_dispute(serve, new_page, demo):
    server, first, second = serve(demo), new_page(), new_page()
    change_double_share(demo, 0)
    first.goto(f"{server.url}/Team")
    first.get_by_role("tab", name="People").click()
    first.get_by_label("Invite a person by name").fill(ODD_NAME)
    first.get_by_role("button", name="Make a personal link").click()
    second.goto(first.get_by_test_id("stCode").inner_text())
    assert ODD_NAME in first.get_by_role("status").or_(
        first.get_by_role("alert")
    ).first.inner_text().replace("\u2060", "")
    for page in (first, second):
        go(page, "Label")
        shown(page)
    seen = [press(page, "a") for _ in range(6) for page in (first, second)]
    assert len(set(seen)) == 12
    saved(first), saved(second)

    change_double_share(demo, 1)
    go(first, "Team")
    for _ in range(6):
        if (current := shown(second)) not in seen:
            press(second, "Space")
            saved(second)
    assert current in seen
    assert "Accepted" not in card(second).inner_text()
    press(second, "x")
    saved(second)
    assert tally(demo)[Verdict.DISPUTED] == 1

    first.reload()
    expect(first.get_by_text("From 1 entry that two or more judged")).to_be_visible()
    expect(first.locator(".legendtext", has_text="**B**")).to_have_text(ODD_NAME)
    first.get_by_role("tab", name="Disputes").click()
    dispute = first.locator(f".st-key-dispute-{current[0]}")
    expect(dispute).to_contain_text(f"{ODD_NAME} ✗ rejected")
    dispute.get_by_role("button", name="Accept").click()
    expect(first.get_by_text("Nothing is in dispute")).to_be_visible()
    assert tally(demo)[Verdict.ACCEPT] == 12

    first.get_by_role("tab", name="Backup").click()
    with first.expect_download() as download:
        first.get_by_role("button", name="Download a backup").click()
    go(first, "Home")
    first.get_by_text("Restore a backup").click()
    archive = {
        "name": "b.zip",
        "mimeType": "application/zip",
        "buffer": download.value.path().read_bytes(),
    }
    first.locator("input[type=file]").last.set_input_files(archive)
    first.get_by_label("Name of the restored project").fill("Copy")
    first.keyboard.press("Enter")
    first.get_by_role("button", name="Restore", exact=True).click()
    expect(first.get_by_role("heading", name="Copy")).to_be_visible()
    assert log(open_project(server.log.parent / "Copy")) == log(demo)
