"""Glossaries as clients send them. All text here is model-written."""

import json
from dataclasses import replace

import pytest

from lexicon.errors import InputError
from lexicon.formats import ReadOptions, Skipped, read_corpus, read_dictionary
from lexicon.formats.corpus import read_whole
from lexicon.formats.records import Record

WORDS = {
    "en": ["window", "kitchen", "roof"],
    "de": ["Fenster", "Küche", "Dach"],
    "fr": ["fenêtre", "cuisine", "toit"],
    "es": ["ventana", "cocina", "tejado"],
    "pt": ["janela", "cozinha", "telhado"],
    "pl": ["okno", "kuchnia", "dach"],
    "cs": ["okno", "kuchyně", "střecha"],
    "fi": ["ikkuna", "keittiö", "katto"],
    "et": ["aken", "köök", "katus"],
    "tr": ["pencere", "mutfak", "çatı"],
    "id": ["jendela", "dapur", "atap"],
    "vi": ["cửa sổ", "nhà bếp", "mái nhà"],
    "sw": ["dirisha", "jikoni", "paa"],
    "ru": ["окно", "кухня", "крыша"],
    "uk": ["вікно", "кухня", "покрівля"],
    "ar": ["نافذة", "مطبخ", "سقف"],
    "ja": ["窓", "台所", "屋根"],
    "zh": ["窗户", "厨房", "屋顶"],
    "ko": ["창문", "부엌", "지붕"],
    "th": ["หน้าต่าง", "ห้องครัว", "หลังคา"],
}
FILLERS = {
    "n": ["1", "2", "3"],
    "key": ["room.window", "room.kitchen", "room.roof"],
    "kana": ["まど", "だいどころ", "やね"],
    "pinyin": ["chuānghu", "chúfáng", "wūdǐng"],
    "text": [
        "An opening in a wall that lets in light and air",
        "The room of a house in which people cook their meals",
        "The part of a building that covers it and keeps out the rain",
    ],
}


def table(head, row):
    """Return the lines of `head`, and then `row` for each of the three words."""
    cells = [{name: texts[n] for name, texts in (WORDS | FILLERS).items()} for n in range(3)]
    return head + "\n" * bool(head) + "".join(row.format(**each) + "\n" for each in cells)


def expected(source, target):
    return list(zip(WORDS[source], WORDS[target], strict=True))


@pytest.fixture
def read(save):
    def read(text, source="en", target="de", name="terms.csv", **options):
        return read_dictionary(save(text, name), source, target, ReadOptions(**options))

    return read


def pairs(reading):
    return [segment[:2] for segment in reading.segments]


@pytest.mark.parametrize(
    ("head", "row", "target"),
    [
        # Headers that name the languages in a phrase, or in another language.
        ("Deutscher Begriff;Englischer Begriff", "{de};{en}", "de"),
        ("Benennung (DE);Definition (EN);Benennung (EN)", "{de};{text};{en}", "de"),
        ("Terme en français,Terme en anglais,Remarques", "{fr},{en},", "fr"),
        ("Término en español,Definición en inglés,Término en inglés", "{es},{text},{en}", "es"),
        ("№;Термин на русском;Термин на английском языке", "{n};{ru};{en}", "ru"),
        ("česky;anglicky", "{cs};{en}", "cs"),
        ("Lp.;Po polsku;Po angielsku", "{n};{pl};{en}", "pl"),
        ("suomeksi;englanniksi", "{fi};{en}", "fi"),
        ("Türkçe karşılığı;İngilizce terim", "{tr};{en}", "tr"),
        ("Tiếng Việt,Tiếng Anh", "{vi},{en}", "vi"),
        ("المصطلح بالعربية,المصطلح بالإنجليزية", "{ar},{en}", "ar"),
        ("番号,日本語表記,読み,英語名", "{n},{ja},{kana},{en}", "ja"),
        ("序号,中文名称,拼音,英文名称", "{n},{zh},{pinyin},{en}", "zh"),
        ("국문,영문", "{ko},{en}", "ko"),
        ("ภาษาไทย,ภาษาอังกฤษ", "{th},{en}", "th"),
        ("ID,Bahasa Indonesia,English", "{n},{id},{en}", "id"),
        ("Portuguese_Brazil,English_United_Kingdom", "{pt},{en}", "pt"),
        ("Term [de-DE],Description [en-US],Term [en-US]", "{de},{text},{en}", "de"),
        ("en_id,en_notes,en_term,de_term", "{n},{text},{en},{de}", "de"),
        ("English reviewer,English,German", "Kim,{en},{de}", "de"),
        ("Our English,Client German", "{en},{de}", "de"),
        ("# English,German", "{en},{de}", "de"),
        ("#,English,German", "{n},{en},{de}", "de"),
        # Headers that name only the sides, or nothing that is known.
        ("Benennung;Übersetzung", "{de};{en}", "de"),
        ("Термин;Перевод;Примечание", "{ru};{en};", "ru"),
        ("Kata,Arti", "{id},{en}", "id"),
        ("Term,Definition,Translation,Source", "{en},{text},{de},ISO {n}", "de"),
        ("Term,Terme", "{en},{fr}", "fr"),
        ("部位,海外向け", "{ja},{en}", "ja"),
        ("Деталь;Для экспорта", "{ru};{en}", "ru"),
        ("Part,Local wording", "{en},{ru}", "ru"),
        ("Pos;Bauteil;Exportname", "{n};{de};{en}", "de"),
        ("Key,Comment,Master,Localised", "{key},{text},{en},{es}", "es"),
        ("Column1,Column2", "{es},{en}", "es"),
        (",0,1", "{n},{es},{en}", "es"),
        ("input,output", "{en},{es}", "es"),
        ("Product,Local name", "{en},{es}", "es"),
        ("GB;F;D", "{en};{fr};{de}", "de"),
        ("ENU,CHS", "{en},{zh}", "zh"),
        # Two rows, and lines above them.
        ("English,,German,\nTerm,Definition,Term,Definition", "{en},{text},{de},", "de"),
        (",Deutsch,,Englisch\nNr.,Benennung,Anmerkung,Benennung", "{n},{de},,{en}", "de"),
        ("Source,Target\nGerman,English", "{de},{en}", "de"),
        ("French,English\nfr-FR,en-GB", "{fr},{en}", "fr"),
        ("English,Spanish\nTerm,Término", "{en},{es}", "es"),
        ("Languages,German,English,\nID,Source,Target,Note", "{n},{de},{en},", "de"),
        (
            "Glossary,English,German,\nExported,2031-04-01,,\nID,Source,Target,Note",
            "{n},{en},{de},",
            "de",
        ),
        ("Source language:,Polish,\nTarget language:,English,", "{pl},{en},", "pl"),
        ("Kunde;Acme\nDatum;1.4.2031\n", "{de};{en}", "de"),
        (
            "Glossaire;v2;\nNo;Terme technique français;Terme technique anglais",
            "{n};{fr};{en}",
            "fr",
        ),
        ("| English | German |\n|---|:---:|", "| {en} | {de} |", "de"),
        ("# House terms, draft 2\n# by the building team", "{de},{en}", "de"),
        ("#separator:tab\n#html:false", "{es}\t{en}", "es"),
        # Columns of codes.
        ("", "en,{en},de,{de}", "de"),
        ("", "{n},{de},de-DE,{en},en-US", "de"),
        ("", "German,English,{de},{en}", "de"),
        ("", "русский,английский,{ru},{en}", "ru"),
        ("source_lang,target_lang,source,target", "de,en,{de},{en}", "de"),
        ("", "en,{en},fr,{fr},de,{de}", "de"),
        ("", "en,de,noun,{text},{en},{de}", "de"),
        ("nr,srcLang,trgLang,description,srcText,trgText", "{n},fr_FR,en,{text},{fr},{en}", "fr"),
        ("Sprache,Text,Sprache,Text", "DE,{de},EN,{en}", "de"),
        ("key,source,locale,translation", "{key},{en},de,{de}", "de"),
        ("English,German,Subject", "{en},{de},IT", "de"),
        ("concept,language,term", "{n},de,{de}\n{n},en,{en}\n{n},fr,{fr}", "de"),
        # No header at all.
        *(("", f"{{{tag}}}\t{{en}}", tag) for tag in ("de", "fr", "pl", "fi", "tr", "sw", "et")),
        ("", "{n},{de},noun,{en}", "de"),
        ("", "{key},{en},{fr},{de}", "de"),
        ("", "{text},{de},{en}", "de"),
        ("", "{ja}\t{kana}\t{en}", "ja"),
        ("", "{zh}\t{pinyin}\t{en}", "zh"),
        ("", "{n}|{de}|{en}|house;home", "de"),
        ("", "{de} = {en}", "de"),
        ("", "{de}: {en}", "de"),
        ("", "https://example.org/en/{n}\thttps://example.org/de/{n}\t{en}\t{de}", "de"),
        ("", "{fr} – {en}", "fr"),
    ],
)
def test_one_glossary_in_many_shapes(read, head, row, target):
    name = "terms.csv" if "," in row or ";" in row else "terms.txt"
    assert pairs(read(table(head, row), "en", target, name)) == expected("en", target)


@pytest.mark.parametrize(("source", "target"), [("es", "pt"), ("uk", "ru"), ("de", "fr")])
def test_words_give_the_direction_without_english(read, source, target):
    for head in ("", "source,target"):
        text = table(head, f"{{{target}}},{{{source}}}")
        assert pairs(read(text, source, target)) == expected(source, target)


def test_where_words_say_nothing_the_name_or_the_order_decides(read):
    text = "Rosa canina L.,Rosa canina\nNivea,NIVEA\n"
    assert pairs(read(text))[1] == ("Nivea", "NIVEA")
    assert pairs(read(text, name="plants_de-en.csv"))[1] == ("NIVEA", "Nivea")


@pytest.mark.parametrize(
    "first",
    [
        *("word,Wort", "translation,Übersetzung", "Source,Quelle", "note,Anmerkung"),
        *("name,Bezeichnung", "Monday,Montag", "angle,Winkel", "German measles,Röteln"),
        *("mobile phone,Handy", "Status,Status", "#hashtag,Schlagwort", "Date:,Datum:"),
        *("language,Sprache", "target,Ziel", "meaning,Sinn", "English,Englisch"),
    ],
)
@pytest.mark.parametrize("head", ["", "en,de\n"])
def test_an_entry_that_looks_like_a_header(read, head, first):
    reading = read(table(head + first, "{en},{de}"))
    assert pairs(reading) == [tuple(first.split(",")), *expected("en", "de")]


@pytest.mark.parametrize("first", ["compact disc,CD", "Wi-Fi,Wi-Fi", "wireless network,WiFi"])
def test_a_latin_name_may_open_a_column_in_another_script(read, first):
    assert len(read(table(first, "{en},{ru}"), target="ru").segments) == 4


def test_each_row_may_have_its_own_languages(read):
    text = "en,de,window,Fenster\nde,en,Küche,kitchen\nen,fr,roof,toit\nen,de,roof,Dach\n"
    reading = read(text)
    assert pairs(reading) == expected("en", "de")
    assert reading.skipped == [Skipped(3, "it has no text in de")]
    with pytest.raises(InputError, match="the file has en, de, fr"):
        read(text, target="es")


@pytest.mark.parametrize(
    "text",
    [
        "English,German,,English,German\nwindow,Fenster,,kitchen,Küche\nroof,Dach,,,\n",
        "German,Fenster,Küche,Dach\nFrench,fenêtre,cuisine,toit\nEnglish,window,kitchen,roof\n",
    ],
)
def test_tables_side_by_side_or_on_their_side(read, text):
    assert pairs(read(text)) == expected("en", "de")


def test_characters_tell_simplified_from_traditional(read):
    assert pairs(read("软件,軟體\n网络,網路\n", "zh-TW", "zh-CN"))[0] == ("軟體", "软件")


def test_katakana_may_open_a_column_of_kanji(read):
    assert len(read(table("阳台,ベランダ", "{zh},{ja}"), "zh", "ja").segments) == 4


def test_two_versions_of_a_translation_are_no_synonyms(read):
    with pytest.raises(InputError, match="are each German; say which"):
        read("English,German (machine),German (reviewed)\nroof,Decke,Dach\n")


def test_a_dash_that_stands_for_missing_terms(read):
    reading = read(table("en,de\ndoor,-\nwall,-\nstair,-\nnot applicable,n/a", "{en},{de}"))
    assert pairs(reading) == [("not applicable", "n/a"), *expected("en", "de")]
    assert [row.line for row in reading.skipped] == [2, 3, 4]


def test_a_column_of_numbers_never_stands_in_for_a_missing_side(read):
    with pytest.raises(InputError, match="the source side is empty"):
        read(table("nr,sourceLang,targetLang,sourceText,targetText", "{n},en,de,,{de}"))


def test_a_second_table_below_the_first(read):
    text = "en,de\nwindow,Fenster\nde,en\nKüche,kitchen\n\nen,fr\nroof,toit\n"
    reading = read(text)
    assert pairs(reading) == expected("en", "de")[:2]
    assert [(row.line, "no column for German" in row.cause) for row in reading.skipped] == [
        (7, True)
    ]


@pytest.mark.parametrize(
    "text",
    [
        "window,Fenster,en,de\n",
        "window,Fenster,en,de\nroof,Dach,en,fr\n",
        "window\tFenster\nroof\tDach\ta remark\tand another\ndoor\tTür\n",
        "# of rooms\tZimmerzahl\nroof\tDach\n",
        "window,window\nkitchen,kitchen\nroof,roof\n",
    ],
)
def test_columns_by_number_lose_no_row(read, text):
    reading = read(text, source_column=1, target_column=2)
    assert (len(reading.segments), reading.skipped) == (text.count("\n"), [])
    assert (reading.layout.source_number, reading.layout.target_number) == (1, 2)


@pytest.mark.parametrize(
    ("source", "target", "terms"),
    [
        ("car", "Auto; Wagen", ["Auto", "Wagen"]),
        ("car", "Auto | Wagen;", ["Auto", "Wagen"]),
        ("car", "Auto / Wagen", ["Auto", "Wagen"]),
        ("car", "Auto\nWagen", ["Auto", "Wagen"]),
        ("car", "Auto (ugs.; kurz); Wagen", ["Auto (ugs.; kurz)", "Wagen"]),
        ("car", "1. Auto 2. Wagen", ["Auto", "Wagen"]),
        ("car", "• Auto\n• Wagen", ["Auto", "Wagen"]),
        ("washing machine", "Wasch-\nmaschine", None),
        ("toolbox", "Werkzeug\nund Kiste", None),
        ("league", "die 2. Liga", None),
        ("car", "Auto\n(kurz)", None),
        ("on / off", "ein / aus", None),
        ("teacher", "Lehrer/in", None),
        ("R&amp;D", "F&amp;E", None),
        ("wood screw", "Schraube, Holz", None),
        ("Stop; then wait.", "Bitte anhalten; dann warten.", None),
    ],
)
def test_synonyms_in_a_cell(read, source, target, terms):
    reading = read(table(f'en,de\n"{source}","{target}"', "{en},{de}"))
    assert pairs(reading)[:-3] == [(source, term) for term in terms or [target]]


def test_commas_part_synonyms_only_where_that_is_a_habit(read):
    rows = ["car\tAuto, Wagen", "lift\tAufzug, Lift", "dog\tHund, der", "shop\tLaden, Geschäft"]
    assert [pair[1] for pair in pairs(read("\n".join(rows)))] == [
        *("Auto", "Wagen", "Aufzug", "Lift", "Hund, der", "Laden", "Geschäft")
    ]
    assert len(read("\n".join(rows[1:])).segments) == 3


def test_sentences_and_corpora_are_never_split(read, save):
    memory = "en\tde\nIt rains today.\tHeute regnet es.\nCome in; sit\tKomm rein; setz dich\n"
    assert len(read(memory).segments) == 2
    glossary = "en,de,de\ncar,Auto; Wagen,Pkw\n"
    assert len(read(glossary).segments) == 3
    assert pairs(read(glossary, synonyms=False)) == [("car", "Auto; Wagen")]
    assert len(read_corpus([save(glossary)], "en", "de", ReadOptions(synonyms=True))[0].rows()) == 1


@pytest.mark.parametrize(
    "head",
    [
        "English,German,German",
        "en,de 1,de 2",
        "Term,Translation 1,Translation 2",
        "English,German,Synonyms",
        "English,German term,German synonym",
        "English,German,\nTerm,Term,Synonym",
    ],
)
def test_synonyms_in_further_columns(read, head):
    text = f"{head}\nlift,Aufzug,Fahrstuhl\nshop,Laden,Geschäft\nroof,Dach,\n"
    assert [pair[1] for pair in pairs(read(text))] == [
        *("Aufzug", "Fahrstuhl", "Laden", "Geschäft", "Dach")
    ]


def test_statuses_stay_on_their_own_sides(read, save):
    text = (
        "English,Status,German,Status,Do not use (German)\n"
        "main branch,preferred,Hauptzweig,bevorzugt,Masterzweig\n"
        "master branch,deprecated,Hauptzweig,,\n"
    )
    records = read_whole(save(text), "en", "de")[0].records
    assert records[0].concept == records[1].concept != records[2].concept
    assert [replace(record, concept="") for record in records] == [
        Record("main branch", "Hauptzweig", status="preferred", source_status="preferred"),
        Record("main branch", "Masterzweig", status="forbidden", source_status="preferred"),
        Record("master branch", "Hauptzweig", source_status="forbidden"),
    ]
    reading = read(text)
    assert pairs(reading) == [("main branch", "Hauptzweig")]
    assert reading.skipped[1] == Skipped(3, '"master branch" is deprecated or forbidden')


@pytest.mark.parametrize(
    ("heading", "good", "draft"),
    [("fuzzy", "False", "True"), ("Segment status", "Translated (100%)", "Draft (72%)")],
)
def test_drafts_in_a_table(read, heading, good, draft):
    text = f"source,target,{heading}\nwindow,Fenster,{good}\nwidow,Fenster,{draft}\n"
    reading = read(text)
    assert pairs(reading) == [("window", "Fenster")]
    assert [(row.line, row.unconfirmed) for row in reading.skipped] == [(3, True)]
    assert len(read(text, unconfirmed=True).segments) == 2


def test_details_under_headings_in_any_language(save):
    text = "Englisch;Deutsch;Wortart;Fachgebiet;Anmerkung\nroof;Dach;Nomen;Bau;nicht Decke\n"
    assert read_whole(save(text), None, None)[0].records == [
        Record("roof", "Dach", part_of_speech="Nomen", domain="Bau", note="nicht Decke")
    ]


ROWS = [{"de": de, "en": en} for en, de in expected("en", "de")]


@pytest.mark.parametrize(
    "value",
    [
        ROWS,
        {"version": 2, "tags": ["house"], "data": {"entries": ROWS}},
        {"walls": ROWS[:2], "above": ROWS[2:]},
        [{"id": 1, "translations": row} for row in ROWS],
        [
            {
                "source": {"lang": "de", "text": row["de"]},
                "target": {"lang": "en", "text": row["en"]},
            }
            for row in ROWS
        ],
        [{"en": {"term": row["en"], "note": "x"}, "de": {"term": row["de"]}} for row in ROWS],
        [["de", "en"], *(list(row.values()) for row in ROWS)],
        [list(row.values()) for row in ROWS],
        dict(expected("de", "en")),
        {"glossary": dict(expected("en", "de"))},
        {en: [de] for en, de in expected("en", "de")},
        {en: {"de": de, "note": "x"} for en, de in expected("en", "de")},
        dict(zip(FILLERS["key"], ROWS, strict=True)),
        {tag: WORDS[tag] for tag in ("de", "en")},
        {tag: {"rooms": dict(zip("abc", WORDS[tag], strict=True))} for tag in ("de", "en")},
    ],
)
@pytest.mark.parametrize("indent", [None, 2])
def test_json_tables(read, value, indent):
    assert pairs(read(json.dumps(value, indent=indent), name="terms.json")) == expected("en", "de")


def test_json_that_is_no_table(read):
    with pytest.raises(InputError, match="line 3: the JSON is not well formed"):
        read('[\n{"en": "roof", "de": "Dach"},\n{"en": "door" "de": "Tür"}\n]', name="terms.json")
    with pytest.raises(InputError, match="one language"):
        read('{"menu.open": "Open", "menu.close": "Close"}', name="terms.json")
    with pytest.raises(InputError, match=r"nested too deeply|no line"):
        read("[" * 100_000, name="terms.json")


def test_a_list_in_json_holds_synonyms(read):
    text = json.dumps([{"en": "car", "de": ["Auto", "Wagen"]}])
    assert pairs(read(text, name="terms.json")) == [("car", "Auto"), ("car", "Wagen")]
