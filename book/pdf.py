"""Print the built book with a headless browser. Jupyter Book's own PDF builders need LaTeX, or fail on folded cells."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from html import unescape
from pathlib import Path
from tempfile import TemporaryDirectory

from seepwall.symbolic import InputError

from .errors import BuildError

_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "msedge", "microsoft-edge")
_PLACES = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)


def find_browser() -> str:
    named = os.environ.get("SEEPWALL_BROWSER")
    if found := next(filter(None, map(shutil.which, [named] if named else [*_NAMES, *_PLACES])), None):
        return found
    raise InputError(
        f"the PDF is printed by a browser, and {f'{named} was not' if named else 'none was'} found; install Chromium, "
        "Chrome or Edge, or set SEEPWALL_BROWSER to the path of one"
    )


def reading_order(html: Path) -> list[Path]:
    """The pages as the book links them, but for the lists of every step, which would double its length."""
    pages = [html / "index.html"]
    while following := re.search(r'<link rel="next"[^>]* href="([^"]+)"', pages[-1].read_text(encoding="utf-8")):
        pages.append((pages[-1].parent / following[1]).resolve())
    return [page for page in pages if page.parent.name != "steps"]


def print_pages(browser: str, pages: Sequence[Path], out: Path) -> None:
    from pypdf import PdfWriter

    with (
        TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool,
    ):
        parts = pool.map(lambda k: _printed(browser, pages[k], Path(scratch) / str(k)), range(len(pages)))
        book = PdfWriter()
        for page, part in zip(pages, parts, strict=True):
            title = re.findall(r"<title>(.*?) &#8212;", page.read_text(encoding="utf-8"))[0]
            book.append(part, outline_item=unescape(title))
        book.remove_links()  # they point into the folder in which the book was built
        book.write(out)


def _printed(browser: str, page: Path, folder: Path) -> Path:
    folder.mkdir()
    options = ["--headless", "--no-pdf-header-footer", "--disable-background-networking", "--virtual-time-budget=20000"]
    # Chromium will not start its sandbox as root, which is how containers run.
    options += ["--no-sandbox"] * (getattr(os, "geteuid", lambda: 1)() == 0)
    command = [browser, *options, f"--user-data-dir={folder}", f"--print-to-pdf={folder / 'page.pdf'}", page.as_uri()]
    try:
        complaint = subprocess.run(command, capture_output=True, errors="replace", timeout=180).stderr[-500:]
    except (OSError, subprocess.TimeoutExpired) as error:
        complaint = str(error)
    if not (folder / "page.pdf").is_file():
        raise BuildError(f"{browser} did not print {page.name}: {complaint}")
    return folder / "page.pdf"
