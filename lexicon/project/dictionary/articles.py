"""The dictionary that the decisions make: articles with senses, evidence and credits."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple

from lexicon.formats.columns.stamps import stamped_id
from lexicon.formats.records import CONCEPT_FIELDS, Glossary, Record, status_rank
from lexicon.formats.termbases.articles import grouped
from lexicon.progress import Progress, silent
from lexicon.project.adoption.plans import ADOPTED
from lexicon.project.adoption.usage import term_finder
from lexicon.project.dictionary.concepts import StoredConcept, concepts
from lexicon.project.dictionary.wordlist import Accepted, Wordlist, wordlist
from lexicon.project.log.details import SENSE
from lexicon.project.log.entries import Entry
from lexicon.project.review.cards import citations
from lexicon.project.review.pools import Pool, all_pools
from lexicon.project.store.database import Project
from lexicon.project.store.sources import builtins_in_use
from lexicon.text.grammar import Kind

BY_THRESHOLD = "threshold"
# What a person writes about an entry, each under its name in `Record`.
WRITTEN = (
    *CONCEPT_FIELDS,
    *("status", "term_type", "target_part_of_speech", "grammar", "register"),
    *("source_status", "source_term_type", "source_register"),
)
GRAMMAR = ("source_gender", "grammar")  # of the headword and of the translation
CITED_AT_ONCE = 5000  # entries whose sentences are in memory together

ExamplePair = tuple[str, str]


class Attestation(NamedTuple):
    """What the candidate pools know of a pair of terms."""

    part_of_speech: str = ""
    seen: int = 0
    examples: tuple[ExamplePair, ...] = ()
    genders: tuple[str, str] = "", ""  # of the headword and of the translation


class Equivalent(NamedTuple):
    """One translation in an article."""

    entry: Entry
    record: Record
    seen: int  # times in the corpus
    concept: StoredConcept


@dataclass(frozen=True)
class Article:
    headword: str
    homograph: str
    reading: str
    lines: list[Equivalent]  # numbered senses first, and in each the best translation first


def glossary(
    project: Project,
    reverse: bool = False,
    progress: Progress = silent,
    rows: Sequence[Accepted] | None = None,
    examples: bool = True,
    with_stamps: bool = True,
) -> Glossary:
    """Return every accepted entry once, or these, in the order of the headwords' language."""
    words = wordlist(project, progress)
    ordered = words.by_translation if reverse else words.rows
    if rows is not None:  # homographs and senses keep the numbers that they have in the whole
        headwords = {article_key(row, reverse)[0] for row in rows}
        ordered = [row for row in ordered if article_key(row, reverse)[0] in headwords]
    made = articles(words, ordered, reverse, examples)
    records = [line.record for article in made for line in article.lines]
    if rows is not None:
        wanted = {row.id for row in rows}
        records = [record for record in records if record.id in wanted]
    if with_stamps:
        records = [stamped(record, reverse) for record in records]
    source, target = project.pair[:0:-1] if reverse else project.pair[1:]
    return Glossary(source, target, records, project.name, credits(project))


def stamped(record: Record, reverse: bool) -> Record:
    """Add to an entry's id the digests of its fields, as they stand in the project's direction."""
    return record.amended(id=stamped_id(record.reversed() if reverse else record))


def credits(project: Project) -> tuple[str, ...]:
    others = project.setting(f"credits/{project.pair.id}", [])
    return tuple(dict.fromkeys([*(one.credit for one in builtins_in_use(project)), *others]))


def article_key(row: Accepted, reverse: bool) -> tuple[str, str]:
    """Return what the entries of one article share. Reversed, only readings make homographs."""
    return (row.target.text, row.target.reading) if reverse else (row.source.text, row.homograph)


def articles(
    words: Wordlist, rows: Sequence[Accepted], reverse: bool = False, examples: bool = True
) -> list[Article]:
    """Make articles of entries that are in order and include all homographs of their headwords."""
    known, held = evidence(words.project, rows, int(examples)), concepts(words)
    groups = [
        (key, [(row, found) for row, found in group])
        for key, group in groupby(
            zip(rows, known, strict=True), lambda item: article_key(item[0], reverse)
        )
    ]
    homographs, counted = Counter(key[0] for key, _ in groups), Counter[str]()
    made = []
    for (headword, mark), members in groups:
        counted[headword] += 1
        if homographs[headword] > 1:
            mark = str(counted[headword]) if reverse else mark or "1"
        elif reverse:
            mark = ""
        senses = [] if reverse else list(senses_of([row for row, _ in members]))
        lines = [_line(row, held.of(row), found, mark, senses, examples) for row, found in members]
        if reverse:
            lines = [line._replace(record=line.record.reversed()) for line in lines]
        if len(lines) > 1:
            lines.sort(key=_prominence)
            lines = [line for group in grouped(lines, _sense_and_concept) for line in group]
        made.append(Article(headword, mark, lines[0].record.reading, lines))
    return made


def senses_of(rows: Sequence[Accepted]) -> dict[Any, dict[str, Any]]:
    """Return the senses of one article by their ids, in the order in which they are numbered."""
    found = [row.fields[SENSE] for row in rows if row.fields.get(SENSE)]
    return {sense["id"]: sense for sense in sorted(found, key=lambda sense: sense["order"])}


def evidence(project: Project, rows: Sequence[Accepted], examples: int = 1) -> list[Attestation]:
    """Look entries up among the candidates. A homograph or another form has its pair's evidence.

    An adopted entry that is no candidate is looked for in the text.
    """
    found = [Attestation()] * len(rows)
    for pool, places, numbers in _in_pools(project, rows):
        kinds, counts = (
            column[numbers].tolist() for column in (pool.candidates.kinds, pool.candidates.counts)
        )
        labels = {kind: Kind(kind).label for kind in set(kinds)}
        quoted = _examples(pool, numbers, examples) if examples else [()] * len(numbers)
        for at, number, kind, count, sentences in zip(
            places, numbers, kinds, counts, quoted, strict=True
        ):
            earlier, (source, target) = found[at], pool.candidates.morphology(number)
            found[at] = Attestation(
                earlier.part_of_speech or labels[kind],
                earlier.seen or (count if pool.method != "pivot" else 0),
                earlier.examples or sentences,
                earlier.genders if any(earlier.genders) else (source.gender, target.gender),
            )
    lacking = [at for at, row in enumerate(rows) if row.method == ADOPTED and not found[at].seen]
    if finder := lacking and term_finder(project):
        pairs = [rows[at].entry[:2] for at in lacking]
        for at, (seen, cited) in zip(lacking, finder.attested(pairs, examples), strict=True):
            sentences = tuple(("".join(one.source), "".join(one.target)) for one in cited)
            found[at] = found[at]._replace(seen=seen, examples=sentences)
    return found


def part_of_speech(row: Accepted, found: Attestation) -> str:
    """A tagger takes any abbreviation for a name, so it has no say on those."""
    is_short = row.fields.get("source_term_type") == "abbreviation"
    return row.fields.get("part_of_speech", "" if is_short else found.part_of_speech)


def grammar_of(row: Accepted, found: Attestation) -> dict[str, Any]:
    """Return for either side what a person wrote, or else its gender."""
    (own, other), (source, target) = GRAMMAR, found.genders
    return {own: row.fields.get(own, source), other: row.fields.get(other, target)}


def examples_of(row: Accepted, found: Attestation) -> tuple[ExamplePair, ...]:
    """Return the examples that a person picked, or else the corpus's best."""
    return tuple((one[0], one[1]) for one in row.fields.get("examples", found.examples[:1]))


def _in_pools(
    project: Project, rows: Sequence[Accepted]
) -> Iterator[tuple[Pool, list[int], list[int]]]:
    """Yield each pool with the places of the entries that it has, and their rows in it."""
    ids = [row.id for row in rows]
    for pool in all_pools(project) if rows else ():
        numbers = pool.rows_in_any_form(ids)
        yield pool, (numbers >= 0).nonzero()[0].tolist(), numbers[numbers >= 0].tolist()


def _examples(pool: Pool, numbers: Sequence[int], most: int) -> list[tuple[ExamplePair, ...]]:
    return [
        tuple(dict.fromkeys(("".join(one.source), "".join(one.target)) for one in cited))
        for start in range(0, len(numbers), CITED_AT_ONCE)
        for cited in citations(pool, numbers[start : start + CITED_AT_ONCE], most)
    ]


def _line(
    row: Accepted,
    concept: StoredConcept,
    found: Attestation,
    mark: str,
    senses: list[Any],
    examples: bool,
) -> Equivalent:
    row = concept.completed(row)
    sense = row.fields.get(SENSE) if senses else None
    record = Record(
        row.source.text,
        row.target.text,
        mark,
        row.source.reading,
        part_of_speech(row, found),
        senses.index(sense["id"]) + 1 if sense else 0,
        sense["name"] if sense else "",
        examples=examples_of(row, found) if examples else (),
        origin=row.origin,
        accepted_by=row.reviewer or BY_THRESHOLD,
        target_reading=row.fields.get("target_reading") or row.target.reading,
        concept=concept.id,
        see_also=concept.see_also,
        id=row.id,
        **{name: value for name, value in row.fields.items() if name in WRITTEN}
        | grammar_of(row, found),
    )
    return Equivalent(row.entry, record, found.seen, concept)


def _sense_and_concept(line: Equivalent) -> tuple[int, str]:
    return line.record.sense, line.concept.id


def _prominence(line: Equivalent) -> tuple[bool, int, int, int]:
    return not line.record.sense, line.record.sense, status_rank(line.record.status), -line.seen
