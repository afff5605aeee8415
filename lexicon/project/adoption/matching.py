"""Find the entry of the dictionary that each row of a glossary stands for."""

import json
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from lexicon.formats.termbases.articles import grouped
from lexicon.project.adoption.incoming import GlossaryRow
from lexicon.project.dictionary.concepts import concepts
from lexicon.project.dictionary.wordlist import Accepted, Wordlist
from lexicon.project.log.decisions import Verdict
from lexicon.project.log.details import FORMERLY, MOVED, RESPELT, details
from lexicon.project.log.entries import Entry
from lexicon.project.review.pools import all_pools

_AGAINST = (Verdict.REJECT, Verdict.NOT_TERM, Verdict.DISPUTED)


class EntryLog:
    """What the log says of entries, whether or not they are in the dictionary."""

    def __init__(self, words: Wordlist) -> None:
        self.words, self._project = words, words.project
        with self._project.reading() as database:
            rows = database.execute(
                """SELECT id, source, target, homograph, verdict
                FROM standing CROSS JOIN entry ON id = entry WHERE standing.pair = ?""",
                [self._project.pair.id],
            ).fetchall()
            self._written = set(
                database.execute(
                    """SELECT DISTINCT entry, field FROM detail CROSS JOIN live_action
                    ON number = action WHERE pair = ? AND value != ?""",
                    [self._project.pair.id, json.dumps(None)],
                )
            )
        self.entries = {row[0]: Entry(*row[1:4]) for row in rows}
        self._verdicts = {Entry(*row[1:4]): Verdict(row[4]) for row in rows}
        found = details(self._project).items()
        self._fields = {self.entries[entry]: own for entry, own in found if entry in self.entries}

    def fields(self, entry: Entry) -> dict[str, Any]:
        return self._fields.get(entry, {})

    def was_written(self, row: Accepted, name: str) -> bool:
        """Say whether a field has ever had a value, so that it is empty on purpose if it is."""
        return (row.id, name) in self._written

    def objection(self, entry: Entry) -> str:
        """Return why people keep an entry out of the dictionary, if they do."""
        entry = self.respelt(entry)
        verdict = self._verdicts.get(entry)
        if verdict in _AGAINST:
            return "rejected" if verdict == Verdict.REJECT else str(verdict)
        return "replaced" if verdict == Verdict.ACCEPT and self.fields(entry).get(MOVED) else ""

    def respelt(self, entry: Entry) -> Entry:
        seen = {entry}
        while (form := self.fields(entry).get(RESPELT)) and Entry(*form) not in seen:
            seen.add(entry := Entry(*form))
        return entry

    def present(self, entry: Entry) -> Accepted | None:
        """Return an entry, or else what it has been corrected to."""
        seen = set()
        while not (row := self.words.row(entry)) and entry not in seen:
            seen.add(entry)
            entry = self._corrections.get(entry) or self.respelt(entry)
        return row

    @cached_property
    def _corrections(self) -> dict[Entry, Entry]:
        return {Entry(*own[FORMERLY]): new for new, own in self._fields.items() if FORMERLY in own}


@dataclass
class RowMatches:
    """By row of the glossary. No two rows have one entry."""

    found: dict[GlossaryRow, Accepted] = field(default_factory=dict)
    exported: dict[GlossaryRow, Entry] = field(default_factory=dict)  # as it was then
    copies: dict[GlossaryRow, Entry] = field(default_factory=dict)  # with the original's entry
    objections: dict[GlossaryRow, str] = field(default_factory=dict)  # to another form of it
    claimed: set[str] = field(default_factory=set)

    def claim(self, row: GlossaryRow, options: Iterable[Accepted | None]) -> None:
        if free := next((one for one in options if one and one.id not in self.claimed), None):
            self.found[row] = free
            self.claimed.add(free.id)

    def left(self, rows: Iterable[GlossaryRow]) -> list[GlossaryRow]:
        return [row for row in rows if row not in self.found and row not in self.exported]


def match_rows(log: EntryLog, rows: Sequence[GlossaryRow]) -> RowMatches:
    """Go by the ids of an export, then by spelling, and at last by other forms of the words."""
    matches, words, held = RowMatches(), log.words, concepts(log.words)
    _by_id(log, rows, matches)

    def spelt(row: GlossaryRow) -> list[Accepted]:
        own = [one for one in words.under(row.entry.source) if one.entry[:2] == row.pair]
        return sorted(own, key=lambda one: one.homograph != row.entry.homograph)

    def alike(row: GlossaryRow, one: Accepted) -> bool:
        concept = held.of(one)
        definition = concept.completed(one).fields.get("definition", "")
        return concept.id == row.record.concept or definition == row.record.definition

    ways: list[Callable[[GlossaryRow], Iterable[Accepted | None]]] = [
        lambda row: (one for one in spelt(row) if alike(row, one)),
        spelt,
        lambda row: [words.row(log.respelt(row.entry))],
    ]
    for options in ways:
        for row in matches.left(rows):
            matches.claim(row, options(row))
    # A forbidden spelling or a variant is in a glossary just because it is not the usual one.
    usual = [
        row
        for row in matches.left(rows)
        if not (row.record.is_forbidden or log.objection(row.entry))
        and "variant" not in (row.record.term_type, row.record.source_term_type)
    ]
    _by_form(log, usual, matches)
    return matches


def _by_id(log: EntryLog, rows: Sequence[GlossaryRow], matches: RowMatches) -> None:
    """Rows get copied, and a column may be sorted alone, so an id counts only where it fits."""
    pairs = {row.pair for row in rows}
    stamped = [(log.entries.get(row.stamp.entry), row) for row in rows if row.stamp]
    for twins in grouped(stamped, lambda item: item[0]):
        if not (then := twins[0][0]):
            continue
        now, copies = log.present(then), [row for _, row in twins]
        known = [one[:2] for one in (now and now.entry, then) if one]
        related = [row for row in copies if _share_a_term(row.pair, known)]
        owner = next((row for pair in known for row in copies if row.pair == pair), None)
        if owner is None and pairs.isdisjoint(known):
            strange = [row for row in copies if not _is_entry(log.words, row.pair)]
            owner = min(related or strange, key=lambda row: row.pair, default=None)
        matches.copies |= {row: then for row in copies if row is not owner}
        if owner and not (now and now.id in matches.claimed):
            matches.exported[owner] = then
            matches.claim(owner, [now])


def _share_a_term(pair: tuple[str, str], others: Collection[tuple[str, str]]) -> bool:
    return any(pair[0] == source or pair[1] == target for source, target in others)


def _is_entry(words: Wordlist, pair: tuple[str, str]) -> bool:
    return any(row.target.text == pair[1] for row in words.under(pair[0]))


def _by_form(log: EntryLog, rows: Sequence[GlossaryRow], matches: RowMatches) -> None:
    words, held = log.words, concepts(log.words)
    if not rows or not log.entries:
        return

    def is_usual(one: Accepted | None) -> bool:
        return bool(one and "forbidden" not in held.of(one).completed(one).fields.values())

    caseless: dict[tuple[str, ...], list[Accepted]] = {}
    for one in words.rows:
        caseless.setdefault(tuple(map(str.casefold, one.entry[:2])), []).append(one)
    for row in rows:
        matches.claim(row, filter(is_usual, caseless.get(tuple(map(str.casefold, row.pair)), ())))
    for pool in all_pools(words.project):
        standing, left = pool.standing(), matches.left(rows)
        for row, number in zip(left, pool.locate([row.entry for row in left]), strict=True):
            if number >= 0:
                decided = pool.decided_entry(number, standing)
                matches.claim(row, filter(is_usual, [words.row(decided)]))
                if standing.verdict(number) in _AGAINST:
                    said = f"{log.objection(decided)} as {decided.source} → {decided.target}"
                    matches.objections[row] = said
