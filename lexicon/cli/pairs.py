"""Commands on phrase pairs."""

import sys

import lexicon
from lexicon.cli.arguments import (
    ON_TEXT,
    Arguments,
    Commands,
    method,
    shared,
    write,
)


def add_commands(commands: Commands) -> None:
    induce = commands.add("induce", _induce, "propose entries from a corpus", *ON_TEXT, method)
    induce.add_argument("corpus", nargs="+", metavar="CORPUS", help="files of sentence pairs")
    induce.add_argument(
        "--order",
        choices=("score", "terms"),
        default="score",
        help="all pairs by score, or one row a headword with the key terms first",
    )
    induce.add_argument("--unaligned", action="store_true", help="the input is whole documents")
    induce.add_argument(
        "--train", metavar="LABELLED", help="for --method paper: source, target and label"
    )
    induce.add_argument("--project", metavar="PROJECT", help="also add it to this project")
    induce.add_argument(
        "--scheduler", metavar="ADDRESS", help="of a Dask cluster that does the work"
    )

    align = commands.add("align", _align, "link the words of each sentence pair", *ON_TEXT)
    align.add_argument("corpus", nargs="+", metavar="CORPUS", help="a file of sentence pairs")
    align.add_argument("--tokenized", action="store_true", help="tokens stand between spaces")

    classify = commands.add(
        "classify", _classify, "say which phrase pairs are translations", *ON_TEXT, method
    )
    classify.add_argument("pairs", metavar="PAIRS", help="source, target and their contexts")
    classify.add_argument("--train", required=True, metavar="LABELLED", help="the same, with label")
    classify.add_argument("--corpus", nargs="+", default=(), help="sentence pairs, as evidence")


def _induce(args: Arguments) -> None:
    from lexicon.text.analysis import analysers_loading

    flags = "dictionary", "order", "unaligned", "project", "scheduler", "method", "train"
    is_analysed_here = not (args.unaligned or args.scheduler or args.train)
    # Here and not in `induce`, since importing that takes as long as the models do.
    with analysers_loading([args.source, args.target], args.corpus if is_analysed_here else []):
        rows = lexicon.induce(args.corpus, **shared(args, *flags))
    further = ["termhood"] if args.order == "terms" else []
    write(["source", "target", "score", "count", *further], rows, args)
    if args.project:
        print(f'The project is ready. Open it with: lexicon app "{args.project}"', file=sys.stderr)


def _align(args: Arguments) -> None:
    from lexicon.formats import write_lines

    lines = lexicon.align_words(args.corpus, **shared(args, "dictionary", "tokenized"))
    write_lines((" ".join([f"{i}-{j}" for i, j in links]) for links in lines), args.output)


def _classify(args: Arguments) -> None:
    rows = lexicon.classify(
        args.pairs, args.train, **shared(args, "corpus", "dictionary", "method")
    )
    write(list(rows[0]), (row.values() for row in rows), args)
