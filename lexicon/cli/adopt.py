"""The command that takes a glossary into a project."""

import argparse

import lexicon
from lexicon.cli.arguments import Arguments, Commands, languages, reading, shared


def add_commands(commands: Commands) -> None:
    summary = "take a glossary into a project's dictionary"
    adopt = commands.add("adopt", _adopt, summary, languages, reading)
    adopt.add_argument("project", metavar="PROJECT", help="it is made if need be")
    adopt.add_argument("file", metavar="FILE", help="a term base, a table, or a corrected export")
    adopt.add_argument(
        "--column",
        action="append",
        default=[],
        type=_column_role,
        metavar="COLUMN=ROLE",
        help="what a column holds, such as Remarks=note or 4=target_forbidden; may be repeated",
    )
    adopt.add_argument("--dry-run", action="store_true", help="only say what would happen")
    adopt.add_argument(
        "--prefer-file", action="store_true", help="settle every conflict in the file's favour"
    )


def _adopt(args: Arguments) -> None:
    arguments = shared(args, "dry_run", "prefer_file")
    arguments["options"]["columns"] = args.column
    lexicon.adopt(args.project, args.file, **arguments)


def _column_role(text: str) -> tuple[str, str]:
    column, _, role = text.rpartition("=")
    if not (column.strip() and role.strip()):
        raise argparse.ArgumentTypeError("give a heading or a number, =, and a role")
    return column.strip(), role.strip().lower()
