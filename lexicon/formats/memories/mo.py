"""Compiled gettext catalogues (MO).

The gettext module will not do here: it drops the plural of a message, and trusts every offset.
"""

import re
import struct
from collections.abc import Iterator

from lexicon.errors import InputError
from lexicon.formats.files.archives import Input
from lexicon.formats.files.encoding import decode
from lexicon.formats.language_choice import LanguageChoice, Pair
from lexicon.formats.memories.po import Message, message_pairs
from lexicon.formats.reading import Skipped
from lexicon.formats.strings.locales import path_language

MO_MARKS = {b"\xde\x12\x04\x95": "<", b"\x95\x04\x12\xde": ">"}  # with their byte order
_CHARSET = re.compile(rb"charset=([\w-]+)")
_CONTEXT_END = b"\x04"
_LANGUAGE = re.compile(r"^Language: *\S", re.M)
_SYSTEM_COUNT = 36  # where revision 1 counts the messages that it keeps in pieces


def mo_pairs(file: Input, choice: LanguageChoice, named: bool) -> Iterator[Pair | Skipped]:
    """The file has no lines, so the number of a message stands for its line."""
    data = file.read()
    try:
        stored, in_pieces = _stored(data)
    except (struct.error, ValueError):
        cause = "the catalogue is cut short or damaged; copy it again, or give its PO file."
        raise InputError(file.name, cause) from None
    heading = next((text for original, text in stored if not original), b"")
    stated = _CHARSET.search(heading)
    sample = b"\n".join(text.replace(b"\0", b" ") for _, text in stored)
    languages, given = choice.asked or (), choice.options.encoding
    _, encoding = decode(sample, file.name, languages, given, stated and stated[1].decode())
    header = heading.decode(encoding, "replace")
    if not _LANGUAGE.search(header) and (tag := path_language(file.path.as_posix(), languages)[0]):
        header += f"\nLanguage: {tag}\n"
    messages = [Message(0, False, {"msgid": "", "msgstr": header})]
    for number, (original, translation) in enumerate(filter(lambda row: row[0], stored), 1):
        originals = original.rpartition(_CONTEXT_END)[2].decode(encoding, "replace").split("\0")
        forms = enumerate(translation.decode(encoding, "replace").split("\0"))
        strings = dict(zip(("msgid", "msgid_plural"), originals, strict=False))
        messages.append(Message(number, False, strings | {f"msgstr[{n}]": t for n, t in forms}))
    yield from message_pairs(messages, file.name, choice, named)
    cause = "the message depends on the system; give the PO file to read it"
    yield from (Skipped(len(messages) + number, cause) for number in range(in_pieces))


def _stored(data: bytes) -> tuple[list[tuple[bytes, bytes]], int]:
    """Return each original with its translation, and how many more are kept in pieces."""
    order = MO_MARKS[data[:4]]
    revision, count, *tables = struct.unpack_from(f"{order}4I", data, 4)
    in_pieces = struct.unpack_from(f"{order}I", data, _SYSTEM_COUNT)[0] if revision & 0xFFFF else 0
    if 8 * (count + in_pieces) > len(data):
        raise ValueError
    places = [
        [struct.unpack_from(f"{order}2I", data, table + 8 * index) for index in range(count)]
        for table in tables
    ]
    # Strings that overlap could unfold to any size.
    spans = [span for table in places for span in table]
    if sum(size for size, _ in spans) > 2 * len(data) or any(sum(s) > len(data) for s in spans):
        raise ValueError
    originals, translations = ([data[at : at + size] for size, at in table] for table in places)
    return list(zip(originals, translations, strict=True)), in_pieces
