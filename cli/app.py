"""The commands and their options. Each imports its work when it runs, so that --help is quick."""

import io
import sys
from enum import StrEnum
from importlib.metadata import version
from pathlib import Path
from typing import Annotated

import typer

from .output import BAD_INPUT, reported_warnings

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
Json = Annotated[bool, typer.Option("--json", help="Print JSON, for programs.")]
Report = Annotated[Path | None, typer.Option(metavar="OUT.html", help="Write a self-contained report as well.")]


class Format(StrEnum):
    text = "text"
    latex = "latex"
    markdown = "markdown"


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"seepwall {version('seepwall')}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Earth pressure on retaining walls with seepage: derived, checked, evaluated and audited.

    Exit codes: 0 done, 1 refuted, 2 bad input, 3 undecided.
    """


@app.command("list")
def list_(json: Json = False) -> None:
    """List the derivations, calculations and papers."""
    from .listing import run

    run(json)


@app.command()
def derive(
    name: Annotated[str, typer.Argument(help="A derivation, as `seepwall list` names it.")],
    format: Annotated[Format, typer.Option(help="How to write the steps.")] = Format.text,
    json: Json = False,
) -> None:
    """Print the steps of a derivation, each checked."""
    from .deriving import run

    raise typer.Exit(run(name, format.value, json))


@app.command("eval")
def eval_(
    calculation: Annotated[str, typer.Argument(help="A calculation, as `seepwall list` names it.")],
    values: Annotated[
        list[str] | None, typer.Argument(metavar="KEY=VALUE...", help="Its arguments; angles in degrees.")
    ] = None,
    digits: Annotated[int | None, typer.Option(help="Give this many correct digits.")] = None,
    json: Json = False,
) -> None:
    """Evaluate a calculation, as in: seepwall eval active_seepage phi=30"""
    from .evaluating import run

    run(calculation, values or [], digits, json)


@app.command()
def sweep(
    calculation: Annotated[str, typer.Argument(help="A calculation, as `seepwall list` names it.")],
    cases: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[FILE] [KEY=VALUES]...", help="A CSV or xlsx file; or ranges, as in phi=20:45:1 xi=0.5,1"
        ),
    ] = None,
    out: Annotated[
        Path | None, typer.Option("--out", "-o", help="A .csv or .xlsx file; by default CSV is printed.")
    ] = None,
    plot: Annotated[Path | None, typer.Option(metavar="CHART.png", help="Draw the ranges as a design chart.")] = None,
    y: Annotated[
        str | None, typer.Option("--y", metavar="OUTPUT", help="The output to draw; by default the first.")
    ] = None,
    encoding: Annotated[str | None, typer.Option(help="Of a CSV file that is not in Unicode.")] = None,
    sheet: Annotated[str | None, typer.Option(help="Of a workbook in which several hold cases.")] = None,
    json: Json = False,
) -> None:
    """Evaluate a calculation for a table of cases, or over a grid."""
    from .sweeping import run

    run(calculation, cases or [], out, plot, y, encoding, sheet, json)


@app.command()
def audit(
    targets: Annotated[
        list[str] | None,
        typer.Argument(metavar="[PAPER | ID | FILE.toml]...", help="By default, every built-in paper."),
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with 1 if an entry is refuted, or 3 if one is undecided.")
    ] = False,
    report: Report = None,
    json: Json = False,
) -> None:
    """Compare what a paper printed with the derivations."""
    from .auditing import run

    raise typer.Exit(run(targets or [], strict, report, json))


@app.command(context_settings={"ignore_unknown_options": True})  # a formula may start with a minus
def check(
    formula: Annotated[str, typer.Argument(metavar='"LEFT = RIGHT"', help="Plain text or LaTeX.")],
    range_: Annotated[
        list[str] | None,
        typer.Option("--range", metavar="x=LOW:HIGH", help="Radians or plain numbers, unless marked as in 0:45deg."),
    ] = None,
    unit: Annotated[list[str] | None, typer.Option(metavar="H=m", help="A symbol's unit, to check dimensions.")] = None,
    integer: Annotated[list[str] | None, typer.Option(metavar="n", help="A symbol that is a whole number.")] = None,
    seconds: Annotated[float, typer.Option(help="The time limit.")] = 30,
    json: Json = False,
) -> None:
    """Check a formula, and look for the slip if it is false."""
    from .checking import run

    raise typer.Exit(run(formula, range_ or [], unit or [], integer or [], seconds, json))


@app.command()
def ledger(file: Annotated[Path, typer.Argument(metavar="FILE.toml", help="A file that does not exist yet.")]) -> None:
    """Write a commented ledger to start the audit of your own paper."""
    from .auditing import start

    start(file)


@app.command()
def solve(
    file: Annotated[Path, typer.Argument(metavar="FILE.toml", help="A problem file.")],
    report: Report = None,
    json: Json = False,
) -> None:
    """Solve a problem file: a backfill or a cofferdam."""
    from .solving import run

    run(file, report, json)


@app.command()
def book(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to put it; DIR/index.html opens it.")] = Path("_book"),
    pdf: Annotated[
        bool, typer.Option("--pdf", help="Print DIR/seepwall.pdf as well. Needs Chromium, Chrome or Edge.")
    ] = False,
    json: Json = False,
) -> None:
    """Derive, audit and build the book. Needs the extra [book]."""
    from .publishing import run

    raise typer.Exit(run(out, pdf, json))


@app.command()
def problems(
    chapters: Annotated[
        list[str] | None, typer.Argument(metavar="[CHAPTER]...", help="As in an exercise's name; by default all.")
    ] = None,
    seed: Annotated[int, typer.Option(help="Each seed gives its own numbers.")] = 1,
    out: Annotated[Path, typer.Option("--out", "-o", metavar="OUT.html", help="The problem set.")] = Path(
        "problems.html"
    ),
    key: Annotated[Path | None, typer.Option(metavar="KEY.html", help="Write its answers and solutions too.")] = None,
    json: Json = False,
) -> None:
    """Write the book's exercises as a problem set with numbers of its own."""
    from .teaching import run

    run(chapters or [], seed, out, key, json)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe defaults to a code page without Greek letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        with reported_warnings():
            app(prog_name="seepwall")
    except ValueError as error:
        from seepwall.symbolic import InputError

        if not isinstance(error, InputError):
            raise
        print(f"seepwall: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
