"""Workbooks and Word tables, read as a person sees them. All text here is model-written."""

import io

import openpyxl
import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from lexicon.errors import InputError
from lexicon.formats import ReadOptions, read_dictionary

# Each workbook has: a bold header of unknown words, a merged headword, a correction, a row that
# is struck out, a hidden row, a number with a format, and a hidden sheet.
PAIRS = [("key", "Schlüssel"), ("key", "Taste"), ("window", "Fenster"), ("agent", "007")]


def xlsx():
    book = openpyxl.Workbook()
    sheet = book.active
    corrected = CellRichText([TextBlock(InlineFont(strike=True), "Tür; "), "Fenster"])
    rows = [["Ours", "Theirs"], ["key", "Schlüssel"], [None, "Taste"], ["window", corrected]]
    for row in [*rows, ["old", "alt"], ["secret", "geheim"], ["agent", 7]]:
        sheet.append(row)
    sheet.merge_cells("A2:A3")
    sheet["A1"].font = sheet["B1"].font = Font(bold=True)
    sheet["A5"].font = sheet["B5"].font = Font(strike=True)
    sheet.row_dimensions[6].hidden = True
    sheet["B7"].number_format = "000"
    book.create_sheet("Old").append(["door", "Tür"])
    book["Old"].sheet_state = "hidden"
    book.save(content := io.BytesIO())
    return content.getvalue()


def xls():
    book = xlwt.Workbook()
    sheet, bold = book.add_sheet("Terms"), xlwt.easyxf("font: bold on")
    struck = xlwt.easyxf("font: struck_out on")
    sheet.write_merge(1, 2, 0, 0, "key")
    sheet.write_rich_text(3, 1, [("Tür; ", struck.font), ("Fenster", xlwt.Font())])
    for cell in [
        *[(0, 0, "Ours", bold), (0, 1, "Theirs", bold), (1, 1, "Schlüssel"), (2, 1, "Taste")],
        *[(3, 0, "window"), (4, 0, "old", struck), (4, 1, "alt", struck), (5, 0, "secret")],
        *[(5, 1, "geheim"), (6, 0, "agent"), (6, 1, 7, xlwt.easyxf(num_format_str="000"))],
    ]:
        sheet.write(*cell)
    sheet.row(5).hidden = True
    old = book.add_sheet("Old")
    old.write(0, 0, "door")
    old.visibility = 1
    book.save(content := io.BytesIO())
    return content.getvalue()


def ods_row(*cells, row="", cell=""):
    inside = "".join(
        c if c.startswith("<t:") else f"<t:table-cell {cell}><p>{c}</p></t:table-cell>"
        for c in cells
    )
    rest = '<t:table-cell t:number-columns-repeated="16000"/>'
    return f"<t:table-row {row}>{inside}{rest}</t:table-row>"


def ods(zipped, *rows):
    content = f"""<document-content xmlns:t="urn:table"><automatic-styles>
    <style name="b"><text-properties font-weight="bold"/></style>
    <style name="s"><text-properties text-line-through-style="solid"/></style>
    <style name="h"><table-properties display="false"/></style></automatic-styles>
    <body><t:table t:name="Terms">{"".join(rows)}{ods_row(row='t:number-rows-repeated="1048000"')}
    </t:table><t:table t:name="Old" t:style-name="h">{ods_row("door", "Tür")}</t:table></body>
    </document-content>"""
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "content.xml": content})


ODS_ROWS = [
    ods_row("Ours", "Theirs", cell='t:style-name="b"'),
    ods_row('<t:table-cell t:number-rows-spanned="2"><p>key</p></t:table-cell>', "Schlüssel"),
    ods_row("<t:covered-table-cell/>", "Taste"),
    ods_row("window", '<span style-name="s">Tür;<s/></span>Fenster'),
    ods_row("old", "alt", cell='t:style-name="s"'),
    ods_row("secret", "geheim", row='t:visibility="collapse"'),
    ods_row(
        "agent", "<t:table-cell><annotation><p>Sure?</p></annotation><p>007</p></t:table-cell>"
    ),
]


@pytest.fixture
def read(save):
    def read(content, **options):
        return read_dictionary(save(content, "terms"), "en", "de", ReadOptions(**options))

    return read


def pairs(reading):
    return [segment[:2] for segment in reading.segments]


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_a_workbook_reads_as_it_looks(read, zipped, kind):
    content = ods(zipped, *ODS_ROWS) if kind == "ods" else {"xlsx": xlsx, "xls": xls}[kind]()
    reading = read(content)
    assert pairs(reading) == PAIRS
    causes = [(row.line, row.cause) for row in reading.skipped]
    assert causes == [(5, "it is struck out"), (6, "the row is hidden")]
    assert reading.unread == ('sheet "Old": it is hidden',)
    assert ("secret", "geheim") in pairs(read(content, unconfirmed=True))


def test_a_filter_hides_nothing_and_a_hidden_column_gives_way(read):
    book = openpyxl.Workbook()
    for row in [
        ["English", "German", "German"],
        ["roof", "Decke", "Dach"],
        ["key", "Ton", "Taste"],
    ]:
        book.active.append(row)
    book.active.column_dimensions["B"].hidden = True
    book.active.row_dimensions[3].hidden = True
    book.active.auto_filter.ref = "A1:C3"
    book.active.auto_filter.add_filter_column(0, ["roof"])
    book.save(content := io.BytesIO())
    assert pairs(read(content.getvalue())) == [("roof", "Dach"), ("key", "Taste")]


def test_damaged_and_endless_workbooks(read, zipped):
    with pytest.raises(InputError, match="the workbook is damaged"):
        read(xls()[:600] + bytes(2000) + xls()[2600:])
    with pytest.raises(InputError, match="repeats more than 1,000,000 cells"):
        read(ods(zipped, ods_row("a", "b", row='t:number-rows-repeated="999999999"')))


def run(text, look=""):
    return f"<w:r><w:rPr>{look}</w:rPr><w:t>{text}</w:t></w:r>"


def cell(text, shape=""):
    runs = text if text.startswith("<w:") else run(text)
    return f"<w:tc><w:tcPr>{shape}</w:tcPr><w:p>{runs}</w:p></w:tc>"


def table(*rows):
    cells = ("".join(c if c.startswith("<w:t") else cell(c) for c in row) for row in rows)
    return f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in cells)}</w:tbl>"


@pytest.fixture
def word(zipped):
    def word(*tables):
        body = f'<w:document xmlns:w="urn:word"><w:body>{"".join(tables)}</w:body></w:document>'
        styles = """<w:styles xmlns:w="urn:word"><w:style w:styleId="Mark">
        <w:rPr><w:vanish/></w:rPr></w:style></w:styles>"""
        return zipped({"word/document2.xml": body, "word/styles.xml": styles})

    return word


def test_each_word_table_has_its_own_header(read, word):
    content = word(
        table(["Client", "Acme"], ["Pages", "12"]),
        table(["English", "German"], ["roof", "Dach"]),
        table(["door", "Tür"]),
        table(["Nr.", "Deutsch", "Englisch"], ["1", "Küche", "kitchen"]),
        table(["Version", "Date", "Author"], ["2", "May", "Sales team"]),
    )
    reading = read(content)
    assert pairs(reading) == [("roof", "Dach"), ("door", "Tür"), ("kitchen", "Küche")]
    assert sorted(cause[:9] for cause in reading.unread) == ['table "1"', 'table "5"']
    assert pairs(read(content, sheet=4)) == [("kitchen", "Küche")]


def test_a_word_table_without_a_header_may_be_the_other_way_round(read, word):
    first = table(["English", "German"], ["roof", "Dach"], ["door", "Tür"])
    reading = read(word(first, table(["Küche", "kitchen"], ["Fenster", "window"])))
    assert pairs(reading)[2:] == [("kitchen", "Küche"), ("window", "Fenster")]


def test_merged_and_shifted_cells_in_word(read, word):
    wide = '<w:gridSpan w:val="2"/>'
    content = table(
        ["No", cell("English", wide), "German"],
        ["1", cell("key", f'{wide}<w:vMerge w:val="restart"/>'), "Schlüssel"],
        ["2", cell("", f"{wide}<w:vMerge/>"), "Taste"],
        ['<w:trPr><w:gridBefore w:val="1"/></w:trPr>', cell("roof", wide), "Dach"],
        ["4", "door", cell("Tür", wide)],
    )
    assert pairs(read(word(content))) == [*PAIRS[:2], ("roof", "Dach"), ("door", "Tür")]


@pytest.mark.parametrize("look", ["<w:vanish/>", "<w:strike/>", '<w:rStyle w:val="Mark"/>'])
def test_hidden_and_struck_text_in_word(read, word, look):
    text = run("Decke", look) + run("Dach", '<w:vanish w:val="0"/>')
    assert pairs(read(word(table(["en", "de"], ["roof", text])))) == [("roof", "Dach")]


@pytest.mark.parametrize(
    ("header", "marked"),
    [
        (
            ["Segment ID", "Source segment", "Target segment", "Segment status"],
            "&lt;3>{}&lt;/3>&lt;4/>",
        ),
        (["ID", "English (United States)", "German (Germany)", "Status"], "[1}}{}{{2][3]"),
        (["ID", "Source (en)", "Target (de)", "Status"], "{{b>{}&lt;b}}{{1}}"),
    ],
)
def test_the_review_tables_of_cat_tools(read, word, header, marked):
    texts = [f"Mend the {marked.format('roof')}.", f"Das {marked.format('Dach')} flicken."]
    rows = [["1", *texts, "Translated"], ["2", "Go.", "Halt.", "Draft (61%)"]]
    reading = read(word(table(header, *rows, ["3", "No.", "Ja.", "Translation Rejected"])))
    assert pairs(reading) == [("Mend the roof.", "Das Dach flicken.")]
    assert [row.unconfirmed for row in reading.skipped] == [True, False]


def test_brackets_in_an_ordinary_word_table_are_text(read, word):
    row = ["See [1] and {2}.", "Siehe [1] und {2}."]
    assert pairs(read(word(table(["en", "de"], row)))) == [tuple(row)]
