"""A project as format 1 stored it. Every later version must open it, whole; never remake it.

Its sentences come from the demo, and its decisions are model-labelled.
"""

import os
import sys
import tempfile
import zipfile
from collections import Counter
from pathlib import Path

import pytest

from lexicon.project.dictionary.articles import glossary
from lexicon.project.imports.induction import import_text
from lexicon.project.log.details import details
from lexicon.project.log.entries import Entry
from lexicon.project.log.rows import log
from lexicon.project.pivot import merging
from lexicon.project.review import learning, thresholds
from lexicon.project.review.cards import cards
from lexicon.project.review.overview import leading_terms
from lexicon.project.review.pools import load_pool
from lexicon.project.review.purposes import Purpose, purpose_of
from lexicon.project.store.backups import restore_backup
from lexicon.project.store.database import FILE, open_project
from lexicon.project.store.sources import SourceKind, list_sources
from lexicon.project.team.activity import disputes
from lexicon.project.team.members import members

ARCHIVE = Path(__file__).with_name("format-1.zip")


@pytest.fixture
def old(tmp_path):
    return restore_backup(ARCHIVE, tmp_path / "old")


def test_its_schema_becomes_that_of_a_new_project(old, project):
    """This fails when the schema changes without a migration."""

    def schema(opened):
        with opened.reading() as database:
            names = database.execute(
                "SELECT type, name FROM sqlite_master ORDER BY name"
            ).fetchall()
            return [
                (*row, database.execute("SELECT * FROM pragma_table_info(?)", row[1:]).fetchall())
                for row in names
            ]

    assert schema(old) == schema(project)


def test_it_becomes_a_term_base_with_key_terms(old):
    assert purpose_of(old) == Purpose.TERM_BASE
    assert leading_terms(learning.ranking(load_pool(old, "corpus")), 5)


@pytest.mark.skipif(sys.platform == "win32", reason="folders have no such mode")
def test_it_can_be_exported_from_a_read_only_folder():
    with tempfile.TemporaryDirectory() as scratch, zipfile.ZipFile(ARCHIVE) as archive:
        folder, user = Path(scratch), os.geteuid()
        file = Path(archive.extract(FILE, folder))
        writable = restore_backup(ARCHIVE, folder / "copy")
        expected = glossary(writable).records
        file.chmod(0o444), folder.chmod(0o555)
        os.seteuid(user or 65534)  # root may write anywhere
        try:
            assert glossary(open_project(folder)).records == expected != []
        finally:
            os.seteuid(user)


def test_its_work_is_all_there(old):
    assert [(source.name, source.size) for source in list_sources(old)] == [
        ("own.tsv", 1),
        ("book.tsv", 25),
    ]
    assert Counter(row.verdict for row in log(old)) == {
        "accept": 16,
        "reject": 5,
        "skip": 1,
        "undo": 1,
    }
    assert details(old)[Entry("bill", "紙幣").id(old.pair)]["note"] == "American usage"
    assert [dispute.votes for dispute in disputes(old, 9)] == [
        {"owner": "accept", "second": "reject"}
    ]
    assert [member.name for member in members(old)] == ["second"]
    merged = old.with_pair("zh", "ja")
    assert merging.summary(merged).via == "en" and [row[1:4] for row in log(merged)] == [
        ("狗", "犬", "accept")
    ]
    assert (
        cards(learning.ranking(load_pool(merged, "pivot")), [0])[0].route.method == "unique match"
    )


def test_its_candidates_and_model_work(old):
    pool = load_pool(old, "corpus")
    (card,) = cards(learning.ranking(pool), [0])
    assert (len(pool), card.source, card.target, card.verdict) == (
        106,
        "register",
        "レジ",
        "accept",
    )
    assert learning.ranking(pool).saved and card.score == pytest.approx(0.984, abs=0.001)
    assert card.examples[0].target.phrase == "レジ"
    assert [acceptance.size for acceptance in thresholds.acceptances(pool)] == [6]
    import_text(old, [], SourceKind.CORPUS)
    pool = load_pool(old, "corpus")
    assert pool.standing().verdict(pool.rows([card.id])[0]) == "accept"
