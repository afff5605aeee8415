"""The address by which SQLite opens a file with options."""

import os
import re
from pathlib import PurePath, PureWindowsPath
from urllib.parse import quote


def sqlite_address(file: PurePath, options: str) -> str:
    r"""Return the URI of an absolute path.

    `Path.as_uri` makes the server of \\server\share the URI's authority, which SQLite refuses, and
    a mapped drive resolves to such a path. Here the authority is always empty.
    """
    path = file.as_posix()
    if isinstance(file, PureWindowsPath):
        path = re.sub(r"(?i)^//\?/UNC/", "//", path).removeprefix("//?/")  # marks of a long path
    start = "" if path.startswith("/") else "/"  # before a drive's letter
    return f"file://{start}{quote(os.fsencode(path), safe='/:')}?{options}"
