"""The words in which term bases and CAT tools say how far a term or translation can be trusted.

The lists were written by a model from general knowledge of these tools and languages.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from lexicon.formats.reading import Reading, Skipped, no_pair


def _opening(words: str) -> re.Pattern[str]:
    """Match a status that begins with one of these; an underscore is a space or nothing."""
    return re.compile("|".join(word.replace("_", "[ _-]?") for word in words.split()), re.I)


_TERM_STATUSES = {
    "forbidden": _opening(
        r"""deprecated superseded not_recommended obsolete forbidden prohibited banned blacklist
        do_not_use don.t_use avoid not_allowed non_term outdated rejected
        verboten veraltet abgelehnt unzulässig gesperrt nicht_(verwenden|zulässig|erlaubt) negativ
        interdit déconseillé obsolète à_éviter proscrit rejeté ne_pas_utiliser
        prohibid proibid obsolet desaconse rechazad rejeitad no_usar não_usar evitar
        vietat sconsigliat deprecat non_usare verboden verouderd afgekeurd niet_gebruiken
        förbjud forbud kielletty zabronion zakazan niezalecan przestarzał zakázan nepoužívat
        tiltott interzis yasak απαγορ запрещ устарев не_(использовать|рекоменд) заборонен
        使用(禁止|不可) 禁止 禁用 非推奨 廃止 [已]?[弃棄]用 (사용_)?금지 محظور ممنوع"""
    ),
    "preferred": _opening(
        r"""preferred standardi[sz]ed bevorzugt vorzug préféré privilégié preferid preferit
        voorkeur preferowan предпочт 推奨 首[选選] 권장"""
    ),
    "admitted": _opening(
        r"admitted allowed permitted zugelassen zulässig erlaubt admis admitid ammess допуст 許容"
    ),
}
_TERM_TYPES = {
    "full form": _opening(
        r"""full long_form expan(ded|sion) vollform langform forme_(complète|longue|développée)
        forma_(completa|estesa) полная 正式 全[称稱]"""
    ),
    "abbreviation": _opening(
        r"""abbr acronym initialism short_form clipped abk akronym kurzform abrév sigl[ae] abrevia
        acr[oó]nim afkorting skrót сокращ аббрев 略[語称] [缩縮][写寫略] 약어 اختصار"""
    ),
    "variant": _opening(
        r"variant spelling_variant schreibvariante wariant вариант 異表記 [变變][体體]"
    ),
}
_UNCONFIRMED = _opening(
    r"""draft fuzzy unconfirmed not_(confirmed|translated|started) untranslated unspecified
    needs_(review|edit|translation|adaptation|l10n) pre_translated (partially_)?edited
    machine_translated assembled entwurf nicht_(übersetzt|bestätigt|begonnen) vorübersetzt
    brouillon non_(traduit|tradotto) borrador sin_traducir bozza rascunho черновик не_переведен
    下書き 翻訳中 未翻[訳译] 草稿 초안"""
)
_REJECTED = re.compile("reject|abgelehnt|rejeté|rechazad|rifiutat|отклон|却下|拒[绝絕]", re.I)
_RAISED = re.compile(r"true|yes|y|x|1|ja|wahr|oui|vrai|s[íi]m?|да|はい|是|[✓✔]", re.I)


@lru_cache(maxsize=1024)
def term_status(stated: str) -> str:
    """Return "preferred", "admitted" or "forbidden" for what a file says of a term, or nothing."""
    return next((name for name, words in _TERM_STATUSES.items() if words.match(stated.strip())), "")


def term_type(stated: str) -> str:
    """Return "full form", "abbreviation" or "variant" for what a file calls a term, or nothing."""
    return next((name for name, words in _TERM_TYPES.items() if words.match(stated.strip())), "")


def is_unconfirmed(stated: str) -> bool:
    """Return whether a segment's status says that nobody has confirmed its translation."""
    return _UNCONFIRMED.match(stated.strip()) is not None


def is_rejected(stated: str) -> bool:
    return _REJECTED.search(stated) is not None


def is_raised(flag: str) -> bool:
    """Return whether the value of a flag, such as `fuzzy` or `forbidden`, means yes."""
    return _RAISED.fullmatch(flag.strip()) is not None


def forbidden_cause(terms: Sequence[str]) -> str:
    """Say why a pair with one or two forbidden terms is left out."""
    listed = " and ".join(f'"{term}"' for term in terms)
    return f"{listed} {'are' if len(terms) > 1 else 'is'} deprecated or forbidden"


def without_forbidden(reading: Reading) -> Reading:
    """Skip the pairs that a term base warns against. Its glossary keeps them, as forbidden."""
    records = reading.glossary.records if reading.glossary else ()
    if not any(record.is_forbidden for record in records):
        return reading
    segments, skipped = [], [*reading.skipped]
    for segment, record in zip(reading.segments, records, strict=True):
        if record.is_forbidden:
            sides = (record.source, record.source_status), (record.target, record.status)
            terms = [term for term, status in sides if status == "forbidden"]
            skipped.append(Skipped(segment.line, forbidden_cause(terms), forbidden=segment[:2]))
        else:
            segments.append(segment)
    skipped.sort(key=lambda row: row.line)
    if not segments:
        raise no_pair(reading.name, skipped)
    return replace(reading, segments=segments, skipped=skipped)
