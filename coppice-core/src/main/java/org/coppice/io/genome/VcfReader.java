package org.coppice.io.genome;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.coppice.data.Alignment;
import org.coppice.data.Alphabet;
import org.coppice.data.InputException;
import org.coppice.io.genome.ReferenceGenome.Contig;
import org.coppice.io.text.Limits;
import org.coppice.io.text.Line;
import org.coppice.io.text.Lines;
import org.coppice.io.text.Source;
import org.coppice.io.text.TaxonNames;

/**
 * Reads the samples of a VCF as rows over all the sites of its reference, one record at a time. It
 * follows version 4.4 of the specification, and docs/reference/genomes.md has the rules.
 */
public final class VcfReader {
  private static final Pattern CONTIG_NAME = Pattern.compile("^##contig=<(?:.*,)?ID=([^,>]++)");
  private static final Pattern CONTIG_LENGTH = Pattern.compile("[<,]length=(\\d{1,18})[,>]");
  private static final Pattern END = Pattern.compile("(?:^|;)END=(\\d{1,18})(?:;|$)");
  private static final Pattern SPAN = Pattern.compile("(?:^|;)SVLEN=-?(\\d{1,18})(?:[;,]|$)");
  private static final Pattern POSITION = Pattern.compile("\\d{1,18}");

  private final Source source;
  private final ReferenceGenome reference;
  private final ContigNames contigs;
  private final Lines lines;
  private final List<String> taxa = new ArrayList<>();
  private final List<SampleCalls> samples = new ArrayList<>();
  private long records;
  private long filtered;

  /** The columns of the recent record that reaches furthest. */
  private int widestStart;

  private int widestEnd;

  private VcfReader(Source source, ReferenceGenome reference) {
    this.source = source;
    this.reference = reference;
    contigs = new ContigNames(Optional.of(reference), reference.siteCount());
    lines = new Lines(source);
  }

  /** Whether a file starts as VCF does. */
  public static boolean recognises(String head) {
    return head.startsWith("##fileformat=VCF")
        || (head.startsWith("#") && head.contains("#CHROM\tPOS\t"));
  }

  /** Reads a whole file. */
  public static Alignment read(Source source, Optional<ReferenceGenome> given) {
    GenomeRows.requireOptionsFit(source, "VCF");
    String remedy =
        "This is VCF, which lacks the constant sites. Name the genome that it was called against"
            + " with --reference FILE.fasta.";
    return new VcfReader(source, given.orElseThrow(() -> source.refusalOfWhole(remedy))).read();
  }

  private Alignment read() {
    while (lines.has(0) && lines.peek(0).keywords().startsWith("##")) {
      checkContig(lines.take());
    }
    if (!lines.has(0) || !lines.peek(0).keywords().startsWith("#CHROM")) {
      throw source.refusal("A VCF needs a line that starts with #CHROM, before its records.");
    }
    readSamples(new VcfLine(lines.take(), source));
    while (lines.has(0)) {
      readRecord(new VcfLine(lines.take(), source));
    }
    if (filtered == records) {
      source.warn(
          records == 0
              ? "It has no record, so every sample is the reference."
              : "Every record failed a filter, so no call is used. To use them, set FILTER to PASS.");
    } else if (filtered > 0) {
      source.note(
          "%s of its %s records failed a filter, and their sites are unknown in every sample."
              .formatted(Limits.grouped((double) filtered), Limits.grouped((double) records)));
    }
    GenomeRows rows = new GenomeRows(reference, source);
    samples.forEach(sample -> sample.moveTo(rows));
    return rows.alignment(taxa);
  }

  private void checkContig(Line line) {
    Matcher name = CONTIG_NAME.matcher(line.keywords());
    Matcher length = CONTIG_LENGTH.matcher(line.keywords());
    if (name.find() && length.find()) {
      int own = reference.contig(name.group(1)).map(Contig::length).orElse(0);
      if (own > 0 && own != Long.parseLong(length.group(1))) {
        throw source.refusal(
            line.number,
            "'%s' has %s sites here, and %s in the reference. Use the reference that the calls were made against."
                .formatted(name.group(1), length.group(1), own));
      }
    }
  }

  private void readSamples(VcfLine header) {
    for (int column = 0; column < VcfLine.FIXED_COLUMNS && header.hasField(); column++) {
      header.skipField();
    }
    Set<String> seen = new HashSet<>();
    while (header.hasField()) {
      String name = header.field();
      if (name.isEmpty() || !seen.add(name)) {
        throw header.refusal(name.isEmpty() ? "A sample has no name." : TaxonNames.usedTwice(name));
      }
      taxa.add(name);
      samples.add(new SampleCalls());
      source.limits.holdTaxon(taxa.size(), name.length());
    }
    if (taxa.isEmpty()) {
      throw header.refusal(
          "It names no sample after FORMAT. A tree needs a VCF with a column of genotypes for each,"
              + " and tabs between the columns.");
    }
  }

  private void readRecord(VcfLine line) {
    Contig contig = contigs.find(line.field(), source, line.number());
    String pos = line.field();
    line.skipField();
    String ref = line.field();
    String alt = line.field();
    line.skipField();
    String filter = line.field();
    boolean mayHaveEnd = alt.contains("<") || alt.equals(".");
    String info = mayHaveEnd ? line.field() : "";
    if (!mayHaveEnd) {
      line.skipField();
    }
    List<String> format = List.of(line.field().split(":", -1));
    if (!POSITION.matcher(pos).matches()) {
      throw line.refusal("POS is '" + pos + "', and must be a whole number.");
    }
    long position = Long.parseLong(pos);
    // A telomere lies just outside its sequence, and has no base.
    if ((position == 0 || position == contig.length() + 1L) && ref.equalsIgnoreCase("N")) {
      return;
    }
    if (!format.contains("GT")) {
      throw line.refusal("FORMAT has no GT, so the record has no genotypes. Call them first.");
    }
    int[] bases = VcfAlleles.bases(ref, line::refusal);
    long last = Math.max(position + bases.length - 1, lastPosition(position, alt, info));
    if (position < 1 || last > contig.length()) {
      throw wrongReference(
          line,
          "The record reaches position %s of '%s', which runs from 1 to %s."
              .formatted(position < 1 ? position : last, contig.name(), contig.length()));
    }
    checkRef(bases, contig, (int) position, line);
    int start = contig.start() + (int) position - 1;
    int end = contig.start() + (int) last;
    boolean isOverlapped = start > widestStart && start < widestEnd;
    VcfAlleles alleles = new VcfAlleles(start, bases, alt, end, isOverlapped, line::refusal);
    if (end > widestEnd || start < widestStart) {
      widestStart = start;
      widestEnd = end;
    }
    boolean passed = filter.equalsIgnoreCase("PASS") || filter.equals(".");
    records++;
    filtered += passed ? 0 : 1;
    source.limits.hold(samples.size());
    line.readCalls(alleles, passed, format, samples, taxa);
  }

  private static long lastPosition(long position, String alt, String info) {
    Matcher end = END.matcher(info);
    if (end.find()) {
      return Long.parseLong(end.group(1));
    }
    Matcher span = SPAN.matcher(info);
    return span.find() && !alt.contains("<INS")
        ? position + Long.parseLong(span.group(1))
        : position;
  }

  /** VCF spells an ambiguous base of the reference as one of those that it allows, or as N. */
  private void checkRef(int[] bases, Contig contig, int position, VcfLine line) {
    for (int i = 0; i < bases.length; i++) {
      int own = reference.code(contig.start() + position - 1 + i);
      if (!Bases.overlap(bases[i], own)) {
        throw wrongReference(
            line,
            "REF has %s at position %s of '%s', and the reference has %s."
                .formatted(
                    Alphabet.DNA.symbol(bases[i]),
                    position + i,
                    contig.name(),
                    Alphabet.DNA.symbol(own)));
      }
    }
  }

  private static InputException wrongReference(VcfLine line, String finding) {
    return line.refusal(finding + " Use the reference that the calls were made against.");
  }
}
