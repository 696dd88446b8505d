"""What steady rain does to a 6 m drained wall, in fills of different anisotropy."""

from seepwall.numeric import active_seepage, thrust_height

H, gamma_sat, gamma_w = 6.0, 20.0, 9.81
soil = {"phi": 32, "delta": 16, "omega": gamma_w / gamma_sat}

print("kx/kz   thrust (kN/m)   height (m)   plane (° from vertical)")
for ratio in (1, 4, 25, 100):
    xi = ratio**-0.5
    wedge = active_seepage(**soil, xi=xi)
    height = thrust_height(**soil, xi=xi).height * H
    print(f"{ratio:5}   {wedge.K * gamma_sat * H**2 / 2:13.1f}   {height:10.2f}   {wedge.alpha:6.1f}")
