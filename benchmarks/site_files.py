"""How far a folder of real AGS files gets, and how the derived values compare with their own tests.

python benchmarks/site_files.py FOLDER
"""

import sys
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np

import soilcap
from soilcap.analysis.ground import laboratory
from soilcap.analysis.ground.descriptions import FINE_SOILS, MADE_GROUND, ROCKS
from soilcap.analysis.ground.inferred import described, key_of
from soilcap.analysis.ground.propose import Investigation
from soilcap.inputs.soundings import VOCABULARY, read_site
from soilcap.mechanics import correlations

LEAST_DEPTH = 5  # m, of a hole that counts
TRIAL = {"shape": "square", "vertical": 600, "max_width": 10}


def is_eligible(hole):
    """Whether it is deep enough, and has blow counts or a sounding."""
    return hole.end >= LEAST_DEPTH and bool(hole.spt or hole.cone)


def trial(report):
    """What comes of a pad at 1 m, or just below the made ground, with the file left as it is."""
    if report.case is None:
        return "has no layers"
    depth = 1.0
    for layer in report._layers:
        if layer.name.startswith(MADE_GROUND) and layer.top <= depth:
            depth = max(depth, layer.base)
    try:
        sized = soilcap.size(report.case, depth=depth, **TRIAL)
    except soilcap.InputError:
        unknown = [layer for layer in report._layers if layer.unknown and layer.base > depth]
        return f"loads ground that is {unknown[0].unknown}" if unknown else "is all made ground"
    if not sized.passed:
        return f"no width up to {TRIAL['max_width']} m passes"
    return "passes" if any(check.name == "settlement" for check in sized.checks) else "is unsettled"


def results_of(stratum, key):
    """Those of the laboratory and of vanes."""
    interval = stratum.interval
    return [
        each.value
        for each in stratum.hole.measured
        if each.key == key and interval.holds(each.depth)
    ]


def against_the_laboratory(stratum):
    """Stroud's values from the median N60, over the median of the stratum's own tests."""
    interval = stratum.interval
    blows = interval.blows.n60[~interval.blows.refusal]
    if interval.kind not in FINE_SOILS or not len(blows):
        return
    n60 = np.median(blows)
    strengths = results_of(stratum, "undrained_strength")
    if strengths:
        yield (
            "4.4 N60 over the measured cu",
            correlations.strength_from_blows(n60) / np.median(strengths),
        )
    compressibilities = [
        laboratory.compressibility_at(test, float(stratum.effective_stress(test.depth)))
        for test in stratum.hole.oedometer
        if interval.holds(test.depth)
    ]
    if compressibilities:
        yield (
            "450 N60 over 1/mv",
            correlations.clay_modulus_from_blows(n60) * np.median(compressibilities),
        )


def left_out(stratum, site):
    """What a stratum would get without its own tests, over the median of those."""
    interval = stratum.interval
    if key_of(interval) not in stratum.values or interval.kind in ROCKS:
        return
    strengths = results_of(stratum, "undrained_strength")
    if interval.is_coarse:
        tests, measured = "sand, over its N60", np.median(interval.blows.n60)
    elif strengths:
        tests, measured = "clay, over its measured cu", np.median(strengths)
    else:
        tests = "clay, over its 4.4 N60"
        measured = correlations.strength_from_blows(np.median(interval.blows.n60))

    ways = {
        "described": described(interval),
        "borrowed": site.borrowed(stratum),
        "proposed": site.inferred(stratum),
    }
    for way, inferred in ways.items():
        if inferred:
            yield f"{tests}: {way}", inferred.value.number / measured


def main(folder):
    """Print the share of holes that give a footing, and then each ratio's spread."""
    outcomes = Counter()
    ratios = defaultdict(list)
    paths = sorted(path for path in Path(folder).iterdir() if path.suffix.lower() == ".ags")
    for path in paths:
        try:
            holes = read_site(str(path), None, VOCABULARY)
        except soilcap.InputError as error:
            print(f"not read: {error}")
            continue
        investigation = Investigation(holes, path.name)
        outcomes.update(trial(investigation.report(hole)) for hole in holes if is_eligible(hole))
        for strata in investigation.strata.values():
            for stratum in strata:
                for name, ratio in (
                    *against_the_laboratory(stratum),
                    *left_out(stratum, investigation.site),
                ):
                    ratios[name].append(ratio)

    print(f"{len(paths)} files, {outcomes.total()} eligible holes")
    for outcome, count in outcomes.most_common():
        print(f"{count:6} {count / outcomes.total():4.0%}  {outcome}")
    print(f"\n{'Ratio':40} Strata  Tenth Median  90th  At most 1")
    for name, values in sorted(ratios.items()):
        tenth, median, ninetieth = np.percentile(values, [10, 50, 90])
        safe = np.mean(np.array(values) <= 1 + 1e-9)
        print(f"{name:40} {len(values):6} {tenth:6.2f} {median:6.2f} {ninetieth:5.2f} {safe:10.0%}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
