"""The flags that several commands share, and how their results are written."""

import argparse
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from lexicon.progress import TerminalProgress

Arguments = argparse.Namespace
Parser = argparse.ArgumentParser

_READ_OPTIONS = (
    "encoding",
    "delimiter",
    "source_column",
    "target_column",
    "header",
    "quoted",
    "format",
    "sheet",
    "unconfirmed",
    "swapped",
    "synonyms",
)


class Commands:
    def __init__(self, parser: Parser) -> None:
        self._commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def add(
        self,
        name: str,
        run: Callable[[Arguments], None],
        summary: str,
        *flags: Callable[[Parser], None],
    ) -> Parser:
        description = f"{summary[0].upper()}{summary[1:]}."
        parser = self._commands.add_parser(name, help=summary, description=description)
        parser.set_defaults(run=run)
        for add in flags:
            add(parser)
        return parser


def languages(parser: Parser, required: bool = True) -> None:
    for flag, side in (("--from", "source"), ("--to", "target")):
        parser.add_argument(
            flag,
            dest=side,
            required=required,
            metavar="LANG",
            help=f"the {side} language, as a code such as en or pt-BR",
        )


def dictionary(parser: Parser) -> None:
    parser.add_argument(
        "--dictionary",
        action="append",
        metavar="FILE",
        help="a file, jmdict, cedict or none; may be repeated (default: the built-in one)",
    )


def reading(parser: Parser) -> None:
    group = parser.add_argument_group("reading", "Each of these is detected unless it is given.")
    group.add_argument(
        "--format", metavar="NAME", help="such as table, tmx, po, omegat, edict or text"
    )
    group.add_argument(
        "--sheet", metavar="SHEET", help="of a workbook: its name, or its number from 1"
    )
    group.add_argument("--encoding", metavar="NAME", help="such as utf-8, cp932 or gbk")
    group.add_argument(
        "--delimiter", type=_delimiter, metavar="SIGN", help="tab, comma or semicolon"
    )
    for side in ("source", "target"):
        group.add_argument(
            f"--{side}-column",
            type=_column,
            metavar="COLUMN",
            help="its header, or its number from 1",
        )
    group.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="a row names the columns"
    )
    group.add_argument(
        "--quoted", action=argparse.BooleanOptionalAction, help="quotes enclose cells"
    )
    group.add_argument(
        "--synonyms",
        action=argparse.BooleanOptionalAction,
        help='in a glossary, "a; b" is two terms',
    )
    group.add_argument("--swap", dest="swapped", action="store_true", help="turn the sides round")
    group.add_argument(
        "--unconfirmed", action="store_true", help="also take drafts, fuzzy matches and hidden rows"
    )


def output(parser: Parser) -> None:
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help="default: standard output"
    )


def method(parser: Parser) -> None:
    parser.add_argument(
        "--method", default="default", help="default, or paper for the published one"
    )


ON_TEXT = languages, dictionary, reading, output


def shared(args: Arguments, *names: str) -> dict[str, Any]:
    """Return the keyword arguments that every reading function takes, and those named."""
    options = {name: getattr(args, name) for name in _READ_OPTIONS}
    named = {name: getattr(args, name) for name in ("source", "target", *names)}
    return named | {"options": options, "progress": TerminalProgress()}


def write(header: Sequence[str], rows: Iterable[Iterable[object]], args: Arguments) -> None:
    from lexicon.formats import write_table

    cells = ([f"{cell:.6f}" if isinstance(cell, float) else cell for cell in row] for row in rows)
    write_table(header, cells, args.output)


def _delimiter(name: str) -> str:
    signs = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "bar": "|"}
    if len(signs.get(name, name)) != 1:
        raise argparse.ArgumentTypeError("give tab, comma, semicolon or one character")
    return signs.get(name, name)


def _column(name: str) -> str | int:
    return int(name) if name.isdecimal() else name
