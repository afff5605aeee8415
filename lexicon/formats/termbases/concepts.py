"""Concepts with their terms in any number of languages, as term bases export them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lexicon.formats.language_choice import LanguageChoice, NumberedRecord
from lexicon.formats.reading import Skipped
from lexicon.formats.records import Record, Term
from lexicon.formats.termbases.articles import term_fields


@dataclass(frozen=True)
class ConceptTerm:
    """A term, with what is said of it, of its language's section and of its concept."""

    language: str  # as the file writes it
    text: str
    status: str = ""
    part_of_speech: str = ""
    term_type: str = ""
    gender: str = ""
    reading: str = ""
    register: str = ""
    definition: str = ""
    domain: str = ""
    example: str = ""
    notes: tuple[str, ...] = ()
    origin: str = ""


def concept_records(
    terms: Sequence[ConceptTerm], line: int, choice: LanguageChoice, stated_id: str
) -> Iterator[NumberedRecord | Skipped]:
    """Pair each term of a concept with each of its terms in the other language."""
    terms = [term for term in terms if term.text.strip()]
    languages = tuple(dict.fromkeys(term.language for term in terms))
    picked = choice.pick(languages)
    if isinstance(picked, str):
        yield Skipped(line, picked)
        return
    concept = choice.concept_id(stated_id, " ".join(term.text for term in terms))
    headwords, translations = ([t for t in terms if t.language == languages[i]] for i in picked)
    for headword in headwords:
        for translation in translations:
            yield _record(headword, translation, concept), line


def _record(headword: ConceptTerm, translation: ConceptTerm, concept: str) -> Record:
    example = (headword.example, translation.example)
    source, target = (
        Term(*(getattr(term, name) for name in Term._fields)) for term in (headword, translation)
    )
    part = source.part_of_speech or target.part_of_speech
    return Record(
        **term_fields(source._replace(part_of_speech=part), target),
        definition=headword.definition or translation.definition,
        domain=headword.domain or translation.domain,
        note="\n".join(filter(None, dict.fromkeys([*headword.notes, *translation.notes]))),
        examples=(example,) if any(example) else (),
        origin=translation.origin or headword.origin,
        concept=concept,
    )
