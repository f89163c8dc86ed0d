package org.coppice.pipeline;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.coppice.data.Alphabet;
import org.coppice.data.InputException;
import org.coppice.distance.DistanceModel;
import org.coppice.distance.DistanceSettings;
import org.coppice.model.EqualRates;
import org.coppice.model.GammaRates;
import org.coppice.model.ModelSpec;
import org.coppice.model.ModelStrings;
import org.jspecify.annotations.Nullable;

/**
 * The model that the user asked for. What its name and its defaults mean depends on the method.
 *
 * @param files the text of those matrix files that need not be read again, by their names
 */
public record ModelChoice(
    @Nullable String name, @Nullable Double gammaShape, Map<String, String> files) {
  /** A model whose files, if it names any, are read when they are needed. */
  public ModelChoice(@Nullable String name, @Nullable Double gammaShape) {
    this(name, gammaShape, Map.of());
  }

  public ModelChoice {
    if (gammaShape != null && !(gammaShape > 0)) {
      throw new InputException("The gamma shape must be above 0, and is " + gammaShape + ".");
    }
  }

  /** This with the text of the files that it names, so that it serves on another machine. */
  ModelChoice holdingFiles() {
    return name == null ? this : new ModelChoice(name, gammaShape, ModelFiles.namedBy(name));
  }

  Optional<String> fileText(String file) {
    return Optional.ofNullable(files.get(file)).or(() -> ModelFiles.text(file));
  }

  boolean isAuto() {
    return ModelScheme.AUTO.equalsIgnoreCase(name);
  }

  boolean isDefault() {
    return name == null && gammaShape == null;
  }

  public DistanceSettings forDistances() {
    return new DistanceSettings(
        name == null ? null : DistanceModel.parse(name),
        gammaShape == null ? Double.POSITIVE_INFINITY : gammaShape);
  }

  /**
   * The model that is named, or those among which the best fitting is the default, with --gamma
   * applied.
   */
  List<ModelSpec> forLikelihood(Alphabet alphabet) {
    if (isAuto()) {
      throw new InputException(
          "--model auto applies only to --method ml, and to the trusted forest.");
    }
    List<ModelSpec> models =
        name == null
            ? ModelSpec.defaultsFor(alphabet)
            : List.of(ModelStrings.parse(name, this::fileText));
    return models.stream().map(this::withGamma).toList();
  }

  private ModelSpec withGamma(ModelSpec model) {
    if (gammaShape == null) {
      return model;
    }
    int categories =
        model.rates() instanceof GammaRates gamma ? gamma.categories() : GammaRates.CATEGORIES;
    boolean isOpen =
        model.rates() instanceof EqualRates
            || (model.rates() instanceof GammaRates gamma && gamma.isFitted());
    if (!isOpen || (gammaShape.isInfinite() && model.family().hasMatrixPerRate())) {
      throw new InputException(
          "The model " + model.spelling() + " sets the site rates itself. Leave out --gamma.");
    }
    return model.with(
        gammaShape.isInfinite() ? new EqualRates() : GammaRates.given(categories, gammaShape),
        model.invariant());
  }

  void describe(RunIdentity identity) {
    identity.add("--model", name == null ? null : name.toLowerCase(Locale.ROOT));
    identity.add("--gamma", gammaShape);
    identity.add("model file", name == null ? null : ModelFiles.fingerprint(name));
  }
}
