package io.tracerepair.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracerepair.SharedData;
import io.tracerepair.format.model.ModelReader;
import io.tracerepair.net.DawNet;
import io.tracerepair.repair.options.MeaningOptions;
import io.tracerepair.repair.options.Options;
import java.awt.Rectangle;
import java.io.StringReader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

class NetDrawingTest {
  private static Document draw(DawNet net) throws Exception {
    String svg = NetDrawing.of(net).svg();
    org.w3c.dom.Document strict =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)));
    assertThat(strict.getDocumentElement().getNamespaceURI())
        .isEqualTo("http://www.w3.org/2000/svg");
    return Jsoup.parse(svg, Parser.xmlParser());
  }

  @Test
  void drawsTheLoanProcessFromLeftToRight() throws Exception {
    Document svg = draw(Reports.net(Reports.loanModel()));
    assertThat(svg.select("polyline")).hasSize(26);
    assertThat(svg.select(".place")).hasSize(11);
    assertThat(svg.select(".token")).hasSize(1);
    assertThat(svg.select(".count")).isEmpty();
    assertThat(svg.select("[data-transition=T6] text").text())
        .isEqualTo("local credit officer approval request <= 5000");
    assertThat(svg.expectFirst("[data-transition=T9]").className()).isEqualTo("silent");
    assertThat(
            Stream.of("T1", "T2", "T4", "T7", "T9", "T10", "T12")
                .map(id -> bounds(svg.expectFirst("[data-transition=" + id + "] rect")).x))
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void drawsWeightsTokensLoopsAndAnyText() throws Exception {
    Document svg =
        draw(
            Reports.net(
                """
            initial: {i: 3}
            transitions:
              a: {label: "]]>&\\x01\\ud800{{x}}", inflows: {i: 3}, outflows: o}
              b: {label: 審査審査審査審査審査審査審査審査審査審査審査審査審査審査審査審査審査審査審査, inflows: i, outflows: i}
            """));
    assertThat(svg.select(".weight").eachText()).containsExactly("3", "3");
    assertThat(svg.select("polyline.both")).hasSize(1);
    assertThat(svg.select("[data-transition=a] text").text())
        .matches(text -> text.replace(" ", "").equals("]]>&‹U+0001›‹U+D800›{{x}}"));
    assertThat(svg.select("[data-transition=b] text"))
        .hasSize(3)
        .last()
        .matches(line -> line.text().endsWith("…"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dawnets/bpic2011.json", "road-fines/model.pnml", "a42/model.pnml"})
  void everyTransitionHasItsOwnRoomAndTheDrawingRepeats(String file) throws Exception {
    DawNet net =
        ModelReader.read(
            file, Files.readAllBytes(SharedData.path(file)), MeaningOptions.of(Options.NONE));
    Document svg = draw(net);
    Rectangle canvas = bounds(svg.expectFirst("svg"));
    List<Rectangle> taken = new ArrayList<>();
    for (Element shape : svg.select("[data-transition] rect")) {
      Rectangle box = bounds(shape);
      assertThat(canvas.contains(box)).isTrue();
      assertThat(taken.stream().filter(box::intersects)).isEmpty();
      taken.add(box);
    }
    assertThat(taken).hasSameSizeAs(net.transitions());
    assertThat(draw(net).html()).isEqualTo(svg.html());
  }

  @Test
  void aTangleIsDrawn() throws Exception {
    Random random = new Random(1);
    StringBuilder model = new StringBuilder("initial: p0\nfinal: p100\ntransitions:\n");
    for (int i = 0; i < 195; i++) {
      int from = i < 100 ? i : random.nextInt(100);
      int to = i < 100 ? i + 1 : random.nextInt(100);
      model.append("  t%d: {inflows: p%d, outflows: p%d}\n".formatted(i, from, to));
    }
    assertThat(draw(Reports.net(model.toString())).select("[data-transition]")).hasSize(195);
  }

  private static Rectangle bounds(Element element) {
    int[] at =
        Stream.of("x", "y", "width", "height")
            .mapToInt(key -> Integer.parseInt("0" + element.attr(key)))
            .toArray();
    return new Rectangle(at[0], at[1], at[2], at[3]);
  }
}
