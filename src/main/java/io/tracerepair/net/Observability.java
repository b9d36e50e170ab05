package io.tracerepair.net;

/** Whether a firing of a transition shows in the log. */
public enum Observability {
  /** It may have gone unlogged. */
  MAYBE,
  /** It is always logged, so it is never inserted. */
  ALWAYS,
  /** It is silent: it matches no event, costs nothing and yields no event row. */
  NEVER
}
