"""Write a dictionary as one HTML page that needs no other file: searched on screen, and printed."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from importlib.resources import files

from lexicon.formats.files.xml_writing import document, escape, leaf
from lexicon.formats.records import Concept, Glossary, Record, Term, joined
from lexicon.formats.termbases.articles import concepts_of, grouped, terms_of, title_of
from lexicon.text.languages.tags import direction, language_name
from lexicon.wording import counted

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
# Hidden until the script runs, since some viewers of mail run none.
_SEARCH = """<form role="search" hidden>
<input id="search" type="search" dir="auto" aria-label="Search"
 placeholder="Search either language">
<label><input type="checkbox"> In definitions and examples too</label>
</form>
<p id="found" role="status"></p>"""
_WARNING = '<div class="warning"><bdi class="lead">Do not use</bdi></div>'


def html_bytes(glossary: Glossary) -> bytes:
    articles = grouped(glossary.records, lambda record: (record.source, record.homograph))
    page = _Page.of(glossary, articles)
    languages = " → ".join(language_name(tag) for tag in (glossary.source, glossary.target))
    sizes = counted(len(articles), "headword"), counted(len(glossary.records), "translation")
    credits = "".join(f'<p dir="auto">{escape(credit)}</p>' for credit in glossary.credits)
    style, script = ((files(__package__) / n).read_text("utf-8") for n in ("page.css", "search.js"))
    return document(
        [
            '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            *leaf("title", title_of(glossary)),
            f"<style>\n{style}</style>\n</head>\n<body>\n<header>",
            *leaf("h1", title_of(glossary), dir="auto"),
            *leaf("p", " · ".join([languages, *sizes])),
            f'</header>\n{_SEARCH}\n<main dir="{direction(glossary.source)}">',
            *(page.article(records, number) for number, records in enumerate(articles, 1)),
            "</main>",
            f"<footer>{credits}</footer>" if credits else "",
            f"<script>\n{script}</script>\n</body>\n</html>",
        ]
    )


@dataclass(frozen=True)
class _Meaning:
    """A concept, with its terms and the number of the article in which each headword stands."""

    concept: Concept
    headwords: dict[str, Term]
    translations: dict[str, Term]
    places: dict[str, int]


@dataclass(frozen=True)
class _Page:
    source: str
    target: str
    meanings: dict[Record, _Meaning]
    by_id: dict[str, _Meaning]

    @classmethod
    def of(cls, glossary: Glossary, articles: Sequence[Sequence[Record]]) -> "_Page":
        places = {record: n for n, records in enumerate(articles, 1) for record in records}
        meanings = [
            _Meaning(
                concept,
                {term.text: term for term in terms_of(concept, "source")},
                {term.text: term for term in terms_of(concept, "target")},
                {record.source: places[record] for record in concept.records},
            )
            for concept in concepts_of(glossary.records)
        ]
        by_record = {record: one for one in meanings for record in one.concept.records}
        return cls(glossary.source, glossary.target, by_record, {m.concept.id: m for m in meanings})

    def article(self, records: Sequence[Record], number: int) -> str:
        first = records[0]
        senses = grouped(records, lambda r: (r.sense, id(self.meanings[r])))
        terms = [self.meanings[sense[0]].headwords[first.source] for sense in senses]
        # What all senses say of the headword stands beside it.
        common = Term(*(said[0] if len({*said}) == 1 else "" for said in zip(*terms, strict=True)))
        kind = "term headword forbidden" if common.status == "forbidden" else "term headword"
        word = _text(first.source, kind, self.source) + _text(first.homograph, "homograph")
        parts = []
        for place, (sense, term) in enumerate(zip(senses, terms, strict=True), 1):
            own = Term(*("" if shared else said for said, shared in zip(term, common, strict=True)))
            mark = f'<span class="number">{place}</span>' if len(senses) > 1 else ""
            parts.append(f'<div class="sense">{mark}{"".join(self._sense(sense, own))}</div>')
        heading = _spaced(word, _remarks(common, self.source))
        return f'<article id="a{number}"><h2>{heading}</h2>{"".join(parts)}</article>'

    def _sense(self, records: Sequence[Record], own: Term) -> Iterator[str]:
        first = records[0]
        meaning, targets = self.meanings[first], {record.target for record in records}
        headword = meaning.headwords[first.source]
        good = [term for term in meaning.translations.values() if term.status != "forbidden"]
        others = [term for term in meaning.headwords.values() if term is not headword]
        better = [self._link(meaning, term) for term in others if term.status != "forbidden"]
        if headword.status == "forbidden":
            yield _line("Do not use. Use", better, "warning") or _WARNING
        name = joined("domain", (record.sense_name for record in records))
        # Where a headword has only forbidden translations, its concept has the ones to use.
        shown = [term for term in good if term.text in targets] or good
        opening = _spaced(
            _remarks(own, self.source),
            _text(name and f"({name})", "name"),
            "; ".join(self._translation(term, headword) for term in shown),
        )
        yield opening and f"<div>{opening}</div>"
        wrong = [term for term in meaning.translations.values() if term.status == "forbidden"]
        marked = [_text(term.text, "term forbidden", self.target) for term in wrong]
        yield _line("Do not use", marked, "warning")
        yield from leaf("div", meaning.concept.field("definition"), class_="definition", dir="auto")
        yield _line("Domain", [_text(meaning.concept.field("domain"), "name")])
        yield _line("Same meaning", [] if headword.status == "forbidden" else better)
        linked = (self.by_id[other] for other in meaning.concept.see_also if other in self.by_id)
        yield _line("See also", [self._link(m, next(iter(m.headwords.values()))) for m in linked])
        yield from leaf("div", joined("note", (r.note for r in records)), class_="note", dir="auto")
        usable = {term.text for term in good} if headword.status != "forbidden" else set()
        examples = (example for one in records if one.target in usable for example in one.examples)
        yield from map(self._example, dict.fromkeys(examples))
        for lead, field in (("Origin", "origin"), ("Accepted by", "accepted_by")):
            yield _line(
                lead, [_text(joined("domain", (getattr(r, field) for r in records)), "name")]
            )

    def _translation(self, term: Term, headword: Term) -> str:
        kind = f"term translation {'preferred' * (term.status == 'preferred')}".strip()
        if term.part_of_speech == headword.part_of_speech:
            term = term._replace(part_of_speech="")
        return _spaced(_text(term.text, kind, self.target), _remarks(term, self.target))

    def _link(self, meaning: _Meaning, term: Term) -> str:
        word = _text(term.text, "forbidden" * (term.status == "forbidden"), self.source)
        return f'<a href="#a{meaning.places[term.text]}">{word}</a>'

    def _example(self, example: tuple[str, str]) -> str:
        """Each side has a line of its own, since the two may run in opposite directions."""
        sides = zip(example, (self.source, self.target), strict=True)
        lines = (leaf("div", text, lang=tag, dir=direction(tag)) for text, tag in sides)
        return f'<div class="example">{"".join(line for side in lines for line in side)}</div>'


def _remarks(term: Term, language: str) -> str:
    return _spaced(
        _text(term.reading and f"[{term.reading}]", "term reading", language),
        _text(", ".join(filter(None, (term.part_of_speech, term.gender))), "grammar"),
        *(_text(label, "label") for label in (term.term_type, term.register, term.status)),
    )


def _line(lead: str, items: Iterable[str], kind: str = "") -> str:
    listed = "; ".join(filter(None, items))
    opening = f'<div class="{kind}">' if kind else "<div>"
    return listed and f'{opening}<span class="lead"><bdi>{lead}</bdi>:</span> {listed}</div>'


def _text(text: str, kind: str, language: str = "") -> str:
    """A term that begins with Latin letters in Arabic still runs from the right."""
    leftwards = language and direction(language) == "rtl" and "reading" not in kind
    return "".join(leaf("bdi", text, class_=kind, lang=language, dir="rtl" if leftwards else ""))


def _spaced(*parts: str) -> str:
    return " ".join(filter(None, parts))
