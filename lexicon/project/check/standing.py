"""A report as it stands: each finding with its ruling, the next cards, and the workbook."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import chain, groupby, islice
from typing import Any, NamedTuple

from lexicon.check.files import COLUMNS, Finding
from lexicon.check.findings import Breach
from lexicon.formats.tables.spreadsheets import xlsx_bytes
from lexicon.project.check.running import CheckReport
from lexicon.project.check.verdicts import Ruled, Ruling, concept_of, rulings
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.store.database import Project

RULINGS = {
    None: "open",
    Ruling.FAULT: "a real fault",
    Ruling.FINE: "fine here",
    Ruling.ADMITTED: "admitted",
}


class TermTally(NamedTuple):
    term: str
    expected: Sequence[str]
    uses: int
    findings: int
    forbidden: int
    open: int
    first: int  # the place of its first finding
    found: Counter[str]


@dataclass(frozen=True, eq=False)
class JudgedReport:
    report: CheckReport
    said: Mapping[str, Ruled]
    states: Sequence[Ruling | None]  # of each of the report's distinct findings

    @cached_property
    def counts(self) -> Counter[Ruling | None]:
        counts = Counter[Ruling | None]()
        for own, state in zip(self.report.distinct, self.states, strict=True):
            counts[state] += len(own)
        return counts

    def terms(self) -> Iterator[TermTally]:
        """Yield the terms that have findings, the worst first."""
        distinct = self.report.distinct
        for term, group in groupby(range(len(distinct)), lambda n: distinct[n][0].departure.term):
            places = list(group)
            own = [finding.departure for n in places for finding in distinct[n]]
            yield TermTally(
                term,
                list(dict.fromkeys(text for one in own for text in one.expected)),
                self.report.uses[term],
                len(own),
                sum(one.problem == Breach.FORBIDDEN for one in own),
                sum(len(distinct[n]) for n in places if not self.states[n]),
                places[0],
                Counter(one.cited for one in own if one.cited),
            )

    def cards(self, start: int, count: int, with_judged: bool) -> list[dict[str, Any]]:
        """Return the open findings from a place on, going round from the end to the top."""
        places = chain(range(start, len(self.states)), range(start))
        wanted = (place for place in places if with_judged or not self.states[place])
        return [self._card(place) for place in islice(wanted, count)]

    def history(self, actions: Sequence[str]) -> list[dict[str, Any]]:
        """Return those of some actions that gave a ruling here, each with its card, in order."""
        wanted = {one: said.action for one, said in self.said.items() if said.action in actions}
        places = {own[0].id: n for n, own in enumerate(self.report.distinct) if own[0].id in wanted}
        return [
            {"id": action, "card": self._card(places[one])}
            for one, action in wanted.items()
            if one in places
        ]

    def workbook(self) -> bytes:
        """Return a sheet of findings for the translator, and one of terms for the terminologist."""
        rows = (
            (*one.row(), RULINGS[state], said.reviewer if state and said else "")
            for own, state in zip(self.report.distinct, self.states, strict=True)
            for said in [self.said.get(own[0].id)]
            for one in own
        )
        terms = (
            (one.term, "; ".join(one.expected), *one[2:6], _listed(one.found))
            for one in self.terms()
        )
        heading = ("term", "expected", "segments", "findings", "forbidden", "open", "found")
        findings = [(*COLUMNS, "verdict", "by"), *rows]
        return xlsx_bytes({"Findings": findings, "Terms": [heading, *terms]})

    def _card(self, place: int) -> dict[str, Any]:
        first, *copies = self.report.distinct[place]
        (source, target, line, _), own = first.segment, first.departure
        return {
            "id": first.id,
            "place": place,
            "next": self.report.ends[own.term],
            "state": self.states[place],
            "term": own.term,
            "problem": own.problem,
            "expected": own.expected,
            "found": own.found,
            "cited": own.cited,
            "entry": own.entry,
            "file": first.file,
            "line": line,
            "copies": len(copies),
            "source": _cut(source, *own.source_span),
            "target": _cut(target, *own.target_span),
        }


def judged_report(project: Project, report: CheckReport) -> JudgedReport:
    """A finding is admitted for as long as its concept allows the word, whoever added that."""
    words, said = wordlist(project), rulings(project)

    @cache
    def allowed(term: str, entry: str) -> set[str]:
        concept = concept_of(words, term, entry)
        terms = concept.terms["target"] if concept else {}
        return {text for text, own in terms.items() if own.get("status") != "forbidden"}

    def state(finding: Finding) -> Ruling | None:
        own, ruled = finding.departure, said.get(finding.id)
        if ruled and ruled.ruling != Ruling.ADMITTED:
            return ruled.ruling
        translation = ruled.translation if ruled else own.cited
        is_new = bool(ruled) or translation not in own.expected
        return Ruling.ADMITTED if is_new and translation in allowed(own.term, own.entry) else None

    return JudgedReport(report, said, [state(own[0]) for own in report.distinct])


def _cut(text: str, start: int, end: int) -> tuple[str, str, str]:
    return text[:start], text[start:end], text[end:]


def _listed(counts: Counter[str]) -> str:
    return "; ".join(f"{text} ({count})" for text, count in counts.most_common(10))
