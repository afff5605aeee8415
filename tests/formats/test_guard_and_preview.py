"""All text here is model-written."""

import pytest

from lexicon.cli import main
from lexicon.errors import InputError
from lexicon.formats import ReadOptions, Row, read_corpus
from lexicon.formats.preview import file_languages, table_preview

EN = ["Open the window before you paint.", "The kitchen is upstairs.", "Check the roof every year."]
DE = ["Vor dem Streichen das Fenster öffnen.", "Die Küche ist oben.", "Das Dach jährlich prüfen."]
FR = ["Ouvrez la fenêtre avant de peindre.", "La cuisine est en haut.", "Vérifiez le toit souvent."]
RU = ["Откройте окно перед покраской.", "Кухня находится наверху.", "Проверяйте крышу каждый год."]


def table(head, *columns):
    return "\n".join([head, *map("\t".join, zip(*columns, strict=True))]).lstrip()


def tmx(left, right):
    unit = '<tu><tuv xml:lang="en"><seg>{}</seg></tuv><tuv xml:lang="de"><seg>{}</seg></tuv></tu>'
    return f'<tmx version="1.4"><body>{"".join(map(unit.format, left, right))}</body></tmx>'


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (table("", EN, FR), "the target side is French, not German"),
        (table("en\tde", EN, RU), "the target side is Russian, not German"),
        (table("en\tde", DE, EN), "the other way round.*--swap"),
        (table("en\tde", EN, EN), "a copy of its source"),
        (table("en\tde\tx", ["yes"] * 3, ["ja"] * 3, EN), 'the same pair, "yes" and "ja"'),
        (tmx(FR, DE), "the source side is French, not English"),
    ],
    ids=range(6),
)
def test_what_is_evidently_wrong_stops_unless_a_person_insists(pairs, content, message):
    with pytest.raises(InputError, match=message):
        pairs(content, target="de")
    told = {"format": "tmx"} if "<tmx" in content else {"source_column": 1, "target_column": 2}
    assert len(pairs(content, target="de", **told)) == 3


BRANDS = ["Microsoft Teams", "Apple Pay", "Google Maps", "Amazon Prime"]
SPECIES = ["Quercus robur", "Fagus sylvatica", "Betula pendula", "Acer campestre"]
MUSCLES = ["upper arm muscle", "thigh bone", "great vein", "heart"]
TREES = ["oak", "beech", "silver birch", "field maple"]


@pytest.mark.parametrize(
    ("left", "right", "target"),
    [
        (BRANDS, BRANDS, "de"),
        (BRANDS, BRANDS, "ja"),
        (SPECIES, SPECIES, "fr"),
        (TREES, SPECIES, "de"),
        (TREES, ["kashi", "buna", "shirakaba", "kaede"], "ja"),
        (TREES, ["hrast", "bukva", "bela breza", "poljski javor"], "sr"),
        (
            EN,
            ["Abre a xanela antes de pintar.", "A cociña está arriba.", "Revisa o tellado."],
            "gl",
        ),
        (EN, EN, "en-GB"),
        (["Parliament"] * 12, [f"{sign}會" for sign in "國議法律政府學校山川日月"], "ko"),
        (MUSCLES, ["Musculus biceps brachii", "Os femoris", "Vena cava superior", "Cor"], "de"),
        (MUSCLES, ["Musculus biceps brachii", "Os femoris", "Vena cava superior", "Cor"], "ru"),
    ],
)
def test_legitimate_files_pass(pairs, left, right, target):
    assert len(pairs(table(f"en\t{target}", left, right), target=target)) == len(left)


def test_swapping_mends_a_mislabelled_file(save, capsys):
    path = save(tmx(DE, EN), "a.tmx")
    assert main(["convert", str(path), "--from", "en", "--to", "de", "--swap"]) == 0
    assert capsys.readouterr().out.splitlines()[1] == f"{EN[0]}\t{DE[0]}"


def test_one_wrong_file_does_not_stop_an_archive(save, zipped):
    packed = zipped({"a.tmx": tmx(EN, EN), "b.tmx": tmx(EN, DE)})
    (reading,) = read_corpus([save(packed, "all.zip")], "en", "de")
    assert reading.name == "all.zip/b.tmx"
    assert reading.unread[0].startswith("all.zip/a.tmx: nearly every translation is a copy")


@pytest.mark.parametrize(
    ("files", "languages"),
    [
        ({"a.tmx": tmx(EN, DE)}, ["en", "de"]),
        ({"a.csv": "Terme français;Terme anglais\ntoit;roof\n"}, ["fr", "en"]),
        ({"a.csv": "1,de,en,Dach,roof\n2,de,en,Tür,door\n"}, ["de", "en"]),
        ({"a.tsv": table("", FR, DE)}, ["fr", "de"]),
        ({"a.tsv": table("target\tsource", RU, EN).encode("cp1251")}, ["en", "ru"]),
        ({"a.txt": "\n".join(map("{} ||| {}".format, DE, EN))}, ["de", "en"]),
        ({"one.txt": "\n".join(FR), "two.txt": "\n".join(RU)}, ["fr", "ru"]),
        ({"text.et": "Tere\n", "text.fi": "Hei\n"}, ["et", "fi"]),
        ({"a.tsv": "Nivea\tNIVEA\nBMW\tBMW\n"}, []),
    ],
    ids=range(9),
)
def test_the_languages_of_files(save, files, languages):
    assert file_languages([save(content, name) for name, content in files.items()]) == languages


def test_a_preview_shows_a_table_that_cannot_be_read(save):
    path = save("toit;tejado;tetto\nmur;muro;parete\nporte;puerta\n", "a.csv")
    with pytest.raises(InputError):
        read_corpus([path], "en", "de")
    assert table_preview(path, ["en", "de"]).rows[2] == Row(3, ["porte", "puerta", ""])
    assert table_preview(path, options=ReadOptions(delimiter="u")).rows[1].cells[0] == "m"
    assert table_preview(save(tmx(EN, DE))) is None
