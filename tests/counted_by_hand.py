"""The settlement that counts, by adaptive quadrature and with no code of soilcap's."""

from itertools import pairwise
from math import inf, log, log10, pi, sqrt

from scipy.integrate import quad
from scipy.optimize import brentq
from settlement_by_hand import ByHand

ORDER = ["oedometric", "elastic", "schmertmann", "burland-burbidge"]


class CountedByHand(ByHand):
    """At the end of primary consolidation. `self.q` is the pressure whose stresses are in use."""

    def __init__(self, case):
        # A nominal rigid depth spares the parent its own search for the cut.
        super().__init__(case | {"ground": {"rigid_depth": 1} | case["ground"]})
        ground = case["ground"]
        self.rock = ground.get("rigid_depth", inf) - self.depth
        self.old, self.coming = ground.get("surcharge", 0), ground.get("new_surcharge", 0)
        self.fill = sum(x["thickness"] for x in self.layers if x.get("new"))
        self.net = self.q - self.old - self.coming
        self.q = 1
        self.spans = [[max(x - self.depth, 0) for x in ends] for ends in pairwise(self.tops)]

    def finished(self, z):
        return self.before(z) + self.old

    def fill_load(self, z):
        return self.before(self.fill - self.depth) if self.depth + z > self.fill else 0

    def cut(self, q, share):
        def excess(z):
            return q * self.added(z)[0] - share * self.finished(z)

        if self.rock < inf:
            return self.rock
        return brentq(excess, 1e-6, 1e4) if excess(1e-6) > 0 else 0

    def over(self, index, top, bottom, function):
        upper, lower = self.spans[index]
        upper, lower = max(upper, top), min(lower, bottom)
        return (
            1000 * quad(function, upper, lower, epsrel=1e-4, limit=200)[0] if lower > upper else 0
        )

    def strain(self, layer, kind, q, z, reloading=False):
        vertical, angle = (q * x for x in self.added(z))
        wide = 0 if reloading or kind == "immediate" else self.coming + self.fill_load(z)
        start = max(self.finished(z) - self.fill_load(z), 1e-9)
        if kind == "indices":
            cc, volume = layer["compression_index"], 1 + layer["void_ratio"]
            cr = layer.get("recompression_index", cc / 5)
            if reloading:
                return cr / volume * vertical / (start * log(10))
            most = max(layer.get("preconsolidation_pressure", 0), start * layer.get("ocr", 1))
            end = start + vertical + wide
            return (cr * log10(min(end, most) / start) + cc * log10(max(end, most) / most)) / volume
        if kind == "modulus":
            mv = layer.get("volume_compressibility") or 1 / layer["constrained_modulus"]
            found = (vertical + wide) * mv
        else:
            nu = 0.3 if kind == "blows" else layer["poisson_ratio"]
            modulus = 1000 * layer["spt_n"] if kind == "blows" else layer["youngs_modulus"]
            found = (vertical + wide - nu * ((1 + nu) * angle / pi - vertical)) / modulus
        return found / 3 if reloading else found

    def by_sum(self, index, kind):
        layer, q = self.layers[index], max(self.net, 0)
        if kind == "immediate":
            q = max(self.net + self.coming, 0)
        cut, far = self.cut(q, 0.2), self.cut(q, 0.02)
        dug = self.finished(0) - self.before(min(self.fill - self.depth, 0))
        again = dug + min(self.net + self.coming, 0) - 40

        def strain(z):
            return self.strain(layer, kind, q, z)

        def reloaded(z):
            return max(self.strain(layer, kind, again, z, reloading=True) - 0.001, 0)

        found = self.over(index, 0, cut, strain)
        found += self.over(index, cut, far, lambda z: max(strain(z) - 0.001, 0))
        return found + (self.over(index, 0, self.cut(again, 0.2), reloaded) if again > 0 else 0)

    def under_new_load(self, index, modulus):
        if self.rock == inf:
            return 0
        return self.over(index, 0, self.rock, lambda z: (self.coming + self.fill_load(z)) / modulus)

    def by_cone(self, index):
        q, cone = max(self.net, 0), self.layers[index]["cone_resistance"]
        w = min(1, (self.l / self.b - 1) / 9)
        start, middle, end = 0.1 + 0.1 * w, (0.5 + 0.5 * w) * self.b, (2 + 2 * w) * self.b
        peak = 0.5 + 0.1 * sqrt(q / self.finished(middle))

        def factor(z):
            return min(start + (peak - start) * z / middle, peak * (end - z) / (end - middle))

        relieved = max(q / 2, q - self.finished(0) / 2)  # C1 q
        own = relieved * self.over(index, 0, min(end, self.rock), factor) / ((2.5 + w) * cone)
        return own + self.under_new_load(index, 2.5 * cone)

    def sand_depth(self):
        breaks = [
            top
            for layer, (top, bottom) in zip(self.layers, self.spans, strict=True)
            if bottom > top and "spt_n" not in layer
        ]
        return min([self.rock, *breaks])

    def by_blows(self, index):
        reach, sand = self.b**0.763, self.sand_depth()

        def mean(depth):
            pairs = zip(self.layers, self.spans, strict=True)
            return (
                sum(x.get("spt_n", 0) * (min(b, depth) - min(a, depth)) for x, (a, b) in pairs)
                / depth
            )

        blows = min(mean(min(reach, sand)), mean(min(2 * self.b, sand)))
        gross = max(self.net + self.coming + self.finished(0), 0)
        pressure = gross - 2 / 3 * min(gross, self.finished(0))
        whole = (
            (1.25 / (1 + 0.25 * self.b / self.l)) ** 2 * pressure * self.b**0.7 * 1.71 / blows**1.4
        )
        top, bottom = (min(z, reach, sand) / reach for z in self.spans[index])
        own = whole * (bottom * (2 - bottom) - top * (2 - top))
        return own + self.under_new_load(index, 1000 * self.layers[index]["spt_n"])

    def options(self, index):
        """What a layer settles by each method; the oedometer's by Cc first, and by M first."""
        layer, found = self.layers[index], {}
        if "compression_index" in layer:
            found["indices"] = self.by_sum(index, "indices")
        if "constrained_modulus" in layer or "volume_compressibility" in layer:
            found["modulus"] = self.by_sum(index, "modulus")
        if "youngs_modulus" in layer:
            undrained = "undrained_strength" in layer and layer["poisson_ratio"] == 0.5
            kind = "immediate" if undrained else "elastic"
            found[kind] = self.by_sum(index, kind)
        if "cone_resistance" in layer:
            found["schmertmann"] = self.by_cone(index)
        if "spt_n" in layer and self.spans[index][0] < self.sand_depth():
            found["burland-burbidge"] = self.by_blows(index)
        elif "spt_n" in layer:
            found["blows"] = self.by_sum(index, "blows")
        return found

    def counted(self):
        layers = [self.options(i) for i, (top, bottom) in enumerate(self.spans) if bottom > top]
        totals = []
        for oedometer in (["indices", "modulus"], ["modulus", "indices"]):
            for leader in ORDER:
                names = [[name] if name != "oedometric" else oedometer for name in [leader, *ORDER]]
                order = [*(name for group in names for name in group), "blows"]
                shares = (next((x[name] for name in order if name in x), 0) for x in layers)
                totals.append(sum(shares))
        return max(totals) + sum(x.get("immediate", 0) for x in layers)
