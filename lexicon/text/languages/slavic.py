"""What Russian and Polish share: choosing among a word's parses, agreement, and the nominative."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
import regex

from lexicon.text.analysers import Analyser, CitationForm
from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.spaced import cased_like, split
from lexicon.text.spelling import fold, normalise
from lexicon.text.tokens import Text, join
from lexicon.text.words import Tag, Word

REMEMBERED = 100_000  # distinct words
FITS = 8.0  # times as likely is a parse that a neighbour agrees with or governs
ATTESTED = 50.0  # and a guessed one whose lemma stands elsewhere in the text
STRANDED = 0.05  # as likely is an adjective with no noun, or a verb after a preposition

_TOKEN = regex.compile(r"\d+(?:[.,:]\d+)+|\w[\w\u00ad]*(?:[-‐‑'’]\w+)*|[^\s\0]")
_NOUNS = (Tag.NOUN, Tag.NAME)
_NOMINALS = (*_NOUNS, Tag.ADJECTIVE)


class Cell(NamedTuple):
    """A place in a paradigm. Cases are named by their first three letters: nom, gen."""

    case: str
    plural: bool
    gender: str


class Parse(NamedTuple):
    """One reading of a word. One that does not decline has no cells."""

    tag: Tag
    lemma: str
    probability: float = 1.0
    cells: frozenset[Cell] = frozenset()
    guessed: bool = False  # the dictionary lacks the word, so the lemma may not exist


def _agree(left: Parse, right: Parse) -> bool:
    return not left.cells.isdisjoint(right.cells)


def _same_case(left: Parse, right: Parse) -> bool:
    return any(one.case == other.case for one, other in product(left.cells, right.cells))


def _key(parse: Parse) -> str:
    return fold(parse.lemma).replace("ё", "е")


def _genitive(parse: Parse) -> bool:
    return any(cell.case == "gen" for cell in parse.cells)


@dataclass(frozen=True, eq=False)
class DecliningLanguage:
    """A dictionary of word forms, and the analysis and citation that follow from it."""

    parse: Callable[[str], Sequence[Parse]]  # never empty; it should remember its answers
    decline: Callable[[str, Parse, Cell], str | None]  # a form's parse, put into another cell
    genders: dict[str, str]  # the dictionary's names for them, and ours
    postposed: bool = False  # whether an adjective may follow its noun

    def analyser(self, *packages: str) -> Analyser:
        packages = (*packages, "wordfreq")
        return Analyser(
            self._analyse, self._grammar(), self._cite, packages, is_plural=self._is_plural
        )

    def _grammar(self) -> Grammar:
        noun, after = "(NOUN|NAME)", "ADJECTIVE{0,2}" if self.postposed else ""
        before = "(ADJECTIVE (AND ADJECTIVE)?){0,3}"
        group = f"{before} {noun} {after}"
        dependents = f"({group})* (ADPOSITION ({group})+)? (AND ({group})+)?"
        return Grammar(
            Rule(Kind.NAME, "<NAME> | NAME+"),
            Rule(Kind.NOUN, f"{before} <{noun}> {after} {dependents}"),
            Rule(Kind.VERB, "<VERB> (PARTICLE|NOUN|ADPOSITION NOUN)?"),
            Rule(Kind.ADJECTIVE, "ADVERB? <ADJECTIVE>"),
            Rule(Kind.ADVERB, "ADVERB"),
            Rule(Kind.NUMERAL, "<NUMBER>"),
            Rule(Kind.GRAMMATICAL, "<PRONOUN|QUANTIFIER|AUXILIARY> | CONJUNCTION|ADPOSITION"),
            Rule(Kind.EXPRESSION, "INTERJECTION | ADPOSITION ADJECTIVE? NOUN"),
            longest=8,
            agree=True,
            joins=self._joins,
        )

    def _analyse(self, sentences: Sequence[str]) -> Text:
        """Give each token the parse that suits its two neighbours best."""
        text = split(sentences, _TOKEN)
        forms = [normalise(word.form) for word in text.words]
        attested = {form.lower() for form in forms}
        parses = [
            self.parse(form) if word.tag == Tag.WORD else [Parse(word.tag, form)]
            for word, form in zip(text.words, forms, strict=True)
        ]
        ambiguous = np.array([len(found) > 1 for found in parses], np.bool_)[text.ids]
        before, after = np.roll(text.ids, 1), np.roll(text.ids, -1)
        filled = np.diff(text.bounds) > 0
        before[text.bounds[:-1][filled]] = after[text.bounds[1:][filled] - 1] = -1
        parses.append([])  # what -1 finds

        @cache
        def choose(left: int, word: int, right: int) -> int:
            odds = [
                self._odds(parses[left], parse, parses[right])
                * (
                    ATTESTED
                    if parse.guessed and forms[word].lower() != parse.lemma in attested
                    else 1
                )
                for parse in parses[word]
            ]
            return odds.index(max(odds))

        firsts = np.cumsum([0, *map(len, parses)])
        ids = firsts[text.ids]
        contexts = (column[ambiguous].tolist() for column in (before, text.ids, after))
        ids[ambiguous] += np.array(list(map(choose, *contexts)), np.int64)
        used, ids = np.unique(ids, return_inverse=True)
        words = []
        for number, at in zip(used, np.searchsorted(firsts, used, "right") - 1, strict=True):
            form, parse = forms[at], parses[at][number - firsts[at]]
            doubtful = parse.guessed and parse.lemma.lower() not in attested
            lemma = form if doubtful else _cased(form, parse.lemma)
            opens, gender = text.words[at].opens, self._gender(parse)
            words.append(Word(form, lemma, _key(parse) or form, parse.tag, "", opens, gender))
        return join([Text(words, ids.astype(np.int32), text.starts, text.ends, text.bounds)])

    def _gender(self, parse: Parse) -> str:
        genders = {self.genders.get(cell.gender, "") for cell in parse.cells}
        known = parse.tag in _NOUNS and len(genders) == 1 and not parse.guessed
        return genders.pop() if known else ""

    def _is_plural(self, word: Word) -> bool:
        return word.tag == Tag.NOUN and {c.plural for c in self._parse_of(word).cells} == {True}

    def _odds(self, before: Sequence[Parse], parse: Parse, after: Sequence[Parse]) -> float:
        first = before[0].tag if before else None
        if parse.tag == Tag.ADJECTIVE and parse.cells:
            nouns = [*after, *(p for p in before if self.postposed and p.tag in _NOUNS)]
            # An ambiguous neighbour counts by how likely it is to be the noun that is needed.
            share = sum(p.probability for p in nouns if p.tag in _NOMINALS and _agree(parse, p))
            return parse.probability * max(STRANDED, FITS * min(share, 1))
        if parse.tag in _NOUNS:
            modified = any(p.tag == Tag.ADJECTIVE and _agree(p, parse) for p in before)
            governed = first in _NOUNS and _genitive(parse)
            return parse.probability * (FITS if modified else FITS / 2 if governed else 1)
        stranded = parse.tag == Tag.VERB and first == Tag.ADPOSITION
        return parse.probability * (STRANDED if stranded else 1)

    @lru_cache(REMEMBERED)  # noqa: B019 (a language lives as long as the process)
    def _parse_of(self, word: Word) -> Parse:
        """Return the parse that analysis chose, whatever became of the word's capital since."""
        tags = _NOUNS if word.tag in _NOUNS else (word.tag,)
        for form in (word.form, word.form.capitalize()):
            for parse in self.parse(form) if word.tag in _NOMINALS else ():
                if parse.tag in tags and _key(parse) == word.key:
                    return parse
        return Parse(word.tag, word.lemma)

    def _joins(self, left: Word, right: Word) -> bool:
        """An adjective agrees with what follows it, and a noun takes only a genitive or a code."""
        if left.tag not in _NOMINALS or right.tag not in _NOMINALS:
            return True
        first, second = self._parse_of(left), self._parse_of(right)
        if right.tag in _NOUNS and not second.cells:
            return left.tag in _NOUNS or bool(first.cells)
        if left.tag == Tag.ADJECTIVE:
            return _agree(first, second) or (self.postposed and _genitive(second))
        if left.tag == right.tag == Tag.NAME:
            return True
        follows = self.postposed and right.tag == Tag.ADJECTIVE and _agree(first, second)
        return bool(first.cells) and (follows or _genitive(second))

    def _cite(self, words: Sequence[Word], plural: bool) -> CitationForm | None:
        """Put a noun phrase's head, and the adjectives that agree with it, in the nominative."""
        tags, forms = [word.tag for word in words], [word.form for word in words]
        at = next((n for n, tag in enumerate(tags) if tag not in (Tag.ADJECTIVE, Tag.AND)), None)
        if tags[0] == Tag.VERB:
            return CitationForm([words[0].lemma, *forms[1:]])
        if tags == [Tag.ADVERB, Tag.ADJECTIVE]:
            return CitationForm([forms[0], words[1].lemma])
        if at is None or tags[at] not in _NOUNS or tags[:2] == [Tag.NAME, Tag.NAME]:
            return None
        parses = [self._parse_of(word) for word in words]
        head, modifiers, end = parses[at], [n for n in range(at) if tags[n] != Tag.AND], at + 1
        while (
            self.postposed and tags[end : end + 1] == [Tag.ADJECTIVE] and _agree(head, parses[end])
        ):
            modifiers.append(end)
            end += 1
        if Tag.AND in tags[end:]:
            second = tags.index(Tag.AND, end) + 1
            if second < len(words) and not any(
                _same_case(each, parses[second]) for each in parses[end:second]
            ):
                # It is no dependent, but a second head: поиск и замена.
                cited = self._cite(words[second:], plural)
                forms[second:] = cited.words if cited else forms[second:]
        # A term that Pivot has composed does not agree yet.
        cells = head.cells.intersection(*(parses[n].cells for n in modifiers)) or head.cells
        if not cells or (head.guessed and fold(words[at].lemma) != fold(head.lemma)):
            return CitationForm(forms)
        genders = sorted({cell.gender for cell in cells})
        plural = plural and any(cell.plural for cell in cells)
        for number, gender in product((plural, not plural), genders):  # some have one number only
            cell = Cell("nom", number, gender)
            new = {n: self.decline(forms[n], parses[n], cell) or "" for n in (at, *modifiers)}
            if all(new.values()):
                forms = [_cased(form, new.get(n, form)) for n, form in enumerate(forms)]
                return CitationForm(forms, self._gender(head))
        return CitationForm(forms)


def _cased(form: str, other: str) -> str:
    """Give another form of a word the capitals of this one, those after a hyphen too."""
    if form.isupper() and len(form) > 1:
        return other.upper()
    if form.count("-") != other.count("-"):
        return cased_like(form, other)
    return "-".join(map(cased_like, form.split("-"), other.split("-")))
