"""The dictionary that gives each term its alternatives, spelt as a reader should see them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from lexicon.formats.dictionaries.builtin import CACHE_VERSION, Builtin, cached_entries
from lexicon.formats.dictionaries.glosses import gloss_term
from lexicon.text.analysers import analyser
from lexicon.text.languages.tags import primary, script
from lexicon.text.spelling import fold, normalise


class Entries(dict[str, str]):
    """Folded headwords, each with its translations between tabs, the likeliest first."""

    @cached_property
    def headword_counts(self) -> Counter[str]:
        return Counter("\t".join(self.values()).split("\t"))


@dataclass(frozen=True, eq=False)
class TermBank:
    """Several dictionaries as one, less the pairs that are known to be wrong."""

    language: str  # of the headwords
    parts: Sequence[Entries]
    rejected: frozenset[tuple[str, str]] = frozenset()

    def listed(self, headword: str) -> list[str]:
        key = fold(headword)
        found = (text for part in self.parts if key in part for text in part[key].split("\t"))
        return [text for text in dict.fromkeys(found) if (headword, text) not in self.rejected]

    def polysemy(self, translation: str) -> int:
        """Return how many headwords a word translates, in the dictionary that gives it most."""
        return max([1, *(part.headword_counts[translation] for part in self.parts)])

    def look_up(self, term: str) -> tuple[str, list[str]]:
        """Return the headword and its alternatives (section 2): "loans" is found under "loan"."""
        if (found := self.listed(term)) or not term:
            return term, found
        tokens = analyser(self.language).analyse([term]).tokens(0)
        if tokens:
            headword = term[: tokens[-1].start] + tokens[-1].word.lemma
            if found := self.listed(headword):
                return headword, found
        return term, []


def entries_of(pairs: Iterable[tuple[str, str]]) -> Entries:
    grouped: dict[str, dict[str, None]] = defaultdict(dict)
    for source, target in pairs:
        if spelling := normalise(target):
            grouped[fold(source)][spelling] = None
    return Entries({source: "\t".join(targets) for source, targets in grouped.items() if source})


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
