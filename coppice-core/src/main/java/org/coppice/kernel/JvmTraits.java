package org.coppice.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * Judges whether a JVM turns vector code into vector instructions. Where it does not, it emulates
 * them, which is far slower than scalar code. Only HotSpot's top compiler, C2, is known to.
 *
 * @param name the property {@code java.vm.name}
 * @param mode the property {@code java.vm.info}
 * @param vectorBits the width of the widest vector
 */
record JvmTraits(String name, String mode, int vectorBits, Flags flags) {
  /** HotSpot's flags. One that this JVM lacks, or keeps locked at its default, is empty. */
  interface Flags {
    String valueOf(String flag);
  }

  /**
   * Asking for flags costs some 40 ms, which the launcher spares a JVM whose compilers it knows.
   */
  private static final boolean IS_USUAL =
      Boolean.getBoolean("coppice.usualCompilers") && processorFuses();

  static JvmTraits ofThisJvm(int vectorBits) {
    return new JvmTraits(
        System.getProperty("java.vm.name", ""),
        System.getProperty("java.vm.info", ""),
        vectorBits,
        IS_USUAL ? flag -> flag.equals("UseFMA") ? "true" : "" : new HotSpotFlags());
  }

  /** Whether Math.fma is one instruction. */
  static boolean hasFusedMultiplyAdd() {
    return IS_USUAL || new HotSpotFlags().valueOf("UseFMA").equals("true");
  }

  /** HotSpot uses the instruction on every 64-bit ARM, and on x86 where there is AVX too. */
  private static boolean processorFuses() {
    if (System.getProperty("os.arch", "").equals("aarch64")) {
      return true;
    }
    try (InputStream in = new FileInputStream("/proc/cpuinfo")) {
      String first = new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1);
      return first.contains(" fma ") && first.contains(" avx ");
    } catch (IOException notLinux) {
      return false;
    }
  }

  /** What is in the way, and its remedy if there is one. */
  Optional<String> obstacle() {
    if (!name.contains("Server VM")) {
      return Optional.of(name + " does not compile the Vector API. Use a HotSpot JVM.");
    }
    if (flags.valueOf("UseJVMCICompiler").equals("true")) {
      return Optional.of(
          "the Graal compiler may not compile the Vector API. Start Java with"
              + " -XX:-UseJVMCICompiler.");
    }
    if (mode.contains("interpreted")
        || mode.contains("emulated-client")
        || flags.valueOf("UseCompiler").equals("false")
        || flags.valueOf("TieredStopAtLevel").matches("[0-3]")) {
      return Optional.of(
          "Java's top compiler is switched off. Leave out options such as -XX:TieredStopAtLevel.");
    }
    boolean hasFusedMultiplyAdd = vectorBits >= 512 || flags.valueOf("UseFMA").equals("true");
    if (vectorBits < 128 || !hasFusedMultiplyAdd || flags.valueOf("UseFMA").equals("false")) {
      return Optional.of(
          "this processor or JVM has no compiled vector instructions with fused multiply-add.");
    }
    return Optional.empty();
  }

  private static final class HotSpotFlags implements Flags {
    @Override
    public String valueOf(String flag) {
      try {
        HotSpotDiagnosticMXBean jvm =
            ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return jvm == null ? "" : jvm.getVMOption(flag).getValue();
      } catch (IllegalArgumentException | NoClassDefFoundError absent) {
        // A trimmed runtime may lack the management classes.
        return "";
      }
    }
  }
}
