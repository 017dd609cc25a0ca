import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;

/** Stands for a user's codec. Its model is the JDK's DOM. */
final class OurCodec {
  private OurCodec() {}

  static Document read(byte[] body) throws Exception {
    return DocumentBuilderFactory.newDefaultNSInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(body));
  }

  static byte[] write(Document model) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
    writer.transform(new DOMSource(model.getDocumentElement()), new StreamResult(out));
    return out.toByteArray();
  }
}
