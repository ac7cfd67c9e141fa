"""Carries a wave train over a bar, by fourth-order steps in x. Prints the seconds that it takes."""

import itertools
import time
from typing import Any

import numpy as np

G = 9.81


def linear(omega: Any, depth: float, kdv: bool, viscosity: float, width: float) -> Any:
    """The complex wavenumber and the group speed of each frequency."""
    k = omega**2 / G / np.sqrt(np.tanh(omega**2 * depth / G))
    for _ in range(6):
        tanh = np.tanh(k * depth)
        slope = G * tanh + G * k * depth * (1 - tanh**2)
        k = k - (G * k * tanh - omega**2) / slope
    kh = np.minimum(k * depth, 100)
    loss = (
        2
        * k
        * np.sqrt(viscosity / (2 * omega))
        * (k + np.sinh(2 * kh) / width)
        / (2 * kh + np.sinh(2 * kh))
    )
    group = slope / (2 * omega)
    if kdv:
        c = np.sqrt(G * depth)
        k, group = omega / c + depth**2 * omega**3 / (6 * c**3), np.full_like(k, c)
    return k + (1 - 1j) * loss, group


def carry(
    record: Any,
    dt: float,
    depth: Any,
    gauges: list[float],
    highest: float,
    dx: float,
    kdv: bool = False,
    viscosity: float = 0.0,
    width: float = np.inf,
) -> list[Any]:
    """From gauges[0] to each later one. The record is one period, kept up to `highest` Hz."""
    n = len(record)
    count = int(highest * n * dt)
    omega = np.maximum(2 * np.pi / (n * dt) * np.arange(count), 1e-9)

    def at(x: float) -> Any:
        h = float(depth(x))
        k, group = linear(omega, h, kdv, viscosity, width)
        return k, np.sqrt(group), 3j * omega / (4 * h * np.sqrt(G * h))

    def slope(flux: Any, here: Any) -> Any:
        _, root, gain = here
        return gain * root * np.fft.rfft(np.fft.irfft(flux / root, n) ** 2)[:count]

    end, records = at(gauges[0]), []
    flux = np.fft.rfft(record)[:count] * end[1]
    for left, right in itertools.pairwise(gauges):
        steps = int(np.ceil((right - left) / dx))
        h = (right - left) / steps
        for x in left + h * np.arange(steps):
            begin, middle, end = end, at(x + h / 2), at(x + h)
            first = np.exp(-1j * h * (5 * begin[0] + 8 * middle[0] - end[0]) / 24)
            second = np.exp(-1j * h * (5 * end[0] + 8 * middle[0] - begin[0]) / 24)
            a = slope(flux, begin)
            b = slope(first * (flux + h / 2 * a), middle)
            c = slope(first * flux + h / 2 * b, middle)
            d = slope(second * (first * flux + h * c), end)
            flux = second * (first * (flux + h / 6 * a) + h / 3 * (b + c)) + h / 6 * d
        records.append(np.fft.irfft(flux / end[1], n))
    return records


def faded(t: Any, values: Any, seconds: float) -> Any:
    share = np.minimum(1, np.minimum(t - t[0], t[-1] - t) / seconds)
    return values * (share - np.sin(2 * np.pi * share) / (2 * np.pi))


def bar(x: float) -> Any:
    return np.interp(x, [11.01, 23.04, 27.04, 33.07], [0.8, 0.2, 0.2, 0.8])


GAUGES = [3.04, 9.44, 20.04, 26.04, 30.44, 37.04]
TIMES = 0.05 * np.arange(1201)
TRAIN = np.pad(faded(TIMES, 0.02 * np.sin(2 * np.pi * TIMES / 2.86), 3), (0, 2048 - len(TIMES)))

if __name__ == "__main__":
    began = time.perf_counter()
    carry(TRAIN, 0.05, bar, GAUGES, 3, 0.04, viscosity=1e-6)
    print(time.perf_counter() - began)
