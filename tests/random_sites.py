"""Footings on ground as users have it: mixed layers, every kind of stiffness, pads and rafts."""

import copy

MODULI = ("youngs_modulus", "constrained_modulus", "cone_resistance", "spt_n")


def between(draw, low, high):
    """Evenly in the logarithm."""
    return round(low * (high / low) ** draw.random(), 5)


def stiffness(draw, kind):
    if kind == "indices":
        index = between(draw, 0.05, 0.8)
        keys = {"compression_index": index, "void_ratio": between(draw, 0.5, 2.5)}
        preloading = draw.choice(
            [
                {},
                {"ocr": between(draw, 1.1, 5)},
                {"preconsolidation_pressure": between(draw, 40, 400)},
            ]
        )
        if preloading:
            keys["recompression_index"] = index * between(draw, 0.08, 0.25)
        return keys | preloading
    return {
        "M": {"constrained_modulus": between(draw, 600, 80_000)},
        "mv": {"volume_compressibility": between(draw, 20, 1500) / 1e6},
        "E": {
            "youngs_modulus": between(draw, 1500, 80_000),
            "poisson_ratio": between(draw, 0.2, 0.4),
        },
        "Eu": {"youngs_modulus": between(draw, 3000, 80_000), "poisson_ratio": 0.5},
        "qc": {"cone_resistance": between(draw, 1500, 25_000)},
        "N": {"spt_n": between(draw, 3, 50)},
    }[kind]


def layer(draw):
    weight = between(draw, 15, 20)
    keys = {"unit_weight": weight, "saturated_unit_weight": weight + between(draw, 0.1, 2)}
    if draw.random() < 0.5:
        keys["friction_angle"] = between(draw, 28, 40)
        kinds = [draw.choice(["M", "mv"]), "E", "qc", "N"]
    else:
        keys["undrained_strength"] = between(draw, 15, 200)
        if draw.random() < 0.6:
            keys |= {"friction_angle": between(draw, 18, 28), "cohesion": between(draw, 1, 15)}
        kinds = [draw.choice(["M", "mv"]), draw.choice(["E", "Eu"]), "indices"]
    for kind in draw.sample(kinds, draw.choice([1, 1, 1, 2, 3])):
        keys |= stiffness(draw, kind)
    return keys


def site(draw):
    """A case under a central load, from a `random.Random`."""
    raft = draw.random() < 0.35
    width = between(draw, 8, 30) if raft else between(draw, 0.6, 5)
    depth = between(draw, 0.5, 7) if raft else between(draw, 0.3, 3)
    footing = {"shape": draw.choice(["strip", "circle", "square", "rectangle"])}
    footing |= {"width": width, "depth": depth}
    if footing["shape"] == "rectangle":
        footing["length"] = width * between(draw, 0.7, 5)
    layers = [layer(draw) for _ in range(draw.randint(1, 5))]
    for upper in layers[:-1]:
        upper["thickness"] = between(draw, 0.4, 8)

    ground = {}
    if draw.random() < 0.75:
        ground["water_depth"] = between(draw, 0.3, 15)
    if draw.random() < 0.15:
        ground["surcharge"] = between(draw, 3, 30)
    if draw.random() < 0.3:
        ground["rigid_depth"] = depth + between(draw, 2, 40)
        if draw.random() < 0.3:
            ground["new_surcharge"] = between(draw, 3, 40)
        if len(layers) > 1 and draw.random() < 0.3:
            layers[0]["new"] = True
    # Heavy enough not to float, since there more load does help.
    water = 9.81 * max(depth - ground.get("water_depth", depth), 0)
    pressure = 1.2 * water + between(draw, 15, 400)
    analysis = {"approach": draw.choice(["fs", "fs", "da1", "da2"])}
    analysis["point"] = draw.choice(["characteristic", "characteristic", "centre"])
    return {
        "footing": footing,
        "ground": ground,
        "layer": layers,
        "load": {"pressure": pressure},
        "analysis": analysis,
    }


def changed(case, table, **values):
    return case | {table: case.get(table, {}) | values}


def softened(case, index, factor):
    """With one layer that many times as compressible, by every stiffness that it has."""
    case = copy.deepcopy(case)
    keys = case["layer"][index]
    for key in keys:
        if key in MODULI:
            keys[key] /= factor
        elif key in ("volume_compressibility", "compression_index", "recompression_index"):
            keys[key] *= factor
    return case


def in_time(case, draw):
    """With clays that consolidate and creep, some years after loading."""
    case = copy.deepcopy(case)
    for keys in case["layer"]:
        tested = {"compression_index", "constrained_modulus", "volume_compressibility"} & set(keys)
        if tested and "undrained_strength" in keys:
            keys["consolidation_coefficient"] = between(draw, 0.3, 20)
            if "void_ratio" in keys and draw.random() < 0.4:
                keys["secondary_compression_index"] = 0.04 * keys["compression_index"]
    return changed(case, "analysis", years=draw.choice([0.1, 1, 5, 25, 50]))
