"""How often `exact` converges, and whether its estimate covers one more refinement.

φ is uniform from 0 to 50°, and γB/q is 0 (one case in ten) or log-uniform from 0.01 to a million.
A second sweep puts the water table within a half-width of the base.
"""

import sys

import numpy as np

from soilcap.mechanics.collapse import characteristics
from soilcap.mechanics.collapse.net import Medium

SEED = int(sys.argv[1]) if len(sys.argv) > 1 else 1936


def media(count, wet):
    draw = np.random.default_rng(SEED + wet)
    for _ in range(count):
        phi = np.radians(draw.uniform(0, 50))
        ratio = 10 ** draw.uniform(-2, 6) * (draw.random() > 0.1)
        water = draw.random() if wet else np.inf
        yield Medium(phi, 1.0, ratio / 2, ratio / 4, water, *(draw.random(2) < 0.5).tolist())


def next_finer(found):
    """None if no finer net closes."""
    usual = characteristics.MOST_LINES
    characteristics.MOST_LINES = 2 * usual
    try:
        steps = characteristics.refinements(found.medium)
        next(step for step in steps if step.pressure == found.pressure)
        return next(steps, None)
    except characteristics.NotConverged:
        return None
    finally:
        characteristics.MOST_LINES = usual


for count, wet in ((300, False), (100, True)):
    shares, solved = [], 0
    for medium in media(count, wet):
        if not (found := characteristics.collapse(medium)):
            print(f"  skipped: {np.degrees(medium.phi):.1f}°, {medium}", flush=True)
            continue
        solved += 1
        if finer := next_finer(found):
            shares.append(abs(finer.pressure - found.pressure) / found.error)
    print(
        f"{'wet' if wet else 'dry'}: {solved} of {count} converge; {len(shares)} refine further, "
        f"and change by at most {max(shares):.2f} of the estimate",
        flush=True,
    )
