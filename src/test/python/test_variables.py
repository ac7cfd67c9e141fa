"""Records and casts in NetCDF, HDF5 and MATLAB files that Python's own libraries have written."""

import h5py
import hdf5storage
import netCDF4
import numpy as np
import pytest
import scipy.io
import scipy.sparse
import xarray
from java_reader import Reader

T = np.arange(6) / 2
ETA = np.array([0.3, -0.1, 0.4, 0.1, -0.5, 0.9])
Z = np.array([1.0, 2, 4, 7, 9, 12])
RHO = 1024 + np.sqrt(Z)
STEPS = np.arange(6)


@pytest.fixture(scope="module")
def java():
    """Its heap is small, so that every refusal is also shown to need little memory."""
    with Reader("64m") as reader:
        yield reader


@pytest.fixture(params=["NETCDF3_CLASSIC", "NETCDF4"])
def netcdf(request, tmp_path):
    def save(variables, **options):
        xarray.Dataset(variables).to_netcdf(tmp_path / "a.nc", format=request.param, **options)
        return tmp_path / "a.nc"

    save.format = request.param
    return save


@pytest.fixture(params=["5", "7.3"])
def matlab(request, tmp_path):
    def save(**variables):
        path = tmp_path / "a.mat"
        path.unlink(missing_ok=True)
        if request.param == "5":
            scipy.io.savemat(path, variables, do_compression=True)
        else:
            hdf5storage.savemat(str(path), variables, store_python_metadata=False)
        return path

    return save


def cells(*arrays):
    result = np.empty(len(arrays), object)
    result[:] = arrays
    return result


def test_a_datetime_axis_becomes_seconds(java, netcdf):
    for step, seconds in [("250ms", 0.25), ("1h", 3600), ("1D", 86400)]:
        time = xarray.date_range("2024-03-31", periods=6, freq=step)
        java.gives(netcdf({"time": time, "level": ("time", ETA)}), "read()", seconds * STEPS, ETA)


def test_units_of_time_are_converted_with_or_without_a_date(java, netcdf):
    table = {"msec": 1e-3, "us": 1e-6, "min": 60, "h": 3600, "hr": 3600, "hrs": 3600, "d": 86400}
    for unit, seconds in {**table, "Weeks": 604800}.items():
        for units in (unit, f"{unit} since 1990-1-1 0:0:0"):
            path = netcdf({"time": ("time", T + 7, {"units": units}), "eta": ("time", ETA)})
            java.gives(path, "read()", seconds * T, ETA)
    for units, first in [("secs since 1990-1-1", 0), ("s", 7), ("m", 7), ("km from shore", 7)]:
        path = netcdf({"x": ("x", T + 7, {"units": units}), "eta": ("x", ETA)})
        java.gives(path, "read()", T + first, ETA)
    path = netcdf({"time": ("time", T, {"units": "months since 1990-1-1"}), "eta": ("time", ETA)})
    java.advises(path, "read()", "no fixed length", STEPS, ETA)


@pytest.mark.filterwarnings("ignore:WARNING. valid_range not used")
def test_packing_and_gaps_are_those_of_netcdf4_python(java, netcdf, tmp_path):
    short = np.int16
    high = np.array([40000, 40010, 65000, 32769, 39000, 40020], "u2").view("i2")
    cases = [
        ("f4", [1, 2, -50, 4, 5, 6], {"valid_min": np.float32(-5)}),
        ("f8", [1, 2, 50, 4, 5, 6], {"valid_max": 6.0}),
        ("f8", [1, 2, 50, 4, 5, 6], {"valid_range": [0.0, 10.0], "valid_max": 3.0}),
        ("f4", [1, 2, 7.7, 4, 8.8, 6], {"missing_value": np.float32([7.7, 8.8])}),
        ("f4", [1, 2, netCDF4.default_fillvals["f4"], 4, 5, 6], {}),
        ("i2", [1, 2, -32767, 4, 5, 6], {"scale_factor": 0.5, "add_offset": 3.0}),
        ("i2", [10, 20, 90, 40, 50, 60], {"scale_factor": 0.1, "valid_max": short(80)}),
        ("i2", [10, 20, 30, 40, 50, 60], {"scale_factor": 0.1, "valid_range": [0.5, 6.5]}),
        ("i2", high, {"_Unsigned": "True"}),
        ("i2", high, {"_Unsigned": "true", "valid_range": short([0, -10000])}),
        ("i2", high, {"_Unsigned": "true", "_FillValue": high[2]}),
        ("i1", [100, 120, -126, -56, -6, -16], {"_Unsigned": "true"}),
    ]
    if netcdf.format == "NETCDF4":
        for kind in ("u2", "u4", "u8", "i8"):
            cases.append((kind, [1, 2, netCDF4.default_fillvals[kind], 4, 5, 6], {}))
        cases.append(("u1", [1, 200, 250, 4, 5, 6], {"_FillValue": np.uint8(250)}))
    path = tmp_path / "packed.nc"
    for kind, stored, attributes in cases:
        with netCDF4.Dataset(path, "w", format=netcdf.format) as file:
            # A lone variable along the unlimited dimension is stored without padding.
            file.createDimension("time", None)
            fill = attributes.pop("_FillValue", None)
            eta = file.createVariable("eta", kind, "time", fill_value=fill)
            eta[:] = np.array(stored, kind)
            eta.setncatts(attributes)
        with netCDF4.Dataset(path) as file:
            expected = file["eta"][:]
        known = ~np.ma.getmaskarray(expected)
        outcome = java.outcome(path, "sampledEvery(1).missing().fillingGaps(2).read()")
        np.testing.assert_allclose(outcome.series[""][1][known], expected[known], 1e-12)
        counted = f"Values filled in: {sum(~known)}."
        assert [counted in text for text in outcome.warnings] == [True] * (not known.all()), (
            attributes
        )


def test_the_coordinate_variable_gives_the_positions(java, netcdf):
    cast = {"time": ("depth", T), "density": ("depth", RHO), "depth": Z}
    java.gives(netcdf(cast), 'read("density")', Z, RHO)
    cast = {"scan": STEPS, "time": ("scan", T), "pres": ("scan", Z), "density": ("scan", RHO)}
    java.gives(netcdf(cast), 'read("density")', Z, RHO)
    table = {"index": STEPS, "time": ("index", T), "level": ("index", ETA)}
    java.gives(netcdf(table), 'read("level")', T, ETA)
    java.gives(netcdf({"t": ("a", T), "eta": ("b", ETA)}), "read()", T, ETA, "taken from 't'")
    unrelated = {"x": ("gauge", Z), "eta": ("sample", ETA), "b": ("sample", T)}
    java.advises(netcdf(unrelated), 'read("eta")', "say which holds the positions", T, ETA)


def test_one_record_of_several_dimensions(java, netcdf):
    eta = np.outer(ETA, Z)
    path = netcdf({"time": T, "x": Z, "eta": (("time", "x"), eta)})
    java.gives(path, 'read("eta:2")', T, eta[:, 1])
    java.gives(path, 'read("x", "eta:2")', Z, eta[1])
    java.gives(path, 'read("eta(time=3)")', Z, eta[2])
    java.gives(path, 'read("eta(:, 3)")', T, eta[:, 2])
    java.advises(path, "read()", '"eta" (time 6 \u00d7 x 6)', T, eta[:, 0])
    java.advises(path, 'read("x", "eta")', "one record or profile", Z, eta[0])
    for wrong in ("eta:7", "eta:0", "eta(x=7)", "eta(y=1)", "eta(1,1)", "eta(2)"):
        java.advises(path, f'read("{wrong}")', "count from 1", T, eta[:, 0])
    gauges = {f"eta:{i + 1}": (T, eta[:, i]) for i in STEPS}
    np.testing.assert_equal(java.outcome(path, "readAll()").series, gauges)

    cube = np.random.default_rng(1).normal(size=(5, 6, 1, 3))
    chunks = {"rho": {"zlib": True, "chunksizes": (2, 4, 1, 2), "fletcher32": True}}
    variables = {"depth": Z, "rho": (("time", "depth", "lat", "lon"), cube)}
    path = netcdf(variables, encoding=chunks if netcdf.format == "NETCDF4" else {})
    java.gives(path, 'read("rho(time=5, lon=3)")', Z, cube[4, :, 0, 2])
    java.advises(path, "read()", "rho", Z, cube[0, :, 0, 0])


def test_one_profile_of_an_argo_float(java, netcdf):
    pressure = Z + np.arange(7)[:, None] / 10
    pressure[2, -1] = np.nan
    sides = ("N_PROF", "N_LEVELS")
    variables = {"PRES": (sides, pressure), "TEMP": (sides, 20 - pressure)}
    variables["JULD"] = ("N_PROF", np.arange(7.0), {"units": "days since 1950-01-01"})
    path = netcdf(variables, encoding={"PRES": {"_FillValue": 99999.0}})
    for call in ('read("PRES:3", "TEMP:3")', 'read("PRES", "TEMP:3")', 'read("TEMP(N_PROF=3)")'):
        java.gives(path, call, pressure[2, :-1], 20 - pressure[2, :-1])
    java.advises(path, 'read("PRES", "TEMP")', "N_PROF=1", Z, 20 - Z)
    path = netcdf({"a": (("cast", "scan"), pressure[:, :5])})
    java.gives(path, 'sampledEvery(1).read("a:1")', np.arange(7), pressure[:, 0], "along cast")


def test_marks_and_downcasts(java, netcdf, matlab):
    line = np.float32([1, 2, 7.7, 4, 5, 6])
    loop = np.array([1, 2, 1.9, 3, 4, 2])
    down = [0, 1, 3, 4]
    for save in (matlab, lambda **columns: netcdf({k: ("n", v) for k, v in columns.items()})):
        path = save(t=T, eta=line)
        java.gives(path, "missing(7.7).fillingGaps(1).read()", T, STEPS + 1, "filled")
        path = save(pressure=loop, density=RHO)
        java.advises(path, "read()", "1.9 follows 2", loop[down], RHO[down])


def test_values_that_were_never_written_are_gaps(java, tmp_path):
    with netCDF4.Dataset(tmp_path / "a.nc", "w") as file:
        group = file.createGroup("gauge")
        group.createDimension("time", None)
        group.createVariable("time", "f8", "time")[:] = np.arange(12)
        eta = group.createVariable("eta", ">f4", "time", chunksizes=[2], endian="big")
        eta[:4], eta[6:10] = np.arange(4) + 5, np.arange(6, 10) + 5
    line = np.arange(10)
    java.advises(tmp_path / "a.nc", "read()", "at sample 5", line, line + 5)


@pytest.mark.parametrize("options", [{}, {"compression": "lzf"}, {"compression": 4, "shuffle": 1}])
def test_plain_hdf5(java, tmp_path, options):
    with h5py.File(tmp_path / "a.h5", "w", track_order=True) as file:
        file.create_dataset("t", data=T, **options).attrs["units"] = "min"
        file.create_dataset("tank/eta", data=ETA + 1e-17j, **options)
        file["tank/itself"] = file["tank"]
        file["elsewhere"] = h5py.ExternalLink("absent.h5", "/")
    java.gives(tmp_path / "a.h5", "read()", 60 * T, ETA)


def test_matlab_positions_are_named_or_asked_for(java, matlab):
    java.gives(matlab(z=Z, T=ETA), 'read("T")', Z, ETA)
    java.gives(matlab(t=T, T=ETA), 'read("T")', T, ETA)
    java.gives(matlab(g={"eta": ETA, "t": T, "note": "tank"}), "read()", T, ETA)
    path = matlab(g={"eta": ETA, "t": T}, h={"eta": -ETA, "t": Z})
    java.gives(path, 'read("h.eta")', Z, -ETA)
    java.advises(path, 'read("eta")', '"g.eta"', T, ETA)
    java.gives(matlab(a=T, b=ETA), "read()", T, ETA, "taken from 'a'")
    java.gives(matlab(a=T, b=Z, c=ETA), 'read("c")', T, ETA, "taken from 'a'")
    java.advises(matlab(id=T, j=Z, k=ETA), 'read("k")', "say which", T, ETA)
    java.gives(matlab(z=Z, T=RHO, eta=ETA), 'read("eta")', Z, ETA)
    java.gives(matlab(time_s=T, depth=Z, temp=ETA), 'read("temp")', Z, ETA)
    java.advises(matlab(t=T, eta=ETA), 'read("level")', "no variable 'level'", T, ETA)
    java.advises(matlab(t=T, x=Z[:4], eta=ETA), 'read("x", "eta")', "differ in length", T, ETA)
    java.advises(matlab(eta=ETA, fs=2.0), "read()", "true interval", STEPS, ETA)
    java.gives(matlab(data=np.c_[T, ETA]), "read()", T, ETA)
    java.gives(matlab(t=T, eta=np.int16(STEPS - 32767)), "missing().read()", T, STEPS - 32767)


def test_a_sparse_matlab_vector(java, tmp_path):
    scipy.io.savemat(tmp_path / "a.mat", {"t": T, "eta": scipy.sparse.csc_array([ETA * STEPS])})
    java.gives(tmp_path / "a.mat", "read()", T, ETA * STEPS)


def test_matlab_matrices_cells_and_struct_arrays(java, matlab):
    rho = RHO[:, None] + np.arange(8)
    path = matlab(z=Z, rho=rho)
    for call in ('read("z", "rho:8")', 'read("rho(:,8)")'):
        java.gives(path, call, Z, rho[:, 7])
    java.advises(path, "read()", '"rho" (6 \u00d7 8)', Z, RHO)
    cube = np.random.default_rng(2).normal(size=(2, 6, 3))
    java.gives(matlab(t=T, eta=cube), 'read("eta(2,:,3)")', T, cube[1, :, 2])

    path = matlab(z=cells(Z, 2 * Z, Z[:4]), rho=cells(RHO, RHO + 1, RHO[:4]))
    java.gives(path, 'read("rho{2}")', 2 * Z, RHO + 1)
    for call in ("read()", 'read("z", "rho")', 'read("rho{4}")'):
        java.advises(path, call, "profile", Z, RHO)

    casts = np.array([(Z, RHO), (2 * Z, RHO + 1)], [("z", object), ("rho", object)])
    path = matlab(casts=casts)
    java.gives(path, 'read("casts(2).rho")', 2 * Z, RHO + 1)
    java.advises(path, 'read("casts.rho")', "profile", Z, RHO)


def test_a_complex_array_is_read_if_it_is_real_but_for_round_off(java, matlab):
    java.gives(matlab(t=T, eta=ETA + 1e-17j), 'read("t", "eta")', T, ETA)
    java.gives(matlab(t=T, eta=np.complex64(ETA + 1e-8j)), "read()", T, ETA)
    java.advises(matlab(t=T, eta=ETA + 1e-6j), "read()", "is complex", T, ETA)
    java.gives(matlab(t=T, level=ETA, spectrum=np.fft.fft(ETA)), "read()", T, ETA)


def test_a_damaged_file_is_refused_in_words(java, netcdf, matlab):
    random = np.random.default_rng(3)
    for path in (netcdf({"time": T, "eta": ("time", ETA)}), matlab(t=T, eta=cells(ETA))):
        whole = path.read_bytes()
        for length in (len(whole) - 20, len(whole) - 9):
            path.write_bytes(whole[:length])
            assert "cut short" in java.outcome(path, "read()").error
        for place in random.choice(np.flatnonzero(np.frombuffer(whole, "u1")), 40):
            path.write_bytes(whole[:place] + random.bytes(2) + whole[place + 2 :])
            error = java.outcome(path, "read()").error
            assert "Exception" not in error and "java." not in error


def test_size_is_judged_by_what_is_read(java, matlab, tmp_path):
    with netCDF4.Dataset(tmp_path / "a.nc", "w") as file:
        file.createDimension("x", 10**8)
        file.createDimension("time", 6)
        file.createVariable("time", "f8", "time")[:] = T
        file.createVariable("eta", "f8", ("time", "x"), chunksizes=(6, 100))[:, -1] = ETA
    java.gives(tmp_path / "a.nc", f'read("eta:{10**8}")', T, ETA)
    for call in ("readAll()", 'sampledEvery(1).read("eta(time=1)")'):
        assert "-Xmx" in java.outcome(tmp_path / "a.nc", call).error
    assert "-Xmx" in java.outcome(matlab(eta=np.zeros(10**7)), "sampledEvery(1).read()").error


def test_ten_million_values_fit_the_stated_memory(tmp_path):
    time = np.arange(10**7)
    data = xarray.Dataset({"time": time, "eta": ("time", np.float32(time % 7))})
    data.to_netcdf(tmp_path / "a.nc", unlimited_dims=["time"])
    with Reader("1200m") as java:
        java.gives(tmp_path / "a.nc", "read()", time, time % 7)


def test_adjusted_values_lie_at_adjusted_pressures(java, netcdf):
    cast = {"PRES": Z, "PRES_ADJUSTED": Z + 0.5, "TEMP": ETA, "TEMP_ADJUSTED": ETA + 1}
    path = netcdf({name: ("N_LEVELS", values) for name, values in cast.items()})
    java.gives(path, 'read("TEMP")', Z, ETA)
    java.gives(path, 'read("TEMP_ADJUSTED")', Z + 0.5, ETA + 1)
    found = java.outcome(path, "readAll()").series
    np.testing.assert_equal(found["TEMP_ADJUSTED"], (Z + 0.5, ETA + 1))


def test_each_gauge_keeps_its_own_times(java, matlab, netcdf):
    path = matlab(a={"t": T, "eta": ETA}, b={"t": Z, "eta": RHO})
    found = java.outcome(path, "readAll()").series
    np.testing.assert_equal([found["a.eta"], found["b.eta"]], [(T, ETA), (Z, RHO)])
    path = netcdf({"time": T, "eta": ("time", ETA), "t": Z, "h": ("t", RHO)})
    found = java.outcome(path, "readAll()").series
    np.testing.assert_equal([found["eta"], found["h"]], [(T, ETA), (Z, RHO)])


def test_the_first_variable_serves_if_the_names_leave_it_open(java, matlab, netcdf):
    java.gives(matlab(t=T, x=Z, y=ETA), 'read("y")', T, ETA, "taken from 't'")
    apart = netcdf({"t": ("a", T), "h": ("b", ETA), "q": ("c", RHO)})
    for path in (matlab(a=T, h=ETA, q=RHO), apart):
        outcome = java.outcome(path, "readAll()")
        np.testing.assert_equal(outcome.series, {"h": (T, ETA), "q": (T, RHO)})
        assert "taken from" in outcome.warnings[0]


@pytest.mark.parametrize("other", [RHO + 1e-17j, np.fft.fft(ETA, 16)])
def test_a_complex_array_does_not_disturb_a_real_record(java, matlab, other):
    path = matlab(t=T, h=ETA, spectrum=other)
    java.gives(path, "read()", T, ETA)
    assert list(java.outcome(path, "readAll()").series) == ["h"]


def test_a_lone_matrix_is_read_beside_shorter_variables(java, matlab):
    java.gives(matlab(data=np.c_[T, ETA], rho=[1000.0, 1025.0]), "read()", T, ETA)
