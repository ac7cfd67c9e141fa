package kdvlab.jupyter.help;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import kdvlab.support.Internal;

/** Takes what is marked {@link Internal} out of the names that Tab offers. */
public final class Completions {
  /** Every object has these, for the use of threads. */
  private static final Set<String> NOISE = Set.of("wait(", "notify()", "notifyAll()");

  /** The package to which the build moves some other libraries. */
  private static final String COPIED_LIBRARIES = "shaded";

  private final JShell shell;
  private final Path root;

  /** The internal classes and inner packages of each public package. Filled on the first Tab. */
  private final Map<String, Set<String>> inPackage = new HashMap<>();

  /** The internal members of each public class, by its simple name. */
  private final Map<String, Set<String>> inClass = new HashMap<>();

  /** The root is the folder, or the top of the jar, that holds kdvlab's classes. */
  public Completions(JShell shell, Path root) {
    this.shell = shell;
    this.root = root;
  }

  /** Those of the kernel's offers that are public. Each offer would follow the typed text. */
  public List<String> publicOnly(String typed, List<String> offers) {
    if (inPackage.isEmpty()) {
      indexPackage("kdvlab");
    }
    boolean isQualified = typed.stripTrailing().endsWith(".");
    var hidden = new HashSet<String>();
    inPackage.forEach(
        (owner, names) ->
            names.stream()
                .filter(name -> isQualified ? typed.endsWith(owner + ".") : isImported(name))
                .forEach(hidden::add));
    for (String offer : offers) {
      if (isQualified && !hidden.contains(name(offer))) {
        hidden.addAll(hiddenBeside(typed, offer));
      }
    }
    return offers.stream()
        .filter(offer -> !hidden.contains(name(offer)) && !NOISE.contains(offer))
        .toList();
  }

  private boolean isImported(String name) {
    return Character.isUpperCase(name.charAt(0))
        && shell.types().noneMatch(own -> own.name().equals(name));
  }

  /** If the offer is an internal member, all internal members of its class. */
  private Set<String> hiddenBeside(String typed, String offer) {
    String name = name(offer);
    if (inClass.values().stream().noneMatch(names -> names.contains(name))) {
      return Set.of();
    }
    // Only a signature tells whose member this is, and each one costs a compilation.
    String code = typed + name + (offer.contains("(") ? "(" : "");
    for (var member : shell.sourceCodeAnalysis().documentation(code, code.length(), false)) {
      for (var owner : inClass.entrySet()) {
        String pattern = "(?s).*\\b" + owner.getKey() + "\\.(<.*>)?" + name + "\\b.*";
        if (owner.getValue().contains(name) && member.signature().matches(pattern)) {
          return owner.getValue();
        }
      }
    }
    return Set.of();
  }

  private static String name(String offer) {
    return offer.replaceFirst("[(.].*", "");
  }

  private void indexPackage(String owner) {
    var hidden = new HashSet<String>();
    inPackage.put(owner, hidden);
    try (Stream<Path> files = Files.list(root.resolve(owner.replace('.', '/')))) {
      for (Path file : files.toList()) {
        String name = name(file.getFileName().toString());
        boolean isPackage = Files.isDirectory(file);
        Optional<Class<?>> type = load(owner + "." + name + (isPackage ? ".package-info" : ""));
        if (name.equals(COPIED_LIBRARIES) || type.filter(Completions::isInternal).isPresent()) {
          hidden.add(name);
        } else if (isPackage) {
          indexPackage(owner + "." + name);
        } else if (type.isPresent() && Modifier.isPublic(type.get().getModifiers())) {
          inClass.put(type.get().getSimpleName(), internalMembers(type.get()));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A package without annotations has no class, and some classes need Spark or another kernel. */
  private static Optional<Class<?>> load(String name) {
    try {
      return Optional.of(Class.forName(name, false, Completions.class.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError absent) {
      return Optional.empty();
    }
  }

  /** A name stays on offer if one of its overloads is public. */
  private static Set<String> internalMembers(Class<?> type) {
    var hidden = new HashSet<String>();
    var shown = new ArrayList<String>();
    try {
      Stream.<Member[]>of(type.getMethods(), type.getFields())
          .flatMap(Stream::of)
          .filter(member -> !member.isSynthetic())
          .forEach(one -> (isInternal((AnnotatedElement) one) ? hidden : shown).add(one.getName()));
    } catch (LinkageError withoutSpark) {
      return Set.of();
    }
    Stream.of(type.getClasses())
        .filter(Completions::isInternal)
        .forEach(nested -> hidden.add(nested.getSimpleName()));
    shown.forEach(hidden::remove);
    return hidden;
  }

  private static boolean isInternal(AnnotatedElement element) {
    return element.isAnnotationPresent(Internal.class);
  }
}
