"""Fixtures for all tests. Nothing here uses the network or a folder outside the checkout."""

import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

from lexicon.project.store.database import create_project, open_project
from lexicon.project.workspace import create_demo

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session", autouse=True)
def own_folders(tmp_path_factory):
    """Keep the user's projects out of reach. JMdict's index is kept from one run to the next."""
    os.environ["LEXICON_CACHE"] = str(Path(__file__).parents[1] / ".pytest_cache" / "lexicon")
    os.environ["LEXICON_HOME"] = str(tmp_path_factory.mktemp("home"))


@pytest.fixture
def project(tmp_path):
    """An empty English-Japanese project."""
    return create_project(tmp_path / "project", "en", "ja")


@pytest.fixture(scope="session")
def demo_template(tmp_path_factory, own_folders):
    return create_demo(tmp_path_factory.mktemp("template") / "demo").folder


@pytest.fixture
def demo(demo_template, tmp_path):
    """A fresh copy of the demo project."""
    return open_project(shutil.copytree(demo_template, tmp_path / "demo"))
