"""Peer for u_t + u u_x + u_xxx = 0 on [-l, l): exponax's ETDRK4, in float64 on one thread.

    python3 etdrk_exponax.py IN.f64 L T STEP OUT.f64      (raw native doubles)

It gets its fastest form: the conservative product, which needs two transforms, and no dealiasing,
which these well-resolved waves do not miss. Compile time is left out.

exponax 0.2.0 keeps only the real part of its ETDRK weights, which is wrong for a dispersive
equation: as shipped, it loses the gas's solitons at any affordable step. The complex weights are
put back here. They cost the same per step.
"""

import math
import os
import sys
import time

os.environ["XLA_FLAGS"] = "--xla_cpu_multi_thread_eigen=false intra_op_parallelism_threads=1"
os.environ["JAX_ENABLE_X64"] = "1"

import equinox
import exponax
import jax
import numpy as np

field = np.fromfile(sys.argv[1])
half_length, end, longest_step = map(float, sys.argv[2:5])
steps = math.ceil(end / longest_step)
stepper = exponax.stepper.KortewegDeVries(
    1,
    2 * half_length,
    len(field),
    end / steps,
    convection_scale=1.0,
    hyper_diffusivity=0.0,
    conservative=True,
    dealiasing_fraction=1.0,
    order=4,
)

dt = end / steps
k = np.arange(len(field) // 2 + 1) * np.pi / half_length
z = 1j * dt * k[:, None] ** 3 + np.exp(2j * np.pi * (np.arange(32) + 0.5) / 32)
half = (np.exp(z / 2) - 1) / z
weights = [half] * 3 + [
    (-4 - z + np.exp(z) * (4 - 3 * z + z**2)) / z**3,
    (2 + z + np.exp(z) * (z - 2)) / z**3,
    (-4 - 3 * z - z**2 + np.exp(z) * (4 - z)) / z**3,
]
stepper = equinox.tree_at(
    lambda tree: [getattr(tree._integrator, f"_coef_{i}") for i in range(1, 7)],
    stepper,
    [jax.numpy.asarray(dt * weight.mean(axis=1))[None, :] for weight in weights],
)

initial = jax.numpy.asarray(field)[None, :]
run = jax.jit(exponax.RepeatedStepper(stepper, steps).__call__).lower(initial).compile()
start = time.perf_counter()
result = np.asarray(run(initial))[0]
print(f"steps {steps} seconds {time.perf_counter() - start:.3f}")
result.tofile(sys.argv[5])
