"""The kinds of work that `kills` interrupts, each a list of steps on a copy of one project."""

import zipfile
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import lexicon
from lexicon.project.log.corrections import respelling_details
from lexicon.project.log.decisions import Action, Decision, Detail, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.review.outbox import receive
from lexicon.project.store.database import FILE, create_project, open_project

OLD_PROJECT = Path(__file__).parents[1] / "tests" / "project" / "format-1.zip"
PROJECT, ARCHIVE, RESTORED = "project", "backup.zip", "restored"  # in the folder of a trial
ROWS = 60  # of a log, a glossary or a corpus

Step = Callable[[Path], object]


class Work(NamedTuple):
    name: str
    prepare: Callable[[Path], Sequence[Step]]  # fills the folder that each trial copies


def _old(folder: Path) -> None:
    with zipfile.ZipFile(OLD_PROJECT) as archive:
        archive.extract(FILE, folder / PROJECT)


def _current(folder: Path) -> None:
    _old(folder)
    open_project(folder / PROJECT)
    (folder / PROJECT / f"format-1.{FILE}").unlink()


def _entry(number: int) -> Entry:
    return Entry(f"term {number}", f"用語{number}")


def _press(message: dict[str, Any], folder: Path) -> None:
    sent = {"time": 1.8e12, "origin": "card", "method": "corpus"} | message
    receipt = receive(open_project(folder / PROJECT), "owner", [sent], None)
    assert receipt.saved == [message["id"]], receipt


def _act(action: Action, folder: Path) -> None:
    record(open_project(folder / PROJECT), action)


def _deciding(folder: Path) -> list[Step]:
    """Key presses as the card sends them, an undo, a respelling and a bulk acceptance."""
    _current(folder)
    said = [{**_entry(n)._asdict(), "verdict": ("accept", "reject")[n % 2]} for n in range(3)]
    presses: list[dict[str, Any]] = [
        {"id": f"press {n}", "decisions": [one]} for n, one in enumerate(said)
    ]
    presses.append({"id": "undo", "undoes": "press 2"})
    form = respelling_details(open_project(folder / PROJECT), {_entry(0): _entry(3)})
    bulk = [Decision(_entry(n), Verdict.ACCEPT, "corpus") for n in range(ROWS)]
    return [
        *(partial(_press, message) for message in presses),
        partial(_act, Action("owner", Origin.DICTIONARY, details=form)),
        partial(_act, Action("owner", Origin.THRESHOLD, bulk)),
    ]


def _importing_decisions(folder: Path) -> list[Step]:
    _current(folder)
    other = create_project(folder.with_name("colleague"), "en", "ja")
    said = [
        ([Decision(_entry(n), Verdict.ACCEPT)], [Detail(_entry(n), "note", f"note {n}")])
        for n in range(ROWS)
    ]
    record(other, *(Action("colleague", Origin.CARD, *one) for one in said))
    lexicon.export(other.folder, file := other.folder / "log.tsv", decisions=True)

    def step(undo: bool, trial: Path) -> None:
        lexicon.import_decisions(trial / PROJECT, file, undo=undo)

    return [partial(step, undo) for undo in (False, True, False)]


def _importing_text(folder: Path) -> list[Step]:
    _current(folder)
    things = {"dog": "犬", "cat": "猫", "bird": "鳥", "fish": "魚"}
    rows = [f"I saw {n} {en}.\t{ja}を{n}見た。\n" for en, ja in things.items() for n in range(3)]
    (file := folder.with_name("more.tsv")).write_text("en\tja\n" + "".join(rows), "utf-8")
    return [lambda trial: lexicon.induce(file, "en", "ja", project=trial / PROJECT)]


def _adopting(folder: Path) -> list[Step]:
    """A client's glossary, and then a corrected one."""
    _current(folder)
    files = [folder.with_name(f"glossary {version}.tsv") for version in range(2)]
    for version, file in enumerate(files):
        rows = (
            f"term {n}; name {n}\t用語{n}\tThing {n}, edition {version}.\n"
            for n in range(ROWS // 2 * (version + 1))
        )
        file.write_text("English\tJapanese\tDefinition\n" + "".join(rows), "utf-8")

    def step(file: Path, trial: Path) -> None:
        lexicon.adopt(trial / PROJECT, file, "en", "ja", prefer_file=True)

    return [partial(step, file) for file in files]


def _migrating(folder: Path) -> list[Step]:
    _old(folder)
    return [lambda trial: open_project(trial / PROJECT)]


def _backing_up(folder: Path) -> list[Step]:
    """A first backup, a second one over it, and a restoring."""
    _current(folder)

    def back_up(trial: Path) -> None:
        lexicon.backup(trial / PROJECT, trial / ARCHIVE)

    change = Action("owner", Origin.CARD, [Decision(_entry(0), Verdict.ACCEPT)])
    return [
        back_up,
        partial(_act, change),
        back_up,
        lambda trial: lexicon.restore(trial / ARCHIVE, trial / RESTORED),
    ]


DECIDING = Work("deciding", _deciding)
ADOPTING = Work("adopting", _adopting)
IMPORTING_DECISIONS = Work("importing decisions", _importing_decisions)
IMPORTING_TEXT = Work("importing text", _importing_text)
MIGRATING = Work("migrating", _migrating)
BACKING_UP = Work("backing up and restoring", _backing_up)
