"""Arabic: clitics, the article and parts of speech, told from how frequent a word's relatives are.

The dictionaries of Arabic morphology are under the GPL. General frequencies can stand in for one:
the و of وباء is no "and" because الوباء is common, and the article never goes before a clitic.
"""

import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache

import regex
from simplemma import lemmatize

from lexicon.text.analysers import Analyser, CitationForm
from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.languages.clitics import ARTICLE, REMEMBERED, nominal, segments, uses
from lexicon.text.languages.clitics import CLOSED_CLASSES as _CLOSED
from lexicon.text.spaced import rough_tag
from lexicon.text.spelling import fold, normalise
from lexicon.text.words import Tag, Text, Word, text_of

BOTH_GENDERS = 25  # an adjective's commoner gender is at most this many times as common
ALWAYS_DEFINITE = 12  # times as common with the article: it is part of the word, as in الصين
PLURAL_ONLY = 4  # times as common as its singular: معلومات

_LETTER = r"[\p{Arabic}&&\p{L}]"
_TOKEN = regex.compile(
    rf"(?V1)({_LETTER}[{_LETTER}\p{{M}}ـ]*)(-\d+)?|\d+(?:[.,:٫٬]\d+)+"
    r"|[\w--\p{Arabic}]+(?:-[\w--\p{Arabic}]+)*|\d+|[^\s\0\p{Cf}]"
)
_VOWELS = regex.compile(r"[\p{M}ـ]")
_HAMZAS = str.maketrans("أإآٱ", "اااا")
_NOMINALS = (Tag.NOUN, Tag.NAME, Tag.ADJECTIVE)


def analyse(sentences: Sequence[str]) -> Text:
    return text_of(map(_tokens, sentences))


def _tokens(sentence: str) -> Iterator[tuple[Word, int, int]]:
    previous = None
    for found in _TOKEN.finditer(sentence):
        for word, start, end in _words(found[0], found[1] or ""):
            # The same word is a noun or an adjective by its place: مضاد, علاج مضاد.
            if word.tag == Tag.NOUN and previous and _modifies(previous, word):
                masculine = _masculine(_bare(word.form))
                word = Word(word.form, masculine, _key(masculine), Tag.ADJECTIVE)
            yield word, found.start() + start, found.start() + end
            previous = word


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
    for form, length, tag in segments(plain):
        start = starts[at] if at else 0
        at += length
        end = starts[at] if at < len(plain) else len(token)
        word = Word(form, form, form, tag) if tag else _stem(form, arabic[-2:])
        if at == len(plain) and (code := token[len(arabic) :]):  # كوفيد-19
            word = Word(form + code, form + code, _key(form + code), Tag.NOUN)
        if start < end:  # a ligature may hold a clitic and the next letter
            words.append((word, start, end))
    return words


def _stem(form: str, ending: str) -> Word:
    """Analyse a word without clitics. `ending` has the vowel signs that were written."""
    if tag := _CLOSED.get(form):
        return Word(form, form, _key(form), tag)
    bare = _bare(form)
    if bare == form and form.endswith("ا") and not nominal(form):
        # The accusative of a noun is rarer than the noun; an adverb is not: مرضًا, أيضًا.
        if nominal(form[:-1]) and uses(form) < uses(form[:-1]) / 2 and not form.endswith("يا"):
            form = bare = form[:-1]
        elif "ً" in ending or (form.endswith("يا") and _two_genders(form[:-1])):
            return Word(f"{form[:-1]}ًا", f"{form[:-1]}ًا", _key(form), Tag.ADVERB)
    if ending.endswith("ٍ") and uses(f"{ARTICLE}{form}ي") > uses(ARTICLE + form):
        form = bare = f"{form}ي"  # تفشٍ
    if bare == form and not nominal(form) and (verb := _verb(form)):
        return Word(form, verb, _key(verb), Tag.VERB)
    if _masculine(bare) == bare and bare.endswith("ي") and _two_genders(bare):
        return Word(form, bare, _key(bare), Tag.ADJECTIVE)
    lemma = _singular(bare)
    fixed = bare != form and uses(form) > ALWAYS_DEFINITE * uses(bare)
    return Word(form, form if fixed and lemma == bare else lemma, _key(lemma), Tag.NOUN)


def _key(lemma: str) -> str:
    return fold(lemma).translate(_HAMZAS)


@lru_cache(REMEMBERED)
def _bare(form: str) -> str:
    """Take off the article, unless the word begins so and can take another: التهاب."""
    stem = form.removeprefix(ARTICLE)
    return stem if len(stem) > 1 and not nominal(form) else form


def _masculine(stem: str) -> str:
    return regex.sub(r"(?<=...)ة$|(?<=..ي)(?:ين|ون|ات)$", "", stem)


@lru_cache(REMEMBERED)
def _two_genders(stem: str) -> bool:
    rarer, commoner = sorted(uses(ARTICLE + _masculine(stem) + ending) for ending in ("", "ة"))
    return rarer * BOTH_GENDERS > commoner


@lru_cache(REMEMBERED)
def _modifies(previous: Word, word: Word) -> bool:
    """Say whether a word is an adjective of the noun phrase that `previous` ends."""
    stem = _bare(word.form)
    definite, after_definite = stem != word.form, _bare(previous.form) != previous.form
    if previous.tag == Tag.PREFIX:
        return True
    if previous.tag not in _NOMINALS:
        return False
    if definite and after_definite:  # a definite noun takes no genitive
        return _two_genders(stem) or bool(regex.fullmatch(r"أ...|...ى|م...+|...+ية?", stem))
    shaped = regex.fullmatch(r"م...+|.ا..?|..ي.|...+ي", _masculine(stem))
    # A name is definite without the article: فيروس كورونا المستجد.
    agrees = definite == (after_definite or not nominal(previous.form))
    return bool(agrees and shaped and _two_genders(stem))


def _singular(stem: str) -> str:
    """Trust the word list only where it gives a noun: it takes المرضى for a verb."""
    guesses = [lemmatize(each, "ar") for each in (ARTICLE + stem, stem, f"و{ARTICLE}{stem}")]
    if stem.endswith("ات"):
        guesses += [f"{stem[:-2]}ة", stem[:-2]]
    if stem.endswith(("ون", "ين")) and uses(f"{ARTICLE}{stem[:-2]}ون") and stem.startswith("م"):
        guesses.append(stem[:-2])
    for guess in guesses:
        if guess == stem:
            break
        derived = stem in (f"{guess}ة", f"{guess}ي", f"{guess}ية") or _key(guess) == _key(stem)
        usual = uses(ARTICLE + guess) * PLURAL_ONLY > uses(ARTICLE + stem)
        if nominal(guess) and usual and not derived and not guess.startswith(ARTICLE + stem[:2]):
            return guess
    return stem


def _verb(form: str) -> str | None:
    """Return a verb's dictionary form, which is its past, or else its present; None for a name."""
    stem = regex.sub(r"(?<=....)(?:ون|وا|ان)$", "", form)
    present = f"ي{stem[1:]}"
    if stem[0] in "يتنأ" and uses(present) and uses(f"ت{stem[1:]}"):
        past = (lemmatize(each, "ar") for each in (present, f"ت{stem[1:]}"))
        return next((each for each in past if each[1:] != stem[1:] and uses(each)), present)
    stem = regex.sub(r"(?<=...)(?:ت|نا)$", "", stem)
    if uses(f"{stem}ت") * BOTH_GENDERS > uses(stem) > 0:
        return listed if uses(listed := lemmatize(stem, "ar")) else stem
    return None


def _joins(left: Word, right: Word) -> bool:
    """Only a noun without the article takes a genitive."""
    if left.tag not in _NOMINALS or right.tag not in _NOMINALS:
        return True
    definite = _bare(left.form) != left.form
    if right.tag == Tag.ADJECTIVE:
        return not definite or _bare(right.form) != right.form
    return right.tag == Tag.NAME or not definite


def cite(words: Sequence[Word], plural: bool) -> CitationForm | None:
    """Cite a word by its lemma, and a phrase as the text has it, since its words agree."""
    head, forms = words[0], [word.form for word in words]
    if len(words) == 1:
        forms = [_bare(head.form) if plural and _is_plural(head) else head.lemma]
    elif head.tag == Tag.VERB:
        forms[0] = head.lemma
    for at in range(1, len(words)):
        if words[at - 1].form == "ل" and forms[at].startswith(ARTICLE):
            stem = _bare(forms[at])
            forms[at] = stem if stem.startswith("ل") or stem == forms[at] else f"ل{stem}"
    feminine = head.tag == Tag.NOUN and head.lemma.endswith("ة")
    return CitationForm(forms, "feminine" if feminine else "")


def _is_plural(word: Word) -> bool:
    return word.tag == Tag.NOUN and _key(_bare(word.form)) != word.key


_NOUN, _ADJECTIVE = "(NOUN|NAME)", "(PREFIX? ADJECTIVE)"
_DEPENDENTS = f"{_NOUN}* {_ADJECTIVE}{{0,3}}"

GRAMMAR = Grammar(
    Rule(Kind.NAME, "NAME+"),
    Rule(
        Kind.NOUN,
        f"<NOUN> {_DEPENDENTS} (AND NOUN {_ADJECTIVE}?)? (ADPOSITION {_NOUN} {_DEPENDENTS})?",
    ),
    Rule(Kind.VERB, "<VERB> (ADPOSITION|NOUN)?"),
    Rule(Kind.ADJECTIVE, f"{_ADJECTIVE} (ADPOSITION NOUN)?"),
    Rule(Kind.ADVERB, "ADVERB"),
    Rule(Kind.NUMERAL, "NUMBER"),
    Rule(Kind.GRAMMATICAL, "PRONOUN|QUANTIFIER|CONJUNCTION|AUXILIARY"),
    Rule(Kind.EXPRESSION, "ADPOSITION NOUN ADJECTIVE?"),
    longest=8,
    agree=True,
    joins=_joins,
)

ANALYSER = Analyser(analyse, GRAMMAR, cite, ["simplemma", "wordfreq"], is_plural=_is_plural)
