"""Naming, removing and restoring projects, and where one stands."""

import pytest

from lexicon.errors import ProjectError
from lexicon.project import workspace
from lexicon.project.adoption.plans import ADOPTED
from lexicon.project.jobs.control import Job, job_folder, save_job
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.log.rows import log
from lexicon.project.removal import remove_project, restore_project
from lexicon.project.store.backups import backup_name
from lexicon.project.store.database import open_project
from lexicon.project.team.members import invite, member_with
from lexicon.project.team.permissions import Actor, NotAllowedError, Permission, acting_as
from lexicon.project.workflow import Milestone, Workflow, workflow


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("LEXICON_HOME", str(tmp_path / "home"))


def accept(project, word, origin=Origin.CARD, method="corpus"):
    record(project, Action("Ann", origin, [Decision(Entry(word, "x"), Verdict.ACCEPT, method)]))


@pytest.mark.parametrize(
    ("name", "folder"),
    [
        ("ACME: EN/FR?", "ACME EN FR"),
        ("../up", "up"),
        ("con.2", "con_.2"),
        ("..", "project"),
        (".removed", "removed"),
        ("語" * 100, "語" * 60),
    ],
)
def test_any_name_gets_a_folder_inside_the_workspace(name, folder):
    project = workspace.new_project(name, "en", "fr")
    assert (project.name, project.folder) == (name, workspace.workspace() / folder)
    assert backup_name(project).startswith(f"{folder} 2")


def test_renaming_keeps_the_folder_and_frees_the_name():
    first = workspace.new_project("Pumps", "en", "fr")
    workspace.rename_project(first, " Valves  <2> ")
    second = workspace.new_project("Pumps", "en", "de")
    assert open_project(first.folder).name == "Valves <2>" and second.folder != first.folder
    for name, cause in (("Pumps", "already"), (" ", "1 to 100"), ("x" * 101, "1 to 100")):
        with pytest.raises(ProjectError, match=cause):
            workspace.rename_project(first, name)


def test_a_removed_project_returns_whole_and_nothing_takes_its_place():
    project = workspace.new_project("A/B", "en", "fr")
    token = invite(project, "Ann", editor=True)
    accept(project, "pump")
    with acting_as(Actor(token)), pytest.raises(NotAllowedError):
        remove_project(project)
    for _ in range(2):
        remove_project(project)
    assert workspace.known_projects() == []
    other = workspace.new_project("A/B", "en", "fr")
    with pytest.raises(ProjectError, match="gone"):
        accept(project, "from a page that is still open")
    project.cache.mkdir(parents=True)
    (removed,) = workspace.removed_projects()
    assert restore_project(removed) == project and not workspace.removed_projects()
    assert [row.source for row in log(project)] == ["pump"] and log(other) == []
    assert member_with(project, token)


def test_a_project_outside_the_workspace_only_leaves_the_list(project):
    workspace.remember(project)
    remove_project(project)
    assert workspace.known_projects() == [] and open_project(project.folder) == project
    restore_project(*workspace.removed_projects())
    assert workspace.known_projects() == [project.folder]


def test_a_running_job_forbids_removal():
    project = workspace.new_project("Pumps", "en", "fr")
    job_folder(project).mkdir(parents=True)
    save_job(project, Job("induce", "Proposing", ("en", "fr"), {}, {}, Permission.PROPOSE))
    with pytest.raises(ProjectError, match="“Proposing” is still running"):
        remove_project(project)
    assert workspace.known_projects() == [project.folder] and not workspace.removed_projects()


def test_the_path_counts_review_apart_from_bulk_typed_and_adopted_entries(project):
    assert workflow(project).next == Milestone.IMPORT
    accept(project, "card")
    accept(project, "bulk", Origin.THRESHOLD)
    accept(project, "typed", Origin.DICTIONARY, "")
    accept(project, "adopted", Origin.ADOPTION, ADOPTED)
    assert workflow(project) == Workflow(0, 0, 1, 0, 1, 4, False)
    fresh = Workflow(50, 900, 0, 0, 0, 0, False)
    reviewed = fresh._replace(reviewed=120, rejected=20, accepted=100)
    states = fresh, reviewed, reviewed._replace(in_bulk=300), reviewed._replace(proposed=120)
    assert [state.next for state in states] == ["Review", "Accept in bulk", "Edit", "Edit"]
