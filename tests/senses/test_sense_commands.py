"""`lexicon senses` and `lexicon select`, on small model-written corpora."""

import csv
import io

import pytest

from lexicon.cli import main

BILLS = [
    ("I paid the bill at the restaurant.", "レストランで勘定を払った。"),
    ("The waiter brought the bill.", "ウェイターが勘定を持ってきた。"),
    ("She paid the bill for dinner.", "彼女は夕食の勘定を払った。"),
    ("The bill for dinner was high.", "夕食の勘定は高かった。"),
    ("This is a dollar bill.", "これはドルの紙幣です。"),
    ("He found a dollar bill in the wallet.", "彼は財布でドルの紙幣を見つけた。"),
    ("The bill in my wallet is torn.", "私の財布の紙幣は破れている。"),
    ("I have a new bill.", "私は新しい札を持っている。"),
    ("She folded the bill.", "彼女は札を折った。"),
    ("Bill is a waiter.", "ビルはウェイターです。"),
    ("I met Bill.", "私はビルに会った。"),
    ("He gave up the plan.", "彼は計画を諦めた。"),
    ("She gives up easily.", "彼女は簡単に諦める。"),
]
BANKS = [
    ("Die Bank hat Geld.", "La banque a de l'argent."),
    ("Diese Bank verleiht Geld.", "Cette banque prête de l'argent."),
    ("Mein Geld ist auf der Bank.", "Mon argent est à la banque."),
    ("Eine Bank steht im Park.", "Un banc est dans le parc."),
    ("Die Bank im Park ist grün.", "Le banc du parc est vert."),
    ("Diese grüne Bank ist alt.", "Ce banc vert est vieux."),
    ("Der Park ist alt.", "Le parc est vieux."),
    ("Ein Hund hat Hunger.", "Un chien a faim."),
]
PLANS = [
    ("We plan a trip.", "Nous prévoyons un voyage."),
    ("They plan a party.", "Ils prévoient une fête."),
    ("We plan a party.", "Nous prévoyons une fête."),
    ("The plan is good.", "Le projet est bon."),
    ("The plan is new.", "Le projet est nouveau."),
    ("The trip is good.", "Le voyage est bon."),
    ("They like a trip.", "Ils aiment un voyage."),
]


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def running(command, pairs=BILLS, languages="--from en --to ja", **files):
        files["corpus"] = "".join(f"{source}\t{target}\n" for source, target in pairs)
        for name, content in files.items():
            (tmp_path / f"{name}.tsv").write_text(content, "utf-8")
        status = main(f"{command} {languages}".split())
        out, running.messages = capsys.readouterr()
        return None if status else list(csv.reader(io.StringIO(out), dialect="excel-tab"))

    return running


SENSES = "senses corpus.tsv --words words.tsv"
SELECT = "select queries.tsv --corpus corpus.tsv"
THESAURUS = "札\t974\n札\t829\n札\t975\n紙幣\t975\n勘定\t743\n"
GIVEN = "word\tsense\ttarget\nbill\ta\t勘定\nbill\tb\t札\nbill\tb\t紙幣\n"
QUERIES = "word\tsentence\nbill\tA torn dollar bill.\nbill\tWe paid the bills for dinner.\n"


@pytest.mark.parametrize("method", ["paper", "default"])
def test_the_papers_example_from_files(run, method):
    rows = run(f"{SENSES} --method {method} --thesaurus t.tsv", words="bill\n", t=THESAURUS)
    assert rows == [
        ["word", "sense", "target", "count"],
        ["bill", "1", "紙幣", "3"],
        ["bill", "1", "札", "2"],
        ["bill", "2", "勘定", "4"],
    ]


def test_a_higher_threshold_parts_them(run):
    rows = run(
        f"{SENSES} --method paper --thesaurus t.tsv --threshold 0.6", words="bill", t=THESAURUS
    )
    assert [row[1:3] for row in rows[1:]] == [["1", "勘定"], ["2", "紙幣"], ["3", "札"]]


def test_names_phrases_and_unknown_words(run):
    rows = run(SENSES, words="Bill\ngive up\nzebra\n")
    assert rows[1:] == [["Bill", "1", "ビル", "2"], ["give up", "1", "諦める", "2"]]
    assert "zebra: not in this corpus." in run.messages


def test_the_other_direction(run):
    turned = [pair[::-1] for pair in BILLS]
    rows = run(SENSES, turned, "--from ja --to en", words="紙幣")
    assert rows[1:] == [["紙幣", "1", "bill", "3"]]


def test_languages_without_a_dictionary(run):
    queries = "word\tsentence\nBank\tDie Bank braucht Geld.\nBank\tEine Bank im Park.\n"
    rows = run(SELECT, BANKS, "--from de --to fr", queries=queries)
    assert [row[2] for row in rows[1:]] == ["banque", "banc"]


@pytest.mark.parametrize("method", ["paper", "default"])
def test_the_sense_that_fits_is_named_by_its_most_frequent_word(run, method):
    rows = run(f"{SELECT} --senses s.tsv --method {method}", queries=QUERIES, s=GIVEN)
    assert rows[0] == ["word", "sentence", "target", "score"]
    assert [row[2] for row in rows[1:]] == ["紙幣", "勘定"]
    assert all(0 < float(row[3]) <= 1 for row in rows[1:])


def test_select_reads_what_senses_writes(run):
    run(f"{SENSES} --noise --thesaurus t.tsv -o s.tsv", words="bill", t=THESAURUS)
    rows = run(f"{SELECT} --senses s.tsv", queries=QUERIES)
    assert [row[2] for row in rows[1:]] == ["紙幣", "勘定"]


def test_the_paper_clusters_and_chooses_within_a_part_of_speech(run):
    def rows(command, **files):
        return run(command, PLANS, "--from en --to fr", t="prévoir\t1\nprojet\t1\n", **files)[1:]

    paper = "--method paper --thesaurus t.tsv"
    assert rows(f"{SENSES} {paper}", words="plan") == [
        ["plan", "1", "prévoir", "3"],
        ["plan", "2", "projet", "2"],
    ]
    assert rows(SENSES, words="plan [noun]") == [["plan [noun]", "1", "projet", "2"]]
    apart = rows(f"{SENSES} --parts-of-speech", words="plan")
    assert [row[:3] for row in apart] == [
        ["plan [verb]", "1", "prévoir"],
        ["plan [noun]", "1", "projet"],
    ]
    # Each sentence has the cue words of the other part of speech.
    queries = "word\tsentence\nplan\tWe like a plan.\nplan\tWe plan the good new one.\n"
    given = "".join("\t".join(row) + "\n" for row in [["word", "sense", "target", "count"], *apart])
    for flags in (paper, "--senses s.tsv"):
        chosen = rows(f"{SELECT} {flags}", queries=queries, s=given)
        assert [row[2] for row in chosen] == ["projet", "prévoir"]


def test_the_paper_chooses_among_rare_clusters_too(run):
    pairs = [
        *((f"I paid the bill {n} times.", f"{n}回勘定を払った。") for n in range(10)),
        ("The bird has a bill.", "鳥にはくちばしがある。"),
    ]
    queries = "word\tsentence\nbill\tThat bird has a bill.\n"
    chosen = [
        run(f"{SELECT} {flags}", pairs, queries=queries)[1][2] for flags in ("--method paper", "")
    ]
    assert chosen == ["くちばし", "勘定"]


@pytest.mark.parametrize(("good", "chosen"), [("紙幣", ""), ("会計", "会計")])
def test_what_a_dictionary_forbids_is_not_chosen(run, good, chosen):
    own = f"en\tja\tstatus\nbill\t勘定\tforbidden\nbill\t{good}\tpreferred\n"
    rows = run(f"{SELECT} --senses s.tsv --dictionary d.tsv", queries=QUERIES, s=GIVEN, d=own)
    assert [row[2] for row in rows[1:]] == ["紙幣", chosen]
    assert ("only forbidden" in run.messages) == (not chosen)


def test_an_unknown_word_keeps_its_row(run):
    rows = run(SELECT, queries="word\tsentence\nzebra\tA zebra.\nbill\t\n")
    assert rows[1] == ["zebra", "A zebra.", "", "0.000000", "not in this corpus"]
    assert rows[2][2] in ("勘定", "紙幣") and rows[2][4] == ""


def test_one_sentence_pair_is_enough_to_run(run):
    assert run(SENSES, [("A dog.", "犬。")], words="dog")[1:] == [["dog", "1", "犬", "1"]]


@pytest.mark.parametrize(
    ("flags", "senses", "message"),
    [
        ("--threshold 2", GIVEN, "The threshold is 2.0"),
        ("--method other", GIVEN, "There is no method other"),
        ("", "word\tsense\ttarget\nbill\t\t札\n", "s.tsv, line 2: the sense is empty."),
        ("", "word\tsense\ttarget\tcount\nbill\t1\t札\tmany\n", 'line 2: the count is "many"'),
    ],
)
def test_bad_input_is_refused(run, flags, senses, message):
    assert run(f"{SELECT} --senses s.tsv {flags}", queries=QUERIES, s=senses) is None
    assert message in run.messages


def test_a_dictionarys_skipped_row_is_reported_once(tmp_path, capsys):
    files = {"corpus": "en\tde\ndog\tHund\n", "own": "en\tde\ndog\tHund\ncat\t\n", "words": "dog\n"}
    corpus, own, words = (str(tmp_path / f"{name}.tsv") for name in files)
    for name, text in files.items():
        (tmp_path / f"{name}.tsv").write_text(text, "utf-8")
    languages = ["--from", "en", "--to", "de"]
    assert main(["senses", corpus, "--words", words, "--dictionary", own, *languages]) == 0
    assert capsys.readouterr().err.count("own.tsv, line 3: skipped") == 1
