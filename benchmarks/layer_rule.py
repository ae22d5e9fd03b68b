"""The rules for a weaker layer against rigorous bounds, on freshly drawn ground.

python benchmarks/layer_rule.py [--seed N] [--count N] [--keep FILE]

Each case takes about 10 s to bound. --keep adds them to a file, and reads back those already in it.
"""

import argparse
import json
import random
from itertools import product
from pathlib import Path

import numpy as np

import soilcap
from soilcap.analysis.bounds import Search


class Ground:
    """Each public method draws one kind of layering. Thicknesses are in widths, below the base."""

    def __init__(self, seed):
        self.draw = random.Random(seed)

    def _between(self, low, high):
        return round(low * (high / low) ** self.draw.random(), 2)

    def _sand(self, low, high):
        return {"friction_angle": self.draw.randint(low, high)}

    def _clay(self, low, high):
        return {"undrained_strength": self._between(low, high)}

    def _any(self):
        silt = self._sand(18, 32) | {"cohesion": self._between(2, 25)}
        return self.draw.choice([self._sand(27, 42), self._clay(15, 200), silt])

    def _crust(self):
        return self.draw.choice([self._sand(30, 42), self._clay(60, 250)])

    def _under(self, top, *lower, low=0.15, high=2.5):
        *upper, last = top, *lower
        return [x | {"thickness": self._between(low, high)} for x in upper] + [last]

    def two_layers(self):
        lower = self.draw.choice([self._clay(8, 60), self._sand(24, 32)])
        return self._under(self._crust(), lower)

    def three_layers(self):
        return self._under(self._crust(), self._any(), self._clay(8, 60), high=1.5)

    def four_to_six_layers(self):
        lower = [self._any() for _ in range(self.draw.randint(3, 5))]
        return self._under(self._crust(), *lower, low=0.1, high=0.9)

    def rising_strength(self):
        top = self._crust()
        top |= {"strength_gradient": self._between(2, 40)} if "undrained_strength" in top else {}
        return self._under(top, self._clay(5, 40) | {"strength_gradient": self._between(0.5, 8)})

    def smooth_base(self):
        return self.two_layers()

    def sand_on_the_surface(self):
        lower = self.draw.choice([self._clay(8, 90), self._clay(8, 90), self._sand(24, 31)])
        return self._under(self._sand(30, 42), lower, low=0.08, high=1)

    def very_soft_below(self):
        top = self.draw.choice([self._sand(32, 44), self._clay(100, 400)])
        return self._under(top, self._clay(2, 10), low=0.4, high=4)

    def case(self, kind, shape):
        width, layers = self.draw.choice([0.6, 1, 1.5, 2, 3, 4]), getattr(self, kind)()
        depth = 0 if kind == "sand_on_the_surface" else self.draw.choice([0, 0.3, 0.5, 1, 1.5, 2])
        for i, layer in enumerate(layers):
            layer["unit_weight"] = self.draw.randint(16, 20)
            if "thickness" in layer:
                layer["thickness"] = round(layer["thickness"] * width + depth * (i == 0), 2)
        base = "smooth" if kind == "smooth_base" else "rough"
        wet = {"water_depth": self._between(0.1, depth + 2 * width)}
        footing = {"shape": shape, "width": width, "depth": depth, "base": base}
        return {"footing": footing, "layer": layers, "ground": self.draw.choice([{}, wet])}


KINDS = [name for name in vars(Ground) if not name.startswith("_") and name != "case"]


def nets(case, *methods, **analysis):
    found = soilcap.evaluate(soilcap.load_case(case | {"analysis": analysis}), methods=methods)
    return [x.net_pressure for x in found.results]


def own_bias(case):
    """The most by which ec7-2004 overrates one of these soils alone. No layer rule is to blame."""
    soils = [{k: x for k, x in layer.items() if k != "thickness"} for layer in case["layer"]]
    pairs = [nets(case | {"layer": [soil]}, "ec7-2004", "exact") for soil in soils]
    return max([1, *(pair[0] / pair[1] for pair in pairs if len(pair) == 2)])


def bounded(name, case):
    (found,) = Search(0.05, 20).bounds(soilcap.load_case(case), lambda _: None)
    net = [found.lower - found.overburden, found.upper - found.overburden]
    return {"id": name, "case": case, "net": net, "own_bias": own_bias(case)}


def row(title, found, rule):
    net = np.array([nets(x["case"], "ec7-2004", layer_rule=rule)[0] for x in found])
    over = net / [x["net"][1] * x["own_bias"] for x in found]
    tight = np.percentile(net / [np.mean(x["net"]) for x in found], [10, 50])
    numbers = " | ".join(f"{x:.2f}" for x in (over.max(), *tight))
    print(f"| {title} | {len(found)} | {(over > 1.05).sum()} | {numbers} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument("--count", type=int, default=5, help="of each kind and shape")
    parser.add_argument("--shapes", nargs="+", default=["strip", "circle"])
    parser.add_argument("--kinds", nargs="+", default=KINDS)
    parser.add_argument("--keep", type=Path)
    asked = parser.parse_args()
    lines = asked.keep.read_text().splitlines() if asked.keep and asked.keep.exists() else []
    known, found = {x["id"]: x for x in map(json.loads, lines)}, {}
    for number, kind, shape in product(range(asked.count), asked.kinds, asked.shapes):
        name = f"{kind}-{asked.seed}-{number}-{shape}"
        if name not in known:
            known[name] = bounded(name, Ground(name).case(kind, shape))
            if asked.keep:
                with asked.keep.open("a") as file:
                    print(json.dumps(known[name]), file=file)
        for group in (shape, kind):
            found.setdefault(group, []).append(known[name])
    print(
        "| Cases | Count | Over 1.05 | Worst | Tenth percentile | Median |\n|---"
        + "|---:" * 5
        + "|"
    )
    for group in (*asked.shapes, *asked.kinds):
        row(group.replace("_", " ").capitalize(), found[group], "calibrated")
    for shape in asked.shapes:
        row(f"{shape.capitalize()}, by the 2:1 spread", found[shape], "spread")
