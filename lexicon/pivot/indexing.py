"""One lexicon seen from the pivot: headwords, each with its glosses in the pivot language."""

import sys
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from zlib import crc32

import numpy as np
import regex
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lexicon.arrays import Flags, Ints, Reals, distinct, lookup, matrix, numbered, spread
from lexicon.cache import Arrays, cache_folder, cached, digest, pack, unpack
from lexicon.formats.dictionaries.glosses import gloss_term, split_glosses, without_asides
from lexicon.formats.dictionaries.lexicons import Lexicon
from lexicon.text.languages.tags import primary
from lexicon.text.spelling import fold, fold_han, normalise

CACHE_VERSION = 3  # raise it when glosses are normalised in another way
WORTH_CACHING = 50_000  # glosses
STEM = 7  # letters that stand in for a lemma, in any language but English
STEM_SLOTS = 1 << 22  # stems are hashed, so that two lexicons agree on their numbers

_WORD = regex.compile(r"(?V1)\p{Han}|[\w--\p{Han}]+")
_ENDING = regex.compile(r"(?<=\w{3})(?:ing|ed|es|e|(?<!s)s)$")


@dataclass(frozen=True, eq=False)
class Glosses:
    """Distinct glosses with the term that each holds."""

    terms: list[str]  # "run" for "to run (fast)"; empty for an explanation
    keys: list[str]  # the distinct folded terms
    key: Ints  # by gloss; -1 for an explanation
    stems: csr_array  # of the whole gloss, asides included
    term_stems: csr_array
    verbal: Flags  # it is an English infinitive
    narrowed: Flags  # it has an aside


@dataclass(frozen=True, eq=False)
class Spellings:
    """Headwords by their spelling."""

    headwords: list[str]

    @cached_property
    def _index(self) -> tuple[Ints, Ints]:
        hashes = np.fromiter(map(hash, spellings_of(self.headwords)), np.int64)
        order = np.argsort(hashes, kind="stable")
        return hashes[order], order

    def find(self, spellings: Sequence[str]) -> tuple[Ints, Ints]:
        """Return every pair of a place in `spellings` and a headword that is spelt so."""
        hashes, headwords = self._index
        place, found = lookup(hashes, np.fromiter(map(hash, spellings), np.int64))
        return place, headwords[found]

    @cached_property
    def _ordered(self) -> tuple[list[str], list[str]]:
        return sorted(self.headwords), sorted(headword[::-1] for headword in self.headwords)

    def compounds(self, headword: str) -> int:
        """Count the headwords that begin or end with this one: common words have many."""
        return sum(
            bisect_left(ordered, part + chr(sys.maxunicode)) - bisect_right(ordered, part)
            for ordered, part in zip(self._ordered, (headword, headword[::-1]), strict=True)
        )


@dataclass(frozen=True, eq=False)
class IndexedLexicon:
    """A lexicon whose rows, sorted by headword, lead from a headword to one gloss."""

    language: str
    headwords: list[str]
    glosses: Glosses
    rows: NDArray[np.void]
    spellings: Spellings

    def keeping(self, rows: Flags) -> "IndexedLexicon":
        return replace(self, rows=self.rows[rows])

    @cached_property
    def headword(self) -> Ints:
        return self.rows["source"].astype(np.int64)

    @cached_property
    def key(self) -> Ints:
        return self.glosses.key[self.rows["target"]]

    @cached_property
    def primary(self) -> Flags:
        """Say of each row whether it gives a term for the primary spelling of a word."""
        return (self.rows["form_number"] == 0) & (self.key >= 0)

    @cached_property
    def listed(self) -> Ints:
        """The headwords that the lexicon counts as its terms: one spelling of each word."""
        return distinct(self.headword[self.rows["form_number"] == 0])

    @cached_property
    def weight(self) -> Reals:
        """Each row's share of its headword: earlier senses and glosses weigh more."""
        raw = 1 / ((1 + 0.5 * self.rows["sense_number"]) * (1 + 0.3 * self.rows["gloss_number"]))
        return raw / np.bincount(self.headword, raw)[self.headword]

    @cached_property
    def gloss_counts(self) -> Ints:
        """The number of distinct pivot terms of each headword."""
        shape = len(self.headwords), len(self.glosses.keys) + 1
        return np.diff(matrix(self.headword, self.key + 1, 1, shape).indptr)

    @cached_property
    def headword_counts(self) -> Ints:
        """The number of distinct words that have each pivot term."""
        shape = len(self.glosses.keys), len(self.headwords)
        return np.diff(matrix(self.key[self.primary], self.headword[self.primary], 1, shape).indptr)

    def find(self, terms: Sequence[str]) -> Ints:
        """Return the number of each term, in another case if need be; -1 if it is missing."""
        numbers = {headword: n for n, headword in enumerate(self.headwords)}
        if not all(term in numbers for term in terms):
            numbers = {fold(headword): n for headword, n in numbers.items()} | numbers
        return np.array([numbers.get(t, numbers.get(fold(t), -1)) for t in terms], np.int64)

    def term(self, row: int) -> str:
        """Return the pivot term of a row."""
        return self.glosses.terms[self.rows["target"][row]]


def index_lexicon(lexicon: Lexicon, language: str, via: str) -> IndexedLexicon:
    """Index a lexicon whose targets are in the pivot language."""
    rows, headwords, cells = lexicon.rows.copy(), lexicon.sources, lexicon.targets
    if lexicon.glossed and primary(language) == "en":
        headwords, numbers = numbered(map(gloss_term, headwords))
        rows["source"] = numbers[rows["source"]]
        rows = rows[np.array(list(map(bool, headwords)))[rows["source"]] & rows["usual"]]
    if not lexicon.glossed:
        parts = list(map(split_glosses, cells))
        cells, numbers = numbered(gloss for glosses in parts for gloss in glosses)
        bounds = np.cumsum([0, *map(len, parts)])
        owner, place = spread(bounds[rows["target"]], bounds[rows["target"] + 1])
        rows = rows[owner]
        rows["gloss_number"] = place - bounds[rows["target"]]
        rows["target"] = numbers[place]
    # A spelling that is usual for one word is not also taken as the reading of another.
    has_usual = np.bincount(rows["source"], rows["usual"], len(headwords)) > 0
    rows = rows[rows["usual"] | ~has_usual[rows["source"]]]
    rows = rows[np.argsort(rows["source"], kind="stable")]
    return IndexedLexicon(
        language,
        headwords,
        _glosses(cells, primary(via), lexicon.glossed),
        rows,
        Spellings(headwords),
    )


def spellings_of(terms: Sequence[str]) -> list[str]:
    """Return terms without case, spaces or Han variants (Tsunakawa et al. 2008, note 3)."""
    folded = "\n".join(map(fold, terms))
    shapes = {ord(sign): fold_han(sign) for sign in set(folded) if sign >= "\u3400"}
    return folded.translate(shapes).split("\n") if terms else []


def pivot_term(gloss: str, via: str, glossed: bool = False) -> str:
    """Return the term in a gloss. Only in a glossed dictionary may there be none."""
    plain = normalise(without_asides(gloss)).replace(" ,", ",")
    if via != "en":
        return plain or gloss
    if not glossed:
        return gloss_term(gloss) or plain or gloss
    name = plain.partition(", ")[0]  # as in "Kyoto, city in Japan"
    return gloss_term(name if name[:1].isupper() else plain) or gloss_term(name)


def _glosses(cells: list[str], via: str, glossed: bool) -> Glosses:
    def compute() -> Arrays:
        terms = [pivot_term(cell, via, glossed) for cell in cells]
        keys, key = numbered(["", *map(fold, terms)])
        arrays = {"terms": pack(terms), "keys": pack(keys[1:]), "key": key[1:] - 1}
        arrays["verbal"] = np.array([via == "en" and c.startswith("to ") for c in cells], np.bool_)
        arrays["narrowed"] = np.array(["(" in cell for cell in cells], np.bool_)
        return arrays | {"stems": _stems(cells, via), "term_stems": _stems(terms, via)}

    if len(cells) < WORTH_CACHING:
        arrays = compute()
    else:
        name = digest([f"{CACHE_VERSION} {via} {glossed}", "\0".join(cells)])
        arrays = cached(cache_folder() / "pivot" / f"{name}.npz", compute)
    stems, term_stems = (
        matrix(arrays[name][0], arrays[name][1], 1, (len(cells), STEM_SLOTS)).sign()
        for name in ("stems", "term_stems")
    )
    terms, keys = unpack(arrays["terms"]), unpack(arrays["keys"])
    return Glosses(
        terms, keys, arrays["key"], stems, term_stems, arrays["verbal"], arrays["narrowed"]
    )


def _stems(texts: list[str], via: str) -> Ints:
    """Return the text and the hashed stem of every word, in two rows."""
    found = [_WORD.findall(text.casefold()) for text in texts]
    words, numbers = numbered(word for words in found for word in words)
    stems = (_ENDING.sub("", word) if via == "en" else word[:STEM] for word in words)
    slots = np.array([crc32(stem.encode()) % STEM_SLOTS for stem in stems], np.int32)
    owners = np.repeat(np.arange(len(texts), dtype=np.int32), list(map(len, found)))
    return np.stack([owners, slots[numbers]])
