// Four published global and target analyses, each in one Global Fit. docs/kinetics.md says where
// the data are from. The argument is the folder that holds the five files; the tables go there too.
//   java -jar target/pump-probe.jar macros/published_fits.ijm folder

folder = getArgument();
if (folder == "") folder = getDirectory("The folder with the published data");
folder = folder + "/";

function load(name) {
    run("Open Pump-Probe Data", "path=[" + folder + name + ".ascii]");
}

function fit(name, options) {
    print("--- " + name);
    run("Global Fit", options + " interval_table=[" + folder + name + ".csv]");
}

// 4-Thiothymidine: four states in sequence, four modes, and a pump that fluctuates.
load("4TT_PBS");
fit("4TT", "scheme=sequential lifetimes=[60 300 3000] offset=true fwhm=19.6 order=3 artefact_terms=3"
    + " oscillations=[237 458 213 847] dampings=[385 103 62 38] pump_intensity=true weighting=equal baseline=false");

// Photosystem I: two delay ranges with the same five spectra.
load("synWTred670_700nm_exc2RPnocycle1nm_revb");
rename("long range");
load("synWTred670_700nm_exc2RPnocycle1nm_reva");
fit("PSI", "scheme=sequential lifetimes=[400 2500 15000 30000] offset=true with=[long range] shared_spectra=true"
    + " order=1 artefact=true fixed=map_2_shift baseline=false");

// A perylene-calixarene array: 16% of the first state takes a faster way to the fourth.
run("Make Kinetic Scheme", "steps=[s1 -> s2 125 fixed; s1 -> s3 656 fixed; s2 -> s4 20 ps; s3 -> s4 2 ps; s4 -> 60 ps]"
    + " spectra=[s3 = s2] path=[" + folder + "hippius.json]");
load("hippius");
fit("hippius", "scheme=[" + folder + "hippius.json] order=3 irf_shape=gaussian artefact_terms=1 artefact_width=irf"
    + " weighting=equal weights=[..550=0.1 720..=0.1] baseline=false");

// Beta-carotene: three states and 19 modes, five of which ring before time zero. All are held.
load("2008Polli_betacar_chex_sim");
fit("carotene", "scheme=sequential lifetimes=[168 378 9020] order=2 irf_shape=gaussian artefact_terms=3 weighting=equal baseline=false"
    + " oscillations=[1524.6 1192.9 1158.1 1003.4 982.7 803.8 721.9 499.6 397.5 294.4 251.6 97.3 34.5 630.1 1441.6 2454.7 1444 1448.9 1400]"
    + " dampings=[648 356 930 604 168 5000 4878 1127 1248 546 916 3145 494 50 -125 -120 -162 -141 -125]"
    + " fixed=[lifetimes frequencies dampings]");
