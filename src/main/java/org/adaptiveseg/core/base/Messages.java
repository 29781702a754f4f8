package org.adaptiveseg.core.base;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Collects messages in their order, each once. Any thread may add to it. */
public final class Messages implements Iterable<Message>, Serializable {
  private static final long serialVersionUID = 1L;

  private final LinkedHashMap<String, Message> byLine = new LinkedHashMap<>();

  public synchronized void add(Message message) {
    byLine.putIfAbsent(message.toString(), message);
  }

  public void addAll(Iterable<Message> others) {
    others.forEach(this::add);
  }

  public void note(Message.Kind kind, String text) {
    add(Message.note(kind, text));
  }

  public void warn(Message.Kind kind, String text) {
    add(Message.warning(kind, text));
  }

  public void warn(Message.Kind kind, List<String> texts) {
    texts.forEach(text -> warn(kind, text));
  }

  public List<String> notes() {
    return texts(Message.Severity.NOTE);
  }

  public List<String> warnings() {
    return texts(Message.Severity.WARNING);
  }

  private synchronized List<String> texts(Message.Severity severity) {
    return byLine.values().stream()
        .filter(message -> message.severity == severity)
        .map(message -> message.text)
        .collect(Collectors.toList());
  }

  @Override
  public synchronized Iterator<Message> iterator() {
    return new ArrayList<>(byLine.values()).iterator();
  }
}
