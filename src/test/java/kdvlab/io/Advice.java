package kdvlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Runs the call with which a refusal ends, as a user who copies it would. */
final class Advice {
  private static final String LITERAL = "\"((?:[^\"\\\\]|\\\\.)*)\"|[-\\w.]+";
  private static final Pattern STEP = Pattern.compile("\\.(\\w+)\\(((?:" + LITERAL + "|, )*+)\\)");
  private static final String START = "DataFile.of(path)";

  private Advice() {}

  /** The result of the advised call. The refusal must hold all of the words. */
  static Object followed(Path path, ThrowingCallable refused, String... words) {
    Throwable refusal = catchThrowable(refused);
    assertThat(refusal).hasMessageContaining(START).hasMessageContainingAll(words);
    String message = String.valueOf(refusal.getMessage());
    Object result = DataFile.of(path);
    Matcher step = STEP.matcher(message.substring(message.lastIndexOf(START) + START.length()));
    while (step.find()) {
      Object[] arguments =
          Pattern.compile(LITERAL)
              .matcher(step.group(2))
              .results()
              .map(
                  one ->
                      one.group(1) != null
                          ? one.group(1).replaceAll("\\\\(.)", "$1")
                          : value(one.group()))
              .toArray();
      result = call(result, step.group(1), arguments);
    }
    return result;
  }

  private static Object value(String literal) {
    if (literal.matches("true|false")) {
      return Boolean.valueOf(literal);
    }
    return literal.matches("-?\\d+")
        ? (Object) Integer.valueOf(literal)
        : (Object) Double.valueOf(literal);
  }

  private static Object call(Object file, String name, Object[] arguments) {
    for (Method method : DataFile.class.getMethods()) {
      try {
        if (method.getName().equals(name)) {
          return method.invoke(file, method.isVarArgs() ? new Object[] {arguments} : arguments);
        }
      } catch (IllegalArgumentException otherOverload) {
        // The arguments fit another method of this name.
      } catch (ReflectiveOperationException failure) {
        throw new LinkageError("The advised call fails", failure);
      }
    }
    throw new AssertionError("DataFile has no call " + name + Arrays.toString(arguments));
  }
}
