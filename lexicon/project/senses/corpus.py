"""A project's corpus in either direction, with the dictionaries and thesaurus that go with it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.cache import digest
from lexicon.project.adoption.forbidden import forbidden
from lexicon.project.review.cards import Quote
from lexicon.project.senses.cache import StoredIndex
from lexicon.project.store import sources
from lexicon.project.store.database import LanguagePair, Project, write_setting
from lexicon.project.store.sources import SourceKind
from lexicon.project.team.permissions import Permission
from lexicon.senses.index import Index
from lexicon.senses.overview import Ambiguous, ambiguous_words
from lexicon.senses.study import Study
from lexicon.senses.thesaurus import Resources
from lexicon.text.dictionary import Dictionary, ForbiddenPairs

NOT_ADDED = -1  # the id of a language pair that the project does not hold yet


class QuotedPair(NamedTuple):
    """A line of a concordance."""

    source: Quote
    target: Quote


@dataclass(frozen=True, eq=False)
class DirectedCorpus:
    """The sentence pairs of one language pair, read forwards or backwards."""

    owner: Project
    stored: StoredIndex
    backwards: bool
    thesaurus: str  # a digest of the user's own, so that a new one makes a new corpus

    @property
    def index(self) -> Index:
        return self.stored.index.reversed if self.backwards else self.stored.index

    @cached_property
    def resources(self) -> Resources:
        languages = self.index.target.language, self.index.source.language
        own = sources.stored_segments(self.owner, SourceKind.DICTIONARY)
        pairs = ((r.source, r.target) if self.backwards else (r.target, r.source) for r in own)
        builtins = [builtin.load(*languages) for builtin in sources.builtins_in_use(self.owner)]
        codes = self.owner.setting("thesaurus/codes") if self.thesaurus else None
        return Resources([*builtins, Dictionary.of(pairs)], codes or {})

    @cached_property
    def ambiguous(self) -> list[Ambiguous]:
        return ambiguous_words(self.index)

    def project(self) -> Project:
        """Return the project through the pair that this direction's entries belong to."""
        return _other_way(self.owner) if self.backwards else self.owner

    def forbidden(self) -> ForbiddenPairs:
        """Return what the dictionary and the consulted files of either direction forbid."""
        project = self.project()
        own, other = forbidden(project), forbidden(_other_way(project)).turned()
        if not other:
            return own
        return ForbiddenPairs.of(own.pairs | other.pairs, own.allowed | other.allowed)

    def lines(self, study: Study, uses: NDArray[np.intp]) -> list[QuotedPair]:
        """Quote uses of a headword with their translations."""
        source, target = self.index.source.text, self.index.target.text
        segments = self.stored.segments[self.index.source.sentences_of(uses[:, 0])].tolist()
        passages, lines = sources.passages(self.owner, segments), []
        for segment, (start, first, last) in zip(segments, uses[:, :3].tolist(), strict=True):
            if segment in passages:
                left, right = passages[segment][:2][:: -1 if self.backwards else 1]
                end = source.ends[start + study.headword.length - 1]
                lines.append(
                    QuotedPair(
                        _quote(left, source.starts[start], end),
                        _quote(right, target.starts[first], target.ends[last]),
                    )
                )
        return lines


def corpus_owner(project: Project) -> Project | None:
    """Return the pair that holds sentence pairs in these two languages, this one first."""
    for seen in (project, _other_way(project)):
        if any(source.kind == SourceKind.CORPUS for source in sources.list_sources(seen)):
            return seen
    return None


def open_corpus(owner: Project, stored: StoredIndex, backwards: bool) -> DirectedCorpus:
    return _corpus(owner, stored, backwards, (owner.setting("thesaurus") or {}).get("digest", ""))


_corpus = lru_cache(maxsize=2)(DirectedCorpus)  # what a corpus works out is kept for all visits


def thesaurus_in_use(project: Project) -> tuple[str, int] | None:
    """Return the name and the number of words of the user's thesaurus."""
    about = project.setting("thesaurus")
    return (about["name"], about["words"]) if about else None


def use_thesaurus(project: Project, name: str, codes: Mapping[str, Sequence[str]]) -> None:
    """Keep a thesaurus with the project in place of the one before; an empty one removes it."""
    parts: Iterable[str] = ("\t".join([word, *own]) for word, own in codes.items())
    about = {"name": name, "words": len(codes), "digest": digest(parts)} if codes else None
    with project.writing(Permission.CHOOSE_SOURCES) as database:
        write_setting(database, "thesaurus", about)
        write_setting(database, "thesaurus/codes", codes)


def _other_way(project: Project) -> Project:
    languages = project.pair.target, project.pair.source
    pairs = (pair for pair in project.pairs() if pair[1:] == languages)
    return replace(project, pair=next(pairs, LanguagePair(NOT_ADDED, *languages)))


def _quote(sentence: str, start: int, end: int) -> Quote:
    return Quote(sentence[:start], sentence[start:end], sentence[end:])
