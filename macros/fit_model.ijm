// From a rough model to a state: simulate a dimer, fit a model that is wrong in every number.
// The argument is the folder for the tables, the models and the pictures.
//   java -jar target/pump-probe.jar macros/fit_model.ijm results

folder = getArgument();
if (folder == "") folder = "fit_results";
File.makeDirectory(folder);
folder = folder + "/";

run("Make Exciton Model", "energies=[12900 12700] couplings=100 dipoles=[1 0 0; 1.4 0.6 0] disorder=30 temperature=273 save_model=[" + folder + "rough.json]");
run("Simulate Pump-Probe", "model=dimer noise=0.01 gdd=150 table=[" + folder + "true_state.csv] absorption_table=[" + folder + "absorption.csv]");

// The fit is not told of the probe's chirp.
run("Fit Exciton Model", "model=[" + folder + "rough.json] gdd=0 absorption=[" + folder + "absorption.csv] truth=[" + folder + "true_state.csv]"
    + " table=[" + folder + "state.csv] parameter_table=[" + folder + "parameters.csv] save_model=[" + folder + "fitted.json]");
titles = newArray("Populations and coherences", "Spectra and fit", "Traces and fit", "Absorption and fit");
names = newArray("state", "spectra", "traces", "absorption");
for (i = 0; i < titles.length; i++) {
    selectImage(titles[i]);
    saveAs("PNG", folder + names[i] + ".png");
}
selectImage("dimer signal model residual");
run("Pump-Probe Figure", "path=[" + folder + "residual.png]");
print("The results are in " + folder);
