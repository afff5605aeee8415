"""From bytes to text: find the encoding, or say at which line there is none."""

import codecs
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from lexicon.errors import InputError
from lexicon.formats.files.code_pages import codec_name, likely_code_pages
from lexicon.formats.reading import BAD_BYTE, log

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32LE",
    codecs.BOM_UTF32_BE: "UTF-32BE",
    codecs.BOM_UTF8: "UTF-8",
    codecs.BOM_UTF16_LE: "UTF-16LE",
    codecs.BOM_UTF16_BE: "UTF-16BE",
}
# Files saved under these names hold the additions that Windows made to each.
_SUPERSETS = {
    "gbk": "gb18030",
    "gb2312": "gb18030",
    "big5": "cp950",
    "shift_jis": "cp932",
    "iso8859-1": "cp1252",
    "iso8859-9": "cp1254",
    "euc_kr": "cp949",
    "tis-620": "cp874",
}
# Fewer characters than this may happen to read well in a wrong code page.
_ENOUGH_TO_TELL = 6
_UNKNOWN_TO_PYTHON = {"windows-31j": "cp932", "x-sjis": "cp932", "x-euc-jp": "euc_jp"}
_SAMPLE, _GLIMPSE = 1 << 16, 1 << 10
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
_MOST_CONTROL = 0.01
# Python's CP932 gives these for the five bytes that the code page leaves undefined.
_UNDEFINED_IN_CP932 = re.compile("[\x80\uf8f0-\uf8f3]")
# Legacy bytes are often valid UTF-8 for one character, but not for this many long ones in a row.
_SURELY_UTF8 = re.compile(rb"(?:[\xe0-\xef][\x80-\xbf]{2}){6}")
_ADVICE = "save the file as UTF-8, or give its encoding."
_MOST_BAD_BYTES = 20
_MARK_BAD_BYTES = "lexicon.mark"
codecs.register_error(_MARK_BAD_BYTES, lambda error: (BAD_BYTE, getattr(error, "end", 0)))


def decode(
    data: bytes,
    name: str,
    languages: Sequence[str] = (),
    encoding: str | None = None,
    declared: str | None = None,
) -> tuple[str, str]:
    """Return the text, with every line ending as a line feed, and the name of its encoding."""
    encoding = (
        _marked(data) or _given(encoding, data) or _unmarked(data) or _believed(declared, data)
    )
    try:
        text = _decode_as(data, encoding or "UTF-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise _undecodable(error, name, encoding) from None
        text, encoding = _decode_legacy(data, name, languages, error)
    except (LookupError, UnicodeError):
        raise InputError(name, f'"{encoding}" is not the name of an encoding.') from None
    _refuse_binary(text[:_SAMPLE], name)
    # Files joined end to end keep their marks, and DOS ends a file with Ctrl-Z.
    text = _unify_line_endings(text).replace("\ufeff", "").removesuffix("\x1a")
    if (position := text.find("\0")) >= 0:
        line = text.count("\n", 0, position) + 1
        raise InputError(name, "there are zero bytes here, so the file is damaged.", line)
    return text, encoding or "UTF-8"


def glimpse(head: bytes) -> str:
    """Decode the start of a file well enough to read its ASCII."""
    encoding = _marked(head) or _unmarked(head[:_GLIMPSE]) or "UTF-8"
    return _peek(head, encoding).removeprefix("\ufeff")


@dataclass
class StreamDecoder:
    """Decode as `decode` does, but piece by piece. The first piece beyond ASCII decides."""

    name: str
    languages: Sequence[str]
    encoding: str | None
    declared: str | None
    line: int = 1
    damaged: int = 0  # characters that stand for bad bytes

    def decode(self, chunks: Iterable[bytes]) -> Iterator[str]:
        decoder, held = None, ""
        for number, chunk in enumerate(chain(chunks, [b""])):
            if not number:
                self.encoding = _marked(chunk) or _given(self.encoding, chunk) or _unmarked(chunk)
            if decoder is None and (self.encoding or not chunk.isascii()):
                decoder = self._decoder(chunk)
            text = held + (decoder.decode(chunk, not chunk) if decoder else chunk.decode())
            held = "\r" * (bool(chunk) and text.endswith("\r"))  # its LF may open the next piece
            text = _unify_line_endings(text.removesuffix(held)).replace("\ufeff", "")
            self._count_damage(text)
            self.line += text.count("\n")
            yield text

    def _count_damage(self, text: str) -> None:
        """A few bad bytes cost their units. More than that mean that the encoding is wrong."""
        self.damaged += text.count(BAD_BYTE)
        if self.damaged > _MOST_BAD_BYTES:
            line = self.line + text.count("\n", 0, text.find(BAD_BYTE))
            cause = f"this line and others are not valid {self.encoding}; {_ADVICE}"
            raise InputError(self.name, cause, line)

    def _decoder(self, chunk: bytes) -> codecs.IncrementalDecoder:
        try:
            # No encoding that is left to detect has ">" inside a character.
            whole = b"" if self.encoding else chunk[: chunk.rfind(b">") + 1]
            if not self.encoding and whole.isascii():
                self.encoding = _believed(self.declared, whole) or "UTF-8"
            if (
                not self.encoding
                and not _believed(self.declared, whole)
                and _is_damaged_utf8(whole)
            ):
                self.encoding, whole = "UTF-8", b""
            _, self.encoding = decode(
                whole, self.name, self.languages, self.encoding, self.declared
            )
            "".encode(self.encoding)  # refuses codecs that are no encodings of text, such as zip
        except LookupError:
            cause = f'"{self.encoding}" is not the name of an encoding.'
            raise InputError(self.name, cause) from None
        except InputError as error:
            raise self._here(error) from None
        return codecs.getincrementaldecoder(_codec(self.encoding))(_MARK_BAD_BYTES)

    def _here(self, error: InputError) -> InputError:
        return InputError(error.file, error.cause, error.line and error.line + self.line - 1)


def _believed(declared: str | None, data: bytes) -> str | None:
    """Return the code page that a file declares, unless it has since been saved as UTF-8."""
    try:
        codec = _codec(declared or "ascii")
        is_like_ascii = "<a".encode(codec) == b"<a"
    except (LookupError, UnicodeError):
        return None
    if not is_like_ascii or codec in ("ascii", "utf-8"):
        return None
    if data.isascii() or "\ufffd" in data.decode("utf-8", "replace"):
        return declared
    # A word or two in an East Asian code page can be valid UTF-8 by chance.
    is_east_asian = len("日".encode(codec, "ignore")) > 1
    has_long_characters = re.search(rb"[\xe0-\xf4][\x80-\xbf]{2}", data)
    return declared if is_east_asian and not has_long_characters else None


def _codec(encoding: str) -> str:
    codec = codecs.lookup(_UNKNOWN_TO_PYTHON.get(encoding.lower(), codec_name(encoding))).name
    return _SUPERSETS.get(codec, codec)


def _marked(data: bytes) -> str | None:
    return next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)


def _given(encoding: str | None, data: bytes) -> str | None:
    if encoding and re.fullmatch("utf[-_]?16", encoding, re.IGNORECASE):
        return _unmarked(data) or "UTF-16LE"  # Python would take the byte order of this machine
    return encoding


def _unmarked(data: bytes) -> str | None:
    """Recognise the encodings that could pass for UTF-8."""
    sample = data[:_SAMPLE]
    if b"\x1b$B" in sample and sample.isascii():
        return "ISO-2022-JP"
    zeros = sample.count(0)
    if not zeros or (zeros * 10 < len(sample) and "\ufffd" not in _peek(sample, "UTF-8")):
        return None  # a stray zero in UTF-8 is damage, not a sign of UTF-16
    # Read the right way round, UTF-16 in any language has spaces, tabs or line ends.
    texts = {encoding: _peek(sample, encoding) for encoding in ("UTF-16LE", "UTF-16BE")}
    encoding = max(texts, key=lambda encoding: len(re.findall("[\t\n\r -~]", texts[encoding])))
    text = texts[encoding]
    unprintable = sum(not (c.isprintable() or c.isspace()) or c == "\ufffd" for c in text)
    return encoding if unprintable <= _MOST_CONTROL * len(text) else None


def _peek(sample: bytes, encoding: str) -> str:
    """Decode the start of a file, whose last character may be cut in two."""
    return codecs.getincrementaldecoder(encoding)("replace").decode(sample)


def _decode_as(data: bytes, encoding: str) -> str:
    codec = _codec(encoding)
    text = data.decode(codec)
    if codec == "cp932" and (undefined := _UNDEFINED_IN_CP932.search(text)):
        start = len(text[: undefined.start()].encode(codec))
        raise UnicodeDecodeError(codec, data, start, start + 1, "undefined byte")
    return text


def _decode_legacy(
    data: bytes, name: str, languages: Sequence[str], utf8_error: UnicodeDecodeError
) -> tuple[str, str]:
    _refuse_binary(data[:_SAMPLE].decode("latin-1"), name)
    if _is_damaged_utf8(data):
        raise _undecodable(utf8_error, name, "UTF-8")
    start = data.rfind(b"\n", 0, utf8_error.start) + 1
    lines = [line for line in data[start : start + 64 * _SAMPLE].splitlines() if not line.isascii()]
    likely = likely_code_pages(b"\n".join(lines)[:_SAMPLE], languages)
    if len(likely) != 1:
        doubt = f"could be {' or '.join(likely)}" if likely else "its encoding is unclear"
        line = _line_of(utf8_error, "UTF-8")
        raise InputError(name, f"this text is not UTF-8 and {doubt}; {_ADVICE}", line)
    try:
        text = _decode_as(data, likely[0])
    except UnicodeDecodeError as error:
        raise _undecodable(error, name, likely[0]) from None
    if len(text) - len(text.encode("ascii", "ignore")) < _ENOUGH_TO_TELL:
        read = " ".join(re.findall(r"[A-Za-z]{0,20}[^\x00-\x7f]+[A-Za-z]{0,20}", text))
        log.warning(
            '%s: read as %s, which gives "%s"; if that is wrong, %s', name, likely[0], read, _ADVICE
        )
    return text, likely[0]


def _is_damaged_utf8(data: bytes) -> bool:
    """Tell UTF-8 with bad bytes, or joined to a legacy file, from a legacy file."""
    valid = data.decode("utf-8", "ignore")
    bad_bytes = len(data) - len(valid.encode("utf-8"))
    good_characters = len(valid) - len(valid.encode("ascii", "ignore"))
    return good_characters >= bad_bytes or _SURELY_UTF8.search(data) is not None


def _refuse_binary(sample: str, name: str) -> None:
    controls = len(_CONTROL.findall(sample))
    if controls > max(1, _MOST_CONTROL * len(sample)):
        raise InputError(name, "this is a binary file, not text.")


def _unify_line_endings(text: str) -> str:
    if "\r" not in text:
        return text
    # Windows programs that add a CR to each CRLF that they write mean one line ending by it.
    if text.count("\r\r\n") == text.count("\n"):
        text = text.replace("\r\r\n", "\n")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _line_of(error: UnicodeDecodeError, encoding: str) -> int:
    before = error.object[: error.start].decode(encoding, "replace")
    return _unify_line_endings(before).count("\n") + 1


def _undecodable(error: UnicodeDecodeError, name: str, encoding: str) -> InputError:
    cause = f"byte {error.object[error.start]:02X} is not valid {encoding}"
    return InputError(name, f"{cause}; mend this line, or {_ADVICE}", _line_of(error, encoding))
