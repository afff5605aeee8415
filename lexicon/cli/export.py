"""Commands that take work out of a project or into it."""

import lexicon
from lexicon.cli.arguments import Arguments, Commands, languages, output
from lexicon.progress import TerminalProgress


def add_commands(commands: Commands) -> None:
    export = commands.add("export", _export, "write a project's dictionary", output)
    export.add_argument("project", metavar="PROJECT")
    export.add_argument("--decisions", action="store_true", help="write the decision log instead")
    export.add_argument(
        "--format",
        help="tsv, csv, xlsx, tbx, omegat, lift, tei, jsonl or html (default: by the ending of -o)",
    )
    export.add_argument("--reverse", action="store_true", help="make translations the headwords")
    languages(export, required=False)

    merge = commands.add("import-decisions", _import, "add another project's decision log")
    merge.add_argument("project", metavar="PROJECT")
    merge.add_argument("decisions", metavar="FILE", help="as `export --decisions` writes it")
    merge.add_argument("--encoding", metavar="NAME", help="such as utf-8 (default: detected)")
    merge.add_argument("--dry-run", action="store_true", help="only list what would change")
    merge.add_argument("--undo", action="store_true", help="take back the last import of this file")
    languages(merge, required=False)


def _export(args: Arguments) -> None:
    chosen = ("decisions", "format", "reverse", "source", "target")
    named = {name: getattr(args, name) for name in chosen}
    lexicon.export(args.project, args.output, progress=TerminalProgress(), **named)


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
