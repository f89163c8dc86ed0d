package org.coppice.bench.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
  private static final long SECOND = 1_000_000_000;

  private long now;

  /** 1 s alone, four tasks of 2 s, one of which then runs four of 3 s, and 1 s alone. */
  private TimedTask recorded() {
    LoopRecorder recorder = new LoopRecorder(4, () -> now);
    now += SECOND;
    recorder.forEach(
        4,
        task -> {
          now += 2 * SECOND;
          assertThat(recorder.isLooping()).isTrue();
          if (task == 0) {
            recorder.forEach(4, inner -> now += 3 * SECOND);
          }
        });
    now += SECOND;
    TimedTask run = recorder.finish();
    assertThat(recorder.callers()).containsExactly("ReplayTest.recorded", "the end");
    return run;
  }

  @Test
  void findsTheWorkAndTheCriticalPath() {
    assertThat(recorded().work()).isEqualTo(22 * SECOND);
    now = 0;
    assertThat(recorded().criticalPath()).isEqualTo(7 * SECOND);
  }

  /** On two threads, the helper joins the inner loop after three outer tasks, 6 s into them. */
  @ParameterizedTest
  @CsvSource({"1,22", "2,13", "3,10", "4,7", "64,7"})
  void replaysNestedLoopsAsWorkedOnPaper(int threads, double seconds) {
    assertThat(Replay.nanos(recorded(), threads) / 1e9).isCloseTo(seconds, within(0.001));
  }

  @Test
  void gainsNothingOnTasksThatEndBeforeHelpWakes() {
    TimedTask tiny = new TimedTask(new long[] {1000}, List.of());
    TimedTask run = new TimedTask(new long[2], List.of(Collections.nCopies(8, tiny)));

    assertThat(Replay.nanos(run, 8)).isGreaterThan(Replay.nanos(run, 1));
  }
}
