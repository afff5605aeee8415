"""The terminology check beside whole-word and substring matching: planted faults, false alarms."""

import csv
import random
import re
import resource
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import lexicon
from benchmarks.corpora import mixed_corpus
from benchmarks.harness import Bench, Figure
from lexicon.cache import digest
from lexicon.formats import Segment, read_corpus, write_table
from lexicon.text.spaced import shared_start

LANGUAGES = ("ru", "de", "tr", "ko")
PLANTED = 500
KINDS = ("another word", "another term", "one word changed", "look-alike")
JUDGED, JUDGED_BESIDE = 100, 25  # random findings of a language: ours, and those of each baseline
# Change a draw, and label afresh, whenever its labelled findings have guided a change.
DRAWS = {"ru": "2", "de": "4", "tr": "2", "ko": "2"}
DRAW_BESIDE = "2"
SEGMENTS, TERMS = 100_000, 5_000
# Language, line, the term's row in the gold file, and 1 for a true departure. Model-labelled.
LABELS = Path(__file__).with_name("check_labels.tsv")

Terms = dict[str, list[str]]
Flagged = dict[tuple[int, str], str]  # by line and term: what was found instead

_is_korean = re.compile("[가-힣]").search


class Plant(NamedTuple):
    segment: Segment  # with the fault in it
    term: str
    word: str
    kind: str
    span: tuple[int, int]  # of the word, with what is left of the translation


def run(bench: Bench) -> Iterator[Figure]:
    for language in LANGUAGES:
        yield from accuracy(bench, language)
    yield speed(bench)


def accuracy(bench: Bench, language: str) -> Iterator[Figure]:
    terms, segments = with_glossary(bench.data / "manuals" / f"{language}.tsv.gz", language)
    plants = planted(segments, terms, random.Random(1))
    changed = {plant.segment.line: plant.segment for plant in plants}
    faulty = [changed.get(segment.line, segment) for segment in segments]
    ours, *others = (flag(bench, faulty, terms, language) for flag in CHECKERS.values())
    names = list(CHECKERS)[1:]

    def caught(flagged: Flagged) -> str:
        return f"{sum((p.segment.line, p.term) in flagged for p in plants) / len(plants):.1%}"

    beside = ", ".join(f"{name} {caught(one)}" for name, one in zip(names, others, strict=True))
    yield Figure(f"Planted faults caught, {language}, of {len(plants)}", caught(ours), beside)
    named = Counter(
        p.kind for p in plants if names_plant(ours.get((p.segment.line, p.term), ""), p)
    )
    sizes = Counter(plant.kind for plant in plants)
    kinds = ", ".join(f"{kind} {named[kind] / size:.0%}" for kind, size in sorted(sizes.items()))
    share = f"{named.total() / len(plants):.1%} ({kinds})"
    yield Figure(f"Planted word named, {language}", share, "neither names any")
    ours, *others = (flag(bench, segments, terms, language) for flag in CHECKERS.values())
    beside = "; ".join(
        f"{name} {_judged(one, terms, language, JUDGED_BESIDE)}"
        for name, one in zip(names, others, strict=True)
    )
    result = _judged(ours, terms, language, JUDGED)
    yield Figure(f"True departures among random findings, {language}", result, beside)


def with_glossary(corpus: Path, language: str) -> tuple[Terms, Sequence[Segment]]:
    with corpus.with_name(f"{language}.gold.tsv").open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file, dialect="excel-tab")
        terms = {row["source"]: row["targets"].split("|") for row in rows}
    return terms, read_corpus([corpus], "en", language)[0].segments


def planted(segments: Sequence[Segment], terms: Terms, draw: random.Random) -> list[Plant]:
    """Replace a term's translation, found by its stems and without any of the product's matching.

    All replacements are real words of the same text, so none stands out as unknown.
    """
    translations = sorted({text for own in terms.values() for text in own})
    # A Korean word is taken without its particle, since that of the replaced word stays.
    pattern = r"\b[가-힣]{2,}(?=[을를]\b)" if _is_korean(translations[-1]) else r"[^\W\d_]{5,}"
    counts = Counter(word for one in segments for word in re.findall(pattern, one.target))
    english = {word for one in segments for word in re.findall(r"\w+", one.source)}
    words = sorted(word for word, n in counts.items() if 3 <= n <= 300 and word not in english)
    plants: list[Plant] = []
    for segment in draw.sample(list(segments), len(segments)):
        used = [term for term in terms if term in segment.source.lower()]
        for term in used:
            once = len(re.findall(rf"(?i)\b{re.escape(term)}s?\b", segment.source)) == 1
            places = list(re.finditer("|".join(map(_stems, terms[term])), segment.target, re.I))
            if once and len(places) == 1 and not any(term in o for o in used if o != term):
                kind = KINDS[len(plants) % len(KINDS)]
                start, end, word = _fault(kind, places[0], terms[term], translations, words, draw)
                target = segment.target[:start] + word + segment.target[end:]
                span = places[0].start(), places[0].end() + len(target) - len(segment.target)
                plants.append(Plant(segment._replace(target=target), term, word, kind, span))
                break
        if len(plants) == PLANTED:
            break
    return plants


def _stems(translation: str) -> str:
    stems = (word[: max(4, len(word) - 2)] for word in translation.split())
    ending = "" if _is_korean(translation) else r"\w{0,7}\b"  # a particle stays
    return r"\b" + r"\w{0,5} ".join(map(re.escape, stems)) + ending


def _fault(
    kind: str,
    place: re.Match[str],
    allowed: Sequence[str],
    translations: Sequence[str],
    words: Sequence[str],
    draw: random.Random,
) -> tuple[int, int, str]:
    """Return the characters to replace, and their replacement."""
    own = [word.lower() for text in allowed for word in text.split()]

    def differs(other: str) -> bool:
        """It is no form of a word of the translation, and no compound of one."""
        return not any(
            word[: max(2, len(word) - 3)] in other.replace("İ", "i").lower() for word in own
        )

    (start, end), pool = place.span(), [word for word in words if differs(word)]
    if kind == "another term":
        stems = "|".join(map(_stems, allowed)).replace(r"\b", "").replace(" ", " ?")
        return start, end, draw.choice([t for t in translations if not re.search(stems, t, re.I)])
    if kind != "another word":
        part = draw.choice(list(re.finditer(r"\S+", place[0])))
        start, end = start + part.start(), start + part.end()
    if kind == "look-alike":
        written = place.string[start:end].lower()
        best = max(shared_start(written, word.lower()) for word in pool)
        pool = [word for word in pool if shared_start(written, word.lower()) == best]
    return start, end, draw.choice(pool)


def names_plant(found: str, plant: Plant) -> bool:
    """It must hold all that was planted, and at most two words more."""
    return plant.word in found and len(found.split()) <= len(plant.word.split()) + 2


def by_lexicon(bench: Bench, segments: Sequence[Segment], terms: Terms, language: str) -> Flagged:
    text, glossary = bench.scratch / "text.tsv", bench.scratch / "glossary.tsv"
    write_table(("en", language), (segment[:2] for segment in segments), text)
    write_table(("en", language), ((s, t) for s, own in terms.items() for t in own), glossary)
    written = read_corpus([text], "en", language)[0].segments
    lines = {new.line: old.line for new, old in zip(written, segments, strict=True)}
    rows = lexicon.check_translations(text, "en", language, glossary=glossary)
    return {(lines[row.line], row.term): row.found for row in rows}


def _matching(edge: str) -> Callable[[Bench, Sequence[Segment], Terms, str], Flagged]:
    def holds(text: str, term: str) -> bool:
        return term.lower() in text and bool(re.search(edge + re.escape(term.lower()) + edge, text))

    def flag(bench: Bench, segments: Sequence[Segment], terms: Terms, language: str) -> Flagged:
        texts = ((one.line, one.source.lower(), one.target.lower()) for one in segments)
        return {
            (line, term): ""
            for line, source, target in texts
            for term, allowed in terms.items()
            if holds(source, term) and not any(holds(target, one) for one in allowed)
        }

    return flag


CHECKERS = {"lexicon": by_lexicon, "whole words": _matching(r"\b"), "substrings": _matching("")}


def drawn(flagged: Flagged, count: int, draw: str) -> list[tuple[int, str]]:
    """Draw by digest, so that a small change to the findings keeps most of the sample."""
    return sorted(flagged, key=lambda key: digest([draw, str(key[0]), key[1]]))[:count]


def _judged(flagged: Flagged, terms: Terms, language: str, count: int) -> str:
    with LABELS.open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.reader(file, dialect="excel-tab") if row[0] == language]
    listed = list(terms)
    labels = {(int(line), listed[int(term) - 1]): label == "1" for _, line, term, label in rows}
    sample = drawn(flagged, count, DRAWS[language] if count == JUDGED else DRAW_BESIDE)
    known = [labels[key] for key in sample if key in labels]
    unlabelled = f", {len(sample) - len(known)} unlabelled" if len(known) < len(sample) else ""
    return f"{sum(known)} of {len(known)}{unlabelled} ({len(flagged):,} findings)"


def speed(bench: Bench) -> Figure:
    """The glossary is the best translation of the 5,000 key terms that `induce` finds."""
    bench.warm_up()
    corpus, glossary = mixed_corpus(bench, SEGMENTS), bench.scratch / "terms.tsv"
    induction = _timed(bench, "induce --from en --to ja --order terms", corpus)
    best: dict[str, str] = {}
    with bench.output.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, dialect="excel-tab"):
            best.setdefault(row["source"], row["target"])
    write_table(("en", "ja"), list(best.items())[:TERMS], glossary)
    for analysis in (bench.cache / "text").iterdir():  # each command analyses the text for itself
        analysis.unlink()
    check = _timed(bench, "check --from en --to ja", corpus, "--glossary", glossary)
    return Figure(
        f"{SEGMENTS:,} segments against {TERMS:,} terms",
        f"{check[0] / induction[0]:.2f} times the CPU time: {check[0]:.0f} s (wall {check[1]})",
        f"induce {induction[0]:.0f} s (wall {induction[1]})",
    )


def _timed(bench: Bench, arguments: str, *more: str | Path) -> tuple[float, str]:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    cost = bench.lexicon(arguments, *more)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, str(cost)
