"""Correcting senses in a project, and the index that they stand on."""

import shutil
from dataclasses import replace

import pytest

import lexicon
from lexicon.formats import read_corpus
from lexicon.progress import silent
from lexicon.project.dictionary import drafts, editing
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.imports.induction import import_text
from lexicon.project.log.corrections import respelling_details
from lexicon.project.log.decisions import (
    Action,
    Decision,
    Origin,
    Verdict,
    judged_by_people,
    last_action,
    record,
    undo,
)
from lexicon.project.log.details import details
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import history, recent_actions
from lexicon.project.review.pools import load_pool
from lexicon.project.senses import corrections
from lexicon.project.senses.articles import checked_headwords, open_article
from lexicon.project.senses.cache import load_index
from lexicon.project.senses.corpus import corpus_owner, open_corpus, use_thesaurus
from lexicon.project.senses.index_job import run_task
from lexicon.project.store.database import open_project
from lexicon.project.store.sources import SourceKind, use_builtins
from lexicon.senses.choice import chooser
from lexicon.senses.evaluation import evaluate, evaluate_paper
from lexicon.senses.explanation import cue_words, explain
from lexicon.senses.methods import SenseMethod
from lexicon.senses.overview import example_map

ACCOUNT, MONEY = {"請求書", "勘定", "会計"}, {"お札", "紙幣", "札"}


def opened(project, word="bill", threshold=0.5, method=SenseMethod.DEFAULT, backwards=False):
    corpus = open_corpus(project, load_index(project), backwards)
    return open_article(corpus, word, method, threshold)


def member(article, text):
    return [own.spellings[0] for own in article.members].index(text)


def sense(article, text):
    return next(own for own in article.grouping.senses if member(article, text) in own.members)


def fellows(article, text):
    return set(map(article.text, sense(article, text).members))


def sense_detail(project, source, target):
    return details(project).get(Entry(source, target).id(project.pair), {}).get("sense")


def add_text(project, path, lines):
    path.write_text("".join(f"{line}\n" for line in lines), "utf-8")
    import_text(project, read_corpus([path], "en", "ja"), SourceKind.CORPUS)


@pytest.mark.parametrize("form", [Entry("bill", "御勘定"), Entry("Bill", "勘定")])
@pytest.mark.parametrize("stale", [True, False])
def test_accepting_a_sense_goes_to_the_corrected_form(demo, form, stale):
    before, old = opened(demo), Entry("bill", "勘定")
    accepted = [Decision(form, Verdict.ACCEPT)]
    record(demo, Action("ann", Origin.CARD, accepted, respelling_details(demo, {old: form})))
    bill = before if stale else opened(demo)
    corrections.accept(bill, "bob", [sense(bill, "請求書")])
    rows = [row for row in wordlist(demo).rows if "勘定" in row.target.text]
    assert [(row.entry, row.reviewer) for row in rows] == [(form, "bob")]
    assert rows[0].fields["sense"] == sense_detail(demo, "bill", "請求書")
    after = opened(demo)
    assert fellows(after, "請求書") == {"請求書", "会計", form.target}
    assert after.is_settled(sense(after, "請求書"))


def test_the_demo_opens_with_senses_cues_and_examples(demo):
    bill = opened(demo)
    assert (fellows(bill, "勘定"), fellows(bill, "紙幣")) == (ACCOUNT, MONEY)
    assert "pay" in cue_words(bill.grouping)[bill.grouping.senses.index(sense(bill, "勘定"))]
    lines = bill.corpus.lines(
        bill.grouping.study, bill.grouping.study.uses_of([member(bill, "紙幣")])
    )
    assert {(line.source[1].rstrip("s").lower(), line.target[1]) for line in lines} == {
        ("bill", "紙幣")
    }
    assert {"bill", "book", "right"} <= {word.word for word in bill.corpus.ambiguous[:30]}


@pytest.mark.parametrize("method", SenseMethod)
@pytest.mark.parametrize("threshold", [0.0, 1.0])
def test_a_move_holds_at_any_threshold(demo, threshold, method):
    bill = opened(demo)
    corrections.move(bill, "ann", [member(bill, "会計")], sense(bill, "紙幣"))
    later = opened(demo, threshold=threshold, method=method)
    assert fellows(later, "会計") >= {"会計", *MONEY}
    assert fellows(later, "勘定") & (ACCOUNT | MONEY) == {"勘定", "請求書"}
    assert not judged_by_people(demo, Verdict.ACCEPT)


def test_split_merge_and_undo(demo):
    bill = opened(demo)
    corrections.move(bill, "ann", [member(bill, "請求書")], None)
    split = opened(demo)
    assert fellows(split, "請求書") == {"請求書"}
    corrections.move(split, "ann", sense(split, "請求書").members, sense(split, "札"))
    assert fellows(opened(demo), "請求書") == {"請求書", *MONEY}
    for action, expected in zip(
        recent_actions(demo, "ann", [Origin.SENSES], 9), [{"請求書"}, ACCOUNT], strict=True
    ):
        undo(demo, "ann", action.id)
        assert fellows(opened(demo), "請求書") == expected


def test_accepted_senses_are_numbered_in_the_order_of_acceptance(demo):
    corrections.rename(bill := opened(demo), "ann", sense(bill, "紙幣"), " paper  money ")
    assert sense_detail(demo, "bill", "紙幣") is None and not checked_headwords(demo)
    for text in ("紙幣", "勘定"):
        corrections.accept(bill := opened(demo), "ann", [sense(bill, text)])
    assert {target for _, target in judged_by_people(demo, Verdict.ACCEPT)} == ACCOUNT | MONEY
    money, account = (sense_detail(demo, "bill", text) for text in ("札", "会計"))
    assert (money["name"], money["order"], account["order"]) == ("paper money", 1, 2)
    assert money == sense_detail(demo, "bill", "紙幣") and money["id"] != account["id"]
    assert checked_headwords(demo) == ["bill"]
    corrections.move(bill := opened(demo), "ann", [member(bill, "会計")], sense(bill, "札"))
    assert sense_detail(demo, "bill", "会計") == money


def test_a_double_click_is_one_action(demo):
    bill = opened(demo)
    for _ in range(2):
        corrections.accept(bill, "ann", [sense(bill, "札")])
    assert last_action(demo) == 1


def test_discarding_rejects_and_restoring_accepts(demo):
    corrections.discard(bill := opened(demo), "ann", [member(bill, "会計")])
    bill = opened(demo)
    assert list(map(bill.text, bill.grouping.discarded)) == ["会計"]
    assert judged_by_people(demo, Verdict.REJECT) == [("bill", "会計")]
    corrections.move(bill, "ann", bill.grouping.discarded, sense(bill, "勘定"))
    assert fellows(opened(demo), "会計") == ACCOUNT
    assert judged_by_people(demo, Verdict.ACCEPT) == [("bill", "会計")]


def test_noise_is_in_view_and_can_become_a_sense(demo):
    call = opened(demo, "call")
    assert "中止" in map(call.text, call.grouping.noise)
    corrections.move(call, "ann", [member(call, "中止")], None)
    assert "中止" in fellows(opened(demo, "call"), "中止")


def test_translations_are_the_entries_of_the_label_page(demo):
    book, pool = opened(demo, "book"), load_pool(demo, SourceKind.CORPUS)
    leaders = [book.entries(own.members[0])[0] for own in book.grouping.senses]
    assert len(leaders) == 2 and (pool.rows(e.id(demo.pair) for e in leaders) >= 0).all()
    entries = Entry("book", "予約する"), Entry("book", "帳簿")
    record(demo, Action("ann", Origin.CARD, [Decision(e, Verdict.ACCEPT) for e in entries]))
    book = opened(demo, "book")
    assert sense(book, "予約する").uses > 10
    assert "帳簿" in map(book.text, book.grouping.noise)


def test_a_headword_that_only_the_dictionary_has(demo):
    record(demo, Action("ann", Origin.CARD, [Decision(Entry("zebra", "縞馬"), Verdict.ACCEPT)]))
    corrections.move(opened(demo, "zebra"), "ann", [0], None)
    zebra = opened(demo, "zebra").grouping
    assert [own.uses for own in zebra.senses] == [0] and cue_words(zebra) == [[]]
    assert len(example_map(zebra.study)[0]) == 0 and evaluate(zebra).accuracy is None


def test_the_reverse_pair_is_added_with_its_first_decision(demo):
    heat = opened(demo, "熱", backwards=True)
    assert ("ja", "en") not in [pair[1:] for pair in demo.pairs()]
    corrections.accept(heat, "ann", [sense(heat, "fever")])
    reverse = demo.with_pair("ja", "en")
    assert ("熱", "fever") in judged_by_people(reverse, Verdict.ACCEPT)
    assert not judged_by_people(demo, Verdict.ACCEPT) and corpus_owner(reverse) == demo


def test_a_correction_changes_the_choice(demo):
    def chosen():
        bill = opened(demo)
        choice = explain(bill.grouping, chooser(bill.grouping), "That bird has a long yellow bill.")
        return bill.grouping.leader(choice.ranking[0][0]), choice.deciding

    assert chosen()[0] == "くちばし" and "bird" in chosen()[1]
    corrections.move(
        bill := opened(demo), "ann", sense(bill, "くちばし").members, sense(bill, "札")
    )
    assert chosen()[0] == "お札"


def test_tables_4_and_5(demo):
    bill = opened(demo)
    found, sizes = evaluate(bill.grouping), [sense(bill, text).uses for text in ("勘定", "札")]
    assert found.baseline == max(sizes) / sum(sizes)
    assert found.coverage == sum(sizes) / bill.grouping.study.counts.sum()
    assert found.baseline < found.accuracy < 1
    paper = evaluate_paper(bill.whole)["noun"]
    first, second = opened(demo, method=SenseMethod.PAPER).grouping.senses[:2]
    assert paper[1:3] == (first.uses + second.uses, first.uses) != found[1:3]


def test_corrections_hold_when_the_corpus_grows(demo, tmp_path):
    corrections.move(bill := opened(demo), "ann", [member(bill, "会計")], sense(bill, "紙幣"))
    before = bill.grouping.study.counts[member(bill, "会計")]
    add_text(
        demo,
        tmp_path / "more.tsv",
        ["I paid the bill.\t会計を払った。", "The bill, now.\t今、会計を。"],
    )
    bill = opened(demo)
    assert fellows(bill, "会計") >= MONEY
    uses = bill.grouping.study.uses_of([member(bill, "会計")])
    assert len(uses) > before
    assert ("I paid the ", "bill", ".") in [
        x.source for x in bill.corpus.lines(bill.grouping.study, uses)
    ]


def test_a_thesaurus_stays_with_the_project(demo):
    use_thesaurus(demo, "own.tsv", {"会計": ["1"], "紙幣": ["1"]})
    assert fellows(opened(demo, method=SenseMethod.PAPER), "会計") == {"会計", "紙幣"}
    use_thesaurus(demo, "", {})
    assert "紙幣" not in fellows(opened(demo, method=SenseMethod.PAPER), "会計")


def test_a_damaged_deleted_or_outdated_index_is_rebuilt(demo):
    (path,) = (demo.cache / "senses").iterdir()
    for spoil in (
        lambda: path.write_bytes(path.read_bytes()[:5000]),
        lambda: shutil.rmtree(path.parent),
        lambda: use_builtins(demo, []),
    ):
        spoil()
        assert load_index(demo) is None
        run_task(demo, {}, demo.cache, silent)
        assert sense(opened(demo), "紙幣").uses >= 8


def test_an_index_that_cannot_be_written_does_not_fail_the_import(project, tmp_path):
    project.cache.mkdir()
    (project.cache / "senses").touch()
    add_text(project, tmp_path / "few.tsv", ["A dog.\t犬。", "A cat.\t猫。"])
    assert load_pool(project, SourceKind.CORPUS) and load_index(project) is None


def to_second_homograph(project, source, target):
    words = wordlist(project)
    (row,) = (row for row in words.under(source) if row.target.text == target)
    shown, editor = drafts.draft_of(words, row), editing.Editor(project, "ann", target)
    editing.save(editor, row.entry, shown, replace(shown, homograph="2"))


def test_corrections_follow_a_translation_to_its_homograph(demo):
    def in_dictionary():
        return {row.entry: row.fields.get("sense") for row in wordlist(demo).rows}

    beak = Entry("bill", "くちばし")
    bird = sense(bill := opened(demo), beak.target)
    corrections.accept(bill, "ann", [bird], included=bird.members)
    for text in fellows(bill, beak.target):
        to_second_homograph(demo, "bill", text)
    bill = opened(demo)
    assert not bill.is_settled(sense(bill, beak.target)) and not checked_headwords(demo)
    corrections.accept(bill, "ann", [sense(bill, "紙幣"), sense(bill, beak.target)])
    corrections.rename(bill := opened(demo), "ann", sense(bill, beak.target), "of a bird")
    assert beak not in in_dictionary()
    assert in_dictionary()[beak._replace(homograph="2")]["name"] == "of a bird"
    assert [bill.number(sense(bill, text)) for text in ("紙幣", beak.target)] == [1, 1]

    corrections.discard(bill := opened(demo), "ann", sense(bill, beak.target).members)
    assert {entry.target for entry in in_dictionary()} == MONEY
    assert set(judged_by_people(demo, Verdict.REJECT)) == {
        ("bill", text) for text in fellows(bill, beak.target)
    }
    corrections.move(bill := opened(demo), "ann", bill.grouping.discarded, None)
    assert beak in in_dictionary()


def test_drafts_move_to_another_project_and_read_as_senses(demo, tmp_path):
    other = open_project(shutil.copytree(demo.folder, tmp_path / "other"))
    corrections.discard(bill := opened(demo), "ann", [member(bill, "会計")])
    corrections.rename(bill := opened(demo), "ann", sense(bill, "紙幣"), 'paper "money"')
    lexicon.export(demo.folder, tmp_path / "log.tsv", decisions=True)
    lexicon.import_decisions(other.folder, tmp_path / "log.tsv")
    bill = opened(other)
    assert bill.said == opened(demo).said and bill.title(sense(bill, "札")) == 'paper "money"'
    (named,) = history(other, Entry("bill", "札"))
    assert list(named.fields) == ["sense"]
    assert named.fields["sense"]["name"] == 'paper "money" (not accepted yet)'
    (discarded,) = history(other, Entry("bill", "会計"))
    assert (discarded.verdict, discarded.fields) == (Verdict.REJECT, {})


def test_a_headword_opens_in_one_part_of_speech(demo):
    corrections.accept(noun := opened(demo, "book [noun]"), "ann", noun.grouping.senses[:1])
    verb = opened(demo, "books [verb]")
    assert verb.headword == "book" and "本" not in (own.spellings[0] for own in verb.members)
    corrections.accept(verb, "ann", verb.grouping.senses[:1])
    said = {row.target.text: row.fields for row in wordlist(demo).rows}
    assert [(said[t]["part_of_speech"], said[t]["sense"]["order"]) for t in ("本", "予約")] == [
        ("noun", 1),
        ("verb", 2),
    ]
