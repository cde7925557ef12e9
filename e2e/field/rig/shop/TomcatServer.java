package shop;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;

/** Tomcat on loopback, with one servlet that does the work. */
final class TomcatServer {
  private TomcatServer() {}

  static void serve(int maxThreads, Threads.Work work) throws IOException, LifecycleException {
    var tomcat = new Tomcat();
    tomcat.setBaseDir(Files.createTempDirectory("tomcat").toString());
    tomcat.setPort(Peers.PORT);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.getConnector().setProperty("maxThreads", Integer.toString(maxThreads));
    Context context = tomcat.addContext("", null);
    Tomcat.addServlet(
            context,
            "app",
            new HttpServlet() {
              @Override
              protected void doGet(HttpServletRequest request, HttpServletResponse response) {
                try {
                  work.run();
                  Progress.done();
                } catch (Exception e) {
                  System.err.println(e);
                  response.setStatus(500);
                }
              }
            })
        .addMapping("/*");
    tomcat.start();
    Threads.start("container-0", () -> tomcat.getServer().await());
  }
}
