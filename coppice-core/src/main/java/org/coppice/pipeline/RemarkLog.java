package org.coppice.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.coppice.kernel.VectorSupport;
import org.coppice.progress.Listener;

/** Writes down what is said about one input among many. */
public final class RemarkLog implements Listener {
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final BooleanSupplier isCancelled;

  /** A listener that cancels when this says so. */
  public RemarkLog(BooleanSupplier isCancelled) {
    this.isCancelled = isCancelled;
  }

  @Override
  public void note(String message) {
    notes.add(message);
  }

  @Override
  public void warning(String message) {
    // That one is about the machine, and the whole run gives it once.
    if (!VectorSupport.obstacleSoFar().equals(Optional.of(message))) {
      warnings.add(message);
    }
  }

  @Override
  public boolean isCancelled() {
    return isCancelled.getAsBoolean();
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
