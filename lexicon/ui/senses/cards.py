"""A card for each sense, on which its translations are read and corrected.

All are one component. As a dozen Streamlit widgets each, they took longer to draw than to regroup.
"""

from collections.abc import Callable, Sequence
from functools import partial

from lexicon.project.senses.articles import SenseArticle
from lexicon.project.senses.corrections import LONGEST_NAME
from lexicon.senses.explanation import cue_words
from lexicon.senses.grouping import Sense
from lexicon.senses.parts_of_speech import labelled
from lexicon.ui.senses.clicks import (
    COMPONENT,
    Command,
    card_key,
    card_state,
    member_name,
    on_click,
    take_clicks,
)
from lexicon.ui.senses.examples import concordance_table, split_dialog
from lexicon.ui.shared.assets import component
from lexicon.ui.shared.charts import COLOURS
from lexicon.ui.shared.text import Html, html, quiet, tag, term
from lexicon.wording import counted

PREVIEW = 2  # lines of a concordance that are always shown
PAGE = 15


def sense_cards(
    article: SenseArticle, reopen: Callable[[], SenseArticle], reviewer: str, threshold: float
) -> None:
    grouping, state = article.grouping, card_state()
    parts = [
        *(_card(article, number, cues) for number, cues in enumerate(cue_words(grouping))),
        _accept_all(article),
        _leftovers(article, "Set aside as probable noise", grouping.noise),
        _leftovers(article, "Discarded", grouping.discarded),
        _summary(article, threshold),
    ]
    data = {"parts": list(filter(None, parts)), "done": state.done}
    cards = component("senses/cards.js", style=("shared/page.css", "senses/cards.css"))
    cards(key=COMPONENT, data=data, on_clicked_change=partial(take_clicks, reopen, reviewer))
    key, state.splitting = state.splitting, ""
    for sense in grouping.senses if key else ():
        if card_key(article, sense.members) == key and (members := _splittable(article, sense)):
            split_dialog(article, reviewer, sense, members, key)


def _summary(article: SenseArticle, threshold: float) -> Html:
    grouping = article.grouping
    uses, found = int(grouping.study.counts.sum()), len(grouping.study.headword.starts)
    name = labelled(article.headword, article.part_of_speech)
    text = (
        f"{counted(len(grouping.senses), 'sense')} of “{name}” at T = {threshold:.2f}. "
        f"A translation was found for {uses:,} of {counted(found, 'use')}."
    )
    return tag("div", quiet(text), class_="summary")


def _accept_all(article: SenseArticle) -> Html:
    senses = article.grouping.senses
    waiting = [card_key(article, own.members) for own in senses if _is_waiting(article, own)]
    if len(waiting) < 2:
        return html()
    click = on_click(Command.ACCEPT, article, waiting)
    return tag("div", _button(f"Accept these {len(waiting)} senses", **click))


def _is_waiting(article: SenseArticle, sense: Sense) -> bool:
    return not article.is_settled(sense) and len(article.strays(sense)) < len(sense.members)


def _picked(article: SenseArticle, members: Sequence[int]) -> list[int]:
    names = card_state().picked.get(card_key(article, members), ())
    return sorted(member for member in members if member_name(article, member) in names)


def _splittable(article: SenseArticle, sense: Sense) -> list[int]:
    members = _picked(article, sense.members) or sense.members
    return [member for member in members if article.grouping.study.counts[member]]


def _card(article: SenseArticle, number: int, cues: list[str]) -> Html:
    sense, (_, source, target) = article.grouping.senses[number], article.project.pair
    key, strays = card_key(article, sense.members), article.strays(sense)
    chosen = _picked(article, sense.members)
    included = [member for member in strays if member in chosen]
    share = sense.uses / max(article.grouping.study.counts.sum(), 1)
    place = f" · sense {n} in the dictionary" if (n := article.number(sense)) else ""
    title = tag(
        "div",
        tag("span", "■ ", style=f"color: {COLOURS[number % len(COLOURS)]}"),
        tag("strong", term(target, article.title(sense)), class_="title"),
        quiet(f" {counted(sense.uses, 'use')} · {share:.0%}{place}"),
    )
    accepting = "Accepted" if article.is_settled(sense) else "Accept"
    head = tag(
        "header",
        title,
        _move_menu(article, key, chosen or sense.members, sense),
        _button(
            "Split by examples",
            bool(_splittable(article, sense)),
            **on_click(Command.SPLIT, article, [key]),
        ),
        _menu("Name", _name_field(article, key, sense)),
        _button(
            f"Accept with {len(included)} picked" if included else accepting,
            bool(included) or _is_waiting(article, sense),
            class_="primary",
            **on_click(Command.ACCEPT, article, [key], included),
        ),
    )
    notes = []
    if left := [member for member in strays if member not in included]:
        names = (html(", " * bool(at), term(target, article.text(m))) for at, m in enumerate(left))
        notes.append(quiet("Accepting leaves out ", *names, ". Pick one to read or include it."))
    if cues:
        notes.append(html(quiet("Cue words: "), term(source, ", ".join(cues))))
    return tag(
        "section",
        head,
        _translations(article, key, sense.members, chosen, strays),
        *(tag("div", note) for note in notes),
        _examples(article, key, chosen or sense.members),
        class_="sense",
    )


def _leftovers(article: SenseArticle, title: str, members: Sequence[int]) -> Html:
    if not members:
        return html()
    key, chosen = card_key(article, members), _picked(article, members)
    hint = f" {counted(len(members), 'translation')}. Pick some to read or restore them."
    menu = _move_menu(article, key, chosen, None) if chosen else ""
    return tag(
        "section",
        tag("header", tag("div", tag("strong", title), quiet(hint)), menu),
        _translations(article, key, members, chosen),
        _examples(article, key, chosen) if chosen else "",
    )


def _translations(
    article: SenseArticle,
    key: str,
    members: Sequence[int],
    chosen: Sequence[int],
    strays: Sequence[int] = (),
) -> Html:
    def pill(member: int) -> Html:
        warning = tag("span", " doubtful", class_="doubtful") if member in strays else ""
        if article.members[member].forbidden:
            warning = tag("span", " forbidden", class_="forbidden")
        return tag(
            "button",
            "✓ " if article.is_accepted(member) else "",
            term(article.project.pair.target, article.text(member)),
            quiet(f" {article.grouping.study.counts[member]:,}"),
            warning,
            **on_click(Command.PICK, article, [key], [member]),
            **{"aria-pressed": str(member in chosen).lower()},
        )

    label = {"aria-label": "Translations"}
    return tag("div", *map(pill, members), class_="pills", role="group", **label)


def _move_menu(article: SenseArticle, key: str, members: Sequence[int], own: Sense | None) -> Html:
    """Offer every place where translations can go. It takes two clicks, so none goes astray."""

    def item(label: str, command: Command, *into: Sense) -> Html:
        cards = [key, *(card_key(article, sense.members) for sense in into)]
        return _button(label, role="menuitem", **on_click(command, article, cards, members))

    whole = own is not None and len(members) == len(own.members)
    verb, target = "Merge into " if whole else "Move to ", article.project.pair.target
    items = [
        item(html(verb, term(target, article.title(one))), Command.MOVE, one)
        for one in article.grouping.senses
        if one != own
    ]
    if not whole:
        items.append(item("Split off as a new sense" if own else "Make a new sense", Command.MOVE))
    if members[0] not in article.grouping.discarded:
        items.append(item("Discard as noise", Command.DISCARD))
    label = "Merge or discard" if whole else f"Move {len(members)} picked"
    return _menu(label, tag("div", *items, role="menu"))


def _name_field(article: SenseArticle, key: str, sense: Sense) -> Html:
    field = tag(
        "input",
        value=sense.pin.name if sense.pin else "",
        maxlength=str(LONGEST_NAME),
        dir="auto",
        **on_click(Command.RENAME, article, [key]),
    )
    return tag("label", "Name of this sense", field)


def _examples(article: SenseArticle, key: str, members: Sequence[int]) -> Html:
    uses = article.grouping.study.uses_of(members)
    first, rest = concordance_table(article, uses[:PREVIEW]), uses[PREVIEW:]
    if not len(rest):
        return first
    pages, click = -(-len(rest) // PAGE), on_click(Command.PAGE, article, [key])
    page = min(card_state().pages.get(key, 0), pages)
    more = _button(
        counted(len(rest), "more example"),
        class_="more",
        value="0" if page else "1",
        **click,
        **{"aria-expanded": str(bool(page)).lower()},
    )
    if not page:
        return html(first, more)
    turning = tag(
        "nav",
        _button("Previous", page > 1, value=str(page - 1), **click),
        tag(
            "label",
            "Page ",
            tag("input", type="number", min="1", max=str(pages), value=str(page), **click),
            f" of {pages:,}",
        ),
        _button("Next", page < pages, value=str(page + 1), **click),
    )
    shown = concordance_table(article, rest[(page - 1) * PAGE : page * PAGE])
    return html(first, more, shown, turning if pages > 1 else "")


def _menu(label: str, content: Html) -> Html:
    opener = _button(label, **{"aria-expanded": "false", "aria-haspopup": "true"})
    return tag("div", opener, tag("div", content, class_="panel"), class_="menu")


def _button(label: str, is_enabled: bool = True, /, **attributes: str) -> Html:
    return tag("button", label, **attributes, **({} if is_enabled else {"disabled": ""}))
