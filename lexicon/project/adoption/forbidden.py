"""The pairs that nothing may offer as good, by the dictionary's statuses or a consulted file's."""

import json

from lexicon.project.dictionary.concepts import concepts, forbidden_pairs, is_forbidden
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.log.decisions import Origin
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind, forbidden_in_files, stored_segments
from lexicon.recent import Recent
from lexicon.text.dictionary import ForbiddenPairs

# These write no statuses, and there is one for every key that a reviewer presses.
_ON_CARDS = (Origin.CARD, Origin.HEADWORD, Origin.RANDOM, Origin.CHECK, Origin.TABLE)

_known = Recent[Project, tuple[object, ForbiddenPairs]](8)


def forbidden(project: Project) -> ForbiddenPairs:
    """A status that the dictionary gives a pair overrules a file's."""
    state, known = glossary_state(project), _known.get(project)
    if known is None or known[0] != state:
        known = _known.keep(project, (state, _read(project)))
    return known[1]


def glossary_state(project: Project) -> object:
    """Return what changes whenever statuses, adopted entries or consulted files may have."""
    with project.reading() as database:
        return database.execute(
            """SELECT (SELECT id FROM action WHERE origin NOT IN (SELECT value FROM json_each(?))
                ORDER BY number DESC LIMIT 1),
            (SELECT group_concat(id) FROM source WHERE kind = ?)""",
            [json.dumps(_ON_CARDS), SourceKind.DICTIONARY],
        ).fetchone()


def _read(project: Project) -> ForbiddenPairs:
    files = forbidden_in_files(project)
    in_files = {pair for pairs in files.values() for pair in pairs}
    with project.reading() as database:  # which spares most projects the reading of all entries
        query = "SELECT 1 FROM detail WHERE value = ? LIMIT 1"
        if not (in_files or database.execute(query, [json.dumps("forbidden")]).fetchone()):
            return ForbiddenPairs()
    words = wordlist(project)
    good, held = [], concepts(words)
    for row in words.rows:
        said = held.of(row).completed(row).fields
        if not is_forbidden(said):
            good.append(row.entry[:2])
            if said.get("status"):
                in_files.discard(row.entry[:2])
    listed = stored_segments(project, SourceKind.DICTIONARY) if files else ()
    good += [row[2:] for row in listed if row.source_id in files]
    return ForbiddenPairs.of(in_files | forbidden_pairs(project), good)
