"""An entry as its form shows it, and the choices that the form offers."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from lexicon.formats.reading import clean
from lexicon.project.dictionary.articles import (
    WRITTEN,
    ExamplePair,
    evidence,
    examples_of,
    grammar_of,
    part_of_speech,
    senses_of,
)
from lexicon.project.dictionary.concepts import concepts
from lexicon.project.dictionary.concordance import concordance
from lexicon.project.dictionary.wordlist import Accepted, Wordlist
from lexicon.project.log.details import (
    SENSE,
)
from lexicon.project.log.entries import Entry
from lexicon.project.store.database import Project
from lexicon.text.spelling import normalise

SUGGESTED = 5  # examples to pick from

READINGS = ("reading", "target_reading")


@dataclass(frozen=True)
class Draft:
    """An entry as its form shows it."""

    source: str = ""
    target: str = ""
    homograph: str = ""
    reading: str = ""
    target_reading: str = ""
    part_of_speech: str = ""
    sense: int = 0  # its number in the article; one past the last makes a new sense
    sense_name: str = ""
    definition: str = ""
    domain: str = ""
    register: str = ""
    source_gender: str = ""
    grammar: str = ""
    status: str = ""
    note: str = ""
    examples: tuple[ExamplePair, ...] = ()
    term_type: str = ""
    target_part_of_speech: str = ""
    source_status: str = ""
    source_term_type: str = ""
    source_register: str = ""

    @property
    def entry(self) -> Entry:
        entry = Entry.typed(self.source, self.target, self.homograph)
        return entry._replace(homograph="") if entry.homograph == "1" else entry


def draft_of(words: Wordlist, row: Accepted) -> Draft:
    (found,), concept = evidence(words.project, [row]), concepts(words).of(row)
    row = concept.completed(row)
    written = {name: concept.fields.get(name) or row.fields.get(name, "") for name in WRITTEN}
    sense, order = row.fields.get(SENSE), list(senses_of(article_of(words, row.entry)))
    return Draft(
        row.source.text,
        row.target.text,
        row.homograph,
        row.source.reading,
        row.target.reading,
        part_of_speech(row, found),
        order.index(sense["id"]) + 1 if sense else 0,
        sense["name"] if sense else "",
        examples=examples_of(row, found),
        **written | grammar_of(row, found),
    )


def homographs(words: Wordlist, headword: str) -> dict[str, list[str]]:
    """Return the translations under each mark of a headword, and last a mark that is free."""
    marks: dict[str, list[str]] = {}
    for row in words.under(headword):
        marks.setdefault(row.homograph, []).append(row.target.text)
    free = next(str(n) for n in range(2, len(marks) + 3) if str(n) not in marks)
    return {"": []} | marks | {free: []}


def senses(words: Wordlist, entry: Entry) -> list[list[str]]:
    """Return the translations in each numbered sense of an entry's article."""
    article = article_of(words, entry)
    return [
        [row.target.text for row in sense_members(article, sense)] for sense in senses_of(article)
    ]


def suggested_examples(project: Project, row: Accepted) -> list[ExamplePair]:
    """Return the sentences in which a pair was found, and others that have both of its terms."""
    (found,) = evidence(project, [row], SUGGESTED)
    examples = list(found.examples)
    if len(examples) < SUGGESTED // 2:
        lines = concordance(project, row.source.text, row.target.text, SUGGESTED)
        examples += [("".join(one.found), "".join(one.beside)) for one in lines if not one.reverse]
    return list(dict.fromkeys(examples))[:SUGGESTED]


def article_of(words: Wordlist, entry: Entry) -> list[Accepted]:
    return [row for row in words.under(entry.source) if row.homograph == entry.printed_homograph]


def sense_members(article: Sequence[Accepted], sense: object) -> list[Accepted]:
    return [row for row in article if row.fields.get(SENSE, {}).get("id") == sense]


def tidy(text: str) -> str:
    """Return typed text as it can be stored."""
    return clean(text.encode(errors="replace").decode().replace("\0", ""))


def tidied(draft: Draft) -> Draft:
    texts: dict[str, Any] = {
        name: (normalise(tidy(value)) if name in READINGS else tidy(value))
        for name, value in asdict(draft).items()
        if isinstance(value, str)
    }
    examples = dict.fromkeys((tidy(source), tidy(target)) for source, target in draft.examples)
    return replace(draft, **texts, examples=tuple(filter(any, examples)))
