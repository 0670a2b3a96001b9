// Deconvolves one measured file with a Gaussian IRF, and saves the response and two figures.
// The argument is the file's path, or these fields with semicolons between them:
//   FILE;FWHM;FOLDER;OPTIONS
// FWHM is the IRF's, in fs (empty: estimated). FOLDER is for the results (empty: the working
// directory, or beside the file when run from a menu). OPTIONS are those of Open Pump-Probe Data.
//   java -jar target/pump-probe.jar macros/deconvolve_file.ijm "scan.csv;120;results;delay_unit=ps"

argument = getArgument();
if (argument == "") {
    if (call("java.lang.System.getProperty", "java.awt.headless") == "true")
        exit("Give the argument FILE;FWHM;FOLDER;OPTIONS. Only FILE is needed.");
    path = File.openDialog("Choose a pump-probe file");
    argument = path + ";" + getString("IRF FWHM in fs (empty: estimate it)", "") + ";" + File.getParent(path);
}
path = field(0);
folder = field(2);
if (folder == "") folder = ".";
File.makeDirectory(folder);
stem = folder + "/" + File.getName(path);

run("Open Pump-Probe Data", "path=[" + path + "] " + field(3));
// Time zero can be found only if the scan starts before it.
delays = split(Property.get("PumpProbe.delays_fs"), " ");
if (parseFloat(delays[0]) < 0) run("Find Time Zero", "fwhm=[" + field(1) + "]");
signal = getImageID();
run("Pump-Probe Figure", "path=[" + stem + ".signal.png]");

selectImage(signal);
run("Deconvolve Pump-Probe", "instrument=irf fwhm=[" + field(1) + "]");
run("Save Pump-Probe Data", "path=[" + stem + ".response.tif]");
run("Save Pump-Probe Data", "path=[" + stem + ".response.csv]");
run("Pump-Probe Figure", "path=[" + stem + ".response.png]");
print("The results are " + stem + ".*");

function field(index) {
    // The blanks keep empty fields from being dropped.
    fields = split(" " + replace(argument, ";", "; "), ";");
    if (index >= fields.length) return "";
    return String.trim(fields[index]);
}
