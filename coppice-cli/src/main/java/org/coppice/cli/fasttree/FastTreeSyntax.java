package org.coppice.cli.fasttree;

import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Has the parser take FastTree's single dashes, and refuse by name what Coppice cannot honour. */
public final class FastTreeSyntax {
  /** Each set of flags, with the reason. */
  static final Map<String, String> REFUSED =
      Map.of(
          "-nni -sprlength -exactml -mlexact -approxml -mlapprox",
          "its search has other moves, and ends when they gain nothing",
          "-slow -top -notop -topm -close -refresh -2nd -nj -bionj",
          "it builds its first tree in another way",
          "-logdist -matrix -nomatrix",
          "it measures distances in another way",
          "-trans -gtrrates -gtrfreq",
          "it takes no model's figures from outside",
          "-makematrix",
          "'coppice dist' writes distances",
          "-verbose",
          "it has no such trace");

  private FastTreeSyntax() {}

  public static void applyTo(CommandSpec command) {
    // Pipelines add their users' flags to their own, so one may come twice.
    command.parser().posixClusteredShortOptionsAllowed(false).overwrittenOptionsAllowed(true);
    REFUSED.forEach(
        (flags, reason) -> {
          for (String flag : flags.split(" ", -1)) {
            command.addOption(refusal(flag, reason));
          }
        });
  }

  private static OptionSpec refusal(String flag, String reason) {
    return OptionSpec.builder(flag)
        .hidden(true)
        .parameterConsumer(
            (rest, option, command) -> {
              throw new ParameterException(
                  command.commandLine(), "Coppice cannot honour " + flag + ": " + reason + ".");
            })
        .build();
  }
}
