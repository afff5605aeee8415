"""Collect the words that translate a headword, each with all its uses (Sumita 2000, 3.1)."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.senses.index import Index
from lexicon.senses.occurrences import Occurrences
from lexicon.text.phrase_index import TokenPositions
from lexicon.text.term_search import SearchableText
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT, Tag

LONGEST = 3  # tokens on either side of the word that is linked best
# A longer translation must recur and take this share of its word's uses; else it is that word.
PHRASE_SHARE = 0.3

_JOINING = frozenset({*CONTENT, Tag.PREFIX, Tag.SUFFIX, Tag.PARTICLE})
_LINKING = frozenset({Tag.OF, Tag.ADPOSITION, Tag.ARTICLE, Tag.FUNCTION})  # salle de bain
_ENDINGS = frozenset({Tag.LIGHT, Tag.ATTRIBUTIVE, Tag.ADVERBIAL})

_Use = tuple[int, int, int]  # the headword's first token, and the translation's first and last


@dataclass(frozen=True, eq=False)
class AlignedTranslation:
    """A word or phrase of the other language, in all its spellings."""

    text: str
    keys: tuple[str, ...] = ()
    # A row for each use: the headword's first token, and the translation's first and last.
    uses: NDArray[np.intp] = field(default_factory=lambda: np.zeros((0, 3), np.intp))
    spellings: Counter[str] = field(default_factory=Counter)
    # What else its entry may be called: 電話する for 電話, or a form as the corpus has it.
    variants: frozenset[str] = frozenset()

    @property
    def count(self) -> int:
        return len(self.uses)

    def sample(self, most: int) -> NDArray[np.intp]:
        """Return its uses, or so many of them from all over the corpus."""
        return self.uses[spaced_evenly(self.count, most)]


def spaced_evenly(total: int, most: int) -> TokenPositions:
    return np.linspace(0, total, min(total, most), endpoint=False).astype(np.intp)


def translations_of(index: Index, headword: Occurrences) -> list[AlignedTranslation]:
    """Return a headword's translations, the most frequent first."""
    text = index.target.text
    rows = [
        (start, linked, *_phrase_in(index.target, linked, first, last))
        for start, linked, first, last in _linked_runs(index, headword)
    ]
    keys = [tuple(text.keys[first : last + 1].tolist()) for _, _, first, last in rows]
    heads = text.keys[[row[1] for row in rows]].tolist()
    run_counts, head_counts = Counter(keys), Counter(heads)
    grouped = defaultdict(list)
    for (start, linked, first, last), run, head in zip(rows, keys, heads, strict=True):
        if run_counts[run] >= max(2, PHRASE_SHARE * head_counts[head]):
            grouped[run].append((start, first, last))
        else:
            grouped[(head,)].append((start, linked, linked))
    found: dict[str, list[_Spelling]] = defaultdict(list)
    for spellings in _cited(index.target, list(grouped.values())):
        # Two analyses of one spelling are one translation.
        found[max(spellings, key=lambda spelling: len(spelling.uses)).text] += spellings
    described = [_describe(text, usual, spellings) for usual, spellings in found.items()]
    return sorted(described, key=lambda translation: (-translation.count, translation.text))


class _Spelling(NamedTuple):
    text: str  # in dictionary form
    forms: tuple[str, ...]
    uses: list[_Use]


def _cited(side: SearchableText, groups: Sequence[Sequence[_Use]]) -> list[list[_Spelling]]:
    """Cite each group of uses once for each way to spell its lemmas, such as お札 and 御札."""
    text, spelt = side.text, defaultdict(list)
    for group, uses in enumerate(groups):
        for use in uses:
            words = text.ids[use[1] : use[2] + 1].tolist()
            spelt[group, *(text.words[word].lemma.casefold() for word in words)].append(use)
    found: list[list[_Spelling]] = [[] for _ in groups]
    if spelt:
        cited = side.cite([[use[1:] for use in uses] for uses in spelt.values()])
        for (key, uses), spelling, forms in zip(
            spelt.items(), cited.texts, cited.forms, strict=True
        ):
            found[key[0]].append(_Spelling(spelling, forms, uses))
    return found


def _phrase_in(side: SearchableText, linked: int, first: int, last: int) -> tuple[int, int]:
    """Return the longest part of a run, around its best linked word, that could be a headword."""
    if first == last:
        return first, last
    parts = sorted(
        product(range(first, linked + 1), range(linked, last + 1)),
        key=lambda part: part[0] - part[1],
    )
    tags = side.text.tags
    whole = (part for part in parts if not any(chr(tags[end]) in _LINKING for end in part))
    return next((part for part in whole if side.parse(*part)), (linked, linked))


def _linked_runs(index: Index, headword: Occurrences) -> list[tuple[int, int, int, int]]:
    """Return each use's first token, its partner, and the run of partners around that."""
    source, target = index.source, index.target
    own = headword.starts[:, None] + np.arange(headword.length)
    if not own.size:
        return []
    partners = source.partners[own]
    tags = [ord(tag) for tag in (*CONTENT, Tag.LIGHT)]
    content = np.isin(source.text.tags[own], tags)
    # A content word is translated by one; a grammatical word by anything but punctuation.
    fitting = np.where(
        content.any(axis=1, keepdims=True),
        np.isin(target.text.tags[partners], tags),
        target.text.tags[partners] != ord(Tag.PUNCTUATION),
    )
    merit = ((partners >= 0) & fitting) * (1 + content + 2 * (target.partners[partners] == own))
    kept = np.flatnonzero(merit.max(axis=1))
    starts, linked = headword.starts[kept], partners[kept, merit[kept].argmax(axis=1)]
    verbs, ends = target.text.tags[linked] == ord(Tag.VERB), []
    for step in (-1, 1):
        end, beside, going = linked, linked, np.ones(len(linked), np.bool_)
        for _ in range(LONGEST):
            beside = np.clip(beside + step, 0, len(target.partners) - 1)
            place, tag = target.partners[beside] - starts, target.text.tags[beside]
            joins = going & (place >= 0) & (place < headword.length)
            joins &= np.isin(tag, [ord(tag) for tag in _JOINING])
            # An honorific prefix is no part of a verb's dictionary form: お願いします is 願う.
            joins &= ~(verbs & (tag == ord(Tag.PREFIX)))
            end = np.where(joins, beside, end)
            going &= joins | np.isin(tag, [ord(tag) for tag in _LINKING])
        ends.append(end.tolist())
    return list(zip(starts.tolist(), linked.tolist(), *ends, strict=True))


def _describe(text: Text, usual: str, spellings: Sequence[_Spelling]) -> AlignedTranslation:
    counts, variants = Counter[str](), set[str]()
    for spelling, forms, uses in spellings:
        counts[spelling] += len(uses)
        variants.update(forms)
        for _, first, last in uses:
            if first == last:  # the singular of one that is cited in the plural
                variants.add(text.words[text.ids[first]].lemma)
            following = [text.words[n] for n in text.ids[last + 1 : last + 2]]
            for word in (word for word in following if word.tag in _ENDINGS):
                variants.add(spelling + (word.lemma if word.tag == Tag.LIGHT else word.form))
    _, first, last = spellings[0].uses[0]
    keys = tuple(text.words[n].key for n in text.ids[first : last + 1])
    uses = sorted(use for spelling in spellings for use in spelling.uses)
    return AlignedTranslation(usual, keys, np.array(uses, np.intp), counts, frozenset(variants))
