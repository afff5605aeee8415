import json

import pytest

from lexicon.errors import InputError
from lexicon.formats import ReadOptions, read_corpus, read_documents
from lexicon.formats.corpus import read_whole
from lexicon.formats.strings.locales import path_language


@pytest.fixture
def read(save):
    def read(files, source="en", target="fr", **options):
        paths = [save(content, name) for name, content in files.items()]
        (reading,) = read_corpus(paths, source, target, ReadOptions(**options))
        return reading

    return read


def texts(reading):
    return [row[:2] for row in reading.segments]


@pytest.mark.parametrize(
    ("path", "language", "family"),
    [
        ("res/values-zh-rTW/strings.xml", "zh-TW", "res/values/strings"),
        ("res/values-b+sr+Latn/strings.xml", "sr-Latn", "res/values/strings"),
        ("res/values-night/strings_fr.xml", None, "res/values-night/strings_fr"),
        ("i18n/messages_pt_BR.properties", "pt-BR", "i18n/messages"),
        ("fr.lproj/Main.strings", "fr", "Main"),
        ("Base.lproj/Main.strings", None, "Main"),
        ("locales/en/hr.json", "en", "locales/hr"),
        ("It.Follows.srt", None, "It.Follows"),
        ("It.Follows.fr.forced.srt", "fr", "It.Follows"),
    ],
)
def test_the_language_in_a_path(path, language, family):
    assert path_language(path, ["en", "fr"]) == (language, family)


def test_nested_json_with_what_is_left_out(read):
    files = {
        "fr.json": '{"cart": {"pay": "Payer", "logo": "Acme", "tax": ""},\n"old": "Vieux",}',
        "en.json": '{"cart": {\n"logo": "Acme", // brand\n"pay": "Pay",\n'
        '"tax": "Tax"},\n"new": "New"}',
    }
    reading = read(files)
    assert [row[:3] for row in reading.segments] == [("Pay", "Payer", 3)]
    assert [(row.line, row.cause) for row in reading.skipped] == [
        (2, '"cart.logo" is the same in both files'),
        (4, '"cart.tax" is not translated'),
        (5, '"new" is not translated'),
        (2, 'only fr.json has "old", on this line'),
    ]
    assert texts(read(files, unconfirmed=True)) == [("Acme", "Acme"), ("Pay", "Payer")]


@pytest.mark.parametrize(
    ("english", "french"),
    [
        (
            {"a": {"message": "Sun", "description": "Star"}},
            {"a": {"message": "Soleil", "description": "Astre"}},
        ),
        (
            {"@@locale": "en", "a": "Sun", "@a": {"x": "y"}},
            {"@@locale": "fr", "a": "Soleil", "@a": {"x": "z"}},
        ),
        ({"en": {"a": ["Sun"]}}, {"fr": {"a": ["Soleil"]}}),
        (
            [{"id": "b", "translation": "Moon"}, {"id": "a", "translation": "Sun"}],
            [{"id": "a", "translation": "Soleil"}],
        ),
    ],
    ids=["chrome", "arb", "under its language", "go-i18n"],
)
def test_dialects_of_json(read, english, french):
    files = {"en/app.json": json.dumps(english), "fr/app.json": json.dumps(french)}
    assert texts(read(files)) == [("Sun", "Soleil")]


def test_plural_forms_pair_by_category(read):
    english = "You have {n, plural, =0 {no keys} one {# key} other {# keys}}."
    french = "Vous avez {n, plural, one {# clé} many {# de clés} other {# clés}}."
    files = {"en.json": json.dumps({"k": english}), "fr.json": json.dumps({"k": french})}
    assert texts(read(files)) == [
        ("You have {n} key.", "Vous avez {n} clé."),
        ("You have {n} keys.", "Vous avez {n} clés."),
    ]
    files = {"en.json": files["en.json"], "ja.json": '{"k": "鍵が{n}個"}'}
    assert texts(read(files, target="ja")) == [("You have {n} keys.", "鍵が{n}個")]


def test_properties(read):
    english = "# a comment\nsky : Blue \\\n    sky\n! another\nkey\\ two=The {0} star\nface Smile\n"
    french = "key\\ two = L''\\u00e9toile {0}\nsky=Ciel d'été\nface=Sourire \\ud83d\\ude00\n"
    reading = read({"ui_fr.properties": french.encode("latin-1"), "ui.properties": english})
    assert [row[:3] for row in reading.segments] == [
        ("Blue sky", "Ciel d'été", 2),
        ("The {0} star", "L'étoile {0}", 5),
        ("Smile", "Sourire 😀", 6),
    ]


ANDROID = """<resources xmlns:xliff="urn:oasis:names:tc:xliff:document:1.2">
<string name="app" translatable="false">{0}</string><string name="alias">@string/app</string>
<string name="hint">{1} <xliff:g id="n">%1$s</xliff:g></string>
<plurals name="days">{2}</plurals><string-array name="sizes"><item>{3}</item></string-array>
</resources>"""
ONE, OTHER = '<item quantity="one">{}</item>', '<item quantity="other">{}</item>'
RESOURCES = {
    "res/values/strings.xml": ANDROID.format(
        "A", 'Say \\"hi\\"\n   to', ONE.format("a day") + OTHER.format("days"), "<b>Small</b>"
    ),
    "res/values-fr/strings.xml": ANDROID.format(
        "B", '"Salue l\'ami"', OTHER.format("jours") + ONE.format("un jour"), "<![CDATA[Petit]]>"
    ),
    "res/values-en-rGB/strings.xml": '<resources><string name="hint">Wave</string></resources>',
    "res/values-de/strings.xml": '<resources><string name="hint">Grüße</string></resources>',
}
ANDROID_PAIRS = [
    ('Say "hi" to %1$s', "Salue l'ami %1$s"),
    ("a day", "un jour"),
    ("days", "jours"),
    ("Small", "Petit"),
]


def test_android_in_an_archive_and_in_a_folder(read, save, zipped, tmp_path):
    reading = read({"app.zip": zipped(RESOURCES)})
    assert texts(reading) == ANDROID_PAIRS
    assert [cause.partition(":")[0] for cause in reading.unread] == [
        "app.zip/res/values-de/strings.xml",
        "app.zip/res/values-en-rGB/strings.xml",
    ]
    for name, content in RESOURCES.items():
        save(content, name)
    assert texts(read_corpus([tmp_path / "res"], "en", "fr")[0]) == ANDROID_PAIRS
    assert texts(read_corpus([tmp_path / "res"], "de", "fr")[0]) == [("Grüße", "Salue l'ami %1$s")]
    folders = [tmp_path / "res/values-fr", tmp_path / "res/values"]
    assert texts(read_documents(folders, "en", "fr")[0]) == ANDROID_PAIRS


def test_two_files_of_one_name_are_told_apart_by_their_text(read):
    one = '<resources><string name="a">{}</string></resources>'
    files = {"0/strings.xml": one.format("Снег"), "1/strings.xml": one.format("Snow")}
    assert texts(read(files, target="ru")) == [("Snow", "Снег")]


def test_apple_and_dotnet(read):
    apple = '/* "a" = "b"; */\n"tea" = "{}";\n'
    files = {
        "en.lproj/L.strings": apple.format('\\"Tea\\"').encode("utf-16"),
        "fr.lproj/L.strings": apple.format("Th\\U00E9"),
    }
    assert texts(read(files)) == [('"Tea"', "Thé")]
    resx = '<root><data name="a"><value>{0}</value></data>'
    resx += '<data name="b" type="Size"><value>{0}</value></data></root>'
    files = {"Form.resx": resx.format("&amp;Milk"), "Form.fr.resx": resx.format("&amp;Lait")}
    assert texts(read(files)) == [("Milk", "Lait")]


@pytest.mark.parametrize("text", ['{"dog": {"ja": "犬"}}', '{"glossary": {"dog": "犬"}}'])
def test_a_nested_glossary_is_no_file_of_strings(read, text):
    assert texts(read({"animals.json": text}, target="ja")) == [("dog", "犬")]
    with pytest.raises(InputError, match="no counterpart"):
        read({"animals.json": '{"pets.dog": "犬"}'}, target="ja")


def test_tables_that_only_look_like_strings_or_subtitles(save):
    row = '{"en": "sea", "fr": "mer"}\n'
    files = [save(row * 2, "a.json"), save(row * 2, "a_fr.json")]
    files += [save("00:01.000 --> 00:02.000\tsea\tmer\n", "b.tsv")]
    assert len(read_corpus(files[:2], "en", "fr")) == 2
    assert texts(read_corpus(files[2:], "en", "fr")[0]) == [("sea", "mer")]
    (reading,) = read_corpus([save("<html>The sea\t<html>La mer\n")], "en", "fr")
    assert texts(reading) == [("<html>The sea", "<html>La mer")]


def test_an_archive_names_its_languages(save, zipped):
    files = {"de.json": '{"a": "Tor"}', "en.json": '{"a": "Gate"}'}
    glossary, _ = read_whole(save(zipped(files), "app.zip"), None, None)
    assert (glossary.source, glossary.target, glossary.records[0].target) == ("en", "de", "Tor")


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"fr.json": '{"menu.open": "Ouvrir"}'}, "fr.json: .*give the file in English too"),
        ({"a.properties": "a=Open", "a_de.properties": "a=Öffnen"}, "with no counterpart"),
        ({"en.json": '{"a": "A"}', "fr.json": '{"b": "B"}'}, "no key in common with fr.json"),
        ({"en.json": '{"a": "A"}', "fr.json": '{\n"a": "A"\n"b"}'}, "fr.json, line 3: the JSON"),
        ({"en.json": '{"a": "A"}', "fr.json": '{"a":' + "[" * 5000}, "nested more than 100"),
        ({"en.strings": '"a" = "A";', "fr.strings": '\n"a" = "B"'}, "fr.strings, line 2"),
    ],
)
def test_strings_that_cannot_be_paired(read, files, message):
    with pytest.raises(InputError, match=message):
        read(files)
