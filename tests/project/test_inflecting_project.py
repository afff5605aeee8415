"""Senses, term lists and the concordance on a small model-written English-Russian corpus."""

import shutil
from itertools import product

import pytest

from lexicon.formats import Layout, Reading, Segment
from lexicon.project.dictionary.concordance import concordance
from lexicon.project.dictionary.inflected import analysed_text, lacks_index
from lexicon.project.imports.induction import import_text
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.review.pools import load_pool
from lexicon.project.senses.articles import open_article
from lexicon.project.senses.cache import load_index
from lexicon.project.senses.corpus import open_corpus
from lexicon.project.store.database import create_project, open_project
from lexicon.project.store.sources import SourceKind
from lexicon.project.termlists.texts import own_text
from lexicon.project.termlists.word_spaces import open_space
from lexicon.senses.methods import SenseMethod
from lexicon.termlists.keywords import keywords_of
from lexicon.termlists.methods import ListMethod
from lexicon.termlists.term_bank import TermBank, entries_of

THINGS = {  # in the accusative and the genitive; none ever stands in the nominative
    "railway": ("железную дорогу", "железной дороги"),
    "book": ("книгу", "книги"),
    "school": ("школу", "школы"),
    "river": ("реку", "реки"),
}
FRAMES = [("I see a", "Я вижу", 0), ("We love the", "Мы любим", 0), ("He fears a", "Он боится", 1)]
PAIRS = [
    (f"{english} {thing}.", f"{russian} {forms[case]}.")
    for (english, russian, case), (thing, forms) in product(FRAMES, THINGS.items())
]


def imported(folder, pairs, kind):
    project = create_project(folder, "en", "ru")
    segments = [Segment(*pair, line) for line, pair in enumerate(pairs, 1)]
    import_text(
        project, [Reading("a.tsv", segments, [], Layout("Table", "utf-8", "en", "ru"))], kind
    )
    return project


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    return imported(tmp_path_factory.mktemp("russian") / "project", PAIRS, SourceKind.CORPUS)


@pytest.fixture
def russian(template, tmp_path):
    return open_project(shutil.copytree(template.folder, tmp_path / "project"))


def article(project, word, backwards=False):
    corpus = open_corpus(project, load_index(project), backwards)
    return open_article(corpus, word, SenseMethod.DEFAULT, 0.5)


def phrases(project, *query, **options):
    return [line.found.phrase for line in concordance(project, *query, **options)]


def test_senses_are_spelt_as_the_cards_are(russian):
    found, pool = article(russian, "railways"), load_pool(russian, SourceKind.CORPUS)
    assert found.entries(0) == [Entry("railway", "железная дорога")]
    assert found.entries(0)[0] in map(pool.entry, range(len(pool.candidates)))
    back = article(russian, "железными дорогами", backwards=True)
    assert (back.headword, back.text(0), back.grouping.senses[0].uses) == (
        "железная дорога",
        "railway",
        3,
    )


def test_an_entry_accepted_in_an_inflected_form_is_not_offered_twice(russian):
    decision = Decision(Entry("railway", "железной дороги"), Verdict.ACCEPT)
    record(russian, Action("ann", Origin.CARD, [decision]))
    found = article(russian, "railway")
    assert [one.target for one in found.entries(0)] == ["железной дороги"]
    assert found.is_accepted(0)


def test_the_concordance_finds_every_inflection_on_either_side(russian):
    assert phrases(russian, "железная дорога") == [*["железную дорогу"] * 2, "железной дороги"]
    assert phrases(russian, "книга", "fear") == ["книги"]
    assert phrases(russian, "fea*", "книга") == ["fears"]
    assert phrases(russian, "книга", "river") == []
    assert phrases(russian, "книги", analysed=[]) == ["книги"]


def test_without_its_index_the_concordance_finds_what_is_typed(russian):
    assert not lacks_index(russian)
    shutil.rmtree(russian.cache)
    assert lacks_index(russian) and phrases(russian, "книги") == ["книги"]


def test_the_concordance_finds_inflections_in_documents(tmp_path):
    documents = [tuple(map(" ".join, zip(*PAIRS[at::2], strict=True))) for at in (0, 1)]
    project = imported(tmp_path / "project", documents, SourceKind.DOCUMENTS)
    assert phrases(project, "книга", analysed=analysed_text(project)) == ["книгу", "книгу", "книги"]


def test_a_term_list_finds_an_alternative_in_every_inflection(russian):
    space = open_space(russian, own_text(russian), ListMethod.DEFAULT)
    found = space.look_up(["железная дорога", "книги"])
    assert [evidence.count for evidence in found.values()] == [3, 3]


def test_keywords_are_in_dictionary_form():
    text = "Мы читали книги. В книгах нет картинок. Без книг скучно."
    assert keywords_of([text, ""], "ru", 1) == [["книга"], []]


@pytest.mark.parametrize(
    ("language", "headword", "typed"),
    [
        ("ru", "железная дорога", "железных дорог"),
        ("ru", "деньги", "деньгами"),
        ("de", "rotes Auto", "roten Autos"),
        ("fr", "maladie infectieuse", "maladies infectieuses"),
    ],
)
def test_a_dictionary_is_consulted_in_any_inflection(language, headword, typed):
    bank = TermBank(language, [entries_of([(headword, "x"), (f"{headword[:4]}zzz", "y")])])
    assert bank.look_up(typed) == (headword, ["x"])
    assert bank.look_up(f"{typed} zzz") == (f"{typed} zzz", [])
