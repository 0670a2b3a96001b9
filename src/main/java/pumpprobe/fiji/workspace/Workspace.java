package pumpprobe.fiji.workspace;

import static java.util.Objects.requireNonNull;

import ij.CommandListener;
import ij.Executer;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.Toolkit;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.File;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.KeyStroke;
import javax.swing.Timer;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.image.ImageWindows;
import pumpprobe.fiji.view.ManualWindow;

/** The window. */
public final class Workspace {
  private static final String TITLE = "Pump-Probe Workspace";
  private static final Dimension LARGEST = new Dimension(1500, 920);
  private static final int TICK_MILLISECONDS = 100;

  private final JFrame window = new JFrame(TITLE);
  private final Prompts prompts = new Prompts(window);
  private final JLabel status = Widgets.named(Widgets.label(" "), "status");
  private final JProgressBar progress = Widgets.named(new JProgressBar(0, 100), "progress");
  private final Pipeline pipeline;
  private final Documents documents;
  private final JButton run;
  private final JButton cancel;
  private final JButton saveFigure;
  private final JButton saveAnalysis;
  private final Timer ticks;
  private final CommandListener quitGuard = this::guardQuit;

  private Workspace(Runner runner) {
    pipeline = new Pipeline(runner, prompts::mayReplace);
    Exports exports = new Exports(pipeline, prompts, this::say);
    documents = new Documents(pipeline, prompts, exports, this::say);
    run =
        Widgets.button(
            "Run the default chain",
            "Time zero, background, deconvolution and a global fit, as far as the map needs them",
            this::runChain);
    cancel = Widgets.button("Cancel", "Stops the running step (Esc)", pipeline::cancel);
    saveFigure =
        Widgets.button(
            "Save figure…",
            "Saves what the tab Figure shows, as PDF, SVG or PNG",
            exports::saveFigure);
    saveAnalysis =
        Widgets.button(
            "Save analysis…", "Saves all settings, to be opened again (Ctrl+S)", documents::save);
    JButton open =
        Widgets.button(
            "Open…", "Opens a data file or a saved analysis (Ctrl+O)", documents::choose);
    ticks =
        new Timer(
            TICK_MILLISECONDS,
            event -> {
              progress.setValue((int) (100 * pipeline.fraction()));
              exports.recording.catchUp();
            });
    progress.setPreferredSize(new Dimension(90, 14));
    JPanel bar = new JPanel(new BorderLayout(6, 0));
    bar.add(Widgets.row(open, run, cancel, saveFigure, saveAnalysis, progress), BorderLayout.WEST);
    bar.add(status);
    bar.add(
        Widgets.row(
            Widgets.button(
                "Help", "Opens the tutorial", () -> ManualWindow.openPage("docs/tutorial.html"))),
        BorderLayout.EAST);
    window.add(bar, BorderLayout.NORTH);
    window.add(
        Widgets.column(
            Stream.of(Stage.values())
                .map(stage -> new StepCard(stage, pipeline, prompts, documents::exchange).panel)
                .toList(),
            StepCard.WIDTH),
        BorderLayout.WEST);
    window.add(new Tabs(pipeline, prompts, exports).pane);
    int control = Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx();
    bind(KeyEvent.VK_O, control, open);
    bind(KeyEvent.VK_S, control, saveAnalysis);
    bind(KeyEvent.VK_ESCAPE, 0, cancel);
    window.setTransferHandler(new FileDrop(documents::open));
    window.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            close();
          }

          @Override
          public void windowActivated(WindowEvent event) {
            pipeline.recheck();
          }
        });
    pipeline.onChange(this::refresh);
    refresh();
  }

  /**
   * Opens a workspace on a file, or else on a copy of a map, or else with the question for a file.
   */
  public static void open(Runner runner, @Nullable File file, @Nullable ImagePlus map) {
    ImagePlus copy = map == null ? null : ImageWindows.copy(map);
    EventQueue.invokeLater(
        () -> {
          Workspace workspace = new Workspace(runner);
          workspace.show();
          if (file != null) {
            workspace.documents.open(file);
          } else if (copy != null) {
            workspace.documents.start(Analysis.of(copy), null);
          } else {
            workspace.documents.choose();
          }
        });
  }

  private void show() {
    Rectangle screen = GUI.getMaxWindowBounds(IJ.getInstance());
    window.setSize(Math.min(LARGEST.width, screen.width), Math.min(LARGEST.height, screen.height));
    window.setMinimumSize(new Dimension(Math.min(900, screen.width), 480));
    window.setLocation(
        screen.x + (screen.width - window.getWidth()) / 2,
        screen.y + screen.height - window.getHeight());
    WindowManager.addWindow(window);
    Executer.addCommandListener(quitGuard);
    MouseHold.install();
    ticks.start();
    window.setVisible(true);
  }

  private void bind(int key, int modifiers, JButton button) {
    window
        .getRootPane()
        .registerKeyboardAction(
            event -> {
              prompts.finishTyping();
              button.doClick();
            },
            KeyStroke.getKeyStroke(key, modifiers),
            JComponent.WHEN_IN_FOCUSED_WINDOW);
  }

  private void runChain() {
    Outcome opened = pipeline.outcome(Stage.OPEN);
    boolean asItIs =
        opened == null || opened.failure != null || pipeline.any(Pipeline.State.CANCELLED);
    pipeline.retry(
        asItIs
            ? pipeline.analysis()
            : pipeline
                .analysis()
                .withDefaultChain(requireNonNull(requireNonNull(opened).main().map())));
  }

  private void refresh() {
    boolean busy = pipeline.isBusy();
    boolean cancelled = pipeline.any(Pipeline.State.CANCELLED);
    run.setText(cancelled ? "Go on" : run.getName());
    run.setEnabled(!busy && !pipeline.analysis().on().isEmpty());
    cancel.setEnabled(busy);
    saveFigure.setEnabled(!Panels.of(pipeline).chosen().isEmpty());
    saveAnalysis.setEnabled(!pipeline.analysis().on().isEmpty());
    progress.setValue(0);

    List<Outcome> ended =
        Stream.of(Stage.values())
            .flatMap(stage -> Stream.ofNullable(pipeline.outcome(stage)))
            .toList();
    String failed = titles(ended, outcome -> outcome.passedOn() == null);
    String warned = titles(ended, outcome -> outcome.isSkipped() || !outcome.warnings().isEmpty());
    say(
        pipeline.notice()
            + (busy
                ? "Working…"
                : cancelled
                    ? "Cancelled."
                    : !failed.isEmpty()
                        ? "Failed: " + failed
                        : !warned.isEmpty()
                            ? "Read the warnings of: " + warned
                            : ended.size() > 1 ? "Done, without a warning." : " "));
    if (!busy && !cancelled && !(failed + warned).isEmpty()) {
      status.setForeground(failed.isEmpty() ? Widgets.WARNED : Widgets.FAILED);
    }
  }

  private static String titles(List<Outcome> outcomes, Predicate<Outcome> wanted) {
    return outcomes.stream()
        .filter(wanted)
        .map(outcome -> outcome.stage.title)
        .collect(Collectors.joining(", "));
  }

  private void say(String message) {
    status.setText(message);
    status.setToolTipText(message.isBlank() ? null : Widgets.tip(message));
    status.setForeground(Widgets.QUIET);
    String name = pipeline.analysis().name();
    String title =
        TITLE + (name.isEmpty() ? "" : ": " + name) + (documents.isUnsaved() ? " *" : "");
    if (!title.equals(window.getTitle())) {
      // ImageJ's Window menu knows a window by its title.
      boolean listed = window.isVisible();
      WindowManager.removeWindow(window);
      window.setTitle(title);
      if (listed) {
        WindowManager.addWindow(window);
      }
    }
  }

  private boolean close() {
    if (!documents.mayDrop()) {
      return false;
    }
    pipeline.replace(Analysis.NONE);
    Executer.removeCommandListener(quitGuard);
    WindowManager.removeWindow(window);
    ticks.stop();
    window.dispose();
    return true;
  }

  /** ImageJ would close this window without a word when it quits. Null stops the command. */
  @SuppressWarnings("NullAway") // ImageJ's interface has no annotations.
  private @Nullable String guardQuit(String command) {
    if (!command.equals("Quit") || IJ.isMacro()) {
      return command;
    }
    FutureTask<Boolean> question = new FutureTask<>(documents::mayDrop);
    if (EventQueue.isDispatchThread()) {
      question.run();
    } else {
      EventQueue.invokeLater(question);
    }
    try {
      return question.get() ? command : null;
    } catch (InterruptedException | ExecutionException e) {
      return null;
    }
  }
}
