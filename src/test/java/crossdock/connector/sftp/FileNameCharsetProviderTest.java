package crossdock.connector.sftp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FileNameCharsetProviderTest {
  private final Charset names = Charset.forName(FileNameCharsetProvider.NAME);

  @Test
  void keepsEveryByteOfAName() {
    Random random = new Random(1);
    for (int i = 0; i < 2_000; i++) {
      byte[] bytes = new byte[random.nextInt(12)];
      random.nextBytes(bytes);
      assertThat(new String(bytes, names).getBytes(names)).isEqualTo(bytes);
    }
    byte[] likeAnEscape = "\uF7E9".getBytes(UTF_8);
    assertThat(new String(likeAnEscape, names).getBytes(names)).isEqualTo(likeAnEscape);
  }

  @Test
  void showsUtf8AsItIsAndOtherBytesAsLatin1() {
    assertThat(new String("Müller 😀.csv".getBytes(UTF_8), names)).isEqualTo("Müller 😀.csv");
    String listed = new String("a\\Müller.csv".getBytes(StandardCharsets.ISO_8859_1), names);
    assertThat(listed).doesNotContain("\\");
    assertThat(FileNameCharsetProvider.readable(listed)).isEqualTo("a_Müller.csv");
  }
}
