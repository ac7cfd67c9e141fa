package kdvlab.jupyter.help;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.doctree.DocTree;
import com.sun.source.doctree.EndElementTree;
import com.sun.source.doctree.EntityTree;
import com.sun.source.doctree.ErroneousTree;
import com.sun.source.doctree.LinkTree;
import com.sun.source.doctree.LiteralTree;
import com.sun.source.doctree.ParamTree;
import com.sun.source.doctree.ReferenceTree;
import com.sun.source.doctree.ReturnTree;
import com.sun.source.doctree.StartElementTree;
import com.sun.source.doctree.TextTree;
import com.sun.source.doctree.ThrowsTree;
import com.sun.source.util.DocTreeScanner;
import com.sun.source.util.DocTrees;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis.Documentation;

/** What Shift-Tab shows: signatures, and their Javadoc as plain text. */
public final class Tooltips extends DocTreeScanner<Void, Void> {
  /** The HTML elements that plain text must show in some way. */
  private static final Map<String, String> OPENINGS =
      Map.of(
          "p", "\n\n", "pre", "\n\n", "br", "\n", "li", "\n- ", "tr", "\n", "sup", "^", "sub", "_");

  private static final List<String> BLOCKS = List.of("pre", "ul", "ol", "table");

  private final DocTrees trees;
  private final StringBuilder text = new StringBuilder();
  private boolean keepsLines;
  private boolean isHidden;

  private Tooltips(DocTrees trees) {
    this.trees = trees;
  }

  /** The help for the name or the call at the cursor. It is empty if there is none. */
  public static String at(JShell shell, String code, int cursor) {
    // Jupyter counts code points.
    int end = code.offsetByCodePoints(0, Math.min(cursor, code.codePointCount(0, code.length())));
    while (end < code.length() && Character.isJavaIdentifierPart(code.charAt(end))) {
      end++;
    }
    String name = code.substring(0, end);
    boolean isCalled = code.substring(end).stripLeading().startsWith("(");
    // JShell finds a method only after its opening parenthesis.
    return (isCalled ? Stream.of(name + "(") : Stream.of(name, name + "("))
            .map(typed -> shell.sourceCodeAnalysis().documentation(typed, typed.length(), true))
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(List.of())
            .stream()
            .flatMap(Tooltips::entry)
            .collect(Collectors.joining("\n\n"));
  }

  private static Stream<String> entry(Documentation one) {
    return plainText(Objects.toString(one.javadoc(), "")).stream()
        .map(text -> (one.signature() + "\n" + text).strip());
  }

  /** The text of a Javadoc comment, unless the comment hides its subject from users. */
  static Optional<String> plainText(String javadoc) {
    Syntax file = Syntax.of("/** " + javadoc + " */ class C {}");
    var tip = new Tooltips(file.trees());
    var documented = TreePath.getPath(file.unit(), file.unit().getTypeDecls().get(0));
    tip.scan(file.trees().getDocCommentTree(documented), null);
    String text = tip.text.toString().replaceAll(" +\n", "\n").replaceAll("\n{3,}", "\n\n");
    return tip.isHidden ? Optional.empty() : Optional.of(text.strip());
  }

  @Override
  public Void visitDocComment(DocCommentTree comment, Void unused) {
    scan(comment.getFullBody(), null);
    text.append('\n');
    for (DocTree tag : comment.getBlockTags()) {
      isHidden |= tag.getKind() == DocTree.Kind.HIDDEN;
      if (tag instanceof ParamTree parameter) {
        line(parameter.getName() + ": ", parameter.getDescription());
      } else if (tag instanceof ReturnTree result) {
        line("Returns ", result.getDescription());
      } else if (tag instanceof ThrowsTree error) {
        line("Throws " + error.getExceptionName() + " ", error.getDescription());
      }
    }
    return null;
  }

  private void line(String heading, List<? extends DocTree> words) {
    text.append('\n').append(heading);
    scan(words, null);
  }

  @Override
  public Void visitText(TextTree words, Void unused) {
    return write(words.getBody());
  }

  @Override
  public Void visitErroneous(ErroneousTree words, Void unused) {
    return write(words.getBody());
  }

  @Override
  public Void visitLiteral(LiteralTree code, Void unused) {
    return write(code.getBody().getBody());
  }

  @Override
  public Void visitLink(LinkTree link, Void unused) {
    return link.getLabel().isEmpty()
        ? scan(link.getReference(), null)
        : scan(link.getLabel(), null);
  }

  @Override
  public Void visitReference(ReferenceTree target, Void unused) {
    return write(target.getSignature().replaceFirst("^#", "").replace('#', '.'));
  }

  @Override
  public Void visitEntity(EntityTree entity, Void unused) {
    return write(Objects.requireNonNullElse(trees.getCharacters(entity), entity.toString()));
  }

  @Override
  public Void visitStartElement(StartElementTree element, Void unused) {
    String name = element.getName().toString().toLowerCase(Locale.ROOT);
    keepsLines |= name.equals("pre");
    text.append(OPENINGS.getOrDefault(name, ""));
    return null;
  }

  @Override
  public Void visitEndElement(EndElementTree element, Void unused) {
    String name = element.getName().toString().toLowerCase(Locale.ROOT);
    keepsLines &= !name.equals("pre");
    text.append(BLOCKS.contains(name) ? "\n\n" : "");
    return null;
  }

  /** The tooltip wraps its own lines, so those of the source are joined. */
  private Void write(String words) {
    String joined = words.replaceAll("\\s+", " ");
    boolean afterSpace = text.isEmpty() || Character.isWhitespace(text.charAt(text.length() - 1));
    text.append(keepsLines ? words : afterSpace ? joined.stripLeading() : joined);
    return null;
  }
}
