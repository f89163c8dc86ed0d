package org.coppice.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.InputException;
import org.coppice.data.Partition;
import org.coppice.job.Job;
import org.coppice.likelihood.LikelihoodProblem;
import org.coppice.likelihood.SitePartition;
import org.coppice.likelihood.SitePatterns;
import org.coppice.model.ModelSpec;
import org.coppice.model.ModelStrings;

/**
 * Which sites of an alignment get which model: what --model and the partition file say together.
 *
 * @param groups in the order of their first partitions
 */
record ModelScheme(List<Group> groups) {
  /** The value of --model, or a partition's model, that leaves the choice to the data. */
  static final String AUTO = "auto";

  /**
   * Partitions that share a model and a rate.
   *
   * @param partitions empty for all the sites of an alignment that has none
   * @param models the one that is meant, or several among which the best fitting is
   * @param isAuto whether those only serve until one is chosen
   */
  record Group(List<Partition> partitions, List<ModelSpec> models, boolean isAuto) {
    List<String> names() {
      return partitions.stream().map(Partition::name).toList();
    }

    Alignment sitesIn(Alignment alignment) {
      return partitions.isEmpty() ? alignment : alignment.part(partitions);
    }
  }

  /** --model comes before the partition file, in the partitions whose kind of data it suits. */
  static ModelScheme of(Alignment alignment, ModelChoice choice, Job job) {
    String name = choice.name();
    if (alignment.partitions().isEmpty()) {
      if (name != null && SchemeStrings.isScheme(name) && name.contains(": ")) {
        throw new InputException(
            "--model names partitions, and the alignment has none. Give their file with -p.");
      }
      return new ModelScheme(List.of(group(List.of(), alignment.alphabet(), choice)));
    }
    if (alignment.totalSiteCount() > alignment.siteCount()) {
      throw new InputException(
          "--constant-sites cannot tell which partition each site is from. Leave out -p, or use +ASC.");
    }
    List<Group> groups = new ArrayList<>();
    Map<String, Partition> left = new LinkedHashMap<>();
    alignment.partitions().forEach(partition -> left.put(partition.name(), partition));
    if (name != null && SchemeStrings.isScheme(name)) {
      SchemeStrings.parse(name)
          .forEach(entry -> groups.add(listed(entry, left, alignment, choice)));
    } else if (name != null) {
      groups.addAll(whereItSuits(left, alignment, choice, job));
    }
    for (Partition partition : left.values()) {
      groups.add(
          named(
              List.of(partition),
              () -> fromFile(partition, alignment.alphabet(partition), choice)));
    }
    return inOrder(groups, alignment);
  }

  static ModelScheme inOrder(List<Group> groups, Alignment alignment) {
    return new ModelScheme(
        groups.stream()
            .sorted(
                Comparator.comparingInt(
                    group ->
                        group.partitions.isEmpty()
                            ? 0
                            : alignment.partitions().indexOf(group.partitions.get(0))))
            .toList());
  }

  private static Group group(List<Partition> partitions, Alphabet alphabet, ModelChoice choice) {
    if (choice.isAuto() && choice.gammaShape() != null) {
      throw new InputException(
          "A model that is chosen from the data has its site rates chosen too. Leave out --gamma.");
    }
    List<ModelSpec> models =
        choice.isAuto() ? ModelSpec.defaultsFor(alphabet) : choice.forLikelihood(alphabet);
    models.get(0).requireFit(alphabet);
    return new Group(partitions, models, choice.isAuto());
  }

  private static Group listed(
      SchemeStrings.Entry entry,
      Map<String, Partition> left,
      Alignment alignment,
      ModelChoice choice) {
    List<Partition> partitions = new ArrayList<>();
    for (String name : entry.names()) {
      Partition partition = left.remove(name);
      if (partition == null) {
        throw new InputException(
            "--model names the partition '"
                + name
                + "' twice, or the alignment has none of that name.");
      }
      partitions.add(partition);
    }
    partitions.sort(Comparator.comparingInt(alignment.partitions()::indexOf));
    return named(
        partitions,
        () ->
            group(
                partitions,
                alignment.alphabet(partitions.get(0)),
                new ModelChoice(entry.model(), choice.gammaShape(), choice.files())));
  }

  private static List<Group> whereItSuits(
      Map<String, Partition> left, Alignment alignment, ModelChoice choice, Job job) {
    Predicate<Partition> suits = partition -> true;
    if (!choice.isAuto()) {
      ModelSpec model = choice.forLikelihood(alignment.alphabet()).get(0);
      suits = partition -> model.isMeantFor(alignment.alphabet(partition));
    }
    List<Partition> suited = left.values().stream().filter(suits).toList();
    List<Partition> taken = suited.isEmpty() ? List.copyOf(left.values()) : suited;
    if (taken.stream().anyMatch(partition -> partition.model().isPresent())) {
      job.note("--model takes the place of the models in the partition file.");
    }
    taken.forEach(partition -> left.remove(partition.name()));
    return taken.stream()
        .map(
            partition ->
                named(
                    List.of(partition),
                    () -> group(List.of(partition), alignment.alphabet(partition), choice)))
        .toList();
  }

  /** A file's model means what it does in IQ-TREE and RAxML-NG, so a bare name has equal rates. */
  private static Group fromFile(Partition partition, Alphabet alphabet, ModelChoice choice) {
    String model =
        partition
            .model()
            .map(
                text ->
                    text.equalsIgnoreCase(AUTO)
                        ? AUTO
                        : ModelStrings.literally(text, ModelFiles::text).spelling())
            .orElse(null);
    return group(List.of(partition), alphabet, new ModelChoice(model, choice.gammaShape()));
  }

  private static Group named(List<Partition> partitions, Supplier<Group> group) {
    try {
      return group.get();
    } catch (InputException e) {
      throw new InputException(
          "In the partition '" + partitions.get(0).name() + "': " + e.getMessage());
    }
  }

  /** For each group, its sites in ascending order. */
  List<int[]> sitesIn(Alignment alignment) {
    return groups.stream()
        .map(
            group ->
                group.partitions.isEmpty()
                    ? IntStream.range(0, alignment.siteCount())
                    : group.partitions.stream()
                        .flatMapToInt(partition -> IntStream.of(partition.sites())))
        .map(sites -> sites.sorted().toArray())
        .toList();
  }

  /** The problem on some rows of the alignment that the scheme is for. */
  LikelihoodProblem problem(Alignment rows, Job job) {
    return new LikelihoodProblem(
        rows,
        job.map(
            groups.size(),
            i ->
                SitePartition.of(
                    String.join(" ", groups.get(i).names()),
                    new SitePatterns(groups.get(i).sitesIn(rows)),
                    groups.get(i).models)));
  }
}
