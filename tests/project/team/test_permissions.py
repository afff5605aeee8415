"""Every row of the table in docs/team.md, tried by every kind of person on a real project."""

import re
import shutil
from contextlib import nullcontext
from pathlib import Path
from unittest.mock import Mock

import numpy as np
import pytest

from lexicon.check.files import finding_id
from lexicon.formats import ReadOptions
from lexicon.pairs.learning.model import Settings
from lexicon.project import removal, workspace
from lexicon.project.adoption.adopting import adopt_glossary
from lexicon.project.adoption.incoming import read_glossary
from lexicon.project.check.consistency import consistency_job, set_statuses
from lexicon.project.check.running import check_job
from lexicon.project.check.verdicts import ruling_of
from lexicon.project.dictionary import bulk_editing, drafts, editing
from lexicon.project.imports.batches import Batch
from lexicon.project.imports.induction import import_dictionaries
from lexicon.project.imports.job import induction_job
from lexicon.project.jobs import control
from lexicon.project.log.decision_files import read_labels
from lexicon.project.log.decision_import import import_labels, past_imports, undo_import
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record, undo
from lexicon.project.log.entries import Entry
from lexicon.project.log.rows import log
from lexicon.project.pivot.merging import comparison_job, merge_job
from lexicon.project.precision import certifying
from lexicon.project.review import assignment, learning, models, outbox, purposes, thresholds
from lexicon.project.review.pools import load_pool
from lexicon.project.review.queues import Filters
from lexicon.project.senses.corpus import use_thesaurus
from lexicon.project.senses.index_job import index_job
from lexicon.project.store import backups, sources
from lexicon.project.store.database import create_project
from lexicon.project.team import activity, members, names
from lexicon.project.team.permissions import (
    OWNER,
    Actor,
    NotAllowedError,
    Permission,
    acting_as,
    allowed,
    require,
)
from lexicon.project.termlists import lists, texts

PAGE = (Path(__file__).parents[3] / "docs" / "team.md").read_text("utf-8")
ROWS = {
    name.lower(): dict(zip(("reviewer", "editor", "owner"), answers, strict=True))
    for name, *answers in re.findall(r"(?m)^\| (.+?) \| (yes|no) \| (yes|no) \| (yes|no) \|", PAGE)
}
DOG, CAT = Entry("dog", "犬"), Entry("cat", "猫")


def accepting(name, origin, entry=DOG):
    return Action(name, origin, [Decision(entry, Verdict.ACCEPT)])


def done_earlier(project, action):
    with acting_as(OWNER):
        record(project, action)
    return action.id


def start(project, job):
    """No process is started, so the job of the step before has to be cleared away."""
    shutil.rmtree(control.job_folder(project), ignore_errors=True)
    control.start_job(project, job)


def steps(project, folder):
    """Yield each row with the real calls that it covers. What lies between is the owner's work."""
    pool, kind = load_pool(project, "corpus"), sources.SourceKind.CORPUS
    verdicts = enumerate([Verdict.ACCEPT, Verdict.REJECT] * 4)
    record(project, Action("Ed", Origin.TABLE, [Decision(pool.entry(n), v) for n, v in verdicts]))
    own = done_earlier(project, accepting("Me", Origin.CARD))
    yield "review entries", lambda: record(project, accepting("Me", Origin.TABLE, CAT))
    yield "review entries", lambda: outbox.receive(project, "Me", [], "0" * 16)
    yield "review entries", lambda: undo(project, "Me", own)
    yield "review entries", lambda: assignment.exempt(pool, "Me", [0])

    def editor(action):
        return editing.Editor(project, "Me", action)

    yield "edit the dictionary", lambda: editing.add(editor("add"), drafts.Draft("ox", "牛"))
    yield "edit the dictionary", lambda: lists.accept_pairs(project, "Me", [Entry("hen", "鶏")])
    yield "edit the dictionary", lambda: record(project, accepting("Me", Origin.SENSES))
    row = "check translations and judge the findings"
    said = {"term": "dog", "problem": "missing", "source": "A dog.", "target": "猫。"}
    said |= {"id": finding_id(*said.values()), "ruling": "fault", "found": ""}
    yield row, lambda: record(project, ruling_of(project, "Me", said))
    yield row, lambda: start(project, check_job(project, "Me"))
    yield row, lambda: start(project, consistency_job(project))
    yield (
        "edit the dictionary",
        lambda: set_statuses(project, "Me", "pig", {"豚": "preferred"}, "1"),
    )
    yield (
        "import text",
        lambda: start(project, induction_job(project, kind, [Batch(["a"], ReadOptions())])),
    )
    yield "build an index", lambda: start(project, index_job(project))
    yield "build an index", lambda: control.cancel_job(project)
    start(project, index_job(project))
    yield (
        "download the dictionary, lists and reports",
        lambda: require(project, Permission.DOWNLOAD),
    )

    model = learning.retrain(pool)
    saving = pool, model.model, model.saved.report  # of a retraining that was asked for
    yield "retrain the model", lambda: models.save_model(*saving)
    row = "change the model's settings or which model is in use"
    yield row, lambda: models.change_settings(pool, Settings())
    yield row, lambda: models.restore(pool, model.saved.id)
    models.restore(pool, model.saved.id)
    yield row, lambda: models.save_model(*saving)

    record(project, Action("Al", Origin.CARD, [Decision(pool.entry(0), Verdict.REJECT)]))
    (dispute,) = activity.disputes(project, 9)
    yield "settle disputes", lambda: activity.settle(project, "Me", dispute, Verdict.ACCEPT)
    row = "accept entries in bulk"
    yield row, lambda: certifying.start_check(model, Filters(), 0.9)
    check = certifying.start_check(model, Filters(), 0.9)
    yield row, lambda: certifying.change_goal(pool, check, 0.8, None)
    yield row, lambda: certifying.advance(pool, check)
    yield row, lambda: thresholds.accept_unchecked(pool, "Me", np.arange(20, 40), 0.5)
    yield row, lambda: record(project, accepting("Me", Origin.THRESHOLD))
    many = [pool.entry(2), pool.entry(4)]
    row = "change many entries at once"
    yield row, lambda: bulk_editing.change_all(editor("all"), many, {"domain": "travel"})
    yield row, lambda: bulk_editing.withdraw_all(editor("none"), many)

    (folder / "terms.tsv").write_text("en\tja\tverdict\nfox\t狐\taccept\n", "utf-8")
    glossary = read_glossary(folder / "terms.tsv", "en", "ja")
    yield "adopt a glossary", lambda: adopt_glossary(project, "Me", glossary)
    others = done_earlier(project, accepting("Ed", Origin.CARD, CAT))
    yield "undo what another person did", lambda: undo(project, "Me", others)

    yield "propose entries again", lambda: start(project, induction_job(project, kind))
    merging = merge_job(project, ["zh", "en", "ja"], ["cedict", "jmdict"], None, "exact", 1)
    yield "merge dictionaries through a pivot", lambda: start(project, merging)
    yield (
        "merge dictionaries through a pivot",
        lambda: start(project, comparison_job(project, None)),
    )
    with acting_as(Actor(members.invite(project, "Ed", editor=True))):
        start(project, induction_job(project, kind, [Batch(["a"], ReadOptions())]))
    yield "cancel or dismiss another person's job", lambda: control.cancel_job(project)
    job = control.read_job(project)
    job.state = control.State.FAILED
    control.save_job(project, job)
    yield "cancel or dismiss another person's job", lambda: control.dismiss_job(project)

    row = "choose dictionaries or remove files"
    yield row, lambda: sources.use_builtins(project, [])
    yield row, lambda: import_dictionaries(project, [])
    yield row, lambda: use_thesaurus(project, "own", {"犬": ["1"]})
    yield row, lambda: texts.add_text(project, "text", ["犬がいる。"])
    yield row, lambda: sources.remove_source(project, 99)

    (folder / "log.tsv").write_text(
        "source\ttarget\tverdict\treviewer\ttime\nowl\t梟\taccept\tAl\t2020-01-01\n", "utf-8"
    )
    labels = read_labels(folder / "log.tsv", project.pair)
    yield "import decisions", lambda: import_labels(project, labels, "Me")
    import_labels(project, labels, "Me")
    yield "import decisions", lambda: undo_import(project, "Me", past_imports(project)[0].id)
    yield "import decisions", lambda: record(project, accepting("Ed", Origin.CARD))
    yield "export decisions", lambda: log(project)
    yield "download a backup", lambda: backups.write_backup(project, folder / "backup.zip")
    yield "invite people or revoke their links", lambda: members.invite(project, "Al")
    members.invite(project, "Al")
    yield "invite people or revoke their links", lambda: members.revoke(project, "Al")

    row = "change the project's settings"
    yield row, lambda: purposes.change_purpose(project, purposes.Purpose.TERM_BASE)
    yield row, lambda: assignment.change_double_share(project, 0.5)
    yield row, lambda: project.with_pair("en", "de")
    yield row, lambda: project.change_setting("one that names no permission", 1)
    yield "change the name used at the server", lambda: names.set_own_name(project, "Zoe")

    row = "create, open, rename, remove or restore a project"
    other = workspace.new_project("Other", "en", "de")
    backups.write_backup(other, folder / "other.zip")
    yield row, lambda: create_project(folder / "new", "en", "de")
    yield row, lambda: backups.restore_backup(folder / "other.zip", folder / "restored")
    yield row, lambda: workspace.rename_project(project, "Renamed")
    yield row, lambda: removal.remove_project(other)
    removal.remove_project(other)
    yield row, lambda: removal.restore_project(workspace.removed_projects()[0])


@pytest.fixture
def team(demo, tmp_path, monkeypatch):
    monkeypatch.setenv("LEXICON_HOME", str(tmp_path / "home"))
    monkeypatch.setattr(control, "_children", {})
    monkeypatch.setattr(control, "subprocess", Mock())
    members.invite(demo, "Ed", editor=True)
    return demo


def test_the_page_has_every_row():
    assert sorted(ROWS) == sorted(Permission)


@pytest.mark.parametrize("role", ["revoked", "reviewer", "editor", "owner"])
def test_every_row(team, role, tmp_path):
    actor = OWNER if role == "owner" else Actor(members.invite(team, "Me", role != "reviewer"))
    if role == "revoked":
        members.revoke(team, "Me")
    tried = set()
    with team.reading() as watcher:
        watcher.rollback()  # so that it notices what others commit
        for row, step in steps(team, tmp_path):
            may, before = ROWS[row].get(role) == "yes", state(team, watcher)
            with acting_as(actor):
                assert allowed(team, Permission(row)) == may, row
                with nullcontext() if may else pytest.raises(NotAllowedError) as refusal:
                    step()
            if not may:
                assert state(team, watcher) == before, row
                assert (row if role != "revoked" else "") in str(refusal.value)
            tried.add(row)
    assert tried == set(ROWS)


def state(project, watcher):
    return watcher.execute("PRAGMA data_version").fetchone(), control.is_cancelled(project)


@pytest.mark.parametrize(
    "origin", [Origin.THRESHOLD, Origin.SETTLEMENT, Origin.BULK_EDIT, Origin.ADOPTION]
)
def test_a_former_editor_cannot_undo_what_only_an_editor_can_do(project, origin):
    members.invite(project, "Ed", editor=True)
    action = done_earlier(project, accepting("Me", origin))
    message = {"id": "1", "time": 0, "undoes": action}
    with acting_as(Actor(members.invite(project, "Me"))):
        with pytest.raises(NotAllowedError, match="Only an editor may"):
            undo(project, "Me", action)
        assert "Only an editor may" in outbox.receive(project, "Me", [message], None).refused["1"]
    with acting_as(Actor(members.invite(project, "Me", editor=True))):
        assert outbox.receive(project, "Me", [message], None).saved == ["1"]


def test_a_team_without_an_editor_settles_among_itself(project):
    reviewer = Actor(members.invite(project, "Me"))
    with acting_as(reviewer):
        record(project, accepting("Me", Origin.SETTLEMENT))
    members.invite(project, "Ed", editor=True)
    with acting_as(reviewer), pytest.raises(NotAllowedError):
        record(project, accepting("Me", Origin.SETTLEMENT))


def test_a_link_ends_when_replaced_and_opens_no_other_project(project, tmp_path):
    first, second = (Actor(members.invite(project, "Me", editor=True)) for _ in range(2))
    other = create_project(tmp_path / "other", "en", "ja")
    for actor, place in (first, project), (second, other):
        with acting_as(actor), pytest.raises(NotAllowedError, match="link to this project"):
            record(place, accepting("Me", Origin.CARD))
