"""What an action says when it changes an entry's form and nothing else."""

from collections.abc import Mapping

from lexicon.project.log.decisions import Detail
from lexicon.project.log.details import CHECK, FORMERLY, MOVED, RESPELT, details
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import Project

_OF_THE_SPELLING = {CHECK, FORMERLY, MOVED, RESPELT}


def respelling_details(project: Project, forms: Mapping[Entry, Entry]) -> list[Detail]:
    """Return the details that give entries new forms, with all that has been written on them.

    Where the new form is an entry already, its own details stay.
    """
    pair = project.pair
    written = details(project, [entry.id(pair) for entry in (*forms, *forms.values())])
    changes = []
    for old, new in forms.items():
        own, there = written.get(old.id(pair), {}), written.setdefault(new.id(pair), {})
        changes += [Detail(new, name, None) for name in (MOVED, RESPELT) if there.get(name)]
        readings = zip(("reading", "target_reading"), old, new, strict=False)
        left = _OF_THE_SPELLING | {name for name, before, after in readings if before != after}
        carried = {name: own[name] for name in own if name not in left and name not in there}
        there |= carried
        changes += [Detail(new, name, value) for name, value in carried.items()]
        changes += [Detail(old, name, None) for name in own if name not in _OF_THE_SPELLING]
        changes += [Detail(new, FORMERLY, list(old)), Detail(old, RESPELT, list(new))]
    return changes
