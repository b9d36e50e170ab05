package io.tracerepair.cli;

/** How a command ended. */
enum ExitCode {
  DONE(0),
  FAILED(1),
  BAD_INPUT(2),
  GATE_TRIPPED(3);

  private final int number;

  ExitCode(int number) {
    this.number = number;
  }

  int number() {
    return number;
  }
}
