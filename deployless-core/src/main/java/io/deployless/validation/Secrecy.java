package io.deployless.validation;

import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.SourceFile;
import io.deployless.diagnostic.Span;
import io.deployless.model.FunctionOptions;
import io.deployless.model.Lambda;
import io.deployless.model.Origin;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import io.deployless.model.Settings;
import io.deployless.model.Variables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Recognises values that look secret, and keeps them out of the lines that diagnostics quote. */
final class Secrecy {
  private static final Pattern NAME =
      Pattern.compile(
          "(?:^|_)(?:PASSWORD|PASSWD|PASSPHRASE|SECRET|TOKEN|CREDENTIALS?"
              + "|(?:API|PRIVATE|SECRET|ACCESS|SIGNING|ENCRYPTION)_?KEY)$",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern URL_WITH_PASSWORD = Pattern.compile("://[^/:@\\s]*+:[^/@\\s]++@");
  private static final Pattern NO_SECRET =
      Pattern.compile("|true|false|yes|no|on|off|none|0|1|arn:aws.*", Pattern.CASE_INSENSITIVE);

  private final Map<SourceFile, List<Span>> hidden = new HashMap<>();

  private Secrecy() {}

  static Secrecy of(Project project) {
    Secrecy secrecy = new Secrecy();
    Settings settings = project.settings();
    settings
        .env()
        .forEach((name, value) -> secrecy.consider(name, value, settings.origin(), "env." + name));
    for (Lambda lambda : project.lambdas()) {
      FunctionOptions options = lambda.options();
      new Variables(options.env())
          .literals()
          .forEach((name, value) -> secrecy.consider(name, value, options.origin(), "env." + name));
    }
    for (Resource resource : project.resources()) {
      if (resource instanceof Resource.Parameter parameter) {
        String name = parameter.type().equals("SecureString") ? "SECRET" : parameter.variable();
        secrecy.consider(name, parameter.value(), parameter.origin(), "value");
      }
    }
    return secrecy;
  }

  static boolean namesSecret(String name) {
    return NAME.matcher(name).find();
  }

  static boolean looksSecret(String name, String value) {
    return URL_WITH_PASSWORD.matcher(value).find()
        || ((name.startsWith("SECRET_") || namesSecret(name))
            && !NO_SECRET.matcher(value).matches());
  }

  /** The same diagnostic, at the same places in files whose secrets are starred out. */
  Diagnostic conceal(Diagnostic diagnostic) {
    return new Diagnostic(
        diagnostic.code(),
        conceal(diagnostic.span()),
        diagnostic.message(),
        diagnostic.fix(),
        diagnostic.notes().stream()
            .map(note -> new Diagnostic.Note(conceal(note.span()), note.message()))
            .toList());
  }

  private Span conceal(Span span) {
    List<Span> secrets = hidden.get(span.file());
    if (secrets == null) {
      return span;
    }
    char[] text = span.file().text().toCharArray();
    for (Span secret : secrets) {
      for (int i = secret.start(); i < secret.end(); i++) {
        text[i] = text[i] == '\n' ? '\n' : '*';
      }
    }
    return new SourceFile(span.file().path(), new String(text)).span(span.start(), span.end());
  }

  private void consider(String name, String value, Origin origin, String part) {
    if (origin.has(part) && looksSecret(name, value)) {
      Span span = origin.at(part);
      hidden.computeIfAbsent(span.file(), file -> new ArrayList<>()).add(span);
    }
  }
}
