"""Score the systems against a reference, as in Tables 2 and 3 of Tsunakawa et al. (2008)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from enum import StrEnum
from itertools import compress, islice, pairwise
from typing import NamedTuple

import numpy as np

from lexicon.arrays import Flags
from lexicon.errors import LexiconError
from lexicon.formats.dictionaries.lexicons import Lexicon
from lexicon.pivot.evaluation.held_out import HeldOut, hold_out_unique
from lexicon.pivot.evaluation.measures import bleu, nist, rank_of
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.retrieval import SourceTerms
from lexicon.pivot.merging import MergeRequest, merge_default
from lexicon.pivot.results import TranslationTable
from lexicon.pivot.smt.composing import compose
from lexicon.pivot.smt.routes import ROUTES, SmtRoute
from lexicon.pivot.smt.system import paper_system
from lexicon.pivot.smt.translator import Translator
from lexicon.pivot.words.units import by_words
from lexicon.pivot.words.vocabulary import Pairs
from lexicon.progress import Progress, silent

COMPARING = "Comparing the methods"
TEST_TERMS = 500  # of each group, as in the paper's Table 3
RANKS = 10

_PAPER_SYSTEMS = {
    "Merged table, typical features": paper_system(SmtRoute.MERGED),
    "Merged table with character likeness": paper_system(SmtRoute.MERGED, "similarity"),
    "Merged table with additional lexicon": paper_system(SmtRoute.MERGED, "additional"),
    "Merged table with both": paper_system(SmtRoute.MERGED, "similarity", "additional"),
    "Direct translation of the pivot": paper_system(SmtRoute.DIRECT),
}
SYSTEMS = (*_PAPER_SYSTEMS, "Default")


class TermGroup(StrEnum):
    """Terms that are scored apart, since a match is far easier than a composed translation."""

    HELD_OUT = "held out"  # unique matches, hidden from the second lexicon (Table 2)
    UNMATCHED = "unmatched"  # the second lexicon has none of their pivot terms (Table 3)
    MATCHED = "matched"


class SystemScores(NamedTuple):
    """One row of the table."""

    system: str
    terms: int
    coverage: float  # the share of the terms with any translation
    accuracy: float  # the first translation is a reference, letter for letter
    precision_at_1: float  # likewise, whatever its case, spaces and hyphens
    precision_at_10: float
    mrr: float
    bleu: float  # from 0 to 1, as in the paper
    nist: float
    group: str = ""  # a `TermGroup`; empty for any terms


def evaluate(
    left: Lexicon,
    right: Lexicon,
    source: str,
    via: str,
    target: str,
    *,
    reference: Lexicon | None = None,
    extra: Iterable[tuple[str, str]] = (),
    progress: Progress = silent,
) -> list[SystemScores]:
    """Score each of `SYSTEMS` on a sample of a source-target lexicon, or of the unique matches.

    There is a row for each system and each `TermGroup` that has terms.
    The additional lexicon never holds a test term. If there is none, the unique matches that are
    not tested stand in for it.
    """
    progress(COMPARING, 0.0)
    bridge = Bridge.of(left, right, source, via, target)
    test = hold_out_unique(bridge, TEST_TERMS) if reference is None else _sample(bridge, reference)
    if not len(test.terms):
        raise LexiconError(
            "No pair is matched uniquely, so none can be held out; give a reference lexicon."
            if reference is None
            else "The first lexicon has none of the reference lexicon's source terms."
        )
    tested = set(test.terms.texts)
    known = [pair for pair in Lexicon.of(extra).pairs() if pair[0] not in tested]
    matched = test.bridge.matched[test.terms.headwords]
    groups = {TermGroup.UNMATCHED: ~matched, TermGroup.MATCHED: matched}
    if reference is None:
        groups = {TermGroup.HELD_OUT: np.ones(len(matched), np.bool_)}
    tables: dict[TermGroup, list[SystemScores]] = {g: [] for g in groups if groups[g].any()}
    for done, (name, rows) in enumerate(zip(SYSTEMS, _outputs(test, known), strict=True), 1):
        for group, table in tables.items():
            own = _of_terms(rows, groups[group])
            references = list(compress(test.references, groups[group]))
            table.append(score(name, own, references, target)._replace(group=group))
        progress(COMPARING, done / len(SYSTEMS))
    return [row for table in tables.values() for row in table]


def _of_terms(rows: TranslationTable, chosen: Flags) -> TranslationTable:
    """Return the rows of some terms, which are numbered anew."""
    rows = rows.take(chosen[rows.term])
    return replace(rows, term=chosen.cumsum()[rows.term] - 1)


def score(
    name: str, rows: TranslationTable, references: Sequence[Sequence[str]], language: str
) -> SystemScores:
    """Score ranked rows. A term without any counts as wrong."""
    bounds = np.searchsorted(rows.term, np.arange(len(references) + 1))
    ranked = [rows.target[start:end][:RANKS].tolist() for start, end in pairwise(bounds)]
    ranks = np.array(list(map(rank_of, ranked, references)))
    firsts = [own[0] if own else "" for own in ranked]
    units = by_words([*firsts, *(text for own in references for text in own)], language)
    words = ([units.keys[n] for n in units.tokens[a:b]] for a, b in pairwise(units.bounds))
    outputs = list(islice(words, len(firsts)))
    expected = [list(islice(words, len(own))) for own in references]
    return SystemScores(
        system=name,
        terms=len(firsts),
        coverage=sum(map(bool, firsts)) / len(firsts),
        accuracy=sum(a in b for a, b in zip(firsts, references, strict=True)) / len(firsts),
        precision_at_1=float(np.mean(ranks == 1)),
        precision_at_10=float(np.mean(ranks <= RANKS)),
        mrr=float(np.mean(1 / ranks)),
        bleu=bleu(outputs, expected),
        nist=nist(outputs, expected),
    )


def _outputs(test: HeldOut, extra: Pairs) -> Iterator[TranslationTable]:
    stand_in = extra or _unique_pairs(test)
    translator = Translator(test.bridge, test.terms, stand_in, method="paper")
    batch = translator.batch(np.arange(len(test.terms)), ROUTES)
    for system in _PAPER_SYSTEMS.values():
        yield compose(translator.tune(system), batch, RANKS)
    del translator, batch
    yield merge_default(MergeRequest(test.bridge, test.terms, extra, RANKS))[0]


def _unique_pairs(test: HeldOut) -> Pairs:
    left, right = test.bridge.left, test.bridge.right
    ours, theirs = test.bridge.primary_paths
    kept = test.bridge.is_unique(ours, theirs) & ~np.isin(left.headword[ours], test.terms.headwords)
    pairs = zip(left.headword[ours[kept]], right.headword[theirs[kept]], strict=True)
    return [(left.headwords[source], right.headwords[target]) for source, target in pairs]


def _sample(bridge: Bridge, reference: Lexicon) -> HeldOut:
    translations = defaultdict(list)
    for source, target in reference.pairs():
        translations[source].append(target)
    terms = SourceTerms(list(translations), bridge.left.find(list(translations)))
    listed = np.random.default_rng(0).permutation(np.flatnonzero(terms.headwords >= 0))
    matched = bridge.matched[terms.headwords[listed]]
    chosen = np.append(listed[~matched][:TEST_TERMS], listed[matched][:TEST_TERMS])
    drawn = terms.take(np.sort(chosen))
    return HeldOut(drawn, [translations[text] for text in drawn.texts], bridge)
