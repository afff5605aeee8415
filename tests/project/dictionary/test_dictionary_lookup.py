import shutil
from unittest import mock

import pytest

from lexicon.formats import read_corpus
from lexicon.project.dictionary import spellings
from lexicon.project.dictionary.concordance import concordance
from lexicon.project.dictionary.search import Search, Within, find
from lexicon.project.dictionary.variants import conflicts, settle
from lexicon.project.dictionary.wordlist import keep_snapshot, wordlist
from lexicon.project.log.decisions import Origin, Verdict, undo
from lexicon.project.store.sources import SourceKind, insert_source
from lexicon.recent import Recent

PAIRS = [
    ("education", "教育"),
    ("cat", "猫"),
    ("category", "カテゴリー"),
    ("café", "喫茶店"),
    ("100%", "百パーセント"),
    ("cat", "キャット"),
]
PAGE = 25


def headwords(desk, *text, **choices):
    return [
        one.headword
        for one in find(wordlist(desk.project), Search(*text, **choices)).page(slice(PAGE))
    ]


@pytest.mark.parametrize(
    ("text", "choices", "found"),
    [
        ("CAT", {}, ["cat", "category", "education"]),
        ("cafe", {}, ["café"]),
        ("ねこ", {}, ["cat"]),
        ("かてごり", {}, ["category"]),
        ("%", {}, ["100%"]),
        ("猫", {"within": Within.HEADWORDS}, []),
        ("猫", {"within": Within.HEADWORDS, "reverse": True}, ["猫"]),
        ("purrs", {"within": Within.NOTES}, ["cat"]),
        ("", {"reverse": True}, ["カテゴリー", "喫茶店", "キャット", "教育", "猫", "百パーセント"]),
        ("", {"reviewer": ""}, ["education"]),
        ("", {"domain": "zoology", "part_of_speech": "noun"}, ["cat"]),
    ],
)
def test_search_and_filters(desk, text, choices, found):
    desk.decide(PAIRS[0], origin=Origin.THRESHOLD)
    desk.decide(*PAIRS[1:])
    desk.edit("cat", "猫", definition="It purrs.", domain="zoology", part_of_speech="noun")
    assert headwords(desk, text, **choices) == found


def test_a_search_shows_whole_articles_and_a_filter_only_its_entries(desk):
    desk.decide(*PAIRS)
    desk.edit("cat", "キャット", status="forbidden")
    for search, targets in [
        (Search("猫"), ["猫", "キャット"]),
        (Search(status="forbidden"), ["キャット"]),
    ]:
        (article,) = find(wordlist(desk.project), search).page(slice(PAGE))
        assert [line.record.target for line in article.lines] == targets


def test_exact_matches_come_first_and_homographs_keep_their_numbers_when_apart(new_desk):
    desk = new_desk("ja", "en")
    desk.decide(("辛い", "hot"), ("辛い", "painful"), ("宿", "hotel"), ("写真", "photo"))
    desk.decide(("温泉", "hot spring"))
    desk.edit("辛い", "hot", reading="からい")
    desk.edit("辛い", "painful", homograph="2", reading="つらい")
    found = find(wordlist(desk.project), Search("hot")).page(slice(PAGE))
    assert [one.headword + one.homograph for one in found] == ["辛い1", "温泉", "宿", "写真"]


def test_pages_hold_every_article_once(desk):
    terms = [f"term {number:02}" for number in range(PAGE + 3)]
    desk.decide(*((term, target) for term in terms for target in "あい"))
    found = find(wordlist(desk.project), Search())
    pages = slice(PAGE), slice(PAGE, 2 * PAGE)
    assert [len(found.page(page)) for page in pages] == [PAGE, len(terms) - PAGE]
    assert [article.headword for page in pages for article in found.page(page)] == terms


def test_the_list_that_is_kept_up_equals_one_read_afresh_or_from_a_damaged_cache(desk, monkeypatch):
    monkeypatch.setattr(spellings, "BATCH", 2)
    desk.decide(*PAIRS)
    wordlist(desk.project)
    desk.edit("cat", "猫", homograph="2", target_reading="びょう")
    undo(desk.project, "one", desk.edit("café", "喫茶店", source="coffee shop"))
    desk.decide(PAIRS[0], verdict=Verdict.REJECT)
    kept = wordlist(desk.project).rows
    assert len(kept) == len(PAIRS) - 1
    monkeypatch.setattr("lexicon.project.dictionary.wordlist._lists", Recent(1))
    assert wordlist(desk.project).rows == kept
    files = list(desk.project.cache.rglob("*.npz"))
    assert len(files) == 2
    for file in files:
        file.write_bytes(b"damaged")
    monkeypatch.setattr("lexicon.project.dictionary.wordlist._lists", Recent(1))
    assert wordlist(desk.project).rows == kept


def test_a_snapshot_is_brought_up_to_date_and_may_be_damaged(desk, monkeypatch):
    def after_a_restart():
        monkeypatch.setattr("lexicon.project.dictionary.wordlist._lists", Recent(1))
        return wordlist(desk.project)

    monkeypatch.setattr("lexicon.project.dictionary.wordlist.BATCH", len(PAIRS))
    desk.decide(*PAIRS)
    desk.edit("cat", "猫", homograph="2", target_reading="びょう")
    keep_snapshot(saved := after_a_restart())
    with mock.patch("lexicon.project.dictionary.wordlist._standing", side_effect=AssertionError):
        assert after_a_restart().rows == saved.rows
    desk.decide(PAIRS[0], verdict=Verdict.REJECT)
    desk.decide(("bat", "蝙蝠"))
    updated = after_a_restart()
    assert {row.source.text for row in updated.changes} == {"education", "bat"}
    (file,) = desk.project.cache.rglob("wordlist-*")
    file.write_bytes(file.read_bytes()[:-99])
    afresh = after_a_restart()
    assert (afresh.rows, afresh.changes) == (updated.rows, ())


def test_going_back_to_a_backup_is_noticed(desk, tmp_path):
    desk.decide(PAIRS[0])
    shutil.copytree(desk.project.folder, tmp_path / "backup")
    desk.decide(PAIRS[1])
    assert len(desk.read()) == 2
    shutil.copytree(tmp_path / "backup", desk.project.folder, dirs_exist_ok=True)
    desk.decide(PAIRS[2])
    assert desk.read() == [PAIRS[2], PAIRS[0]]


@pytest.mark.parametrize(
    ("pairs", "expected"),
    [
        ([("e-mail", "メール"), ("email", "電子メール")], [{"e-mail", "email"}]),
        ([("colour", "色"), ("color", "色")], [{"colour", "color"}]),
        ([("Internet", "ネット"), ("internet", "ネット")], [{"Internet", "internet"}]),
        ([("move", "引っ越し"), ("move", "引越し")], [{"引っ越し", "引越し"}]),
        ([("server", "サーバ"), ("server", "サーバー")], [{"サーバ", "サーバー"}]),
        ([("May", "五月"), ("may", "かもしれない")], []),
        ([("hot", "暑い"), ("hot", "熱い")], []),
    ],
)
def test_conflicting_spellings(desk, pairs, expected):
    desk.decide(*pairs)
    assert [set(one.spellings) for one in conflicts(wordlist(desk.project))] == expected


@pytest.mark.parametrize(
    ("preferred", "statuses"), [("email", ["admitted", "preferred"]), (None, ["", ""])]
)
def test_a_settled_conflict_returns_only_with_a_new_spelling(desk, preferred, statuses):
    desk.decide(("e-mail", "メール"), ("email", "メール"))
    settle(desk.project, "one", conflicts(wordlist(desk.project))[0], preferred, "settling")
    assert conflicts(wordlist(desk.project)) == []
    assert [status for (status,) in desk.read("source_status")] == statuses
    desk.decide(("E-mail", "メール"))
    (conflict,) = conflicts(wordlist(desk.project))
    desk.decide(("cat", "猫"))
    assert conflicts(wordlist(desk.project)) == [conflict]
    desk.decide(("E-mail", "メール"), verdict=Verdict.REJECT)
    assert conflicts(wordlist(desk.project)) == []


CORPUS = """en\tja
The cat sat.\t猫が座った。
Cats like education.\t猫は教育が好きだ。
A CAFÉ isn’t 100% a cat.\t喫茶店はＣＤではない。
Give  up!\t諦めろ！
"""


@pytest.mark.parametrize(
    ("text", "beside", "phrases"),
    [
        ("cat", "", ["cat", "cat"]),
        ("cat*", "", ["cat", "Cats", "cat"]),
        ("*cat*", "教育", ["Cats"]),
        ("猫", "sat", ["猫"]),
        ("", "猫", ["猫", "猫"]),
        ("café isn't", "", ["CAFÉ isn’t"]),
        ("give up", "", ["Give  up"]),
        ("CD", "", ["ＣＤ"]),
        ("%", "", ["%"]),
        ("c_t", "", []),
        ("[é(", "", []),
        ("*", "", []),
    ],
)
def test_concordance(project, tmp_path, text, beside, phrases):
    (tmp_path / "corpus.tsv").write_text(CORPUS, "utf-8")
    (reading,) = read_corpus([tmp_path / "corpus.tsv"], "en", "ja")
    with project.writing() as database:
        for kind in (SourceKind.CORPUS, SourceKind.DICTIONARY):
            insert_source(database, project.pair, kind, reading, 0)
    lines = concordance(project, text, beside)
    assert [line.found.phrase for line in lines] == phrases
    for line in lines:
        sides = ["".join(line.found), "".join(line.beside)][:: -1 if line.reverse else 1]
        number = int(line.place.removeprefix("corpus.tsv, line "))
        assert "\t".join(sides) == CORPUS.split("\n")[number - 1]
