"""The command that checks translations."""

import lexicon
from lexicon.cli.arguments import Arguments, Commands, languages, output, reading, shared, write

FOUND_SOMETHING = 3  # 1 is an error, and 2 a wrong command line


def add_commands(commands: Commands) -> None:
    summary = "check translations against a glossary"
    check = commands.add("check", _check, summary, languages, reading, output)
    check.add_argument("files", nargs="+", metavar="FILE", help="bilingual files")
    against = check.add_mutually_exclusive_group(required=True)
    against.add_argument("--project", metavar="PROJECT", help="use its dictionary and verdicts")
    against.add_argument("--glossary", metavar="FILE", help="a term base or a table of terms")
    check.add_argument(
        "--strict", action="store_true", help=f"exit with {FOUND_SOMETHING} if anything is found"
    )


def _check(args: Arguments) -> None:
    from lexicon.check.files import COLUMNS

    rows = lexicon.check_translations(args.files, **shared(args, "project", "glossary"))
    if rows and args.strict:
        args.status = FOUND_SOMETHING  # before writing, since a closed pipe must not hide it
    write(COLUMNS, rows, args)
