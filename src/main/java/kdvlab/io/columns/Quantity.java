package kdvlab.io.columns;

import java.util.regex.Pattern;

/** What a column's name says that it holds. Letter case and a unit do not matter. */
public enum Quantity {
  POSITION("x|t|time|position|distance"),
  OTHER_POSITION(
      "(x|t|time|dist|distance)[_ /].*|.*[_"
          + " ]time|time(stamp|[sjmhkq])|date(time)?|elapsed.*|seconds?|sec"
          + "|pos|km|chainage|zeit|temps|tiempo|tempo|tijd"),
  DEPTH("z|z_.*|depth.*|dep[sf]m|deph|tiefe"),
  PRESSURE("p|pres|press|pres_.*|(sea[_ ])?pressure.*|pr(d?m|de|sm)?|ctdprs"),
  ELEVATION("u|eta|η|elevation"),
  DENSITY(".*density.*|p?dens|rho.*|ρ|sigma.*|σ.*"),
  WATER_PROPERTY(
      "(potential[_"
          + " ])?temp(erature.*)?|t[01][69][08]c|salinity.*|p?sal(\\d\\d|t)?|conductivity.*|ctd(tmp|sal)"),
  COUNTER("#|no\\.?|nr\\.?|id|index|row|rec(ord)?|(scan|sample)s?([_ ]?(count|number|no\\.?))?");

  private final Pattern names;

  Quantity(String names) {
    this.names = Pattern.compile(names);
  }

  /** The ending that ties values to their own positions, as in eta_2 and t_2. It may be empty. */
  public static String setOf(String name) {
    return Columns.bare(name).replaceFirst("(?s).*?(_adjusted|_\\d+)?$", "$1");
  }

  /** A field of a MATLAB struct, as in "cast.depth", counts by its own name. */
  public boolean isCalled(String name) {
    return names.matcher(Columns.bare(name).replaceFirst("^(\\w+\\.)+(?=\\w)", "")).matches();
  }
}
