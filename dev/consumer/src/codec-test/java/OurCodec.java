import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.xml.sax.helpers.DefaultHandler;

/** Stands for a user's codec. Its model is the JDK's DOM. */
final class OurCodec {
  private OurCodec() {}

  static Document read(byte[] body) throws Exception {
    DocumentBuilder parser = DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder();
    parser.setErrorHandler(new DefaultHandler()); // It throws, and prints nothing.
    return parser.parse(new ByteArrayInputStream(body));
  }

  static byte[] write(Document model) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
    writer.transform(new DOMSource(model.getDocumentElement()), new StreamResult(out));
    return out.toByteArray();
  }
}
