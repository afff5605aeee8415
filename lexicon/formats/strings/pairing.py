"""Tell the syntax of a file of strings, and pair the strings of two such files by key."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import PurePath

from lexicon.errors import InputError
from lexicon.formats.files.archives import Input
from lexicon.formats.files.lines import text_of
from lexicon.formats.files.xml_files import XmlFile, root_name
from lexicon.formats.language_choice import Pair
from lexicon.formats.memories.accelerators import accelerator_marker, without_accelerators
from lexicon.formats.reading import Skipped
from lexicon.formats.strings.json_strings import json_strings
from lexicon.formats.strings.messages import KeyedString, forms
from lexicon.formats.strings.properties import apple_strings, java_properties
from lexicon.formats.strings.resources import android_strings, resx_strings

JSON, JAVA, APPLE = "JSON strings", "Java properties", "Apple strings"
ANDROID, RESX = "Android strings", ".NET resources"
_BY_SUFFIX = {".properties": JAVA, ".strings": APPLE, ".arb": JSON, ".json": JSON}
_DOTTED_KEY = re.compile(r"[A-Za-z]\w*(?:[._-]\w+)+ ?=")
_APPLE_LINE = re.compile(r'^"[^"\n]+"\s*=\s*".*";\s*$', re.M)
_JSON_OBJECT = re.compile(r'\s*\{\s*\n\s*"')


@dataclass(frozen=True)
class StringsFile:
    name: str
    encoding: str
    strings: list[KeyedString]


def strings_syntax(file: Input, head: str) -> str | None:
    """Return how a file that begins with `head` writes its keys, if it seems to have any."""
    suffix = PurePath(file.name.lower().removesuffix(".gz")).suffix
    if head.lstrip().startswith("<"):
        root = root_name(file)[0]
        is_resx = root == "root" and (suffix in (".resx", ".resw") or "<resheader" in head)
        return ANDROID if root == "resources" else RESX if is_resx else None
    if suffix in _BY_SUFFIX:
        return _BY_SUFFIX[suffix]
    lines = [line for line in head.splitlines()[:-1] if line.strip() and line[0] not in "#! \t["]
    if lines and all(map(_DOTTED_KEY.match, lines)):
        return JAVA
    return APPLE if _APPLE_LINE.search(head) else JSON if _JSON_OBJECT.match(head) else None


def read_strings(
    file: Input, syntax: str, languages: Sequence[str], encoding: str | None
) -> StringsFile:
    if syntax in (ANDROID, RESX):
        xml = XmlFile(file, languages, encoding)
        strings = list((android_strings if syntax == ANDROID else resx_strings)(xml))
        encoding = xml.encoding
    else:
        text = text_of(file, languages, encoding)
        read = json_strings if syntax == JSON else java_properties
        strings = list(apple_strings(text) if syntax == APPLE else read(text))
        encoding = text.encoding
    if not strings:
        raise InputError(file.name, "the file holds no strings.")
    whole = [s._replace(key=_whole(s.key), text=_whole(s.text)) for s in strings]
    return StringsFile(file.name, encoding, whole)


def keyed_pairs(
    source: StringsFile, target: StringsFile, unconfirmed: bool
) -> Iterator[Pair | Skipped]:
    """Lines are those of the source, unless a cause names the other file."""
    originals, translations = ({s.key: s for s in file.strings} for file in (source, target))
    if not originals.keys() & translations.keys():
        cause = f"it has no key in common with {target.name}, so it is not its translation."
        raise InputError(source.name, cause)
    marker = accelerator_marker(
        [(s.text, translations[key].text) for key, s in originals.items() if key in translations]
    )
    for string in source.strings:
        other = translations.get(string.key)
        if originals[string.key] is not string:
            yield Skipped(string.line, f'the key "{string.key}" is given again further down')
        elif unfit := string.unfit or (other and other.unfit):
            yield Skipped(string.line, unfit)
        elif other is None or (string.text.strip() and not other.text.strip()):
            yield Skipped(string.line, f'"{string.key}" is not translated')
        elif string.text.strip() == other.text.strip() and not unconfirmed:
            yield Skipped(string.line, f'"{string.key}" is the same in both files', True)
        else:
            left, right = forms(string.text), forms(other.text)
            pairs = dict.fromkeys((left[form], right[form]) for form in left if form in right)
            yield from ((*without_accelerators(*pair, marker), string.line, "") for pair in pairs)
    for string in target.strings:
        if string.key not in originals:
            yield Skipped(string.line, f'only {target.name} has "{string.key}", on this line')


def _whole(text: str) -> str:
    """Join the two escapes in which an emoji or a rare character is written."""
    whole = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return whole.replace("\0", " ")
