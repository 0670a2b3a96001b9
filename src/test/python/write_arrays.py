"""Writes the test files in src/test/resources/pumpprobe/io/arrays with other people's libraries.

Run it in that folder. Each file holds the map of Specimens.java unless its test says otherwise.
It needs NumPy, SciPy, h5py, hdf5storage, xarray, netCDF4, pandas, PyTables and openpyxl.
"""
import datetime
import json
import pickle

import h5py
import hdf5storage
import numpy as np
import openpyxl
import pandas as pd
import scipy.io
import xarray as xr

T = np.array([-1, -0.5, 0, 0.25, 0.5, 1.5, 10, 100])
W = np.array([400.5, 425.5, 450.5, 475.5, 500.5, 525.5])
A = (100 * np.arange(6)[:, None] + 7 * np.arange(8) - 251) / 1000  # spectral x delay
SCANS = np.stack([A, A + 1, A + 2])


def numpy_files():
    np.save("framed.npy", np.block([[np.zeros((1, 1)), T[None]], [W[:, None], A]]))
    np.save("bare.npy", np.asfortranarray(A.T))
    np.save("bare_time.npy", T)
    np.save("bare_wavelength.npy", W)
    np.savez_compressed("scans.npz", data=SCANS.transpose(2, 0, 1), t=T * 1000, wl=W, time_unit="fs")
    np.savez("two.npz", first=A + 1, second=A, time=T, wavelength=W)
    np.savez("square.npz", data=A[:, :6], time=T[:6], wavelength=W)
    np.savez("axes.npz", data=A, time=T, time_corrected=T - 1, wavelength=W)
    np.savez("complex.npz", data=A + 1j * (A + 1), time=T, wavelength=W)
    np.savez("pickled.npz", result=np.array({"data": A}, dtype=object))
    with open("map.pkl", "wb") as out:
        pickle.dump({"data": A.tolist()}, out, protocol=4)


def hdf5_files():
    with h5py.File("nested.h5", "w") as f:
        f["run/result/deltaA"] = A.T.astype(">f8")
        f["run/axes/x"], f["run/axes/y"] = T / 1000, W / 1000
        f["run/axes/x"].attrs["units"], f["run/axes/y"].attrs["units"] = "nanoseconds", "µm"
        f["run/axes/pump_power"] = np.arange(8.0)
        f["run/camera"] = np.zeros((3, 5))
        f["elsewhere"] = h5py.ExternalLink("absent.h5", "/")
        f["run/loop"] = f["run"]
    for name, options in {
        "gzip": dict(compression="gzip", shuffle=True, fletcher32=True),
        "lzf": dict(compression="lzf"),
        "scaled": dict(scaleoffset=3),
    }.items():
        with h5py.File(name + ".h5", "w", libver="latest" if name == "lzf" else None) as f:
            f.create_dataset("data", data=A, chunks=(4, 3), **options)
            f["time"], f["wavelength"] = T, W
    with h5py.File("unfinished.h5", "w") as f:
        f.create_dataset("data", shape=(6, 8), dtype="f8", chunks=(6, 1))[:, :5] = A[:, :5]
        f["time"], f["wavelength"] = T, W
    with h5py.File("stage.h5", "w") as f:
        f["data"], f["delay"], f["wavelength"] = A, T, W
        f["delay"].attrs["units"] = "mm"
    with h5py.File("huge.h5", "w") as f:
        f.create_dataset("data", shape=(5001, 10000), dtype="f4", chunks=(500, 500), compression="gzip")
        f.create_dataset("time", data=np.arange(10000, dtype="i2"), compression="gzip", shuffle=True)
        f.create_dataset("wavelength", data=np.arange(5001, dtype="i2"), compression="gzip", shuffle=True)
    with h5py.File("tools.wt5", "w") as f:
        f.attrs["axes"] = np.array([b"w1__e__wm {nm}", b"w2 {nm}", b"d2 {ps}"])
        f.attrs["channel_names"] = np.array([b"ch0", b"pyro"])
        f["ch0"], f["pyro"] = SCANS, SCANS * 0
        for name, values, unit in [("w1", W[None, :, None], "nm"), ("wm", W[None, :, None] + 0.1, "nm"),
                                   ("w2", np.array([350.0, 360, 370])[:, None, None], "nm"), ("d2", T[None, None], "ps")]:
            f[name] = values
            f[name].attrs["units"] = unit
    frame = pd.DataFrame(A.T, index=pd.Index(T, name="Time in ps"), columns=pd.Index(W, name="Wavelength in nm"))
    frame.to_hdf("table.h5", key="ds_ori", mode="w", format="table", index=False)
    frame.to_hdf("fixed.h5", key="frame", mode="w")


def acquisition_files():
    """What a program leaves that writes while it measures. Each has another kind of chunk index."""
    for name, options in {
        "growing": dict(chunks=(1, 1), maxshape=(6, None)),
        "growing_gzip": dict(chunks=(2, 3), maxshape=(None, 20), compression="gzip"),
        "roomy": dict(chunks=(4, 3), maxshape=(150, 100)),
        "endless": dict(chunks=(4, 3), maxshape=(None, None)),
    }.items():
        with h5py.File(name + ".h5", "w", libver="latest") as f:
            f.create_dataset("data", data=A, **options)
            f["time"], f["wavelength"] = T, W
    for name, options in {
        "gap": dict(chunks=(6, 1)),
        "growing_gap": dict(chunks=(6, 1), maxshape=(6, None)),
        "filled": dict(fillvalue=-999),
    }.items():
        with h5py.File(name + ".h5", "w", libver="latest") as f:
            data = f.create_dataset("data", shape=(6, 8), dtype="f8", **options)
            data[:, :2], data[:, 4:7] = A[:, :2], A[:, 4:7]
            f["time"], f["wavelength"] = T, W
    with h5py.File("groups.h5", "w") as f:
        f["run/data"], f["run/time"], f["run/wavelength"] = A, T / 1000, W
        f.create_group("laser").attrs["time_unit"] = "fs"
        f["run"].attrs["settings"] = json.dumps({"shots": 500, "time_unit": "ns"})
    with h5py.File("nexus.h5", "w") as f:
        f["entry/counted"], f["entry/a"], f["entry/b"] = A.T, T, W
        f["entry/a"].attrs["units"], f["entry/b"].attrs["units"] = "ps", "nm"
        f["entry/dark"] = A.T + 1
        f["entry"].attrs.update(NX_class="NXdata", signal="counted", axes=["a", "b"])


def netcdf_files():
    axes = {"time": T, "spectral": W}
    over = ("time", "spectral")
    xr.Dataset({"data": (over, A.T), "fitted_data": (over, A.T + 1), "residual": (over, A.T * 0),
                "clp": (("spectral", "label"), A[:, :2])}, {**axes, "label": ["s1", "s2"]}).to_netcdf("glotaran.nc")
    gap = A.copy()
    gap[2, 3] = np.nan
    xr.DataArray(gap, {"probe": ("probe", W, {"units": "nm"}), "lag": ("lag", T, {"units": "ps"})}, ("probe", "lag"),
                 attrs={"long_name": "dT/T"}).to_netcdf("packed.nc", encoding={"__xarray_dataarray_variable__": {
                     "dtype": "int16", "scale_factor": 0.001, "_FillValue": -9999, "zlib": True, "fletcher32": True}})
    xr.Dataset({"data": (("pol", "spectral", "time"), SCANS[:2, :, :6])},
               {"pol": ["xx", "xy"], "time": T[:6], "spectral": W}).to_netcdf("square.nc")
    xr.Dataset({"data": (over, A.T)}, axes).to_netcdf("classic.nc", format="NETCDF3_CLASSIC")
    xr.Dataset({"data": (("step", "pixel"), A.T)},
               {"step": np.arange(8), "pixel": np.arange(6), "delay": ("step", T, {"units": "ps"}),
                "wavelength": ("pixel", W, {"units": "nm"})}).to_netcdf("auxiliary.nc")


def matlab_files():
    plain = {"dA": A, "t": T, "lambda": W[:, None]}
    nested = {"run": {"signal": A.T, "axes": {"delay": T * 1000, "wl": W}, "time_unit": "fs", "note": "a dye"}}
    scipy.io.savemat("v4.mat", plain, format="4")
    scipy.io.savemat("v6.mat", plain)
    scipy.io.savemat("v7.mat", nested, do_compression=True)
    delays, wavelengths = np.meshgrid(T, W)
    scipy.io.savemat("mesh.mat", {"S": A, "Time": delays, "Wavelength": wavelengths})
    hdf5storage.savemat("v73.mat", nested, store_python_metadata=False, truncate_existing=True)
    hdf5storage.savemat("scans73.mat", {**plain, "dA": SCANS.transpose(1, 2, 0)}, store_python_metadata=False, truncate_existing=True)


def workbook(name, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(list(row))
    book.save(name)


def workbooks():
    table = [["nm \\ ps", *T]] + [[w, *row] for w, row in zip(W, A)]
    workbook("plain.xlsx", Notes=[["A dye, measured in May"]], Data=[[None, "A title"], []] + [[None, *row] for row in table])
    workbook("labels.xlsx", Data=[["Time (ps)"] + [f"{w} nm" for w in W]] + [[t, *row] for t, row in zip(T, A.T)])
    workbook("sheets.xlsx", Data=A, Time=T[:, None], Wavelength=W[:, None])
    workbook("two.xlsx", First=[table[0]] + [[w, *row] for w, row in zip(W, A + 1)], Second=table)
    for name, cell in {"date": datetime.date(2020, 5, 1), "formula": "=B2*2"}.items():
        workbook(name + ".xlsx", Data=table[:3] + [[*table[3][:4], cell, *table[3][5:]]] + table[4:])


numpy_files()
hdf5_files()
acquisition_files()
netcdf_files()
matlab_files()
workbooks()
