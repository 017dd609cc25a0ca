package org.mcpttusage.benchmarks;

import static java.util.Objects.requireNonNull;

import com.ctc.wstx.stax.WstxInputFactory;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import jakarta.xml.bind.Unmarshaller;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.apache.xmlbeans.SchemaTypeLoader;
import org.apache.xmlbeans.XmlBeans;
import org.apache.xmlbeans.XmlException;
import org.apache.xmlbeans.XmlObject;
import org.glassfish.jaxb.runtime.v2.JAXBContextFactory;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.schemas.generated.mbms.McpttMbmsUsageInfo;
import org.mcpttusage.schemas.generated.mbs.McpttMbsUsageInfo;
import org.mcpttusage.vectors.TestVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.xml.sax.SAXException;

/** This codec beside the alternatives, each of which reuses every object that it can. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "-Xms1g",
      "-Xmx1g",
      "-XX:+UseParallelGC",
      "-Dlog4j.provider=org.apache.logging.log4j.simple.internal.SimpleProvider"
    })
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls setUp first.
public class CodecBenchmark {
  private static final UsageCodec<UsageBody> CODEC = AnyUsageCodec.standard();

  @Param({"mbms-listening", "mbms-announce", "mbs-coexistence"})
  public String body;

  private final WstxInputFactory woodstox = new WstxInputFactory();
  private byte[] xml;
  private UsageBody model;
  private Unmarshaller validatingUnmarshaller;
  private Marshaller marshaller;
  private Object binding;
  private Validator validator;
  private SchemaTypeLoader xmlBeansTypes;

  @Setup
  public void setUp()
      throws JAXBException, SAXException, XmlException, IOException, XMLStreamException {
    xml = TestVector.named("bodies/" + body + ".xml").bytes();
    model = CODEC.decode(xml).value().orElseThrow();
    Class<?> root =
        model.type() == BodyType.MBMS ? McpttMbmsUsageInfo.class : McpttMbsUsageInfo.class;
    URL xsd =
        requireNonNull(
            root.getResource(model.type() == BodyType.MBMS ? "/xsd/mbms.xsd" : "/xsd/mbs.xsd"));
    javax.xml.validation.Schema schema = SchemaFactory.newDefaultInstance().newSchema(xsd);
    JAXBContext context = new JAXBContextFactory().createContext(new Class<?>[] {root}, Map.of());
    validatingUnmarshaller = context.createUnmarshaller();
    validatingUnmarshaller.setSchema(schema);
    marshaller = context.createMarshaller();
    marshaller.setProperty(Marshaller.JAXB_FORMATTED_OUTPUT, true);
    binding = jaxbWithSetSchema();
    validator = schema.newValidator();
    xmlBeansTypes = XmlBeans.loadXsd(XmlObject.Factory.parse(xsd));
  }

  @Benchmark
  public Object decode() {
    return CODEC.decode(xml);
  }

  @Benchmark
  public byte[] encode() {
    return CODEC.encode(model);
  }

  @Benchmark
  public int woodstoxScan() throws XMLStreamException {
    return Pairs.scan(woodstox, xml);
  }

  @Benchmark
  public Object jaxbWithSetSchema() throws JAXBException, XMLStreamException {
    XMLStreamReader reader = woodstox.createXMLStreamReader(new ByteArrayInputStream(xml));
    Object result = validatingUnmarshaller.unmarshal(reader);
    reader.close();
    return result;
  }

  @Benchmark
  public void jdkValidator() throws SAXException, IOException {
    validator.validate(new StreamSource(new ByteArrayInputStream(xml)));
  }

  @Benchmark
  @Warmup(iterations = 12, time = 1)
  public boolean xmlBeans() throws XmlException, IOException {
    return xmlBeansTypes.parse(new ByteArrayInputStream(xml), null, null).validate();
  }

  @Benchmark
  public byte[] jaxbMarshal() throws JAXBException {
    ByteArrayOutputStream out = new ByteArrayOutputStream(1024);
    marshaller.marshal(binding, out);
    return out.toByteArray();
  }
}
