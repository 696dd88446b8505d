"""The one table of symbols: meaning, unit and range. Forces are per metre of wall."""

from sympy import Interval, oo, pi

from seepwall.symbolic import Quantity, field
from seepwall.symbolic.quantity import NON_NEGATIVE, POSITIVE

# Geometry
H = Quantity("H", "height of the wall", "m", POSITIVE)
x = Quantity("x", "distance from the wall", "m", NON_NEGATIVE)
z = Quantity("z", "height above the base", "m", Interval(0, H))
x_prime = Quantity("x_prime", "distance from the wall, rescaled so that the soil looks isotropic", "m", NON_NEGATIVE)
alpha = Quantity("alpha", "angle of a trial plane from the vertical", "rad", Interval.open(0, pi / 2))
a = Quantity("a", "slope of a trial plane from the vertical, tan α", "1", POSITIVE)
a_max = Quantity("a_max", "flattest plane on which the wedge can be held", "1", POSITIVE)
b = Quantity("b", "depth at which a trial plane meets the wall, as a share of H", "1", Interval.Lopen(0, 1))
s = Quantity("s", "slope of a trial plane in the rescaled soil, aξ", "1", POSITIVE)

# Soil and water
k_x = Quantity("k_x", "horizontal permeability", "m/s", POSITIVE)
k_z = Quantity("k_z", "vertical permeability", "m/s", POSITIVE)
xi = Quantity("xi", "anisotropy, the square root of vertical over horizontal permeability", "1", POSITIVE)
gamma_w = Quantity("gamma_w", "unit weight of water", "kN/m^3", POSITIVE)
gamma_sat = Quantity("gamma_sat", "unit weight of saturated soil", "kN/m^3", POSITIVE)
omega = Quantity("omega", "unit weight of water over that of saturated soil", "1", Interval.Ropen(0, 1))
phi = Quantity("phi", "effective friction angle of the soil", "rad", Interval.open(0, pi / 2))
delta = Quantity("delta", "friction angle between wall and soil", "rad", Interval.open(-pi / 2, pi / 2))

# Seepage
h = field("h", "total head, above the base", "m")
h_prime = field("h_prime", "the same head, as a function of the rescaled distance", "m", tex=r"\tilde{h}")
u = field("u", "pore pressure", "kPa")
v_x = field("v_x", "horizontal Darcy velocity", "m/s")
v_z = field("v_z", "vertical Darcy velocity, upward", "m/s")
psi = field("psi", "stream function: the flow that passes below a point, over the mean permeability", "m")
Q = Quantity("Q", "discharge into the drain", "m^2/s", POSITIVE)

# Series
eta = Quantity("eta", "position measured from the toe, a complex number")
zeta = Quantity("zeta", "position measured from the top of the wall, a complex number")
z_prime = Quantity("z_prime", "height above the base, inside an integral", "m", Interval(0, H))
m = Quantity("m", "index of a mode", "1", NON_NEGATIVE, integer=True)
j = Quantity("j", "gap between the indices of two modes", "1", Interval(1, oo), integer=True)
M = Quantity("M", "eigenvalue of a mode", "1", POSITIVE)
X = field("X", "how a mode varies with distance")
Z = field("Z", "how a mode varies with height")
C = field("C", "amplitude of a mode", "m")

# The wedge
W = Quantity("W", "weight of the wedge", "kN/m", POSITIVE)
U = Quantity("U", "force of the water on the trial plane", "kN/m")
N = Quantity("N", "effective normal force on the trial plane", "kN/m")
T = Quantity("T", "shear force on the trial plane", "kN/m")
P = Quantity("P", "effective thrust between wall and soil", "kN/m")
U_bar = field("U_bar", "force of the water on a plane, as a share of its value in still water")
K = field("K", "thrust coefficient of a trial wedge")
B = field("B", "the part of the slope of K that depends on the plane")
F = field("F", "Gray's water force on a plane through the toe")
K_a = Quantity("K_a", "active thrust coefficient without seepage", "1", POSITIVE)
K_as = Quantity("K_as", "active thrust coefficient with seepage", "1", POSITIVE)
K_star = field("K_star", "active thrust coefficient of the wall above the depth bH")
a_c = field("a_c", "slope of the critical plane for the depth bH")
P_star = field("P_star", "active thrust on the wall above the depth bH", "kN/m")
p = field("p", "effective pressure on the wall at the depth bH, inclined at δ", "kPa")
z_P = Quantity("z_P", "height of the thrust above the base", "m", POSITIVE)

SYMBOLS = {name: item for name, item in dict(globals()).items() if isinstance(getattr(item, "meaning", None), str)}
