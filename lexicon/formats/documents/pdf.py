"""PDF files with a text layer: the lines of each page, with their places."""

import cmath
import ctypes
import re
import threading
import zlib
from collections.abc import Iterator, Sequence
from contextlib import closing
from statistics import median
from typing import Any
from unicodedata import normalize

from lexicon.errors import InputError
from lexicon.formats.documents.pdf_layout import PrintedLine, reflowed
from lexicon.formats.documents.reading_order import RIGHT_TO_LEFT, Letter, in_reading_order
from lexicon.formats.files.archives import LARGEST_FILE, MOST_MEMBERS, Input

_PDFIUM = threading.Lock()  # it must not be called from two threads, and each visitor has one
_LINE_HYPHENS = "\x02\ufffe"  # how PDFium gives a hyphen that ends a line
_LINE = re.compile(f"[^\\s{_LINE_HYPHENS}][^\r\n{_LINE_HYPHENS}]*")
_WORD = re.compile(r"\S{1,200}")
_TALLEST_LINE = 30  # points; a jump further up the page is to another column
_LEADING = 1.15  # the height of a line, in sizes of its font
_LIGATURES = re.compile("[\ufb00-\ufb06\ufb50-\ufdff\ufe70-\ufefc\u2f00-\u2fdf]")
_MEANINGLESS = re.compile("[\x00-\x08\x0e-\x1f\ue000-\uf8ff\ufffd\uffff]")
_STREAM = re.compile(rb"stream\r?\n(?=[\x08\x18\x28\x38\x48\x58\x68\x78])")
_CHUNK = 1 << 14
# A scan may carry a stamp or a page number as text, but no more.
_FEWEST_LETTERS = 40
_MOST_MEANINGLESS = 0.3
_OCR = "run text recognition (OCR) on it, and save it as PDF or docx"


def pdf_paragraphs(file: Input, languages: tuple[str, ...]) -> tuple[list[str], list[InputError]]:
    """Return the paragraphs, and what was left out."""
    import pypdfium2

    data = file.read()
    _check_expansion(file, data)
    with _PDFIUM:
        try:
            with closing(pypdfium2.PdfDocument(data)) as document:
                pages, scanned = _pages(file, document)
        except pypdfium2.PdfiumError as error:
            locks = (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY)
            if getattr(error, "err_code", None) in locks:
                cause = "the PDF is locked with a password; open it, and save a copy without one."
            else:
                cause = "the PDF is cut short or damaged; copy or export it again."
            raise InputError(file.name, cause) from error
    text = "".join(line.text for page in pages for line in page)
    if not text or len(scanned) == len(pages):
        raise InputError(file.name, f"the PDF is scanned and has no text layer; {_OCR}.")
    if len(_MEANINGLESS.findall(text)) > _MOST_MEANINGLESS * len(text):
        raise InputError(file.name, f"the PDF's fonts do not say which letters they show; {_OCR}.")
    pages = [[line._replace(text=_plain(line.text)) for line in page] for page in pages]
    left_out = [InputError(file.name, f"page {n} is a picture, with no text.") for n in scanned]
    return reflowed(pages, languages), left_out


def _check_expansion(file: Input, data: bytes) -> None:
    """Hold the packed streams to the limits of an archive, since PDFium unpacks them whole."""
    size = end = 0
    for stream in _STREAM.finditer(data):
        if stream.end() < end:
            continue
        unpacker, end = zlib.decompressobj(), stream.end()
        try:
            while not unpacker.eof and end < len(data):
                size += len(unpacker.decompress(data[end : end + _CHUNK]))
                end += _CHUNK
                file.check(size)
        except zlib.error:  # not packed after all, or encrypted
            end = stream.end()
        end -= len(unpacker.unused_data)


def _pages(file: Input, document: Any) -> tuple[list[list[PrintedLine]], list[int]]:
    """Return the lines of each page, and the numbers of the pages that are only pictures."""
    from pypdfium2 import raw

    if len(document) > MOST_MEMBERS:
        cause = f"the PDF has more than {MOST_MEMBERS:,} pages; split it into parts."
        raise InputError(file.name, cause)
    pages, scanned, size = [], [], 0
    for number in range(len(document)):
        with closing(document[number]) as page, closing(page.get_textpage()) as layer:
            file.check(size := size + layer.count_chars(), LARGEST_FILE)
            pages.append(list(_lines(layer, page.get_bbox())))
            letters = sum(len(line.text) for line in pages[-1])
            pictures = page.get_objects([raw.FPDF_PAGEOBJ_IMAGE])
            if letters < _FEWEST_LETTERS and any(_fills(picture, page) for picture in pictures):
                scanned.append(number + 1)
    return pages, scanned


def _fills(picture: Any, page: Any) -> bool:
    left, bottom, right, top = picture.get_bounds()
    return 2 * (right - left) * (top - bottom) > page.get_width() * page.get_height()


def _lines(layer: Any, page_box: Sequence[float]) -> Iterator[PrintedLine]:
    from pypdfium2 import raw

    codes = (raw.FPDFText_GetUnicode(layer.raw, index) for index in range(layer.count_chars()))
    text = "".join(chr(code) if code < 0x110000 else "\ufffd" for code in codes)
    leftwards = 2 * len(RIGHT_TO_LEFT.findall(text)) > sum(map(str.isalpha, text))
    for start, end in _line_spans(layer, text, leftwards):
        words = [range(*word.span()) for word in _WORD.finditer(text, start, end)]
        line = text[start:end].rstrip()
        if RIGHT_TO_LEFT.search(line):
            letters = [[Letter(text[i], *layer.get_charbox(i)[::2]) for i in w] for w in words]
            line = in_reading_order(letters, leftwards)
        broken = text[end : end + 1] in tuple(_LINE_HYPHENS)
        yield _placed(line + "-" * broken, layer, [i for word in words for i in word], page_box)


def _line_spans(layer: Any, text: str, leftwards: bool) -> list[tuple[int, int]]:
    """PDFium takes the jump to a vowel mark of Arabic or Hebrew for the end of a line."""
    spans: list[tuple[int, int]] = []
    last = 0.0
    for found in _LINE.finditer(text):
        start, end = found.span()
        if leftwards:
            boxes = [layer.get_charbox(i) for i in range(start, end) if not text[i].isspace()]
            foot, head = median(box[1] for box in boxes), max(box[3] for box in boxes)
            if spans and last <= head < last + _TALLEST_LINE:
                start = spans.pop()[0]
            else:
                last = foot
        spans.append((start, end))
    return spans


def _placed(text: str, layer: Any, inked: Sequence[int], page_box: Sequence[float]) -> PrintedLine:
    """Measure a line along its own direction, which on a page that is turned is not the page's."""
    from pypdfium2 import raw

    # A few characters stand for the line, so that a raised note mark does not.
    sample = {*inked[:: len(inked) // 5 + 1], inked[-1]}
    matrix, x, y = raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
    raw.FPDFText_GetMatrix(layer.raw, inked[0], matrix)
    upright = cmath.exp(-1j * cmath.phase(complex(matrix.a, matrix.b)))

    def corners(box: Sequence[float]) -> list[complex]:
        return [complex(box[0], box[1]) * upright, complex(box[2], box[3]) * upright]

    edges, baselines, sizes = [], [], []
    for index in sample:
        edges += [corner.real for corner in corners(layer.get_charbox(index))]
        raw.FPDFText_GetCharOrigin(layer.raw, index, x, y)
        baselines.append((complex(x.value, y.value) * upright).imag)
        raw.FPDFText_GetMatrix(layer.raw, index, matrix)
        sizes.append(abs(raw.FPDFText_GetFontSize(layer.raw, index) * complex(matrix.c, matrix.d)))
    foot, head = sorted(corner.imag for corner in corners(page_box))
    height = max(_LEADING * median(sizes), 1.0)
    top = head - median(baselines) - height
    return PrintedLine(text, min(edges), max(edges), top, height, max(head - foot, 1.0))


def _plain(text: str) -> str:
    """Spell out ligatures and other forms that only print has, and join surrogate halves."""
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    text = _LIGATURES.sub(lambda sign: normalize("NFKC", sign[0]), text)
    # Word draws its bullets from the private characters of a symbol font.
    return _MEANINGLESS.sub("", re.sub("^[\uf000-\uf0ff] ", "• ", text)).strip()
