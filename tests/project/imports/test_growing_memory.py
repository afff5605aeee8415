"""A little more text builds on the last run, and anything doubtful is proposed afresh."""

import shutil

import numpy as np
import pytest

from lexicon.bundle import bundled
from lexicon.errors import InputError, LexiconError, ProjectError
from lexicon.formats import read_corpus, write_table
from lexicon.progress import silent
from lexicon.project.imports import checkpoints, induction
from lexicon.project.imports.induction import import_dictionaries, import_text
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.review.pools import is_outdated, load_pool
from lexicon.project.senses import index_job
from lexicon.project.senses.cache import load_index
from lexicon.project.store.database import create_project, open_project
from lexicon.project.store.sources import (
    SourceKind,
    list_sources,
    passages,
    remove_source,
    use_builtins,
)

CORPUS = SourceKind.CORPUS
PAIRS = [
    row[:2] for row in read_corpus([bundled("data") / "phrasebook.tsv"], "en", "ja")[0].segments
]
# Model-written. The phrasebook has no submarine, and calls a passport パスポート.
FRAMES = {
    "I saw a {}.": "私は{}を見た。",
    "The {} is big.": "{}は大きい。",
    "Where is the {}?": "{}はどこですか。",
    "He has a {}.": "彼は{}を持っている。",
}
NEWS = [
    (frame.format(noun), translated.format(word))
    for noun, word in (("submarine", "潜水艦"), ("passport", "旅券"))
    for frame, translated in FRAMES.items()
]


def file_of(folder, name, pairs):
    write_table(("en", "ja"), pairs, folder / name)
    return read_corpus([folder / name], "en", "ja")


@pytest.fixture(scope="module", autouse=True)
def small_is_large():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(checkpoints, "LEAST_PAIRS", 1000)
        patch.setattr("lexicon.text.analysis.SHARD", 800)
        yield


@pytest.fixture(scope="module")
def template(tmp_path_factory, small_is_large):
    folder = tmp_path_factory.mktemp("growing")
    project = create_project(folder / "project", "en", "ja")
    use_builtins(project, [])
    assert not import_text(project, file_of(folder, "old.tsv", PAIRS), CORPUS).in_part
    return project.folder


@pytest.fixture
def grown(template, tmp_path):
    return open_project(shutil.copytree(template, tmp_path / "project"))


def rows(project):
    return {c[:2]: c for c in load_pool(project, CORPUS).candidates}


def test_new_text_gives_what_proposing_afresh_does(grown, tmp_path):
    before = rows(grown)
    for n, part in enumerate((NEWS[:2], [PAIRS[0], *NEWS[2:]])):
        found = import_text(grown, file_of(tmp_path, f"{n}.tsv", part), CORPUS)
        assert found.in_part and (found.files[0].read, found.files[0].repeated) == (len(part), n)
    after = rows(grown)
    assert len(after) == len(found.candidates) and not is_outdated(grown, CORPUS)
    assert after["submarine", "潜水艦"].count == after["passport", "旅券"].count == 4
    assert after["passport", "パスポート"].score < before["passport", "パスポート"].score
    assert after["hot spring", "温泉"] == before["hot spring", "温泉"]
    assert [c.score for c in after.values()] == sorted(
        (c.score for c in after.values()), reverse=True
    )
    for pair in (("submarine", "潜水艦"), ("passport", "パスポート"), ("hot spring", "温泉")):
        for n, a, b, _, c, d in after[pair].examples:
            shown = passages(grown, [n])[n]
            assert (shown.source[a:b].lower().removesuffix("s"), shown.target[c:d]) == pair

    stored = load_index(grown)
    source, target, last = stored.index.source, stored.index.target, int(stored.segments[-1])
    assert passages(grown, [last])[last][:2] == NEWS[-1] and len(source.text) == len(PAIRS) + 8
    tokens = np.flatnonzero(source.text.keys == source.text.vocabulary["submarine"])
    assert {target.text.words[n].form for n in target.text.ids[source.partners[tokens]]} == {
        "潜水艦"
    }

    assert not import_text(grown, [], CORPUS).in_part
    best, afresh = (
        {c.source: c.target for c in reversed(own.values())} for own in (after, rows(grown))
    )
    assert np.mean([best.get(source) == target for source, target in afresh.items()]) > 0.95


def test_a_decision_stays_with_its_entry(grown, tmp_path):
    entry = Entry("passport", "パスポート")
    record(grown, Action("me", Origin.RANDOM, [Decision(entry, Verdict.ACCEPT)]))
    assert import_text(grown, file_of(tmp_path, "new.tsv", NEWS), CORPUS).in_part
    pool = load_pool(grown, CORPUS)
    assert [pool.entry(row) for row in np.flatnonzero(pool.standing().at(Verdict.ACCEPT))] == [
        entry
    ]


def test_a_refused_file_leaves_the_last_run_to_build_on(grown, tmp_path):
    before = rows(grown)
    with pytest.raises(InputError, match="too long"):
        import_text(grown, file_of(tmp_path, "long.tsv", [("word " * 300, "長い")]), CORPUS)
    assert rows(grown) == before
    assert import_text(grown, file_of(tmp_path, "new.tsv", NEWS), CORPUS).in_part


def test_an_import_that_loses_a_race_spoils_nothing(grown, tmp_path, monkeypatch):
    columns = induction.pool_columns

    def overtaken(*arguments):
        monkeypatch.setattr(induction, "pool_columns", columns)
        import_text(grown, file_of(tmp_path, "first.tsv", NEWS[:3]), CORPUS)
        return columns(*arguments)

    monkeypatch.setattr(induction, "pool_columns", overtaken)
    with pytest.raises(ProjectError, match="changed meanwhile"):
        import_text(grown, file_of(tmp_path, "second.tsv", NEWS[4:]), CORPUS)
    assert import_text(grown, file_of(tmp_path, "third.tsv", NEWS[3:4]), CORPUS).in_part
    assert rows(grown)["submarine", "潜水艦"].count == 4 and ("passport", "旅券") not in rows(grown)


def test_an_import_stands_if_its_cache_cannot_be_filled(grown, tmp_path, monkeypatch):
    def lost(*arguments):
        raise LexiconError("The connection to the scheduler was lost.")

    monkeypatch.setattr(checkpoints, "index_columns", lost)
    import_text(grown, file_of(tmp_path, "new.tsv", NEWS), CORPUS)
    assert ("submarine", "潜水艦") in rows(grown) and load_index(grown) is None


def damage(pattern):
    def change(project, folder, monkeypatch):
        path = next(project.cache.glob(pattern))
        data = bytearray(path.read_bytes())
        data[len(data) // 2 : len(data) // 2 + 400] = b"\xfe" * 400
        path.write_bytes(data)

    return change


def with_a_file_removed(project, folder, monkeypatch):
    import_text(project, file_of(folder, "gone.tsv", [("The zeppelin.", "飛行船。")]), CORPUS)
    remove_source(project, list_sources(project)[-1].id)


CHANGES = {
    "tables": damage("proposals/*/tables-*"),
    "shard": damage("proposals/*/*-1.npz"),
    "index": damage("senses/*"),
    "other index": lambda project, folder, _: index_job.run_task(project, {}, folder, silent),
    "removal": with_a_file_removed,
    "dictionary": lambda project, folder, _: import_dictionaries(
        project, file_of(folder, "words.tsv", [("dog", "犬")])
    ),
    "upgrade": lambda _, __, patch: patch.setattr(checkpoints, "code_version", lambda: "newer"),
    "growth": lambda _, __, patch: patch.setattr(checkpoints, "MOST_GROWTH", 0.001),
    "additions": lambda _, __, patch: patch.setattr(checkpoints, "MOST_ADDITIONS", 0),
}


@pytest.mark.parametrize("change", CHANGES)
def test_all_is_proposed_afresh_after(change, grown, tmp_path, monkeypatch):
    CHANGES[change](grown, tmp_path, monkeypatch)
    assert not import_text(grown, file_of(tmp_path, "new.tsv", NEWS), CORPUS).in_part
    assert ("submarine", "潜水艦") in rows(grown) and ("zeppelin", "飛行船") not in rows(grown)
    assert len(list(grown.cache.glob("proposals/*/*"))) == 3  # two shards and the tables
