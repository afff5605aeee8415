"""What a text shows of its modifiers: which words they are, and which form goes with a head."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import split_keys
from lexicon.text.morphology.orders import Order
from lexicon.text.morphology.stems import Rewrite, rewrite
from lexicon.text.morphology.wordlist import uses
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, Word

# A word's share of instances with a content word on the head's side, and up to AGREEING more if
# that word is in its base form as often as any, must reach MODIFIER.
AGREEING, MODIFIER = 0.3, 1.04
LIKE_ITS_KIND = 12.0  # instances that the words with its endings count for, in those shares
ENDING = 3  # letters, in which two forms of one modifier may differ
USUAL = 30  # endings of modifiers, by which one with no lemma is recognised
BACK_OFF = 3.0  # instances that all heads with the same last letters count for
AS_IT_STANDS = 3.0  # times as likely is the ending that a modifier has, beside an unchanged head
SHARPNESS = 2  # the power of how often an ending stands with a base form


class Agreement:
    """A head in its base form is the only evidence of the nominative that an untagged text has.

    So the ending of a modifier that is cited with a head is one that is seen with that head, or
    with heads that end like it, and that is seldom seen with any inflected head.
    """

    def __init__(self, text: Text, language: str, order: Order) -> None:
        self.text, self.language = text, language
        whole = text.statistics
        self._counts, self._together = whole.counts, whole.bigram_counts
        left, right = split_keys(whole.bigrams)
        self._outer, self._inner = (right, left) if order == Order.HEAD_FIRST else (left, right)
        self._endings = [rewrite(word.lemma.lower(), word.form.lower()) for word in text.words]
        self._agreeing: dict[tuple[Word, str, bool], str | None] = {}

    def neighbours(self) -> Iterator[tuple[int, int, int]]:
        """Yield each word on the modifiers' side of another, that other one, and how often."""
        order = np.lexsort((self._inner, self._outer))
        outer, inner, counts = (
            c[order].tolist() for c in (self._outer, self._inner, self._together)
        )
        return zip(outer, inner, counts, strict=True)

    def is_modifier(self, word: Word) -> bool:
        return word in self._modifier_words

    @cached_property
    def _modifiers(self) -> NDArray[np.bool_]:
        """A modifier nearly always has a content word on the head's side. So may a noun that
        takes a genitive, but then that word is seldom in its base form."""
        words, size = self.text.words, len(self.text.words)
        common = np.array([not word.form[:1].isupper() for word in words], np.bool_)
        base = np.array([word.form == word.lemma for word in words], np.bool_) & common
        leaning, on_common, on_base = (
            np.bincount(self._outer, each * self._together, size)
            for each in (1, common[self._inner], base[self._inner])
        )
        usual = (on_base.sum() + 1) / (on_common.sum() + 1)
        agreeing = np.minimum(self._pooled(on_base, on_common) / usual, 1)
        return (self._pooled(leaning, self._counts) + AGREEING * agreeing).max(axis=0) > MODIFIER

    @cached_property
    def _modifier_words(self) -> set[Word]:
        marked = zip(self.text.words, self._modifiers.tolist(), strict=True)
        return {word for word, modifier in marked if modifier and word.tag == Tag.WORD}

    def _pooled(self, hits: NDArray[Any], trials: NDArray[Any]) -> NDArray[np.float64]:
        """Return three shares of hits for each word: of its key, and of the words whose lemmas and
        whose forms end like its own. An adjective that is often a predicate passes by those."""
        words, keys = self.text.words, self.text.word_keys
        # A frequent word would speak for all that end like it, so each counts by its logarithm.
        say, shares, by_ending = np.log1p(trials), hits / np.maximum(trials, 1), []
        for spellings in ([word.lemma for word in words], [word.form for word in words]):
            prior = np.full(len(words), hits.sum() / max(trials.sum(), 1))
            for letters in range(1, ENDING + 1):
                group = np.unique([each[-letters:] for each in spellings], return_inverse=True)[1]
                sums, total = (np.bincount(group, each)[group] for each in (say * shares, say))
                prior = (sums + LIKE_ITS_KIND * prior) / (total + LIKE_ITS_KIND)
            by_ending.append(prior)
        own, total = (np.bincount(keys, each)[keys] for each in (hits, trials))
        return np.stack(
            [(own + LIKE_ITS_KIND * by_ending[0]) / (total + LIKE_ITS_KIND), *by_ending]
        )

    @cached_property
    def _base_endings(self) -> tuple[Counter[str], Counter[str]]:
        bases, every = Counter[str](), Counter[str]()
        for word in self.text.words:
            every[word.form[-2:]] += 1
            bases[word.form[-2:]] += word.form == word.lemma
        return bases, every

    def base_probability(self, form: str) -> float:
        """Return the share of base forms among the words that end like this one."""
        bases, every = self._base_endings
        return (bases[form[-2:]] + 0.5) / (every[form[-2:]] + 1)

    @cached_property
    def forms(self) -> dict[str, Counter[str]]:
        """The spellings of each key, in lower case."""
        found: dict[str, Counter[str]] = defaultdict(Counter)
        for word, count in zip(self.text.words, self._counts.tolist(), strict=True):
            found[word.key][word.form.lower()] += count
        return found

    @cached_property
    def _seen(self) -> tuple[dict[str, Counter[Rewrite]], dict[Rewrite, float]]:
        """The endings of modifiers by base form and by its last letters, and how often each ending
        stands with a base form at all."""
        words, modifier = self.text.words, self._modifiers.tolist()
        by_head: dict[str, Counter[Rewrite]] = defaultdict(Counter)
        every: Counter[Rewrite] = Counter()
        for outer, inner, count in self.neighbours():
            if modifier[outer] and not modifier[inner]:
                ending, head = self._endings[outer], words[inner]
                every[ending] += count
                if head.form == head.lemma:
                    by_head[f" {head.form.lower()}"][ending] += count
                    for end in ("", head.form[-1:], head.form[-2:]):
                        by_head[end.lower()][ending] += count
        return by_head, {ending: n / (every[ending] + 1) for ending, n in by_head[""].items()}

    @cached_property
    def _exchanges(self) -> dict[str, list[str]]:
        found = defaultdict(list)
        for old, new in self._seen[1]:
            found[old].append(new)
        return found

    def agreeing(self, modifier: Word, head: str, unchanged: bool) -> str | None:
        """Return the form of a modifier that goes with a base form, in lower case."""
        if (key := (modifier, head, unchanged)) not in self._agreeing:
            scores = self._scores(modifier, head.lower())
            if unchanged and modifier.form.lower() in scores:
                scores[modifier.form.lower()] *= AS_IT_STANDS
            self._agreeing[key] = max(scores, key=scores.__getitem__, default=None)
        return self._agreeing[key]

    def _scores(self, modifier: Word, head: str) -> dict[str, float]:
        form, (by_head, nominative) = modifier.form.lower(), self._seen
        shares = dict.fromkeys(self._forms(form, modifier.lemma.lower(), modifier.key), 1.0)
        for end in ("", head[-1:], head[-2:], f" {head}"):
            seen = by_head.get(end, Counter())
            total = sum(shares.values())
            shares = {key: seen[key[1]] + BACK_OFF * n / total for key, n in shares.items()}
        scores: dict[str, float] = defaultdict(float)
        for (other, ending), share in shares.items():
            scores[other] += share * nominative[ending] ** SHARPNESS
        return scores

    def _forms(self, form: str, lemma: str, key: str) -> Iterator[tuple[str, Rewrite]]:
        """Yield the existing forms of a modifier that have been seen with some base form."""
        stem, lemmas = form[: max(len(form) - ENDING, 2)], [lemma]
        if not lemma.startswith(stem) or len(self.forms[key]) == 1:  # a verb's, or none was found
            lemmas += [
                form.removesuffix(new) + old
                for old, new in self._usual_endings
                if form.endswith(new) and self._exists(form.removesuffix(new) + old, key)
            ]
        for each in lemmas:
            for cut in range(max(len(each) - 2 * ENDING, 0), len(each)):
                for new in self._exchanges.get(each[cut:], ()):
                    other = each[:cut] + new
                    near = other.startswith(stem) or (other == lemma and len(lemma) <= len(stem))
                    if near and len(other) <= len(form) + ENDING and self._exists(other, key):
                        yield other, (each[cut:], new)

    @cached_property
    def _usual_endings(self) -> list[Rewrite]:
        endings = Counter(e for e, yes in zip(self._endings, self._modifiers, strict=True) if yes)
        return [
            (old, new)
            for (old, new), n in endings.most_common(USUAL)
            if 0 < len(old) < ENDING and new
        ]

    def _exists(self, form: str, key: str) -> bool:
        return form in self.forms[key] or uses(form, self.language) > 0
