package org.coppice.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.coppice.ReadOptions;
import org.coppice.data.FileFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "convert",
    description = {
      "Write a file in another format, and so show what was read.",
      "It reads FASTA, A2M, A3M, PHYLIP, NEXUS, Clustal, Stockholm, MSF, MEGA, XMFA, TNT, VCF,"
          + " MAPLE, tables of characters, distance matrices and Newick, plain or in gzip, bzip2, xz or zstd."
    },
    footer = {
      "  coppice convert alignment.nex --to fasta > alignment.fasta",
      "  coppice convert calls.vcf.gz --reference ref.fasta --to maple",
      "  coppice convert mash.tsv.zst --to matrix -o genomes.dist"
    })
final class ConvertCommand implements Callable<Integer> {
  @ParentCommand Main main;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "An alignment, a distance matrix or trees; - for standard input.")
  @Nullable Path givenInput;

  @Mixin PartitionOption partitions;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "FORMAT",
      converter = Targets.class,
      description =
          "fasta, phylip, nexus, maple (differences from a reference), matrix (as dist writes it) or newick.")
  FileFormat target = FileFormat.FASTA;

  @Mixin CommonOptions common;

  static final class Targets implements ITypeConverter<FileFormat> {
    private static final FileFormat[] WRITTEN = {
      FileFormat.FASTA,
      FileFormat.PHYLIP,
      FileFormat.NEXUS,
      FileFormat.MAPLE,
      FileFormat.MATRIX,
      FileFormat.NEWICK
    };

    @Override
    public FileFormat convert(String value) {
      return new Choices<>(WRITTEN).convert(value);
    }
  }

  @Override
  public Integer call() throws IOException {
    Path input = partitions.inputOr(givenInput);
    Invocation invocation = new Invocation(main.console, common, List.of(input), partitions.file);
    Destination output = invocation.destination(common.output);
    ReadOptions options = invocation.readOptions();
    output.write(out -> InputFiles.convert(input, options, main.console, target, out));
    return ExitCode.OK;
  }
}
