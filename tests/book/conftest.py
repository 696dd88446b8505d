"""The built book and a real browser. SEEPWALL_BOOK names a build to use; otherwise one is made."""

import os
from pathlib import Path

import pytest

from seepwall.book import build_book
from seepwall.book.pdf import find_browser
from seepwall.symbolic import InputError


@pytest.fixture(scope="session")
def book(tmp_path_factory):
    pytest.importorskip("jupyter_book", reason="the extra [book] is not installed")
    built = os.environ.get("SEEPWALL_BOOK")
    return Path(built).resolve() if built else build_book(tmp_path_factory.mktemp("book")).parent


@pytest.fixture(scope="session")
def chromium():
    try:
        return find_browser()
    except InputError:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH, so no page can be opened")


@pytest.fixture(scope="session")
def browser(chromium):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])
