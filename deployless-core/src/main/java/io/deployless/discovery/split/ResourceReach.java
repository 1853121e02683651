package io.deployless.discovery.split;

import io.deployless.discovery.source.Import;
import io.deployless.discovery.source.Mention;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.source.Outline;
import io.deployless.discovery.source.Reference;
import io.deployless.model.Resource;
import io.deployless.model.Symbol;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.Value;
import io.deployless.python.syntax.Stmt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Finds the resources that some code can get at, by following the names that it mentions from one
 * definition to the next. Importing a module reaches nothing; using one of its globals reaches what
 * that global's definition mentions. A resource's variable name counts as a mention of it.
 */
public final class ResourceReach {
  private final Modules modules;
  private final ResourceIndex index;
  private final Map<String, List<CodeRange>> barriers;
  private final boolean registersViews;
  private final Map<String, Resource> found = new TreeMap<>();
  private final Set<Reference> followed = new HashSet<>();
  private final Set<CodeRange> entered = new HashSet<>();
  private final Deque<Runnable> pending = new ArrayDeque<>();
  private final Set<String> words = new HashSet<>();
  private final Map<String, List<Consumer<ResourceReach>>> awaitingMention = new HashMap<>();

  /**
   * Starts a search.
   *
   * @param views code that is entered only where a function names it, since registering a view does
   *     not run it
   */
  public ResourceReach(Modules modules, ResourceIndex index, List<CodeRange> views) {
    this(
        modules,
        index,
        views.stream().distinct().collect(Collectors.groupingBy(CodeRange::module)),
        false);
  }

  private ResourceReach(
      Modules modules,
      ResourceIndex index,
      Map<String, List<CodeRange>> barriers,
      boolean registersViews) {
    this.registersViews = registersViews;
    this.modules = modules;
    this.index = index;
    this.barriers = barriers;
  }

  /** A new search through the app's factory, which names views only to register them. */
  public ResourceReach forStartUp() {
    return new ResourceReach(modules, index, barriers, true);
  }

  /** A new search that starts with what this one finds. */
  public ResourceReach continued() {
    ResourceReach next = new ResourceReach(modules, index, barriers, false);
    resources().forEach(next::grant);
    next.words.addAll(words);
    awaitingMention.forEach((word, uses) -> next.awaitingMention.put(word, new ArrayList<>(uses)));
    return next;
  }

  /** Adds a module as a starting point, with everything that it declares or imports by name. */
  public void addModule(String module) {
    if (index.isEmpty()) {
      return;
    }
    add(CodeRange.whole(module));
    modules.value(module).stream()
        .flatMap(value -> value.globals().values().stream())
        .filter(value -> !(value instanceof PyFunction))
        .forEach(value -> index.at(value, List.of()).ifPresent(this::grant));
    for (Import statement : modules.outline(module).map(Outline::imports).orElse(List.of())) {
      if (!statement.name().isEmpty() && modules.loadedBy(statement).equals(statement.module())) {
        follow(statement.reference(List.of()));
      }
    }
  }

  /** Adds a starting point, which no barrier holds back. */
  public void add(CodeRange range) {
    if (!index.isEmpty()) {
      pending.add(() -> read(range, barriersIn(range)));
    }
  }

  /** Adds a global as a starting point. */
  public void add(Symbol symbol) {
    if (!index.isEmpty()) {
      follow(new Reference(symbol.module(), List.of(symbol.name().split("\\.", -1))));
    }
  }

  /** The resources reached, by logical ID. */
  public List<Resource> resources() {
    while (!pending.isEmpty()) {
      pending.remove().run();
    }
    return List.copyOf(found.values());
  }

  private List<CodeRange> barriersIn(CodeRange range) {
    return range.end() == Integer.MAX_VALUE
        ? List.of()
        : barriers.getOrDefault(range.module(), List.of()).stream()
            .filter(view -> range.contains(view.start()) && !view.equals(range))
            .toList();
  }

  private void read(CodeRange range, List<CodeRange> skipped) {
    Optional<Outline> outline = modules.outline(range.module());
    if (outline.isEmpty()) {
      return;
    }
    for (Resource resource : index.declaredIn(range)) {
      if (!isIn(skipped, resource.origin().span().start())) {
        grant(resource);
      }
    }
    for (Mention mention : outline.get().mentions(range.start(), range.end())) {
      if (isIn(skipped, mention.at())) {
        continue;
      }
      if (mention instanceof Mention.Use use) {
        follow(use.reference());
        if (use.deferred() && !registersViews) {
          enterCalledView(use.reference());
        }
      } else if (mention instanceof Mention.Text text) {
        index.withVariable(text.text()).forEach(this::grant);
        mentioned(text.text());
      } else if (mention instanceof Mention.Attribute attribute) {
        mentioned(attribute.name());
      }
    }
  }

  private void enterCalledView(Reference reference) {
    if (reference.path().isEmpty()) {
      return;
    }
    modules
        .global(reference.module(), reference.path().get(0))
        .flatMap(global -> ResourceIndex.valueAt(global, reference.rest()))
        .stream()
        .flatMap(value -> CodeRange.ofAll(List.of(value)).stream())
        .filter(
            code ->
                barriers.getOrDefault(code.module(), List.of()).contains(code) && entered.add(code))
        .forEach(this::add);
  }

  private static boolean isIn(List<CodeRange> ranges, int offset) {
    for (int i = 0; i < ranges.size(); i++) {
      if (ranges.get(i).contains(offset)) {
        return true;
      }
    }
    return false;
  }

  private void follow(Reference reference) {
    // Imports that go round in a circle can make the path grow without end.
    if (reference.path().size() < 64
        && modules.exists(reference.module())
        && followed.add(reference)) {
      pending.add(() -> resolve(reference));
    }
  }

  private void resolve(Reference reference) {
    String module = reference.module();
    if (reference.path().isEmpty()) {
      addModule(module);
      return;
    }
    String name = reference.path().get(0);
    Optional<Value> value = modules.global(module, name);
    Optional<Resource> exact = value.flatMap(global -> index.at(global, reference.rest()));
    if (exact.isPresent()) {
      grant(exact.get());
      return;
    }
    follow(new Reference(module + "." + name, reference.rest()));
    Optional<Outline> outline = modules.outline(module);
    if (outline.isEmpty()) {
      return;
    }
    List<Import> imports = outline.get().importsOf(name);
    imports.forEach(statement -> follow(statement.reference(reference.rest())));
    List<Stmt> definitions = outline.get().definitionsOf(name);
    if (imports.isEmpty()) {
      value.ifPresent(global -> index.inside(global).forEach(this::grant));
      for (Import star : outline.get().importsOf("*")) {
        follow(new Reference(star.module(), reference.path()));
      }
    }
    definitions.forEach(definition -> enter(module, definition));
  }

  private void enter(String module, Stmt definition) {
    CodeRange range = CodeRange.of(module, definition);
    if (barriers.getOrDefault(module, List.of()).contains(range) || !entered.add(range)) {
      return;
    }
    List<CodeRange> skipped = new ArrayList<>(barriersIn(range));
    if (definition instanceof Stmt.ClassDef type) {
      skipped.addAll(settingsOf(module, type));
    }
    read(range, skipped);
  }

  /**
   * A settings class lists the resources of the whole app, and every feature uses it. So where a
   * class's attributes name several resources, each counts only once its own name is mentioned.
   */
  private List<CodeRange> settingsOf(String module, Stmt.ClassDef type) {
    Map<String, CodeRange> members = new LinkedHashMap<>();
    Map<String, List<Resource>> fields = new HashMap<>();
    for (Stmt statement : type.body()) {
      if (statement instanceof Stmt.Assign || statement instanceof Stmt.AnnAssign) {
        CodeRange range = CodeRange.of(module, statement);
        Outline.eachBoundName(
            statement,
            name -> {
              // A pydantic settings field reads the variable of its own name.
              if (statement instanceof Stmt.AnnAssign) {
                fields.put(name, index.withVariable(name.toUpperCase(Locale.ROOT)));
              }
              if (namesResource(range) || !fields.getOrDefault(name, List.of()).isEmpty()) {
                members.put(name, range);
              }
            });
      }
    }
    members.forEach(
        (name, range) -> {
          Consumer<ResourceReach> use =
              search -> {
                fields.getOrDefault(name, List.of()).forEach(search::grant);
                search.read(range, List.of());
              };
          if (words.contains(name) || (members.size() == 1 && !fields.containsKey(name))) {
            pending.add(() -> use.accept(this));
          } else {
            awaitingMention.computeIfAbsent(name, key -> new ArrayList<>()).add(use);
          }
        });
    return List.copyOf(members.values());
  }

  private boolean namesResource(CodeRange range) {
    return !index.declaredIn(range).isEmpty()
        || modules
            .outline(range.module())
            .orElseThrow()
            .mentions(range.start(), range.end())
            .stream()
            .anyMatch(mention -> !index.namedBy(mention).isEmpty());
  }

  private void mentioned(String word) {
    if (words.add(word)) {
      awaitingMention
          .getOrDefault(word, List.of())
          .forEach(use -> pending.add(() -> use.accept(this)));
    }
  }

  private void grant(Resource resource) {
    found.putIfAbsent(resource.logicalId(), resource);
  }
}
