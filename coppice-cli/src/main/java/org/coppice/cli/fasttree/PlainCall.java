package org.coppice.cli.fasttree;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.coppice.cli.Main;

/**
 * Reads the calls of FastTree that pipelines make by the thousand: the usual switches, -out, -log
 * and one file. It refuses nothing. Whatever else there is sends the whole call to the full parser.
 */
public final class PlainCall {
  private PlainCall() {}

  /**
   * Runs the call if it is a plain one, and says whether it was. The first argument is the command.
   */
  public static boolean run(Main main, List<String> arguments) throws IOException {
    Optional<FastTreeCommand> command = read(arguments);
    // A bare call with no data asks for the usage, which only the parser can write.
    if (command.isEmpty()
        || (arguments.size() == 1
            && (FastTreeEnvironment.isKeyboard(main.console.in)
                || main.console.in.available() == 0))) {
      return false;
    }
    command.get().main = main;
    command.get().run(main.console.in, arguments);
    return true;
  }

  static Optional<FastTreeCommand> read(List<String> arguments) {
    Iterator<String> words = arguments.iterator();
    if (!words.hasNext() || !words.next().equals("fasttree")) {
      return Optional.empty();
    }
    FastTreeCommand command = new FastTreeCommand();
    command.method = new FastTreeMethod();
    boolean hasInput = false;
    while (words.hasNext()) {
      String word = words.next();
      boolean takesFile = (word.equals("-out") || word.equals("-log")) && words.hasNext();
      Optional<Path> file = path(takesFile ? words.next() : word);
      if (file.isEmpty()) {
        if (!setSwitch(word, command)) {
          return Optional.empty();
        }
      } else if (word.equals("-out")) {
        command.output = file.get();
      } else if (word.equals("-log")) {
        command.logFile = file.get();
      } else if (hasInput) {
        return Optional.empty();
      } else {
        command.input = file.get();
        hasInput = true;
      }
    }
    return Optional.of(command);
  }

  private static Optional<Path> path(String word) {
    try {
      return word.startsWith("-") ? Optional.empty() : Optional.of(Path.of(word));
    } catch (InvalidPathException noPath) {
      return Optional.empty();
    }
  }

  private static boolean setSwitch(String flag, FastTreeCommand command) {
    switch (flag) {
      case "-nt" -> command.method.nucleotides = true;
      case "-gtr" -> command.method.gtr = true;
      case "-wag" -> command.method.wag = true;
      case "-lg" -> command.method.lg = true;
      case "-gamma" -> command.method.gamma = true;
      case "-nosupport" -> command.method.noSupport = true;
      case "-fastest" -> command.method.fastest = true;
      case "-quote" -> command.quote = true;
      case "-quiet" -> command.quiet = true;
      case "-nopr" -> command.noProgress = true;
      default -> {
        return false;
      }
    }
    return true;
  }
}
