"""Arabic: clitics, the article and parts of speech, told from how frequent a word's relatives are.

The dictionaries of Arabic morphology are under the GPL. General frequencies can stand in for one:
the و of وباء is no "and" because الوباء is common, and the article never goes before a clitic.
"""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import regex

from lexicon.arrays import pair_keys
from lexicon.text.analysers import Analyser, CitationForm
from lexicon.text.corpus.revision import Observations, Observed, Reviser
from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.languages.arabic_clitics import (
    ARTICLE,
    CLOSED_CLASSES,
    REMEMBERED,
    nominal,
    segments,
    uses,
    without_for,
)
from lexicon.text.languages.arabic_stems import bare, masculine, past, singular, two_genders
from lexicon.text.spaced import rough_tag
from lexicon.text.spelling import fold, normalise
from lexicon.text.tokens import Text, text_of
from lexicon.text.words import Tag, Word, WordList

ALWAYS_DEFINITE = 12  # times as common with the article: it is part of the word, as in الصين
RECURS = 4  # instances of a noun and its adjective, all with the article, that make it part of them

_LETTER = r"[\p{Arabic}&&\p{L}]"
_TOKEN = regex.compile(
    rf"(?V1)({_LETTER}[{_LETTER}\p{{M}}ـ]*)(-\d+)?|\d+(?:[.,:٫٬]\d+)+"
    r"|[\w--\p{Arabic}]+(?:-[\w--\p{Arabic}]+)*|\d+|[^\s\0\p{Cf}]"
)
_VOWELS = regex.compile(r"[\p{M}ـ]")
_HAMZAS = str.maketrans("أإآٱ", "اااا")
_ADVERBS = frozenset({"أيضا", "ايضا", "جدا", "معا", "دائما", "غالبا", "أحيانا", "تقريبا"})
_MODIFIERS = (Tag.ADJECTIVE, Tag.PREFIX)
_NOMINALS = (Tag.NOUN, Tag.NAME, Tag.ADJECTIVE)


def analyse(sentences: Sequence[str]) -> Text:
    return text_of(map(_tokens, sentences))


def _tokens(sentence: str) -> list[tuple[Word, int, int]]:
    tokens = [
        (word, found.start() + start, found.start() + end)
        for found in _TOKEN.finditer(sentence)
        for word, start, end in _words(found[0], found[1] or "")
    ]
    # The same word is a noun or an adjective by its place: مضاد, علاج مضاد.
    for at, (word, start, end) in enumerate(tokens[1:], 1):
        if word.tag == Tag.NOUN and _modifies(tokens[at - 1][0], word):
            following = [each for each, _, _ in tokens[at + 1 : at + 2] if each.tag == Tag.NOUN]
            if _definite(word) or not any(
                each.form.startswith(ARTICLE) for each in following
            ):  # مركز مكافحة الأمراض
                lemma = masculine(bare(word.form))
                tokens[at] = Word(word.form, lemma, _key(lemma), Tag.ADJECTIVE), start, end
    return tokens


@lru_cache(REMEMBERED)
def _words(token: str, arabic: str) -> list[tuple[Word, int, int]]:
    """Return a token's clitics and stem, each with its offsets in the token."""
    if not arabic:
        form, tag = normalise(token), rough_tag(token)
        if tag == Tag.WORD:
            tag = Tag.NOUN if form.islower() else Tag.NAME
        return [(Word(form, form, fold(form) or form, tag), 0, len(token))] if form else []
    letters = [
        (letter, cluster.start())
        for cluster in regex.finditer(r"\X", arabic)
        for letter in _VOWELS.sub("", unicodedata.normalize("NFKC", cluster[0])).replace(" ", "")
    ]
    plain, starts = "".join(letter for letter, _ in letters), [start for _, start in letters]
    if not plain:
        return []
    words, at = [], 0
    for form, length, clitic in segments(plain):
        start = starts[at] if at else 0
        at += length
        end = starts[at] if at < len(plain) else len(token)
        word = Word(form, form, form, clitic) if clitic else _stem(form, arabic[-2:])
        if at == len(plain) and (code := token[len(arabic) :]):  # كوفيد-19
            word = Word(form + code, form + code, _key(form + code), Tag.NOUN)
        if start < end:  # a ligature may hold a clitic and the next letter
            words.append((word, start, end))
    return words


def _stem(form: str, ending: str) -> Word:
    """Analyse a word without clitics. `ending` has the vowel signs that were written."""
    if tag := CLOSED_CLASSES.get(form):
        return Word(form, form, _key(form), tag)
    stem = bare(form)
    if stem == form and form.endswith("ا") and not nominal(form):
        # The accusative of a noun is rarer than the noun; an adverb is not: مرضًا, أيضًا.
        if nominal(form[:-1]) and uses(form) < uses(form[:-1]) / 2 and not form.endswith("يا"):
            form = stem = form[:-1]
        elif "ً" in ending:
            return Word(f"{form[:-1]}ًا", f"{form[:-1]}ًا", _key(form), Tag.ADVERB)
        elif form in _ADVERBS or (form.endswith("يا") and uses(ARTICLE + form[:-1]) > uses(form)):
            return Word(form, form, _key(form), Tag.ADVERB)
    if ending.endswith("ٍ") and uses(f"{ARTICLE}{form}ي") > uses(ARTICLE + form):
        form = stem = f"{form}ي"  # تفشٍ
    if stem == form and not nominal(form) and singular(form) == form and (verb := past(form)):
        return Word(form, verb, _key(verb), Tag.VERB)
    lemma = singular(stem)
    if lemma == stem and stem.endswith("ي") and two_genders(stem) and without_for(form) == form:
        return Word(form, stem, _key(stem), Tag.ADJECTIVE)
    fixed = stem != form and lemma == stem and uses(ARTICLE + stem) > ALWAYS_DEFINITE * uses(stem)
    return Word(form, ARTICLE + stem if fixed else lemma, _key(lemma), Tag.NOUN)


def _definite(word: Word) -> bool:
    return bare(word.form) != word.form


def _after_for(word: Word) -> bool:
    return without_for(word.form) != word.form


def _key(lemma: str) -> str:
    return fold(lemma).translate(_HAMZAS)


@lru_cache(REMEMBERED)
def _modifies(previous: Word, word: Word) -> bool:
    """Say whether a word is an adjective of the noun phrase that `previous` ends."""
    stem = bare(word.form)
    definite, after_definite = _definite(word), _definite(previous)
    if previous.tag == Tag.PREFIX:
        return True
    if previous.tag not in _NOMINALS or _after_for(word):
        return False
    if definite and after_definite:  # a definite noun takes no genitive
        return two_genders(stem) or bool(regex.fullmatch(r"أ...|...ى|م...+|...+ية?", stem))
    shaped = regex.fullmatch(r"م...+|.ا..?|..ي.|...+ي", masculine(stem))
    # A name is definite without the article: فيروس كورونا المستجد.
    agrees = definite == (after_definite or not nominal(previous.form))
    return bool(agrees and shaped and two_genders(stem))


def _joins(left: Word, right: Word) -> bool:
    """Only a noun without the article takes a genitive, but any takes one after لل."""
    if left.tag not in _NOMINALS or right.tag not in _NOMINALS or _after_for(right):
        return True
    definite = _definite(left)
    if right.tag == Tag.ADJECTIVE:
        return not definite or _definite(right)
    return right.tag == Tag.NAME or (left.tag != Tag.ADJECTIVE and not definite)


def _adjectives_of_nouns(text: Text) -> Observed:
    heads = np.flatnonzero(text.tagged([Tag.NOUN])[:-1] & text.tagged([Tag.ADJECTIVE])[1:])
    return Observed(
        heads + 1, text.keys[heads], [np.ones(len(heads)), text.marked(_definite)[heads + 1]]
    )


def _with_lasting_articles(words: WordList, seen: Observations) -> list[Word]:
    """Keep the article of a noun and adjective that never stand without it: الشرق الأوسط."""
    pair = np.unique(pair_keys(seen.contexts, words.keys[seen.words]), return_inverse=True)[1]
    counts, definite = (np.bincount(pair, column)[pair] for column in seen.sums.T)
    rows = zip(seen.words.tolist(), (definite == counts) & (counts >= RECURS), strict=True)
    return [words[n]._replace(lemma=words[n].form) if always else words[n] for n, always in rows]


def cite(words: Sequence[Word], plural: bool) -> CitationForm | None:
    """Put the head in the singular with no article, and its adjectives with it."""
    head, forms = words[0], [without_for(words[0].form), *(word.form for word in words[1:])]
    tags, reduced = [word.tag for word in words], _is_plural(head) and not plural
    feminine = head.tag == Tag.NOUN and head.lemma.endswith("ة")
    end = next((n for n, tag in enumerate(tags) if n and tag not in _MODIFIERS), len(words))
    if head.tag in _MODIFIERS:
        at = int(head.tag == Tag.PREFIX and len(words) > 1)
        forms[at] = masculine(bare(forms[at]))
    elif head.tag != Tag.NOUN:
        forms[0] = head.lemma
    elif end > 1:
        if _definite(head) == _definite(words[1]):  # or else it is a name: أمريكا اللاتينية
            forms[:end] = _agreeing(words[:end], reduced, feminine)
    elif reduced and not feminine and _may_agree_with_head(words):
        return CitationForm(forms) if _after_for(head) else None
    elif tags[1:2] != [Tag.AND]:
        forms[0] = bare(head.form) if plural and _is_plural(head) else head.lemma
    return CitationForm(forms, "feminine" if feminine else "")


def _agreeing(words: Sequence[Word], reduced: bool, feminine: bool) -> list[str]:
    """Cite a noun and its adjectives, perhaps `reduced` from the plural."""
    head, *modifiers = words
    article = ARTICLE * modifiers[0].lemma.startswith(ARTICLE) * _definite(head)  # if it lasts
    forms = [article + bare(head.lemma if reduced else head.form)]
    for word in modifiers:
        stem = masculine(bare(word.form)) + "ة" * feminine if reduced else bare(word.form)
        forms.append(article + stem if word.tag == Tag.ADJECTIVE else word.form)
    return forms


def _may_agree_with_head(words: Sequence[Word]) -> bool:
    """A feminine adjective after a genitive may belong to a plural of things before it."""
    persons = words[0].form.endswith(("ي", "و"))  # مقدمي الرعاية الصحية
    return not persons and any(w.tag == Tag.ADJECTIVE and w.form.endswith("ة") for w in words)


def _is_plural(word: Word) -> bool:
    return word.tag == Tag.NOUN and _key(bare(word.form)) != word.key


_NOUN, _ADJECTIVE = "(NOUN|NAME)", "(PREFIX? ADJECTIVE)"
_DEPENDENTS = f"{_NOUN}* {_ADJECTIVE}{{0,3}}"

GRAMMAR = Grammar(
    Rule(Kind.NAME, "NAME+"),
    Rule(
        Kind.NOUN,
        f"<NOUN> {_DEPENDENTS} (AND NOUN {_ADJECTIVE}?)? (ADPOSITION? {_NOUN} {_DEPENDENTS})?",
    ),
    Rule(Kind.VERB, "<VERB> (ADPOSITION|NOUN)?"),
    Rule(Kind.ADJECTIVE, f"{_ADJECTIVE} (ADPOSITION? NOUN)?"),
    Rule(Kind.ADVERB, "ADVERB"),
    Rule(Kind.NUMERAL, "NUMBER"),
    Rule(Kind.GRAMMATICAL, "PRONOUN|QUANTIFIER|CONJUNCTION|AUXILIARY"),
    Rule(Kind.EXPRESSION, "ADPOSITION NOUN ADJECTIVE?"),
    longest=8,
    agree=True,
    joins=_joins,
)

ANALYSER = Analyser(
    analyse,
    GRAMMAR,
    cite,
    ["simplemma", "wordfreq"],
    Reviser(_adjectives_of_nouns, _with_lasting_articles),
    _is_plural,
)
