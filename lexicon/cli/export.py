"""Commands that take work out of a project or into it."""

import lexicon
from lexicon.cli.arguments import Arguments, Commands, languages, output
from lexicon.errors import LexiconError
from lexicon.progress import TerminalProgress

FORMAT_HELP = (
    "xlsx, html, tbx, tbx3, omegat, deepl, google, lift, tei, dmlex, csv, tsv or jsonl "
    "(default: by the ending of -o)"
)
FIELDS_HELP = (
    "the fields to write, between commas: status, definition, domain, note, see_also, term_type, "
    "part_of_speech, gender, register, reading, sense, ids, origin, accepted_by; or none"
)


def add_commands(commands: Commands) -> None:
    export = commands.add("export", _export, "write a project's dictionary", output)
    export.add_argument("project", metavar="PROJECT")
    export.add_argument("--decisions", action="store_true", help="write the decision log instead")
    export.add_argument("--format", help=FORMAT_HELP)
    export.add_argument("--reverse", action="store_true", help="make translations the headwords")
    export.add_argument("--search", metavar="TEXT", default="", help="only entries with this text")
    export.add_argument(
        "--where",
        metavar="FILTER=VALUE",
        action="append",
        default=[],
        help="only entries with this part_of_speech, gender, status, term_type, domain, register, "
        "origin or accepted_by; may be repeated",
    )
    export.add_argument("--fields", metavar="NAMES", help=FIELDS_HELP)
    export.add_argument(
        "--examples",
        choices=("all", "picked", "none"),
        default="all",
        help="for every entry (default), only those that a person picked, or none",
    )
    languages(export, required=False)

    merge = commands.add("import-decisions", _import, "add another project's decision log")
    merge.add_argument("project", metavar="PROJECT")
    merge.add_argument("decisions", metavar="FILE", help="as `export --decisions` writes it")
    merge.add_argument("--encoding", metavar="NAME", help="such as utf-8 (default: detected)")
    merge.add_argument("--dry-run", action="store_true", help="only list what would change")
    merge.add_argument("--undo", action="store_true", help="take back the last import of this file")
    languages(merge, required=False)


def _export(args: Arguments) -> None:
    chosen = ("decisions", "format", "reverse", "source", "target", "search", "fields", "examples")
    named = {name: getattr(args, name) for name in chosen}
    where = dict(condition.partition("=")[::2] for condition in args.where)
    if len(where) < len(args.where):
        raise LexiconError("Each filter of --where can be given only once.")
    lexicon.export(args.project, args.output, where=where, progress=TerminalProgress(), **named)


def _import(args: Arguments) -> None:
    lexicon.import_decisions(
        args.project,
        args.decisions,
        dry_run=args.dry_run,
        undo=args.undo,
        source=args.source,
        target=args.target,
        options={"encoding": args.encoding},
        progress=TerminalProgress(),
    )
