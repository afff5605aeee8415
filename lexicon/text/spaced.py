"""Tokens of text that puts spaces between its words."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from itertools import chain
from typing import Any

import numpy as np
import regex

from lexicon.arrays import Flags, Ints, numbered, spread
from lexicon.text.scripts import UNSPACED
from lexicon.text.spelling import normalise
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, Word

REMEMBERED = 200_000  # distinct words whose analysis is kept from one shard to the next

# After these a capital may only be opening a sentence or a quotation.
_OPENERS = frozenset('.!?…"“„«¿¡:')
_TRANSPARENT = frozenset("'‘([-–—*•")

# Scripts written without spaces go a character at a time, and phrases put the words together.
_LETTERS = rf"[\w--{UNSPACED}]+"
_ELIDED = r"(?i:(?:jus|lors|puis|quoi)?qu|(?:[dn]e|d?a|su)ll|quest|un|[cdjlmnst])['’](?=\p{L})"
_TOKEN = regex.compile(
    rf"(?V1)(?={UNSPACED})\X|\d+(?:[.,:]\d+)+|{_ELIDED}"
    rf"|{_LETTERS}(?:(?:[-‐‑'’]|(?<=l)·(?=l)){_LETTERS})*|[^\s\0]"
)


def split(sentences: Sequence[str], pattern: regex.Pattern[str]) -> Text:
    """Return the matches of `pattern` as words that are not yet analysed.

    No match may hold a space or look across one, since each different run of characters between
    spaces is searched only once.
    """
    runs, run = numbered(" ".join(sentences).split(" "))
    matches = list(map(_matcher(pattern), runs))
    fields = list(chain.from_iterable(matches))
    forms, form = numbered(fields[::2])
    starts, widths = np.array(fields[1::2], np.int64), np.array(list(map(len, forms)), np.int64)
    firsts = np.cumsum([0, *map(len, matches)]) // 2
    sizes = (np.array(list(map(len, runs))) + 1)[run]
    owner, match = spread(firsts[run], firsts[run + 1])
    starts, form = starts[match] + (sizes.cumsum() - sizes)[owner], form[match]
    ends = starts + widths[form]

    sentence_starts = np.cumsum([0, *(len(sentence) + 1 for sentence in sentences)])
    bounds = np.searchsorted(starts, sentence_starts).astype(np.int64)
    offsets = np.repeat(sentence_starts[:-1], np.diff(bounds))
    codes = 2 * form + _opening(forms, form, bounds)
    used = np.bincount(codes) > 0
    words = [_unanalysed(forms[n >> 1], bool(n & 1)) for n in np.flatnonzero(used).tolist()]
    columns = (used.cumsum() - 1)[codes], starts - offsets, ends - offsets
    ids, starts, ends = (column.astype(np.int32) for column in columns)
    return Text(words, ids, starts, ends, bounds)


@cache
def _matcher(pattern: regex.Pattern[str]) -> Callable[[str], tuple[Any, ...]]:
    @lru_cache(REMEMBERED)
    def matches(run: str) -> tuple[Any, ...]:
        """Return the text and the start of each match, all in a row."""
        return tuple(
            field for found in pattern.finditer(run) for field in (found[0], found.start())
        )

    return matches


def _opening(forms: Sequence[str], form: Ints, bounds: Ints) -> Flags:
    """Mark the tokens that follow an opener or the start, with only transparent marks between."""
    opener = np.array([each in _OPENERS for each in forms], np.bool_)[form]
    telling = np.array([each not in _TRANSPARENT for each in forms], np.bool_)[form]
    last = np.maximum.accumulate(np.where(telling, np.arange(len(form)), -1))
    before = np.append(-1, last)[:-1]
    return opener[before] | (before < np.repeat(bounds[:-1], np.diff(bounds)))


@lru_cache(REMEMBERED)
def _unanalysed(form: str, opens: bool) -> Word:
    return Word(form, form, form, rough_tag(form), "", opens)


def split_words(sentences: Sequence[str]) -> Text:
    """Return Unicode words, with an elided word apart from the next: l'eau."""
    return split(sentences, _TOKEN)


def plain_form(form: str) -> str:
    return normalise(form).replace("’", "'")


_has_letter: Callable[[str], object] = regex.compile(r"\p{L}").search


def rough_tag(form: str) -> Tag:
    """Tell words from numbers and punctuation by their characters."""
    if _has_letter(form):
        return Tag.WORD
    return Tag.NUMBER if any(map(str.isdigit, form)) else Tag.PUNCTUATION


def shared_start(word: str, other: str) -> int:
    """Count the letters that two words begin with alike."""
    differing = (n for n, (a, b) in enumerate(zip(word, other, strict=False)) if a != b)
    return next(differing, min(len(word), len(other)))


def cased_like(form: str, lemma: str) -> str:
    """Give a lemma the capitals of the form that it came from."""
    if form.lower().startswith(lemma.lower()):
        return form[: len(lemma)]
    shared = shared_start(form.lower(), lemma.lower())
    if shared > 1 and not form.isupper() and len(form.lower()) == len(form):
        return form[:shared] + lemma[shared:]  # XML-asetukset
    return (lemma[:1].upper() if form[:1].isupper() else lemma[:1].lower()) + lemma[1:]
