"""Runs calls of DataFile in a Java process of its own, whose heap the test chooses."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field

import jpype
import numpy as np
from conftest import JAR


@dataclass
class Outcome:
    series: dict = field(default_factory=dict)
    warnings: list = field(default_factory=list)
    error: str = ""


def _start(heap):
    jpype.startJVM(f"-Xmx{heap}", "-XX:+UseSerialGC", classpath=[str(JAR)], convertStrings=True)


def _evaluate(path, call):
    names = {
        "DataFile": jpype.JClass("kdvlab.io.DataFile"),
        "path": jpype.JClass("java.nio.file.Paths").get(path),
    }
    warnings = jpype.JClass("java.util.ArrayList")()
    try:
        # Such a chain of calls is written in Python exactly as in Java.
        result = jpype.JClass("kdvlab.support.Call").collecting(warnings, lambda: eval(call, names))
    except jpype.JClass("java.io.UncheckedIOException") as refusal:
        return Outcome(error=refusal.getMessage())
    except jpype.JException as crash:
        raise AssertionError(crash.stacktrace()) from None
    found = dict(result) if call.endswith("readAll()") else {"": result}
    series = {name: (np.array(s.positions()), np.array(s.values())) for name, s in found.items()}
    return Outcome(series, list(warnings))


class Reader(ProcessPoolExecutor):
    def __init__(self, heap):
        super().__init__(1, multiprocessing.get_context("spawn"), _start, (heap,))

    def outcome(self, path, call):
        return self.submit(_evaluate, str(path), f"DataFile.of(path).{call}").result(300)

    def gives(self, path, call, positions, values, warning=None):
        outcome = self.outcome(path, call)
        assert not outcome.error, outcome.error
        np.testing.assert_allclose(outcome.series[""][0], positions, 1e-12, err_msg=call)
        np.testing.assert_allclose(outcome.series[""][1], values, 1e-7, 1e-14, err_msg=call)
        assert warning in " ".join(outcome.warnings) if warning else not outcome.warnings, outcome

    def advises(self, path, call, cause, positions, values):
        """The call is refused for this cause, and the message's own call gives these samples."""
        error = self.outcome(path, call).error
        assert cause in error and "This call reads the file: DataFile.of(path)." in error, error
        advised = self.outcome(path, error.rsplit("DataFile.of(path).", 1)[1].removesuffix("."))
        np.testing.assert_allclose(advised.series[""], [positions, values], 1e-7, err_msg=error)
