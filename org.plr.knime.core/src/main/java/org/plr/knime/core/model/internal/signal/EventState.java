package org.plr.knime.core.model.internal.signal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Event;

/** What one row says of a column's event. It is written anew for each row. */
public final class EventState {
  /** Whether an event is open at this row, or closes with it. The rest holds only if so. */
  public boolean present;

  /** Whether the monitor of all columns speaks for it. */
  public boolean subsumed;

  public boolean open;
  public Event.Kind kind = Event.Kind.SPIKE;
  public long row;
  public long start;
  public long end;
  public double size;
  public String column = "";
  public @Nullable String movedFirst;

  EventState copy() {
    EventState copy = new EventState();
    copy.present = present;
    copy.subsumed = subsumed;
    copy.open = open;
    copy.kind = kind;
    copy.row = row;
    copy.start = start;
    copy.end = end;
    copy.size = size;
    copy.column = column;
    copy.movedFirst = movedFirst;
    return copy;
  }

  public boolean startsHere() {
    return present && start == row;
  }

  public boolean includesRow() {
    return present && end == row;
  }

  public Event event() {
    return new Event(column, kind, start, end, size, Optional.ofNullable(movedFirst), open);
  }
}
