import pytest

from lexicon.errors import InputError
from lexicon.formats import ReadOptions
from lexicon.formats.dictionaries.thesauri import read_thesaurus
from lexicon.formats.documents.lists import read_word_column
from lexicon.project.imports.batches import likely_kind, read_together
from lexicon.project.imports.languages import pivot_languages, project_languages
from lexicon.project.store.sources import SourceKind

FILES = {
    "terms.csv": "en,de,note\nsaw,Säge,\naxe,Axt,\n",
    "en.json": '{"a": "Saw"}',
    "talk.tsv": "en\tde\nThe saw is quite blunt.\tDie Säge ist recht stumpf.\n",
    "de.json": '{"a": "Säge"}',
    "a.en.html": "<html>Saw",
    "a.de.html": "<html>Säge",
}


@pytest.fixture
def paths(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, "utf-8")
    return [tmp_path / name for name in FILES]


@pytest.mark.parametrize("kind", [SourceKind.CORPUS, SourceKind.DICTIONARY])
def test_tables_stand_alone_and_halves_go_together(paths, kind):
    assert read_together(paths[:4], kind) == [[0], [1, 3], [2]]


def test_many_memories_share_one_batch(paths):
    memories = [paths[0].with_name(f"{number}.xlf") for number in range(5)]
    assert read_together([*memories, paths[0]], SourceKind.CORPUS) == [[0, 1, 2, 3, 4], [5]]


def test_what_files_are_likely_to_hold(paths):
    given = [paths[:1], paths[2:3], paths[1:4:2], paths[4:]]
    kinds = [likely_kind(files, ("en", "de")) for files in given]
    assert kinds == ["dictionary", "corpus", "corpus", "documents"]


@pytest.mark.parametrize(
    ("found", "languages"),
    [
        (["en-US", "zh-CN"], ["en", "zh"]),
        (["en", "zh-TW"], ["en", "zh-TW"]),
        (["pt-PT", "pt-BR"], ["pt-PT", "pt-BR"]),
    ],
)
def test_a_region_stays_only_where_it_matters(found, languages):
    assert project_languages(found) == languages


def test_the_pivot_is_the_shared_language():
    assert pivot_languages(["en", "fr-FR"], ["en-GB", "ru"], []) == ("fr", "en", "ru")
    assert pivot_languages(["en", "fr-FR"], ["en", "ru"], ["fr-CA", "en", "ru"]) is None
    assert pivot_languages(["en", "fr", "de"], ["en", "ru"], []) is None


def test_columns_of_a_word_list_and_of_a_thesaurus(paths):
    chosen = ReadOptions(source_column="2", target_column="1", header=True)
    assert read_word_column(paths[0], "de", chosen) == ["Säge", "Axt"]
    assert read_thesaurus(paths[0], options=chosen) == {"säge": ["saw"], "axt": ["axe"]}
    with pytest.raises(InputError, match='no column "9"'):
        read_word_column(paths[0], "de", ReadOptions(source_column=9))
