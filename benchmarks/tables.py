"""Constructed schedules, in which every number differs from row to row."""

import numpy as np

FOOTING = {"width": (0.6, 5), "depth": (0.3, 3)}
SOIL = {"friction_angle": (20, 40), "cohesion": (0, 30), "unit_weight": (16, 21)}


def schedule(path, rows, ranges=FOOTING | SOIL):
    draw = np.random.default_rng(1943)
    with path.open("w") as file:
        print("mark,shape", *ranges, sep=",", file=file)
        for start in range(0, rows, 10_000):
            count = min(10_000, rows - start)
            columns = [[f"F{i}" for i in range(start, start + count)]]
            columns.append(draw.choice(["strip", "square", "circle"], count).tolist())
            columns += [draw.uniform(*x, count).round(2).tolist() for x in ranges.values()]
            file.writelines(",".join(map(str, x)) + "\n" for x in zip(*columns, strict=True))
    return path
