"""The phrase pairs that may translate each span of a term, with their features."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lexicon.arrays import Flags, Ints, Reals, lookup, matrix, run_numbers, run_starts, spread
from lexicon.pivot.matching.similarity import character_likeness
from lexicon.pivot.smt.alignment import LONGEST_TERM, Aligned
from lexicon.pivot.smt.decoder import Choices
from lexicon.pivot.smt.phrase_tables import (
    LONGEST_PHRASE,
    Phrases,
    PhraseTable,
    cells,
    merge_tables,
    phrases,
)
from lexicon.pivot.smt.training import Models
from lexicon.pivot.smt.units import Units

_CHANCES = ("forward", "backward", "lexical forward", "lexical backward")
PHRASE_FEATURES = (
    *_CHANCES,
    "unlisted",
    "rare",
    "phrases",
    "units",
    "likeness",
    "additional",
    *(f"known {name}" for name in _CHANCES),
    "unknown",
    "known rare",
    "copied",
    "dropped",
    "support",
    "own support",
)
UNSEEN = 1e-3  # the chance of a phrase pair that the additional lexicon does not have
LEAST_SUPPORT = 0.003
OFTEN_UNLINKED = 0.3  # a unit that has no link this often may be left out of a translation
SEEN_UNLINKED = 5


class Inputs(NamedTuple):
    """Source terms and their pivot terms, by their numbers among the units of each language."""

    source: Ints
    pivot: Ints  # -1 where there is none

    def take(self, rows: Ints | Flags) -> "Inputs":
        return Inputs(self.source[rows], self.pivot[rows])


@dataclass(frozen=True, eq=False)
class Options:
    units: Units  # of the language that is translated
    terms: Ints
    choices: Choices
    pivot: Ints  # a row for each choice: the tokens of its pivot phrase, if it has one
    features: Reals  # a column for each of `PHRASE_FEATURES`


class _Found(NamedTuple):
    span: Ints
    target: Phrases
    features: dict[str, Reals]
    pivot: Phrases | None = None


def collect(models: Models, inputs: Inputs, direct: bool) -> Options:
    """Return the options for the source terms, or with `direct` for their pivot terms."""
    languages = models.languages
    units, terms = (languages.pivot, inputs.pivot) if direct else (languages.source, inputs.source)
    term, spans = _spans(units, terms)
    if direct:
        found = [_listed(models.right.table, spans)]
    else:
        merged = merge_tables(models.left.table.of(spans.name), models.right.table).pruned()
        found = [_listed(merged, spans), _listed(models.known.table, spans, known=True)]
    if not languages.published:
        found += _unlisted(models, inputs, direct, term, spans)
    span = np.concatenate([part.span for part in found])
    target = Phrases(*map(np.concatenate, zip(*(part.target for part in found), strict=True)))
    order = np.lexsort((target.name, span))
    row, first = np.empty_like(order), order[run_starts(span[order], target.name[order])]
    row[order] = run_numbers(span[order], target.name[order])
    span, target = span[first], target.take(first)
    columns = {name: np.zeros(len(first), np.float32) for name in PHRASE_FEATURES}
    for name in ("unlisted", "unknown", "phrases"):
        columns[name][:] = 1
    columns["additional"][:] = np.log(UNSEEN)
    pivot, done = np.zeros((len(first), 2), np.int32), 0
    for part in found:
        rows, done = row[done : done + len(part.span)], done + len(part.span)
        for name, column in part.features.items():
            columns[name][rows] = column
        if part.pivot:
            pivot[rows] = np.stack(part.pivot[1:], 1)
    term, spans = term[span], spans.take(span)
    columns["units"][:] = target.end - target.start
    spelt = units.spell(spans.start, spans.end), languages.target.spell(target.start, target.end)
    columns["likeness"] = character_likeness(*spelt)
    if not languages.published:
        columns["likeness"] *= columns["units"]  # else many short phrases would gain by it
        given = supports(models, inputs, term, languages.target.tokens, target.start, target.end)
        columns["support"], columns["own support"] = given if direct else given[::-1]
    origin = units.bounds[terms[term]]
    choices = Choices(term, spans.start - origin, spans.end - origin, target.start, target.end)
    # In the paper the additional lexicon weighs the pairs of the merged table, and adds none.
    kept = (columns["unlisted"] == 0) | (not languages.published)
    features = np.stack(list(columns.values()), 1)[kept]
    return Options(units, terms, Choices(*(c[kept] for c in choices)), pivot[kept], features)


def additional_lexicon(chances: Reals) -> Reals:
    """Return log p'(e|f) of phrase pairs; the decoder sums it (Tsunakawa et al. 2008, eq. 4)."""
    return np.log(chances.clip(UNSEEN))


def supports(
    models: Models, inputs: Inputs, term: Ints, tokens: Ints, starts: Ints, ends: Ints
) -> list[Reals]:
    """Return the log chance of runs of target tokens given all of the source, and of the pivot."""
    run, position = spread(starts, ends)
    languages, found = models.languages, []
    for units, terms, table in (
        (languages.source, inputs.source, models.source_words[0]),
        (languages.pivot, inputs.pivot, models.pivot_words[0]),
    ):
        chances = cells(bags(units, terms) @ table, term[run], tokens[position])
        logs = np.log(chances.clip(max=1) + LEAST_SUPPORT) * (terms[term[run]] >= 0)
        found.append(np.bincount(run, logs, len(starts)).astype(np.float32))
    return found


def bags(units: Units, terms: Ints) -> csr_array:
    """Return which units each term has; -1 has none."""
    given = np.flatnonzero(terms >= 0)
    owner, position = units.of(terms[given])
    return matrix(given[owner], units.tokens[position], 1, (len(terms), len(units.keys))).sign()


def _spans(units: Units, terms: Ints) -> tuple[Ints, Phrases]:
    short = np.flatnonzero(units.lengths[terms] <= LONGEST_TERM)
    owner, start = units.of(terms[short])
    first, last = units.bounds[terms[short][owner]], units.bounds[terms[short][owner] + 1]
    span, end = spread(start + 1, last + 1)
    size = end - start[span]
    kept = (size <= LONGEST_PHRASE) | (size == (last - first)[span])
    return short[owner[span[kept]]], phrases(units, start[span[kept]], end[kept])


def _listed(table: PhraseTable, spans: Phrases, known: bool = False) -> _Found:
    span, rows = lookup(table.source.name, spans.name)
    table, prefix = table.take(rows), "known " * known
    features = {prefix + name: np.log(table.chances[:, n]) for n, name in enumerate(_CHANCES)}
    features |= {f"{prefix}rare": 1 / table.counts}
    features |= {"unknown" if known else "unlisted": np.zeros(len(rows))}
    if known:
        features["additional"] = additional_lexicon(table.chances[:, 0])
    return _Found(span, table.target, features, table.pivot)


def _unlisted(
    models: Models, inputs: Inputs, direct: bool, term: Ints, spans: Phrases
) -> Iterator[_Found]:
    """Yield the options to copy a unit, and to leave out one that seldom has a translation."""
    languages, target = models.languages, models.languages.target
    sides = [(languages.source, inputs.source), (languages.pivot, inputs.pivot)]
    (units, _), (partner, partners) = sides[::-1] if direct else sides
    single = np.flatnonzero(spans.end - spans.start == 1)
    word = units.tokens[spans.start[single]]
    twin = _twins(units, target, models.attested)[word]
    # A code is copied only where the left lexicon itself has it in both of its languages.
    there = _twins(units, partner, np.zeros(len(partner.keys)))[word]
    kept = (there >= 0) & (cells(bags(partner, partners), term[single], there.clip(0)) > 0)
    number = np.array([key.isdecimal() for key in units.keys])[word]
    code = number | (kept & units.codes[spans.start[single]])
    shared = np.array([key >= "\u3400" for key in units.keys])[word] | units.signs[word]
    copied = (twin >= 0) & (code | (shared & models.attested[twin]))
    position = np.zeros(len(target.keys), np.int64)
    position[target.tokens] = np.arange(len(target.tokens))
    start = position[twin[copied]]
    yield _Found(single[copied], phrases(target, start, start + 1), {"copied": np.ones(len(start))})
    aligned = (models.right if direct else models.left).aligned
    dropped = (_often_unlinked(aligned) | units.signs)[word]
    nothing = np.zeros(dropped.sum(), np.int64)
    yield _Found(single[dropped], phrases(target, nothing, nothing), {"dropped": nothing + 1.0})


def _twins(units: Units, others: Units, preferred: Flags | Reals) -> Ints:
    """Return for each unit the one of another language that is spelt like it, or -1."""
    order = np.argsort(preferred, kind="stable").tolist()
    numbers = {others.spellings[n] or others.keys[n]: n for n in order}
    pairs = zip(units.spellings, units.keys, strict=True)
    return np.array([numbers.get(spelling or key, -1) for spelling, key in pairs], np.int64)


def _often_unlinked(aligned: Aligned) -> Flags:
    alone = aligned.counts[:-1, [-1]].toarray()[:, 0]
    return (alone >= SEEN_UNLINKED) & (alone > OFTEN_UNLINKED * aligned.counts.sum(axis=1)[:-1])
