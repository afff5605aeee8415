import subprocess
import sys

import pytest

from lexicon.errors import LexiconError
from lexicon.text.languages.tags import (
    canonical,
    common_languages,
    language_name,
    primary,
    recognise,
)


@pytest.mark.parametrize(
    ("tag", "whole", "language"),
    [
        ("EN_us", "en-US", "en"),
        ("jpn", "ja", "ja"),
        ("cmn", "cmn", "zh"),
        (" zh-hant ", "zh-Hant", "zh"),
        ("und", "und", "und"),
    ],
)
def test_tags(tag, whole, language):
    assert (canonical(tag), primary(tag)) == (whole, language)


@pytest.mark.parametrize("tag", ["", "e", "en--US", "en US", "12", "日本語", "zz", "a/b"])
def test_malformed_tag(tag):
    with pytest.raises(LexiconError, match="not a language code"):
        canonical(tag)


@pytest.mark.parametrize("tag", ["jp", "Japanese"])
def test_near_miss_suggests_the_code(tag):
    with pytest.raises(LexiconError, match='did you mean "ja"'):
        canonical(tag)


@pytest.mark.parametrize(
    ("label", "tag"),
    [
        ("English", "en"),
        (" EN ", "en"),
        ("ＥＮ", "en"),
        ("en_us", "en-US"),
        ("English (UK)", "en-GB"),
        ("Source (en)", "en"),
        ("text_ja", "ja"),
        ("日本語", "ja"),
        ("JP", "ja"),
        ("英語", "en"),
        ("Deutsch", "de"),
        ("Chinese (Traditional)", "zh-Hant"),
    ],
)
def test_labels(label, tag):
    assert recognise(label) == tag


@pytest.mark.parametrize(
    "label", ["id", "No", "note", "document", "label", "pos", "src", "", "Japanese reading"]
)
def test_other_headers_are_not_languages(label):
    assert recognise(label) is None


@pytest.mark.parametrize(("label", "tag"), [("id", "id"), ("NO", "no"), ("Ainu", "ain")])
def test_a_language_that_was_asked_for(label, tag):
    assert recognise(label, [tag]) == tag


def test_drop_down():
    tags = common_languages()
    names = [language_name(tag) for tag in tags]
    assert names[:3] == ["English", "Japanese", "Chinese"]
    assert names[3:] == sorted(names[3:])
    assert [canonical(tag) for tag in tags] == tags


def test_import_does_not_load_langcodes():
    code = "import sys, lexicon.text.languages.tags; sys.exit('langcodes' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
