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

# Sloping ground and earthquakes
beta = Quantity("beta", "slope of the backfill, rising away from the wall", "rad", Interval.open(-pi / 2, pi / 2))
batter = Quantity(
    "batter", "lean of the wall's back, positive where soil rests on it", "rad", beta.range, r"\varepsilon"
)
gamma = Quantity("gamma", "unit weight of the soil", "kN/m^3", POSITIVE)
k_h = Quantity("kh", "horizontal seismic coefficient", tex="k_h")
k_v = Quantity("kv", "vertical seismic coefficient, positive upward", "1", Interval.open(-oo, 1), "k_v")
tilt = Quantity("tilt", "angle of weight and inertia together from the vertical", "rad", beta.range, r"\vartheta")
r = Quantity("r", "a ratio that names a trial plane, running from 0 to infinity", "1", POSITIVE)
A_1, A_2, A_3, A_4 = (Quantity(f"A_{k}", "a positive constant of a trial wedge", "1", POSITIVE) for k in (1, 2, 3, 4))
Phi = field("Phi", "the part of a trial thrust that depends on the plane")
Phi_max = Quantity("Phi_max", "its greatest value", "1", POSITIVE)
sweep = Quantity("sweep", "angle of a trial plane from one end of its range", "rad", Interval.open(0, pi), r"\theta")
turn = Quantity("turn", "the amount by which that range falls short of a right angle", "rad", beta.range, r"\theta_s")
K_p = Quantity("K_p", "passive thrust coefficient", "1", POSITIVE)

# Rankine's stress field; stresses are effective
depth = Quantity("z", "depth below the surface, in Rankine's stress field", "m", NON_NEGATIVE)
y = Quantity("y", "height above the top of the wall", "m")
c = Quantity("c", "effective cohesion", "kPa", NON_NEGATIVE)
q = Quantity("q", "surcharge on each unit of plan area", "kPa", NON_NEGATIVE)
r_u = Quantity("ru", "pore pressure ratio", "1", NON_NEGATIVE, "r_u")
sigma = Quantity("sigma", "normal stress on a plane parallel to the surface", "kPa")
tau = Quantity("tau", "shear stress on that plane, down the slope", "kPa")
sigma_x = Quantity("sigma_x", "normal stress on a vertical plane", "kPa")
sigma_z = Quantity("sigma_z", "normal stress on a horizontal plane", "kPa")
tau_xz = Quantity("tau_xz", "shear stress on those two planes", "kPa")
sigma_m = Quantity("sigma_m", "centre of Mohr's circle", "kPa")
R = Quantity("R", "radius of Mohr's circle", "kPa", NON_NEGATIVE)
sigma_1 = Quantity("sigma_1", "major principal stress", "kPa")
sigma_3 = Quantity("sigma_3", "minor principal stress", "kPa")
sigma_a = Quantity("sigma_a", "active pressure: the smaller horizontal stress at failure, over cos β", "kPa")
sigma_p = Quantity("sigma_p", "passive pressure: the larger one, over cos β", "kPa")
lateral = field("lateral", "any horizontal stress that depends on depth alone", "kPa", r"\sigma_x")
Sigma_x = field("Sigma_x", "the horizontal stress as a function of position", "kPa", r"\sigma_x")
Sigma_z = field("Sigma_z", "the vertical stress as a function of position", "kPa", r"\sigma_z")
Sigma_xz = field("Sigma_xz", "the shear stress as a function of position", "kPa", r"\tau_{xz}")
nu = Quantity("nu", "tilt of the major principal stress from the vertical", "rad", Interval.open(-pi / 4, pi / 4))
S_d = Quantity("S_d", "strength in reserve against sliding down the slope", "kPa")
S_u = Quantity("S_u", "strength in reserve against sliding up the slope", "kPa")

# Integrating Rankine's pressure
_LINES = (("d", "the downward reserve"), ("u", "the upward reserve"), ("l", "the straight part of the pressure"))
d_0, u_0, l_0 = (Quantity(f"{k}_0", f"surface value of {what}", "kPa") for k, what in _LINES)
d_1, u_1, l_1 = (Quantity(f"{k}_1", f"growth with depth of {what}", "kN/m^3") for k, what in _LINES)
z_1 = Quantity("z_1", "depth of the top of a stretch of wall", "m", NON_NEGATIVE)
z_2 = Quantity("z_2", "depth of the bottom of that stretch", "m", Interval.open(z_1, oo))
g_z = Quantity("g_z", "growth with depth of the vertical stress, at a fixed horizontal stress", "kN/m^3")
g_xz = Quantity("g_xz", "the same for the shear stress", "kN/m^3")
z_c = Quantity("z_c", "depth at which the horizontal stress at failure is zero", "m")
Y_1, Y_2 = (
    Quantity(f"Y_{k}", f"geometric mean of the two reserves at the {end}", "kPa")
    for k, end in ((1, "top"), (2, "bottom"))
)
w = Quantity("w", "length of the stretch over the sum of those means", "m/kPa")
e = Quantity("e", "shape of the arc that the mean traces: negative for an ellipse, positive for a hyperbola")
M_0 = Quantity("M_0", "moment of the pressure on a stretch about the surface", "kN m/m")
P_w = Quantity("P_w", "thrust of the water on the wall", "kN/m")
K_ag_star = Quantity("K_ag_star", "thrust coefficient from a triangle of pressure, water included")

SYMBOLS = {name: item for name, item in dict(globals()).items() if isinstance(getattr(item, "meaning", None), str)}
