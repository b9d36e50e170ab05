package io.tracerepair.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracerepair.repair.BadInputException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The characters of a file, and the name by which errors call it. */
public record TextFile(String name, String text) {
  /** The size of the largest file that is read. */
  public static final int MAX_BYTES = 16 << 20;

  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final Pattern DECLARED =
      Pattern.compile("\\s*<\\?xml[^>]*?encoding\\s*=\\s*[\"']([^\"']*)");

  /**
   * Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or what an XML declaration
   * names. The bytes outrank the declaration, which editors leave as it is when they save anew.
   */
  public static TextFile decode(String name, byte[] content) {
    if (content.length > MAX_BYTES) {
      throw BadInputException.in(
          name, "the file is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
    }
    String head = new String(content, 0, Math.min(content.length, 200), ISO_8859_1);
    if (head.startsWith("\u001f\u008b") || head.startsWith("PK\3\4")) {
      throw BadInputException.in(name, "the file is compressed; unpack it first");
    }
    Charset charset = marked(head).orElseGet(() -> declared(name, head, content));
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer chars = CharBuffer.allocate(content.length);
    boolean broken = decoder.decode(ByteBuffer.wrap(content), chars, true).isError();
    String text = chars.flip().toString();
    TextFile file = new TextFile(name, text.startsWith("\ufeff") ? text.substring(1) : text);
    if (broken) {
      throw file.errorAt(
          file.text.length(), "the bytes here are not " + charset + "; save the file as UTF-8");
    }
    return file;
  }

  /** Whether this is the first character that is not white space. */
  public boolean opensWith(char first) {
    return text.chars().dropWhile(Character::isWhitespace).findFirst().orElse(-1) == first;
  }

  /** A fault at a character, counted from 0. */
  public BadInputException errorAt(int offset, String problem) {
    List<String> lines = (text.substring(0, offset) + ".").lines().toList();
    return BadInputException.at(name, lines.size(), lines.get(lines.size() - 1).length(), problem);
  }

  /** Without a byte-order mark, the zero bytes of the first character show the encoding. */
  private static Optional<Charset> marked(String head) {
    if (head.startsWith("\0\0")) {
      return Optional.of(Charset.forName("UTF-32BE"));
    } else if (head.startsWith("\0\0", 2)) {
      return Optional.of(Charset.forName("UTF-32LE"));
    } else if (head.startsWith("\u00fe\u00ff") || head.startsWith("\0")) {
      return Optional.of(UTF_16BE);
    } else if (head.startsWith("\u00ff\u00fe") || head.startsWith("\0", 1)) {
      return Optional.of(UTF_16LE);
    }
    return head.startsWith("\u00ef\u00bb\u00bf") ? Optional.of(UTF_8) : Optional.empty();
  }

  private static Charset declared(String name, String head, byte[] content) {
    Matcher declaration = DECLARED.matcher(head);
    if (!declaration.lookingAt()) {
      return UTF_8;
    }
    Charset charset;
    try {
      charset = Charset.forName(declaration.group(1));
    } catch (IllegalArgumentException e) {
      throw BadInputException.at(name, 1, "the encoding '" + declaration.group(1) + "' is unknown");
    }
    if (charset.equals(ISO_8859_1) || charset.equals(WINDOWS)) {
      // Western text with accents is all but never valid UTF-8 by chance.
      return Arrays.equals(new String(content, UTF_8).getBytes(UTF_8), content) ? UTF_8 : charset;
    }
    return charset.name().startsWith("UTF-") ? UTF_8 : charset;
  }
}
