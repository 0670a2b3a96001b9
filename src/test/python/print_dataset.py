"""Prints a netCDF file as xarray sees it, as JSON. The arguments are the file and xarray's engine."""
import json
import sys

import xarray as xr

data = xr.open_dataset(sys.argv[1], engine=sys.argv[2])
print(json.dumps({
    "axes": sorted(data.indexes),
    **{name: {"dims": value.dims, "units": value.attrs.get("units", ""), "values": [str(v) for v in value.values.ravel()]}
       for name, value in data.variables.items()}}))
