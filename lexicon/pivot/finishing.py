"""Turn the n-best lists of composed terms into entries."""

from dataclasses import replace

from lexicon.arrays import distinct, numbered, run_starts
from lexicon.pivot.agreement import head_numbers, in_dictionary_form
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.retrieval import SourceTerms
from lexicon.pivot.results import Provenance, TranslationTable, objects
from lexicon.text.analysers import analyser

LEAST_GUESS_SCORE = 0.02
BRACKETS = ("()", "[]", "（）")


def as_entries(rows: TranslationTable, bridge: Bridge, terms: SourceTerms) -> TranslationTable:
    """Return the translations in dictionary form. They come by term, the best first."""
    rows = _without_faint_guesses(rows)
    targets, right = [_without_lone_brackets(text) for text in rows.target], bridge.right
    if len(rows) and analyser(right.language).cite:
        examples = [right.headwords[n] for n in distinct(right.headword).tolist()]
        plural = _plural(rows, bridge, terms)
        targets = in_dictionary_form(targets, plural, examples, right.language)
    targets = [text or composed for text, composed in zip(targets, rows.target, strict=True)]
    return replace(rows, target=objects(targets))


def _without_faint_guesses(rows: TranslationTable) -> TranslationTable:
    """Drop unlikely guesses, which are mostly no words, unless a term has nothing better."""
    kept = (rows.method != Provenance.GUESSED) | (rows.score >= LEAST_GUESS_SCORE)
    kept[run_starts(rows.term)] = True
    return rows.take(kept)


def _plural(rows: TranslationTable, bridge: Bridge, terms: SourceTerms) -> list[bool | None]:
    """Say of each row whether its source or its pivot term is a noun phrase in the plural."""
    sources = head_numbers(terms.texts, bridge.left.language)
    glosses, gloss = numbered(rows.via)
    pivots = head_numbers(glosses, bridge.via)
    pairs = (
        (sources[t], pivots[g]) for t, g in zip(rows.term.tolist(), gloss.tolist(), strict=True)
    )
    return [pivot if source is None else source or bool(pivot) for source, pivot in pairs]


def _without_lone_brackets(text: str) -> str:
    """A phrase may bring along one half of a pair."""
    for opening, closing in map(tuple, BRACKETS):
        if (opening in text) != (closing in text):
            text = " ".join(text.replace(opening, "").replace(closing, "").split())
    return text
