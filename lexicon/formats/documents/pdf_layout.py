"""From printed lines back to paragraphs: running heads go, and wrapped lines are joined."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from lexicon.formats.documents.reading_order import RIGHT_TO_LEFT
from lexicon.formats.documents.wrapping import Dehyphenator, is_unspaced, joined

# Running heads stand among the first or last few lines, within this share of the page's height.
_EDGE_LINES, _MARGIN = 3, 0.15
_PAGE_NUMBER = re.compile(r"\W*(?:\d{1,4}|(?=[ivxl])(?:xl|l?x{0,3})(?:ix|iv|v?i{0,3}))\W*")
_NUMBER = re.compile(r"\d+")
_BULLET = re.compile(r"[•◦▪■●○‣⁃·*]\s*\S")
_ITEM = re.compile(r"(?:[-–—]|\(?(?:\d{1,2}|[a-z])[.)])\s")
_SENTENCE_END = re.compile(r"[.!?:。！？：؟…][\"'”’»«“)）」』\d]*$")
_CONTENTS_LINE = re.compile(r"(?:\. ?){5,}\s*\w{1,4}$")
_OTHER_SIZE = 1.15  # as between a heading and its text
_PARAGRAPH_GAP = 1.25  # times the usual step from line to line
_WIDEST_STEP = 2.3  # times the height of a line: double spacing
_NEIGHBOURS = 6  # lines on each side that show how wide a column is


class PrintedLine(NamedTuple):
    """A line of a page, in points from its top left corner."""

    text: str
    left: float
    right: float
    top: float
    height: float
    page_height: float


def reflowed(pages: Sequence[Sequence[PrintedLine]], languages: Sequence[str]) -> list[str]:
    """Return the paragraphs, also those that run on into another column or page."""
    lines = [line for line in _body(pages) if line.text and not _CONTENTS_LINE.search(line.text)]
    if not lines:
        return []
    step = _usual_step(lines)
    dehyphenator = Dehyphenator([line.text for line in lines], languages)
    paragraphs = [[lines[0].text]]
    for index, (above, line) in enumerate(pairwise(lines)):
        if _runs_on(above, line, step, lines[max(0, index - _NEIGHBOURS) : index + _NEIGHBOURS]):
            paragraphs[-1].append(line.text)
        else:
            paragraphs.append([line.text])
    return [joined(paragraph, dehyphenator) for paragraph in paragraphs]


def _body(pages: Sequence[Sequence[PrintedLine]]) -> Iterator[PrintedLine]:
    """Leave out page numbers, and what stands at the same place in the margin of several pages."""
    size = _usual_height([line for page in pages for line in page])
    edges = [[line for line in _edges(page) if line.height < _OTHER_SIZE * size] for page in pages]
    seen: dict[tuple[str, tuple[int, ...]], list[float]] = defaultdict(list)
    for number, lines in enumerate(edges):
        for line in lines:
            for mark in _marks(line.text, number):
                seen[mark].append(line.top)

    def repeats(line: PrintedLine, number: int) -> bool:
        places = (seen[mark] for mark in _marks(line.text, number))
        return any(sum(abs(top - line.top) < size / 2 for top in tops) > 1 for tops in places)

    repeated = [[line for line in lines if repeats(line, n)] for n, lines in enumerate(edges)]
    # The head of a short chapter shows once, but where those of most pages stand.
    slots = Counter(top for lines in repeated for top in {round(line.top) for line in lines})
    for page, lines, heads in zip(pages, edges, repeated, strict=True):
        heads += [
            line
            for line in lines
            if _PAGE_NUMBER.fullmatch(line.text) or 2 * slots[round(line.top)] > len(pages) > 3
        ]
        # A large head is told from a heading by being the same on every page.
        heads += [line for line in _edges(page) if _is_on_all(line, pages)]
        yield from (line for line in page if line not in heads)


def _is_on_all(line: PrintedLine, pages: Sequence[Sequence[PrintedLine]]) -> bool:
    # A cover has no head.
    return len(pages) > 1 and all(line in page for page in pages[len(pages) > 2 :])


def _edges(page: Sequence[PrintedLine]) -> list[PrintedLine]:
    """Return the lines in the top and bottom margin that a gap sets off from the text."""
    ordered = sorted(page, key=lambda line: line.top)
    found: list[PrintedLine] = []
    for lines in (ordered, ordered[::-1]):
        for count, line in enumerate(lines[:_EDGE_LINES], 1):
            if _MARGIN < line.top / line.page_height < 1 - _MARGIN:
                break
            if count == len(lines) or abs(lines[count].top - line.top) > 1.5 * line.height:
                found += [outer for outer in lines[:count] if outer not in found]
    return found


def _marks(text: str, page: int) -> set[tuple[str, tuple[int, ...]]]:
    """Return what stays the same from page to page if any one number, or none, counts the pages."""
    numbers = [int(digits[:9]) for digits in _NUMBER.findall(text)]
    words = _NUMBER.sub("#", text)
    counted = (
        (f"{words} {place}", (*numbers[:place], number - page, *numbers[place + 1 :]))
        for place, number in enumerate(numbers)
    )
    return {(words, tuple(numbers)), *counted}


def _usual_height(lines: Sequence[PrintedLine]) -> float:
    letters: Counter[float] = Counter()
    for line in lines:
        letters[round(line.height, 1)] += len(line.text)
    return letters.most_common(1)[0][0] if letters else 0.0


def _usual_step(lines: Sequence[PrintedLine]) -> float:
    """Return the distance between the lines of a paragraph, in heights of a line."""
    steps = [
        ((line.top - above.top) / line.height, above)
        for above, line in pairwise(lines)
        if 0 < 0.7 * line.height < line.top - above.top < _WIDEST_STEP * line.height
    ]
    within = [step for step, above in steps if not _SENTENCE_END.search(above.text)]
    return median(sorted(within)[: len(within) // 2 + 1]) if within else 1.2


def _runs_on(
    above: PrintedLine, line: PrintedLine, step: float, around: Sequence[PrintedLine]
) -> bool:
    low, high = sorted([above.height, line.height])
    ended, drop = _SENTENCE_END.search(above.text), line.top - above.top
    if _BULLET.match(line.text) or (ended and _ITEM.match(line.text)):
        return False
    if high > _OTHER_SIZE * low:
        return False
    # Where a sentence is left open and goes on in lower case, the layout has to say a lot.
    carried = not ended and line.text[0].islower()
    if abs(drop) < low / 2:  # the next cell of a table, or the text after a raised mark
        return line.left - above.right < high
    if drop > (_WIDEST_STEP if carried else _PARAGRAPH_GAP * step) * high:
        return False
    if carried or above.text.endswith(("-", "\xad")):
        return True
    if drop < 0 and above.top < above.page_height / 2:  # the page ended early
        return False
    is_indented = line.left > above.left + low and not RIGHT_TO_LEFT.search(line.text)
    if ended and (drop < 0 or is_indented):
        return False
    return _is_full(above, line, around)


def _is_full(above: PrintedLine, line: PrintedLine, around: Sequence[PrintedLine]) -> bool:
    """Return whether the first word of a line would not have fitted on the one above."""
    column = [other for other in around if other.left < above.right and other.right > above.left]
    width = max((other.right - other.left for other in column), default=0.0)
    word = line.text[:2] if is_unspaced(line.text[0]) else line.text.split()[0]
    # Letters differ in width, so there is room for doubt of two more.
    needed = (len(word) + 3) * (line.right - line.left) / len(line.text)
    right = max((other.right for other in column), default=above.right)
    left = min((other.left for other in column), default=above.left)
    # A column of labels is as narrow as its longest, which wraps nothing.
    is_prose = width > 10 * above.height
    return is_prose and max(right - above.right, above.left - left - 3 * above.height) < needed
