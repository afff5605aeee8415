"""Write tables and lines as UTF-8, the same bytes on every platform and in every locale."""

import csv
import io
import shutil
import sys
import uuid
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from lexicon.errors import LexiconError
from lexicon.formats.tables.spreadsheets import csv_bytes, xlsx_bytes


def table_bytes(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """Return a table with its header, as Python's `excel-tab` dialect writes it."""
    text = io.StringIO(newline="")
    writer = csv.writer(text, dialect="excel-tab")
    writer.writerow(header)
    writer.writerows(rows)
    return text.getvalue().encode("utf-8")


def write_table(
    header: Sequence[str], rows: Iterable[Sequence[object]], output: Path | None
) -> None:
    """Write TSV to a file or to standard output; to a `.csv` or `.xlsx` file, write that."""
    ending = output.suffix.lower() if output else ""
    if ending == ".xlsx":
        write_bytes(xlsx_bytes({"Table": [header, *rows]}), output)
    else:
        write_bytes((csv_bytes if ending == ".csv" else table_bytes)(header, rows), output)


def write_lines(lines: Iterable[str], output: Path | None) -> None:
    """Write lines, each ended by a line feed, to a file or to standard output."""
    write_bytes("".join(f"{line}\n" for line in lines).encode("utf-8"), output)


def write_bytes(data: bytes, output: Path | None) -> None:
    """Write a file whole or not at all, or to standard output if there is none."""
    if output is None:
        _write_to_standard_output(data)
        return
    try:
        if output.is_dir():
            raise LexiconError(f"{output} is a folder; give the name of a file to write.")
        if output.exists() and not output.is_file():
            output.write_bytes(data)  # a pipe or a device must not be replaced by a file
        else:
            _replace(output.resolve(), data)
    except FileNotFoundError:
        raise LexiconError(f"{output} cannot be written: its folder does not exist.") from None
    except OSError as error:
        raise LexiconError(f"{output} cannot be written: {error.strerror}.") from error


def _write_to_standard_output(data: bytes) -> None:
    # The text layer would use the locale's encoding, and on Windows turn CRLF into CRCRLF.
    stream = getattr(sys.stdout, "buffer", None)
    if stream is None:  # as in a notebook
        sys.stdout.write(data.decode("utf-8"))
        return
    sys.stdout.flush()
    stream.write(data)
    stream.flush()


def _replace(path: Path, data: bytes) -> None:
    """Write beside the file and then rename, so that a failure leaves it as it was."""
    draft = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        draft.write_bytes(data)
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()
