package org.mcpttusage.subchannel;

import org.mcpttusage.core.BodyType;

/** The fields of table 8.4.3.1-2. */
enum Field {
  SUBCHANNEL(0, "subchannel", "8.4.3.3"),
  ID(1, "id", "8.4.3.4"),
  GROUP(2, "group", "8.4.3.2"),
  MONITORING(3, "monitoring", "8.4.3.6");

  /** The id of the group field in V13.2.0. */
  static final int EARLY_GROUP = 3;

  final int id;
  final String key;
  final String clause;

  Field(int id, String key, String clause) {
    this.id = id;
    this.key = key;
    this.clause = clause;
  }

  /** The field's name in a finding. */
  String label(BodyType system) {
    return this != ID ? key : system == BodyType.MBMS ? "TMGI" : "MBS session id";
  }
}
