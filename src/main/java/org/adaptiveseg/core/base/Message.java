package org.adaptiveseg.core.base;

import java.io.Serializable;

/** One thing that the user is told. Immutable. */
public final class Message implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * A note says what was decided without being asked. A warning is a reason to doubt a result.
   * After an error there is no result.
   */
  public enum Severity {
    NOTE,
    WARNING,
    ERROR
  }

  /** What a message is about. */
  public enum Kind {
    FILE,
    MARKS,
    IDLE_OPTION,
    TEACHING,
    MODEL,
    CLASSES,
    SIZE,
    SOLVER,
    OBJECTS,
    SECOND_OPINION,
    POSITIVES,
    BATCH
  }

  public final Severity severity;
  public final Kind kind;
  public final String text;

  /** The image that it is about; empty if that goes without saying. */
  private final String subject;

  private Message(Severity severity, Kind kind, String text, String subject) {
    this.severity = severity;
    this.kind = kind;
    this.text = text;
    this.subject = subject;
  }

  public static Message note(Kind kind, String text) {
    return new Message(Severity.NOTE, kind, text, "");
  }

  public static Message warning(Kind kind, String text) {
    return new Message(Severity.WARNING, kind, text, "");
  }

  public static Message error(Kind kind, String text) {
    return new Message(Severity.ERROR, kind, text, "");
  }

  public Message about(String image) {
    return new Message(severity, kind, text, image);
  }

  /** As a line of a log. */
  @Override
  public String toString() {
    String start = subject.isEmpty() ? "" : subject + ": ";
    if (severity == Severity.ERROR) return "error: " + start + text;
    return start + (severity == Severity.WARNING ? "warning: " : "") + text;
  }
}
