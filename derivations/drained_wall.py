"""The head behind a wall with a vertical drain, by separation of variables."""

from sympy import Derivative, Integral, Limit, Subs, Sum, cos, exp, expand, factor, oo

from seepwall.symbolic import Condition, Derivation, Notes, evaluate_at, integrate, solve_for, substitute
from seepwall.symbolic.separation import eigenvalues, solve_ode
from seepwall.symbolic.special import unfold

from .notation import C, H, M, X, Z, h, h_prime, j, m, x, x_prime, z
from .seepage_equation import seepage_equation


@Derivation
def drained_wall(notes: Notes) -> None:
    """The head behind a drained wall.

    Rain keeps a level backfill flooded, and the water seeps to a drain on the back of the wall. Modes that meet
    three boundary conditions are added up to meet the fourth.
    """
    head = h_prime(x_prime, z)
    top = notes.assume("top", "Rain keeps the surface flooded.", h_prime(x_prime, H), H)
    base = notes.assume("base", "No water crosses the base.", Subs(Derivative(head, z), z, 0), 0)
    wall = notes.assume(
        "wall", "The drain is at atmospheric pressure, so there the head is the height.", h_prime(0, z), z
    )
    far = notes.assume("far", "Far from the wall the water stands still.", Limit(head, x_prime, oo), H)

    mode = notes.assume(
        "mode",
        "Try a loss of head that is a function of distance times a function of height.",
        head,
        H - C(m) * X(x_prime) * Z(z),
        where=[Condition("a mode is wanted that is not zero everywhere, so its factors may be divided out")],
    )
    separated = notes.restate(
        "separated",
        "In Laplace's equation the two variables part company.",
        substitute(seepage_equation["laplace"], mode, both=True),
        left=X(x_prime).diff(x_prime, 2) / X(x_prime),
        right=-Z(z).diff(z, 2) / Z(z),
    )
    vertical = notes.assume(
        "vertical_equation",
        "So each side is a constant, positive because only a wave can be flat at the base and zero at the top.",
        Z(z).diff(z, 2),
        -((M / H) ** 2) * Z(z),
    )
    horizontal = notes.compute(
        "horizontal_equation",
        "The other side has the same constant.",
        solve_for(X(x_prime).diff(x_prime, 2), substitute(separated, vertical)),
    )

    flat = notes.compute(
        "flat_at_base",
        "The base asks for a mode with no slope there.",
        solve_for(Subs(Z(z).diff(z), z, 0), substitute(base, mode, both=True)),
    )
    unit_z = notes.assume("unit_at_base", "The amplitude carries the size, so the shape may start at one.", Z(0), 1)
    wave = notes.compute(
        "vertical_shape", "These conditions pick out the cosine.", solve_ode(vertical, Z(z), flat, unit_z)
    )
    node = notes.compute(
        "node_at_top",
        "The surface asks for a mode that vanishes there.",
        substitute(solve_for(Z(H), substitute(top, mode, both=True)), wave, both=True),
    )
    roots = notes.compute("eigenvalue", "Only odd numbers of quarter waves fit the height.", eigenvalues(node, M, m))

    unit_x = notes.assume("unit_at_wall", "The horizontal shape starts at one as well.", X(0), 1)
    fades = notes.assume(
        "fades",
        "For the water to stand still far away, each mode must die out.",
        Limit(X(x_prime), x_prime, oo),
        0,
        after=[far],
    )
    decay = notes.compute(
        "horizontal_shape", "That leaves the decaying exponential.", solve_ode(horizontal, X(x_prime), unit_x, fades)
    )

    M_m = roots.short
    shape = wave.right.subs(M, M_m)
    orthogonal = notes.compute(
        "orthogonality",
        "Two different modes are orthogonal over the height, so each amplitude can be found alone.",
        integrate(Integral(shape * shape.subs(m, m + j), (z, 0, H)), tidy=lambda e: expand(unfold(e))),
    )
    projection = notes.assume(
        "projection",
        "An amplitude is the projection on its mode of the head that the drain takes away.",
        C(m),
        Integral((H - wall.right) * shape, (z, 0, H)) / Integral(shape**2, (z, 0, H)),
        after=[wall, orthogonal],
    )
    amplitude = notes.restate(
        "amplitude", "The integrals are elementary.", integrate(projection, tidy=factor), 2 * H / M_m**2
    )
    superposition = notes.assume(
        "superposition",
        "The equation is linear, so the modes may be added.",
        head,
        H - Sum(C(m) * X(x_prime) * Z(z), (m, 0, oo)),
    )
    series = notes.compute(
        "rescaled_series",
        "The shapes and the amplitudes go in.",
        substitute(superposition, decay, wave, {M: M_m}, amplitude),
    )
    notes.restate(
        "meets_wall",
        "On the wall the series adds up to the height, as it must.",
        evaluate_at(series, {x_prime: 0}),
        wall.right,
    )
    notes.restate(
        "head",
        "Back in true distances, this is the head at every point of the backfill.",
        substitute(seepage_equation["rescaled_head"], series),
        left=h(x, z),
        right=H
        * (1 - Sum(2 / M_m**2 * exp(-M_m * seepage_equation["stretch"].right / H) * cos(M_m * z / H), (m, 0, oo))),
    )
