package kdvlab.jupyter.help;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.Tree.Kind;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import kdvlab.support.Text;

/** Finds arithmetic that compiles, but has another value than in Python or MATLAB. */
public final class WholeNumbers extends TreePathScanner<Void, Void> {
  /** A snippet with none of these needs no parsing. */
  private static final List<String> OPERATORS = List.of("/", "^", "*=", "+=", "-=");

  /** A larger number after a variable and ^ is more likely a bit mask than an exponent. */
  private static final int LARGEST_EXPONENT = 9;

  /** Inside these, a variable may have another value than it has now. */
  private static final Set<Kind> RUN_LATER =
      Set.of(Kind.BLOCK, Kind.FOR_LOOP, Kind.ENHANCED_FOR_LOOP, Kind.WHILE_LOOP, Kind.CLASS);

  private final Syntax syntax;
  private final Operands operands;
  private final Set<String> warnings = new LinkedHashSet<>();

  private WholeNumbers(JShell shell, Syntax syntax) {
    this.syntax = syntax;
    this.operands = new Operands(shell, syntax);
  }

  /** The warnings for a snippet that has been compiled, and has not run yet. */
  public static List<String> warnings(JShell shell, Snippet snippet) {
    String code = snippet.source();
    if (OPERATORS.stream().noneMatch(code::contains)) {
      return List.of();
    }
    // The parser takes only whole files. The snippet starts on the second line of each.
    Stream<String> files =
        switch (snippet.kind()) {
          case METHOD, TYPE_DECL -> Stream.of("class C {\n%s\n}");
          default ->
              Stream.of("class C {{\n%s\n;}}", "class C { Object o =\n%s\n;}", "class C {\n%s\n;}");
        };
    return files
        .map(file -> Syntax.of(file.replace("%s", code)))
        .filter(Syntax::isValid)
        .findFirst()
        .map(syntax -> new WholeNumbers(shell, syntax).find())
        .orElse(List.of());
  }

  private List<String> find() {
    scan(syntax.unit(), null);
    return List.copyOf(warnings);
  }

  @Override
  public Void visitVariable(VariableTree variable, Void unused) {
    super.visitVariable(variable, null);
    operands.declare(variable);
    return null;
  }

  @Override
  public Void visitBinary(BinaryTree pair, Void unused) {
    if (pair.getKind() == Kind.DIVIDE) {
      checkDivision(pair);
    } else if (pair.getKind() == Kind.XOR) {
      checkPower(pair);
    }
    return super.visitBinary(pair, null);
  }

  private void checkDivision(BinaryTree quotient) {
    Tree top = quotient.getLeftOperand();
    Tree bottom = quotient.getRightOperand();
    if (!operands.isWhole(quotient)
        || mustBeWhole(getCurrentPath())
        || value(bottom).equals(Optional.of(0L))) {
      return;
    }
    Optional<Long> remainder = value(top).flatMap(a -> nonZero(bottom).map(b -> a % b));
    // With variables, as in n / 2, dropping the remainder is often meant.
    boolean isSuspect =
        operands.constant(quotient).isPresent()
            || operands.constant(top).equals(Optional.of(1L))
            || value(quotient).equals(Optional.of(0L))
            || (getCurrentPath().getParentPath().getLeaf() instanceof VariableTree variable
                && operands.isReal(variable.getType()));
    if (isSuspect && !remainder.equals(Optional.of(0L))) {
      String rest = syntax.text(syntax.end(top), syntax.end(quotient));
      warn(
          "%s %s, because Java drops the remainder when it divides whole numbers. Write %s.",
          syntax.text(quotient),
          value(quotient).map(whole -> "is " + whole).orElse("is a whole number"),
          (isDecimal(top) ? syntax.text(top) + ".0" : "(double) " + syntax.text(top)) + rest);
    }
  }

  /** Whether the result of some arithmetic goes where only a whole number can stand. */
  private boolean mustBeWhole(TreePath path) {
    Tree user = path.getParentPath().getLeaf();
    if (user instanceof ParenthesizedTree
        || user instanceof UnaryTree
        || (user instanceof BinaryTree && operands.isWhole(user))) {
      return mustBeWhole(path.getParentPath());
    }
    return user instanceof ArrayAccessTree
        || (user instanceof NewArrayTree array && array.getDimensions().contains(path.getLeaf()))
        || (user instanceof VariableTree variable && operands.isWhole(variable.getType()))
        || (user instanceof AssignmentTree assignment && operands.isWhole(assignment.getVariable()))
        || (user instanceof TypeCastTree && operands.isWhole(user));
  }

  private void checkPower(BinaryTree xor) {
    // ^ binds more weakly than + and *, so the intended base and exponent are its neighbours.
    Tree base = xor.getLeftOperand();
    while (base instanceof BinaryTree pair) {
      base = pair.getRightOperand();
    }
    Tree exponent = xor.getRightOperand();
    while (exponent instanceof BinaryTree pair) {
      exponent = pair.getLeftOperand();
    }
    long power = operands.constant(exponent).orElse(0L);
    boolean isPower =
        isDecimal(base)
            ? isDecimal(exponent) || !(exponent instanceof LiteralTree)
            : isDecimal(exponent)
                && !(base instanceof LiteralTree)
                && power != 0
                && power != 1
                && power <= LARGEST_EXPONENT;
    if (isPower) {
      // In Python and MATLAB, -2^2 is -4.
      int start = syntax.start(base) + (syntax.text(base).startsWith("-") ? 1 : 0);
      String call =
          Text.format("pow(%s, %s)", syntax.text(start, syntax.end(base)), syntax.text(exponent));
      warn(
          "%s %s, because ^ is Java's bitwise exclusive or. For a power, write %s, or (int) %s"
              + " where a whole number is needed.",
          syntax.text(xor),
          value(xor).map(whole -> "is " + whole).orElse("is not a power"),
          call,
          call);
    }
  }

  @Override
  public Void visitCompoundAssignment(CompoundAssignmentTree change, Void unused) {
    Tree variable = change.getVariable();
    Tree operand = change.getExpression();
    if (operands.isWhole(variable)) {
      boolean becomesZero =
          change.getKind() == Kind.DIVIDE_ASSIGNMENT
              && nonZero(variable)
                  .flatMap(a -> nonZero(operand).map(b -> a / b == 0))
                  .orElse(false);
      if (becomesZero || operands.isReal(operand)) {
        warn(
            "%s %s, because %s can hold only whole numbers. Declare it with double, and not with"
                + " var or int.",
            syntax.text(change),
            result(change).map(whole -> "gives " + whole).orElse("drops the fraction"),
            syntax.text(variable));
      }
    }
    return super.visitCompoundAssignment(change, null);
  }

  private Optional<Long> result(CompoundAssignmentTree change) {
    Optional<Double> operand =
        change.getExpression() instanceof LiteralTree literal
                && literal.getValue() instanceof Number number
            ? Optional.of(number.doubleValue())
            : value(change.getExpression()).map(Long::doubleValue);
    return value(change.getVariable())
        .flatMap(a -> operand.map(b -> apply(change.getKind(), a, b)))
        .filter(real -> Math.abs(real) < Integer.MAX_VALUE)
        .map(Double::longValue);
  }

  private static double apply(Kind assignment, double a, double b) {
    return switch (assignment) {
      case PLUS_ASSIGNMENT -> a + b;
      case MINUS_ASSIGNMENT -> a - b;
      case MULTIPLY_ASSIGNMENT -> a * b;
      case DIVIDE_ASSIGNMENT -> a / b;
      default -> Double.NaN;
    };
  }

  private Optional<Long> value(Tree tree) {
    for (Tree outer : getCurrentPath()) {
      boolean isInSnippet = syntax.start(outer) > syntax.source().indexOf('\n');
      if (isInSnippet && RUN_LATER.contains(outer.getKind())) {
        return operands.constant(tree);
      }
    }
    return operands.present(tree);
  }

  private Optional<Long> nonZero(Tree tree) {
    return value(tree).filter(whole -> whole != 0);
  }

  /** Someone who writes 0x1F or 0b101 means bits. */
  private boolean isDecimal(Tree tree) {
    return tree.getKind() == Kind.INT_LITERAL && syntax.text(tree).matches("-?(0|[1-9][\\d_]*)");
  }

  private void warn(String message, Object... values) {
    warnings.add(Text.format(message, values));
  }
}
