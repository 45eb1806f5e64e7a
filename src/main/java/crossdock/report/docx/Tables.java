package crossdock.report.docx;

import crossdock.report.Block;
import crossdock.report.drawing.TableFit;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTP;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTR;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTRow;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTbl;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTblCellMar;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTblGrid;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTblPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTblWidth;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTc;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTrPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STJcTable;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STTblLayoutType;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STTblWidth;

/** Fills Word's tables: those of rows, and those that set key figures side by side. */
final class Tables {
  /** The size of the style {@code TableText}. */
  private static final float USUAL_SIZE = 9;

  private Tables() {}

  static void rows(CTTbl element, TableFit fit) {
    Block.Table table = fit.table();
    CTTblPr properties = start(element, "ReportTable", fit.widths());
    CTTblCellMar margins = properties.addNewTblCellMar();
    width(margins.addNewLeft(), fit.padding());
    width(margins.addNewRight(), fit.padding());
    // The bits that switch on the style's first row and last row.
    properties
        .addNewTblLook()
        .setVal(new byte[] {0x06, (byte) (table.totals().isEmpty() ? 0x20 : 0x60)});
    // Rows that are kept together past the height of a page leave the page before them empty.
    boolean hasLongRow = table.rows().stream().anyMatch(Block.Table::isLong);
    row(element, table.labels(), fit, !hasLongRow).addNewTblHeader();
    for (int i = 0; i < table.rows().size(); i++) {
      int left = table.rows().size() - 1 - i;
      boolean keptWithNext =
          left == 0 ? !table.totals().isEmpty() : i == 0 || table.rows().size() <= 12;
      row(element, table.rows().get(i), fit, keptWithNext && !hasLongRow);
    }
    if (!table.totals().isEmpty()) {
      row(element, table.totals(), fit, false);
    }
  }

  private static CTTrPr row(CTTbl element, List<String> texts, TableFit fit, boolean keptWithNext) {
    CTRow row = element.addNewTr();
    CTTrPr properties = row.addNewTrPr();
    // Word cuts off a row that may not be broken and is higher than a page.
    if (!Block.Table.isLong(texts)) {
      properties.addNewCantSplit();
    }
    for (int i = 0; i < texts.size(); i++) {
      CTP paragraph =
          paragraph(
              row.addNewTc(), fit.table().headers().get(i).numeric() ? "TableNumber" : "TableText");
      if (keptWithNext) {
        paragraph.getPPr().addNewKeepNext();
      }
      CTR run = WordMarkup.text(paragraph, texts.get(i));
      if (fit.size() != USUAL_SIZE) {
        size(run, fit.size());
      }
    }
    return properties;
  }

  static void figures(CTTbl element, Block.Figures figures, float box, float size) {
    start(element, "ReportFigures", Collections.nCopies(figures.perRow(), box));
    List<Block.Figures.Figure> all = figures.figures();
    for (int first = 0; first < all.size(); first += figures.perRow()) {
      CTRow row = element.addNewTr();
      row.addNewTrPr().addNewCantSplit();
      for (Block.Figures.Figure figure :
          all.subList(first, Math.min(all.size(), first + figures.perRow()))) {
        CTTc cell = row.addNewTc();
        WordMarkup.text(paragraph(cell, "FigureLabel"), figure.label());
        size(WordMarkup.text(paragraph(cell, "FigureValue"), figure.value()), size);
      }
    }
  }

  private static CTTblPr start(CTTbl element, String style, List<Float> widths) {
    CTTblPr properties = element.addNewTblPr();
    properties.addNewTblStyle().setVal(style);
    width(properties.addNewTblW(), widths.stream().reduce(0f, Float::sum));
    properties.addNewJc().setVal(STJcTable.CENTER);
    properties.addNewTblLayout().setType(STTblLayoutType.FIXED);
    CTTblGrid grid = element.addNewTblGrid();
    widths.forEach(width -> grid.addNewGridCol().setW(WordMarkup.twips(width)));
    return properties;
  }

  private static void width(CTTblWidth element, float points) {
    element.setType(STTblWidth.DXA);
    element.setW(WordMarkup.twips(points));
  }

  private static CTP paragraph(CTTc cell, String style) {
    CTP paragraph = cell.addNewP();
    paragraph.addNewPPr().addNewPStyle().setVal(style);
    return paragraph;
  }

  private static void size(CTR run, float points) {
    run.addNewRPr().addNewSz().setVal(BigInteger.valueOf(Math.round(points * 2)));
  }
}
