"""The settlement methods again, by adaptive quadrature and with no code of soilcap's."""

from itertools import accumulate, pairwise
from math import atan, atan2, cos, hypot, inf, log10, pi, sin, sqrt

from scipy.integrate import quad
from scipy.optimize import brentq


class ByHand:
    def __init__(self, case):
        footing, self.layers = case["footing"], case["layer"]
        self.shape, self.depth = footing["shape"], footing["depth"]
        length = inf if self.shape == "strip" else footing.get("length", footing["width"])
        self.b, self.l = sorted((footing["width"], length))
        self.water = case["ground"].get("water_depth", inf)
        self.tops = [0, *accumulate(x["thickness"] for x in self.layers[:-1]), inf]
        self.q = case["load"]["pressure"] - self.total(self.depth)
        self.off = {"centre": 0, "characteristic": None, "corner": 1}[case["analysis"]["point"]]
        if self.off is None:
            self.off = 0.845 if self.shape == "circle" else 0.74
        self.rock = case["ground"].get("rigid_depth", inf) - self.depth
        self.limit = self.rock
        if self.rock == inf:
            self.limit = brentq(lambda z: self.added(z)[0] - 0.2 * self.before(z), 1e-7, 1e4)

    def total(self, depth):
        return sum(
            x["unit_weight"] * max(min(bottom, depth, self.water) - top, 0)
            + x["saturated_unit_weight"] * max(min(bottom, depth) - max(top, self.water), 0)
            for x, (top, bottom) in zip(self.layers, pairwise(self.tops), strict=True)
        )

    def before(self, z):
        return self.total(self.depth + z) - 9.81 * max(self.depth + z - self.water, 0)

    def added(self, z):
        """The vertical stress, and the solid angle of the base."""
        stress = angle = 0
        sides = [
            [side * (1 + sign * self.off) / 2 for sign in (1, -1)] for side in (self.b, self.l)
        ]
        if self.shape == "circle":

            def around(power):
                def fan(t):
                    reach = self.off * cos(t) + sqrt(1 - (self.off * sin(t)) ** 2)
                    return 1 - (z / hypot(z, reach * self.b / 2)) ** power

                return quad(fan, 0, pi, points=[pi / 2])[0]

            return self.q * around(3) / pi, 2 * around(1)
        for a in sides[0]:
            if self.shape == "strip":
                t = atan(a / z)
                stress, angle = stress + (t + sin(t) * cos(t)) / pi, angle + 2 * t
                continue
            for b in sides[1]:
                r = hypot(a, b, z)
                own = atan2(a * b, z * r)
                stress += (
                    (own + a * b * z / r * (1 / (a * a + z * z) + 1 / (b * b + z * z))) / 2 / pi
                )
                angle += own
        return self.q * stress, angle

    def summed(self, strain, depth):
        found = 0
        for layer, ends in zip(self.layers, pairwise(self.tops), strict=True):
            top, bottom = (min(max(x - self.depth, 0), depth) for x in ends)
            if bottom > top:
                found += quad(strain, top, bottom, (layer,), epsrel=1e-5, limit=200)[0]
        return 1000 * found

    def elastic(self):
        def strain(z, layer):
            (vertical, angle), nu = self.added(z), layer["poisson_ratio"]
            sideways = (1 + nu) * self.q * angle / pi - vertical
            return (vertical - nu * sideways) / layer["youngs_modulus"]

        return self.summed(strain, self.limit)

    def oedometric(self):
        def strain(z, layer):
            start = self.before(z)
            end, most = start + self.added(z)[0], max(layer["preconsolidation_pressure"], start)
            again = layer["recompression_index"] * log10(min(end, most) / start)
            virgin = layer["compression_index"] * log10(max(end, most) / most)
            return (again + virgin) / (1 + layer["void_ratio"])

        return self.summed(strain, self.limit)

    def schmertmann(self):
        w = min(1, (self.l / self.b - 1) / 9)
        start, middle, end = 0.1 + 0.1 * w, (0.5 + 0.5 * w) * self.b, (2 + 2 * w) * self.b
        peak = 0.5 + 0.1 * sqrt(self.q / self.before(middle))

        def strain(z, layer):
            factor = min(start + (peak - start) * z / middle, peak * (end - z) / (end - middle))
            return self.q * factor / ((2.5 + w) * layer["cone_resistance"])

        return max(0.5, 1 - self.before(0) / 2 / self.q) * self.summed(strain, min(end, self.rock))
