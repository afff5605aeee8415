"""Write the workbook that a client gets."""

from collections.abc import Sequence
from functools import cache

from lexicon.formats.records import SIDES, STATUSES, TERM_FIELDS, Concept, Glossary, Record
from lexicon.formats.tables.sheet_design import PLAIN, CellLook, SheetDesign, begins_right_to_left
from lexicon.formats.tables.spreadsheets import xlsx_bytes
from lexicon.formats.termbases.articles import concepts_of, linked_names, terms_of, title_of
from lexicon.formats.termbases.flat import cell_text, used_details
from lexicon.formats.termbases.workbook_headings import (
    ABOUT,
    CREDIT,
    LINKS,
    REFERENCES,
    example_heading,
    field_headings,
    languages_line,
    side_names,
)
from lexicon.text.languages.tags import direction
from lexicon.wording import counted

_TERM_WIDTHS, _TEXT_WIDTHS, _LABEL_WIDTHS = range(18, 33), range(14, 45), range(13, 18)
_TEXTS = ("definition", "note", LINKS)
_STATUS_NAMES = [TERM_FIELDS[side].status for side in SIDES]
_FOR_THE_CLIENT = (*_STATUS_NAMES, "note")  # also when empty, as the places for an answer
_STATUS_SHOWN = {name: t.status for t in TERM_FIELDS.values() for name in (t.text, t.status)}
_FORBIDDEN = "A term in red is forbidden: do not use it. The good terms of its concept stand above."
_CORRECTING = (
    "To correct an entry, change its cells. To add one, add a row and leave its IDs empty. To rule "
    "a term out, give it the status “forbidden”. Please leave the grey IDs as they are: they tell "
    "which entry a row is when the workbook comes back."
)

_varied = cache(CellLook._replace)  # a million cells have a dozen looks


def workbook_bytes(glossary: Glossary) -> bytes:
    """Return a row for each pair, with the rows of a concept together and its best terms first."""
    concepts, names = concepts_of(glossary.records), side_names(glossary.source, glossary.target)
    used = {"source", "target", *_FOR_THE_CLIENT, *used_details(glossary.records)}
    if linked := linked_names(concepts):
        used.add(LINKS)
    headings = {name: text for name, text in field_headings(names).items() if name in used}
    fields = [name for name in headings if name not in REFERENCES]
    references = [name for name in headings if name in REFERENCES]
    most = max((len(record.examples) for record in glossary.records), default=0)
    examples = [example_heading(name, n) for n in range(1, most + 1) for name in names]
    header = [*map(headings.__getitem__, fields), *examples, *map(headings.__getitem__, references)]
    rows, looks = [header], []
    tags = [glossary.source, glossary.target]
    directions = {
        name: direction(tag) == "rtl"
        for side, tag in zip(SIDES, tags, strict=True)
        for name in (TERM_FIELDS[side].text, TERM_FIELDS[side].reading)
    }
    for number, concept in enumerate(concepts):
        links = "\n".join(linked[other] for other in concept.see_also if other in linked)
        band = CellLook(shaded=bool(number % 2), ruled=True)
        for record in _best_first(concept):
            cells = [links if name == LINKS else cell_text(record, name) for name in fields]
            sentences = [side for example in record.examples for side in example]
            sentences += [""] * (len(examples) - len(sentences))
            rows.append([*cells, *sentences, *(cell_text(record, name) for name in references)])
            looks.append(
                [
                    *(
                        _look(band, record, name, directions.get(name), text)
                        for name, text in zip(fields, cells, strict=True)
                    ),
                    *[_varied(band, right_to_left=directions[side]) for side in SIDES] * most,
                    *[_varied(band, font="quiet", wrapped=False)] * len(references),
                ]
            )
    widths = [*map(_widths, fields), *[_TEXT_WIDTHS] * len(examples)]
    design = SheetDesign(
        looks,
        [*widths, *[_LABEL_WIDTHS] * len(references)],
        printed_columns=len(widths),
        right_to_left=directions["source"],
        choices={fields.index(name): STATUSES for name in _STATUS_NAMES if name in fields},
        footer=title_of(glossary),
    )
    about = [[line] for line in _about(glossary, concepts, "id" in used)]
    cover = SheetDesign([[PLAIN]] * (len(about) - 1), [range(90, 91)], is_table=False)
    return xlsx_bytes({"Dictionary": rows, ABOUT: about}, {"Dictionary": design, ABOUT: cover})


def _best_first(concept: Concept) -> Sequence[Record]:
    if len(concept.records) == 1:
        return concept.records
    sources, targets = (
        {term.text: place for place, term in enumerate(terms_of(concept, side))} for side in SIDES
    )
    return sorted(
        concept.records, key=lambda r: (r.is_forbidden, sources[r.source], targets[r.target])
    )


def _look(band: CellLook, record: Record, name: str, leftwards: bool | None, text: str) -> CellLook:
    """A forbidden term is not struck out, since that means a deletion when the sheet is read."""
    status = getattr(record, _STATUS_SHOWN[name]) if name in _STATUS_SHOWN else ""
    font = (
        "warning" if status == "forbidden" else "bold" * (status == "preferred" and name in SIDES)
    )
    leftwards = begins_right_to_left(text) if leftwards is None else leftwards
    return _varied(band, font=font, right_to_left=leftwards)


def _widths(name: str) -> range:
    return _TERM_WIDTHS if name in SIDES else _TEXT_WIDTHS if name in _TEXTS else _LABEL_WIDTHS


def _about(glossary: Glossary, concepts: Sequence[Concept], has_ids: bool) -> list[str]:
    records = glossary.records
    lines = [
        title_of(glossary),
        languages_line(glossary.source, glossary.target),
        f"{counted(len(records), 'entry')} in {counted(len(concepts), 'concept')}. A row is a "
        "term with one translation, and rows of one shade that stand together mean the same.",
        _FORBIDDEN if any(record.is_forbidden for record in records) else "",
        _CORRECTING if has_ids else "",
    ]
    return [*filter(None, lines), *(CREDIT + credit for credit in glossary.credits)]
