"""Run files in the real xarray and NetCDF tools."""

import json

import numpy as np
import pytest
import xarray
from conftest import needs, run

RECORD = """
var water = Equation.shallowWater(2).withSponge(x -> 0);
var soliton = Soliton.ofHeight(0.2).equation(Equation.shallowWater(2));
var start = soliton.on(Grid.periodic(-100, 100, 256));
var simulation = Simulation.of(start).equation(water).snapshots(5);
var run = RunFile.record(simulation.scheme(Scheme.gauss().timeStep(0.3)), 2, Path.of("run.nc"));
"""


def test_other_programs_read_our_files_and_we_read_theirs(kernel, tmp_path):
    kernel.result(RECORD)
    with xarray.open_dataset(tmp_path / "run.nc", engine="scipy") as data:
        assert data.u.dims == ("time", "x")
        assert (data.u.units, data.x.units, data.time.units) == ("m", "m", "s")
        assert (data.format_version, data.scheme, data.scheme_timeStep) == (1, "gauss", 0.3)
        assert data.kdvlab_version[0].isdigit()
        crest = np.sqrt(9.81 * 2) * 1.05 * data.time
        exact = 0.2 / np.cosh(np.sqrt(0.15 / 8) * (data.x - crest)) ** 2
        assert float(abs(data.u - exact).max()) == pytest.approx(0, abs=1e-9)
        data.to_netcdf(tmp_path / "again.nc", format="NETCDF3_64BIT")
        data.to_netcdf(tmp_path / "fixed.nc", format="NETCDF3_CLASSIC", unlimited_dims=[])
        data.to_netcdf(tmp_path / "default.nc")
        data.to_netcdf(tmp_path / "zipped.nc", encoding={"u": {"zlib": True}})
    assert (tmp_path / "default.nc").read_bytes().startswith(b"\x89HDF")
    for name in ("again.nc", "fixed.nc", "default.nc", "zipped.nc"):
        same = f'RunFile.load(Path.of("{name}")).field(3).equals(run.field(3))'
        assert kernel.result(same)["text/plain"] == "true"
        further = f'RunFile.extend(Path.of("{name}"), 4).last()'
        further += ".minus(soliton.on(run.grid(), 4)).maxNorm()"
        assert float(kernel.result(further)["text/plain"]) < 1e-9

    assert run(needs("ncdump"), "-k", tmp_path / "run.nc").strip() == "64-bit offset"
    dump = run("ncdump", "-v", "time", tmp_path / "run.nc")
    assert "time = UNLIMITED ; // (5 currently)" in dump and "time = 0, 0.5, 1, 1.5, 2 ;" in dump
    run(needs("nccopy"), "-k", "nc4", tmp_path / "run.nc", tmp_path / "hdf.nc")
    assert kernel.result('RunFile.load(Path.of("hdf.nc")).size()')["text/plain"] == "5"


def test_files_that_xarray_has_changed(kernel, tmp_path):
    kernel.result(RECORD)
    kernel.result('var brief = RunFile.record(simulation, 0.3, Path.of("brief.nc"));')
    data = xarray.load_dataset(tmp_path / "brief.nc", engine="scipy")

    def save(name, changed, **options):
        changed.to_netcdf(tmp_path / name, format="NETCDF3_64BIT", **options)
        return f'Path.of("{name}")'

    single = save("single.nc", data, encoding={name: {"dtype": "f4"} for name in data.variables})
    before = (tmp_path / "single.nc").read_bytes()
    assert kernel.result(f"RunFile.resume({single}).isFinished()")["text/plain"] == "true"
    assert "cannot be extended" in kernel.error(f"RunFile.extend({single}, 0.1)")
    assert (tmp_path / "single.nc").read_bytes() == before
    assert kernel.result(f"RunFile.extend({single}, 0.6, simulation).size()")["text/plain"] == "9"

    edited = data.isel(time=slice(0, 4)).copy(deep=True)
    edited.u[-1] *= 0.5
    top = kernel.result(f"RunFile.resume({save('edited.nc', edited)}).last().max()")
    assert float(top["text/plain"]) == pytest.approx(0.1, abs=0.002)
    assert "edited" in xarray.load_dataset(tmp_path / "edited.nc", engine="scipy").warnings

    data.u[2, 7] = np.nan
    gap = save("gap.nc", data, encoding={"u": {"_FillValue": -9999.0}})
    assert "_FillValue" in kernel.error(f"RunFile.load({gap})")


def test_records_follow_the_conventions_of_their_file(kernel, tmp_path):
    levels = np.arange(24.0).reshape(6, 4)
    counts = np.array([100, 120, 130, 200, 250, 240], "u1").view("i1")
    xarray.Dataset(
        {
            "eta": (("station", "time"), levels),
            "raw": ("station", counts, {"_Unsigned": "true", "scale_factor": 0.5}),
            "bounded": ("station", [1.0, 2, 77, 4, 5, 6], {"valid_range": [0.0, 10.0]}),
            "x": ("station", np.arange(6.0)),
        },
        {"time": ("time", [10.0, 11, 12, 13], {"units": "minutes"})},
    ).to_netcdf(tmp_path / "gauges.nc", format="NETCDF3_CLASSIC")
    cast = {"rho": ("n", [1024.0, 1025, 1026, 1027]), "z": ("n", [0.0, -1, -2, -3])}
    xarray.Dataset(cast).to_netcdf(tmp_path / "cast.nc", format="NETCDF3_CLASSIC")
    kernel.result('var file = DataFile.of(Path.of("gauges.nc"));')
    for code, expected in [
        ('file.read("time", "eta:6").values()', levels[5]),
        ('file.read("time", "eta:1").positions()', [0, 60, 120, 180]),
        ('file.read("x", "raw").values()', [50, 60, 65, 100, 125, 120]),
        ('file.fillingGaps(1).read("x", "bounded").values()', [1, 2, 3, 4, 5, 6]),
        ('DataFile.read(Path.of("cast.nc")).positions()', [-3, -2, -1, 0]),
    ]:
        assert json.loads(kernel.result(code)["text/plain"]) == pytest.approx(expected), code
