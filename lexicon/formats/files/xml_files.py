"""Stream the elements of an XML file, reading nothing outside it."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from lexicon.errors import InputError
from lexicon.formats.files.archives import Input
from lexicon.formats.files.encoding import StreamDecoder, glimpse
from lexicon.formats.files.stray_characters import StrayCharacters
from lexicon.formats.reading import log

Element = Any  # lxml has no type annotations
LANG = "{http://www.w3.org/XML/1998/namespace}lang"
DEEPEST = 100  # elements within elements; real files stay under 30

_HEAD = 1 << 18
_DECLARATION = re.compile(r"\A\s*<\?xml\s[^>]*\?>")
_ENCODING = re.compile(r"""\s*<\?xml\s[^>]*encoding\s*=\s*["']([\w.:-]+)""")
_ROOT = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*+<(?:[\w.-]+:)?([\w.-]+)"
    r"(?=\s+[\w:.-]+\s*=|\s*/>|\s*>\s*<)",
    re.DOTALL,
)
# Translation tools write Word's control characters into XML, which forbids them.
_CONTROLS = re.compile("[\x01-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_REFERENCE = re.compile(r"&#(?:x0*(?:[0-8bcef]|1[0-9a-f])|0*(?:[0-8]|1[124-9]|2\d|3[01]));", re.I)
_INCLUSION = re.compile(r"%[\w.-]+;")
_WRAPPED = re.compile(r"(?<![ \t])[ \t]*+\n\n*+[ \t]+")
_SEAM = re.compile(r" \0[\0 ]* |\0")
_PLACE = re.compile(r",? line \d+.*", re.DOTALL)


def root_name(file: Input) -> tuple[str, bool]:
    """Return the name of the first element, if any, and whether the file says that it is XML."""
    head = glimpse(file.head(_HEAD)).lstrip()
    root = _ROOT.match(head)
    return root[1] if root else "", head.startswith(("<?xml", "<!DOCTYPE"))


class XmlFile:
    """An XML file, which is decoded as any other text is, since declarations are often wrong."""

    def __init__(self, file: Input, languages: Sequence[str] = (), encoding: str | None = None):
        declared = _ENCODING.match(glimpse(file.head(_HEAD)))
        self.name, self._file = file.name, file
        self._decoder = StreamDecoder(file.name, languages, encoding, declared and declared[1])

    @property
    def encoding(self) -> str:
        """What the file has proved to be in, once it has been read."""
        return self._decoder.encoding or "UTF-8"

    def elements(self, *names: str) -> Iterator[Element]:
        """Yield each outermost element of these names when it is whole, and then forget it."""
        from lxml import etree

        tags = [f"{{*}}{name}" for name in names]
        parser = etree.XMLPullParser(
            ("start", "end"),
            tag=[*tags, f"{{*}}{root_name(self._file)[0] or names[0]}"],
            resolve_entities="internal",
            load_dtd=False,
            no_network=True,
            remove_comments=True,
            remove_pis=True,
            collect_ids=False,
            huge_tree=True,  # Trados embeds whole documents in XLIFF
        )
        parser.resolvers.add(_nothing_outside())
        too_deep = etree.XPath(f"({'/*' * (DEEPEST + 1)})[1]")
        root, depth = None, 0
        for piece in self._pieces():
            self._feed(parser, piece)
            events = list(parser.read_events())
            root = events[0][1] if root is None and events else root
            if root is not None and (deep := too_deep(root)):
                raise self._too_deep(deep[0].sourceline)
            for event, element in events:
                if element.getparent() is not None:
                    depth += 1 if event == "start" else -1
                    if not depth:
                        yield element
                        _forget(element)

    def _pieces(self) -> Iterator[bytes]:
        """Yield the file as UTF-8, cut after a tag where possible, and then an empty piece."""
        rest, strays = "", None
        for text in self._decoder.decode(self._file.chunks()):
            text = rest + text
            if strays is None:
                text = _self_contained(text)
                strays = StrayCharacters.after(text)
            end = text.rfind(">") + 1 or len(text)
            text, rest = _CONTROLS.sub(" ", text[:end]), text[end:]
            if text:
                yield strays.escaped(_REFERENCE.sub(" ", text)).encode()
        if rest.strip("\x1a \t\n"):
            yield rest.encode()
        if strays and strays.first_line:
            cause = "the first & or < that XML does not allow is here; each is read as text"
            log.warning("%s, line %d: %s.", self.name, strays.first_line, cause)
        yield b""

    def _feed(self, parser: Any, piece: bytes) -> None:
        from lxml import etree

        try:
            parser.feed(piece) if piece else parser.close()
            # With a DOCTYPE an unknown entity is no error to the parser, which would drop it.
            faults = [
                (entry.message, entry.line)
                for entry in parser.feed_error_log
                if "UNDECLARED_ENTITY" in entry.type_name or entry.level_name == "FATAL"
            ]
        except etree.XMLSyntaxError as error:
            logged = parser.feed_error_log.filter_from_errors()
            faults = [(entry.message, entry.line) for entry in logged]
            faults = faults or [(error.msg, error.lineno)]
        if not faults:
            return
        message, line = faults[0]
        if "depth" in message:
            raise self._too_deep(line)
        if entity := re.search(r"Entity '(.*)' not defined", message):
            cause = (
                f"the entity &{entity[1]}; is not defined in the file, and no other file is read"
            )
        elif "amplification" in message or "loop" in message:
            cause = "its entities expand to far more text than the file holds"
        elif not piece and not message.startswith(("EntityRef", "xmlParseEntityRef", "Namespace")):
            cause = "the XML stops short, so the file is incomplete; copy or export it again"
        else:
            cause = f"the XML is not well formed ({_PLACE.sub('', message).strip()})"
        raise InputError(self.name, f"{cause}.", line or None)

    def _too_deep(self, line: int) -> InputError:
        return InputError(self.name, f"elements are nested more than {DEEPEST} deep.", line)


def _self_contained(head: str) -> str:
    """Drop the declared encoding, which no longer holds, and what a DOCTYPE would include."""
    head = _DECLARATION.sub(lambda declaration: "\n" * declaration[0].count("\n"), head)
    end = root.end() if (root := _ROOT.match(head)) else 0
    return _INCLUSION.sub("", head[:end]) + head[end:]


def _nothing_outside() -> Any:
    """Return a resolver that finds every DTD empty: `load_dtd` alone does not stop libxml2."""
    from lxml import etree

    class Empty(etree.Resolver):  # type: ignore[misc]
        def resolve(self, url: str, public_id: str, context: Any) -> Any:
            return self.resolve_string(" ", context)

    return Empty()


def _forget(element: Element) -> None:
    element.clear()
    while element is not None and (parent := element.getparent()) is not None:
        while element.getprevious() is not None:
            del parent[0]
        element = parent


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def children(element: Element, *names: str) -> list[Element]:
    """Return the children of these names, in any namespace."""
    return [child for child in element if name_of(child) in names]


def inherited(element: Element, attribute: str) -> str:
    """Return an attribute of an element, or else of the nearest one around it."""
    while element is not None:
        if value := element.get(attribute):
            return value
        element = element.getparent()
    return ""


def words(element: Element, replaced: Callable[[Element], str | None] = lambda _: None) -> str:
    """Return all the text within an element, apart from the children that are `replaced`.

    A line break with an indent after it is the layout of the file, and reads as a space.
    """
    text = element.text or ""
    if len(element):
        text = _SEAM.sub(lambda seam: " " * (" " in seam[0]), _inside(element, replaced))
    return (_WRAPPED.sub(" ", text) if "\n" in text else text).strip()


def _inside(element: Element, replaced: Callable[[Element], str | None]) -> str:
    """Mark each tag with a zero, so that the spaces on its two sides can become one."""
    parts = [element.text or ""]
    for child in element:
        stand_in = replaced(child)
        parts += [_inside(child, replaced) if stand_in is None else stand_in, child.tail or ""]
    return "\0".join(parts)
