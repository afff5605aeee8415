"""Tell a correction of an entry's form from a correction of its words."""

from lexicon.pairs.respelling import is_form_of
from lexicon.project.log.entries import Entry
from lexicon.project.log.respellings import corrected_forms
from lexicon.project.review.pools import all_pools
from lexicon.project.store.database import Project


def only_form_differs(project: Project, entry: Entry, corrected: Entry) -> bool:
    with project.reading() as database:
        present = corrected_forms(database, project.pair, [entry, corrected])
    if present.get(entry, entry) == present.get(corrected, corrected):
        return True
    attested: tuple[list[str], list[str]] = [], []
    for pool in all_pools(project):
        if (row := pool.locate([entry])[0]) >= 0:
            sides = zip(attested, pool.entry(row), pool.candidates.morphology(row), strict=False)
            for forms, cited, side in sides:
                forms += [cited, *side.forms]
    return all(map(is_form_of, corrected, entry, attested, project.pair[1:]))
