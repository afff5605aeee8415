"""Where a glossary's terms stand in the source text. The longest one wins."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import regex

from lexicon.check.matching import (
    Spellings,
    find_runs,
    joined_spellings,
    listed_spellings,
    own_spellings,
    words_of_terms,
)
from lexicon.check.rules import as_in_text
from lexicon.text.analysers import analyser
from lexicon.text.grammar import Kind
from lexicon.text.languages.tags import primary
from lexicon.text.morphology.wordlist import listed_lemma, uses
from lexicon.text.scripts import UNDELIMITED
from lexicon.text.spelling import fold
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT, Tag, Word, WordList

ACRONYM = 5  # letters, up to which a term in capitals is not the word that it spells: WHO, AIDS
LARGE_GLOSSARY = 10  # terms, enough to show whether capitals are just how a glossary is typed

NOMINALS = frozenset({Tag.NOUN, Tag.NAME})
_BEFORE_VERBS = frozenset(
    {Tag.PUNCTUATION, Tag.AND, Tag.CONJUNCTION, Tag.AUXILIARY, Tag.LINK, Tag.PRONOUN, Tag.ADVERB}
)
_OBJECT_OPENERS = frozenset({Tag.ARTICLE, Tag.POSSESSIVE})
_WORD_CLASSES = {
    **dict.fromkeys(NOMINALS, Tag.NOUN),
    **{tag: tag for tag in (Tag.VERB, Tag.ADJECTIVE, Tag.ADVERB)},
    Tag.AUXILIARY: Tag.VERB,
}
_PHRASE_CLASSES = {
    **dict.fromkeys([Kind.NOUN, Kind.NAME], Tag.NOUN),
    Kind.VERB: Tag.VERB,
    Kind.ADJECTIVE: Tag.ADJECTIVE,
    Kind.ADVERB: Tag.ADVERB,
}
is_undelimited = regex.compile(f"(?V1){UNDELIMITED}").search


class TermUse(NamedTuple):
    """A term in a segment, at the tokens `start:end` of the whole text."""

    segment: int
    start: int
    end: int
    terms: tuple[str, ...]  # the glossary's spellings that fit, the closest first
    classes: frozenset[Tag]  # the parts of speech that it may have here; none if that is unknown
    is_modifier: bool  # of a noun, so that its words may belong apart: default text colour
    is_labelled: bool = False  # its first word may be a name for the last: the Selection list


class _Term(NamedTuple):
    listed: str
    text: str
    words: list[Word]
    is_cased: bool  # it is found only with its capitals


def word_class(words: Sequence[Word], language: str) -> Tag | None:
    """Return whether a word or phrase is a noun, verb, adjective or adverb, if its tags tell."""
    content = [word.tag for word in words if word.tag != Tag.PUNCTUATION]
    if len(content) == 1:
        return _WORD_CLASSES.get(content[0])
    match = analyser(language).grammar.parse("".join(content))[0]
    return _PHRASE_CLASSES.get(match.kind) if match else None


def find_uses(text: Text, listed: Sequence[str], language: str) -> list[TermUse]:
    """Return the uses of terms in order, without those inside the use of a longer one."""
    terms = _terms(listed, language)
    spelt = [joined_spellings([_term_spellings(w, language) for w in t.words]) for t in terms]
    spans = defaultdict(list)
    for start, end, number in find_runs(text, _text_spellings(text, language), spelt):
        spans[start, -end].append(terms[number])
    ids, found, reach = text.ids.tolist(), [], 0
    for (start, negative), rivals in sorted(spans.items()):
        if (end := -negative) <= reach:
            continue
        words = [text.words[n] for n in ids[start:end]]
        if fitting := [term for term in rivals if _fits(term, words, language)]:
            fitting = _closest(fitting, words) if len(fitting) > 1 else fitting
            names = tuple(dict.fromkeys(term.listed for term in fitting))
            found.append(_use(text, start, end, names, words, language))
            reach = end
    return found


def by_segment(found: Sequence[TermUse]) -> Iterator[list[TermUse]]:
    return (list(own) for _, own in groupby(found, lambda use: use.segment))


def _terms(listed: Sequence[str], language: str) -> list[_Term]:
    spelt = [(term, text) for term in listed for text in as_in_text(term)]
    if primary(language) == "en":
        spelt += [(term, text[3:]) for term, text in spelt if is_infinitive(text, language)]
    upper, small = (sum(map(test, listed)) for test in (str.isupper, str.islower))
    titles_count = small >= max(LARGE_GLOSSARY, 0.8 * len(listed))

    def is_cased(text: str) -> bool:
        if text.isupper():
            return len(text) <= ACRONYM and (2 * upper <= len(listed) or upper < LARGE_GLOSSARY)
        return titles_count and text.istitle() and " " not in text

    words = words_of_terms([text for _, text in spelt], language)
    return [_Term(*one, own, is_cased(one[1])) for one, own in zip(spelt, words, strict=True)]


def is_infinitive(term: str, language: str) -> bool:
    return primary(language) == "en" and term.startswith(("to ", "(to) "))


def _term_spellings(word: Word, language: str) -> Spellings:
    """In English a participle makes a term of its own: "line numbering" is not "line number"."""
    if primary(language) == "en" and not word.form.endswith("s"):
        return frozenset({fold(word.form)})
    return own_spellings(word) | _plain_lemmas(word, language)


def _text_spellings(text: Text, language: str) -> list[Spellings]:
    return [own_spellings(word) | _plain_lemmas(word, language) for word in text.words]


def _plain_lemmas(word: Word, language: str) -> Spellings:
    """A tagger takes the words of a label for names, and leaves them as they are: Page Styles."""
    is_derived = primary(language) == "en" and not word.form.endswith("s")
    if word.tag != Tag.NAME or is_derived or word.form.isupper():
        return frozenset()
    return listed_spellings(word.form, language)


def _fits(term: _Term, words: Sequence[Word], language: str) -> bool:
    if term.is_cased:
        capitals = len(term.text) if term.text.isupper() else 1
        if any(map(str.islower, "".join(word.form for word in words)[:capitals])):
            return False
    if is_undelimited(term.text):
        return True
    if len(words) > len(term.words):  # "data base" is "database", but "no table" is not "notable"
        return all(word.tag in CONTENT or word.tag == Tag.PUNCTUATION for word in words)
    if len(words) < len(term.words):  # and "filename" is a word, where "CellValue" is code
        return any("-" in word.form for word in words) or all(
            word.form[1:].islower() and uses(word.lemma.lower(), primary(language))
            for word in words
        )
    return primary(language) != "en" or _is_english_phrase(term.words, words)


def _is_english_phrase(listed: Sequence[Word], words: Sequence[Word]) -> bool:
    """A compound noun takes a plural only: not "the cells range", "found text" or "sheet named"."""
    if len(words) == 1 or listed[-1].tag not in NOMINALS:
        return True
    if words[-1].tag == Tag.VERB and words[-1].form.endswith(("ed", "ing")):
        return fold(words[-1].form) == fold(listed[-1].form)
    return not any(
        following.tag in NOMINALS
        and fold(own.form) != fold(word.form)
        and not (own.tag == word.tag == Tag.VERB and word.form.endswith("s"))
        for (own, following), word in zip(pairwise(listed), words, strict=False)
    )


def _closest(terms: Sequence[_Term], words: Sequence[Word]) -> list[_Term]:
    """Keep those that differ least from the text: "drawing object", and not "draw object"."""
    ranked = sorted(terms, key=lambda term: _distance(term, words))
    least = _distance(ranked[0], words)[0]
    return [term for term in ranked if _distance(term, words)[0] == least]


def _distance(term: _Term, words: Sequence[Word]) -> tuple[int, bool, bool, bool]:
    written, text = "".join(word.form for word in words), term.text.replace(" ", "")
    earlier = zip(term.words[:-1], words[:-1], strict=False)
    changed = sum(fold(a.form) != fold(b.form) for a, b in earlier) * (
        len(words) == len(term.words)
    )
    return changed, fold(text) != fold(written), len(words) != len(term.words), text != written


def _use(
    text: Text, start: int, end: int, terms: tuple[str, ...], words: list[Word], language: str
) -> TermUse:
    segment = int(text.sentence_of[start])
    following = text.words[text.ids[end]].tag if end < text.bounds[segment + 1] else None
    before = text.words[text.ids[start - 1]] if start > text.bounds[segment] else None
    is_modifier = following in NOMINALS
    found, is_labelled = word_class(words, language), False
    if primary(language) == "en" and len(words) == 1:
        if _is_english_verb(words[0], before, following):
            found = Tag.VERB
        elif not (before or following):
            found = None  # a label, such as Open or Print
    elif primary(language) == "en":  # its tagger takes many a compound noun for a clause
        has_object = following in _OBJECT_OPENERS and Tag.VERB in (words[0].tag, words[-1].tag)
        follows_to = before is not None and before.tag == Tag.LINK and words[0].tag == Tag.VERB
        joined = "-".join(word.form.lower() for word in words)
        # Where the text has "double-click" too, "double click" is read as that is.
        as_one = Word(joined, joined, joined, Tag.WORD)
        is_joined = joined in text.word_list.derived(_hyphenated)
        acts = is_joined and _is_english_verb(as_one, before, following)
        found = Tag.VERB if has_object or follows_to or acts else None
        is_labelled = bool(before) and words[0].form.istitle() and words[-1].form.islower()
    classes = {found, Tag.ADJECTIVE} if found == Tag.NOUN and is_modifier else {found}
    return TermUse(
        segment, start, end, terms, frozenset(filter(None, classes)), is_modifier, is_labelled
    )


def _hyphenated(words: WordList) -> set[str]:
    return {word.form.lower() for word in words if "-" in word.form}


def _is_english_verb(word: Word, before: Word | None, following: Tag | None) -> bool:
    """The tagger knows few imperatives ("Pump the water out"), and no verb with a hyphen."""
    has_object, last = following in _OBJECT_OPENERS, word.form.lower().rpartition("-")[2]
    if word.form != word.lemma:
        return False
    if "-" not in word.form:
        return has_object and (not before or before.tag == Tag.PUNCTUATION)
    if listed_lemma(f"{last.removesuffix('e')}ed", "en") != last:  # no verb at all
        return False
    may_be_verb = not before or before.tag in _BEFORE_VERBS or before.key == "to"
    return has_object or (
        may_be_verb and following not in (*NOMINALS, Tag.AUXILIARY, Tag.VERB, None)
    )
