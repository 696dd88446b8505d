"""The built book, in a real browser. SEEPWALL_BOOK names a build to use; otherwise one is made."""

import os
import shutil
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

from seepwall.book import BuildError, build, build_book
from seepwall.symbolic import InputError

pytest.importorskip("jupyter_book", reason="the extra [book] is not installed")
pytestmark = pytest.mark.xdist_group("book")


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    built = os.environ.get("SEEPWALL_BOOK")
    return Path(built).resolve() if built else build_book(tmp_path_factory.mktemp("book")).parent


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])


SURVEY = """async () => {
  await window.MathJax?.startup?.promise;
  const all = (selector) => [...document.querySelectorAll(selector)];
  return {
    faults: [
      ...all("mjx-merror, mjx-mtext[style*='red']").map((e) => "MathJax: " + e.outerHTML.slice(0, 200)),
      ...all(".math").filter((e) => !e.querySelector("mjx-container")).map((e) => "not typeset: " + e.textContent),
      ...all("article img").filter((e) => !e.naturalWidth || e.alt.length < 20).map((e) => "image: " + e.src),
      ...(document.querySelector("article").innerText.match(/\\{\\{|\\{%|```|:::|\\$\\$/g) || []),
    ],
    links: all("article a[href]").map((e) => e.href),
    ids: all("[id]").map((e) => e.id),
    formulas: all("mjx-container").length,
  };
}"""


def test_every_page_renders_offline_with_no_broken_link(browser, book):
    page, outside, surveys = browser.new_page(), [], {}
    page.route("http*://**", lambda route: (outside.append(route.request.url), route.abort()))
    for path in sorted(book.rglob("*.html")):
        if path.name in ("genindex.html", "search.html") or "_static" in path.parts:
            continue
        page.set_viewport_size({"width": 1300, "height": 900})
        page.goto(path.as_uri())
        surveys[path] = page.evaluate(SURVEY)
        for width in (1300, 380):
            page.set_viewport_size({"width": width, "height": 900})
            if page.evaluate("document.documentElement.scrollWidth") > width:
                surveys[path]["faults"].append(f"wider than {width} px")
    assert outside == []
    assert {path.name: survey["faults"] for path, survey in surveys.items() if survey["faults"]} == {}
    assert surveys[book / "active" / "thrust.html"]["formulas"] > 20
    links = {urlsplit(link) for survey in surveys.values() for link in survey["links"] if link.startswith("file:")}
    targets = {(Path(unquote(link.path)), unquote(link.fragment)) for link in links}
    assert [
        (path, name) for path, name in targets if not path.exists() or (name and name not in surveys[path]["ids"])
    ] == []


def test_a_folder_of_other_files_is_refused(tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    with pytest.raises(InputError, match="not an earlier build"):
        build_book(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["thesis.tex"]


def test_a_rebuild_replaces_only_its_own_files_and_a_failure_replaces_none(tmp_path, monkeypatch):
    def tool_that_writes(name):
        def run(source):
            (source / "_build" / "html").mkdir(parents=True)
            (source / "_build" / "html" / name).write_text(name)

        return run

    def failing(source):
        raise BuildError("a warning")

    monkeypatch.setattr("seepwall.book.staging.stage", lambda source, progress: None)
    monkeypatch.setattr(build, "_run_jupyter_book", tool_that_writes("old.html"))
    build_book(tmp_path)
    (tmp_path / "mine.txt").write_text("mine")
    monkeypatch.setattr(build, "_run_jupyter_book", tool_that_writes("new.html"))
    build_book(tmp_path)
    monkeypatch.setattr(build, "_run_jupyter_book", failing)
    with pytest.raises(BuildError):
        build_book(tmp_path)
    assert sorted(path.name for path in tmp_path.glob("[!.]*")) == ["mine.txt", "new.html"]
