"""What the demo project holds."""

import numpy as np

from lexicon.bundle import bundled
from lexicon.formats import read_corpus
from lexicon.formats.dictionaries.builtin import BUILTINS
from lexicon.formats.dictionaries.lexicons import Lexicon
from lexicon.progress import Progress
from lexicon.project.imports.induction import import_text
from lexicon.project.pivot.merging import merge_into
from lexicon.project.review.purposes import Purpose, change_purpose
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind
from lexicon.project.team.permissions import Permission
from lexicon.termlists.term_bank import builtin_entries

PIVOT_TERMS = 400


def fill_demo(project: Project, progress: Progress) -> None:
    """Import the phrase book, and merge the Chinese words for its headwords into Japanese."""
    progress("Reading JMdict", 0.0)
    project.change_setting("demo", True, Permission.MANAGE_PROJECTS)
    change_purpose(project, Purpose.GENERAL)
    readings = read_corpus([bundled("data") / "phrasebook.tsv"], *project.pair[1:])
    headwords = import_text(project, readings, SourceKind.CORPUS, progress).candidates.sources
    progress("Reading JMdict", 0.5)  # cached now, so that Term lists and Senses open at once
    builtin_entries(BUILTINS["jmdict"], "en", "ja")
    BUILTINS["jmdict"].load("ja", "en")
    progress("Reading CC-CEDICT", 0.0)
    terms = _chinese_for(list(dict.fromkeys(headwords)))[:PIVOT_TERMS]
    merge_into(project, ("zh", "en", "ja"), ("cedict", "jmdict"), terms, "exact", 10, progress)


def _chinese_for(english: list[str]) -> list[str]:
    """Return for each word the commonest Chinese one that CC-CEDICT glosses with it first."""
    cedict = Lexicon.builtin("cedict", "zh", "en")
    rows = cedict.rows[cedict.rows["sense_number"] + cedict.rows["form_number"] == 0]
    rows = rows[np.argsort(rows["frequency"], kind="stable")]
    ends = zip(rows["source"].tolist(), rows["target"].tolist(), strict=True)
    commonest = {
        cedict.targets[gloss].removeprefix("to "): cedict.sources[term] for term, gloss in ends
    }
    return [commonest[word] for word in english if word in commonest]
