package dev.trivet.store;

import dev.trivet.annotation.Internal;
import dev.trivet.json.ResultField;
import io.vertx.core.json.JsonObject;
import java.sql.ResultSet;
import java.sql.SQLException;

/**
 * Reads results together with what the log says of them. A stored result is never altered: that it
 * is void, or that its part has another id, is laid over it as it is read.
 */
@Internal
public final class Amendments {
  public static final String VOIDED = "voided";
  public static final String ATTEMPT = "attempt";
  private static final String SCANNED_AS = "scanned_as";

  static final String VOID =
      "(SELECT log.json FROM log WHERE log.subject = records.id AND log.kind = 'void')";
  private static final String NEW_PART =
      "(SELECT log.part FROM log WHERE log.subject = records.id AND log.kind = 'rename' ORDER BY"
          + " log.position DESC)";

  /** The part's id as it stands. */
  static final String PART = "coalesce(" + NEW_PART + ", records.part)";

  /** A part with no id takes its number, which parts at other stations have too. */
  static final String NAMED =
      "(records.part <> CAST(records.number AS TEXT) OR "
          + NEW_PART
          + " IS NOT NULL OR records.json ->> '$.named')";

  /** A check of the station is never judged, so the JSON of a judged part need not be parsed. */
  static final String PRODUCTION =
      "(verdict NOT IN ('measured', 'invalid') OR coalesce(json ->> '$.purpose', 'production') ="
          + " 'production')";

  /** The results that were renamed to an id, at some time. */
  static final String RENAMED =
      "SELECT renamed.position FROM log CROSS JOIN records renamed ON renamed.id = log.subject"
          + " WHERE log.part IS NOT NULL AND ";

  private static final String IS_ATTEMPT =
      "verdict <> 'invalid' AND " + VOID + " IS NULL AND " + NAMED + " AND " + PRODUCTION;

  static final String COLUMNS =
      Queries.COLUMNS + ", " + VOID + ", " + NEW_PART + ", part, part_type, " + IS_ATTEMPT;

  /** A PLC that gives every part one id must not make each read slower than the last. */
  private static final String EARLIER_ATTEMPTS =
      "SELECT count(*) FROM records NOT INDEXED WHERE position IN (SELECT * FROM (SELECT position"
          + " FROM records INDEXED BY by_part WHERE part = ?1 AND position < ?2 ORDER BY position"
          + " DESC LIMIT 98) UNION "
          + RENAMED
          + "log.part = ?1) AND position < ?2 AND "
          + PART
          + " = ?1 AND part_type = ?3 AND "
          + IS_ATTEMPT;

  private Amendments() {}

  /** Which measurement of its part a result is, from 1. */
  public static int attempt(JsonObject result) {
    return result.getInteger(ATTEMPT, 1);
  }

  /**
   * Whether its part has an id. Results of release 0.1.0 do not say, and a bare number is taken as
   * none.
   */
  public static boolean isNamed(JsonObject result) {
    return result.getBoolean(
        ResultField.NAMED.key(), !ResultField.PART.textIn(result).matches("\\d+"));
  }

  /** A row of {@link #COLUMNS}. Its JSON is as it was stored, unless there is something to add. */
  static Stored read(Sql sql, ResultSet row) throws SQLException {
    String renamed = row.getString(9);
    String part = renamed == null ? row.getString(10) : renamed;
    long earlier =
        row.getBoolean(12)
            ? sql.number(EARLIER_ATTEMPTS, part, row.getLong(1), row.getString(11))
            : 0;
    return read(row, earlier);
  }

  /** The same without its attempt, whose count reads each earlier result of the part. */
  static Stored readUncounted(ResultSet row) throws SQLException {
    return read(row, 0);
  }

  private static Stored read(ResultSet row, long earlier) throws SQLException {
    Stored stored = Queries.stored(row);
    String voided = row.getString(8);
    String renamed = row.getString(9);
    if (voided == null && renamed == null && earlier == 0) {
      return stored;
    }
    JsonObject json = new JsonObject(stored.json());
    if (voided != null) {
      json.put(VOIDED, summary(voided));
    }
    if (renamed != null) {
      json.put(SCANNED_AS, row.getString(10))
          .put(ResultField.PART.key(), renamed)
          .put(ResultField.NAMED.key(), true);
    }
    if (earlier > 0) {
      json.put(ATTEMPT, earlier + 1);
    }
    return new Stored(
        stored.position(),
        stored.kind(),
        stored.id(),
        stored.station(),
        stored.number(),
        stored.settingsId(),
        json.encode());
  }

  /** Who, why and when, from an entry of the log. */
  static JsonObject summary(String entry) {
    JsonObject json = new JsonObject(entry);
    return json.getJsonObject("detail").put("time", json.getString("time"));
  }
}
