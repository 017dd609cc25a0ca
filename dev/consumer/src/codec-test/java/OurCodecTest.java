import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.mcpttusage.testkit.Qualification;

class OurCodecTest {
  @TestFactory
  Stream<DynamicTest> ourCodec() {
    return Qualification.of(bytes -> OurCodec.write(OurCodec.read(bytes))).asTests();
  }
}
