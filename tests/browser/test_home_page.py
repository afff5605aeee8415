"""Rename a project, remove it and bring it back."""

from playwright.sync_api import expect

from lexicon.project.store.database import create_project


def test_rename_remove_and_bring_back(serve, page, project, tmp_path):
    name = "ACME: EN/JA *<b>1</b>*"
    create_project(tmp_path / "home" / "Other", "en", "fr")
    page.set_viewport_size({"width": 1366, "height": 600})
    page.goto(serve(project).url)
    page.get_by_text("Rename or remove this project").click()
    page.get_by_label("The project is called").fill(name)
    page.get_by_role("button", name="Rename").click()
    expect(page.get_by_test_id("stSidebar")).to_contain_text(name)
    address = page.url
    page.get_by_role("button", name="Remove this project").click()
    page.get_by_role("button", name="Go to another project").click()
    page.get_by_text("Removed projects (1)").click()
    page.get_by_role("button", name="Bring back").click()
    expect(page.get_by_test_id("stSidebar")).to_contain_text(name)
    expect(page).to_have_url(address)
    expect(page.get_by_role("heading", name=name)).to_be_in_viewport()
