package org.plr.knime.core.model.internal.calendar;

import de.focus_shift.jollyday.core.CalendarHierarchy;
import de.focus_shift.jollyday.core.Holiday;
import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.HolidayType;
import de.focus_shift.jollyday.core.ManagerParameters;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Year;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.plr.knime.core.InvalidInputException;

/** The public and bank holidays of a country or region, from Jollyday's rules. Thread-safe. */
public final class Holidays {
  /** Longer rows hold the same holidays nearly every year, and so have them in their season. */
  private static final int LONGEST_ROW_DAYS = 31;

  /** Dates beyond these years are not looked up. */
  private static final int FIRST_YEAR = 1583;

  private static final int LAST_YEAR = 2999;

  private static final Map<String, Holidays> LOADED = new ConcurrentHashMap<>();

  private final HolidayManager manager;
  private final String[] regions;
  private final Map<Integer, Map<LocalDate, Set<String>>> byYear = new HashMap<>();

  private long lastDay = Long.MIN_VALUE;
  private boolean lastIncluded;

  private Holidays(String code) {
    String[] parts = code.toLowerCase(Locale.ROOT).split("-", -1);
    requireKnown(code, parts[0], "country", HolidayManager.getSupportedCalendarCodes());
    manager = load(parts[0]);
    regions = Arrays.copyOfRange(parts, 1, parts.length);
    CalendarHierarchy place = manager.getCalendarHierarchy();
    for (String region : regions) {
      requireKnown(code, region, "region", place.getChildren().keySet());
      place = place.getChildren().getOrDefault(region, place);
    }
  }

  /** By an ISO 3166 code such as DE or DE-BY. Refuses one that is unknown. */
  public static Holidays of(String code) {
    return LOADED.computeIfAbsent(code, Holidays::new);
  }

  private static void requireKnown(String code, String part, String kind, Set<String> known) {
    Set<String> codes = new TreeSet<>();
    known.forEach(each -> codes.add(each.toUpperCase(Locale.ROOT)));
    if (!codes.contains(part.toUpperCase(Locale.ROOT))) {
      throw new InvalidInputException(
          "The option \"holidays\" is \"%s\", which names no known %s; %s."
              .formatted(
                  code,
                  kind,
                  codes.isEmpty() ? "leave it out" : "use one of " + String.join(", ", codes)));
    }
  }

  /** Jollyday finds its parts through the thread's class loader, which in OSGi is another's. */
  private static HolidayManager load(String country) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(Holidays.class.getClassLoader());
    try {
      return HolidayManager.getInstance(ManagerParameters.create(country));
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /** Whether the rows have dates, and lie close enough together for holidays to show. */
  public static boolean apply(Timeline timeline) {
    return timeline.hasTimes() && timeline.step() <= LONGEST_ROW_DAYS * Cycle.DAY_SECONDS;
  }

  /**
   * By name, 1 in each of the first rows that holds that holiday, and else 0. A row of several days
   * reaches from its date to the next row's.
   */
  public synchronized SortedMap<String, double[]> mark(Timeline timeline, int rows) {
    SortedMap<String, double[]> marks = new TreeMap<>();
    for (int row = 0; row < rows; row++) {
      long first = Cycle.day(timeline.time(row));
      long next =
          timeline.step() > Cycle.DAY_SECONDS ? Cycle.day(timeline.time(row + 1)) : first + 1;
      for (long day = first; day < Math.min(next, first + LONGEST_ROW_DAYS); day++) {
        LocalDate date = LocalDate.ofEpochDay(day);
        for (String name :
            byYear.computeIfAbsent(date.getYear(), this::inYear).getOrDefault(date, Set.of())) {
          marks.computeIfAbsent(name, unused -> new double[rows])[row] = 1;
        }
      }
    }
    return marks;
  }

  /** Whether a time, in seconds on the local clock, is on a holiday. Allocates only once a day. */
  public synchronized boolean includes(double time) {
    if (Cycle.day(time) != lastDay) {
      lastDay = Cycle.day(time);
      LocalDate date = LocalDate.ofEpochDay(lastDay);
      lastIncluded = byYear.computeIfAbsent(date.getYear(), this::inYear).containsKey(date);
    }
    return lastIncluded;
  }

  /** A holiday that is moved off a weekend counts on both days, even across New Year. */
  private Map<LocalDate, Set<String>> inYear(int year) {
    Map<LocalDate, Set<String>> names = new HashMap<>();
    for (int near = year - 1; near <= year + 1 && year >= FIRST_YEAR && year <= LAST_YEAR; near++) {
      for (Holiday holiday : lookUp(near)) {
        if (holiday.getType() != HolidayType.OBSERVANCE) {
          for (LocalDate date : new LocalDate[] {holiday.getDate(), holiday.getActualDate()}) {
            names.computeIfAbsent(date, unused -> new HashSet<>()).add(holiday.getPropertiesKey());
          }
        }
      }
    }
    return names;
  }

  private Set<Holiday> lookUp(int year) {
    try {
      return manager.getHolidays(Year.of(year), regions);
    } catch (DateTimeException beyondTables) {
      // Java's Islamic calendar covers only the years from 1882 to 2174.
      return Set.of();
    }
  }
}
