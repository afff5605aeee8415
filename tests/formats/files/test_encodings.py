import gzip
import random

import pytest

from lexicon.errors import InputError
from lexicon.formats import ReadOptions, read_corpus, read_words
from lexicon.formats.files import archives

JAPANESE = "dog\t犬\nlibrary\t図書館です\n"


def read(path, target="ja", source="en", **options):
    (reading,) = read_corpus([path], source, target, ReadOptions(**options))
    return reading


def text_of(reading):
    return "".join(f"{segment.source}\t{segment.target}\n" for segment in reading.segments)


@pytest.mark.parametrize(
    ("text", "codec", "target", "name"),
    [
        (JAPANESE, "utf-8", "ja", "UTF-8"),
        (JAPANESE, "utf-8-sig", "ja", "UTF-8"),
        (JAPANESE, "utf-16-le", "ja", "UTF-16LE"),
        (JAPANESE, "utf-16-be", "ja", "UTF-16BE"),
        (JAPANESE, "cp932", "ja", "CP932"),
        (JAPANESE, "euc_jp", "ja", "EUC-JP"),
        (JAPANESE, "iso2022_jp", "ja", "ISO-2022-JP"),
        ("dog\t犬\ncat\t猫\n", "cp932", "ja", "CP932"),
        ("dog\t犬\ncat\t猫\n", "euc_jp", "ja", "EUC-JP"),
        ("one\t①髙橋さん\ncoffee\tｺｰﾋｰを飲む\n", "cp932", "ja", "CP932"),
        ("dog\t狗\nlibrary\t图书馆\n", "gbk", "zh", "GBK"),
        ("dog\t狗\nlibrary\t圖書館\n", "gbk", "zh", "GBK"),
        ("dog\t狗\nlibrary\t圖書館\n", "big5", "zh", "Big5"),
        ("dog\t狗\ncat\t貓\n", "big5", "zh-TW", "Big5"),
        ("summer\tété\ndon’t\t« non »\n", "cp1252", "fr", "Windows-1252"),
        ("size\tGröße\nover\tÜber\n", "cp1252", "de", "Windows-1252"),
    ],
)
def test_two_lines_are_enough(save, text, codec, target, name):
    reading = read(save(text.encode(codec)), target)
    assert (text_of(reading), reading.layout.encoding) == (text, name)


@pytest.mark.parametrize("codec", ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_a_mark_outweighs_the_option(save, codec):
    assert text_of(read(save(f"\ufeff{JAPANESE}".encode(codec)), encoding="cp932")) == JAPANESE


def test_japanese_and_chinese_in_gbk_is_not_euc_jp(save):
    text = "私は学生です。\t我是学生。\nありがとう\t谢谢\n水を飲む\t喝水\n"
    assert text_of(read(save(text.encode("gbk")), "zh", "ja")) == text


def test_an_apostrophe_is_not_a_kanji(save):
    path = save("don’t\nit’s\n".encode("cp1252"))
    assert read_words(path, languages=["en", "ja"]) == ["don’t", "it’s"]


@pytest.mark.parametrize("codec", ["cp932", "euc_jp", "utf-16-le", "utf-16-be"])
def test_without_a_hint(save, codec):
    words = ["上", "不思議", "飲む", "図書館"]
    assert read_words(save("\n".join(words).encode(codec))) == words


@pytest.mark.parametrize(
    ("text", "codec", "target"),
    [
        ("dog\tсобака\ncat\tкошка\n", "cp1251", "ru"),
        ("DOG\tСОБАКА\nCAT\tКОШКА\n", "cp1251", "ru"),
        ("dog\tсобака\ncat\tкошка\n", "koi8_r", "ru"),
        ("dog\tсобака\ncat\tкошка\n", "cp866", "ru"),
        ("hedgehog\tїжак\nporch\tґанок\n", "cp1251", "uk"),
        ("key\tкључ\npocket\tџеп\n", "cp1251", "sr"),
        ("key\tključ\npupil\tđak\n", "cp1250", "sr-Latn"),
        ("river\třeka\nblack\tčerný\n", "cp1250", "cs"),
        ("book\tksiążka\nworld\tświat\n", "cp1250", "pl"),
        ("book\tksiążka\nworld\tświat\n", "iso8859_2", "pl"),
        ("forest\terdő\nfire\ttűz\n", "cp1250", "hu"),
        ("light\tışık\ntree\tağaç\nwork\tİş\n", "cp1254", "tr"),
        ("oak\tąžuolas\nriver\tupė\n", "cp1257", "lt"),
        ("apple\tõun\nnight\töö\n", "cp1257", "et"),
        ("dog\tσκύλος\ncat\tγάτα\n", "cp1253", "el"),
        ("dog\tכלב\ncat\tחתול\n", "cp1255", "he"),
        ("dog\tكلب\nlibrary\tمكتبة\n", "cp1256", "ar"),
        ("dog\tสุนัข\ncat\tแมว\n", "cp874", "th"),
        ("school\t학교\nlibrary\t도서관\n", "cp949", "ko"),
    ],
)
def test_the_usual_code_pages_of_each_language(save, text, codec, target):
    assert text_of(read(save(text.encode(codec)), target)) == text


def test_vietnamese_tones_are_composed(save):
    content = "water\tnươ\u0301c\nroad\tđươ\u0300ng\n".encode("cp1258")
    assert text_of(read(save(content), "vi")) == "water\tnước\nroad\tđường\n"


@pytest.mark.parametrize(
    ("text", "codec", "target"),
    [
        ("summer\tété\ncoffee\tcafé\n", "mac_roman", "fr"),
        ("dog\tсобака\ncat\tкошка\n", "cp1251", "cs"),
    ],
)
def test_other_code_pages_must_be_named(save, text, codec, target):
    path = save(text.encode(codec))
    with pytest.raises(InputError, match=r"line 1: .*give its encoding"):
        read(path, target)
    told = {"source_column": 1, "target_column": 2}
    assert text_of(read(path, target, encoding=codec, **told)) == text


def test_a_korean_code_page_is_not_read_as_half_width_kana(save):
    with pytest.raises(InputError, match="give its encoding"):
        read(save("a\t犬が好きです。\n학교 도서관\t行け。\n".encode("cp949")))
    assert text_of(read(save("a\tｺﾝﾋﾟｭｰﾀ\nb\tﾃｽﾄ\n".encode("cp932")))) == "a\tｺﾝﾋﾟｭｰﾀ\nb\tﾃｽﾄ\n"


def test_chinese_in_gbk_is_not_read_as_japanese(save):
    with pytest.raises(InputError, match="give its encoding"):
        read(save("a\t我们是学生\nb\t这个问题很难\n".encode("gbk")))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (JAPANESE.encode() + b"caf\xe9\tx\n", "line 3: byte E9 is not valid UTF-8"),
        ("café\tx\r".encode() + b"th\xe9\tx\r", "line 2: byte E9 is not valid UTF-8"),
        (JAPANESE.encode("cp932") * 9 + b"x\t\xff\n", "line 19: byte FF is not valid CP932"),
        ("a\tありがとうございます\n".encode() + JAPANESE.encode("cp932") * 9, "line 2: .* UTF-8"),
        (JAPANESE.encode("utf-16")[:-1], "line 2: .* UTF-16"),
        (b"A dog.\nI like\0 cats.\nbook\n", "line 2: there are zero bytes"),
        (b"", "is empty"),
        (b"\xef\xbb\xbf \r\n\n", "is empty"),
        (bytes(range(256)) * 4, "binary"),
        (bytes(64), "binary"),
        (random.Random(0).randbytes(2000), "binary"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1\0\0\0\1\x08\x06", "binary"),
        (b"PK\x03\x04abc", "zip archive"),
        (b"<?xml version='1.0'?>\n<svg/>", "XML"),
        (gzip.compress(JAPANESE.encode())[:-9], "cut short"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(save, content, message):
    with pytest.raises(InputError, match=rf"^corpus\.tsv.*{message}"):
        read(save(content))


@pytest.mark.parametrize("encoding", ["klingon", "base64"])
def test_unknown_encoding(save, encoding):
    with pytest.raises(InputError, match="not the name of an encoding"):
        read(save(JAPANESE), encoding=encoding)


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(InputError, match=r"^gone\.tsv: there is no such file"):
        read(tmp_path / "gone.tsv")
    with pytest.raises(InputError, match="is a folder"):
        read(tmp_path)


def test_gzip_is_known_by_its_bytes(save):
    assert text_of(read(save(gzip.compress(JAPANESE.encode()), "a.tsv"))) == JAPANESE
    assert text_of(read(save(JAPANESE, "b.tsv.gz"))) == JAPANESE


def test_unpacked_size_is_limited(save, monkeypatch):
    monkeypatch.setattr(archives, "LARGEST_FILE", 1 << 20)
    with pytest.raises(InputError, match="more than 1 MB"):
        read(save(gzip.compress(b"a\tb\n" * 300_000)))


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
def test_line_endings(save, ending):
    reading = read(save(JAPANESE.replace("\n", ending)))
    assert [segment.line for segment in reading.segments] == [1, 2]
