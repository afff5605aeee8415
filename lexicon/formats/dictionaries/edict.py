"""Dictionaries with an entry a line and glosses between slashes: EDICT, EDICT2 and CEDICT."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from lexicon.formats.dictionaries.glosses import gloss_term, split_glosses
from lexicon.formats.files.lines import TextFile
from lexicon.formats.language_choice import UNSTATED, LanguageChoice, NumberedRecord, turned
from lexicon.formats.reading import Skipped
from lexicon.formats.records import Record
from lexicon.text.languages.tags import script

_LINES = {
    "cedict": re.compile(r"([^\s\[]+) ([^\s\[]+) \[+([^\t]*?)\]+ /([^\t]*)/"),
    "edict": re.compile(r"((?=[!-~]*+[^\x00-\x7f])[^ \t]++) (?:\[([^\]\t]*)\] )?/(?:([^\t]*)/)?"),
}
_SAMPLE_LINES, _LONGEST_LINE = 50, 5_000
_HEADING = "？？？"  # the headword of the line in which an EDICT file names its makers
_MARKS = re.compile(r"\([^()]*\)")
_LABEL = re.compile(r"\(([^()\s]+)\)\s*|\{([^{}]+)\}\s*")
_PART = re.compile(
    r"n|n-\w+|pn|adj(-\w+)?|adv(-to)?|v[1245][\w-]*|v[iknrstz](-\w)?|v-unspec|aux(-\w+)?|conj|cop(-da)?|ctr"
    r"|exp|int|num|pref|prt|suf|unc"
)
_REGISTER = re.compile(
    r"arch|chn|col|dated|derog|fam|fem|form|hon|hum|joc|male|(m-|net-)?sl|obs|obsc|poet|pol|rare|sens|vulg"
)
_OTHER_LABEL = re.compile(
    r"P|u[kK]|abbr|ateji|gikun|id|[io][kK]|io|on-mim|proverb|yoji|hist|\w{2,4}:"
)
_ONLY = re.compile(r"\(([^\x00-\x7f][^()\s]*(?: [^\x00-\x7f][^()\s]*)*) only\)\s*")
_NO_GLOSS = re.compile(r"EntL\d+X?$|CL:|(?:Taiwan|also) pr\.")


def slash_format(file: TextFile) -> str | None:
    """Return "edict" or "cedict" if most of the first lines are entries of that kind."""
    lines = [line[:_LONGEST_LINE] for _, line in islice(_lines(file), _SAMPLE_LINES)]
    for name, pattern in _LINES.items():
        entries = sum(line.endswith("/") and bool(pattern.fullmatch(line)) for line in lines)
        if 2 * entries > len(lines):
            return name
    return None


def slash_entries(
    file: TextFile, kind: str, choice: LanguageChoice, named: bool, as_typed: bool
) -> Iterator[NumberedRecord | Skipped]:
    """Glosses are English unless a person `named` the format.

    Unless they are wanted `as_typed` they are cut down to terms: "run" for "to run (fast)".
    """
    picked = choice.pick(("ja" if kind == "edict" else "zh", UNSTATED if named else "en"))
    choice.advice = f" (if its glosses are not English, choose the format {kind} yourself)"
    choice.credits += _credits(file)
    for number, line in _lines(file):
        found = _LINES[kind].fullmatch(line) if line.endswith("/") else None
        if not found:
            yield Skipped(number, f"the line is no {kind.upper()} entry")
            continue
        if isinstance(picked, str):
            yield Skipped(number, picked)
            continue
        if kind == "edict":
            records = list(_japanese(found[1], found[2] or "", found[3] or ""))
        else:
            language = choice.asked[picked.index(0)] if choice.asked else "zh"
            forms = [found[1] if script(language) == "Hant" else found[2]]
            if language == "zh" and not as_typed and found[1] != found[2]:
                forms.append(found[1])
            records = list(_chinese(forms, found[3], found[4]))
        if not records:
            yield Skipped(number, "the entry has no gloss")
        for record in records:
            if not as_typed:
                record = Record(record.source, gloss_term(record.target) or record.target)
            yield turned(record) if picked[0] else record, number


def _lines(file: TextFile) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(map(str.strip, file.lines), 1):
        if line and not line.startswith(("#", _HEADING)):
            yield number, line


def _credits(file: TextFile) -> list[str]:
    first = file.lines[0].strip()
    if first.startswith(_HEADING):
        return [", ".join(filter(None, first.split("/")[1:]))]
    comments = (line.lstrip("#! ") for line in file.lines[:_SAMPLE_LINES] if line.startswith("#"))
    wanted = re.compile("DICT|Published|Copyright|Licen[cs]e|licenses", re.IGNORECASE)
    return [", ".join(line for line in comments if wanted.search(line) and not line.endswith(":"))]


def _japanese(spellings: str, readings: str, body: str) -> Iterator[Record]:
    shared, glosses = Record("", ""), []
    only: list[str] = []  # the spellings or readings to which the sense is restricted
    for gloss in body.split("/"):
        sense, named = (
            shared.sense,
            [f for r in _ONLY.findall(gloss) for f in re.split("[,;] ?", r)],
        )
        shared, text = _labelled(shared, _ONLY.sub("", gloss).strip())
        only = named or (only if shared.sense == sense else [])
        if text and not _NO_GLOSS.match(text):
            glosses.append((shared, text, only))
    forms = _MARKS.sub("", spellings).split(";")
    for spelling in forms:
        usual = _reading(spelling, readings)
        for shared, text, only in glosses:
            if spelling in only or not set(only) & set(forms):
                spoken = [form for form in only if form not in forms]
                reading = _reading(spelling, readings, spoken) if spoken else usual
                if reading or not spoken:
                    yield replace(shared, source=spelling, target=text, reading=reading)


def _reading(spelling: str, readings: str, among: Sequence[str] = ()) -> str:
    """Return the first reading that is not restricted to other spellings."""
    for reading in re.split(r";(?![^()]*\))", readings):
        marks = [
            mark for found in _MARKS.findall(reading) for mark in re.split("[;,]", found[1:-1])
        ]
        bare = _MARKS.sub("", reading)
        if (spelling in marks or all(map(str.isascii, marks))) and (not among or bare in among):
            return bare
    return ""


def _labelled(shared: Record, gloss: str) -> tuple[Record, str]:
    """Take the labels off the front of a gloss. They hold until the next sense."""
    labels = []
    while (found := _LABEL.match(gloss)) and (found[2] or all(map(_is_code, found[1].split(",")))):
        labels.append(found)
        gloss = gloss[found.end() :]
    if not labels:
        return shared, gloss
    codes = [code for found in labels if found[1] for code in found[1].split(",")]
    number = next((int(code) for code in codes if code.isdecimal()), 0)
    kept = Record("", "", sense=number) if number else shared
    return replace(
        kept,
        part_of_speech=",".join(filter(_PART.fullmatch, codes)) or shared.part_of_speech,
        register=",".join(filter(_REGISTER.fullmatch, codes)) or kept.register,
        domain=",".join(found[2] for found in labels if found[2]) or kept.domain,
    ), gloss


def _is_code(code: str) -> bool:
    is_number = code.isdecimal() and len(code) <= 2
    return is_number or any(kind.fullmatch(code) for kind in (_PART, _REGISTER, _OTHER_LABEL))


def _chinese(forms: list[str], reading: str, body: str) -> Iterator[Record]:
    meanings = [text for text in body.split("/") if text.strip() and not _NO_GLOSS.match(text)]
    for form in forms:
        for number, meaning in enumerate(meanings, 1):
            for gloss in split_glosses(meaning):
                yield Record(form, gloss, reading=reading, sense=number * (len(meanings) > 1))
