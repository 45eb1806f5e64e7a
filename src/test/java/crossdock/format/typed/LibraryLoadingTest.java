package crossdock.format.typed;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryLoadingTest {
  @Test
  void aCsvConversionLoadsNoLibraryOfABinaryFormatOrAReport(@TempDir Path folder) throws Exception {
    Path in = Files.writeString(folder.resolve("in.csv"), "id,part\n1,bolt\n");
    Path log = folder.resolve("classes.log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-verbose:class",
                "-cp",
                System.getProperty("java.class.path"),
                "crossdock.cli.Crossdock",
                "convert",
                in.toString(),
                folder.resolve("out.json").toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();

    assertThat(process.waitFor()).isZero();
    List<String> loaded = Files.readAllLines(log);
    assertThat(loaded).anyMatch(line -> line.contains("crossdock.format.parquet.ParquetFormat "));
    assertThat(loaded)
        .filteredOn(
            Pattern.compile(
                    " (org.apache.(avro|parquet|commons.compress.archivers)|shaded|com.(google.protobuf|squareup|github.luben|ctc)|kotlin|org.(xerial.snappy|tukaani|brotli))\\.")
                .asPredicate())
        .isEmpty();
    assertThat(loaded)
        .filteredOn(
            Pattern.compile(
                    " (org.apache.(pdfbox|fontbox|poi|xmlbeans|xmlgraphics)|org.jfree|java.awt|crossdock.report)\\.")
                .asPredicate())
        .isEmpty();
  }
}
