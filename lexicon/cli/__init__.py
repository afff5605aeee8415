"""The `lexicon` command. It only parses arguments and writes what the public functions return."""

import argparse
import atexit
import gc
import logging
import os
import sys
from collections.abc import Sequence
from pathlib import Path

import lexicon
from lexicon.cli import adopt, check, convert, export, pairs, pivot, projects, senses, termlists
from lexicon.cli.arguments import Commands
from lexicon.memory import tune_for_batch

_EXAMPLE = """from a memory to a term base:
  lexicon induce memory.tmx --from en --to fr --order terms --project work -o proposed.tsv
  lexicon app work
  lexicon export work -o terms.tbx

`lexicon COMMAND --help` lists a command's flags."""


def main(arguments: Sequence[str] | None = None) -> int:
    given = list(sys.argv[1:] if arguments is None else arguments)
    args = _parser().parse_args(given or ["app"])
    report = logging.StreamHandler()
    logger = logging.getLogger("lexicon")
    logger.handlers, logger.propagate = [report], False
    logger.setLevel(logging.INFO)
    if "output" in args:
        tune_for_batch()
        atexit.register(gc.freeze)  # no need to search for cycles when the program ends
    try:
        _check_output(getattr(args, "output", None))
        args.run(args)
    except lexicon.LexiconError as error:
        print(f"lexicon: {error}", file=sys.stderr)
        return 1
    except BrokenPipeError:  # as in `lexicon ... | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        print(f"lexicon: {error.filename or 'the disk'}: {error.strerror}.", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return getattr(args, "status", 0)


class _Version(argparse.Action):
    """Looks the version up only when it is asked for, since that takes longer than `--help`."""

    def __call__(self, parser: argparse.ArgumentParser, *given: object, **named: object) -> None:
        from importlib.metadata import version

        print(f"lexicon {version('lexicon-workbench')}")
        parser.exit()


def _parser() -> argparse.ArgumentParser:
    description = "From translated text to a bilingual dictionary."
    parser = argparse.ArgumentParser(
        prog="lexicon",
        description=description,
        epilog=_EXAMPLE,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = Commands(parser)
    for group in (projects, adopt, pairs, senses, pivot, termlists, check, convert, export):
        group.add_commands(commands)
    return parser


def _check_output(output: Path | None) -> None:
    """Refuse before the work, not after it."""
    if output and (output.is_dir() or not output.absolute().parent.is_dir()):
        cause = "it is a folder" if output.is_dir() else "its folder does not exist"
        raise lexicon.LexiconError(f"{output} cannot be written: {cause}.")
