"""A filter that clogs, on a base that leaks: state it, derive it, solve it and check it."""

from seepwall.numeric import Backfill, Head, Layer, Soil

wall = Backfill(
    layers=[Layer(thickness=5, kx=4e-5, kz=1e-5)],
    soil=Soil(phi=32, delta=16, gamma_sat=20),
    top=Head("H"),
    wall=Head("z", leakance="c"),
    base=Head(1, leakance=1e-6),
    parameters={"c": 1e-5},
)
print({str(judgement.verdict) for judgement in wall.derivation.check().values()})
print(wall.solve().outputs)
print(wall.cross_check())
