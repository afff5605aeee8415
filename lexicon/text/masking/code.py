"""What software reads: placeholders, flags, addresses, paths, identifiers and accelerators."""

from collections.abc import Callable, Iterator

import regex

from lexicon.text.masking.edits import MASK, Edit

# Not `\w`: Chinese and Japanese put no space before a Latin word, nor Korean after it.
_LETTER = r"[\p{Lu}\p{Ll}\d_]"
_NAME = "[A-Za-z0-9_]"
_PART = r"[A-Za-z0-9_~*@+$%{}<>.-]*[A-Za-z0-9_*}>]"  # of a path, without a full stop after it
_WIDTH = r"(?:\d+|\*(?:\d\$)?)"
_IN_ADDRESS = r"[A-Za-z0-9\-._~:/?\#@!$&*+,;=%]*[A-Za-z0-9/=_]"


def _nested_brackets(depth: int) -> str:
    """Not a recursive pattern, which would take quadratic time over brackets that never close."""
    inner = f"|{_nested_brackets(depth - 1)}" if depth > 1 else ""
    return rf"\((?:[^()]++{inner})*+\)"


_CODE = regex.compile(
    rf"""(?xV1)
    (?P<dropped>\ ?[(（][&_~][A-Za-z0-9][)）] | (?<=\p{{Ll}})\(e?[sn]\) | \u00ad)
    | (?<![\p{{L}}\d)\]])(?P<keyed>(?:\(\p{{L}}\)|\[\p{{L}}\])\p{{Ll}}+)  # a prompt's (Q)uit
    # placeholders
    | (?<!\d)%(?:
        % | [A-Z_]{{2,}}[A-Z_\d]*%? | [a-z_]{{2,}}% | \{{\w+\}} | \d*<\w+> | \([\w:=-]+\)[sdrf]?
        | (?:\d+\$)?[-+\#0']*{_WIDTH}?(?:\.{_WIDTH})?(?:hh?|ll?|[zjtL])?[A-Za-z@]
        | L?\d(?!\d)
    )
    | \{{\{{[^{{}}]{{0,200}}\}}\}}\}}? | \{{%[^{{}}]{{0,200}}%\}} | \{{\\[^{{}}]{{0,200}}\}}
    | [$\#]?\{{\ ?[!-z]{{0,60}}\ ?(?:(?<=,\ )[ -z]{{0,60}})?\}}
    | \$(?:\({_NAME}+\)|\[{_NAME}+\]|[A-Za-z_]{_NAME}*\$?)
    | (?<!{_LETTER})(?:
        # addresses and paths
        (?:[a-z][a-z+]{{1,15}}://|www\.|mailto:|doi:\ ?){_IN_ADDRESS}
        | [A-Za-z0-9._+-]{{1,64}}@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+ | @[a-z]{_NAME}+(?:/{_NAME}+)?
        | (?:[A-Za-z]:|\\|\.\.?)\\{_PART}(?:\\{_PART})*
        | (?<![\p{{L}})\]>.%/])(?:~|\.\.?)?/{_PART}(?:/{_PART})*/?(?!{_LETTER})
        | (?:~|\.\.?)?(?:/{_PART}){{2,}}/?(?!{_LETTER})
        | [a-z.][a-z_.-]{{1,60}}+(?:(?:/{_PART}){{2,}}/?|/[\w-]+\.[a-z]{{1,4}}|/\*)(?!{_LETTER})
        # flags
        | (?<![-\])>]|\w["'”“»])
            (?:--(?:\[no-\])?[A-Za-z][A-Za-z0-9-]*|-(?:[A-Za-z]|[a-z][a-z0-9-]+))
            (?!{_LETTER})(?:=[A-Za-z0-9_,:/-]+)?
        # identifiers, calls and formulas
        | =[A-Z][A-Z0-9._]++{_nested_brackets(4)}
        | [A-Za-z_][A-Za-z0-9_.]{{0,60}}\(\)
        | \$?[A-Z]{{1,2}}\$?\d+:\$?[A-Z]{{1,2}}\$?\d+ | 0x[0-9A-Fa-f]+
        | (?=[a-f]*\d)(?=\d*[a-f])[0-9a-f]{{7,}}(?!{_LETTER})
        | [A-Za-z][A-Za-z0-9_-]++(?:(?:\.|::)[a-z][A-Za-z0-9_-]*+)+(?<!\.[a-z])(?!{_LETTER})
        | [A-Z]{{2,}}+(?:\.[A-Z]{{2,}}+)+(?!{_LETTER})
        | (?<![.\p{{L}}])\*?\.[a-z][a-z0-9]+(?:[./][a-z0-9_-]+)*(?!{_LETTER})
        | [a-z]{{2,}}+(?:[A-Z][a-z]+\d*)+[A-Z]*(?!{_LETTER})
    )
    | (?P<escape>\\[nrt]) | \\(?:u[0-9a-fA-F]{{4}}|[A-Za-z]+)
    | (?P<marked>(?<![\p{{Lu}}\p{{Ll}}\d])[\p{{Lu}}\p{{Ll}}\d]*+(?:[_&~]++[\p{{Lu}}\p{{Ll}}\d]*+)+)
    """
)
_ACCELERATOR = regex.compile(r"(?P<before>\p{L}*)(?P<mark>[_&~])(?P<after>\p{L}*)")


def code_edits(text: str, is_word: Callable[[str], bool]) -> Iterator[Edit]:
    """Mask code, and take the marks out of words. `is_word` knows the language's vocabulary."""
    for found in _CODE.finditer(text):
        if found["marked"]:
            yield from _marked_word(found, text, is_word)
        elif keyed := found["keyed"]:
            if keyed[1].isupper() or is_word(keyed[1] + keyed[3:]):  # not a list's "(b)then"
                yield from (Edit(at, at + 1, "") for at in (found.start(), found.start() + 2))
        else:
            yield Edit(
                found.start(),
                found.end(),
                "" if found["dropped"] else " " if found["escape"] else MASK,
            )


def _marked_word(
    found: regex.Match[str], text: str, is_word: Callable[[str], bool]
) -> Iterator[Edit]:
    """Tell an accelerator (Sa_ve, &File) from an identifier (load_cache) and from AT&T."""
    parts = _ACCELERATOR.fullmatch(found[0])
    if parts and _is_accelerator(parts, text[found.end() : found.end() + 1], is_word):
        at = found.start() + parts.start("mark")
        yield Edit(at, at + 1, "")
    elif "_" in found[0] or "~" in found[0].strip("~0123456789"):
        yield Edit(found.start(), found.end(), MASK)


def _is_accelerator(
    parts: regex.Match[str], following: str, is_word: Callable[[str], bool]
) -> bool:
    before, mark, after = parts.groups()
    if not after:  # a script without capitals may follow; its tilde marks a range
        return not before and mark != "~" and following.isalpha()
    if not before:
        return True
    word = before + after
    if mark != "_":
        return after.islower() and (len(before) == 1 or not before.isupper())
    return (
        after.islower()
        and (not word.isascii() or word.istitle() or is_word(word))
        and len(word) > 2
    )
