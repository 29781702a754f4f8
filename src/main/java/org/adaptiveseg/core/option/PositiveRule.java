package org.adaptiveseg.core.option;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.core.base.Text;

/**
 * What makes an object positive: its mean in a channel or of a stain is above a level. Its text is
 * {@code 2:335}, or {@code dab}.
 */
public final class PositiveRule {
  public static final List<String> STAINS =
      Collections.unmodifiableList(Arrays.asList("haematoxylin", "eosin", "dab"));

  /** From 1; 0 for a stain. */
  public final int channel;

  /** Null for a channel. */
  public final String stain;

  /** Null if it is to be chosen. */
  public final Double level;

  private PositiveRule(int channel, String stain, Double level) {
    this.channel = channel;
    this.stain = stain;
    this.level = level;
  }

  /** Null if the text is no rule. */
  static PositiveRule parse(String text) {
    String[] parts = Text.lower(text).split("\\s*:\\s*", -1);
    Integer channel =
        STAINS.contains(parts[0]) ? Integer.valueOf(0) : Parsers.whole(parts[0], 1, 65535);
    Double level =
        parts.length == 2 ? Parsers.number(parts[1], -Double.MAX_VALUE, Double.MAX_VALUE) : null;
    if (channel == null || (parts.length > 1 && level == null)) return null;
    return new PositiveRule(channel, channel == 0 ? parts[0] : null, level);
  }

  /** The null level stands for one that is to be chosen. */
  public PositiveRule at(Double chosen) {
    return new PositiveRule(channel, stain, chosen);
  }

  @Override
  public String toString() {
    return (stain == null ? String.valueOf(channel) : stain)
        + (level == null ? "" : ":" + Text.exact(level));
  }
}
