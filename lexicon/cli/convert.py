"""The command that turns one file format into another."""

import lexicon
from lexicon.cli.arguments import Arguments, Commands, languages, output, reading, shared
from lexicon.cli.export import FIELDS_HELP, FORMAT_HELP


def add_commands(commands: Commands) -> None:
    convert = commands.add("convert", _convert, "write a file in another format", reading, output)
    convert.add_argument("file", metavar="FILE", help="a memory, term base, dictionary or table")
    languages(convert, required=False)
    convert.add_argument("--to-format", metavar="NAME", help=FORMAT_HELP)
    convert.add_argument("--fields", metavar="NAMES", help=FIELDS_HELP)
    convert.add_argument(
        "--no-examples", dest="examples", action="store_false", help="leave the examples out"
    )
    convert.add_argument(
        "--details", action="store_true", help="in TSV, also write senses, notes and the like"
    )


def _convert(args: Arguments) -> None:
    arguments = shared(args, "to_format", "details", "fields", "examples")
    del arguments["progress"]
    lexicon.convert(args.file, args.output, **arguments)
