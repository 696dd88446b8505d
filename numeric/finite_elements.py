"""Steady seepage by biquadratic finite elements on a rectangular grid."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from skfem import Basis, BilinearForm, ElementQuad2, MeshQuad, condense, solve

Place = Callable[[np.ndarray, np.ndarray], Any]  # of x and z


@dataclass(frozen=True)
class GridField:
    """A biquadratic function, by its values at the corners, mid-sides and centres of a grid's cells."""

    xs: np.ndarray
    zs: np.ndarray
    nodal: np.ndarray

    def __call__(self, x: ArrayLike, z: ArrayLike) -> np.ndarray:
        (i, across), (j, up) = _shapes(self.xs, np.asarray(x)), _shapes(self.zs, np.asarray(z))
        return np.asarray(sum(across[p] * up[q] * self.nodal[2 * i + p, 2 * j + q] for p in range(3) for q in range(3)))

    def top_slope(self) -> np.ndarray:
        """The vertical gradient at each node of the top edge."""
        return np.asarray(self.nodal[:, -3:] @ [1, -4, 3] / (self.zs[-1] - self.zs[-2]))


def _shapes(edges: np.ndarray, x: np.ndarray) -> tuple[np.ndarray, list[np.ndarray]]:
    cell = np.clip(np.searchsorted(edges, x) - 1, 0, edges.size - 2)
    t = (x - edges[cell]) / (edges[cell + 1] - edges[cell])
    return cell, [(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)]


@dataclass(frozen=True)
class Seepage:
    """A solved head. `inflow` is the flow that each node with a fixed head lets into the soil."""

    basis: Basis
    head: np.ndarray
    inflow: np.ndarray

    def field(self, xs: np.ndarray, zs: np.ndarray) -> GridField:
        """The head in the part of the mesh that these grid lines cover."""
        centres = self.basis.mesh.p[:, self.basis.mesh.t].mean(axis=1)
        inside = (xs[0] < centres[0]) & (centres[0] < xs[-1]) & (zs[0] < centres[1]) & (centres[1] < zs[-1])
        dofs = np.unique(self.basis.element_dofs[:, inside])
        nodal = np.empty((2 * xs.size - 1, 2 * zs.size - 1))
        nodal[_node_index(xs, self.basis.doflocs[0, dofs]), _node_index(zs, self.basis.doflocs[1, dofs])] = self.head[
            dofs
        ]
        return GridField(xs, zs, nodal)


def _node_index(edges: np.ndarray, x: np.ndarray) -> np.ndarray:
    return np.rint(np.interp(x, edges, 2 * np.arange(edges.size))).astype(int)


def solve_seepage(mesh: MeshQuad, permeability: Place, heads: Sequence[tuple[Place, Place]]) -> Seepage:
    """`permeability` gives (k_x, k_z). Each of `heads` picks boundary facets and their head; the rest are sealed."""
    basis = Basis(mesh, ElementQuad2(), intorder=4)

    def flow(trial: Any, test: Any, at: Any) -> Any:
        k_x, k_z = permeability(*at.x)
        return k_x * trial.grad[0] * test.grad[0] + k_z * trial.grad[1] * test.grad[1]

    stiffness, head, fixed = BilinearForm(flow).assemble(basis), basis.zeros(), []
    facets = mesh.boundary_facets()
    middles = mesh.p[:, mesh.facets[:, facets]].mean(axis=1)
    for where, value in heads:
        fixed.append(basis.get_dofs(facets[where(*middles)]).all())
        head[fixed[-1]] = value(*basis.doflocs[:, fixed[-1]])
    head = solve(*condense(stiffness, x=head, D=np.unique(np.concatenate(fixed))))
    return Seepage(basis, head, stiffness @ head)


def drained_wall_by_elements(cells: int, xi: float = 1.0, grading: float = 2.0) -> GridField:
    """h/H behind the drained wall, from its boundary conditions alone, with `cells` cells over the height.

    The cells shrink towards the toe as the power `grading` of the distance, since the gradient is infinite there.
    """
    reach = 16 / xi  # the drain's influence is down to 1e-11 there
    xs = reach * np.linspace(0, 1, round(cells * 16 ** (1 / grading)) + 1) ** grading
    zs = np.linspace(0, 1, cells + 1) ** grading
    heads: list[tuple[Place, Place]] = [(lambda x, z: z == 1, lambda x, z: 1), (lambda x, z: x == 0, lambda x, z: z)]
    return solve_seepage(MeshQuad.init_tensor(xs, zs), lambda x, z: (1, xi**2), heads).field(xs, zs)
