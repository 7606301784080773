package org.abtree.spark;

import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.internal.config.ConfigEntry;
import org.apache.spark.sql.internal.SQLConf;

/** Reads the extension's settings, and overrides Spark's for a moment. */
final class Settings {
  static final String ENABLED = "spark.abtree.intervalJoin.enabled";
  static final String FORCE = "spark.abtree.intervalJoin.force";

  private Settings() {}

  static boolean isEnabled() {
    return flag(ENABLED, "true");
  }

  static boolean isForced() {
    return flag(FORCE, "false");
  }

  private static boolean flag(String key, String otherwise) {
    String value = SQLConf.get().getConfString(key, otherwise).strip();
    if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(key + " must be true or false, but is " + value);
    }
    return Boolean.parseBoolean(value);
  }

  /** Runs an action while this thread finds these flags of Spark's false. */
  static <T> T without(List<String> flags, Supplier<T> action) {
    SQLConf actual = SQLConf.get();
    // A task's settings can be read, but neither copied nor changed.
    SQLConf view =
        new SQLConf() {
          @Override
          public <V> V getConf(ConfigEntry<V> entry) {
            return flags.contains(entry.key())
                ? entry.valueConverter().apply("false")
                : actual.getConf(entry);
          }
        };
    return SQLConf.withExistingConf(view, action::get);
  }
}
