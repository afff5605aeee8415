"""What a glossary demands of the translation of each of its source terms."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from lexicon.formats.records import Concept, Record, group_concepts
from lexicon.text.spelling import normalise
from lexicon.text.words import Tag

_REMARK = re.compile(r"\s*[(\[（][^()\[\]（）]*[)\]）]")
_LABEL = re.compile(r"^(?:n|v[ti]?|adj|adv)\.\s+")
_ALTERNATIVES = re.compile("[;；、|]")
_PARTS_OF_SPEECH = {
    Tag.ADJECTIVE: r"adj|a\.?$|прил|形容|형용",
    Tag.ADVERB: r"adv|нареч|副|부사",
    Tag.VERB: r"verb|v[tib]?\b|глаг|[動动]|동사",
    Tag.NOUN: r"(proper ?)?noun|nom|n[mf]?\b|su[bs]|сущ|名|명사",
}


class Wording(NamedTuple):
    """A translation as the glossary spells it."""

    text: str
    part_of_speech: Tag | None  # of the source term, where the glossary says it
    is_forbidden: bool


@dataclass(frozen=True, eq=False)
class TermRule:
    """One sense of a source term."""

    wordings: tuple[Wording, ...]  # the preferred one first
    clues: str  # what the glossary says of the sense, in any language
    examples: tuple[str, ...]  # sentences in the source language
    entry: str  # the id of a pair of its concept, where the glossary has ids

    @property
    def allowed(self) -> list[Wording]:
        return [wording for wording in self.wordings if not wording.is_forbidden]


def rules_of(records: Iterable[Record]) -> dict[str, list[TermRule]]:
    """Return the senses of each source term. Each of a concept's terms may be translated by any."""
    rules = defaultdict(list)
    for concept in group_concepts(records):
        for term in concept.terms("source"):
            rules[term.text].append(_rule(concept, term.text))
    return dict(rules)


def _rule(concept: Concept, term: str) -> TermRule:
    own = [record for record in concept.records if record.source == term]
    # A flat glossary has "pump" as a noun and as a verb under one headword.
    stated = {record.target: _part_of_speech(record.part_of_speech) for record in own}
    usual = next(filter(None, stated.values()), None)
    wordings = (
        Wording(text, stated.get(text, usual), status == "forbidden")
        for text, status in ((one.text, one.status) for one in concept.terms("target"))
    )
    said = [concept.field("definition"), concept.field("domain"), own[0].sense_name]
    examples = (example[0] for record in own for example in record.examples)
    return TermRule(tuple(wordings), " . ".join(filter(None, said)), tuple(examples), own[0].id)


def _part_of_speech(label: str) -> Tag | None:
    fitting = (tag for tag, names in _PARTS_OF_SPEECH.items() if re.match(names, label.lower()))
    return next(fitting, None)


def as_in_text(term: str) -> list[str]:
    """Return a term as listed, and then without what a glossary adds: "n. bank (of a river)"."""
    term = normalise(term)
    bare = _ALTERNATIVES.split(_REMARK.sub("", term))
    return [*dict.fromkeys(filter(None, [term, *(_LABEL.sub("", one.strip()) for one in bare)]))]
