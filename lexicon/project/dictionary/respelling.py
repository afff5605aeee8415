"""Give accepted entries the forms in which their candidates have been proposed since."""

from collections.abc import Collection, Sequence
from itertools import compress

import numpy as np

from lexicon.project.adoption.plans import ADOPTED
from lexicon.project.dictionary.variants import KEPT
from lexicon.project.dictionary.wordlist import TYPED, Accepted, Wordlist, wordlist
from lexicon.project.log.corrections import respelling_details
from lexicon.project.log.decisions import Action, Detail, Origin, Verdict, record
from lexicon.project.log.details import FORM_KEPT
from lexicon.project.log.entries import Entry
from lexicon.project.review.pools import Pool, all_pools
from lexicon.project.store.database import Project


def proposed_forms(words: Wordlist) -> dict[Entry, Entry]:
    """Return the new form of each entry that has one. What a person typed or chose stays."""
    pools = all_pools(words.project) if words.rows else []
    outdated = _outdated(words, pools)
    found: dict[Entry, Entry] = {}
    for pool in pools if outdated else ():  # most dictionaries are spared reading the standing
        standing = pool.standing()
        rows = [row for row in outdated if row.id in standing.forms]
        ids = [Entry(*row.entry[:2]).id(words.project.pair) for row in rows]
        current = np.any([other.rows(ids) >= 0 for other in pools], axis=0)
        for row, is_candidate in zip(rows, current, strict=True):
            number = standing.forms[row.id]
            if not is_candidate and standing.verdict(number) == Verdict.ACCEPT:
                found.setdefault(row.entry, pool.entry(number)._replace(homograph=row.mark))
    return found


def _outdated(words: Wordlist, pools: Sequence[Pool]) -> list[Accepted]:
    """Return the entries that a method has proposed, and that none proposes any longer."""
    name = f"outdated in {[pool.id for pool in pools]}"
    if name not in words.memo:
        rows = [row for row in words.rows if row.method]
        for pool in pools:
            rows = list(compress(rows, (pool.rows(row.id for row in rows) < 0).tolist()))
        words.memo[name] = [row for row in rows if not _is_deliberate(row)]
    return words.memo[name]


def _is_deliberate(row: Accepted) -> bool:
    """A spelling may be in the dictionary as a variant, or as a warning against itself."""
    chosen = row.origin in (TYPED, ADOPTED) or row.fields.get(FORM_KEPT) or row.fields.get(KEPT)
    return bool(chosen) or row.fields.get("status") in ("admitted", "forbidden")


def respell(
    project: Project,
    reviewer: str,
    shown: dict[Entry, Entry],
    chosen: Collection[Entry],
    action: str,
) -> int:
    """Respell the chosen entries and keep the others as they are, in one action.

    Return how many were respelt. What has changed since it was `shown` is left alone.
    """
    still = {
        old: new for old, new in proposed_forms(wordlist(project)).items() if shown.get(old) == new
    }
    forms = {old: new for old, new in still.items() if old in chosen}
    changes = respelling_details(project, forms)
    changes += [Detail(old, FORM_KEPT, True) for old in still if old not in forms]
    if changes:
        record(project, Action(reviewer, Origin.BULK_EDIT, details=changes, id=action))
    return len(forms)
