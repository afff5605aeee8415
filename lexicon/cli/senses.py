"""Commands on senses."""

import lexicon
from lexicon.cli.arguments import ON_TEXT, Arguments, Commands, Parser, method, shared, write

_SHARED = ("dictionary", "method", "thesaurus", "threshold")


def add_commands(commands: Commands) -> None:
    flags = (*ON_TEXT, method, _clustering)
    senses = commands.add("senses", _senses, "group the translations of words into senses", *flags)
    senses.add_argument("corpus", nargs="+", metavar="CORPUS", help="files of sentence pairs")
    senses.add_argument("--words", required=True, metavar="FILE", help="a word or phrase a line")
    senses.add_argument("--noise", action="store_true", help="also list what is set aside")
    senses.add_argument(
        "--parts-of-speech", action="store_true", help='list "call [noun]" and "call [verb]" apart'
    )

    select = commands.add("select", _select, "choose the translation that fits a sentence", *flags)
    select.add_argument("queries", metavar="QUERIES", help="a table of word and sentence")
    select.add_argument("--corpus", nargs="+", required=True, help="files of sentence pairs")
    select.add_argument("--senses", metavar="FILE", help="a table of word, sense and target")


def _clustering(parser: Parser) -> None:
    parser.add_argument(
        "--thesaurus",
        action="append",
        metavar="FILE",
        help="a table of word and code, a wordnet (.tab or WN-LMF), or corpus; may be repeated",
    )
    parser.add_argument(
        "--threshold",
        type=float,
        default=0.5,
        metavar="T",
        help="how alike the translations of a sense must be, from 0 to 1 (default: 0.5)",
    )


def _senses(args: Arguments) -> None:
    flags = shared(args, *_SHARED, "noise", "parts_of_speech")
    rows = lexicon.cluster_senses(args.corpus, args.words, **flags)
    write(("word", "sense", "target", "count"), rows, args)


def _select(args: Arguments) -> None:
    rows = lexicon.choose_words(args.queries, args.corpus, **shared(args, *_SHARED, "senses"))
    write(list(rows[0]), ([row[name] for name in rows[0]] for row in rows), args)
