package org.mcpttusage.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.mbs.UsageDiff;
import org.mcpttusage.vectors.TestVector;
import org.w3c.dom.Document;

/** The interop guide's example: the JDK's DOM stands in for the codec under test. */
class OtherCodecTest {
  static Stream<TestVector> vectors() {
    return TestVector.bodies().stream().filter(v -> v.isReadable() && v.findings().isEmpty());
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void keepsTheMeaning(TestVector vector) throws Exception {
    byte[] rewritten = decodeAndEncodeWithYourCodec(vector.bytes());

    UsageBody expected = AnyUsageCodec.standard().decode(vector.bytes()).value().orElseThrow();
    Decoded<UsageBody> actual = AnyUsageCodec.standard().decode(rewritten);
    assertThat(actual.findings()).isEmpty();
    assertThat(UsageDiff.standard().between(expected, actual.value().orElseThrow())).isEmpty();
  }

  private static byte[] decodeAndEncodeWithYourCodec(byte[] xml) throws Exception {
    Document document =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    TransformerFactory.newDefaultInstance()
        .newTransformer()
        .transform(new DOMSource(document), new StreamResult(out));
    return out.toByteArray();
  }
}
