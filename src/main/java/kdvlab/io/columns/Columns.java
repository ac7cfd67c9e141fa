package kdvlab.io.columns;

import java.text.Normalizer;
import java.util.AbstractMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kdvlab.analysis.Samples;
import org.jspecify.annotations.Nullable;

/**
 * The names and the contents of a file's columns, which are counted from 0.
 *
 * @param headers the lines above the data that are as wide as it, the nearest last
 */
record Columns(List<List<String>> headers, List<CellKind> kinds) {
  private static final int MOST_LISTED = 12;

  /** A name is sought in full, then without a unit in brackets, and then up to a comma. */
  private static final List<UnaryOperator<String>> SPELLINGS =
      List.of(Columns::folded, Columns::bare, name -> bare(name).replaceAll(",.*", ""));

  /** A unit, or a piece of a ruled line. */
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[-=_"
              + " ]*|[(\\[°].*|([cmk]?m|[km]?g|ml|[muµ]?(s|mol)|w|rad|1)[23²³]?/.*|deg.*|[cmk]?m|met(er|re)s?|m?s|sec(onds)?|db(ar)?|[hk]?pa"
              + "|psu|pss-78|its-90|utc|ft|v|%|yr|mo|dy|hr|mn|ts|rn|smp|avg");

  /** The columns with this name, in any letter case, in the first header that has it. */
  List<Integer> named(String name) {
    String sought = folded(name);
    for (List<String> header : headers) {
      for (UnaryOperator<String> spelling : SPELLINGS) {
        List<Integer> found =
            indices(header)
                .filter(c -> spelling.apply(header.get(c)).equals(sought))
                .boxed()
                .toList();
        if (!found.isEmpty()) {
          return found;
        }
      }
    }
    return List.of();
  }

  /** The column that is the only one in its header to be named as this quantity. */
  OptionalInt onlyOne(Quantity quantity) {
    return headers.stream()
        .map(header -> called(quantity, header).toArray())
        .filter(found -> found.length == 1)
        .mapToInt(found -> found[0])
        .findFirst();
  }

  /** The columns of numbers that are named as one of these quantities, in the quantities' order. */
  List<Integer> called(Quantity... quantities) {
    return List.of(quantities).stream()
        .flatMap(one -> headers.stream().flatMap(header -> called(one, header).boxed()))
        .filter(c -> c < kinds.size() && kinds.get(c) == CellKind.NUMBER)
        .toList();
  }

  /** Among other columns, a capital T is a temperature. */
  private static IntStream called(Quantity quantity, List<String> header) {
    return indices(header)
        .filter(c -> quantity.isCalled(header.get(c)))
        .filter(c -> c == 0 || header.size() == 2 || !header.get(c).matches("T(\\b|_).*"));
  }

  private static IntStream indices(List<String> header) {
    return IntStream.range(0, header.size());
  }

  /** The columns of one kind. A first column without a name is a row index, and is left out. */
  List<Integer> holding(CellKind kind) {
    boolean indexed =
        kinds.size() > 2
            && !headers.isEmpty()
            && headers.get(headers.size() - 1).get(0).matches("#?");
    return IntStream.range(indexed && kind == CellKind.NUMBER ? 1 : 0, kinds.size())
        .filter(c -> kinds.get(c) == kind)
        .boxed()
        .toList();
  }

  /** Names from the nearest header that tells the columns apart and is no line of units. */
  List<String> namesOf(List<Integer> columns) {
    List<String> names = List.of();
    for (List<String> header : headers) {
      List<String> own = labelsOf(columns, header);
      if (!own.isEmpty() && (names.isEmpty() || !isUnits(header))) {
        names = own;
        if (header.stream().filter(Quantity.POSITION::isCalled).count() == 1) {
          break;
        }
      }
    }
    return names.isEmpty() ? columns.stream().map(c -> "column " + (c + 1)).toList() : names;
  }

  /** The samples by name. A column's unit finds it too, since programs use that as a key. */
  Map<String, Samples> underEveryHeader(List<Integer> columns, Map<String, Samples> byName) {
    List<String> names = namesOf(columns);
    var byLabel = new HashMap<String, Samples>();
    for (List<String> header : headers) {
      List<String> labels = labelsOf(columns, header);
      indices(labels).forEach(i -> byLabel.put(labels.get(i), byName.get(names.get(i))));
    }
    byLabel.putAll(byName);
    return new AbstractMap<>() {
      @Override
      public Set<Entry<String, Samples>> entrySet() {
        return byName.entrySet();
      }

      @Override
      public @Nullable Samples get(Object key) {
        return byLabel.get(key);
      }

      @Override
      public boolean containsKey(Object key) {
        return get(key) != null;
      }
    };
  }

  /** What a header has above these columns, or nothing if that does not tell them apart. */
  private static List<String> labelsOf(List<Integer> columns, List<String> header) {
    List<String> own = columns.stream().filter(c -> c < header.size()).map(header::get).toList();
    return Set.copyOf(own).size() == columns.size() && !own.contains("") ? own : List.of();
  }

  static boolean isUnits(List<String> header) {
    return 2 * header.stream().filter(UNIT.asMatchPredicate()).count() > header.size();
  }

  String nameOf(int column) {
    return column < 0 ? "" : namesOf(List.of(column)).get(0);
  }

  /** Of a column's names, one that no other column has, if there is one. */
  private String clearestName(int column) {
    return Stream.concat(
            Stream.of(nameOf(column)),
            headers.stream()
                .filter(header -> column < header.size())
                .map(header -> header.get(column)))
        .filter(name -> !name.isEmpty() && named(name).equals(List.of(column)))
        .findFirst()
        .orElse(nameOf(column));
  }

  /** What to pass to {@code read} for these columns: their names if those are clear, or numbers. */
  Object[] arguments(Integer... columns) {
    List<Integer> all = List.of(columns);
    return all.stream().allMatch(c -> named(clearestName(c)).equals(List.of(c)))
        ? all.stream().map(this::clearestName).toArray()
        : all.stream().map(c -> c + 1).toArray();
  }

  /** A sentence with the first few names. */
  String listed() {
    if (headers.isEmpty()) {
      return "It has no header, so its columns have only numbers, from 1 to " + kinds.size();
    }
    int shown = Math.min(MOST_LISTED, kinds.size());
    return "Its columns are "
        + ReadSettings.literals(IntStream.range(0, shown).mapToObj(this::clearestName).toList())
        + (shown < kinds.size() ? " and " + (kinds.size() - shown) + " more" : "");
  }

  /** The name without a unit in brackets. */
  static String bare(String name) {
    return folded(name).replaceAll(" ?[(\\[].*", "");
  }

  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .strip()
        .replaceAll("\\s+", " ")
        .toLowerCase(Locale.ROOT);
  }
}
