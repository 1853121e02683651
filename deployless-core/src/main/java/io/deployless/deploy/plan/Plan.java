package io.deployless.deploy.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a deploy would do, as a value. */
public record Plan(List<Change> changes, List<Hazard> hazards) {

  public Plan {
    changes = List.copyOf(changes);
    hazards = List.copyOf(hazards);
  }

  public static Plan between(StackTemplate deployed, StackTemplate wanted) {
    List<Change> changes = new ArrayList<>(TemplateDiff.changes(deployed, wanted));
    changes.sort(Comparator.comparing(Change::subject));
    return new Plan(changes, Hazards.between(deployed, wanted));
  }

  /** A heading for each subject, a line for each change, and the totals. */
  public List<String> lines() {
    if (changes.isEmpty()) {
      return List.of("No changes to the template.");
    }
    List<String> lines = new ArrayList<>();
    for (Change.Subject subject : Change.Subject.values()) {
      List<Change> section =
          changes.stream().filter(change -> change.subject() == subject).toList();
      if (!section.isEmpty()) {
        lines.add(subject.name().charAt(0) + lower(subject).substring(1) + "s");
      }
      int width =
          Math.min(44, section.stream().mapToInt(change -> change.name().length()).max().orElse(0));
      for (Change change : section) {
        lines.add(
            ("  " + pad(lower(change.action()), 7) + pad(change.name(), width) + change.detail())
                .stripTrailing());
      }
    }
    lines.add(
        Arrays.stream(Change.Action.values())
            .map(
                action ->
                    changes.stream().filter(change -> change.action() == action).count()
                        + " to "
                        + lower(action))
            .collect(Collectors.joining(", ", "Plan: ", ".")));
    return lines;
  }

  private static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()) + 2);
  }
}
