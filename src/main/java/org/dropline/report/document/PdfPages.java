package org.dropline.report.document;

import java.awt.image.BufferedImage;
import java.awt.print.Book;
import java.awt.print.PrinterException;
import java.awt.print.PrinterJob;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.print.PrintService;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.printing.PDFPageable;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.dropline.support.BadInputException;

/** Shows and prints the very pages that a saved PDF has. Slow: not for the window's thread. */
public final class PdfPages {
  private final byte[] bytes;
  private final int count;

  public PdfPages(Rendered pdf) {
    bytes = pdf.bytes();
    try (PDDocument document = Loader.loadPDF(bytes)) {
      count = document.getNumberOfPages();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public int count() {
    return count;
  }

  /** A page, counted from 0, at {@code scale} pixels to the point. */
  public BufferedImage image(int page, double scale) {
    try (PDDocument document = Loader.loadPDF(bytes)) {
      return new PDFRenderer(document).renderImage(page, (float) scale);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Prints the pages from {@code first} to {@code last}, counted from 1. */
  public void print(PrintService printer, int first, int last, int copies) {
    if (first < 1 || last < first || last > count) {
      throw new BadInputException(
          "There are no pages " + first + " to " + last + ". Choose from 1 to " + count + ".");
    }
    try (PDDocument document = Loader.loadPDF(bytes)) {
      PDFPageable all = new PDFPageable(document);
      Book chosen = new Book();
      for (int page = first - 1; page < last; page++) {
        int index = page;
        chosen.append(
            (graphics, format, ignored) -> all.getPrintable(index).print(graphics, format, index),
            all.getPageFormat(index));
      }
      PrinterJob job = PrinterJob.getPrinterJob();
      job.setPrintService(printer);
      job.setJobName(document.getDocumentInformation().getTitle());
      job.setCopies(copies);
      job.setPageable(chosen);
      job.print();
    } catch (IOException | PrinterException e) {
      throw new BadInputException(
          "Cannot print on "
              + printer.getName()
              + ": "
              + e.getMessage()
              + ". Check the printer, or save the PDF and print that.",
          e);
    }
  }
}
