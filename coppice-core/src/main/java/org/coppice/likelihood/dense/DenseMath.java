package org.coppice.likelihood.dense;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.coppice.job.Job;
import org.coppice.kernel.Span;
import org.coppice.likelihood.LengthScale;
import org.coppice.likelihood.LengthSearch;
import org.coppice.likelihood.LogGrid;
import org.coppice.likelihood.PartialMath;
import org.coppice.likelihood.PartialPool;
import org.coppice.likelihood.Partials;
import org.coppice.likelihood.Tip;
import org.jspecify.annotations.Nullable;

/**
 * The operations of a {@link DenseEngine}: each is one or two kernels on every slice of the sites.
 *
 * <p>On a long alignment, operations wait until a result is read. Each part of the sites then goes
 * through all of them while it is in the processor's cache, and the threads that share the parts
 * meet once and not at every operation. The slices depend on the data alone and are summed in
 * order, so the thread count cannot change a result.
 */
final class DenseMath implements PartialMath {
  /** The dozen sets of partials that a move works in then fit in a megabyte of cache. */
  private static final int FLOATS_A_PART = 1 << 14;

  /** Shorter partials stay in the cache as they are. */
  private static final int FLOATS_TO_DEFER = 1 << 16;

  private final DenseEngine engine;
  private final PartialPool pool;
  private final Job job;

  /** What one thread takes at a time. */
  private final Slice[][] parts;

  private final Slice[] slices;

  /** What was given back stays with this thread, whose cache it is in, until it is done. */
  private final Deque<DensePartials> recent = new ArrayDeque<>();

  private final List<Consumer<Slice>> deferred = new ArrayList<>();
  private final DensePartials terms;
  private final DensePartials scratch;
  private final double[] slopes = new double[2];
  private final LengthSearch search;
  private final LengthSearch.Curve curve = this::evaluate;
  private @Nullable PatternPlaces places;

  /** Where the next score is to be split, if anywhere. */
  private float @Nullable [] nextParts;

  DenseMath(DenseEngine engine, PartialPool pool, Job job) {
    this.engine = engine;
    this.pool = pool;
    this.job = job;
    parts =
        cut(
            engine,
            engine.bytesOfPartials() / Float.BYTES >= FLOATS_TO_DEFER
                ? FLOATS_A_PART
                : Integer.MAX_VALUE);
    slices = Arrays.stream(parts).flatMap(Arrays::stream).toArray(Slice[]::new);
    terms = borrow();
    scratch = borrow();
    search = new LengthSearch(engine.scale().minLength());
  }

  private static Slice[][] cut(DenseEngine engine, int floatsAPart) {
    List<Slice[]> parts = new ArrayList<>();
    List<Slice> open = new ArrayList<>();
    long floats = 0;
    for (int index = 0; index < engine.segments.size(); index++) {
      Segment segment = engine.segments.get(index);
      float[] perSite = new float[segment.weights().length];
      float[] logs = new float[perSite.length];
      long blocks = segment.span().to();
      long count = Math.min(blocks, Math.max(1, segment.size() / floatsAPart));
      for (int slice = 0; slice < count; slice++) {
        Span span =
            new Span(
                (int) (blocks * slice / count),
                (int) (blocks * (slice + 1) / count),
                segment.span().shares());
        open.add(new Slice(index, segment, span, perSite, logs));
        floats += segment.size() / count;
        if (floats >= floatsAPart) {
          parts.add(open.toArray(new Slice[0]));
          open.clear();
          floats = 0;
        }
      }
    }
    if (!open.isEmpty()) {
      parts.add(open.toArray(new Slice[0]));
    }
    return parts.toArray(new Slice[0][]);
  }

  private void onEach(Consumer<Slice> operation) {
    if (parts.length > 1) {
      deferred.add(operation);
    } else {
      onEach(slices, operation);
    }
  }

  private void runDeferred() {
    if (deferred.isEmpty()) {
      return;
    }
    if (engine.splitsSites()) {
      job.forEach(parts.length, this::runDeferred);
    } else {
      for (int part = 0; part < parts.length; part++) {
        runDeferred(part);
      }
    }
    deferred.clear();
  }

  private void runDeferred(int part) {
    for (Consumer<Slice> operation : deferred) {
      onEach(parts[part], operation);
    }
  }

  private static void onEach(Slice[] some, Consumer<Slice> operation) {
    for (Slice slice : some) {
      operation.accept(slice);
    }
  }

  private double sum(int which) {
    runDeferred();
    double sum = 0;
    for (Slice slice : slices) {
      sum += slice.sums[which];
    }
    return sum;
  }

  @Override
  public LengthScale scale() {
    return engine.scale();
  }

  @Override
  public long bytesOfPartials() {
    return engine.bytesOfPartials();
  }

  @Override
  public DensePartials borrow() {
    DensePartials warm = recent.poll();
    if (warm != null) {
      return warm;
    }
    int[] sizes = engine.arraySizes;
    return (DensePartials)
        pool.take(spare -> spare instanceof DensePartials dense && dense.holds(sizes))
            .orElseGet(() -> allocate(sizes));
  }

  /** With some slack, since the next layout is often a little larger. */
  private static DensePartials allocate(int[] sizes) {
    float[][] arrays = new float[sizes.length][];
    Arrays.setAll(arrays, segment -> new float[sizes[segment] + sizes[segment] / 16]);
    return new DensePartials(arrays);
  }

  @Override
  public void giveBack(Partials... borrowed) {
    for (Partials partials : borrowed) {
      recent.push((DensePartials) partials);
    }
  }

  @Override
  public Partials copyOf(Partials partials) {
    runDeferred();
    float[][] arrays = ((DensePartials) partials).arrays().clone();
    Arrays.setAll(
        arrays, segment -> Arrays.copyOf(arrays[segment], engine.segments.get(segment).size()));
    return new DensePartials(arrays);
  }

  @Override
  public void expand(Tip sequence, Partials out) {
    onEach(slice -> slice.expand((DenseSequence) sequence, out));
  }

  @Override
  public void propagate(Partials partials, double length, Partials out) {
    int step = LogGrid.ofLength(length);
    onEach(slice -> slice.propagate(partials, step, out));
  }

  @Override
  public void multiply(Partials a, Partials b, Partials out) {
    onEach(slice -> slice.multiply(a, b, out));
  }

  @Override
  public void multiplyScored(Partials a, Partials b, Partials out) {
    onEach(
        slice -> {
          slice.multiply(a, b, out);
          slice.addLogs();
        });
  }

  @Override
  public double fitLength(Partials a, Partials b, double guess) {
    project(a, b);
    return search.fit(curve, guess);
  }

  private void project(Partials a, Partials b) {
    onEach(slice -> slice.project(a, b, terms, scratch));
  }

  private double[] evaluate(int step) {
    onEach(slice -> slice.slopes(terms, step));
    slopes[0] = sum(0);
    slopes[1] = sum(1);
    return slopes;
  }

  @Override
  public double lengthVariance() {
    return search.variance();
  }

  @Override
  public double score() {
    onEach(Slice::drain);
    return drained() + search.expectedGain();
  }

  @Override
  public double score(Partials a, Partials b, double length) {
    project(a, b);
    return rescore(length);
  }

  @Override
  public double rescore(double length) {
    int step = LogGrid.ofLength(length);
    onEach(
        slice -> {
          slice.slopes(terms, step);
          slice.drain();
        });
    return drained();
  }

  @Override
  public double attachment(Partials a, Partials b, Partials added) {
    onEach(
        slice -> {
          slice.attach(a, b, added);
          slice.drain();
        });
    return drained();
  }

  @Override
  public int[][] scoredPatterns() {
    return places().patterns;
  }

  private PatternPlaces places() {
    if (places == null) {
      places = new PatternPlaces(engine.segments);
    }
    return places;
  }

  @Override
  public void splitNextScore(float[] byPattern) {
    nextParts = byPattern;
    onEach(slices, slice -> slice.keepsLogs = true);
  }

  /** The score that the slices have just ended. */
  private double drained() {
    runDeferred();
    float[] byPattern = nextParts;
    if (byPattern != null) {
      nextParts = null;
      Arrays.fill(byPattern, 0);
      for (Slice slice : slices) {
        slice.addParts(places(), byPattern);
        slice.keepsLogs = false;
      }
    }
    return sum(0);
  }

  @Override
  public void close() {
    deferred.clear();
    giveBack(terms, scratch);
    while (!recent.isEmpty()) {
      pool.giveBack(recent.removeLast());
    }
  }
}
