"""One translated list: its choices to pin and accept, and the combinations that came close."""

from collections.abc import Sequence

import streamlit as st

from lexicon.cache import digest
from lexicon.project.log.decisions import Origin, Verdict
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import verdicts
from lexicon.project.termlists.lists import accept_pairs
from lexicon.termlists.evidence import Support
from lexicon.termlists.translation import Alternative, Basis, ListTranslation, TermChoice, translate
from lexicon.text.spelling import normalise
from lexicon.ui.shared.page import Visit, in_callback
from lexicon.ui.shared.text import Html, html, pair_of, plain, quiet, show, show_table, tag, term
from lexicon.ui.shared.undo import undo_button
from lexicon.ui.termlists.map import alternatives_map
from lexicon.ui.termlists.setup import Setup, credit_dictionaries
from lexicon.wording import counted

COMBINATIONS = 8
RIVALS = 3
PANEL = 505  # pixels
MANY = 10**9  # combinations, from which their number is only given roughly

_REMARKS = {
    Basis.ONLY: "the only translation",
    Basis.UNRIVALLED: "the only one in the text",
    Basis.NO_EVIDENCE: "no evidence in the text",
    Basis.UNKNOWN: "not in the dictionary",
    Basis.PINNED: "pinned",
}


def pins_of(setup: Setup, terms: Sequence[str]) -> dict[str, str]:
    """Return the pins of one list: "change" among trains is not "change" among coins."""
    lists = st.session_state.setdefault(f"pins {setup.project.pair.id}", {})
    return lists.setdefault(frozenset(filter(None, terms)), {})


def translation_panel(setup: Setup, terms: Sequence[str]) -> None:
    if not (terms := list(dict.fromkeys(filter(None, terms)))):
        return
    pins = pins_of(setup, terms)
    found = translate(terms, setup.bank, setup.finder, setup.method, pins, COMBINATIONS)
    entries = {
        c.term: Entry.typed(c.headword, c.translation) for c in found.choices if c.translation
    }
    said = verdicts(setup.project, entries.values())
    for choice in found.choices:
        words, pin, accept = st.columns([8, 4, 3], vertical_alignment="center")
        with words:
            _describe(setup, choice)
        with pin:
            _pin_box(choice, pins, digest(terms))
        with accept:
            entry = entries.get(choice.term)
            _accept_button(setup.visit, choice.term, entry, said[entry] if entry else Verdict.NONE)
    # What nothing speaks for is accepted only one at a time.
    sound = [entries[c.term] for c in found.choices if c.is_supported]
    waiting = [entry for entry in dict.fromkeys(sound) if said[entry] != Verdict.ACCEPT]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            f"Accept {counted(len(waiting), 'pair')}" if waiting else "Nothing more to accept",
            type="primary",
            help="Those with no evidence are left out.",
            disabled=not waiting,
            key=f"accept all {digest(text for entry in waiting for text in entry)}",
            on_click=_accept,
            args=[setup.visit, waiting],
        )
        undo_button(setup.visit, [Origin.TERM_LIST])
        st.caption(_search_note(found))
    if found.combinations:
        with st.container(horizontal=True, gap="medium"):  # side by side where there is room
            with st.container(width=PANEL):
                alternatives_map(found)
            with st.container(width=PANEL):
                _combinations(setup, found)
    with st.expander("All the alternatives"):
        _all_alternatives(setup, found)
    credit_dictionaries(setup)


def _describe(setup: Setup, choice: TermChoice) -> None:
    pair, others = setup.project.pair, choice.alternatives[1:]
    remark = _REMARKS.get(choice.basis) or f"margin {choice.margin:.3f}"
    chosen = tag("strong", term(pair.target, choice.translation or "?"))
    heading = html(term(pair.source, choice.term), " → ", chosen, "\u2003", quiet(remark))
    rivals = [each for each in others if each.behind is not None][:RIVALS]
    named = [
        html(term(pair.target, each.text), f" ({_lead(each)})" if rivals else "")
        for each in rivals or others[:RIVALS]
    ]
    if len(others) > len(named):
        named.append(html(f"{len(others) - len(named):,} more"))
    listed = quiet("Rivals: " if rivals else "No evidence for: ", Html(" · ".join(named)))
    show(tag("div", heading, class_="lex-choice"), listed if named else "")


def _lead(alternative: Alternative) -> str:
    """Return what the score would gain or lose with this alternative."""
    return "" if alternative.behind is None else f"{-alternative.behind:+.3f}".replace("-", "−")


def _pin_box(choice: TermChoice, pins: dict[str, str], of_list: str) -> None:
    key = f"pin {of_list} {digest([choice.term])}"
    st.session_state[key] = pins.get(choice.term)
    st.selectbox(
        f"Pin a translation of {plain(choice.term)}",
        [alternative.text for alternative in choice.alternatives],
        None,
        key=key,
        placeholder="Pin…",
        label_visibility="collapsed",
        accept_new_options=True,
        on_change=_pin,
        args=[pins, choice.term, key],
    )


def _pin(pins: dict[str, str], pinned: str, key: str) -> None:
    with in_callback():
        if typed := normalise(st.session_state[key] or ""):
            pins[pinned] = Entry.typed(pinned, typed).target
        else:
            pins.pop(pinned, None)


def _accept_button(visit: Visit, asked: str, entry: Entry | None, verdict: Verdict) -> None:
    accepted = verdict == Verdict.ACCEPT
    st.button(
        "Accepted" if accepted else "Accept",
        disabled=accepted or entry is None,
        key=f"accept {digest([asked, *(entry or ())])}",
        on_click=_accept,
        args=[visit, [entry]],
        width="stretch",
    )


def _accept(visit: Visit, entries: Sequence[Entry]) -> None:
    with in_callback():
        accept_pairs(visit.project, visit.reviewer, entries)


def _search_note(found: ListTranslation) -> str:
    if not found.combinations:
        return "The text has none of these translations. Choose or add another text."
    if found.possible == 1:
        return "There is only one combination with evidence."
    digits = len(str(found.possible))
    among = f"{found.possible:,}" if found.possible < MANY else f"a {digits}-digit number of"
    if found.exact:
        return f"Exact search: the best of {among} combinations."
    return f"Bounded search: the best found among {among} combinations; a better one may exist."


def _combinations(setup: Setup, found: ListTranslation) -> None:
    best, language = found.combinations[0].translations, setup.project.pair.target

    def listed(translations: Sequence[str]) -> Html:
        words = (
            term(language, text if text == usual else tag("mark", text))
            for text, usual in zip(translations, best, strict=True)
        )
        return Html(" · ".join(words))

    st.markdown("**Best combinations**")
    show_table(
        ["Translations", "Coherence", "Score"],
        (
            (listed(each.translations), f"{each.coherence:.3f}", f"{each.score:.3f}")
            for each in found.combinations
        ),
    )
    st.caption(
        "Coherence is 1 for words that keep just the same company. The score is what the method "
        "ranks by, and a margin is the score that would be lost with the closest rival."
    )


def _all_alternatives(setup: Setup, found: ListTranslation) -> None:
    def seen(alternative: Alternative) -> str:
        support, times = alternative.evidence.support, counted(alternative.evidence.count, "time")
        return {Support.ATTESTED: times, Support.VARIANT: f"{times}, {support}"}.get(
            support, support
        )

    show_table(
        ["Pair", "In the text", "Score against the choice"],
        (
            (
                pair_of(setup.project.pair, choice.term, each.text),
                seen(each),
                "chosen" if rank == 0 else _lead(each),
            )
            for choice in found.choices
            for rank, each in enumerate(choice.alternatives)
        ),
    )
