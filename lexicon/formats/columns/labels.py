"""What the heading of a column says: a language, a side of the pair, or a kind of detail."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from unicodedata import normalize

import regex

from lexicon.formats.columns.header_words import MEANINGS
from lexicon.text.languages.names import inflected_language
from lexicon.text.languages.tags import primary, recognise

SIDES = {"source": 0, "term": 0, "target": 1, "translation": 1}
# What a heading of several words is about: "Source term status" is a status.
_PRECEDENCE = (
    *("fuzzy", "forbidden", "status", "definition", "note", "other", "example", "abbreviation"),
    *("term_type", "register", "part_of_speech", "grammar"),
    *("domain", "reading", "language", "document", "id", "synonym"),
    *("source", "target", "translation", "term"),
)
_LONGEST_LABEL, _MOST_WORDS, _LONGEST_NAME = 60, 6, 3
_TOKEN = regex.compile(r"[\p{Lu}\p{M}]+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}]+|№")
_RUN_TOGETHER = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}\p{Thai}]")
_AFFIX = re.compile(r"^(?:بال|ال)|(?<=\w{4})s$")  # the Arabic article, and a plural
_ADDRESS = re.compile(r"://|@|\d{3}|\.[a-z]{2,4}$")  # such as manual_en.pdf, in a row of data
_REGIONAL = re.compile(
    r"(?<![A-Za-z])[A-Za-z]{2,3}(?:[-_][A-Z][a-z]{3}|[-_][A-Za-z]{2})(?![A-Za-z])"
)


@dataclass(frozen=True)
class Heading:
    language: str | None = None
    meanings: frozenset[str] = frozenset()  # keys of `header_words.WORDS`
    is_known: bool = False  # every word of it is understood
    is_exact: bool = False  # it is the name or code of a language, and no more

    @property
    def meaning(self) -> str:
        meanings = self.meanings - {"language"} if self.language else self.meanings
        return next((name for name in _PRECEDENCE if name in meanings), "")

    @property
    def holds_terms(self) -> bool:
        """Whether the column may be a side of the pair, rather than a detail about one."""
        return self.meaning in ("", *SIDES)

    @property
    def may_hold_terms(self) -> bool:
        """Whether it may be a side for want of any better, as "German (client)" may."""
        return self.holds_terms or self.meaning in ("other", "example", "abbreviation", "document")

    @property
    def side(self) -> int | None:
        """0 or 1 for what belongs to the source or the target, as "Source language" does."""
        return next((SIDES[m] for m in _PRECEDENCE if m in SIDES and m in self.meanings), None)

    @property
    def role(self) -> int | None:
        """0 or 1 for the source or the target itself."""
        return self.side if self.is_known and self.holds_terms else None


def header_key(label: str) -> str:
    """Fold the ways to type one header: `Source_Context` and `source context` are the same."""
    return " ".join(re.split(r"[\s_-]+", normalize("NFKC", label).casefold())).strip()


def headings(cells: Sequence[str], languages: Sequence[str]) -> list[Heading]:
    asked = tuple(languages)
    return [_heading(cell, asked) if len(cell) <= _LONGEST_LABEL else Heading() for cell in cells]


def language_of(cell: str, languages: Sequence[str]) -> str | None:
    """Return the language of which a cell is the code or the name, and no more."""
    (heading,) = headings([cell], languages)
    return heading.language if heading.is_known and not heading.meanings else None


@lru_cache(maxsize=4096)
def _heading(cell: str, languages: tuple[str, ...]) -> Heading:
    if tag := recognise(cell, languages):
        return Heading(tag, is_known=True, is_exact=True)
    label = normalize("NFKC", cell.replace("№", "no")).strip()
    if _ADDRESS.search(label):
        return Heading()
    if label == "#":
        return Heading(None, frozenset(["id"]), is_known=True)
    regional = next((m for m in _REGIONAL.finditer(label) if _is_regional(m[0], languages)), None)
    tokens = _TOKEN.findall(label.replace(regional[0], " ") if regional else label)
    if len(tokens) > _MOST_WORDS:
        return Heading()
    tokens = [part for token in tokens for part in _parts(token, languages)]
    language = regional and recognise(regional[0], languages)
    meanings, rest = set(), []
    while tokens:
        size, meaning, named = _leading(tokens, languages)
        if meaning:
            meanings.add(meaning)
        elif named and not language:
            language = named
        elif not named or primary(named) != primary(language or "und"):
            rest.append(tokens[0])
        tokens = tokens[size:]
    if not language and (code := _code(label, rest, languages)):
        language = recognise(code, languages)
        rest.remove(code)
    # What is left of two letters is a preposition, as in "Terme en français".
    is_known = bool(language or meanings) and all(_is_particle(token) for token in rest)
    return Heading(language or None, frozenset(meanings), is_known)


def _is_particle(token: str) -> bool:
    return len(token) <= 2 and token.islower()


def _is_regional(code: str, languages: tuple[str, ...]) -> bool:
    """Tell "pt-BR" and "de_de" from "en_id", which is the number of an English term."""
    first, second = re.split("[-_]", code)
    return (
        second != "id"
        and (not second.islower() or first == second or first == "en")
        and bool(recognise(code, languages))
    )


def _parts(token: str, languages: tuple[str, ...]) -> Iterator[str]:
    """Cut 英語名 or 中文术语 into the longest words that are known."""
    while _RUN_TOGETHER.match(token):
        starts = (token[:end] for end in range(min(len(token), 8), 0, -1))
        part = next((s for s in starts if s in MEANINGS or _named(s, languages)), token)
        yield part
        token = token[len(part) :]
    if token:
        yield token


def _leading(tokens: list[str], languages: tuple[str, ...]) -> tuple[int, str, str | None]:
    """Return how many of the first words go together, with their meaning or their language."""
    for size in range(min(len(tokens), _LONGEST_NAME), 0, -1):
        words = " ".join(tokens[:size])
        folded = words.replace("İ", "i").lower()
        if meaning := MEANINGS.get(folded) or MEANINGS.get(_AFFIX.sub("", folded)):
            return size, meaning, None
        if size == 1:
            break
        is_plain = not any(token.lower() in MEANINGS for token in tokens[:size])
        # As in "Simplified Chinese" and English_United_States.
        qualified = f"{tokens[0]} ({' '.join(tokens[1:size])})"
        if (
            len(tokens[0]) > 3
            and is_plain
            and (tag := recognise(words, languages) or recognise(qualified, languages))
        ):
            return size, "", tag
    return 1, "", _named(tokens[0], languages)


def _named(word: str, languages: tuple[str, ...]) -> str | None:
    if word.isascii() and len(word) <= 3:
        return None  # a code, or else a word such as "de"
    return recognise(word, languages) or inflected_language(word, languages)


def _code(label: str, words: list[str], languages: tuple[str, ...]) -> str:
    """Return a language's code at either end of a heading, as in "Begriff (DE)" or "en_notes"."""
    ends = re.findall(r"^[A-Za-z]{2,3}|[A-Za-z]{2,3}(?=[\W\d_]*$)", label)
    asked = set(map(primary, languages))
    for word in words:
        tag = recognise(word, languages) if word in ends else None
        if tag and (primary(tag) in asked or word.isupper() or " " not in label or "(" in label):
            return word
    return ""
