package io.deployless.validation;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.model.Origin;
import java.util.HashSet;
import java.util.Set;

/** What the rules have reported. A value gets one message, however many functions inherit it. */
final class Findings {
  private record Place(Span span, String part) {}

  private final Diagnostics diagnostics;
  private final Secrecy secrecy;
  private final Set<Place> faulty = new HashSet<>();
  private final Set<Place> doubtful = new HashSet<>();

  Findings(Diagnostics diagnostics, Secrecy secrecy) {
    this.diagnostics = diagnostics;
    this.secrecy = secrecy;
  }

  /** The parts of one declaration, whose faults have this code. */
  Checks on(Origin origin, Code code) {
    return new Checks(this, origin, "", code);
  }

  /**
   * Reports the first fault of a value.
   *
   * @param part tells apart values that share a span, as those of {@code **options} do
   */
  void report(String part, Diagnostic diagnostic) {
    Place place = new Place(diagnostic.span(), part);
    if (diagnostic.isError() ? faulty.add(place) : !faulty.contains(place) && doubtful.add(place)) {
      diagnostics.report(secrecy.conceal(diagnostic));
    }
  }

  boolean isFaulty(Span span, String part) {
    return faulty.contains(new Place(span, part));
  }
}
