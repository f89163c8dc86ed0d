package org.coppice.cli;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.coppice.ForestMethod;
import org.coppice.InferenceMethod;
import org.coppice.SupportMeasure;
import org.coppice.cli.fasttree.FastTreeCommand;
import org.coppice.cli.fasttree.FastTreeSyntax;
import org.coppice.cli.fasttree.PlainCall;
import org.coppice.data.Alphabet;
import org.coppice.data.FileFormat;
import org.coppice.data.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Dispatches to a command, and turns whatever goes wrong into a message and an exit status. */
@Command(
    name = "coppice",
    description = "Builds evolutionary trees from sequence alignments.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {"  coppice infer alignment.fasta > tree.nwk", "  coppice infer --help"})
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          InferCommand.class,
          AddCommand.class,
          ForestCommand.class,
          DistCommand.class,
          RatesCommand.class,
          CompareCommand.class,
          SimulateCommand.class,
          ConvertCommand.class,
          FastTreeCommand.class);

  private static final String ONLY_OF_INFER =
      "--(bootstrap(-trees)?|support|ancestors(-as)?|ancestor-probabilities)(=.*)?";

  private static final String OF_OTHER_PROGRAMS =
      "-[smtgbBT]|-(bb|alrt|fconst|pre|spp)|--(msa|prefix|bs-trees|search|all|alrt|ufboot)";

  public final Console console;

  private Main(Console console) {
    this.console = console;
  }

  /** Runs one command, and exits: 0 done, 2 bad input or usage, 1 anything else. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length > 0 && List.of("dist", "rates").contains(arguments[0])) {
      // These do not tell the library of their work ahead, and should warn if there is no SIMD.
      VectorModule.load();
    } else {
      VectorModule.loadWhenNeeded();
    }
    EarlyWarmUp.startFor(List.of(arguments));
    Console console = Console.ofProcess();
    String rehearsal = System.getProperty(Rehearsal.PROPERTY);
    int status =
        rehearsal == null
            ? run(console, arguments)
            : Rehearsal.run(Path.of(rehearsal), List.of(arguments).contains("vectors"));
    // From Java 21 on, a call of exit starts the logging system, which takes a while.
    if (status != ExitCode.OK) {
      System.exit(status);
    }
  }

  /**
   * Describing a command takes a while, so where the arguments name one, the others are left out.
   */
  private static CommandLine withCommands(CommandLine top, String[] arguments) {
    for (Class<?> command : COMMANDS) {
      if (arguments.length > 0
          && command.getAnnotation(Command.class).name().equals(arguments[0])) {
        return add(top, command);
      }
    }
    COMMANDS.forEach(command -> add(top, command));
    return top;
  }

  private static CommandLine add(CommandLine top, Class<?> command) {
    top.addSubcommand(command);
    if (command == FastTreeCommand.class) {
      FastTreeSyntax.applyTo(requireNonNull(top.getSubcommands().get("fasttree")).getCommandSpec());
    }
    return top;
  }

  /** The parser for these arguments; with none, it has every command. */
  static CommandLine commands(Console console, String... arguments) {
    Main main = new Main(console);
    return withCommands(new CommandLine(main), arguments)
        .setOut(console.outWriter())
        .setExpandAtFiles(false)
        .registerConverter(InferenceMethod.class, new Choices<>(InferenceMethod.values()))
        .registerConverter(ForestMethod.class, new Choices<>(ForestMethod.values()))
        .registerConverter(Alphabet.Kind.class, new Choices<>(Alphabet.Kind.values()))
        .registerConverter(FileFormat.class, new Choices<>(FileFormat.values()))
        .registerConverter(CommonOptions.Dots.class, new Choices<>(CommonOptions.Dots.values()))
        .registerConverter(SupportMeasure.class, new Choices<>(SupportMeasure.values()))
        .registerConverter(AncestorOptions.Form.class, new Choices<>(AncestorOptions.Form.values()))
        .setParameterExceptionHandler((misuse, given) -> main.explain(misuse))
        .setExecutionExceptionHandler((failure, command, parsed) -> main.explain(failure));
  }

  static int run(Console console, String... given) {
    String[] arguments = withHelpAsOption(given);
    try {
      OptionalInt status = new Main(console).runWithoutParser(List.of(arguments));
      return status.isPresent()
          ? status.getAsInt()
          : commands(console, arguments).execute(arguments);
    } catch (OutOfMemoryError e) {
      console.say("Error: " + shortage(e));
      return ExitCode.SOFTWARE;
    } finally {
      console.clearStatus();
    }
  }

  /** Making the parser takes longer than a small tree, so the commonest calls do without it. */
  private OptionalInt runWithoutParser(List<String> arguments) {
    try {
      if (arguments.equals(List.of("--version"))) {
        console.outWriter().println(new Version().getVersion()[0]);
        return OptionalInt.of(ExitCode.OK);
      }
      return PlainCall.run(this, arguments) ? OptionalInt.of(ExitCode.OK) : OptionalInt.empty();
    } catch (IOException | RuntimeException failure) {
      return OptionalInt.of(explain(failure));
    }
  }

  private static String shortage(OutOfMemoryError failure) {
    return String.valueOf(failure.getMessage()).contains("native thread")
        ? "The system allows no more threads. Give fewer --threads, or raise ulimit -u, -v or -d."
        : "Out of memory at %s MB. Raise the limit (COPPICE_HEAP, or java -Xmx)."
            .formatted(Runtime.getRuntime().maxMemory() >> 20);
  }

  /** Makes "help infer" mean "infer --help". */
  private static String[] withHelpAsOption(String[] arguments) {
    return arguments.length > 0 && arguments[0].equals("help")
        ? Stream.concat(Stream.of(arguments).skip(1), Stream.of("--help")).toArray(String[]::new)
        : arguments;
  }

  private int explain(Exception failure) {
    if (failure instanceof ParameterException misuse) {
      explainUsage(misuse);
      return ExitCode.USAGE;
    }
    if (failure instanceof InputException) {
      console.say("Error: " + failure.getMessage());
      return ExitCode.USAGE;
    }
    if (failure instanceof IOException || failure instanceof UncheckedIOException) {
      // A reader that has seen enough, such as head, is no news to the user.
      if (!ClosedPipe.caused(failure)) {
        console.say("Error: " + failure.getMessage());
      }
      return ExitCode.SOFTWARE;
    }
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    console.say("Error: This is a fault in Coppice. Please report it, with the lines below.");
    console.say(trace.toString().stripTrailing());
    return ExitCode.SOFTWARE;
  }

  private void explainUsage(ParameterException misuse) {
    CommandLine command = misuse.getCommandLine();
    List<String> arguments = command.getParseResult().originalArgs();
    if (command.getParent() == null && arguments.isEmpty()) {
      console.say(command.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
      return;
    }
    console.say("Error: " + misuse.getMessage());
    if (command.getParent() == null && new File(arguments.get(0)).isFile()) {
      console.say("Did you mean 'coppice infer " + arguments.get(0) + "'?");
    } else if (misuse instanceof UnmatchedArgumentException unknown
        && unknown.getUnmatched().stream().anyMatch(word -> word.matches(ONLY_OF_INFER))) {
      console.say(
          "Only 'coppice infer' has the bootstrap and ancestors. It takes a tree from elsewhere as --fixed-tree.");
    } else if (misuse instanceof UnmatchedArgumentException foreign
        && foreign.getUnmatched().stream().anyMatch(word -> word.matches(OF_OTHER_PROGRAMS))) {
      console.say(
          "For Coppice's forms of IQ-TREE's and RAxML-NG's options, see docs/guide/from-iqtree-and-raxml.md.");
    } else if (misuse instanceof UnmatchedArgumentException typo
        && !typo.getSuggestions().isEmpty()) {
      console.say("Did you mean " + String.join(" or ", typo.getSuggestions()) + "?");
    }
    console.say("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
  }
}
