"""Which sense a term has in a segment, by the word choice of `senses`."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, hstack

from lexicon.check.evidence import Sighting
from lexicon.check.rules import TermRule
from lexicon.check.uses import TermUse
from lexicon.senses.choice import TOPIC_WEIGHT, learn
from lexicon.senses.contexts import matrix_of, topics, windowed_terms
from lexicon.senses.grouping import group
from lexicon.senses.index import CorpusSide, Index
from lexicon.senses.methods import SenseMethod
from lexicon.senses.occurrences import Context, contexts_at
from lexicon.senses.study import study_of
from lexicon.senses.thesaurus import Resources
from lexicon.senses.translations import spaced_evenly
from lexicon.text.analysis import analyse
from lexicon.text.frequencies import zipf
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT, Tag, Word

FEWEST = 5  # different sentences of a sense, from which it can be learnt
MOST = 600  # and more than it needs
FOLDS = 5
# A translation that the glossary lacks may be a sense if it is among a term's most frequent.
RIVALS, RIVAL_SHARE = 3, 0.1
COMPARED = 60  # uses that follow the glossary, against which it is tested
# Two senses are told apart where so many held-out examples of either are recognised.
RELIABLE = 0.75
CONFIDENT = 0.8  # the score that overrules a translator's choice
EVERYDAY = 5.6  # in Zipf: a commoner word is no clue to a sense

Keys = frozenset[str]  # of words


class SenseGuess(NamedTuple):
    sense: int  # -1 if the context does not tell
    is_sure: bool = False


class SenseGuesser:
    """Learns from the text that is being checked, and from a memory if there is one."""

    def __init__(
        self, text: Text, language: str, index: Callable[[], Index], memory: Index | None
    ) -> None:
        self._text, self._language, self._memory = text, language, memory
        is_larger = memory and len(memory.source.text) >= len(text)
        self._index = cache(lambda: memory if memory and is_larger else index())

    def among(
        self, rules: Sequence[TermRule], keys: Sequence[Keys], sightings: Sequence[Sighting]
    ) -> list[SenseGuess]:
        """Guess each use's sense in the glossary. `keys` are of each sense's translations."""
        followed = ([n for n, rule in enumerate(rules) if one.follows(rule)] for one in sightings)
        senses = [own[0] if len(own) == 1 else -1 for own in followed]
        uses = [sighting.use for sighting in sightings]
        learnt = self._learnt(uses, senses, keys)
        if learnt is None:
            return described_senses(rules, self._contexts(uses), self._language)
        return learnt

    def unlisted(
        self, term: str, allowed: Keys, followed: Sequence[TermUse], rivals: Mapping[TermUse, Keys]
    ) -> set[TermUse]:
        """Return the uses of a word in a sense that the glossary lacks.

        Such a sense has a translation of its own, one of the `rivals`, which the Senses page would
        not group with the `allowed` ones; and the context foretells it.
        """
        single = {
            use: keys for use, keys in rivals.items() if use.end - use.start == 1 == len(keys)
        }
        if not (self._memory or len(followed) >= FEWEST):
            return set()
        least = 1 if self._memory else max(FEWEST, RIVAL_SHARE * (len(followed) + len(rivals)))
        usual = [followed[n] for n in spaced_evenly(len(followed), COMPARED)]
        foretold: dict[Keys, list[TermUse]] = {}
        for keys, count in Counter(single.values()).most_common(RIVALS):
            if count >= least and keys.isdisjoint(allowed):
                own = [use for use, rival in single.items() if rival == keys]
                senses = [1] * len(own) + [0] * len(usual)
                guesses = self._learnt([*own, *usual], senses, [allowed, keys]) or []
                foretold[keys] = [u for u, one in zip(own, guesses, strict=False) if one.sense == 1]
        if not any(foretold.values()):  # as for most terms, which are spared the clustering
            return set()
        grouping = group(study_of(self._index(), Resources([], {}), term))
        translations = grouping.study.translations
        clusters = (
            {key for n in one.members for key in translations[n].keys} for one in grouping.senses
        )
        synonyms = {key for keys in clusters if keys & allowed for key in keys}
        return {use for keys, own in foretold.items() if not keys <= synonyms for use in own}

    def _learnt(
        self, uses: Sequence[TermUse], senses: Sequence[int], keys: Sequence[Keys]
    ) -> list[SenseGuess] | None:
        examples, labels = self._remembered(uses[0].terms[0], keys)
        counts = Counter([*senses, *labels])
        if sum(counts[sense] >= FEWEST for sense in range(len(keys))) < 2:
            return None
        contexts = [*self._contexts(uses), *examples]
        guesses = learnt_senses(self._index().source, contexts, [*senses, *labels])
        return guesses and guesses[: len(uses)]

    def _remembered(self, term: str, keys: Sequence[Keys]) -> tuple[list[Context], list[int]]:
        """Return the memory's uses that are aligned with a translation of exactly one sense."""
        if not self._memory:
            return [], []
        source, target = self._memory.source, self._memory.target.text
        starts, length = source.find(term)
        kept, senses = [], []
        for start in starts[spaced_evenly(len(starts), MOST * len(keys))].tolist():
            partners = [at for at in source.partners[start : start + length].tolist() if at >= 0]
            linked = {target.words[n].key for n in target.ids[partners].tolist()}
            if len(fitting := [sense for sense, own in enumerate(keys) if own & linked]) == 1:
                kept.append(start)
                senses += fitting
        return contexts_at(source, np.array(kept, np.intp), length), senses

    def _contexts(self, uses: Sequence[TermUse]) -> list[Context]:
        return [_context_of(self._text, *use[:3]) for use in uses]


def _context_of(text: Text, segment: int, start: int, end: int) -> Context:
    first, last = text.bounds[segment : segment + 2].tolist()
    return Context(
        [text.words[n] for n in text.ids[first:last].tolist()], start - first, end - first
    )


def learnt_senses(
    side: CorpusSide, contexts: Sequence[Context], senses: Sequence[int]
) -> list[SenseGuess] | None:
    """Guess each context's sense from the others, whose `senses` are given or -1.

    No context is judged by a model that has seen it or a copy of it. Returns None where there are
    too few examples, and no guess where the senses cannot be told apart.
    """
    labels, sentences = np.array(senses), dict[tuple[str, ...], int]()
    copies = np.array(
        [sentences.setdefault(tuple(w.key for w in c.words), len(sentences)) for c in contexts]
    )
    examples = {
        sense: np.flatnonzero(labels == sense)[np.unique(copies[labels == sense], True)[1]]
        for sense in set(senses) - {-1}
    }
    known = sorted(sense for sense, rows in examples.items() if len(rows) >= FEWEST)
    if len(known) < 2:
        return None
    rows = np.concatenate([examples[s][spaced_evenly(len(examples[s]), MOST)] for s in known])
    words = matrix_of(list(map(windowed_terms, contexts)))
    vectors = hstack([words, csr_array(TOPIC_WEIGHT * topics(side, contexts))], format="csr")
    folds = np.arange(len(sentences)) % FOLDS
    folds[copies[rows]] = np.arange(len(rows)) % FOLDS  # each sense spread over all folds
    scores = np.zeros((len(contexts), max(senses) + 1))
    for fold in range(FOLDS):
        held, rest = np.flatnonzero(folds[copies] == fold), rows[folds[copies[rows]] != fold]
        score = learn(vectors[rest], labels[rest], scores.shape[1], SenseMethod.DEFAULT)
        scores[held] = score(vectors[held])
    best = scores.argmax(axis=1)
    recall = {sense: (best[examples[sense]] == sense).mean() for sense in known}
    clear = {sense for sense in known if recall[sense] >= RELIABLE}
    return [
        SenseGuess(guess, score >= CONFIDENT and label in (-1, *clear))
        if guess in clear and len(clear) > 1
        else SenseGuess(-1)
        for guess, score, label in zip(best.tolist(), scores.max(axis=1), senses, strict=True)
    ]


def described_senses(
    rules: Sequence[TermRule], contexts: Sequence[Context], language: str
) -> list[SenseGuess]:
    """Guess by the words that a context shares with the definition and examples of one sense alone.

    This is Lesk's (1986) method, for a file too short to learn from.
    """
    described = [" . ".join([rule.clues, *rule.examples]) for rule in rules]
    if not any(rule.clues or rule.examples for rule in rules):
        return [SenseGuess(-1)] * len(contexts)
    text = analyse(described, language)
    clues = [_telling([t.word for t in text.tokens(n)], language) for n in range(len(rules))]
    own = [words.difference(*clues[:n], *clues[n + 1 :]) for n, words in enumerate(clues)]
    guesses = []
    for words, start, end in contexts:
        around = _telling(words, language) - {word.key for word in words[start:end]}
        fitting = [sense for sense, keys in enumerate(own) if keys & around]
        # A sense of which the glossary says nothing could have had the word too.
        guesses.append(SenseGuess(fitting[0], all(clues)) if len(fitting) == 1 else SenseGuess(-1))
    return guesses


def _telling(words: Sequence[Word], language: str) -> set[str]:
    content = (word for word in words if word.tag in CONTENT - {Tag.NUMBER})
    return {word.key for word in content if zipf(word.lemma, language) < EVERYDAY}
