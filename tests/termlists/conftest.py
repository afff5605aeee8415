"""A small model-written corpus in which money is talked of more than rivers."""

from itertools import combinations

import pytest

from lexicon.termlists.corpus import index_documents
from lexicon.termlists.evidence import EvidenceFinder
from lexicon.termlists.methods import WITH_SPACES, ListMethod
from lexicon.termlists.space import build_space
from lexicon.termlists.term_bank import TermBank, entries_of

MONEY = ["bank", "loan", "interest rate", "cash", "debt", "account", "customer"]
RIVER = ["shore", "river", "current", "boat", "fish", "bridge"]
HOBBY = ["curiosity", "hobby", "music", "painting", "stamp"]
PAIRS = [
    *(("Bank", "shore"), ("Bank", "bank"), ("Bank", "settee")),
    *(("Zins", "curiosity"), ("Zins", "interest rate")),
    *(("Strom", "cash"), ("Strom", "current")),
    *(("Kredit", "loan"), ("Fluss", "river"), ("Boot", "boat")),
    *(("Einhorn", "unicorn"), ("Einhorn", "monoceros")),
]


@pytest.fixture(scope="session")
def documents():
    return [
        "We saw the {}, the {}, the {} and the {}.".format(*words)
        for topic in (MONEY, RIVER, HOBBY)
        for words in combinations(topic, 4)
    ]


@pytest.fixture(scope="session")
def corpus(documents):
    return index_documents(documents, "en")


@pytest.fixture(scope="session")
def spaces(corpus):
    """The default's space and the paper's, by `ListMethod.space`."""
    return {method: EvidenceFinder(build_space(corpus, method)) for method in WITH_SPACES}


@pytest.fixture(scope="session")
def space(spaces):
    return spaces[ListMethod.DEFAULT]


@pytest.fixture(scope="session")
def bank():
    return TermBank("de", [entries_of(PAIRS)])


@pytest.fixture
def files(tmp_path, documents):
    """The corpus and the dictionary as files."""
    corpus, dictionary = tmp_path / "documents.txt", tmp_path / "dictionary.tsv"
    corpus.write_text("\n".join(documents), "utf-8")
    dictionary.write_text("".join(f"{a}\t{b}\n" for a, b in [("de", "en"), *PAIRS]), "utf-8")
    return corpus, dictionary
