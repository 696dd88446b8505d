import codecs
import re
from pathlib import Path

import pytest

from seepwall.audit import audit
from seepwall.symbolic import InputError

ROOT = Path(__file__).parents[2]
TOP = 'format = 1\nid = "mine"\n[[entry]]\nid = "e"\nkind = "claim"\n'


@pytest.fixture
def run(tmp_path):
    def audited(content):
        path = tmp_path / "mine.toml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return audit(path)

    return audited


def test_a_ledger_written_for_format_1_still_opens_whole():
    found = {item.id: str(item.verdict) for item in audit(ROOT / "tests" / "data" / "ledger-format-1.toml")}
    assert found == {
        f"sample.{name}": name.partition("-")[0] for name in re.findall(r'\[\[entry\]\]\nid = "(.+)"', LEDGER)
    }


LEDGER = (ROOT / "tests" / "data" / "ledger-format-1.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("printed", "more", "verdict"),
    [
        ('"0.3333"', "", "verified"),
        ("0.330", "", "refuted"),
        ('"0.33"', "", "verified"),
        ('"0.34"', "", "refuted"),
        ('"0.34"', 'tolerance = "3%"\nbasis = "A chart."', "approximate"),
        ('"0.34"', 'tolerance = "1%"\nbasis = "A chart."', "refuted"),
        ('"0.33333333333333333"', "", "undecided"),
    ],
)
def test_a_number_is_judged_to_its_last_digit(run, printed, more, verdict):
    (found,) = run(f'{TOP}value = "active_seepage(phi = 30deg, xi = 0).K"\nprinted = {printed}\n{more}')
    assert found.verdict == verdict


def test_a_case_with_no_solution_is_undecided(run):
    (found,) = run(
        TOP + 'printed = "active_seepage(phi = 30deg, delta = delta).K < 2"\nover = { delta = ["0", "-40deg"] }'
    )
    assert found.verdict == "undecided"


@pytest.mark.parametrize(
    "save",
    [
        lambda text: codecs.BOM_UTF8 + text.replace("\n", "\r\n").encode(),
        lambda text: text.encode("utf-16"),
        lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
        lambda text: text.encode("utf-16-le"),
        lambda text: text.replace("\n", "\r").replace(" = ", "\u00a0= ").encode(),
    ],
)
def test_a_ledger_is_read_as_editors_save_it(run, save):
    (found,) = run(save(TOP + 'says = "φ = 30°"\nprinted = """sin(30°)\n = 1/2"""\n'))
    assert (found.verdict, found.says.split()) == ("proved", ["φ", "=", "30°"])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TOP + 'prnted = "1 = 1"', "entry e: the key 'prnted' is unknown; did you mean 'printed'"),
        (TOP + 'printed = "1 = 1"\nverdict = "proved"', "the key 'verdict' is unknown"),
        (TOP + 'printed = "foo = 1"', "entry mine.e: printed: 'foo' is not known"),
        (TOP + 'printed = "a(b) = 1"', r"write \* for a product"),
        (TOP + 'printed = "0.5"', "must be a relation"),
        (TOP + 'printed = "0,5"\nvalue = "1/2"', "plain number"),
        (TOP + 'printed = "0.5"\nvalue = "a"', "needs a value for a"),
        (TOP + 'printed = "0.4"\nvalue = "active_seepage(phi = 30).K"', "write 30deg"),
        (TOP + 'printed = "0.4"\nvalue = "active_seepage(phi = 30deg, detla = 0).K"', "did you mean 'delta'"),
        (TOP + 'printed = "wedge.thurst = 1"', "did you mean 'thrust'"),
        (TOP + 'printed = "f = 1"\ndefine = { f = "g", g = "f" }', "refers to itself"),
        (TOP + 'printed = "sqrt(a^2) = a"\nranges = { a = "-1:1" }', "only be narrowed"),
        (TOP + 'printed = "sqrt(a^2) = a"\ngiven = { a = -1 }', "outside its range"),
        (TOP + 'printed = "sqrt(a^2) = a"\nover = { a = [-1] }', "outside its range"),
        (TOP + 'printed = "a > 0"\nover = { a = "1:1e9:1" }', "at most 2000"),
        (TOP + 'printed = "1 ≈ 1"', "needs a 'tolerance'"),
        (TOP + 'printed = "1 = 1"\nresults = ["nothing"]', "which is no entry"),
        (TOP + 'printed = "1 = 1"\n[[entry]]\nid = "e"\nkind = "claim"\nprinted = "1 = 1"', "two entries"),
        (TOP.replace("format = 1", "format = 2"), "this release reads format 1"),
        (TOP + "printed = “1 = 1”", "straight quotes"),
        ((TOP + 'says = "30°"').encode("cp1252"), "line 6 is in a legacy code page"),
        ("", "'format' is missing"),
        ("#" * 1_000_001, "larger than the limit"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_a_mistake_is_named(run, content, message):
    with pytest.raises(InputError, match=message):
        run(content)


def test_a_ledgers_own_names_are_not_taken_for_notation(run):
    symbols = "[symbols]\nd = {}\ndx = {}\nTan = {}\nDelta = {}\n"
    entry = 'id = "a"\nkind = "equation"\nprinted = "d/dx*Tan*Delta*dx*sin(2) = Delta*Tan*d*sin (2)"'
    (found,) = run(f'format = 1\nid = "own"\n{symbols}[[entry]]\n{entry}')
    assert found.verdict == "proved"


def test_a_ledger_keeps_its_own_meaning_for_the_name_of_a_further_function(tmp_path):
    path = tmp_path / "own.toml"
    path.write_text(
        'format = 1\nid = "own"\ntitle = "Own"\n[symbols]\nerfc = { meaning = "a ratio" }\n[define]\n"erf(y)" = "2*y"\n'
        '[[entry]]\nid = "eq1"\nkind = "equation"\nprinted = "erf(erfc) = erfc + erfc"\n'
    )
    assert audit(path)[0].verdict == "proved"


def test_what_check_finds_ambiguous_keeps_its_meaning_in_a_ledger(run):
    names = ["e", "PI", "dh", "dz", "sech", "sgn"]
    symbols = "".join(f'{name} = {{ unit = "1", range = "1:2" }}\n' for name in names)
    printed = "1e-2*e + PI*dh/dz + sech*sgn = e/100 + dh/dz*PI + sgn*sech"
    (found,) = run(f'{TOP}printed = "{printed}"\n[symbols]\n{symbols}')
    assert found.verdict == "proved"
