package org.dropline.ui.report;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javax.print.PrintService;
import javax.print.PrintServiceLookup;
import org.dropline.report.document.PdfPages;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.ui.widgets.Form;
import org.dropline.ui.workbench.ThemedDialog;
import org.dropline.ui.workbench.Workbench;

/** Asks for a printer, pages and copies. Its result is the slow work of printing them. */
final class PrintDialog extends ThemedDialog<Runnable> {
  private static final int MAX_COPIES = 99;

  private record Printer(PrintService service, String name) {
    @Override
    public String toString() {
      return name;
    }
  }

  PrintDialog(Workbench workbench, PdfPages pages, List<PrintService> services) {
    super(workbench, "Print");
    ComboBox<Printer> printer = new ComboBox<>();
    services.forEach(service -> printer.getItems().add(new Printer(service, service.getName())));
    printer.getSelectionModel().selectFirst();
    TextField from = new TextField("1");
    TextField to = new TextField(Integer.toString(pages.count()));
    TextField copies = new TextField("1");
    setContent(
        new Form()
            .row("Printer", printer)
            .row("From page", from)
            .row("To page", to)
            .row("Copies", copies));
    addOkCancel(
        "Print",
        () -> {
          PrintService service = printer.getValue().service();
          int first = number("From page", from, 1, pages.count());
          int last = number("To page", to, first, pages.count());
          int count = number("Copies", copies, 1, MAX_COPIES);
          return () -> pages.print(service, first, last, count);
        });
  }

  private static int number(String name, TextField field, int least, int most) {
    int number = Numbers.parseInt(field.getText());
    if (number < least || number > most) {
      throw new BadInputException(name + " must be from " + least + " to " + most + ".");
    }
    return number;
  }

  /** Looks for printers in the background, which can take seconds on a network, and then asks. */
  static void open(Workbench workbench, PdfPages pages) {
    workbench
        .tasks()
        .run("Looking for printers", progress -> printers(), found -> ask(workbench, pages, found));
  }

  private static List<PrintService> printers() {
    return Stream.concat(
            Stream.ofNullable(PrintServiceLookup.lookupDefaultPrintService()),
            Stream.of(PrintServiceLookup.lookupPrintServices(null, null)))
        .distinct()
        .toList();
  }

  static void ask(Workbench workbench, PdfPages pages, List<PrintService> printers) {
    if (printers.isEmpty()) {
      workbench
          .dialogs()
          .inform(
              "There is no printer", "Install a printer, or save the PDF and print it elsewhere.");
      return;
    }
    new PrintDialog(workbench, pages, printers)
        .showAndWait()
        .ifPresent(
            print ->
                workbench
                    .tasks()
                    .run(
                        "Printing",
                        progress -> {
                          print.run();
                          return "The pages were sent to the printer.";
                        },
                        workbench.log()::info));
  }
}
