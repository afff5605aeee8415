"""The words and abbreviations in which glossaries give a term's part of speech and gender.

The lists were written by a model from general knowledge. An underscore is a space.
"""

from lexicon.formats.columns.labels import header_key


def _by_word(words: dict[str, str]) -> dict[str, str]:
    listed = ((word, label) for label, own in words.items() for word in (label, *own.split()))
    return {header_key(word): label for word, label in listed}


_PARTS_OF_SPEECH = _by_word(
    {
        "noun": "n nn subst substantiv nomen nom sustantivo sostantivo substantivo сущ 名詞 名词",
        "proper noun": "propernoun proper_name propn eigenname nom_propre 固有名詞",
        "verb": "v vb verbe verbo гл глагол 動詞 动词",
        "adjective": "adj adjektiv adjectif adjetivo aggettivo прил 形容詞 形容词",
        "adverb": "adv adverbe adverbio avverbio нареч 副詞 副词",
    }
)
_GENDERS = _by_word(
    {
        "masculine": "m masc mask maskulin maskulinum männlich masculin masculino maschile der м",
        "feminine": "f fem fém feminin femininum weiblich féminin femenino feminino die ж",
        "neuter": "n nt neut neutr neutrum sächlich neutre neutro das ср",
    }
)


def part_of_speech(stated: str) -> str:
    """Return the workbench's word for a part of speech, or else the glossary's own."""
    return _PARTS_OF_SPEECH.get(_key(stated), stated)


def gender(stated: str) -> str:
    """Return one of `GENDERS`, or else the grammar as the glossary gives it."""
    return _GENDERS.get(_key(stated), stated)


def _key(stated: str) -> str:
    return header_key(stated).strip("().")
