"""Gettext catalogues (PO).

polib will not do here: it ends lines at U+2028, and reads a string that is cut short as whole.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from lexicon.errors import InputError
from lexicon.formats.files.file_names import split_language
from lexicon.formats.files.lines import TextFile
from lexicon.formats.language_choice import UNSTATED, LanguageChoice, Pair
from lexicon.formats.reading import Skipped
from lexicon.formats.tables.scripts import contradicts
from lexicon.text.languages.tags import primary, read_tag

_LINE = re.compile(r'(msgctxt|msgid|msgid_plural|msgstr(?:\[\d+\])?)?\s*"((?:[^"\\]|\\.)*+)"')
_OPENING = re.compile(r'(msgid|msgctxt)\s*"')
_ESCAPE = re.compile(r"\\(.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "", '"': '"', "\\": "\\"} | dict.fromkeys("abfv", " ")


@dataclass
class _Message:
    line: int = 0
    fuzzy: bool = False
    strings: dict[str, str] = field(default_factory=dict)

    @property
    def translations(self) -> list[str]:
        return [text for key, text in self.strings.items() if key.startswith("msgstr")]


def is_po(file: TextFile) -> bool:
    lines = (line for line in map(str.strip, file.lines) if line and not line.startswith("#"))
    return _OPENING.match(next(lines, "")) is not None


def po_pairs(file: TextFile, choice: LanguageChoice, named: bool) -> Iterator[Pair | Skipped]:
    """Messages are in English unless the file shows otherwise, or a person `named` the format."""
    messages = list(_messages(file))
    heading = "".join(m.translations[0] for m in messages if not m.strings["msgid"])
    header = dict(re.findall(r"^([\w-]+): *(.*)", heading, re.MULTILINE))
    messages = [message for message in messages if message.strings["msgid"]]
    target = _translated_into(header, file.name)
    source = header.get("X-Source-Language", "").strip()
    if not source and not named and not (read_tag(target) and primary(target) == "en"):
        source = UNSTATED if contradicts([m.strings["msgid"] for m in messages], "en") else "en"
        choice.advice = " (if its messages are not English, choose the format po yourself)"
    picked = choice.pick((source, target))
    for message in messages:
        if isinstance(picked, str):
            yield Skipped(message.line, picked)
        elif not any(message.translations):
            yield Skipped(message.line, "the message is not translated")
        elif message.fuzzy:
            yield Skipped(message.line, "the translation is fuzzy")
        else:
            originals = [text for key, text in message.strings.items() if key.startswith("msgid")]
            for texts in zip(originals, message.translations, strict=False):
                yield texts[picked[0]], texts[picked[1]], message.line, ""


def _translated_into(header: dict[str, str], name: str) -> str:
    if stated := header.get("Language", "").partition("@")[0].strip():
        return read_tag(stated) or stated
    team = header.get("X-Poedit-Language") or header.get("Language-Team", "").partition("<")[0]
    stem = re.sub(r"(?i)\.pot?(\.gz)?$", "", name.rpartition("/")[2])
    return split_language(stem, ())[0] or read_tag(team) or UNSTATED


def _messages(file: TextFile) -> Iterator[_Message]:
    message, key, fuzzy = _Message(), "", False
    for number, line in enumerate(map(str.strip, file.lines), 1):
        if line.startswith("#,"):
            fuzzy |= "fuzzy" in line
        elif line.startswith("#~"):  # an obsolete message, which takes its flags with it
            fuzzy = False
        elif line and not line.startswith("#"):
            found = _LINE.fullmatch(line)
            if not found or not (key := found[1] or key):
                cause = "this is no line of a PO file; a quotation mark may be missing."
                raise InputError(file.name, cause, number)
            if found[1] == "msgctxt" or (found[1] == "msgid" and [*message.strings] != ["msgctxt"]):
                if message.strings:
                    yield _whole(message, file.name)
                message, fuzzy = _Message(number, fuzzy), False
            elif found[1] in message.strings:
                raise InputError(file.name, f"the message has a second {key}.", number)
            text = _ESCAPE.sub(lambda escape: _ESCAPED.get(escape[1], escape[0]), found[2])
            message.strings[key] = message.strings.get(key, "") + text
    if message.strings:
        yield _whole(message, file.name)


def _whole(message: _Message, name: str) -> _Message:
    if "msgid" not in message.strings or not message.translations:
        raise InputError(name, "the message lacks its msgid or its msgstr.", message.line or 1)
    return message
