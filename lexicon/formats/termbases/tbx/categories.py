"""What the reader and the writer of TBX agree on: values, labelled notes and ids."""

import re

# The values of TBX-Basic's data categories, by the field of a `Term` that each describes.
PICKLISTS = {
    "part_of_speech": (
        "partOfSpeech",
        {name: name for name in ("noun", "verb", "adjective", "adverb")},
    ),
    "status": (
        "administrativeStatus",
        {
            "preferred": "preferredTerm-admn-sts",
            "admitted": "admittedTerm-admn-sts",
            "forbidden": "deprecatedTerm-admn-sts",
        },
    ),
    "term_type": (
        "termType",
        {"full form": "fullForm", "abbreviation": "abbreviation", "variant": "variant"},
    ),
    "gender": ("grammaticalGender", {name: name for name in ("masculine", "feminine", "neuter")}),
}

# What TBX-Basic has no category or value for goes into a term's notes, after these labels.
TERM_LABELS = {
    "reading": "Reading",
    "part_of_speech": "Part of speech",
    "status": "Status",
    "term_type": "Term type",
    "gender": "Grammar",
    "register": "Register",
}
ARTICLE_LABELS = {"homograph": "Homograph", "sense": "Sense", "sense_name": "Sense name"}
NOTE_LABELS = {
    **TERM_LABELS,
    **ARTICLE_LABELS,
    **{f"headword {name}": f"Headword {label.lower()}" for name, label in TERM_LABELS.items()},
    "note": "Note",
    "headword": "Translation of",  # what follows it is said of that one pair
}

CONCEPT, ENTRY, UNNAMED = "c.", "e.", "n."  # how the workbench's own ids begin
_UNSAFE = re.compile(r"[^A-Za-z0-9.-]")
_ESCAPED = re.compile(r"_([0-9a-f]{1,5})_")


def xml_id(kind: str, name: str) -> str:
    """Return any id as a name that XML allows."""
    return name and kind + _UNSAFE.sub(lambda sign: f"_{ord(sign[0]):x}_", name)


def plain_id(kind: str, name: str) -> str:
    """Undo `xml_id`. The id of another kind, or from another tool, gives nothing."""
    if not name.startswith(kind):
        return ""
    return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), name.removeprefix(kind))
