package kdvlab.analysis;

import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class RowsTest {
  @Test
  void rowsBecomeColumnsOfNumbersOrText() {
    Table table = Rows.of("", "n").add(Measure.I2, 5).add("b", 0.5).table();
    assertThat(table.stringColumn(0).asList()).containsExactly("I2", "b");
    assertThat(table.doubleColumn("n").asDoubleArray()).containsExactly(5, 0.5);
    assertThat(Rows.of("n").table().rowCount()).isZero();
  }

  @Test
  void aBadRowIsRefusedWhole() {
    Rows rows = Rows.of("name", "n").add("a", 1);
    refused(() -> rows.add("b"), "Row 2", "1 values");
    refused(() -> rows.add("b", "two"), "'n'", "'two'");
    refused(() -> rows.add(null, 2), "'name'");
    refused(() -> Rows.of("T", "t"), "case");
    assertThat(rows.table().rowCount()).isEqualTo(1);
  }

  @Test
  void aLongSeedKeepsItsDigits() {
    Table table = Rows.of("seed", "n").add(12345678901234567L, 1L).add(7, 2).table();
    assertThat(table.column("seed").getString(0)).isEqualTo("12345678901234567");
    assertThat(table.doubleColumn("n").asDoubleArray()).containsExactly(1, 2);
  }
}
