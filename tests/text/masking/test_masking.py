"""What is kept from analysis, on model-written segments. In the tables, □ is a mask."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon.text.analysis import analyse, analyse_terms
from lexicon.text.masking.edits import MASK
from lexicon.text.masking.segments import has_markup, prose_of
from lexicon.text.masking.untranslated import mask_untranslated


@pytest.mark.parametrize(
    ("segment", "prose"),
    [
        ('the <b>heat</b> <a href="/p">pump</a>', "the heat pump"),
        ("one<br/>two<p>three</p>", "one□two□three□"),
        ("&lt;i&gt;salt&lt;/i&gt; &amp;amp; pepper&#33; &amp;lt;br&amp;gt;", "salt & pepper! □"),
        ("Quit &brandName;", "Quit □"),
        ("Call <code>open now</code> <!-- soon --> first", "Call □ □ first"),
        ("{1>heat<1} [2}pump{3] <g0>valve</g0> <x1/> {4}", "heat pump valve □ □"),
        ("[b]heat[/b] **pump** _valve_ [the guide](../guide.md)", "heat pump valve the guide"),
        ("`git add`, ``a b``, :func:`open`, :term:`heat pump`", "□, □, □, heat pump"),
        ("`the guide <guide.html>`_ and `this' or `that'", "the guide and □ or □"),
        ("%s %1$d %-*s %(name)s %<PRIu64> %1 %NAME% %@", "□ □ □ □ □ □ □ □"),
        ("{name} {0:N2} {{user}} { $count } ${HOME} $VAR {n, number, integer}", "□ □ □ □ □ □ □"),
        ("{n, plural, one {# file} other {files in {dir}}} left", "□□ file□files in □□ left"),
        ("Use --dry-run, -f or --sort=name", "Use □, □ or □"),
        ("See https://example.org/a?b=1. Ask me@example.org.", "See □. Ask □."),
        (r"In /usr/lib, C:\Temp\x, src/app/main.py or .profile.", "In □, □, □ or □."),
        ("load_cache core.editor getElementById MAX_SIZE open() HEAD~n", "□ □ □ □ □ □"),
        ("=SUM(A1:A6;MAX(1;2)) sums B1:B9", "□ sums □"),
        ("&File Sa&ve _Open sa_ve ~Print &amp;Quit", "File Save Open save Print Quit"),
        ("保存(_S) 열기(&O) &Файл Ein_stellungen", "保存 열기 Файл Einstellungen"),
        ("Change (N)ame or (Q)uit? [y]es/[n]o", "Change Name or Quit? yes/no"),
        ("Sil\u00adbe file(s) one\\ntwo", "Silbe file one two"),
        ("<b>提交</b>对象使用-a选项", "提交□对象使用□选项"),
    ],
)
def test_markup_and_code_are_taken_out(segment, prose):
    assert prose_of(segment, "en").text == prose.replace("□", MASK)
    assert has_markup(segment)


@pytest.mark.parametrize(
    "segment",
    [
        "AT&T, R&D and salt & pepper cost $5, or 90% of 12.50.",
        "COVID-19, 2019-nCoV, mRNA, iPhone and LibreOffice are well-known - or not.",
        "He and/or she uses TCP/IP 24/7 at 3 m/s, e.g. in the U.S.",
        "If a < b and c > d, give the <file name>.",
        "It ended.Then it began (again) [sic].",
        "Take f(x)dx, then (a) the sum and (b)subtract it.",
        "月曜~金曜",
    ],
)
def test_prose_is_left_alone(segment):
    assert not has_markup(segment)


def written(segment, language):
    tokens = analyse([segment], language).tokens(0)
    return [(word.form, segment[start:end]) for word, start, end in tokens if word.form != MASK]


def test_tokens_point_at_the_segment_as_written():
    assert written("<b>sa&amp;ve</b> %s caf&eacute;", "fr") == [
        ("save", "sa&amp;ve"),
        ("café", "caf&eacute;"),
    ]
    assert written("<b>COVID-19</b>病例(_C)", "zh") == [("COVID-19", "COVID-19"), ("病例", "病例")]


PIECES = ["<b>", "</b>", "&amp;", "&", "lt;", "_", "%s", "{", "}", "`", " ", "ab", "é", "字", "*"]


@given(st.lists(st.sampled_from([*PIECES, "{n, plural, one {", "\u00ad", "-", "/", "."])))
def test_offsets_stay_in_order_and_inside(pieces):
    segment = "".join(pieces)
    text = analyse([segment], "und")
    assert (text.starts <= text.ends).all() and (text.ends <= len(segment)).all()
    assert (text.starts[1:] >= text.ends[:-1]).all()
    assert has_markup(segment) == any(MASK in word.form for word in text.words)


def test_a_term_is_not_masked():
    assert [word.form for word in analyse_terms(["load_cache"], "und").words] == ["load_cache"]


@pytest.mark.parametrize(
    ("source", "target", "kept"),
    [
        ("the pump is broken.", "the pump is broken !", ""),
        ("run brew install pump first", "lancez brew install pump avant", "run first"),
        ('the value "soft" is wrong', "la valeur « soft » est fausse", "the value is wrong"),
        ("the virus grows in vitro", "le virus pousse in vitro", "the virus grows in vitro"),
        ("ask the Bank of North Wales", "demandez à Bank of North Wales", None),
    ],
)
def test_untranslated_text_is_masked(source, target, kept):
    text, _ = mask_untranslated(analyse([source], "en"), analyse([target], "fr"))
    words = [token.word.form for token in text.tokens(0) if token.word.form.isalpha()]
    assert " ".join(words) == (source if kept is None else kept)


def test_title_case_is_lowered_but_names_stay():
    segments = ["Page Margin", "Visit London", "Save Paper Size...", "We love London."]
    text = analyse([*segments, "Set the page margin and the paper size, and save."], "en")
    lowered = [" ".join(token.word.form for token in text.tokens(n)) for n in range(3)]
    assert lowered == ["page margin", "visit London", "save paper size . . ."]


@pytest.mark.parametrize("piece", ["=AB(", ":a", "a.", "<a ", "{", "`a ", "[a", "/a", "*a "])
def test_a_long_run_of_unfinished_markup_keeps_the_prose_after_it(piece):
    assert has_markup(f"{piece * 20_000} the %s end")
    assert prose_of(f"{piece * 3} the end %s", "en").text.endswith(f"the end {MASK}")
