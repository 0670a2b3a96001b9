package pumpprobe.fiji.figure;

import com.lowagie.text.Document;
import com.lowagie.text.pdf.BaseFont;
import com.lowagie.text.pdf.FontMapper;
import com.lowagie.text.pdf.PdfGraphics2D;
import com.lowagie.text.pdf.PdfWriter;
import java.awt.Font;
import java.awt.Graphics2D;
import java.io.IOException;
import java.io.OutputStream;

/** A page as PDF, with its font embedded. Only this class needs OpenPDF. */
final class PdfPage {
  private PdfPage() {}

  static void write(Page page, OutputStream out) throws IOException {
    float width = (float) (page.width() / Page.DOTS_A_POINT);
    float height = (float) (page.height() / Page.DOTS_A_POINT);
    BaseFont font =
        BaseFont.createFont(
            "LiberationSans-Regular.ttf",
            BaseFont.IDENTITY_H,
            BaseFont.EMBEDDED,
            false,
            Letters.file(),
            null);
    FontMapper fonts =
        new FontMapper() {
          @Override
          public BaseFont awtToPdf(Font any) {
            return font;
          }

          @Override
          public Font pdfToAwt(BaseFont any, int size) {
            return Letters.of("", size);
          }
        };
    try (Document document = new Document(new com.lowagie.text.Rectangle(width, height))) {
      PdfWriter writer = PdfWriter.getInstance(document, out);
      writer.setCloseStream(false);
      document.open();
      Graphics2D pen =
          new PdfGraphics2D(writer.getDirectContent(), width, height, fonts, false, false, 1) {
            /** Letters that the font lacks are drawn as outlines, and not left out. */
            @Override
            public void drawString(String text, float x, float y) {
              if (Letters.has(text)) {
                super.drawString(text, x, y);
              } else {
                fill(getFont().createGlyphVector(getFontRenderContext(), text).getOutline(x, y));
              }
            }
          };
      pen.scale(1 / Page.DOTS_A_POINT, 1 / Page.DOTS_A_POINT);
      page.drawing().onWhite(pen, page.width(), page.height(), page.em());
      pen.dispose();
    }
  }
}
