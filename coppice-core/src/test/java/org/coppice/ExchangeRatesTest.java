package org.coppice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExchangeRatesTest {
  /** As in an RNA virus, most sites only flip within A and G, or within C and T. */
  @Test
  void theTwoTransitionsAreToldApartFromTheRatesOfTheirSites() {
    Simulation virus =
        Coppice.simulate(
            SimulationOptions.builder()
                .taxa(200)
                .sites(3000)
                .height(0.15)
                .model("gtr")
                .exchangeRates(List.of(1.0, 30.0, 1.0, 1.0, 90.0, 1.0))
                .gammaShape(0.35)
                .seed(4)
                .build());

    Map<String, Double> rates =
        Coppice.infer(virus.alignment(), InferOptions.builder().support(false).build())
            .model()
            .orElseThrow()
            .exchangeRates();

    // The optimum under four categories of rate, as IQ-TREE 2.0.7 finds it on this tree.
    assertThat(rates.get("CT") / rates.get("AG")).isCloseTo(2.5, withinPercentage(8));
  }
}
