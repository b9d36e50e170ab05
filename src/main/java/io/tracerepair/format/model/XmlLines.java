package io.tracerepair.format.model;

import com.ctc.wstx.stax.WstxOutputFactory;
import io.tracerepair.repair.BadInputException;
import java.io.StringWriter;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** An indented XML document in the making. Attributes come as key, value, …; null omits one. */
final class XmlLines {
  private interface Step {
    void run() throws XMLStreamException;
  }

  private final StringWriter text = new StringWriter();
  private final XMLStreamWriter xml;
  private int depth;
  private boolean childless;

  XmlLines() {
    text.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    try {
      xml = new WstxOutputFactory().createXMLStreamWriter(text);
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
  }

  XmlLines open(String element, @Nullable String... attributes) {
    write(
        () -> {
          xml.writeCharacters("\n" + "  ".repeat(depth++));
          start(element, attributes);
        });
    childless = true;
    return this;
  }

  XmlLines close() {
    depth--;
    return write(
        () -> {
          if (!childless) {
            xml.writeCharacters("\n" + "  ".repeat(depth));
          }
          xml.writeEndElement();
          childless = false;
        });
  }

  XmlLines text(String element, String content) {
    return open(element).write(() -> xml.writeCharacters(content)).close();
  }

  /** An element with its content in a child {@code text}, on one line. */
  XmlLines label(String element, String content, @Nullable String... attributes) {
    open(element, attributes);
    write(
        () -> {
          start("text");
          xml.writeCharacters(content);
          xml.writeEndElement();
        });
    return close();
  }

  private void start(String element, @Nullable String... attributes) throws XMLStreamException {
    xml.writeStartElement(element);
    for (int i = 0; i < attributes.length; i += 2) {
      if (attributes[i + 1] != null) {
        xml.writeAttribute(attributes[i], attributes[i + 1]);
      }
    }
  }

  private XmlLines write(Step step) {
    try {
      step.run();
      return this;
    } catch (XMLStreamException e) {
      throw new BadInputException("the model cannot be written as XML: " + e.getMessage(), e);
    }
  }

  @Override
  public String toString() {
    write(xml::flush);
    return text + "\n";
  }
}
