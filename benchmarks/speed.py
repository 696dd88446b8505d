"""seepwall beside its peers, as ratios in one run. The figures go to book/measured/speed.json.

Usage: python benchmarks/speed.py [races|scaling|commands]...; figures are kept only from a whole run.
"""

from __future__ import annotations

import math
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path

import numpy as np
from geotech_references.dm7_2.chapter4 import coulomb_active_coefficient
from groundhog.excavations.basic import earthpressurecoefficients_poncelet
from pypassive import AlqarawiLogSpiral, DuncanMokwaLogSpiral, RetainingWall, SoilLayer
from recording import record
from scipy.optimize import minimize_scalar
from slipsurface.wall.earth import trial_wedge

from seepwall.numeric import ModelWarning, active_seepage, coulomb_active, drained_head, passive_seepage

M = (2 * np.arange(100) + 1) * np.pi / 2
SIGNS = (-1.0) ** np.arange(100)
chance = np.random.default_rng(2017)


@dataclass(frozen=True)
class Race:
    """Times are seconds a case. `difference` is the largest between the two, where they solve the same problem."""

    work: str
    peer: str
    ours: float
    theirs: float
    target: float
    difference: float

    @property
    def is_met(self) -> bool:
        return self.theirs / self.ours >= self.target


@dataclass(frozen=True)
class Limit:
    work: str
    found: float
    limit: float
    unit: str

    @property
    def is_met(self) -> bool:
        return self.found <= self.limit


def timed(*works: Callable[[], object], repeats: int = 5) -> list[float]:
    """The least time of each, after a round that is not counted. They take turns, so that all meet the same noise."""
    times = np.zeros((repeats + 1, len(works)))
    for turn, k in np.ndindex(times.shape):
        start = time.perf_counter()
        works[k]()
        times[turn, k] = time.perf_counter() - start
    return times[1:].min(axis=0).tolist()


def series_head(x: np.ndarray, z: np.ndarray) -> np.ndarray:
    return 1 - sum(2 / m**2 * np.exp(-m * x) * np.cos(m * z) for m in M)


def searched_thrust(phi: float, delta: float, xi: float, omega: float) -> float:
    phi, delta = math.radians(phi), math.radians(delta)

    def minus_thrust(alpha: float) -> float:
        a = math.tan(alpha)
        share = 1 - 4 / (1 + (a * xi) ** 2) * np.sum((SIGNS * np.exp(-M * a * xi) + a * xi) / M**3)
        return -(a * math.cos(alpha + phi) + omega * share * math.sin(phi) / math.cos(alpha)) / math.sin(
            alpha + phi + delta
        )

    return -minimize_scalar(minus_thrust, bounds=(0.01, 1.4), method="bounded").fun


def spiral_coefficient(kind: type, phi: float, delta: float) -> float:
    return kind(SoilLayer(0, phi, 2, delta), RetainingWall(1)).passive_force().fun


def soils(count: int) -> tuple[np.ndarray, np.ndarray]:
    phi = chance.uniform(20, 45, count)
    return phi, phi * chance.uniform(0, 2 / 3, count)


def race(
    work: str,
    peer: str,
    target: float,
    ours: Callable,
    theirs: Callable,
    cases: list,
    few: int,
    like: Callable | None = None,
) -> Race:
    """The peer is looped over the first `few` cases. `like` is our answer to its problem, if that is another."""
    rows = list(zip(*(column[:few].tolist() for column in cases), strict=True))
    gap = np.abs(
        np.array([theirs(*row) for row in rows]) / (like or ours)(*(column[:few] for column in cases)) - 1
    ).max()
    whole, part = timed(lambda: ours(*cases), lambda: [theirs(*row) for row in rows])
    return Race(work, peer, whole / cases[0].size, part / few, target, float(gap))


def races() -> list[Race]:
    x, z = chance.uniform(0, 2, 10**6), chance.uniform(0, 1, 10**6)
    ours, theirs = timed(lambda: drained_head(x=x, z=z).head, lambda: series_head(x, z))
    gap = float(np.abs(series_head(x, z) - drained_head(x=x, z=z).head).max())
    found = [
        Race("`drained_head`, 10⁶ points", "the 100-term series in NumPy", ours / x.size, theirs / x.size, 25, gap)
    ]

    def wet(phi, delta, xi, omega):
        return active_seepage(phi=phi, delta=delta, xi=xi, omega=omega).K

    cases = [*soils(10**5), chance.uniform(0.1, 1.5, 10**5), chance.uniform(0.45, 0.55, 10**5)]
    work = "`active_seepage`, 10⁵ cases"
    found.append(race(work, "SciPy's bounded search over that series", 100, wet, searched_thrust, cases, 1000))
    found.append(
        race(
            work,
            "`trial_wedge` of slipsurface-wall (dry)",
            500,
            wet,
            lambda phi, delta, *_: trial_wedge(phi, delta, 0, 1, 2)["K"],
            cases,
            300,
            lambda phi, delta, xi, omega: wet(phi, delta, 0, omega),
        )
    )

    cases = [*soils(10**4), chance.uniform(0.2, 2.4, 10**4)]
    spirals = [
        race(
            "`passive_seepage` with seepage, 10⁴ cases",
            f"`{kind.__name__}` of pypassive (dry)",
            1,
            lambda phi, delta, head: passive_seepage(phi=phi, delta=delta, head=head).K,
            lambda phi, delta, _, kind=kind: spiral_coefficient(kind, phi, delta),
            cases,
            300,
            lambda phi, delta, _: passive_seepage(phi=phi, delta=delta).K,
        )
        for kind in (AlqarawiLogSpiral, DuncanMokwaLogSpiral)
    ]
    found.append(min(spirals, key=lambda item: item.theirs))

    def dry(phi, delta, beta, batter):
        return coulomb_active(phi=phi, delta=delta, beta=beta, batter=batter).K

    cases = [*soils(10**6), chance.uniform(0, 15, 10**6), chance.uniform(0, 10, 10**6)]
    found.append(
        race(
            "`coulomb_active`, 10⁶ cases",
            "the scalar function of geotech-references",
            4,
            dry,
            lambda phi, delta, beta, batter: coulomb_active_coefficient(phi, batter, delta, beta),
            cases,
            10**5,
        )
    )
    rows = [
        (phi, 15 + delta / 2, beta, batter)
        for phi, delta, beta, batter in np.transpose(cases)[:4000].tolist()
        if phi > 30
    ]
    answers = [
        lambda: [dry(*row) for row in rows],
        lambda: [earthpressurecoefficients_poncelet(a, b, d, c)["KaC [-]"] for a, b, c, d in rows],
    ]
    gap = float(np.abs(np.divide(answers[1](), answers[0]()) - 1).max())
    return [
        *found,
        Race("`coulomb_active`, one case", "groundhog", *(seconds / len(rows) for seconds in timed(*answers)), 1, gap),
    ]


def _ten_times(work: Callable, cases: np.ndarray) -> None:
    for _ in range(10):
        work(cases)


def scaling() -> list[Limit]:
    found = []
    for name, size, work in (
        ("drained_head", 10**6, lambda phi: drained_head(x=phi / 25, z=0.5).head),
        ("active_seepage", 10**5, lambda phi: active_seepage(phi=phi, delta=10).K),
        ("coulomb_active", 10**6, lambda phi: coulomb_active(phi=phi, delta=10).K),
    ):
        # Ten small runs against one large one, so that neither is short enough to slip between disturbances.
        few, many = soils(size)[0], soils(10 * size)[0]
        small, large = timed(partial(_ten_times, work, few), partial(work, many), repeats=7)
        found.append(Limit(f"`{name}`, ten times the cases", 10 * large / small, 11, "times as long"))
    script = (
        "import numpy, resource, seepwall.numeric as s; x, z = numpy.random.rand(2, 10**7);"
        "s.drained_head(x=x, z=z).as_dict(); print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"
    )
    peak = int(subprocess.check_output([sys.executable, "-c", script])) * (1 if sys.platform == "darwin" else 1024)
    return [*found, Limit("`drained_head`, every output at 10⁷ points", peak / 1e9, 1, "GB")]


def commands() -> list[Limit]:
    def cold(limit: float, words: str, *more: str, repeats: int = 3) -> Limit:
        times = []
        for _ in range(repeats):
            start = time.perf_counter()
            subprocess.run(
                [sys.executable, "-m", "seepwall.cli", *words.split(), *more], check=True, capture_output=True
            )
            times.append(time.perf_counter() - start)
        return Limit(f"`seepwall {words}`", min(times), limit, "s")

    with tempfile.TemporaryDirectory() as scratch:
        table, out = Path(scratch) / "cases.csv", Path(scratch) / "out.csv"
        rows = np.transpose([*soils(10**6), chance.uniform(0.1, 1.5, 10**6)])
        np.savetxt(table, rows, "%.4f", ",", header="phi,delta,xi", comments="")
        sweep = cold(30, "sweep active_seepage", str(table), "-o", str(out), repeats=1)
        return [
            cold(0.4, "--help"),
            cold(1.5, "eval active_seepage phi=30"),
            cold(1.5, "eval rankine_thrust H=6 gamma=18 c=20 phi=20"),
            cold(1.5, "eval passive_seepage phi=30 head=1"),
            cold(5, "check sin(2x)=2sin(x)cos(x)"),
            cold(10, "solve", str(Path(__file__).parents[1] / "examples" / "clogged_drain.toml"), repeats=1),
            Limit(f"{sweep.work}, 10⁶ rows", sweep.found, 30, "s"),
            cold(60, "audit", repeats=1),
            cold(300, "book", "--out", str(Path(scratch) / "book"), repeats=1),
        ]


def main(names: list[str]) -> int:
    warnings.simplefilter("ignore", ModelWarning)
    parts = {part.__name__: part() for part in (races, scaling, commands) if part.__name__ in names or not names}
    for item in (item for part in parts.values() for item in part):
        ratio = (
            f"{item.theirs / item.ours:.1f} times as fast as {item.peer}"
            if isinstance(item, Race)
            else f"{item.found:.2f} {item.unit}"
        )
        print(f"{'met   ' if item.is_met else 'MISSED'} {item.work}: {ratio}")
    if not names:
        record("speed", {name: [asdict(item) for item in part] for name, part in parts.items()})
    return int(not all(item.is_met for part in parts.values() for item in part))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
