"""Check sentence pairs against a glossary."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lexicon.align.bitext import Bitext, align_texts, word_priors
from lexicon.check.context import SenseGuess, SenseGuesser
from lexicon.check.evidence import (
    PartsOfSpeech,
    Rules,
    Sighting,
    sightings_in,
    without_labels,
    wordings_of,
)
from lexicon.check.literals import is_literal
from lexicon.check.renderings import Renderings
from lexicon.check.rules import TermRule, rules_of
from lexicon.check.substitutes import Substitutes, Wanted
from lexicon.check.uses import by_segment, find_uses
from lexicon.formats.records import Record
from lexicon.pairs.induction import SOURCE_STAGE, TARGET_STAGE, Knowledge
from lexicon.progress import Progress, silent, tracked
from lexicon.senses.index import Index, index_of
from lexicon.text.analysis import analyse
from lexicon.text.masking.segments import masks
from lexicon.text.masking.untranslated import mask_untranslated
from lexicon.text.term_search import SearchableText
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT

TERM_STAGE = "Looking for the terms"
FINDING_STAGE = "Finding what was used instead"

Span = tuple[int, int]  # characters of a segment


class Breach(StrEnum):
    FORBIDDEN = "forbidden"  # a forbidden translation was used
    MISSING = "missing"  # no allowed one was


class Departure(NamedTuple):
    """A term of a segment that is not translated as the glossary demands."""

    segment: int
    term: str  # as the glossary spells it
    problem: Breach
    expected: tuple[str, ...]
    found: str  # as it stands in the segment; empty if nothing seems to translate the term
    cited: str  # and in dictionary form
    source_span: Span
    target_span: Span
    entry: str  # the id of a record of the concept that was expected


class Checked(NamedTuple):
    departures: list[Departure]  # in the order of the text
    uses: Counter[str]  # the segments in which each term was checked


def check_pairs(
    sources: Sequence[str],
    targets: Sequence[str],
    records: Sequence[Record],
    known: Knowledge,
    memory: Index | None = None,
    progress: Progress = silent,
) -> Checked:
    """Return where a glossary is not followed, once for a term in a segment.

    A `memory` in the same languages lends its alignment and its examples of each sense.
    """
    source = analyse(sources, known.source, known.cache, progress, SOURCE_STAGE)
    target = analyse(targets, known.target, known.cache, progress, TARGET_STAGE)
    progress(TERM_STAGE, 0.0)
    rules, translated = rules_of(records), mask_untranslated(source, target)
    copied = masks(translated[0])
    uses = [
        use
        for use in find_uses(source, list(rules), known.source)
        if not is_literal(use, source, copied, sources[use.segment], targets[use.segment])
    ]
    rules = {term: rules[term] for use in uses for term in use.terms}
    listed = dict.fromkeys(w.text for own in rules.values() for rule in own for w in rule.wordings)
    renderings, segments = Renderings(target, list(listed), known.target), list(by_segment(uses))
    sightings = [
        sighting
        for own in tracked(segments, len(segments), TERM_STAGE, progress)
        for sighting in sightings_in(own, rules, renderings, targets[own[0].segment])
    ]
    sightings = without_labels(sightings)
    parts = PartsOfSpeech(sightings, renderings, rules, known.source)
    sightings = [
        s for s in sightings if any(parts.suits(s.use, w) for w in wordings_of(s.use, rules))
    ]
    counts = Counter(term for _, term in {(s.use.segment, s.use.terms[0]) for s in sightings})
    judge = _Judge(source, renderings, targets, rules, parts, known, memory, progress)
    return Checked(judge.departures(sightings), counts)


class _Suspect(NamedTuple):
    sighting: Sighting
    problem: Breach
    rules: Sequence[TermRule]  # the senses that it may have
    tokens: range  # of the target
    cited: str = ""


@dataclass(eq=False)
class _Judge:
    source: Text
    renderings: Renderings
    targets: Sequence[str]
    rules: Rules
    parts: PartsOfSpeech
    known: Knowledge
    memory: Index | None
    progress: Progress

    def departures(self, sightings: Sequence[Sighting]) -> list[Departure]:
        by_term = defaultdict(list)
        for sighting in sightings:
            by_term[sighting.use.terms[0]].append(sighting)
        followed = [s.use for s in sightings if self._is_followed(s)]
        kept = {at for use in followed for at in range(use.start, use.end)}
        if len(followed) < len(sightings):
            _ = self._bitext  # aligning is a stage of its own, and a faultless text is spared it
        suspects: dict[tuple[int, str], _Suspect] = {}
        for term, own in tracked(by_term.items(), len(by_term), FINDING_STAGE, self.progress):
            for suspect in self._suspects(term, own):
                use = suspect.sighting.use
                # Of "default text" and "text colour" in "default text colour", one is no phrase.
                is_excused = not kept.isdisjoint(range(use.start, use.end))
                if self._is_followed(suspect.sighting) or not is_excused:
                    earlier = suspects.setdefault((use.segment, term), suspect)
                    if suspect.problem == Breach.FORBIDDEN != earlier.problem:
                        suspects[use.segment, term] = suspect
        in_order = sorted(suspects.values(), key=lambda suspect: suspect.sighting.use.start)
        # If both of those are missing it is one fault, and the last has the phrase's head.
        distinct = [
            one
            for one, after in zip_longest(in_order, in_order[1:])
            if not after
            or one.problem == Breach.FORBIDDEN
            or not one.sighting.use.start < after.sighting.use.start < one.sighting.use.end
        ]
        return list(map(self._departure, self._cited(distinct)))

    def _is_followed(self, sighting: Sighting) -> bool:
        return any(sighting.follows(rule) for t in sighting.use.terms for rule in self.rules[t])

    def _suspects(self, term: str, sightings: Sequence[Sighting]) -> list[_Suspect]:
        rules, guesses = self.rules[term], [SenseGuess(-1)] * len(sightings)
        if len({frozenset(rule.wordings) for rule in rules}) > 1:
            keys = [self.renderings.keys_of([w.text for w in rule.allowed]) for rule in rules]
            guesses = self._senses.among(rules, keys, sightings)
        suspects = [s for pair in zip(sightings, guesses, strict=True) for s in self._judge(*pair)]
        missing = [suspect for suspect in suspects if suspect.problem == Breach.MISSING]
        if not missing:
            return suspects
        target = self.renderings.text
        rivals = {
            s.sighting.use: frozenset(
                target.words[n].key for n in target.ids[s.tokens] if target.words[n].tag in CONTENT
            )
            for s in missing
        }
        allowed = self.renderings.keys_of([w.text for rule in rules for w in rule.allowed])
        followed = [s.use for s in sightings if self._is_followed(s)]
        unlisted = self._senses.unlisted(term, allowed, followed, rivals)
        return [
            s for s in suspects if s.problem == Breach.FORBIDDEN or s.sighting.use not in unlisted
        ]

    def _judge(self, sighting: Sighting, guess: SenseGuess) -> Iterator[_Suspect]:
        use, senses = sighting.use, self.rules[sighting.use.terms[0]]
        fitting = [r for r in senses if any(self.parts.suits(use, w) for w in r.wordings)]
        likely = (
            [senses[guess.sense]] if guess.sense >= 0 and senses[guess.sense] in fitting else []
        )
        is_sure = bool(likely) and guess.is_sure
        possible = likely if is_sure else [rule for term in use.terms for rule in self.rules[term]]
        is_followed, expected = any(map(sighting.follows, possible)), likely or fitting or possible
        fine = {wording.text for rule in possible for wording in rule.allowed}
        banned = (w.text for rule in possible for w in rule.wordings if w.text not in fine)
        for place in (place for text in banned for place in sighting.places.get(text, ())):
            tokens = range(place.start, place.end)
            if not (is_followed and self._substitutes.belongs_elsewhere(use, tokens)):
                yield _Suspect(sighting, Breach.FORBIDDEN, expected, tokens, place.text)
                return
        wanted = [wording.text for rule in expected for wording in rule.allowed]
        if wanted and not is_followed:
            if other := next((places[0] for places in sighting.places.values()), None):
                tokens, cited = range(other.start, other.end), other.text  # of another sense
            else:
                taken = [range(place.start, place.end) for place in sighting.others]
                keys, size = self.renderings.keys_of(wanted), self.renderings.size_of(wanted[0])
                tokens, cited = self._substitutes.find(use, Wanted(keys, size, taken)), ""
            # The translator took the use for another part of speech, whatever the tagger says.
            if not any(self.renderings.is_derived(tokens, text) for text in wanted):
                yield _Suspect(sighting, Breach.MISSING, expected, tokens, cited)

    def _cited(self, suspects: Sequence[_Suspect]) -> list[_Suspect]:
        """Put the substitutes into dictionary form, one for all inflections of the same words."""
        target, runs = self.renderings.text, defaultdict(list)

        def words(suspect: _Suspect) -> bytes:
            return target.keys[suspect.tokens].tobytes()

        for suspect in (one for one in suspects if one.tokens and not one.cited):
            runs[words(suspect)].append((suspect.tokens[0], suspect.tokens[-1]))
        side = SearchableText(self.known.target, target)
        forms = dict(zip(runs, side.cite(list(runs.values())).texts, strict=True)) if runs else {}
        return [one._replace(cited=one.cited or forms.get(words(one), "")) for one in suspects]

    def _departure(self, suspect: _Suspect) -> Departure:
        use, tokens = suspect.sighting.use, suspect.tokens
        allowed = [wording for rule in suspect.rules for wording in rule.allowed]
        expected = [wording for wording in allowed if self.parts.suits(use, wording)] or allowed
        span = _span(self.renderings.text, tokens)
        return Departure(
            use.segment,
            use.terms[0],
            suspect.problem,
            tuple(dict.fromkeys(wording.text for wording in expected)),
            self.targets[use.segment][slice(*span)],
            suspect.cited,
            _span(self.source, range(use.start, use.end)),
            span,
            suspect.rules[0].entry,
        )

    @cached_property
    def _priors(self) -> csr_array:
        target, allowed = self.renderings.text, self.rules.items()
        pairs = [(term, w.text) for term, own in allowed for rule in own for w in rule.allowed]
        accepted = replace(self.known, accepted=pairs).accepted_texts() if pairs else None
        priors = word_priors(self.source, target, self.known.dictionary, accepted)
        return priors + _remembered(self.memory, self.source, target) if self.memory else priors

    @cached_property
    def _bitext(self) -> Bitext:
        return align_texts(self.source, self.renderings.text, self._priors, self.progress)

    @cached_property
    def _substitutes(self) -> Substitutes:
        return Substitutes(self._bitext, self._priors, self.known.target)

    @cached_property
    def _senses(self) -> SenseGuesser:
        def index() -> Index:
            return index_of(self._bitext, self.known.source, self.known.target)

        return SenseGuesser(self.source, self.known.source, index, self.memory)


def _remembered(memory: Index, source: Text, target: Text) -> csr_array:
    """Return how often a memory links the words of another text."""
    rows, columns = (
        np.array([own.vocabulary.get(key, -1) for key in side.text.vocabulary], np.int64)
        for side, own in ((memory.source, source), (memory.target, target))
    )
    links = memory.link_counts.tocoo()
    shared = (rows[links.row] >= 0) & (columns[links.col] >= 0)
    cells = rows[links.row[shared]], columns[links.col[shared]]
    return csr_array((links.data[shared], cells), (len(source.vocabulary), len(target.vocabulary)))


def _span(text: Text, tokens: range) -> Span:
    return (int(text.starts[tokens[0]]), int(text.ends[tokens[-1]])) if tokens else (0, 0)
