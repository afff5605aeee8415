"""What a project gives a term list, and takes from it: dictionaries, keywords, accepted pairs."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from math import ceil

from lexicon.bundle import bundled
from lexicon.formats.dictionaries.builtin import BUILTINS, builtins_for
from lexicon.formats.documents.term_lists import read_term_lists
from lexicon.formats.records import status_rank
from lexicon.project.adoption.forbidden import forbidden
from lexicon.project.log.decisions import (
    Action,
    Decision,
    Origin,
    Verdict,
    judged_by_people,
    record,
)
from lexicon.project.log.details import details, moved_entries
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import verdicts
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind, builtins_in_use, list_sources, stored_segments
from lexicon.project.termlists.texts import own_documents, own_text
from lexicon.termlists.corpus import PassageCorpus, index_documents
from lexicon.termlists.keywords import keywords_of
from lexicon.termlists.term_bank import Entries, TermBank, builtin_entries, entries_of
from lexicon.termlists.translation import MOST_TERMS

METHOD = "term list"
ACCEPTED = "accepted"  # the id of the project's own dictionary
BACKGROUND = 400_000  # characters of source text, which are enough to tell the commonplace words


def dictionaries(project: Project) -> dict[str, str]:
    """Return the name of each dictionary that can give alternatives, by its id."""
    files = [each for each in list_sources(project) if each.kind == SourceKind.DICTIONARY]
    return {
        ACCEPTED: "Accepted entries",
        **{str(file.id): file.name for file in files},
        **{builtin.name: builtin.title for builtin in builtins_for(*project.pair[1:])},
    }


def usual_dictionaries(project: Project) -> list[str]:
    in_use = {builtin.name for builtin in builtins_in_use(project)}
    return [name for name in dictionaries(project) if name not in BUILTINS or name in in_use]


def term_bank(project: Project, chosen: Sequence[str], backwards: bool = False) -> TermBank:
    """Return dictionaries as one, without the pairs that are rejected or forbidden."""
    ((source, target),) = _turned([project.pair[1:]], backwards)

    def entries(name: str) -> Entries:
        if name in BUILTINS:
            return builtin_entries(BUILTINS[name], source, target)
        if name == ACCEPTED:
            return entries_of(_turned(_accepted(project), backwards))
        return _imported(project, int(name), backwards)

    rejected = _turned(judged_by_people(project, Verdict.REJECT), backwards)
    banned = forbidden(project).turned() if backwards else forbidden(project)
    return TermBank(source, list(map(entries, chosen)), frozenset(rejected), banned)


def _turned(pairs: Iterable[tuple[str, str]], backwards: bool) -> Iterable[tuple[str, str]]:
    return ((target, source) for source, target in pairs) if backwards else pairs


@lru_cache(maxsize=8)  # the number of a file is never used again
def _imported(project: Project, file: int, backwards: bool) -> Entries:
    rows = stored_segments(project, SourceKind.DICTIONARY)
    return entries_of(_turned((row[2:] for row in rows if row.source_id == file), backwards))


def _accepted(project: Project) -> list[tuple[str, str]]:
    """Return the accepted pairs, with the preferred translations first."""
    with project.reading() as database:
        moved = moved_entries(database, project.pair)
        rows = database.execute(
            """SELECT entry, source, target FROM standing JOIN entry ON entry.id = standing.entry
            JOIN held_action ON number = action
            WHERE standing.pair = ? AND verdict = ? ORDER BY position, entry""",
            [project.pair.id, Verdict.ACCEPT],
        ).fetchall()
    said = details(project)
    rows.sort(key=lambda row: status_rank(said.get(row[0], {}).get("status", "")))
    return [(source, target) for entry, source, target in rows if entry not in moved]


def accept_pairs(project: Project, reviewer: str, entries: Iterable[Entry]) -> None:
    """Accept, as one action, those of the entries that are not accepted yet."""
    new = [entry for entry, said in verdicts(project, entries).items() if said != Verdict.ACCEPT]
    if new:
        decisions = [Decision(entry, Verdict.ACCEPT, METHOD) for entry in new]
        record(project, Action(reviewer, Origin.TERM_LIST, decisions))


def keywords(project: Project, document: str, length: int) -> list[str]:
    """Draw a term list from a document, against the source side of the project's corpus."""
    own = own_text(project)
    background = own and _background(project, own.digest)
    return keywords_of([document], project.pair.source, length, background)[0]


@lru_cache(maxsize=2)
def _background(project: Project, digest: str) -> PassageCorpus:
    """Index a sample of the source side. The digest only tells one state of it from the next."""
    documents = [text[: BACKGROUND // 10] for text in own_documents(project, "source")]
    sample = documents[:: ceil(sum(map(len, documents)) / BACKGROUND) or 1]
    return index_documents(sample, project.pair.source, project.cache)


def examples(project: Project) -> list[list[str]]:
    """Return lists to try in the demo, and none in any other project."""
    if not project.setting("demo") or project.pair != project.pairs()[0]:
        return []
    return read_term_lists(bundled("data") / "term_lists.txt", project.pair.source, MOST_TERMS)
