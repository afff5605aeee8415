"""A download arrives once and whole, whatever is being redrawn."""

from playwright.sync_api import expect

from benchmarks.browser import Server

# A run waits at gates, which the test opens, so that clicks surely land in the middle of it.
APP = """
import time
from pathlib import Path
import streamlit as st
from lexicon.errors import ProjectError
from lexicon.project.store.database import open_project
from lexicon.ui.shared import downloads

def refuse():
    raise ProjectError("The disk is full.")

def wait(gate):
    while not Path(gate).exists():
        time.sleep(0.01)
    return b"late"

downloads.PIECE = 100
overtaking = st.empty()
if st.button("Overtake"):
    overtaking.write("Overtaken")
downloads.send_downloads(open_project(Path("project")), "owner")
redraw, place = st.button("Redraw"), st.empty()
if redraw:
    place.write("Redrawing")
    wait("gate")
downloads.download_button("Slow", lambda: wait("built"), "slow.txt")
downloads.download_button("Bytes", lambda: bytes(range(256)), "用語.bin")
downloads.download_button("Refused", refuse, "refused.txt")
st.fragment(downloads.download_button)("Empty", bytes, "empty.txt")
"""


def test_a_download_clicked_during_a_redraw_arrives_once(new_page, tmp_path, project):
    (tmp_path / "app.py").write_text(APP, "utf-8")
    server, page, saved = Server(tmp_path), new_page(), []
    server.command = [
        *(server.command[0], "-m", "streamlit", "run", "app.py", "--server.headless=true"),
        *(f"--server.port={server.port}", "--server.address=127.0.0.1"),
        *("--browser.gatherUsageStats=false", "--server.fileWatcherType=none"),
    ]
    page.on("download", lambda download: saved.append(download))
    with server:
        page.goto(server.url)
        expect(page.get_by_role("button", name="Empty")).to_be_visible()
        page.get_by_role("button", name="Redraw").click()
        expect(page.get_by_text("Redrawing")).to_be_visible()
        with page.expect_download():
            page.get_by_role("button", name="Bytes").dispatch_event("click")
            (tmp_path / "gate").touch()
        with page.expect_download():
            page.get_by_role("button", name="Slow").click()
            expect(page.get_by_text("Preparing slow.txt")).to_be_visible()
            page.get_by_role("button", name="Overtake").dispatch_event("click")
            expect(page.get_by_text("Overtaken")).to_be_visible()
            (tmp_path / "built").touch()
        with page.expect_download():
            page.get_by_role("button", name="Empty").click()
        expect(page.locator("[class*=st-key-unseen-download]")).to_have_count(0)
        page.get_by_role("button", name="Refused").click()
        expect(page.get_by_text("The disk is full.")).to_be_visible()
    assert [(file.suggested_filename, file.path().read_bytes()) for file in saved] == [
        ("用語.bin", bytes(range(256))),
        ("slow.txt", b"late"),
        ("empty.txt", b""),
    ]
