"""The files that cannot be read: what each is, and how to get its text out."""

import re
from pathlib import PurePath

from lexicon.errors import InputError

_UNPACK = "unpack it, or pack it as zip"
# By the first bytes.
_BY_CONTENT = {
    rb"(?s).{4}Standard (?:Jet|ACE) DB": (
        "a MultiTerm term base (sdltb) or another Access database",
        "export it from MultiTerm as XML, or from Access as xlsx",
    ),
    rb"\xd0\xcf\x11\xe0": (
        "an Office file that is old (doc, ppt) or has a password",
        "save it as docx, pptx or xlsx, without a password",
    ),
    rb"%PDF-": ("a PDF", "give it with its translation, as documents"),
    rb"\{\\rtf": ("rich text", "save it from Word as docx"),
    rb"\xfd7zXZ": ("an xz archive", _UNPACK),
    rb"7z\xbc\xaf": ("a 7z archive", _UNPACK),
    rb"Rar!\x1a\x07": ("a RAR archive", _UNPACK),
    rb"BZh\d1AY&SY": ("a bzip2 archive", _UNPACK),
    rb"(?s).{257}ustar[\x00 ]": ("a tar archive", _UNPACK),
    rb"SQLite format 3\x00": ("a database", "export its text as TMX, TBX or CSV"),
    rb"\xde\x12\x04\x95|\x95\x04\x12\xde": (
        "a compiled gettext catalogue",
        "give it as sentence pairs or as a dictionary",
    ),
    rb"\x3c\xb8\x64\x18\xca\xef\x9c\x95": ("a compiled Qt translation", "give its .ts file"),
    rb"bplist0": ("a compiled Apple property list", "export the localisation from Xcode as XLIFF"),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*": (
        "a binary picture, with no text",
        "run text recognition (OCR) on it, and save it as PDF or docx",
    ),
    rb"\x1a\x45\xdf\xa3|(?s:.{4})ftyp": ("a video", "extract its subtitles as SRT"),
    rb"\x06\x06\xed\xf5\xd8\x1d": ("an InDesign document", "export it as PDF"),
}
# By the ending, for formats that would pass for text or that show no mark of their own.
_BY_ENDING = {
    "sdltb": ("a MultiTerm term base", "export it from MultiTerm as XML"),
    "tmw mdf mtf mwf iix": ("a part of a Trados 2007 memory", "export the memory as TMX"),
    "ttx": ("a TagEditor file", "open it in Trados Studio, and save it as SDLXLIFF"),
    "txml": ("a Wordfast Pro 3 file", "export its memory as TMX"),
    "mtm mtx": ("a memoQ memory or term base", "export it from memoQ as TMX or CSV"),
    "dvmdb dvtdb": ("a Déjà Vu database", "export it as TMX or Excel"),
    "fwdata fwbackup": ("a FieldWorks project", "export its lexicon as LIFT"),
    "xcstrings stringsdict": ("an Xcode string catalogue", "export it from Xcode as XLIFF"),
    "yml yaml ftl": ("a file of keyed strings", "export it as XLIFF, PO or JSON"),
    "ttml dfxp smi stl sup": ("a subtitle format that is not read", "save it as SRT or WebVTT"),
}


def refuse_unreadable(name: str, head: bytes) -> None:
    """Raise an error that says what to do, since "not text" would not."""
    for mark, (kind, advice) in _BY_CONTENT.items():
        if re.match(mark, head):
            raise InputError(name, f"this is {kind}; {advice}.")
    ending = PurePath(name.lower()).suffix[1:]
    # Toolbox dictionaries also end in .mdf.
    if ending and not head.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \r\n").startswith(b"\\"):
        for endings, (kind, advice) in _BY_ENDING.items():
            if ending in endings.split():
                raise InputError(name, f"this is {kind}; {advice}.")
