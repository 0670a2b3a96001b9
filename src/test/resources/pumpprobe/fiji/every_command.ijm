// Runs each command on the files that EveryCommandIT wrote, and saves what it checks.

run("Pump-Probe Help");

run("Open Pump-Probe Scans", "folder=scans pattern=*.csv delay_unit=fs");
run("Average Scans");
keep("mean");
run("Subtract Pump-Probe Background", "before=-500");
keep("clean");
width = 100;
run("Find Time Zero", "fwhm=&width table=time_zero.csv");
prepared = getImageID();
run("Correct Chirp");
keep("dechirped");
selectImage(prepared);
run("Lifetime Density", "table=density.csv");
run("Make Kinetic Scheme", "steps=[A -> B 200 fs; B -> C 3 ps; C -> 80 ps] path=scheme.json");
selectImage(prepared);
run("Global Fit", "scheme=scheme.json oscillations=130 parameter_table=kinetics.csv");
selectImage(prepared);
run("Deconvolve Pump-Probe");
response = getImageID();
run("Save Pump-Probe Data", "path=response.tif");
run("Global Fit", "components=3 from=200 table=lifetimes.csv");
selectImage(response);
run("Beat Map", "components=2 to=2000 table=beats.csv");
selectImage(response);
run("Pump-Probe Figure", "width=800 height=600 path=figure.png");

// ImageJ's own opener.
open("response.tif");
run("Spectra and Traces", "delays=1000 spectral=560 table=spectra.csv trace_table=traces.csv");

run("Open Pump-Probe Data", "path=exact.csv delay_unit=fs");
exact = getImageID();
run("Pump-Probe SVD", "from=0 weighted=false table=svd.csv");
selectImage(exact);
run("Convert Spectral Axis", "unit=cm-1");
keep("converted");
selectImage(exact);
run("Crop and Bin Pump-Probe", "delay_from=100 delay_to=300 spectral_from=510 spectral_to=530");
keep("cropped");
selectImage(exact);
makeRectangle(2, 3, 4, 5);
run("Mask Pump-Probe Selection");
keep("masked");
selectImage(exact);
run("Select None");
run("Set Pump-Probe Axes", "delay_file=delays.txt delay_unit=ps");
keep("relabelled");

// Gaussians of 5 pixels, from which a blur of 3 leaves 4.
newImage("spot", "32-bit black", 61, 61, 1);
for (y = 0; y < 61; y++)
    for (x = 0; x < 61; x++) setPixel(x, y, exp(-((x - 30) * (x - 30) + (y - 30) * (y - 30)) / 50));
run("Tikhonov Rows", "sigma=3 selection=fixed lambda=0.001");
File.saveString("centre,right,below\n" + getPixel(30, 30) + "," + getPixel(34, 30) + "," + getPixel(30, 35), "rows.csv");
selectImage("spot");
run("Tikhonov Columns", "sigma=3 selection=fixed lambda=0.001");
File.saveString("centre,right,below\n" + getPixel(30, 30) + "," + getPixel(35, 30) + "," + getPixel(30, 34), "columns.csv");

run("Show Pulse", "fwhm=40 carrier=12800 table=pulse.csv");

run("Make Exciton Model", "unit=nm energies=[800 800] couplings=100 dipoles=[1 0 0; 1 0 0] save_model=made.json exciton_table=excitons.csv");

run("Simulate Pump-Probe", "disorder=0 response=true table=true_state.csv");
rename("signal");
keep("signal");
run("Save Pump-Probe Data", "path=signal_dispersive.csv channel=dispersive");
run("Add Pump-Probe Noise", "noise=0.02 seed=3");
run("Compare Pump-Probe", "truth=signal table=comparison.csv");
selectImage("dimer true response");
rename("exact response");
run("Exciton Tomography", "disorder=0 table=state.csv");
// Headless, the main table is the Results.
File.saveString("rows,p1\n" + nResults + "," + d2s(getResult("p1", 9), 9), "results.csv");
run("Simulate Pump-Probe", "points=61 delays=70 noise=0.01");
run("Fit Exciton Model", "table=fitted_state.csv");
for (pump = 0; pump < 3; pump++) {
    run("Simulate Pump-Probe", "disorder=0 points=61 delays=48 delay_from=80 response=true pump_carrier=" + (12500 + 300 * pump));
    selectImage("dimer true response");
    rename("pump " + pump);
}
run("Process Tomography", "images=[pump 0; pump 1; pump 2] disorder=0 table=propagator.csv parameter_table=rates.csv");
run("Tomography Feasibility", "model=fmo disorder=0 polarization=all from=11900 to=12900 survey=false table=singular.csv");
run("Species Spectra", "disorder=0 draws=0 from=12400 to=13200 points=801 table=species.csv");

run("Open Pump-Probe Sample");
run("Subtract Pump-Probe Background");
run("Find Time Zero");
run("Global Fit", "from=300 table=sample_lifetimes.csv");

run("Batch Pump-Probe", "input=. pattern=exact.csv output=batch method=two-stage fwhm=60 delay_unit=fs");
selectImage(exact);
run("Deconvolve Pump-Probe", "method=two-stage fwhm=60");
keep("single");

function keep(name) {
    run("Save Pump-Probe Data", "path=" + name + ".csv");
}
