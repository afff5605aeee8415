"""The three kinds of thesaurus file."""

import gzip

import pytest

from lexicon.errors import InputError
from lexicon.formats.dictionaries.thesauri import read_thesaurus

CODES = {"札": ["974", "975"], "紙幣": ["975"]}
LMF = """<?xml version="1.0" encoding="{encoding}"?>
<!DOCTYPE LexicalResource {doctype}>
<LexicalResource><Lexicon id="x" language="ja">
<LexicalEntry id="a"><Lemma writtenForm="札" partOfSpeech="n"/>
<Sense id="a1" synset="974"/><Sense id="a2" synset="975"/></LexicalEntry>
<LexicalEntry id="b"><Lemma writtenForm="紙幣" partOfSpeech="n"/><Sense id="b1" synset="975"/>
</LexicalEntry><Synset id="974"/><Synset id="975"/></Lexicon></LexicalResource>
"""


@pytest.fixture
def read(tmp_path):
    def reading(content, name="thesaurus.tsv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_thesaurus(tmp_path / name, ["ja", "en"])

    return reading


@pytest.mark.parametrize(
    "content",
    [
        "札\t974\n札\t975\n紙幣\t975\n",
        "word\tcode\n札\t974\n\n札\t975\n紙幣\t975\n札\t974",
        "# my codes\n札\t974\t975\n紙幣\t975\n",
        "札\t974 975\n紙幣\t975\n",
        'Word,Code\r\n札,"974, 975"\r\n紙幣,975\r\n'.encode("cp932"),
        "Code;Word;Note\n974;札;tag\n975;札;money\n975;紙幣;money\n".encode("utf-16"),
        gzip.compress("札\t974|975\n紙幣\t975\n".encode()),
    ],
)
def test_a_table_as_people_write_it(read, content):
    assert read(content) == CODES


def test_a_wordnet_tab_file_gives_lemmas_but_no_definitions(read):
    rows = [
        "# Sample\teng\tnowhere\tfree",
        "13393762-n\teng:lemma\tbank_note",
        "13393762-n\tlemma\tBill",
        "13393762-n\teng:def\t0\tpaper money",
        "06516955-n\tlemma\tbill",
    ]
    found = read("\n".join(rows), "wn-data-eng.tab")
    assert found == {"banknote": ["13393762-n"], "bill": ["13393762-n", "06516955-n"]}


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16"])
def test_wn_lmf_is_read_without_its_dtd(read, tmp_path, encoding):
    (tmp_path / "broken.dtd").write_text("<!this is no DTD")
    doctype = f'SYSTEM "{(tmp_path / "broken.dtd").as_uri()}"'
    assert read(LMF.format(encoding=encoding, doctype=doctype).encode(encoding), "wn.xml") == CODES


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("札\t974\n紙幣\n勘定\t743\n", "line 2: the row needs a word and its code"),
        ("札\n紙幣\n", "line 1: the row needs a word and its code"),
        ("word\tcode\n", "no word with a code"),
        ("", "empty"),
        ("13393762-n\tlemma\tbill\nbill\n", "line 2: the row needs a synset"),
        ('<?xml version="1.0"?><tmx/>', "not a wordnet"),
        ("<LexicalResource>\n<Lexicon></LexicalResource>", "line 2: the XML is not well formed"),
        (LMF.format(encoding="UTF-8", doctype='[<!ENTITY a "b">]'), "declares XML entities"),
    ],
)
def test_a_bad_file_is_refused_in_a_sentence(read, content, message):
    with pytest.raises(InputError, match=f"^thesaurus.tsv.*{message}"):
        read(content)
