"""A small English-Russian project whose candidates are written out. They are model-written."""

import time

import numpy as np
import pytest

from lexicon.formats import read_corpus
from lexicon.pairs.candidates import Candidates, Morphology, morphology_cell
from lexicon.pairs.extraction.features import NAMES
from lexicon.project.log.decisions import Origin
from lexicon.project.log.entries import Entry
from lexicon.project.review import learning
from lexicon.project.review.outbox import receive
from lexicon.project.review.pools import load_pool, pool_columns, replace_pool
from lexicon.project.review.queues import Filters
from lexicon.project.review.sittings import Sitting
from lexicon.project.store.database import create_project
from lexicon.project.store.sources import SourceKind, insert_source
from lexicon.text.grammar import Kind

TEXT = """en\tru
The <b>title bars</b> are hidden.\t<b>Строки заголовка</b> скрыты.
The title bar shows two address blocks.\tВ строке заголовка видны два адресных блока.
Nothing else matters.\tОстальное неважно.
"""


class Bench:
    def __init__(self, project):
        self.project, self.sent = project, 0

    def propose(self, *rows):
        """Each row is "headword/form = translation/form", then perhaps a kind and a gender."""
        rows = [(row, Kind.NOUN, "") if isinstance(row, str) else (*row, "")[:3] for row in rows]
        sides = [[side.split("/") for side in row[0].split(" = ")] for row in rows]
        candidates = Candidates(
            [source[0] for source, _ in sides],
            [target[0] for _, target in sides],
            np.linspace(0.99, 0.6, len(rows), dtype=np.float32),
            np.full(len(rows), 7),
            np.array([row[1] for row in rows], np.int8),
            np.zeros((len(rows), len(NAMES)), np.float32),
            np.tile(
                np.array([[1, 0, 3, 1, 0, 1], [2, 0, 3, 2, 0, 1]], np.int32), (len(rows), 1, 1)
            ),
            NAMES,
            morphologies=[
                morphology_cell(Morphology("", source[1:]), Morphology(row[2], target[1:]))
                for (source, target), row in zip(sides, rows, strict=True)
            ],
        )
        with self.project.writing() as database:
            columns = pool_columns(self.project.pair, candidates)
            replace_pool(database, self.project.pair, "corpus", columns, "")
        return self.pool

    @property
    def pool(self):
        return load_pool(self.project, "corpus")

    def verdicts(self):
        return [self.pool.standing().verdict(row) for row in range(len(self.pool))]

    def offered(self, queue, reviewer="a", **filters):
        sitting = Sitting(reviewer, reviewer, lambda: True, queue, Filters(**filters))
        rows = sitting.card_rows(learning.ranking(self.pool), 60)
        return [" = ".join(self.pool.entry(row)[:2]) for row in rows]

    def press(self, pair, verdict, origin=Origin.HEADWORD, reviewer="a", form="", typed=""):
        """Send what the card sends, and return the action's id."""
        entry = Entry(*pair.split(" = "))
        said = [{"entry": entry.id(self.project.pair), "verdict": verdict, **entry._asdict()}]
        if form:
            said[0]["form"] = form.split(" = ")
        if typed:
            said.append({"verdict": "accept", **Entry(*typed.split(" = "))._asdict()})
        self.sent += 1
        message = {"id": str(self.sent), "time": time.time() * 1000, "method": "corpus"}
        message |= {"origin": origin, "decisions": said}
        assert receive(self.project, reviewer, [message], None).saved
        return message["id"]


@pytest.fixture
def bench(tmp_path):
    project = create_project(tmp_path / "bench", "en", "ru")
    (tmp_path / "text.tsv").write_text(TEXT, "utf-8")
    (reading,) = read_corpus([tmp_path / "text.tsv"], "en", "ru")
    with project.writing() as database:
        insert_source(database, project.pair, SourceKind.CORPUS, reading, 0)
    return Bench(project)
