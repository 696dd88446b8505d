"""Seepage into a double-walled cofferdam in layered soil, by finite elements. Lengths are in penetrations."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from skfem import MeshQuad

from .finite_elements import GridField, Place, solve_seepage


@dataclass(frozen=True)
class Layer:
    thickness: float
    kx: float
    kz: float


@dataclass(frozen=True)
class CofferdamSeepage:
    """For a loss of head equal to the penetration. `inside` is the `HeadField` for a spiral."""

    inside: GridField
    outside: GridField
    discharge: float  # under one wall


def cofferdam_seepage(layers: Sequence[Layer], half_width: float, fineness: float) -> CofferdamSeepage:
    """The toe is the origin and the ground is at z = 1. The number of cells each way is proportional to `fineness`."""
    bottoms = 1 - np.cumsum([layer.thickness for layer in layers])
    kx, kz = (np.array([getattr(layer, name) for layer in layers]) for name in ("kx", "kz"))
    near = min(1.0, -bottoms[-1])  # the toe's singularity gives way to something else at this distance
    across = min(near * float(np.sqrt(kx / kz).min()), half_width)
    # A leaky aquifer is the slowest to forget the wall; 16 of its decay lengths leave 1e-7.
    reach = 16 * math.sqrt(sum(a.thickness * a.kx for a in layers) * sum(a.thickness / a.kz for a in layers))

    inner, outer = (_lines([0, end], lambda x: _crowding(x / across), fineness) for end in (half_width, reach))
    breaks = sorted({0.0, 1.0, *bottoms[abs(bottoms) > 1e-9]})
    zs = _lines(breaks, lambda z: _crowding(z / near) - 2 * np.sqrt(np.minimum(1 - z, 1)), fineness)
    mesh = _slit(MeshQuad.init_tensor(np.r_[-outer[:0:-1], inner], zs))

    def permeability(x: np.ndarray, z: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        index = np.searchsorted(-bottoms, -z)
        return kx[index] / kz[0], kz[index] / kz[0]

    heads: list[tuple[Place, Place]] = [
        (lambda x, z: (z == 1) & (x > 0), lambda x, z: 0),
        (lambda x, z: (z == 1) & (x < 0), lambda x, z: 1),
    ]
    solved = solve_seepage(mesh, permeability, heads)
    inside, outside = (solved.field(xs, zs) for xs in (inner, -outer[::-1]))
    flow = -solved.inflow[solved.basis.get_dofs(lambda p: (p[1] == 1) & (p[0] > 0)).all()].sum() * kz[0]
    inside, outside = (GridField(side.xs, side.zs, 1 + side.nodal) for side in (inside, outside))
    return CofferdamSeepage(inside, outside, float(flow))


def _crowding(distance: np.ndarray) -> np.ndarray:
    """Even steps of this crowd to the toe as the fourth power, which the square root of the head there needs."""
    size = np.abs(distance)
    return np.asarray(np.sign(distance) * (4 * np.minimum(size, 1) ** 0.25 + np.log(np.maximum(size, 1))))


def _lines(breaks: Sequence[float], measure: Callable[[np.ndarray], np.ndarray], fineness: float) -> np.ndarray:
    """Grid lines through every break, evenly spaced between them in an increasing `measure`."""
    lines = [np.array(breaks[:1], float)]
    for start, end in pairwise(breaks):
        first, last = measure(np.array([start, end], float))
        # Whole multiples of the coarsest count, so that refining halves every cell.
        targets = np.linspace(first, last, round(math.ceil(1.5 * (last - first)) * fineness) + 1)[1:-1]
        low, high = np.full_like(targets, start), np.full_like(targets, end)
        for _ in range(100):
            middle = (low + high) / 2
            low, high = np.where(measure(middle) < targets, (middle, high), (low, middle))
        lines += [high, np.array([end])]
    return np.concatenate(lines)


def _slit(mesh: MeshQuad) -> MeshQuad:
    """Give the cells outside the pile their own copies of the nodes on it."""
    on_pile = np.flatnonzero((mesh.p[0] == 0) & (mesh.p[1] > 0))
    copies = np.arange(mesh.nvertices)
    copies[on_pile] = mesh.nvertices + np.arange(on_pile.size)
    outside = mesh.p[0, mesh.t].sum(axis=0) < 0
    return MeshQuad(np.hstack([mesh.p, mesh.p[:, on_pile]]), np.where(outside, copies[mesh.t], mesh.t))
