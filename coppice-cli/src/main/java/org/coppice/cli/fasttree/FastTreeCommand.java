package org.coppice.cli.fasttree;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.coppice.RunOptions;
import org.coppice.cli.CommonOptions;
import org.coppice.cli.Destination;
import org.coppice.cli.InputFiles;
import org.coppice.cli.Invocation;
import org.coppice.cli.Main;
import org.coppice.cli.Version;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.InputException;
import org.coppice.data.Tree;
import org.coppice.io.alignment.FastTreeReader;
import org.coppice.pipeline.RunSettings;
import org.coppice.pipeline.TreeResult;
import org.coppice.tree.Constraint;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** Takes the command line of FastTree, and answers as pipelines expect FastTree to. */
@Command(
    name = "fasttree",
    description = {
      "Build a tree from FastTree's command line, for pipelines.",
      "A flag of FastTree's that is not listed here is refused. The threads are OMP_NUM_THREADS,"
          + " or else all processors."
    },
    separator = " ",
    footer = {
      "  coppice fasttree -nt -gtr -gamma alignment.fasta > tree.nwk",
      "  coppice fasttree -lg -log proteins.log < proteins.fasta > proteins.nwk",
      "  coppice fasttree -nt -mllen -nome -intree fixed.nwk alignment.fasta"
    })
public final class FastTreeCommand implements Callable<Integer> {
  @ParentCommand Main main;
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "ALIGNMENT",
      arity = "0..1",
      description = "In FASTA or interleaved PHYLIP. Default: standard input.")
  Path input = Path.of("-");

  @Mixin FastTreeMethod method;

  @Option(
      names = "-n",
      paramLabel = "N",
      description = "Read N alignments in PHYLIP, and write one tree a line.")
  @Nullable Integer count;

  @Option(
      names = "-intree",
      paramLabel = "FILE",
      description = "Start from these topologies, one for each alignment.")
  @Nullable Path startTrees;

  @Option(
      names = "-intree1",
      paramLabel = "FILE",
      description = "Start from this topology for every alignment.")
  @Nullable Path sharedStartTree;

  @Option(names = "-quote", description = "Take whole FASTA headers as names, and quote them.")
  boolean quote;

  @Option(names = "-out", paramLabel = "FILE", description = "Write the trees here.")
  Path output = Path.of("-");

  @Option(
      names = "-log",
      paramLabel = "FILE",
      description = "Write the settings, the model and the likelihood here.")
  @Nullable Path logFile;

  @Option(names = "-seed", paramLabel = "N", description = "The seed of any random choice.")
  long seed = RunOptions.DEFAULT_SEED;

  @Option(names = "-quiet", description = "Print only warnings and errors on standard error.")
  boolean quiet;

  @Option(names = "-nopr", description = "Show no progress.")
  boolean noProgress;

  @Option(
      names = {"-help", "-expert"},
      description = "Show this help on standard error.")
  boolean help;

  @Override
  public Integer call() throws IOException {
    List<String> arguments = spec.commandLine().getParseResult().originalArgs();
    boolean bare = arguments.size() == 1;
    if (help || (bare && FastTreeEnvironment.isKeyboard(main.console.in))) {
      showUsage();
      return ExitCode.OK;
    }
    PushbackInputStream in = new PushbackInputStream(main.console.in);
    if (bare && isEmpty(in)) {
      showUsage();
      throw new InputException("No alignment is named, and standard input is empty.");
    }
    run(in, arguments);
    return ExitCode.OK;
  }

  /** Pipelines take the fifth word of the first line, which starts with "Usage", as the version. */
  private void showUsage() throws IOException {
    main.console.say("Usage for Coppice version " + version() + " in place of FastTree:");
    main.console.say(spec.commandLine().getUsageMessage(Ansi.OFF).stripTrailing());
  }

  /** A pipeline's record of "FastTree's version" must show that it was not FastTree. */
  private static String version() throws IOException {
    return Version.number() + "+coppice";
  }

  private static boolean isEmpty(PushbackInputStream in) throws IOException {
    int first = in.read();
    if (first >= 0) {
      in.unread(first);
    }
    return first < 0;
  }

  private void check() {
    if (alignmentCount() < 1) {
      throw new InputException("-n must be 1 or more, and is " + count + ".");
    }
    if (startTrees != null && sharedStartTree != null) {
      throw new InputException("Choose -intree or -intree1, not both.");
    }
    method.check(startTrees != null || sharedStartTree != null);
  }

  private int alignmentCount() {
    return count == null ? 1 : count;
  }

  void run(InputStream in, List<String> arguments) throws IOException {
    check();
    // Here too the version is the fifth word.
    String banner = "Coppice (not FastTree) version " + version();
    note(banner);
    CommonOptions common = new CommonOptions();
    common.quiet = quiet || noProgress;
    List<Path> inputs =
        Stream.of(input, startTrees, sharedStartTree, method.constraints)
            .filter(Objects::nonNull)
            .toList();
    Invocation invocation = new Invocation(main.console, common, inputs);
    Destination treeOutput = invocation.destination(output);
    Destination logOutput = logFile == null ? null : invocation.destination(logFile);
    int threads =
        FastTreeEnvironment.threads(System.getenv("OMP_NUM_THREADS"), invocation.reporter);
    RunSettings run = new RunSettings(threads, seed, invocation.reporter, null, null);
    List<String> settings = new ArrayList<>();
    settings.add("Alignment: " + InputFiles.name(input));
    settings.addAll(method.description());
    settings.addAll(method.tuning.description());
    settings.add("Threads: " + threads);
    settings.forEach(this::note);

    List<String> trees = new ArrayList<>();
    StringWriter logText = new StringWriter();
    FastTreeLog log = logOutput == null ? null : new FastTreeLog(logText, invocation.reporter);
    if (log != null) {
      log.writeHead("coppice " + String.join(" ", arguments), banner, settings);
    }
    analyseAll(in, invocation, run, log, trees);
    treeOutput.write(
        out -> {
          for (String tree : trees) {
            out.append(tree).append('\n');
          }
        });
    // Last, so that a log that cannot be written does not cost the trees.
    if (logOutput != null) {
      logOutput.write(out -> out.append(logText.getBuffer()));
    }
  }

  private void analyseAll(
      InputStream in,
      Invocation invocation,
      RunSettings run,
      @Nullable FastTreeLog log,
      List<String> trees)
      throws IOException {
    List<Tree> starts = readStartTrees(invocation);
    List<Constraint> constraints = readConstraints(invocation);
    FastTreeReader.Rules rules =
        new FastTreeReader.Rules(method.alphabet(), quote, invocation.reporter);
    try (FastTreeReader reader =
        InputFiles.isStandardInput(input)
            ? FastTreeReader.of(in, InputFiles.name(input), rules)
            : FastTreeReader.of(input, rules)) {
      for (int i = 0; i < alignmentCount(); i++) {
        Alignment alignment = reader.next();
        note(FastTreeLog.size(alignment));
        Tree start = starts.isEmpty() ? null : starts.get(startTrees == null ? 0 : i);
        TreeResult result = method.infer(alignment, start, constraints.get(i), run);
        result.lines().forEach(this::note);
        String newick = FastTreeNewick.of(result.tree(), quote);
        trees.add(newick);
        if (log != null) {
          log.writeResult(alignment, result, newick);
        }
      }
      if (count == null && reader.hasMore()) {
        invocation.reporter.warning("Only the first alignment was read. -n N reads N of them.");
      }
    }
  }

  private List<Tree> readStartTrees(Invocation invocation) {
    if (startTrees == null) {
      return sharedStartTree == null ? List.of() : invocation.readTrees(sharedStartTree);
    }
    List<Tree> trees = invocation.readTrees(startTrees);
    if (trees.size() < alignmentCount()) {
      throw new InputException(
          "-intree needs a tree for each of the %s alignments, and %s holds %s. -intree1 uses one for all."
              .formatted(count, InputFiles.name(startTrees), trees.size()));
    }
    return trees;
  }

  /** As in FastTree, the file has a set of constraints for each alignment. */
  private List<Constraint> readConstraints(Invocation invocation) throws IOException {
    Path file = method.constraints;
    if (file == null) {
      return Collections.nCopies(alignmentCount(), Constraint.NONE);
    }
    List<Constraint> constraints = new ArrayList<>();
    try (FastTreeReader reader =
        FastTreeReader.of(
            file, new FastTreeReader.Rules(Alphabet.BINARY, quote, invocation.reporter))) {
      while (constraints.size() < alignmentCount()) {
        constraints.add(ConstraintColumns.of(reader.next()));
      }
    }
    return constraints;
  }

  /** -nopr silences the reporter, but not these. */
  private void note(String message) {
    if (!quiet) {
      main.console.say(message);
    }
  }
}
