"""Concepts with their terms in any number of languages, as term bases export them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lexicon.formats.language_choice import LanguageChoice, NumberedRecord
from lexicon.formats.reading import Skipped
from lexicon.formats.records import Record


@dataclass(frozen=True)
class ConceptTerm:
    """A term, with what is said of it, of its language's section and of its concept."""

    language: str  # as the file writes it
    text: str
    status: str = ""
    part_of_speech: str = ""
    grammar: str = ""
    register: str = ""
    definition: str = ""
    domain: str = ""
    example: str = ""
    notes: tuple[str, ...] = ()
    origin: str = ""


def concept_records(
    terms: Sequence[ConceptTerm], line: int, choice: LanguageChoice
) -> Iterator[NumberedRecord | Skipped]:
    """Pair each term of a concept with each of its terms in the other language."""
    terms = [term for term in terms if term.text.strip()]
    languages = tuple(dict.fromkeys(term.language for term in terms))
    picked = choice.pick(languages)
    if isinstance(picked, str):
        yield Skipped(line, picked)
        return
    headwords, translations = ([t for t in terms if t.language == languages[i]] for i in picked)
    for headword in headwords:
        for translation in translations:
            yield _record(headword, translation), line


def _record(headword: ConceptTerm, translation: ConceptTerm) -> Record:
    example = (headword.example, translation.example)
    return Record(
        headword.text,
        translation.text,
        part_of_speech=headword.part_of_speech or translation.part_of_speech,
        definition=headword.definition or translation.definition,
        domain=headword.domain or translation.domain,
        register=translation.register,
        grammar=translation.grammar,
        status=translation.status,
        note="\n".join(filter(None, dict.fromkeys([*headword.notes, *translation.notes]))),
        examples=(example,) if any(example) else (),
        origin=translation.origin or headword.origin,
        source_status=headword.status,
    )
