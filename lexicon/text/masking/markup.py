"""Tags, entities and the marks of lightweight markup. The text that they format is kept."""

import html
from collections.abc import Iterator
from html.entities import html5

import regex

from lexicon.text.masking.edits import MASK, Edit

_ENTITY = regex.compile(r"&(?:amp;)*(#\d{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][\w.-]{1,30});")

# Elements of HTML, DocBook, DITA, Android and the CAT formats whose content is not prose.
_CODE = (
    "code|pre|script|style|kbd|tt|samp|var|literal|filename|command|varname|function|envar|"
    "programlisting|screen|codeph|codeblock|filepath|cmdname|apiname|xliff:g|ph|bpt|ept|it"
)
# Elements that format words inside a phrase. Any other tag ends the phrase.
_INLINE = regex.compile(
    r"(?i)a|b|i|u|s|em|strong|span|font|small|big|mark|abbr|cite|dfn|emph|emphasis|link|ulink|"
    r"xref|term|keyword|uicontrol|gui[a-z]+|cf|hi|mrk|pc|[gfst]?\d*"
)
_BARE = regex.compile(
    r"(?i)[abipsu]|em|strong|span|br|hr|li|ul|ol|t[dhr]|div|html|body|[a-z]{0,3}\d+"
)
_ATTRIBUTE = r"""\s+[\w:.-]++(?:\s*=\s*(?:\\?"[^"<]*"|\\?'[^'<]*'|[^\s"'<>]+))?"""
_ROLE = "(?::[a-z]++){1,3}:"
_PROSE_ROLES = "term|guilabel|menuselection|abbr|dfn|emphasis|strong"

_MARKUP = regex.compile(
    rf"""(?xs)
    (?P<code>
        (?i:<(?P<element>{_CODE})(?:\s[^<>]*)?(?<!/)>.{{0,2000}}?</(?P=element)>)
        | <!--.{{0,2000}}?--> | <[?!%][^<>]*> | \]\]> | ```.{{0,2000}}?```
        | ^\.\.\ [\w:-]+:: | \|[A-Za-z][\w-]*\|(?![\w|])
    )
    | <(?P<closing>/)?(?P<tag>[A-Za-z\d][\w:.-]*+)(?P<rest>(?:{_ATTRIBUTE})*+\s*/?)>
    | :(?:{_PROSE_ROLES}):`(?P<kept>[^`<]*[^`<\s])(?:\s*<[^`]*>)?`
    | (?:{_ROLE})?`(?P<kept>[^`<]*[^`<\s])\s+<[^`\s]*>`_{{0,2}}
    | (?P<code>
        {_ROLE}`[^`]+` | ``.{{1,200}}?``
        | (?<![\p{{Lu}}\p{{Ll}}])`(?:[^`'\s]+'(?!\w)|[^`\n]{{1,200}}`_{{0,2}})
    )
    | !?\[(?P<kept>[^\[\]\n]+)\]\([^()\s]*[/.\#][^()\s]*(?:\s+"[^"]*")?\)
    | \[\[(?:[^\[\]|]+\|)?(?P<kept>[^\[\]|]+)\]\]
    | (?<![\p{{Lu}}\p{{Ll}}\d*_])(?P<mark>\*{{1,3}}|_{{1,2}}|~~)
        (?P<kept>[\p{{L}}\d](?:[^*_~\n]{{0,200}}[^\s*_~])?)(?P=mark)(?![\p{{Lu}}\p{{Ll}}\d*_])
    | (?P<formatting>
        \{{(?:\d+|[biu^_]{{1,3}})> | <(?:\d+|[biu^_]{{1,3}})\}}  # Phrase
        | \[\d+\}} | \{{\d+\]  # memoQ
        | \[/?(?:b|i|u|url|color|size)(?:=[^\[\]\s]+)?\]  # BBCode
        | \\f[BIRP]  # manual pages
    )
    """
)
# Where the words on both sides would be cited with a space between them that nobody wrote.
_UNSPACED_JOINT = regex.compile(r"\p{Lo}[\p{L}\d]|[\p{L}\d]\p{Lo}|['’]\p{L}")


def entity_edits(text: str) -> Iterator[Edit]:
    """Put its character for each entity, however often it was escaped."""
    for found in _ENTITY.finditer(text):
        name = found[1]
        if name[0] == "#" or f"{name};" in html5:
            yield Edit(found.start(), found.end(), html.unescape(f"&{name};"))
        else:  # defined by the document, such as &brandName;
            yield Edit(found.start(), found.end(), MASK)


def markup_edits(text: str) -> Iterator[Edit]:
    """Mask code and the tags that stand for something, and drop those that only format."""
    for found in _MARKUP.finditer(text):
        start, end = found.span()
        if found["kept"]:
            yield _dropped(text, start, found.start("kept"))
            yield _dropped(text, found.end("kept"), end)
        elif found["tag"] and not _is_tag(found, text):
            continue
        elif found["formatting"] or (found["tag"] and _formats(found)):
            yield _dropped(text, start, end)
        else:
            yield Edit(start, end, MASK)


def _is_tag(found: regex.Match[str], text: str) -> bool:
    """Tell a tag from a word in angle brackets, such as the <file name> of a usage line."""
    name, rest = found["tag"], found["rest"]
    if found["closing"] or "=" in rest or rest.endswith("/") or f"</{name}>" in text:
        return True
    return not rest and bool(_BARE.fullmatch(name))


def _formats(found: regex.Match[str]) -> bool:
    return bool(_INLINE.fullmatch(found["tag"])) and not found["rest"].endswith("/")


def _dropped(text: str, start: int, end: int) -> Edit:
    joint = text[start - 1 : start] + text[end : end + 1]
    return Edit(start, end, MASK if _UNSPACED_JOINT.match(joint) else "")
