"""Turkish: stems without case, and compounds that keep their possessive, as in veri tablosu."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import regex

from lexicon.arrays import pair_keys
from lexicon.text.analysers import Analyser, CitationForm
from lexicon.text.corpus.revision import Observations, Observed, Reviser
from lexicon.text.corpus.statistics import WordStatistics
from lexicon.text.frequencies import zipf
from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.languages.turkish_suffixes import (
    REMEMBERED,
    Inflected,
    infinitive,
    nominal_parses,
    possessed,
    stem_tags,
)
from lexicon.text.spaced import split
from lexicon.text.spelling import fold, normalise
from lexicon.text.tokens import Text, join
from lexicon.text.words import Tag, Word, WordList

SHORT = 4  # letters of an abbreviation, and too few to guess an unlisted stem from
NOUN_AT_END = 1.2  # in Zipf, how much commoner than the verb a noun that ends a sentence must be
POSSESSIVE = 0.5  # the evidence of a head with the possessive, against 1 for a head without
NEARLY_ALWAYS = 0.7  # the evidence that makes a noun of a word listed only as an adjective
MODIFIER = 2.0  # instances of a pair that count as much as all other uses of its modifier

# A name's suffixes follow an apostrophe, and are a token of their own: Ankara'da.
_TOKEN = regex.compile(r"(?<=[\w\ufffc)\"”])['’]\p{Ll}+|\d+(?:[.,:]\d+)+|\w+(?:[-‐‑]\w+)*|[^\s\0]")
_NOUNS = (Tag.NOUN, Tag.NAME)
_BY_STEM = {
    "ve": Tag.AND,
    "o": Tag.PRONOUN,
    **dict.fromkeys(["etmek", "edilmek", "olmak", "yapmak", "kılmak"], Tag.LIGHT),
    **dict.fromkeys(["olan", "olarak", "ise", "var", "değil", "dir", "dır", "ya"], Tag.FUNCTION),
    **dict.fromkeys(["tarafından", "hakkında", "ile"], Tag.ADPOSITION),
    **dict.fromkeys(["diğer", "aynı", "başka", "fazla", "az", "herhangi"], Tag.QUANTIFIER),
    **dict.fromkeys(["alt", "üst", "öz", "yan", "dış", "cümle", "âlem", "son"], Tag.NOUN),
    **dict.fromkeys(["aşağı", "yukarı", "doğru", "karşı", "ikinci", "birinci"], Tag.ADJECTIVE),
    **dict.fromkeys(["yeniden", "en", "daha", "dışa", "içe", "elle", "hemen"], Tag.ADVERB),
}
# Nouns of place that serve as postpositions, and pronouns, whose stems gain an n.
_postposition = regex.compile(
    r"(?:altı|üstü|üzeri|içi|içerisi|dışı|arası|yanı)n(?:d?[ae]n?)(?:ki)?"
)
_pronoun = regex.compile(r"(bu|şu|o)n(?:lar)?(?:[ıu]n?|a|dan?|u?nla)?")


def _lower(form: str) -> str:
    return form.replace("İ", "i").replace("I", "ı").lower()


def _cased(form: str, other: str) -> str:
    """Give another form of a word the capitals of this one."""
    same = max(n for n in range(len(other) + 1) if _lower(form).startswith(other[:n]))
    rest = other[same:]
    return form[:same] + (rest.replace("i", "İ").upper() if form.isupper() else rest)


def analyse(sentences: Sequence[str]) -> Text:
    """A word that can be a noun or a verb is a verb where it ends a sentence."""
    text = split(sentences, _TOKEN)
    stops = np.array([word.form in ".!" for word in text.words], np.bool_)[text.ids]
    last = np.append(stops[1:] & (np.diff(text.sentence_of) == 0), False)[: len(stops)]
    used, ids = np.unique(text.ids * 2 + last, return_inverse=True)
    words = [_word(text.words[n // 2], bool(n % 2)) for n in used.tolist()]
    return join([Text(words, ids.astype(np.int32), text.starts, text.ends, text.bounds)])


@lru_cache(REMEMBERED)
def _word(word: Word, last: bool) -> Word:
    form = normalise(word.form).replace("’", "'")
    lower = _lower(form)
    if word.tag != Tag.WORD or form.startswith("'"):
        return Word(form, form, form, Tag.FUNCTION if word.tag == Tag.WORD else word.tag)
    stem, tag = _stem(lower, last)
    if tag in (Tag.WORD, Tag.NAME) or (form.isupper() and len(form) <= SHORT and tag == Tag.NOUN):
        tag = Tag.NOUN if form.islower() else Tag.NAME
        return Word(form, form, fold(form.replace("İ", "i")) or form, tag, opens=word.opens)
    if word.opens and form[0] in "İI" and form.istitle():
        form = lower  # which the rules of other languages would get wrong
    return Word(form, _cased(form, stem), fold(stem), tag, opens=word.opens)


def _stem(word: str, last: bool) -> tuple[str, Tag]:
    if word in _BY_STEM:
        return word, _BY_STEM[word]
    if _postposition.fullmatch(word):
        return word, Tag.ADPOSITION
    if pronoun := _pronoun.fullmatch(word):
        return pronoun[1], Tag.PRONOUN
    best = next(iter(nominal_parses(word)), Inflected(word, Tag.WORD))
    if verb := infinitive(word):
        bare, frequency = best.stem == word, zipf(best.stem, "tr")
        if last:
            command = word.endswith(("ın", "in", "un", "ün"))
            nominal = bare and not command and frequency > zipf(verb, "tr") + NOUN_AT_END
            nominal |= best.tag == Tag.NOUN and best.closed and word.endswith("r")
        else:
            nominal = bare or (best.tag == Tag.NOUN and frequency > zipf(verb, "tr") - NOUN_AT_END)
        if best.closed:  # ekle, olmadan; but değildir
            nominal = not zipf(verb, "tr") or (nominal and not _verbal(word, verb))
        if not nominal or best.tag in (Tag.WORD, Tag.NAME):
            return verb, _BY_STEM.get(verb, Tag.VERB)
    tag = _BY_STEM.get(best.stem, best.tag)
    if best.stem == word and tag == Tag.NOUN and Tag.ADJECTIVE in stem_tags(word):
        tag = Tag.ADJECTIVE
    elif best.stem != word and tag == Tag.ADJECTIVE and (best.plural or best.possessed):
        tag = Tag.NOUN
    return best.stem, tag


def _verbal(word: str, verb: str) -> bool:
    return word == verb[:-3] or word.endswith(("madan", "meden"))


@lru_cache(REMEMBERED)
def _parses(word: Word) -> list[Inflected]:
    """Return the readings of a word's suffixes that leave its stem."""
    found = [each for each in nominal_parses(_lower(word.form)) if fold(each.stem) == word.key]
    return found or [Inflected(_lower(word.form), word.tag)]


def learn(words: WordList, whole: WordStatistics) -> list[Word]:
    """Find the stems that the dictionary lacks."""
    forms = {_lower(word.form) for word in words}
    return [_with_attested_stem(word, forms) for word in words]


def _modifiers(text: Text) -> Observed:
    """A noun makes a compound, whose head has the possessive, and an adjective does not."""
    nouns, nominals = text.tagged(_NOUNS), text.tagged([*_NOUNS, Tag.ADJECTIVE])
    bare = text.in_base_form & nominals & ~text.tagged([Tag.NAME])
    at = np.flatnonzero(bare[:-1] & text.tagged([Tag.NOUN])[1:] & (np.diff(text.sentence_of) == 0))
    compound = text.marked(_surely_possessed)[at + 1]
    simple = ~text.marked(_perhaps_possessed)[at + 1]
    simple &= ~(bare[at + 1] & np.append(nominals, False)[at + 2])  # the phrase may go on
    # After a genitive the possessive proves nothing: verinin standart hatası.
    compound &= ~((nouns & text.marked(_is_genitive))[at - 1] & (at > 0))
    # An adjective's head may have a possessive from further off, so that says less.
    evidence = POSSESSIVE * compound - simple
    return Observed(at, text.keys[at + 1], [evidence, np.abs(evidence)])


def _surely_possessed(word: Word) -> bool:
    return all(parse.possessed for parse in _parses(word))


def _perhaps_possessed(word: Word) -> bool:
    return any(parse.possessed for parse in _parses(word))


def _is_genitive(word: Word) -> bool:
    return word.form != word.lemma and word.form.endswith("n") and not _parses(word)[0].closed


def _as_nouns_or_adjectives(words: WordList, seen: Observations) -> list[Word]:
    """The dictionary lists many words as both, so each pair of words is judged by all its
    instances, and after them by the modifier's other heads."""
    modifiers, (evidence, weight) = [words[n] for n in seen.words.tolist()], seen.sums.T
    modifier = words.keys[seen.words]
    pair = np.unique(pair_keys(modifier, seen.contexts), return_inverse=True)[1]
    listed = np.array([1 if word.tag == Tag.NOUN else -1 for word in modifiers])
    overall = (np.bincount(modifier, evidence)[modifier] + listed) / (
        np.bincount(modifier, weight)[modifier] + 1
    )
    either = np.array(
        [w.tag == Tag.NOUN or Tag.NOUN in stem_tags(w.key) for w in modifiers], np.bool_
    )
    noun = (np.bincount(pair, evidence)[pair] + MODIFIER * overall > 0) & (
        either | (overall > NEARLY_ALWAYS)
    )
    tags = (Tag.NOUN if is_noun else Tag.ADJECTIVE for is_noun in noun)
    return [word._replace(tag=tag) for word, tag in zip(modifiers, tags, strict=True)]


def _with_attested_stem(word: Word, forms: set[str]) -> Word:
    parses = nominal_parses(_lower(word.form)) if word.tag in _NOUNS else []
    if not parses or parses[0].tag not in (Tag.WORD, Tag.NAME) or not word.form[1:].islower():
        return word
    stems = [
        p.stem for p in parses if len(p.stem) > SHORT and (p.stem in forms or zipf(p.stem, "tr"))
    ]
    stem = min(stems, key=len, default=_lower(word.form))
    if stem == _lower(word.form) or (word.tag == Tag.NAME and stem not in forms):
        return word
    return word._replace(lemma=_cased(word.form, stem), key=fold(stem), tag=Tag.NOUN)


def _joins(left: Word, right: Word) -> bool:
    """A case other than the genitive ends a noun phrase."""
    if left.tag not in (*_NOUNS, Tag.ADJECTIVE):
        return True
    return any(not parse.closed for parse in _parses(left))


def cite(words: Sequence[Word], plural: bool) -> CitationForm | None:
    """Take the case off the last word. After another noun it keeps its possessive."""
    *others, head = words
    forms = [word.form for word in others]
    if others and others[0].tag == Tag.NOUN and _parses(others[0])[0].possessed:
        forms[0] = others[0].lemma  # its possessive belongs to a word outside the phrase
    if head.tag != Tag.NOUN:
        return CitationForm([*forms, head.lemma])
    parses, stem = _parses(head), _lower(head.lemma)
    compound = any(word.tag in _NOUNS for word in others[-1:]) or (
        any(word.form != word.lemma for word in others) and any(parse.possessed for parse in parses)
    )
    plural = plural and parses[0].plural
    cited: str | None = _lower(head.form)[: len(stem) + len("ler")] if plural else stem
    if others and others[-1].tag == Tag.NAME:  # which may as well be the subject
        compound = any(parse.possessed for parse in parses)
    if stem.endswith(("ma", "me")) and head.form == head.lemma:  # with its object: veri girme
        compound = False
    if compound and not stem_tags(stem) and not any(parse.possessed for parse in parses):
        cited = _lower(head.form)
    elif compound:
        cited = possessed(cited or stem, _lower(head.form))
    return CitationForm([*forms, _cased(head.form, cited)]) if cited else None


def _is_plural(word: Word) -> bool:
    return word.tag == Tag.NOUN and _parses(word)[0].plural


_MODIFIER = "(ADJECTIVE|NOUN|NAME)"

GRAMMAR = Grammar(
    Rule(Kind.NAME, "NAME+"),
    Rule(Kind.NOUN, f"({_MODIFIER}+ AND {_MODIFIER})? {_MODIFIER}* <NOUN> | NOUN+ NAME"),
    Rule(Kind.NOUN, f"ADVERB {_MODIFIER}* <NOUN>"),
    Rule(Kind.VERB, "(NOUN|ADJECTIVE|ADVERB)? <VERB|LIGHT>"),
    Rule(Kind.ADJECTIVE, "(NOUN|ADVERB)? <ADJECTIVE>"),
    Rule(Kind.ADVERB, "<ADVERB>"),
    Rule(Kind.NUMERAL, "<NUMBER>"),
    Rule(Kind.GRAMMATICAL, "<PRONOUN|QUANTIFIER|CONJUNCTION|ADPOSITION>"),
    agree=True,
    joins=_joins,
)

ANALYSER = Analyser(
    analyse,
    GRAMMAR,
    cite,
    ["akana", "wordfreq"],
    Reviser(_modifiers, _as_nouns_or_adjectives),
    _is_plural,
    learn=learn,
)
