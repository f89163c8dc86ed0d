package org.coppice.joining;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NearestFirstTest {
  @Test
  void givesEveryNeighbourInTheOrderOfASort() {
    SplittableRandom random = new SplittableRandom(1);
    float[][] rows = new float[400][];
    for (int taxon = 0; taxon < rows.length; taxon++) {
      rows[taxon] = new float[taxon];
      for (int other = 0; other < taxon; other++) {
        rows[taxon][other] = random.nextInt(50);
      }
    }
    NearestFirst nearest = new NearestFirst(rows.length);
    for (int count : new int[] {400, 0, 1, 129, 300}) {
      BitSet neighbours = new BitSet();
      neighbours.set(0, count);
      int taxon = random.nextInt(rows.length);
      nearest.reset(rows, taxon, neighbours);
      List<Integer> given = new ArrayList<>();
      while (nearest.hasNext()) {
        given.add(nearest.next());
      }
      Comparator<Integer> byDistance =
          Comparator.comparingDouble(other -> FiniteDistances.between(rows, taxon, other));
      assertThat(given).isEqualTo(neighbours.stream().boxed().sorted(byDistance).toList());
    }
  }
}
