"""Collect the words that translate a headword, each with all its uses (Sumita 2000, 3.1)."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from lexicon.senses.index import Index
from lexicon.senses.occurrences import Occurrences, cite
from lexicon.text.phrase_index import TokenPositions
from lexicon.text.words import CONTENT, Tag, Text

LONGEST = 3  # tokens on either side of the word that is linked best
# A longer translation must recur and take this share of its word's uses; else it is that word.
PHRASE_SHARE = 0.3

_JOINING = frozenset({*CONTENT, Tag.PREFIX, Tag.SUFFIX, Tag.PARTICLE})
_ENDINGS = frozenset({Tag.LIGHT, Tag.ATTRIBUTIVE, Tag.ADVERBIAL})


@dataclass(frozen=True, eq=False)
class AlignedTranslation:
    """A word or phrase of the other language, in all its spellings."""

    text: str
    keys: tuple[str, ...] = ()
    # A row for each use: the headword's first token, and the translation's first and last.
    uses: NDArray[np.intp] = field(default_factory=lambda: np.zeros((0, 3), np.intp))
    spellings: Counter[str] = field(default_factory=Counter)
    with_endings: frozenset[str] = frozenset()  # such as 電話する for 電話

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
    rows = _linked_runs(index, headword)
    keys = [tuple(text.keys[first : last + 1].tolist()) for _, _, first, last in rows]
    heads = text.keys[[row[1] for row in rows]].tolist()
    run_counts, head_counts = Counter(keys), Counter(heads)
    grouped = defaultdict(list)
    for (start, linked, first, last), run, head in zip(rows, keys, heads, strict=True):
        if run_counts[run] >= max(2, PHRASE_SHARE * head_counts[head]):
            grouped[run].append((start, first, last))
        else:
            grouped[(head,)].append((start, linked, linked))
    found: dict[str, list[tuple[int, int, int]]] = defaultdict(list)
    for uses in grouped.values():  # two analyses of one spelling are one translation
        found[Counter(cite(text, *use[1:]) for use in uses).most_common(1)[0][0]] += uses
    described = [_describe(text, spelling, uses) for spelling, uses in found.items()]
    return sorted(described, key=lambda translation: (-translation.count, translation.text))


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
        end = linked
        for _ in range(LONGEST):
            beside = np.clip(end + step, 0, len(target.partners) - 1)
            place = target.partners[beside] - starts
            joins = (place >= 0) & (place < headword.length)
            joins &= np.isin(target.text.tags[beside], [ord(tag) for tag in _JOINING])
            # An honorific prefix is no part of a verb's dictionary form: お願いします is 願う.
            joins &= ~(verbs & (target.text.tags[beside] == ord(Tag.PREFIX)))
            end = np.where(joins, beside, end)
        ends.append(end.tolist())
    return list(zip(starts.tolist(), linked.tolist(), *ends, strict=True))


def _describe(
    text: Text, spelling: str, uses: Sequence[tuple[int, int, int]]
) -> AlignedTranslation:
    spellings, endings = Counter[str](), set()
    for _, first, last in uses:
        spellings[cited := cite(text, first, last)] += 1
        if last + 1 < len(text.ids) and (word := text.words[text.ids[last + 1]]).tag in _ENDINGS:
            endings.add(cited + (word.lemma if word.tag == Tag.LIGHT else word.form))
    keys = tuple(text.words[n].key for n in text.ids[uses[0][1] : uses[0][2] + 1])
    return AlignedTranslation(
        spelling, keys, np.array(sorted(uses), np.intp), spellings, frozenset(endings)
    )
