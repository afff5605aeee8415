"""Text that a translator copied. It is no evidence of a translation."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import Flags, among
from lexicon.hashing import mixed, string_hashes
from lexicon.text.masking.edits import MASK
from lexicon.text.masking.segments import masks
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT, Tag, Word, WordList

# A term or a name may stay as it is ("in vitro", "The New England Journal of Medicine"). A run of
# copied words is something else once it is this long and has this many without a capital.
STRETCH = 3
PLAIN_WORDS = 2
CASELESS_WEIGHT = 0.5  # of such a word: Chinese and Japanese share many by right

MASK_WORD = Word(MASK, MASK, MASK, Tag.PUNCTUATION)
_QUOTES = frozenset("\"'<>[]“”‘’„«»「」")
_FILTER = 1 << 20  # places


def mask_untranslated(source: Text, target: Text) -> tuple[Text, Text]:
    """Mask in both texts the segments, stretches and quoted literals that stand in both."""
    left, right = _Words(source), _Words(target)
    same = (left.digests == right.digests) & (left.lengths == right.lengths)
    return _masked(source, left.copied(right, same)), _masked(target, right.copied(left, same))


class _Words:
    """A text's words and masks without its punctuation, which translators change even in a copy."""

    def __init__(self, text: Text) -> None:
        self.text = text
        self.tokens = np.flatnonzero(~text.tagged([Tag.PUNCTUATION]) | masks(text))
        self.spelling = text.word_list.derived(_form_hashes)[text.ids[self.tokens]]
        self.bounds = np.searchsorted(self.tokens, text.bounds)
        self.lengths = np.diff(self.bounds)
        sums = np.append(np.uint64(0), mixed(self.spelling).cumsum())
        self.digests = np.diff(sums[self.bounds])

    def copied(self, other: "_Words", same: Flags) -> NDArray[np.intp]:
        """Return the tokens to mask, given the sentences that are the same on both sides."""
        sentence = self.text.sentence_of[self.tokens]
        rows, theirs = self._perhaps_in(other), other._perhaps_in(self)
        rows = rows[among(self._hashes(rows, 1), other._hashes(theirs, 1))]
        continued = among(self._hashes(rows, 2), other._hashes(theirs, 2))
        continued &= rows + 1 < self.bounds[sentence[rows] + 1]
        begins = np.ones(len(rows), np.bool_)
        begins[1:] = ~continued[:-1] | (np.diff(rows) > 1)
        run, tokens = begins.cumsum() - 1, self.tokens[rows]
        plain = np.bincount(run, self.text.word_list.derived(_plainness)[self.text.ids[tokens]])
        stretch = (np.bincount(run) >= STRETCH) & (plain >= PLAIN_WORDS)
        quoted = np.append(self.text.marked(_is_quote), False)
        ends = np.roll(begins, -1)
        literal = quoted[tokens[begins] - 1] & quoted[tokens[ends] + 1] & (plain >= 1)
        return np.union1d(tokens[(stretch | literal)[run]], self.tokens[same[sentence]])

    def _perhaps_in(self, other: "_Words") -> NDArray[np.intp]:
        """Return the words that the other text may have anywhere, which most are not."""
        seen = np.zeros(_FILTER, np.bool_)
        seen[other.spelling.view(np.int64) & _FILTER - 1] = True
        return np.flatnonzero(seen[self.spelling.view(np.int64) & _FILTER - 1])

    def _hashes(self, rows: NDArray[np.intp], size: int) -> NDArray[np.uint64]:
        """Hash the n-gram that begins at each of these words, with its sentence's number."""
        hashes = mixed(self.text.sentence_of[self.tokens[rows]].astype(np.uint64))
        for place in range(size):
            hashes = mixed(hashes + self.spelling[np.minimum(rows + place, len(self.tokens) - 1)])
        return hashes


def _form_hashes(words: WordList) -> NDArray[np.uint64]:
    return string_hashes([word.form for word in words])


def _plainness(words: WordList) -> NDArray[np.float64]:
    """Weigh each word by how surely it is no part of a name."""

    def weight(word: Word) -> float:
        if word.tag not in CONTENT or word.tag == Tag.NUMBER:
            return CASELESS_WEIGHT * word.form.islower()
        return 1.0 if word.form.islower() else CASELESS_WEIGHT * _is_caseless(word.form)

    return np.array([weight(word) for word in words])


def _is_quote(word: Word) -> bool:
    return word.form in _QUOTES


def _is_caseless(form: str) -> bool:
    return form.lower() == form.upper()


def with_mask(text: Text) -> Text:
    """Return the text with the mask in its vocabulary, so that masking does not enlarge that."""
    if text.word_list.derived(_mask_number) < len(text.words):
        return text
    return replace(text, words=[*text.words, MASK_WORD])


def _mask_number(words: WordList) -> int:
    """Return the mask's place, or else the one that it would get."""
    return [*words, MASK_WORD].index(MASK_WORD)


def _masked(text: Text, tokens: NDArray[np.intp]) -> Text:
    if not len(tokens):
        return text
    ids = text.ids.copy()
    ids[tokens] = text.word_list.derived(_mask_number)
    return replace(with_mask(text), ids=ids)
