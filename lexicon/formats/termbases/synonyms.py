"""Several terms in one cell or gloss, as in "banque; rive"."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

import regex

from lexicon.text.scripts import UNDELIMITED

_ALWAYS = r"(?<!&\w{2,6}|&#\w{2,6})[;；؛]|\|"
# These also stand within terms, so they part synonyms only if the other side has none.
_ONE_SIDED = {"\n": r"\n(?!\s*[(（\[])", "/": " / |／", ":": " : "}
_COMMA = "[,，、،/]"
_NEXT_NUMBER = r"\s(?=[2-9][.)] )"
_BULLET = re.compile(r"^(?:[•·*–-]|\d[.)]) +")
_BRACKETED = r"(?:\([^()]*\)|（[^（）]*）|\[[^\[\]]*\]|\{[^{}]*\}|<[^<>]*>)(*SKIP)(*FAIL)"
_PLAIN_SEPARATOR = re.compile(r"[;；؛|／\n]|/ |: |1[.)] ")
_ANY_SEPARATOR = re.compile(f"{_PLAIN_SEPARATOR.pattern}|{_COMMA}")
_SENTENCE_END = re.compile(r"(?:[!?。！？؟।]|\w{5}\.|\s\w+\s\w+\.)[\"”»」)]?$")
_WORD = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}]{1,3}|\p{Thai}{1,6}|[\p{L}\p{M}\d'’-]+")
_WITHOUT_SPACES = regex.compile(UNDELIMITED, regex.V1)
_ONE_WORD = regex.compile(r"[\p{L}\p{M}'’-]{3,}|\p{Han}[\p{Han}\p{Hiragana}]?")
_LONGEST_TERM = 6  # words
_MOST_LINES = 12
_SAMPLE = 300
# A few entries of a glossary are whole phrases; in a memory most rows are.
_MOST_SENTENCES = 0.34
# A comma or a slash also stands in a term ("screw, wood"), so it parts only by habit.
_HABITUAL_CELLS, _HABITUAL_SHARE = 3, 0.1


@dataclass(frozen=True)
class SynonymSplitter:
    """Splits the cells of one glossary, by the habits of each of its two sides."""

    commas: tuple[bool, bool]
    lines: tuple[bool, bool]

    @classmethod
    def of(cls, pairs: Sequence[tuple[str, str]], wanted: bool | None) -> "SynonymSplitter | None":
        """Return None for sentences, or where a person has said so."""
        if not (is_glossary(pairs) if wanted is None else wanted):
            return None
        turned = [(second, first) for first, second in pairs]
        commas = _is_habit(pairs, _listed_words), _is_habit(turned, _listed_words)
        return cls(commas, (_is_habit(pairs, _has_lines), _is_habit(turned, _has_lines)))

    def may_split(self, text: str) -> bool:
        return (_ANY_SEPARATOR if any(self.commas) else _PLAIN_SEPARATOR).search(text) is not None

    def split(self, text: str, other: str, side: int) -> list[str]:
        return split_synonyms(text, other, self.commas[bool(side)], self.lines[bool(side)])


def split_synonyms(
    text: str, other: str = "", commas: bool = False, lines: bool = False
) -> list[str]:
    """Return the terms in a text, given the `other` side of its pair. A sentence stays whole."""
    if not _ANY_SEPARATOR.search(text) or _SENTENCE_END.search(text):
        return [text]
    signs = (pattern for sign, pattern in _ONE_SIDED.items() if other and sign not in other)
    numbers = [_NEXT_NUMBER] if text.startswith(("1. ", "1) ")) else []
    parts = _split(text, "|".join([_ALWAYS, *signs, *numbers]))
    if len(parts) > 1 and all(map(_BULLET.match, parts)):
        parts = [_BULLET.sub("", part) for part in parts]
    elif not lines and _has_lines(text, other) and not _match_in_length(parts, other):
        return [text]  # a long term that someone has wrapped
    if not parts or not all(_is_term(part) and any(map(str.isalpha, part)) for part in parts):
        return [text]
    if text.count("\n") > _MOST_LINES or all(part.endswith((".", "。")) for part in parts):
        return [text]
    # In "atrophy / degeneration of neurons" the slash stands between two words, not two terms.
    sizes = [len(part.split()) for part in parts]
    if max(sizes) > min(sizes) + 1 and _split(text, " / ") == parts:
        return [text]
    if commas:
        parts = [word for part in parts for word in _listed_words(part, other) or [part]]
    return list(dict.fromkeys(parts)) if len(parts) > 1 else [text]


def is_glossary(rows: Sequence[tuple[str, str, *tuple[object, ...]]]) -> bool:
    """Return whether these begin with two terms, and not with sentences."""
    sample = [row[:2] for row in rows[:: len(rows) // _SAMPLE + 1]]
    sentences = sum(
        any(map(_SENTENCE_END.search, pair)) or not any(map(_is_term, pair)) for pair in sample
    )
    return sentences <= _MOST_SENTENCES * len(sample)


def _is_habit(pairs: Sequence[tuple[str, str]], is_list: Callable[[str, str], object]) -> bool:
    """Return whether the first sides of these pairs are often lists of one kind."""
    sample = pairs[:: len(pairs) // _SAMPLE + 1]
    lists = sum(bool(is_list(text, other)) for text, other in sample)
    return lists >= max(_HABITUAL_CELLS, _HABITUAL_SHARE * len(sample))


def _has_lines(text: str, other: str) -> bool:
    return "\n" in text and "\n" not in other


def _match_in_length(parts: Sequence[str], other: str) -> bool:
    """Return whether each part has as many words as the other side, and the whole is far longer."""
    is_longer = 2 * sum(map(len, parts)) > 3 * len(other)
    sizes = {len(text.split()) for text in (*parts, other)}
    return is_longer and len(sizes) == 1 and not _WITHOUT_SPACES.search(other)


def _listed_words(text: str, other: str) -> list[str]:
    """Return single words between commas that translate a single word; "Hund, der" is no list."""
    words = _split(text, _COMMA)
    if len(words) < 2 or len(_WORD.findall(other)) > 1 or not all(map(_ONE_WORD.fullmatch, words)):
        return []
    return words if len({word[0].isupper() for word in words}) == 1 else []


def _is_term(text: str) -> bool:
    return len(_WORD.findall(text)) <= _LONGEST_TERM


def _split(text: str, separators: str) -> list[str]:
    return [part for part in map(str.strip, _outside_brackets(separators).split(text)) if part]


@cache
def _outside_brackets(separators: str) -> "regex.Pattern[str]":
    return regex.compile(f"{_BRACKETED}|{separators}")
