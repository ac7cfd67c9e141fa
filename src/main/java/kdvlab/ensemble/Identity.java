package kdvlab.ensemble;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import kdvlab.run.Simulation;
import kdvlab.run.identity.Fingerprint;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * Checks that a file belongs to this ensemble. Two recipes may agree for one seed and differ for
 * the next, so each member has its own fingerprint.
 */
record Identity(Plan plan, double endTime) {
  private static final Fingerprint FAILS = new Fingerprint(Map.of());

  /** Marks the heading of a file whose members picked their own scheme, if none was named. */
  private static final String CHOOSES_SCHEME = "choice of scheme";

  Fingerprint of(int member) {
    try {
      return Call.collecting(
          new ArrayList<>(),
          () -> {
            Simulation simulation = plan.simulation(member);
            return Fingerprint.of(simulation, simulation.startTime(), endTime)
                .with("number of snapshots", simulation.snapshots());
          });
    } catch (RuntimeException failure) {
      Require.notInterrupted();
      return FAILS;
    }
  }

  void requireMember(int member, Fingerprint stored) throws IOException {
    Fingerprint given = of(member);
    Optional<String> difference = stored.differenceFrom(given);
    if (difference.isPresent()) {
      String reason =
          given.equals(FAILS)
              ? "the recipe fails now"
              : stored.equals(FAILS) ? "the recipe failed then" : difference.get();
      throw anotherEnsemble("For member " + member + ", " + reason);
    }
  }

  private static IOException anotherEnsemble(String difference) {
    return new IOException("it belongs to another ensemble, so use a new file. " + difference);
  }

  /** A file's first record. It describes member 0 too, in case no member in the file is intact. */
  byte[] heading() throws IOException {
    var bytes = new ByteArrayOutputStream();
    var out = new DataOutputStream(bytes);
    of(0).with(CHOOSES_SCHEME, 1).writeTo(out);
    out.write(description(false).getBytes(StandardCharsets.UTF_8));
    return bytes.toByteArray();
  }

  /**
   * Checks a file's first record, and returns this identity with the default scheme that began the
   * file.
   */
  Identity continuing(int version, byte[] heading) throws IOException {
    var in = new DataInputStream(new ByteArrayInputStream(heading));
    var first = new LinkedHashMap<>(version == 1 ? Map.of() : Fingerprint.readFrom(in).parts());
    Identity begun =
        first.remove(CHOOSES_SCHEME) != null
            ? this
            : new Identity(plan.withoutChoiceOfScheme(), endTime);
    String stored = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    String given = begun.description(version == 1);
    if (!stored.equals(given)) {
      throw anotherEnsemble("It has [" + stored + "], and this one is [" + given + "]");
    }
    if (version > 1) {
      begun.requireMember(0, new Fingerprint(first));
    }
    return begun;
  }

  /** Format 1 has no fingerprints, but a line on the first member for each swept value. */
  private String description(boolean withFirstMembers) {
    var parts = new StringJoiner("; ");
    parts.add("seed " + plan.seed()).add("end " + Text.number(endTime, 15));
    parts.add("measures " + plan.measures());
    for (int member = 0; member < plan.values().size(); member++) {
      parts.add(plan.parameter() + " " + Text.number(plan.values().get(member), 15));
      if (withFirstMembers) {
        parts.add(line(member));
      }
    }
    return parts.toString();
  }

  private String line(int member) {
    try {
      Simulation first = Call.collecting(new ArrayList<>(), () -> plan.simulation(member));
      return Text.format(
          "%s, %s, %s, start %s, %s snapshots, norm %s",
          first.equation(),
          first.scheme().name() + new TreeMap<>(first.scheme().settings()),
          first.start().grid(),
          first.startTime(),
          first.snapshots(),
          first.start().l2Norm());
    } catch (RuntimeException failure) {
      return "fails";
    }
  }
}
