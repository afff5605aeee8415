"""What the columns of a table hold, judged by a sample of their cells."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from statistics import fmean

import regex

from lexicon.formats.columns.labels import language_of
from lexicon.formats.reading import Row
from lexicon.formats.tables.scripts import foreign_share, is_reversed
from lexicon.text.languages.identification import (
    evidence,
    identify,
    sample_words,
    word_model,
)
from lexicon.text.languages.tags import primary, script

_SAMPLE_ROWS = 300
_MOSTLY = 0.8
_KEY = re.compile(
    r"[A-Za-z]*[-_#:]?\d[\w:./+-]*( [\d:]+)?|[A-Za-z]\w*([._:/]\w+)+|[a-z]+([A-Z][a-z]+)+"
    r"|\w+://\S+|\S+@\S+|[0-9a-f-]{20,}",
    re.ASCII,
)
_GRAMMAR_LABEL = re.compile(
    r"((proper )?(noun|verb|adjective|adverb)|adj|adv|prep|pron|conj|[nvmf]|n[mf]|v[ti]|nom|verbe"
    r"|subst\w*|sustantivo|verbo|true|false|yes|no|名詞|動詞|形容詞|名词|动词|сущ|гл|прил)\.?|\[.*\]",
    re.IGNORECASE,
)
_FEW_VALUES = 4  # a column with this many rows for each distinct value is one of labels
_DENSE = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}]")
_HAN = regex.compile(r"\p{Han}")
# Evidence for each word: that a column is in a language, and that two may both be in it.
_LEAST_FIT, _ALIKE = 0.3, 2.5


@dataclass(frozen=True)
class ColumnProfile:
    texts: list[str]  # the cells of the sample that hold something
    rows: int  # in the sample

    @cached_property
    def is_numeric(self) -> bool:
        return bool(self.texts) and not any(any(map(str.isalpha, text)) for text in self.texts)

    @cached_property
    def is_keys(self) -> bool:
        """Whether it holds numbers, dates, identifiers or addresses."""
        keys = sum(not any(map(str.isalpha, t)) or bool(_KEY.fullmatch(t)) for t in self.texts)
        return keys >= _MOSTLY * len(self.texts)

    @cached_property
    def is_text(self) -> bool:
        """Whether it may be one side of the pairs."""
        size, distinct = len(self.texts), len(set(self.texts))
        labels = sum(bool(_GRAMMAR_LABEL.fullmatch(text)) for text in self.texts)
        is_repetitive = distinct * _FEW_VALUES <= size or distinct == 1 < size
        return not (self.is_keys or is_repetitive or labels >= _MOSTLY * size)

    @cached_property
    def length(self) -> float:
        """The mean length of a cell, where an ideograph or a syllable counts as three letters."""
        return fmean(len(text) + 2 * len(_DENSE.findall(text)) for text in self.texts)

    @cached_property
    def words(self) -> set[str]:
        return sample_words(self.texts)

    @property
    def is_lower_case(self) -> bool:
        return 1 < sum(text[0].islower() for text in self.texts) >= _MOSTLY * len(self.texts)

    def fits(self, language: str) -> bool:
        """Return whether its script and its words may be those of a language."""
        is_written = foreign_share(self.texts, language) < 0.5
        return is_written and (not word_model(language) or evidence(self.words, language) > 0)

    def languages(self, asked: Sequence[str]) -> list[str]:
        """Return the languages that a column repeats the codes or names of, if that is all."""
        counts = Counter(self.texts)
        few = 3 if all(len(text) <= len("en-US") for text in counts) else 2
        if not counts or len(counts) > max(few, len(self.texts) // 2):
            return []
        tags = {text: tag for text in counts if (tag := language_of(text, asked))}
        is_all = sum(counts[text] for text in tags) >= _MOSTLY * len(self.texts)
        return list(dict.fromkeys(tags.values())) if is_all else []


def column_profiles(rows: Sequence[Row], width: int) -> list[ColumnProfile]:
    # An odd step, so that rows which alternate between two languages are both seen.
    sample = [row.cells for row in rows[:: len(rows) // _SAMPLE_ROWS | 1]]
    profiles = []
    for index in range(width):
        texts = [text for cells in sample if index < len(cells) and (text := cells[index].strip())]
        if not texts and len(sample) < len(rows):
            rare = (c[index].strip() for _, c in rows if index < len(c) and c[index])
            texts = list(filter(None, rare))[:_SAMPLE_ROWS]
        profiles.append(ColumnProfile(texts, len(sample)))
    return profiles


def by_content(
    profiles: Sequence[ColumnProfile],
    free: Sequence[int],
    languages: tuple[str, str],
    known: Sequence[int | None],
) -> tuple[int, int] | None:
    """Choose among the `free` columns for each side that is not `known`, if their text tells."""
    texts = [index for index in free if profiles[index].is_text]
    fullest = max((len(profiles[index].texts) for index in texts), default=0)
    texts = [index for index in texts if 2 * len(profiles[index].texts) >= fullest]
    fitting = [
        _fitting(profiles, texts, languages[side], languages[1 - side])
        if index is None
        else [index]
        for side, index in enumerate(known)
    ]
    for side, language in enumerate(languages):
        # A language without a word list has the one column that the other language leaves.
        if (
            known[side] is None
            and not word_model(language)
            and script(language) == script(languages[1 - side])
        ):
            left = [index for index in fitting[side] if index not in fitting[1 - side]]
            fitting[side] = left if len(left) == 1 else []

    def mismatch(pair: tuple[int, ...]) -> int:
        # A term goes with a term, and not with a definition that is several times as long.
        lengths = [profiles[i].length if profiles[i].texts else 1.0 for i in pair]
        return int(abs(math.log(lengths[0] / lengths[1])))

    pairs = [(a, b) for a, b in product(*fitting) if a != b]
    pairs.sort(key=lambda pair: (mismatch(pair), sum(pair)))
    for source, target in pairs[:1]:
        if is_reversed(profiles[target].texts, profiles[source].texts, *languages):
            return source, target
    return None


def _fitting(
    profiles: Sequence[ColumnProfile], columns: Sequence[int], language: str, other: str
) -> list[int]:
    """Return the columns whose text may be in a language rather than in the `other`."""
    found = [index for index in columns if foreign_share(profiles[index].texts, language) < 0.5]
    if primary(language) == "ja":  # a column of kana beside one with kanji is its reading
        return [i for i in found if _HAN.search("".join(profiles[i].texts))] or found
    if not word_model(language) or (len(found) == 1 and script(language) != script(other)):
        return found
    fit = {
        index: evidence(words, language) / len(words)
        for index in found
        if (words := profiles[index].words) and evidence(words, language, other) > 0
    }
    least = max(_LEAST_FIT, max(fit.values(), default=0) - _ALIKE)
    found = [index for index in fit if fit[index] >= least]
    if len(found) < 2:
        return found
    named = {index: identify(profiles[index].texts) for index in found}
    best = max(found, key=fit.__getitem__)
    return [
        i
        for i in found
        if named[i] == primary(language) or (not named[i] and fit[best] - fit[i] < _ALIKE / 2)
    ] or [best]
