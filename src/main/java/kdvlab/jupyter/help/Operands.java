package kdvlab.jupyter.help;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/**
 * The types and values of a snippet's numbers, as far as its text and the notebook's variables
 * tell. A full analysis would compile each snippet a second time.
 */
final class Operands {
  private static final Set<String> WHOLE = Set.of("int", "long", "Integer", "Long");
  private static final Set<String> REAL = Set.of("double", "float", "Double", "Float");
  private static final Set<Tree.Kind> ARITHMETIC =
      Set.of(Tree.Kind.PLUS, Tree.Kind.MINUS, Tree.Kind.MULTIPLY, Tree.Kind.DIVIDE);
  private static final String UNKNOWN = "";

  private final JShell shell;
  private final Syntax syntax;

  /** The latest declaration of each name in the snippet. It hides the notebook's variable. */
  private final Map<String, String> localTypes = new HashMap<>();

  Operands(JShell shell, Syntax syntax) {
    this.shell = shell;
    this.syntax = syntax;
  }

  void declare(VariableTree variable) {
    String type =
        variable.getType() == null
            ? type(variable.getInitializer(), call -> UNKNOWN)
            : variable.getType().toString();
    localTypes.put(variable.getName().toString(), type);
  }

  boolean isWhole(@Nullable Tree tree) {
    return WHOLE.contains(type(tree, call -> UNKNOWN));
  }

  /** For a call, this asks the compiler, which takes as long as compiling the snippet. */
  boolean isReal(@Nullable Tree tree) {
    return REAL.contains(type(tree, this::returnType));
  }

  private String type(@Nullable Tree tree, Function<MethodInvocationTree, String> ofCall) {
    if (tree instanceof ParenthesizedTree group) {
      return type(group.getExpression(), ofCall);
    } else if (tree instanceof UnaryTree signed) {
      return type(signed.getExpression(), ofCall);
    } else if (tree instanceof LiteralTree literal && literal.getValue() instanceof Number number) {
      return number.getClass().getSimpleName();
    } else if (tree instanceof IdentifierTree name) {
      return typeOfVariable(name.toString());
    } else if (tree instanceof MemberSelectTree member) {
      return member.getIdentifier().contentEquals("length") ? "int" : UNKNOWN;
    } else if (tree instanceof TypeCastTree cast) {
      return cast.getType().toString();
    } else if (tree instanceof NewArrayTree array) {
      return array.getType() + "[]";
    } else if (tree instanceof ArrayAccessTree element) {
      return type(element.getExpression(), ofCall).replaceFirst("\\[]$", "");
    } else if (tree instanceof MethodInvocationTree call) {
      return ofCall.apply(call);
    } else if (tree instanceof BinaryTree pair && ARITHMETIC.contains(pair.getKind())) {
      String left = type(pair.getLeftOperand(), ofCall);
      String right = type(pair.getRightOperand(), ofCall);
      if (REAL.contains(left) || REAL.contains(right)) {
        return "double";
      }
      return WHOLE.contains(left) && WHOLE.contains(right) ? "long" : UNKNOWN;
    }
    return tree instanceof PrimitiveTypeTree ? tree.toString() : UNKNOWN;
  }

  private String typeOfVariable(String name) {
    String imported = name.equals("PI") ? "double" : UNKNOWN;
    return localTypes.containsKey(name)
        ? localTypes.get(name)
        : inNotebook(name).map(VarSnippet::typeName).orElse(imported);
  }

  /** The type that all methods of this name return. A signature starts with it. */
  private String returnType(MethodInvocationTree call) {
    String before = syntax.source().substring(0, syntax.end(call.getMethodSelect()));
    String code = before.substring(before.indexOf('\n')) + "(";
    var types =
        shell.sourceCodeAnalysis().documentation(code, code.length(), false).stream()
            .map(method -> method.signature().split(" ", 2)[0])
            .distinct()
            .toList();
    return types.size() == 1 ? types.get(0) : UNKNOWN;
  }

  private Optional<VarSnippet> inNotebook(String name) {
    return shell
        .variables()
        .filter(one -> one.name().equals(name) && shell.status(one) == Snippet.Status.VALID)
        .findAny();
  }

  /** The value of whole-number arithmetic on literals. */
  Optional<Long> constant(Tree tree) {
    return value(tree, name -> Optional.empty());
  }

  /** The same, with the present values of the notebook's variables. */
  Optional<Long> present(Tree tree) {
    return value(
        tree,
        name ->
            inNotebook(name)
                .filter(one -> !localTypes.containsKey(name))
                .filter(one -> one.typeName().equals("int") || one.typeName().equals("long"))
                .map(one -> Long.valueOf(shell.varValue(one))));
  }

  private static Optional<Long> value(Tree tree, Function<String, Optional<Long>> variables) {
    if (tree instanceof ParenthesizedTree group) {
      return value(group.getExpression(), variables);
    } else if (tree instanceof UnaryTree signed && tree.getKind() == Tree.Kind.UNARY_MINUS) {
      return value(signed.getExpression(), variables).map(size -> -size);
    } else if (tree instanceof UnaryTree signed && tree.getKind() == Tree.Kind.UNARY_PLUS) {
      return value(signed.getExpression(), variables);
    } else if (tree instanceof LiteralTree literal && literal.getValue() instanceof Number number) {
      boolean isWhole = number instanceof Integer || number instanceof Long;
      return isWhole ? Optional.of(number.longValue()) : Optional.empty();
    } else if (tree instanceof IdentifierTree name) {
      return variables.apply(name.toString());
    } else if (tree instanceof BinaryTree pair) {
      return value(pair.getLeftOperand(), variables)
          .flatMap(a -> value(pair.getRightOperand(), variables).map(b -> apply(pair, a, b)));
    }
    return Optional.empty();
  }

  /** A result beyond the range of an int counts as unknown, since Java may have wrapped it. */
  private static @Nullable Long apply(BinaryTree pair, long a, long b) {
    long result;
    switch (pair.getKind()) {
      case PLUS -> result = a + b;
      case MINUS -> result = a - b;
      case MULTIPLY -> result = a * b;
      case XOR -> result = a ^ b;
      case DIVIDE -> result = b == 0 ? Long.MAX_VALUE : a / b;
      default -> result = Long.MAX_VALUE;
    }
    return result == (int) result ? result : null;
  }
}
