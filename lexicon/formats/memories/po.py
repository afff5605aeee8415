"""Gettext catalogues (PO).

polib will not do here: it ends lines at U+2028, and reads a string that is cut short as whole.
"""

import gettext
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from lexicon.errors import InputError
from lexicon.formats.files.file_names import split_language
from lexicon.formats.files.lines import TextFile
from lexicon.formats.language_choice import UNSTATED, LanguageChoice, Pair
from lexicon.formats.memories.accelerators import accelerator_marker, without_accelerators
from lexicon.formats.reading import Skipped
from lexicon.formats.tables.scripts import contradicts
from lexicon.text.languages.tags import primary, read_tag

_STRING = re.compile(r'"((?:[^"\\]|\\.)*+)"')
_LINE = re.compile(rf"(msgctxt|msgid|msgid_plural|msgstr(?:\[\d+\])?)?((?:\s*{_STRING.pattern})+)")
_OPENING = re.compile(r'(msgid|msgctxt)\s*"')
_BYTE = re.compile(r"\\([0-3]?[0-7]{1,2})|\\x([0-9A-Fa-f]{1,2})")
_ESCAPE = re.compile(rf"(?P<bytes>(?:{_BYTE.pattern})+)|\\(?P<sign>.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "", '"': '"', "\\": "\\"} | dict.fromkeys("abfv", " ")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f]")
_CHARSET = re.compile(r"charset=([\w-]+)")
_SCRIPTS = {"latin": "Latn", "latn": "Latn", "cyrillic": "Cyrl", "devanagari": "Deva"}
# Counts that show the singular and the plural; two would give the dual of Arabic or Slovene.
_ONE, _SEVERAL = 1, 3
_ARABIC_FORMS = 6


@dataclass
class Message:
    """The strings of a message by their keywords, such as `msgid` and `msgstr[0]`."""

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
    return message_pairs(list(_messages(file)), file.name, choice, named)


def message_pairs(
    messages: Sequence[Message], name: str, choice: LanguageChoice, named: bool
) -> Iterator[Pair | Skipped]:
    """Messages are in English unless the file shows otherwise, or a person `named` the format."""
    heading = "".join(m.translations[0] for m in messages if not m.strings["msgid"])
    header = dict(re.findall(r"^([\w-]+): *(.*)", heading, re.MULTILINE))
    messages = [message for message in messages if message.strings["msgid"]]
    target = _translated_into(header, name)
    source = header.get("X-Source-Language", "").strip()
    if not source and not named and not (read_tag(target) and primary(target) == "en"):
        source = UNSTATED if contradicts([m.strings["msgid"] for m in messages], "en") else "en"
        choice.advice = " (if its messages are not English, choose the format po yourself)"
    picked, forms = choice.pick((source, target)), _plural_forms(header)
    marker = header.get("X-Accelerator-Marker", "").strip()[:1] or accelerator_marker(
        [(message.strings["msgid"], message.translations[0]) for message in messages]
    )
    for message in messages:
        if isinstance(picked, str):
            yield Skipped(message.line, picked)
        elif not any(message.translations):
            yield Skipped(message.line, "the message is not translated")
        elif message.fuzzy and (skipped := choice.unconfirmed(message.line, "fuzzy")):
            yield skipped
        else:
            for texts in _by_number(message, forms):
                texts = without_accelerators(*texts, marker)
                yield texts[picked[0]], texts[picked[1]], message.line, ""


def _plural_forms(header: dict[str, str]) -> tuple[int, int] | None:
    """Return which translations are the singular and the plural, by the catalogue's own rule."""
    stated = re.search(r"\bplural\s*=([^;]+)", header.get("Plural-Forms", ""))
    try:
        rule = gettext.c2py(stated[1].strip()) if stated else None
        return (rule(_ONE), rule(_SEVERAL)) if rule else None
    except (ValueError, SyntaxError, ZeroDivisionError):  # as in a template's plural=EXPRESSION
        return None


def _by_number(message: Message, forms: tuple[int, int] | None) -> list[tuple[str, str]]:
    singular, translations = message.strings["msgid"], message.translations
    if "msgid_plural" not in message.strings or len(translations) == 1:
        return [(singular, translations[0])]
    if forms is None or forms[0] == forms[1] or not set(forms) <= set(range(len(translations))):
        forms = (1, 3) if len(translations) == _ARABIC_FORMS else (0, 1)
    plural = message.strings["msgid_plural"]
    return [(singular, translations[forms[0]]), (plural, translations[forms[1]])]


def _translated_into(header: dict[str, str], name: str) -> str:
    stem = re.sub(r"(?i)\.(pot?|mo)(\.gz)?$", "", name.rpartition("/")[2])
    locale = header.get("Language", "").strip()
    stated, _, modifier = (locale or stem).partition("@")
    if locale:
        tag = read_tag(stated.partition(".")[0]) or stated
    else:
        team = header.get("X-Poedit-Language") or header.get("Language-Team", "").partition("<")[0]
        tag = split_language(stated, ())[0] or read_tag(team) or UNSTATED
    language, dash, region = tag.partition("-")
    written = next((code for end, code in _SCRIPTS.items() if modifier.lower().endswith(end)), "")
    return f"{language}-{written}{dash}{region}" if tag and written and len(region) < 4 else tag


def _messages(file: TextFile) -> Iterator[Message]:
    message, key, fuzzy = Message(), "", False
    stated = next(filter(None, map(_CHARSET.search, file.lines)), None)
    charset = stated[1] if stated else "utf-8"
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
                    yield _whole(message, file.name, charset)
                message, fuzzy = Message(number, fuzzy), False
            elif found[1] in message.strings:
                raise InputError(file.name, f"the message has a second {key}.", number)
            text = "".join(_STRING.findall(found[2]))
            message.strings[key] = message.strings.get(key, "") + text
    if message.strings:
        yield _whole(message, file.name, charset)


def _whole(message: Message, name: str, charset: str) -> Message:
    if "msgid" not in message.strings or not message.translations:
        raise InputError(name, "the message lacks its msgid or its msgstr.", message.line or 1)
    for key, text in message.strings.items():
        if "\\" in text:
            message.strings[key] = _ESCAPE.sub(lambda escape: _unescaped(escape, charset), text)
    return message


def _unescaped(escape: re.Match[str], charset: str) -> str:
    """Octal and hexadecimal escapes are bytes, several of which may make one character."""
    if not escape["bytes"]:
        return _ESCAPED.get(escape["sign"], escape[0])
    data = bytes(int(a, 8) if a else int(b, 16) for a, b in _BYTE.findall(escape[0]))
    try:
        return _CONTROL.sub(" ", data.decode(charset))
    except (UnicodeError, LookupError):
        return data.decode("utf-8") if data.isascii() else escape[0]
