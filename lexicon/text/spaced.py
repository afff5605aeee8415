"""Tokens of text that puts spaces between its words."""

from collections.abc import Callable, Iterator, Sequence

import regex

from lexicon.text.scripts import UNSPACED
from lexicon.text.spelling import normalise
from lexicon.text.words import Tag, Text, Word, text_of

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
    """Return the matches of `pattern` as words that are not yet analysed."""
    words: tuple[dict[str, Word], dict[str, Word]] = ({}, {})

    def tokens(sentence: str) -> Iterator[tuple[Word, int, int]]:
        opens = True
        for found in pattern.finditer(sentence):
            form = found[0]
            word = words[opens].get(form)
            if word is None:
                word = words[opens][form] = Word(form, form, form, rough_tag(form), "", opens)
            yield word, found.start(), found.end()
            opens = form in _OPENERS or (opens and form in _TRANSPARENT)

    return text_of(map(tokens, sentences))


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
