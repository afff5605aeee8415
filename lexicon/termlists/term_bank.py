"""The dictionary that gives each term its alternatives, spelt as a reader should see them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import chain

from lexicon.formats.dictionaries.builtin import CACHE_VERSION, Builtin, cached_entries
from lexicon.formats.dictionaries.glosses import gloss_term
from lexicon.text.analysers import analyser
from lexicon.text.analysis import analyse_terms
from lexicon.text.dictionary import ForbiddenPairs
from lexicon.text.languages.tags import primary, script
from lexicon.text.spelling import fold, normalise
from lexicon.text.term_search import words_of

INITIALS = 3  # letters of each word, which its inflection or else its lemma shares with a headword


class Entries(dict[str, str]):
    """Folded headwords, each with its translations between tabs, the likeliest first."""

    spelt: Sequence[str] = ()  # the headwords as the dictionary writes them, where that is kept

    @cached_property
    def by_initials(self) -> dict[tuple[str, ...], list[str]]:
        """The headwords whose words begin alike, which may be forms of one term."""
        grouped = defaultdict(list)
        for headword in self.spelt:
            grouped[_initials(headword.split())].append(headword)
        return dict(grouped)

    @cached_property
    def headword_counts(self) -> Counter[str]:
        return Counter("\t".join(self.values()).split("\t"))


@dataclass(frozen=True, eq=False)
class TermBank:
    """Several dictionaries as one, less the pairs that are wrong or forbidden."""

    language: str  # of the headwords
    parts: Sequence[Entries]
    rejected: frozenset[tuple[str, str]] = frozenset()
    forbidden: ForbiddenPairs = field(default_factory=ForbiddenPairs)

    def listed(self, headword: str) -> list[str]:
        key = fold(headword)
        found = (text for part in self.parts if key in part for text in part[key].split("\t"))
        good = (text for text in dict.fromkeys(found) if not self.forbidden.has(headword, text))
        return [text for text in good if (headword, text) not in self.rejected]

    def polysemy(self, translation: str) -> int:
        """Return how many headwords a word translates, in the dictionary that gives it most."""
        return max([1, *(part.headword_counts[translation] for part in self.parts)])

    def look_up(self, term: str) -> tuple[str, list[str]]:
        """Return the headword and its alternatives (section 2): "loans" is found under "loan"."""
        if (found := self.listed(term)) or not term:
            return term, found
        tokens = analyser(self.language).analyse([term]).tokens(0)
        lemmatised = [term[: last.start] + last.word.lemma for last in tokens[-1:]]
        for headword in chain(lemmatised, self._forms_of(term)):
            if found := self.listed(headword):
                return normalise(headword), found
        return term, []

    def _forms_of(self, term: str) -> Iterator[str]:
        """Yield the headwords whose words are those of a term, in another inflection."""
        words = words_of(term, self.language)
        spellings = term.split(), [word.form for word in words], [word.lemma for word in words]
        beginnings = dict.fromkeys(map(_initials, spellings))
        near = [
            each
            for part in self.parts
            for key in beginnings
            for each in part.by_initials.get(key, ())
        ]
        analysed, keys = analyse_terms(near, self.language), [word.key for word in words]
        for number, headword in enumerate(near):
            if [token.word.key for token in analysed.tokens(number)] == keys:
                yield headword


def _initials(words: Iterable[str]) -> tuple[str, ...]:
    return tuple(fold(word)[:INITIALS] for word in words)


def entries_of(pairs: Iterable[tuple[str, str]]) -> Entries:
    grouped: dict[str, dict[str, None]] = defaultdict(dict)
    spelt: dict[str, str] = {}
    for source, target in pairs:
        if (spelling := normalise(target)) and (key := fold(source)):
            grouped[key][spelling] = None
            spelt.setdefault(key, source)
    entries = Entries({source: "\t".join(targets) for source, targets in grouped.items()})
    entries.spelt = list(spelt.values())
    return entries


@cache
def builtin_entries(builtin: Builtin, source: str, target: str) -> Entries:
    builtin.check(source, target)
    from_english, traditional = primary(source) == "en", script(target) == "Hant"
    name = f"{builtin.edition}-{CACHE_VERSION}-spelt-{primary(target)}{'-Hant' * traditional}"
    pairs = _ranked_pairs(builtin, from_english, traditional)
    return Entries(cached_entries(name, lambda: entries_of(pairs)))


def _ranked_pairs(
    builtin: Builtin, from_english: bool, traditional: bool
) -> Iterator[tuple[str, str]]:
    """Yield common words and first senses first. A translation has only its usual spelling."""
    glossed = [
        (not sense.common, sense.number, place, term, sense.forms)
        for sense in builtin.senses()
        for place, term in enumerate(map(gloss_term, sense.glosses))
        if term
    ]
    for *_, term, forms in sorted(glossed, key=lambda row: row[:3]):
        if from_english:
            yield term, forms[-1 if traditional else 0]
        else:
            yield from ((form, term) for form in forms)
