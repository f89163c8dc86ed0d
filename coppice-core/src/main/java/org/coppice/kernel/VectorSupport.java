package org.coppice.kernel;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;

/** Finds out once whether the vector twins can run, and loads them without linking to them. */
public final class VectorSupport {
  private static final String PACKAGE = "org.coppice.kernel.vector.";

  /**
   * Scalar code does so many products in about the time that loading and compiling vectors take.
   */
  private static final long PRODUCTS_THAT_REPAY = 1_000_000_000;

  /**
   * Taxa times sites times states. A search on more cells than this nearly always does that many.
   */
  private static final double CELLS_THAT_REPAY = 1.5e5;

  /** The launcher's word that the input is tiny, and that the JVM will not compile vectors. */
  private static final boolean STAYS_SCALAR = Boolean.getBoolean("coppice.scalar");

  private static final AtomicLong PRODUCTS = new AtomicLong();
  private static volatile Optional<Runnable> moduleLoader = Optional.empty();

  /** A class of its own, so that only a run which asks pays for the answer. */
  private static final class Found {
    static final Optional<String> OBSTACLE = findObstacle();
  }

  private VectorSupport() {}

  /**
   * Puts off adding the Vector API's module, which this does, until there is work that needs it.
   */
  public static void loadModuleLater(Runnable loader) {
    moduleLoader = Optional.of(loader);
  }

  /** Why the vector twins cannot run, as a sentence for the user; empty where they can. */
  public static Optional<String> obstacle() {
    return Found.OBSTACLE;
  }

  /** The same, but empty while the module has been put off and no work has needed it. */
  public static Optional<String> obstacleSoFar() {
    return moduleLoader.isPresent() && !isRepaidAfter(0) ? Optional.empty() : obstacle();
  }

  /**
   * Tells of work ahead, as taxa times sites times states, so that large work starts on vectors.
   */
  public static void expect(double cells) {
    if (repays(cells)) {
      PRODUCTS.set(PRODUCTS_THAT_REPAY);
    }
  }

  /** Whether a search on so many cells should start on vectors. */
  public static boolean repays(double cells) {
    return cells >= CELLS_THAT_REPAY && !STAYS_SCALAR;
  }

  /** Counts products that the scalar twins compute, and says whether it is time for the others. */
  static boolean isRepaidAfter(long products) {
    return !STAYS_SCALAR
        && (PRODUCTS.get() >= PRODUCTS_THAT_REPAY
            || PRODUCTS.addAndGet(products) >= PRODUCTS_THAT_REPAY);
  }

  /** The vector twin with this simple class name, or empty where it cannot run. */
  static <T> Optional<T> load(Class<T> kernels, String name) {
    return STAYS_SCALAR || obstacle().isPresent()
        ? Optional.empty()
        : Optional.of(create(kernels, name));
  }

  private static Optional<String> findObstacle() {
    moduleLoader.ifPresent(Runnable::run);
    Optional<Module> vectorApi = findVectorApi();
    if (vectorApi.isEmpty()) {
      return Optional.of(
          "Running without SIMD, which is several times slower."
              + " Start Java with --add-modules jdk.incubator.vector.");
    }
    VectorSupport.class.getModule().addReads(vectorApi.get());
    int bits = create(IntSupplier.class, "HardwareCheck").getAsInt();
    return JvmTraits.ofThisJvm(bits)
        .obstacle()
        .map(reason -> "Running without SIMD, which is several times slower: " + reason);
  }

  /** Asks by class, since the module may have been added after start-up, outside the boot layer. */
  private static Optional<Module> findVectorApi() {
    try {
      return Optional.of(Class.forName("jdk.incubator.vector.Vector", false, null).getModule());
    } catch (ClassNotFoundException absent) {
      return Optional.empty();
    }
  }

  private static <T> T create(Class<T> type, String name) {
    try {
      return type.cast(Class.forName(PACKAGE + name).getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This build of Coppice lacks " + name, e);
    }
  }
}
