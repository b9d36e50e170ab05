package io.tracerepair.format.table;

import java.util.Random;

/** Damages a text for fuzzing. */
public final class Mutations {
  private Mutations() {}

  /** The text after up to three insertions, replacements, deletions or copies of a stretch. */
  public static String of(String text, String alphabet, Random random) {
    StringBuilder mutated = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(3); edits > 0 && !mutated.isEmpty(); edits--) {
      int at = random.nextInt(mutated.length());
      int end = Math.min(mutated.length(), at + 1 + random.nextInt(1 + text.length() / 8));
      char letter = alphabet.charAt(random.nextInt(alphabet.length()));
      switch (random.nextInt(4)) {
        case 0 -> mutated.insert(at, letter);
        case 1 -> mutated.setCharAt(at, letter);
        case 2 -> mutated.delete(at, end);
        default -> mutated.insert(random.nextInt(mutated.length()), mutated.substring(at, end));
      }
    }
    return mutated.toString();
  }
}
