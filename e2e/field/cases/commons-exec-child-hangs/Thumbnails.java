package shop;

import static shop.Callers.requests;
import static shop.Progress.stalled;
import static shop.UndertowServer.undertow;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.commons.exec.CommandLine;
import org.apache.commons.exec.DefaultExecutor;
import org.apache.commons.exec.PumpStreamHandler;

/**
 * Each request runs a converter through Commons Exec with no watchdog, and the converter never
 * exits.
 */
public class Thumbnails {
  static void convert() throws IOException {
    DefaultExecutor executor = DefaultExecutor.builder().get();
    executor.setStreamHandler(new PumpStreamHandler(new ByteArrayOutputStream()));
    executor.execute(CommandLine.parse("sleep 600"));
  }

  public static void main(String[] args) throws Exception {
    undertow(8, Thumbnails::convert);
    requests(20);
    stalled();
  }
}
