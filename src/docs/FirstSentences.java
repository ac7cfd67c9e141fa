import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.source.doctree.DocTree;
import com.sun.source.doctree.LinkTree;
import com.sun.source.doctree.LiteralTree;
import com.sun.source.doctree.ReturnTree;
import com.sun.source.doctree.TextTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;

/**
 * Prints a line for each class, field and method in a folder of sources, for reference.py. Tabs
 * part its columns: the class, the member, "@Override" or nothing, and the first sentence of the
 * Javadoc as Markdown. The sources are only parsed, so their libraries are not needed.
 */
public final class FirstSentences {
  private static final PrintStream OUT = new PrintStream(System.out, true, UTF_8);

  private final DocTrees trees;

  private FirstSentences(DocTrees trees) {
    this.trees = trees;
  }

  public static void main(String[] args) throws IOException {
    var compiler = ToolProvider.getSystemJavaCompiler();
    try (var files = compiler.getStandardFileManager(null, null, UTF_8);
        var paths = Files.walk(Path.of(args[0]))) {
      var sources =
          files.getJavaFileObjectsFromPaths(
              paths.filter(path -> path.toString().endsWith(".java")).toList());
      var task = (JavacTask) compiler.getTask(null, files, null, null, null, sources);
      var printer = new FirstSentences(DocTrees.instance(task));
      for (var unit : task.parse()) {
        for (Tree tree : unit.getTypeDecls()) {
          if (tree instanceof ClassTree type) {
            printer.printClass(
                unit.getPackageName() + "." + type.getSimpleName(),
                new TreePath(new TreePath(unit), type));
          }
        }
      }
    }
  }

  private void printClass(String name, TreePath path) {
    print(name, "", false, path);
    for (Tree member : ((ClassTree) path.getLeaf()).getMembers()) {
      var inner = new TreePath(path, member);
      if (member instanceof ClassTree type) {
        printClass(name + "$" + type.getSimpleName(), inner);
      } else if (member instanceof VariableTree field) {
        print(name, field.getName().toString(), false, inner);
      } else if (member instanceof MethodTree method) {
        String parameters =
            method.getParameters().stream().map(Object::toString).collect(joining(", ", "(", ")"));
        boolean overrides =
            method.getModifiers().getAnnotations().stream()
                .anyMatch(mark -> mark.getAnnotationType().toString().equals("Override"));
        print(name, method.getName() + parameters, overrides, inner);
      }
    }
  }

  private void print(String owner, String member, boolean overrides, TreePath path) {
    var comment = trees.getDocCommentTree(path);
    String sentence = comment == null ? "" : markdown(comment.getFirstSentence());
    OUT.println(
        String.join("\t", owner, oneLine(member), overrides ? "@Override" : "", oneLine(sentence)));
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\s+", " ").strip();
  }

  private static String markdown(List<? extends DocTree> parts) {
    return parts.stream().map(FirstSentences::markdown).collect(joining());
  }

  private static String markdown(DocTree part) {
    if (part instanceof TextTree text) {
      return text.getBody().replace("*", "\\*");
    }
    if (part instanceof LiteralTree code) {
      return "`" + code.getBody().getBody() + "`";
    }
    if (part instanceof LinkTree link) {
      String target = link.getReference().getSignature().replaceFirst("^#", "").replace('#', '.');
      return link.getLabel().isEmpty() ? "`" + target + "`" : markdown(link.getLabel());
    }
    if (part instanceof ReturnTree result) {
      return "Returns " + markdown(result.getDescription()) + ".";
    }
    // Markdown understands HTML's entities and tags as they are.
    return part.toString();
  }
}
