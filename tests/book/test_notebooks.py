import re
import zipfile

import pytest

from seepwall.book.exercises import CHAPTERS, of_chapter

nbformat = pytest.importorskip("nbformat")
pytestmark = pytest.mark.xdist_group("book")


def notebook(book, edition, chapter):
    with zipfile.ZipFile(book / "_static" / "notebooks" / f"{edition}.zip") as archive:
        return nbformat.reads(archive.read(f"{chapter}.ipynb").decode(), 4)


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_notebook_has_no_myst_and_only_one_edition_has_solutions(book, chapter):
    for edition in ("students", "solutions"):
        cells = notebook(book, edition, chapter).cells
        prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
        assert re.findall(r"```\{|:::|\{[a-z-]+\}`|^:\w+:|^\(\S+\)=$", prose, re.MULTILINE) == []
        assert prose.count("**Solution.**") == len(of_chapter(chapter)) * (edition == "solutions")
        assert all(
            name in cell.attachments for cell in cells for name in re.findall(r"attachment:(.*?)\)", cell.source)
        )


@pytest.mark.parametrize(("edition", "chapter"), [("students", "thrust"), ("solutions", "equation")])
def test_a_notebook_runs_in_a_plain_kernel(book, tmp_path, edition, chapter):
    """The book's build runs the same code for every chapter."""
    from nbclient import execute

    ran = execute(notebook(book, edition, chapter), cwd=tmp_path)
    assert ("no answer yet" in str(ran.cells[-1].outputs)) == (edition == "students")


def test_a_check_runs_out_of_time_inside_a_kernel_and_leaves_it_working(tmp_path):
    from nbclient import execute

    slow = "sum(sum(sum(sin(i j k x), i, 1, 900), j, 1, 900), k, 1, 900) = x"
    sources = [
        f"import time\nfrom seepwall.audit import check\nprint(check({slow!r}, seconds=0.5).summary)",
        "time.sleep(1.2)\nprint(check('x = x').verdict)",
    ]
    ran = execute(nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources))), cwd=tmp_path)
    assert [cell.outputs[0].text for cell in ran.cells] == ["Time ran out after 0.5 s.\n", "proved\n"]
