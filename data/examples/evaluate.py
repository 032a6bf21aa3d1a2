#!/usr/bin/env python3
"""Drell-Yan with a gluon, checked with no linking at all:

    antverify points "u u~ > z g" --output points.txt
    python3 evaluate.py < points.txt > values.txt
    antverify judge points.txt values.txt
"""
import sys
from typing import Sequence

Momentum = Sequence[float]


def s(a: Momentum, b: Momentum) -> float:
    return 2 * (a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3])


def real(p: Sequence[Momentum]) -> float:
    quark, antiquark, boson, gluon = p
    t, u, mass2 = s(quark, gluon), s(antiquark, gluon), s(boson, boson) / 2
    return (t * t + u * u + 2 * mass2 * s(quark, antiquark)) / (t * u)


def subtraction(p: Sequence[Momentum]) -> float:
    """Two Catani-Seymour dipoles. In these units the Born is the boson's mass squared."""
    quark, antiquark, _, gluon = p
    x = 1 - (s(quark, gluon) + s(antiquark, gluon)) / s(quark, antiquark)
    born = x * s(quark, antiquark)
    return sum((2 / (1 - x) - (1 + x)) / (x * s(beam, gluon)) * born for beam in (quark, antiquark))


def main() -> None:
    for line in sys.stdin:
        if not line.startswith("#"):
            tag, *numbers = line.split()
            p = [[float(x) for x in numbers[i : i + 4]] for i in range(0, len(numbers), 4)]
            print(tag, real(p), subtraction(p))


if __name__ == "__main__":
    main()
