package org.coppice.likelihood.sparse;

import static org.coppice.likelihood.sparse.Points.STATES;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.coppice.job.Codec;
import org.coppice.job.Encoder;
import org.coppice.job.Job;
import org.coppice.job.Readers;
import org.coppice.likelihood.Engine;
import org.coppice.likelihood.LengthScale;
import org.coppice.likelihood.PartialMath;
import org.coppice.likelihood.PartialPool;
import org.coppice.likelihood.Tip;

/**
 * The engine for close genomes, whose operations cost by the differences from a reference. Each
 * site has one rate. Its scores are right to first order in the lengths.
 */
public final class SparseEngine implements Engine {
  /** A few dozen points, with the arrays that hold them. */
  static final int BYTES_OF_PARTIALS = 1000;

  final Columns columns;
  private final LengthScale scale;

  SparseEngine(Columns columns, LengthScale scale) {
    this.columns = columns;
    this.scale = scale;
  }

  /** The rate of those of a column's sites at which the consensus has some base. */
  public interface SiteRates {
    /** It is above 0. */
    double of(int column, int state);
  }

  /** The engine with this process and these rates. */
  public static SparseEngine of(
      Genomes genomes, SiteProcess process, SiteRates siteRates, LengthScale scale) {
    double[] rates = new double[genomes.columnCount()];
    double[] exitsBefore = new double[rates.length + 1];
    for (int column = 0; column < rates.length; column++) {
      rates[column] = siteRates.of(column, genomes.reference[column]);
      exitsBefore[column + 1] = exitsBefore[column];
      for (int state = 0; state < STATES; state++) {
        double sites = genomes.sites(column, state);
        if (sites > 0) {
          exitsBefore[column + 1] += sites * siteRates.of(column, state) * process.exit(state);
        }
      }
    }
    int[] patterns = new int[rates.length];
    Arrays.setAll(patterns, column -> genomes.varyingSites[column] < 0 ? Columns.UNSCORED : column);
    return new SparseEngine(
        new Columns(genomes.reference, process, rates, exitsBefore, patterns), scale);
  }

  /** Adds the reader of what this engine sends to other machines. */
  public static void register(Readers readers) {
    readers.add(
        SparseEngine.class,
        in -> new SparseEngine(in.readShared(Columns.class, Columns::read), LengthScale.read(in)));
  }

  @Override
  public void write(Encoder out) {
    out.writeShared(columns, Columns::write);
    scale.write(out);
  }

  @Override
  public void describe(Encoder out) {
    out.writeLong(Encoder.fingerprint(columns::write));
    scale.write(out);
  }

  @Override
  public LengthScale scale() {
    return scale;
  }

  @Override
  public long bytesOfPartials() {
    return BYTES_OF_PARTIALS;
  }

  @Override
  public boolean splitsSites() {
    return false;
  }

  @Override
  public PartialMath newMath(PartialPool pool, Job job) {
    return new SparseMath(columns, scale);
  }

  @Override
  public Optional<Subsample> subsample(List<Tip> tips) {
    LocalReference local = new LocalReference(columns, tips);
    return Optional.of(
        new Subsample(
            new SparseEngine(local.columns(), scale), tips.stream().map(local::moved).toList()));
  }

  @Override
  public Codec<Tip> tipCodec() {
    return new Codec<>(
        SparseEngine::writeTip, in -> in.readBoolean() ? Genome.read(in) : SparsePartials.read(in));
  }

  private static void writeTip(Tip tip, Encoder out) {
    out.writeBoolean(tip instanceof Genome);
    if (tip instanceof Genome genome) {
      genome.write(out);
    } else {
      ((SparsePartials) tip).write(out);
    }
  }
}
