package org.coppice.cli;

import org.coppice.kernel.VectorSupport;

/**
 * Adds the Vector API's module to a running JVM.
 *
 * <p>Asking for it with {@code --add-modules} makes the JVM print a warning that no option turns
 * off. This is the call by which the JDK adds a module for a late agent. The jar's manifest grants
 * access to it.
 */
final class VectorModule {
  private VectorModule() {}

  /** Leaves it to the first work that needs it, since it takes a tenth of a small run's time. */
  static void loadWhenNeeded() {
    // With no access, the library should warn at once.
    if (Object.class
        .getModule()
        .isExported("jdk.internal.module", VectorModule.class.getModule())) {
      VectorSupport.loadModuleLater(VectorModule::load);
    }
  }

  /** Whether the module is now there. Where it is not, the library warns and runs scalar code. */
  static boolean load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
      return true;
    } catch (ReflectiveOperationException unavailable) {
      return false;
    }
  }
}
