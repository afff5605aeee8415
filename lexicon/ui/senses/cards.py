"""A card for each sense, on which its translations are read and corrected."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from lexicon.cache import digest
from lexicon.project.senses import corrections
from lexicon.project.senses.articles import SenseArticle
from lexicon.senses.explanation import cue_words
from lexicon.senses.grouping import Sense
from lexicon.senses.parts_of_speech import labelled
from lexicon.text.languages.tags import direction
from lexicon.ui.senses.examples import concordance, split_dialog
from lexicon.ui.shared.charts import COLOURS
from lexicon.ui.shared.page import in_callback
from lexicon.ui.shared.paging import choose_page
from lexicon.ui.shared.text import Html, html, plain, quiet, show, tag, term
from lexicon.wording import counted

PREVIEW = 2  # lines of a concordance that are always shown
PAGE = 15

_FROM_LEFT = "\N{LEFT-TO-RIGHT MARK}"  # keeps a count after a word that is written from the right
_NEW, _NOISE = "new", "noise"  # where translations can go, besides to a sense


def sense_cards(article: SenseArticle, reviewer: str, threshold: float) -> None:
    grouping = article.grouping
    for number, cues in enumerate(cue_words(grouping)):
        with st.container(border=True, key=f"sense-card-{number}", gap="xsmall"):
            _card(article, reviewer, number, cues)
    if len(waiting := [s for s in grouping.senses if _is_waiting(article, s)]) > 1:
        st.button(
            f"Accept these {len(waiting)} senses",
            icon=":material/done_all:",
            key=f"accept all {_key(article, [])} {article.state}",
            on_click=_act,
            args=[corrections.accept, article, reviewer, waiting],
        )
    _leftovers(article, reviewer, "Set aside as probable noise", grouping.noise)
    _leftovers(article, reviewer, "Discarded", grouping.discarded)
    uses, found = int(grouping.study.counts.sum()), len(grouping.study.headword.starts)
    name = labelled(article.headword, article.part_of_speech)
    with st.container(key="sense-summary"):
        show(
            quiet(
                f"{counted(len(grouping.senses), 'sense')} of “{name}” at T = "
                f"{threshold:.2f}. A translation was found for {uses:,} of {counted(found, 'use')}."
            )
        )


def _is_waiting(article: SenseArticle, sense: Sense) -> bool:
    return not article.is_settled(sense) and len(article.strays(sense)) < len(sense.members)


def _card(article: SenseArticle, reviewer: str, number: int, cues: list[str]) -> None:
    sense, (_, source, target) = article.grouping.senses[number], article.project.pair
    key, settled = _key(article, sense.members), article.is_settled(sense)
    share = sense.uses / max(article.grouping.study.counts.sum(), 1)
    place = f" · sense {n} in the dictionary" if (n := article.number(sense)) else ""
    head = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    strays = article.strays(sense)
    chosen = _choose_translations(article, sense.members, strays)
    included = [member for member in strays if member in chosen]
    with head:
        show(
            tag("span", "■ ", style=f"color: {COLOURS[number % len(COLOURS)]}"),
            tag("strong", term(target, article.title(sense)), style="font-size: 1.15rem"),
            quiet(f" {counted(sense.uses, 'use')} · {share:.0%}{place}"),
        )
        _move_menu(article, reviewer, chosen or sense.members, sense)
        counts = article.grouping.study.counts
        splittable = [member for member in chosen or sense.members if counts[member]]
        if st.button("Split by examples", key=f"split {key}", disabled=not splittable):
            split_dialog(article, reviewer, sense, splittable, key)
        with st.popover("Name", key=f"naming {key}"):
            field = f"name {key} {sense.pin and sense.pin.name}"
            st.text_input(
                "Name of this sense",
                sense.pin.name if sense.pin else "",
                corrections.LONGEST_NAME,
                field,
                on_change=lambda: _act(
                    corrections.rename, article, reviewer, sense, st.session_state[field]
                ),
            )
        st.button(
            f"Accept with {len(included)} picked"
            if included
            else "Accepted"
            if settled
            else "Accept",
            type="primary",
            icon=":material/check:",
            disabled=not included and not _is_waiting(article, sense),
            key=f"accept {key} {article.state}",
            on_click=_act,
            args=[corrections.accept, article, reviewer, [sense], included],
        )
    notes = []
    if left := [member for member in strays if member not in included]:
        names = html(
            *(html(", " * bool(at), term(target, article.text(m))) for at, m in enumerate(left))
        )
        notes.append(quiet("Accepting leaves out ", names, ". Pick one to read or include it."))
    if cues:
        notes.append(html(quiet("Cue words: "), term(source, ", ".join(cues))))
    _examples(article, chosen or sense.members, key, notes)


def _leftovers(article: SenseArticle, reviewer: str, title: str, members: Sequence[int]) -> None:
    if members:
        with st.container(border=True, key=f"sense-{title.split()[0].lower()}", gap="xsmall"):
            head = st.container(horizontal=True, vertical_alignment="center")
            chosen = _choose_translations(article, members)
            with head:
                hint = (
                    f" {counted(len(members), 'translation')}. Pick some to read or restore them."
                )
                show(tag("strong", title), quiet(hint))
                if chosen:
                    _move_menu(article, reviewer, chosen, None)
            if chosen:
                _examples(article, chosen, _key(article, members))


def _choose_translations(
    article: SenseArticle, members: Sequence[int], strays: Sequence[int] = ()
) -> list[int]:
    by_text, counts = {_named(article, m): m for m in members}, article.grouping.study.counts

    is_rtl = direction(article.project.pair.target) == "rtl"

    def described(text: str) -> str:
        member = by_text[text]
        tick = "✓ " if article.is_accepted(member) else ""
        warning = " :orange[doubtful]" if member in strays else ""
        if article.members[member].forbidden:
            warning = " :red[forbidden]"
        text = plain(article.text(member)) + _FROM_LEFT * is_rtl
        return f"{tick}{text} :gray[{counts[member]:,}]{warning}"

    chosen = st.pills(
        "Translations",
        list(by_text),
        selection_mode="multi",
        format_func=described,
        key=f"translations {_key(article, members)}",
        label_visibility="collapsed",
        wrap=True,
    )
    return sorted(by_text[text] for text in chosen)


def _move_menu(
    article: SenseArticle, reviewer: str, members: Sequence[int], own: Sense | None
) -> None:
    """Offer every place where translations can go. It takes two clicks, so none goes astray."""
    whole = own is not None and len(members) == len(own.members)
    senses = {_key(article, s.members): s for s in article.grouping.senses if s != own}
    verb = "Merge into" if whole else "Move to"
    options = {key: f"{verb} {plain(article.title(sense))}" for key, sense in senses.items()}
    if not whole:
        options[_NEW] = "Split off as a new sense" if own else "Make a new sense"
    if members[0] not in article.grouping.discarded:
        options[_NOISE] = "Discard as noise"
    key = f"move {_key(article, members)} {article.state}"

    def chosen() -> None:
        if (place := st.session_state[key]) == _NOISE:
            _act(corrections.discard, article, reviewer, members)
        elif place in options:
            _act(corrections.move, article, reviewer, members, senses.get(place))

    label = "Merge or discard" if whole else f"Move {len(members)} picked"
    st.menu_button(label, list(options), format_func=options.__getitem__, key=key, on_click=chosen)


def _examples(
    article: SenseArticle, members: Sequence[int], key: str, notes: Sequence[Html] = ()
) -> None:
    uses = article.grouping.study.uses_of(members)
    concordance(article, uses[:PREVIEW], notes)
    if len(rest := uses[PREVIEW:]):
        more = st.expander(
            counted(len(rest), "more example"), key=f"more {key}", on_change="rerun", type="compact"
        )
        if more.open:
            with more:
                place = st.container()
                page = choose_page(len(rest), PAGE, f"page {_key(article, members)}")
                with place:
                    concordance(article, rest[page])


def _key(article: SenseArticle, members: Sequence[int]) -> str:
    return digest(
        [*article.project.pair[1:], article.headword, *(_named(article, m) for m in members)]
    )


def _named(article: SenseArticle, member: int) -> str:
    return f"{article.text(member)} {article.members[member].part}"


def _act(correction: Callable[..., None], *arguments: Any) -> None:
    with in_callback():
        correction(*arguments)
