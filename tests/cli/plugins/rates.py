"""Usage: rates.py ANTVERIFY DIPOLES.so [SEEDS]

Counts the exit statuses of `antverify check` on dipoles.c, right and wrong, over many seeds.
Fails if right code ever fails, or wrong code ever passes.
"""
import os
import subprocess
import sys
from collections import Counter
from typing import Callable, NamedTuple


class Process(NamedTuple):
    text: str
    legs: str
    dipoles: int


class Case(NamedTuple):
    name: str
    forbidden: int  # the exit status that must never come
    settings: Callable[[int, Process], dict[str, object]]


PROCESSES = [
    Process("e+ e- > u u~ g", "llqqg", 2),
    Process("u u~ > z g", "qqvg", 2),
    Process("u g > z u", "qgvq", 1),
    Process("u u~ > e+ e- g", "qqllg", 2),
    Process("e- u > e- u g", "lqlqg", 2),
    Process("u u~ > e+ e- g g", "qqllgg", 10),
    Process("u g > z u g", "qgvqg", 8),
]

CASES = [
    Case("right", 1, lambda seed, process: {}),
    Case("right, alpha = 0.01, cut-off 1e-8", 1, lambda seed, process: {"ALPHA": 0.01, "CUT_OFF": 1e-8}),
    Case("right, noise 1e-10 to 1e-3", 1, lambda seed, process: {"NOISE": 10.0 ** (seed % 8 - 10)}),
    Case("all terms off by 1e-6", 0, lambda seed, process: {"FAULT": 1e-6}),
    Case(
        "one term off by 1e-6",
        0,
        lambda seed, process: {"FAULT": 1e-6, "FAULTY": 1 + seed // len(PROCESSES) % process.dipoles},
    ),
]


def status(antverify: str, library: str, case: Case, seed: int) -> int:
    process = PROCESSES[seed % len(PROCESSES)]
    settings = {"LEGS": process.legs, "JET_CUT": 1e-3, **case.settings(seed, process)}
    command = [antverify, "check", process.text, "--seed", str(seed)]
    command += ["--real", f"{library}:real", "--subtraction", f"{library}:subtraction"]
    environment = {**os.environ, **{name: str(value) for name, value in settings.items()}}
    code = subprocess.run(command, env=environment, stdout=subprocess.DEVNULL, check=False).returncode
    if code != 1 - case.forbidden and "NOISE" not in settings or code == case.forbidden:
        print(f"status {code}: {process.text}, seed {seed}, {settings}", file=sys.stderr)
    return code


def main() -> int:
    antverify, library = sys.argv[1:3]
    seeds = int(sys.argv[3]) if len(sys.argv) > 3 else 210
    print("| code | pass | fail | inconclusive |\n|---|---|---|---|")
    sound = True
    for case in CASES:
        counts = Counter(status(antverify, library, case, seed) for seed in range(seeds))
        print(f"| {case.name} | {counts[0]} | {counts[1]} | {counts[3]} |", flush=True)
        sound &= not counts[case.forbidden] and set(counts) <= {0, 1, 3}
    return 0 if sound else 1


if __name__ == "__main__":
    sys.exit(main())
