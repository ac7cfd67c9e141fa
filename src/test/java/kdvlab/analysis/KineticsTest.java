package kdvlab.analysis;

import static kdvlab.Checks.refused;
import static kdvlab.Checks.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.waves.MultiSoliton;
import kdvlab.waves.Soliton;
import kdvlab.waves.SolitonGas;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class KineticsTest {
  private static final Equation SIX = Equation.kdv(6, 1);

  private static Soliton ofKappa(double kappa) {
    return Soliton.ofSpeed(4 * kappa * kappa).equation(SIX);
  }

  /** Each lap of the one round the other shifts both by the two-soliton solution's amounts. */
  @Property(seed = "17", tries = 20)
  void twoSolitonsGainTheirPhaseShiftsOnceALap(
      @ForAll @DoubleRange(min = 0.1, max = 0.9) double slow,
      @ForAll boolean leftward,
      @ForAll boolean troughs) {
    Equation equation = Equation.kdv(troughs ? -2 : 3, leftward ? -0.5 : 2).withAdvection(1.5);
    List<Soliton> pair =
        List.of(Soliton.ofSpeed(1).equation(equation), Soliton.ofSpeed(slow).equation(equation));
    double[] mean = Kinetics.velocities(pair, 100);
    double laps = Math.abs(mean[0] - mean[1]) / 100;
    for (int j = 0; j < 2; j++) {
      assertThat(mean[j])
          .isCloseTo(
              pair.get(j).velocity() + laps * MultiSoliton.of(pair).phaseShifts()[j],
              within(1e-12));
    }
  }

  @Test
  void equalSolitonsKeepPaceAndCarryATrialSolitonAlong() {
    List<Soliton> gas = Collections.nCopies(10, ofKappa(0.5));
    assertThat(Kinetics.velocities(gas, 200)).containsOnly(new double[] {1}, within(1e-14));
    assertThat(Kinetics.trialVelocity(ofKappa(0.8), gas, 200)).isCloseTo(2.7174, within(1e-4));
    assertThat(Kinetics.trialVelocity(ofKappa(0.5), gas, 200)).isCloseTo(1, within(1e-14));
    assertThat(Kinetics.velocities(List.of(ofKappa(0.5), ofKappa(0.5 + 1e-12)), 500))
        .containsOnly(new double[] {1}, within(1e-10));
  }

  @Test
  void nearlyEqualSolitonsOnAShortRingKeepPaceToo() {
    double[] equal = Kinetics.velocities(List.of(ofKappa(1), ofKappa(1), ofKappa(0.5)), 30);
    assertThat(Kinetics.velocities(List.of(ofKappa(1), ofKappa(1 + 1e-9), ofKappa(0.5)), 30))
        .containsExactly(equal, within(1e-7));
    assertThat(Kinetics.trialVelocity(ofKappa(0.50001), Collections.nCopies(10, ofKappa(0.5)), 200))
        .isCloseTo(1, within(1e-3));
  }

  @Test
  void whatTheTheoryDoesNotHoldIsRefused() {
    List<Soliton> gas = IntStream.range(0, 20).mapToObj(j -> ofKappa(0.5 + 0.01 * j)).toList();
    refused(() -> Kinetics.velocities(gas, 60), "too dense");
    refused(() -> Kinetics.variance(gas, 20), "too dense");
    refused(() -> Kinetics.velocities(List.of(ofKappa(1), ofKappa(0.5)), 3.4), "too dense");
    refused(() -> Kinetics.mean(Collections.nCopies(10, ofKappa(0.5)), 10), "too dense");
    refused(
        () -> SolitonGas.of(8).amplitudes(0, 100, a -> Math.exp(-1e6 * (a - 1) * (a - 1))),
        "narrow");
    refused(
        () -> Kinetics.velocities(List.of(Soliton.ofHeight(1).equation(SIX.withCubic(1))), 60),
        "cubic");
    refused(() -> Kinetics.trialVelocity(Soliton.ofSpeed(1), gas, 600), "one equation");
  }

  @Test
  void tracksFollowAGasRoundItsRingAsTheTheoryHasIt() {
    SolitonGas gas = SolitonGas.of(5).amplitudes(0.4, 2, a -> 1).gap(36).seed(1);
    Run run =
        Simulation.of(gas.on(Grid.periodic(-90, 90, 384)))
            .scheme(Scheme.gauss().tolerance(1e-7))
            .snapshots(101)
            .runUntil(4000);
    List<Soliton> solitons = gas.solitons();
    Table tracks = Kinetics.tracks(run, solitons);
    double[] predicted = Kinetics.velocities(solitons, 180);
    for (int j = 0; j < 5; j++) {
      Table own = tracks.where(tracks.stringColumn("soliton").isEqualTo(String.valueOf(j + 1)));
      assertThat(own.doubleColumn("position").get(0))
          .isCloseTo(solitons.get(j).position(0), within(0.02));
      assertThat(own.doubleColumn("position").get(100))
          .isCloseTo(solitons.get(j).position(0) + 4000 * predicted[j], within(15.0));
    }
    assertUnclearInCollisionsOnly(tracks, solitons, 180);
  }

  /**
   * An eigenfunction has one peak while its soliton is alone. On top of a taller soliton it has
   * two, since it must be orthogonal to that one's.
   */
  private static void assertUnclearInCollisionsOnly(Table tracks, List<Soliton> gas, double ring) {
    int snapshots = tracks.rowCount() / gas.size();
    double[] positions = tracks.doubleColumn("position").asDoubleArray();
    var alone = new ArrayList<Boolean>();
    var underTaller = new ArrayList<Boolean>();
    for (int row = 0; row < positions.length; row++) {
      int own = row / snapshots;
      double kappa = Math.sqrt(gas.get(own).amplitude() / 12);
      boolean near = false;
      boolean covered = false;
      for (int other = 0; other < gas.size(); other++) {
        double apart = positions[row] - positions[other * snapshots + row % snapshots];
        double widths = kappa * Math.abs(Math.IEEEremainder(apart, ring));
        near |= other != own && widths < 5;
        covered |= gas.get(other).amplitude() > gas.get(own).amplitude() && widths < 0.5;
      }
      boolean distinct = tracks.booleanColumn("distinct").get(row);
      if (covered) {
        underTaller.add(distinct);
      } else if (!near) {
        alone.add(distinct);
      }
    }
    assertThat(alone).hasSizeGreaterThan(200).containsOnly(true);
    assertThat(underTaller).hasSizeGreaterThan(5).containsOnly(false);
  }

  @Test
  void oneSolitonOfAGasKeepsItsLapsBetweenTwoSnapshots() {
    var grid = Grid.periodic(0, 60, 256);
    List<Soliton> all = List.of(ofKappa(1).at(10), ofKappa(0.77).at(30), ofKappa(0.55).at(48));
    var simulation =
        Simulation.of(all.stream().map(one -> one.on(grid)).reduce(Field::plus).orElseThrow())
            .equation(SIX)
            .scheme(Scheme.gauss().tolerance(1e-7))
            .snapshots(2);
    Run run = simulation.runUntil(200);
    assertThat(Kinetics.tracks(run, all.subList(2, 3)).doubleColumn("position").get(1))
        .isCloseTo(48 + 200 * Kinetics.velocities(all, 60)[2], within(3.0));
    refused(() -> Kinetics.tracks(run, List.of(ofKappa(0.92))), "holds no soliton");
    Run damped = simulation.equation(SIX.withDamping(0.01)).runUntil(1);
    assertThat(warningsOf(() -> Kinetics.tracks(damped, all)))
        .singleElement()
        .asString()
        .contains("damping");
  }

  @Test
  void whatCannotBeToldApartOrDoesNotFitTheRingIsNotDistinct() {
    var grid = Grid.periodic(-30, 30, 512);
    Field hump = Field.of(grid, x -> 6.2 * Math.pow(Math.cosh(x), -2));
    var simulation = Simulation.of(hump).equation(SIX).snapshots(2);
    Table tracks =
        Kinetics.tracks(simulation.runUntil(0.01), Scattering.onLine(hump, SIX).solitons());
    assertThat(tracks.booleanColumn("distinct").asList())
        .startsWith(true, true)
        .endsWith(false, false);
    List<Soliton> twins = List.of(ofKappa(1).at(-3), ofKappa(1).at(3));
    Run close = simulation.start(twins.get(0).on(grid).plus(twins.get(1).on(grid))).runUntil(0.01);
    assertThat(Kinetics.tracks(close, twins).booleanColumn("distinct").countTrue()).isZero();
  }

  @Test
  void aGasTakesItsLatestSettingsAndSaysWhatItLeavesOut() {
    SolitonGas gas = SolitonGas.of(4).amplitudes(1, 2, a -> 1).density(0.1);
    List<Soliton> row = gas.speeds(0.5, 0).gap(30).solitons();
    assertThat(row).extracting(Soliton::velocity).containsOnly(0.5);
    assertThat(row).extracting(one -> one.position(0)).containsExactly(-45.0, -15.0, 15.0, 45.0);
    refused(() -> gas.slowest(3), "Gaussian speeds");
    assertThat(warningsOf(() -> gas.on(Grid.bounded(0, 100, 256))))
        .singleElement()
        .asString()
        .contains("firstAt");
    SolitonGas slow = SolitonGas.of(8).speeds(0.05, 0.02);
    assertThat(warningsOf(slow::solitons)).singleElement().asString().contains("default floor");
    assertThat(warningsOf(slow.slowest(0.1)::solitons)).isEmpty();
  }

  @Test
  void equalSolitonsAreToldApartByTheirPlaces() {
    SolitonGas gas = SolitonGas.of(3).speeds(0.5, 0).gap(50);
    Table tracks =
        Kinetics.tracks(
            Simulation.of(gas.on(Grid.periodic(-75, 75, 384)))
                .scheme(Scheme.gauss())
                .snapshots(3)
                .runUntil(400),
            gas.solitons());
    assertThat(tracks.doubleColumn("position").asDoubleArray())
        .containsExactly(new double[] {-50, 50, 150, 0, 100, 200, 50, 150, 250}, within(0.01));
    assertThat(tracks.booleanColumn("distinct").countFalse()).isZero();
  }

  @Test
  void aDenseGasHasItsSpectrumAndItsMoments() {
    SolitonGas gas =
        SolitonGas.of(120).amplitudes(0.5, 2, a -> 1).density(0.22).equation(SIX).seed(4);
    List<Soliton> solitons = gas.solitons();
    double length = 120 / 0.22;
    Field whole = gas.on(Grid.periodic(-330, 330, 4096));
    double[] drawn =
        solitons.stream().mapToDouble(one -> -one.amplitude()).sorted().map(a -> -a).toArray();
    assertThat(Scattering.onLine(whole, SIX).amplitudes()).containsExactly(drawn, within(1e-6));
    Field middle = MultiSoliton.of(solitons).on(Grid.bounded(-0.4 * length, 0.4 * length, 2000));
    assertThat(middle.integral(u -> u) / (0.8 * length))
        .isCloseTo(Kinetics.mean(solitons, length), withinPercentage(4));
    assertThat(Measure.VARIANCE.value(middle, SIX))
        .isCloseTo(Kinetics.variance(solitons, length), withinPercentage(6));
    refused(() -> gas.density(0.5).solitons(), "fill the line");
  }

  @Test
  void aCubicGasHoldsBothPolarities() {
    SolitonGas gas =
        SolitonGas.of(40)
            .amplitudes(1, 2, a -> 1)
            .troughs(0.5)
            .equation(Equation.kdv(0, 1).withCubic(6));
    assertThat(gas.solitons().stream().filter(one -> one.amplitude() < 0).count())
        .isBetween(12L, 28L);
    assertThat(gas.equation(Equation.kdv(-1, 1).withCubic(6)).troughs(0).solitons())
        .allMatch(one -> one.amplitude() > 0);
    refused(() -> gas.equation(SIX).solitons(), "trough");
    refused(() -> gas.density(0.1).solitons(), "cubic");
  }
}
