// Makes both tables and all six figures of Hoyer and Whaley, arXiv:1307.4807.
// The argument is the number of noise draws (the paper has 1000), and optionally ";FOLDER".
//   java -jar target/pump-probe.jar macros/reproduce_paper.ijm 20
// docs/validation.md sets the results beside the paper's.

fields = split(getArgument(), ";");
draws = 20;
folder = "paper_results";
if (fields.length > 0) draws = parseInt(fields[0]);
if (fields.length > 1) folder = fields[1];
if (!(draws >= 1)) exit("The argument is the number of noise draws, and optionally ;FOLDER.");
File.makeDirectory(folder);
folder = folder + "/";
setBatchMode(true);

var UPPER_EXCITON = 12944.8;
// The paper weights all pixels alike.
var PAPER = " weighted=false";

run("Simulate Pump-Probe", "model=dimer response=true table=[" + folder + "true_state.csv]");
rename("signal");
selectImage("dimer true response");
rename("truth");

tableOne();
tableTwo();
figureOne();
figureTwo();
figureThree();
figuresFourAndSix();
figureFive();
print("The tables and figures are in " + folder);

// Improvement is the naive estimate's squared error over the method's.
function tableOne() {
    text = "noise,columns,rows,squared_error,sd,improvement,sd_improvement\n";
    names = newArray("naive,naive", "Tikhonov,naive", "naive,Tikhonov", "Tikhonov,Tikhonov", "joint,joint");
    levels = newArray(0.01, 0);
    for (level = 0; level < 2; level++) {
        count = draws;
        if (levels[level] == 0) count = 1;
        naive = newArray(count);
        for (m = 0; m < names.length; m++) {
            errors = newArray(count);
            gains = newArray(count);
            for (d = 0; d < count; d++) {
                noisy("signal", levels[level], d);
                if (m == 1) instead("Tikhonov Columns", PAPER);
                if (m <= 1) instead("Deconvolve Pump-Probe", "method=naive");
                if (m == 2) instead("Tikhonov Rows", PAPER);
                if (m == 3) instead("Deconvolve Pump-Probe", "method=two-stage" + PAPER);
                if (m == 4) instead("Deconvolve Pump-Probe", "method=joint");
                errors[d] = squaredError("truth");
                if (m == 0) naive[d] = errors[d];
                gains[d] = naive[d] / errors[d];
            }
            text += "" + levels[level] + "," + names[m] + "," + summary(errors) + "," + summary(gains) + "\n";
        }
    }
    File.saveString(text, folder + "table1.csv");
}

// One trace, at the upper exciton, with noise that is scaled to the whole map.
function tableTwo() {
    text = "noise,penalty,selection,lambda,sd,improvement,sd_improvement\n";
    row = "spectral_from=" + (UPPER_EXCITON - 1.7) + " spectral_to=" + (UPPER_EXCITON + 1.6);
    selectImage("truth");
    run("Crop and Bin Pump-Probe", row);
    rename("true row");
    penalties = newArray("I", "D1", "D2", "D2", "D2");
    rules = newArray("exact", "exact", "exact", "gcv", "ncp");
    levels = newArray(0.01, 0.001);
    for (level = 0; level < 2; level++) {
        for (m = 0; m < rules.length; m++) {
            lambdas = newArray(draws);
            gains = newArray(draws);
            for (d = 0; d < draws; d++) {
                noisy("signal", levels[level], d);
                instead("Crop and Bin Pump-Probe", row);
                rename("row");
                run("Deconvolve Pump-Probe", "method=naive");
                naive = squaredError("true row");
                if (rules[m] == "exact") {
                    lambdas[d] = bestLambda(penalties[m]);
                    options = "selection=fixed lambda=" + d2s(lambdas[d], -9);
                } else options = "selection=" + rules[m];
                gains[d] = naive / rowError("penalty=" + penalties[m] + " " + options + " table=[" + folder + "scratch.csv]");
                chosen = column(folder + "scratch.csv", "lambda");
                lambdas[d] = chosen[0];
                close("row");
            }
            text += "" + levels[level] + "," + penalties[m] + "," + rules[m] + "," + summary(lambdas) + "," + summary(gains) + "\n";
        }
    }
    File.saveString(text, folder + "table2.csv");
}

// The lambda with the smallest true error, by golden-section search on its logarithm.
function bestLambda(penalty) {
    low = -3;
    high = 1.5;
    for (step = 0; step < 10; step++) {
        left = high - 0.618 * (high - low);
        right = low + 0.618 * (high - low);
        fixed = "penalty=" + penalty + " selection=fixed lambda=";
        if (rowError(fixed + d2s(pow(10, left), -9)) < rowError(fixed + d2s(pow(10, right), -9))) high = right;
        else low = left;
    }
    return pow(10, (low + high) / 2);
}

function rowError(options) {
    selectImage("row");
    run("Tikhonov Rows", options + PAPER);
    return squaredError("true row");
}

function figureOne() {
    sources = newArray("truth", "truth", "signal", "signal");
    parts = newArray("absorptive", "dispersive");
    newImage("figure", "RGB white", 2400, 1600, 1);
    for (i = 0; i < 4; i++) {
        selectImage(sources[i]);
        run("Duplicate...", "title=marked duplicate");
        for (sign = -1; sign <= 1; sign += 2) {
            // The two exciton energies, as rows.
            y = (12800 + sign * (UPPER_EXCITON - 12800) - 12500) * 180 / 600;
            Overlay.drawLine(0, y, getWidth(), y);
        }
        Overlay.show();
        Overlay.setStrokeColor("black");
        instead("Pump-Probe Figure", "width=1200 height=800 limit=1 channel=" + parts[i % 2]);
        place(1200 * (i % 2), 800 * floor(i / 2));
    }
    finish("figure1");
}

function figureTwo() {
    newImage("figure", "RGB white", 2400, 2400, 1);
    methods = newArray("naive", "two-stage");
    levels = newArray(0.01, 0);
    Plot.create("trace", "Delay (fs)", "Absorptive response at the upper exciton");
    addTrace("truth", "black", "line");
    for (i = 0; i < 4; i++) {
        noisy("signal", levels[floor(i / 2)], 0);
        instead("Deconvolve Pump-Probe", "method=" + methods[i % 2] + PAPER);
        rename("estimate");
        if (i == 0) addTrace("estimate", "#D55E00", "circle");
        if (i == 1) addTrace("estimate", "#0072B2", "line");
        instead("Compare Pump-Probe", "truth=truth");
        instead("Pump-Probe Figure", "width=1200 height=800 title=[" + methods[i % 2] + ", noise " + levels[floor(i / 2)] + "]");
        place(1200 * (i % 2), 800 + 800 * floor(i / 2));
    }
    Plot.setLegend("true\nnaive\ntwo-stage", "bottom-right");
    placePlot(1080, 320, 0, 0);
    finish("figure2");
}

function figureThree() {
    disorders = newArray(0, 20, 40, 60, 80, 100, 120);
    methods = newArray("peaks", "spectrum");
    worst = newArray(2 * disorders.length);
    mean = newArray(2 * disorders.length);
    text = "disorder,method,worst_fidelity,mean_fidelity\n";
    for (i = 0; i < disorders.length; i++) {
        model = "model=dimer disorder=" + disorders[i];
        run("Simulate Pump-Probe", model + " response=true table=[" + folder + "scratch.csv]");
        close();
        for (m = 0; m < 2; m++) {
            selectImage("dimer true response");
            result = folder + "scratch_state.csv";
            if (disorders[i] == 40 && m == 0) result = folder + "figure3_state.csv";
            run("Exciton Tomography", model + " method=" + methods[m] + " truth=[" + folder + "scratch.csv] table=[" + result + "]");
            close();
            close("Populations and coherences*");
            fidelities = column(result, "fidelity");
            Array.getStatistics(fidelities, smallest, largest, average);
            worst[m * disorders.length + i] = smallest;
            mean[m * disorders.length + i] = average;
            text += "" + disorders[i] + "," + methods[m] + "," + d2s(smallest, 5) + "," + d2s(average, 5) + "\n";
        }
        close("dimer true response");
    }
    File.saveString(text, folder + "figure3_fidelity.csv");

    newImage("figure", "RGB white", 2400, 900, 1);
    truth = folder + "true_state.csv";
    found = folder + "figure3_state.csv";
    delays = column(truth, "delay_fs");
    colours = newArray("#0072B2", "#D55E00", "#009E73");
    elements = newArray("re1_2", "im1_2", "p1");
    axes = newArray("bloch_x", "bloch_y", "bloch_z");
    Plot.create("state", "Delay (fs)", "Bloch vector: true (lines) and from the peaks (circles)");
    for (i = 0; i < 3; i++) {
        values = column(truth, elements[i]);
        for (t = 0; t < values.length; t++) values[t] = 2 * values[t] * (1 - 2 * (i == 1)) - (i == 2);
        Plot.setColor(colours[i]);
        Plot.add("line", delays, values);
        estimates = column(found, axes[i]);
        Plot.add("circle", delays, estimates);
    }
    Plot.setColor("black");
    Plot.setLegend("x\n\ny\n\nz", "bottom-right");
    placePlot(500, 370, 0, 0);
    Plot.create("fidelity", "Static disorder, standard deviation (cm⁻¹)", "Fidelity over delays, from the exact response");
    n = disorders.length;
    for (m = 0; m < 2; m++) {
        Plot.setColor(colours[m], colours[m]);
        Plot.add("connected circle", disorders, Array.slice(worst, m * n, (m + 1) * n));
        Plot.add("line", disorders, Array.slice(mean, m * n, (m + 1) * n));
    }
    Plot.setColor("black");
    Plot.setLegend("peaks, worst\npeaks, mean\nspectrum, worst\nspectrum, mean", "bottom-left");
    placePlot(500, 370, 1200, 0);
    finish("figure3");
}

function figuresFourAndSix() {
    run("Species Spectra", "model=fmo from=11900 to=12900 second_temperature=300 draws=" + maxOf(40, draws));
    selectImage("Species spectra plots");
    saveAs("PNG", folder + "figure4.png");
    selectImage("Largest amplitudes");
    saveAs("PNG", folder + "figure6.png");
}

function figureFive() {
    steps = newArray("polarization=all disorder=0", "polarization=all", "", "part=absorptive", "part=absorptive temperature=300");
    names = newArray("single molecule", "ensemble", "isotropic", "absorptive only", "300 K");
    colours = newArray("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00");
    text = "constraint,condition_number\n";
    all = newArray(0);
    for (i = 0; i < steps.length; i++) {
        run("Tomography Feasibility", "model=fmo from=11900 to=12900 survey=false " + steps[i] + " table=[" + folder + "scratch.csv]");
        values = column(folder + "scratch.csv", "singular_value");
        all = Array.concat(all, values);
        text += names[i] + "," + d2s(1 / values[48], 1) + "\n";
    }
    File.saveString(text, folder + "figure5_condition.csv");
    newImage("figure", "RGB white", 1500, 1000, 1);
    indices = column(folder + "scratch.csv", "index");
    Plot.create("singular", "Index", "Singular value over the largest");
    for (i = 0; i < steps.length; i++) {
        Plot.setColor(colours[i], colours[i]);
        Plot.add("connected circle", indices, Array.slice(all, 49 * i, 49 * (i + 1)));
    }
    Plot.setColor("black");
    Plot.setLogScaleY(true);
    Plot.setLegend(String.join(names, "\n"), "bottom-left");
    placePlot(640, 420, 0, 0);
    finish("figure5");
    deleted = File.delete(folder + "scratch.csv") + File.delete(folder + "scratch_state.csv");
}

function noisy(title, level, seed) {
    selectImage(title);
    run("Add Pump-Probe Noise", "noise=" + level + " seed=" + seed);
}

// Runs a command and closes the image that it read.
function instead(command, options) {
    input = getImageID();
    run(command, options);
    output = getImageID();
    selectImage(input);
    close();
    selectImage(output);
}

// Closes the active image, and returns its squared error.
function squaredError(truth) {
    instead("Compare Pump-Probe", "truth=[" + truth + "]");
    error = parseFloat(Property.get("squared_error"));
    close();
    return error;
}

function summary(values) {
    Array.getStatistics(values, smallest, largest, average, sd);
    if (values.length == 1) sd = 0;
    return d2s(average, 4) + "," + d2s(sd, 4);
}

function column(path, name) {
    lines = split(File.openAsString(path), "\n");
    names = split(lines[0], ",");
    at = 0;
    while (names[at] != name) at++;
    values = newArray(lines.length - 1);
    for (i = 1; i < lines.length; i++) {
        cells = split(lines[i], ",");
        values[i - 1] = parseFloat(cells[at]);
    }
    return values;
}

function addTrace(title, colour, shape) {
    selectImage(title);
    y = round((UPPER_EXCITON - 12500) * 180 / 600);
    delays = split(Property.get("PumpProbe.delays_fs"), " ");
    values = newArray(delays.length);
    for (x = 0; x < delays.length; x++) {
        delays[x] = parseFloat(delays[x]);
        values[x] = getPixel(x, y);
    }
    Plot.setColor(colour);
    Plot.add(shape, delays, values);
    Plot.setColor("black");
}

// Moves the active image into the figure.
function place(x, y) {
    Image.copy;
    close();
    selectImage("figure");
    Image.paste(x, y);
}

function placePlot(width, height, x, y) {
    Plot.setFrameSize(width, height);
    Plot.show();
    Plot.setLimitsToFit();
    small = getImageID();
    Plot.makeHighResolution("large", 2);
    selectImage(small);
    close();
    selectImage("large");
    place(x, y);
}

function finish(name) {
    selectImage("figure");
    saveAs("PNG", folder + name + ".png");
    close();
}
