// Hoyer and Whaley's protocol on their dimer: simulate, deconvolve, reconstruct the state.
// The argument is the folder for the table and the pictures.
//   java -jar target/pump-probe.jar macros/dimer_tomography.ijm results

folder = getArgument();
if (folder == "") folder = "dimer_results";
File.makeDirectory(folder);
folder = folder + "/";

// The paper's delays from 50 to 1000 fs, and six earlier ones to show the pulse overlap.
delays = "delay_from=8.992805755 delay_to=1000 delays=146";
run("Simulate Pump-Probe", "model=dimer noise=0.01 seed=1 " + delays + " table=[" + folder + "true_state.csv]");
signal = getImageID();
run("Pump-Probe Figure", "path=[" + folder + "signal.png]");

selectImage(signal);
run("Deconvolve Pump-Probe", "instrument=field fwhm=28.2843 carrier=12800");
run("Save Pump-Probe Data", "path=[" + folder + "response.tif]");

run("Exciton Tomography", "model=dimer stack=true truth=[" + folder + "true_state.csv] table=[" + folder + "state.csv]");
run("Pump-Probe Figure", "path=[" + folder + "response.png]");
selectImage("Populations and coherences");
saveAs("PNG", folder + "state.png");
selectImage("Bloch trajectory");
saveAs("PNG", folder + "bloch.png");
print("The results are in " + folder);
