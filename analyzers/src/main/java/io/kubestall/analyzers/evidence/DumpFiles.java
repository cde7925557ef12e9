package io.kubestall.analyzers.evidence;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;

/** Loads saved thread dumps from files or a stream. Errors start with the input's name. */
public final class DumpFiles {
  private DumpFiles() {}

  /**
   * Each JVM in these files, archives, folders and recordings: at least one. A JVM's dumps are
   * ordered by their times if all have one, and else as given.
   */
  public static List<JvmEvidence> loadAll(List<Path> paths) throws IOException {
    return jvms(nameOf(paths), read(paths));
  }

  /** Each JVM in a stream, such as standard input, which is read to its end and left open. */
  public static List<JvmEvidence> loadAll(String name, InputStream input) throws IOException {
    return jvms(name, read(name, input));
  }

  /** Takes all dumps for one JVM's. If they are not, its missing evidence says so. */
  public static JvmEvidence load(List<Path> files) throws IOException {
    return asOne(nameOf(files), read(files));
  }

  /** Likewise for a stream, which is read to its end and left open. */
  public static JvmEvidence load(String name, InputStream input) throws IOException {
    return asOne(name, read(name, input));
  }

  /** A file's last name, after the pod or container that logged into it, if any. */
  static String title(String file, String source) {
    String last = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    return source.isEmpty() ? last : source + " in " + last;
  }

  private static SavedInputs read(List<Path> paths) throws IOException {
    var inputs = new SavedInputs();
    for (Path path : paths) {
      inputs.add(path);
    }
    return inputs;
  }

  private static SavedInputs read(String name, InputStream input) throws IOException {
    var inputs = new SavedInputs();
    inputs.add(name, input, true);
    return inputs;
  }

  private static List<JvmEvidence> jvms(String name, SavedInputs inputs) throws IOException {
    List<DumpSeries> series = DumpSeries.byJvm(inputs.dumps);
    var jvms = new ArrayList<JvmEvidence>();
    if (series.size() == 1) {
      jvms.add(series.get(0).toEvidence(null, name, inputs.gaps));
    } else {
      List<String> names = series.stream().map(DumpFiles::nameOf).toList();
      for (int i = 0; i < names.size(); i++) {
        String own = names.get(i);
        int number = Collections.frequency(names.subList(0, i + 1), own);
        own += Collections.frequency(names, own) > 1 ? ", JVM " + number : "";
        jvms.add(series.get(i).toEvidence(series.get(i).traits().pid(), own, inputs.gaps));
      }
    }
    if (series.isEmpty() && !inputs.gaps.isEmpty()) {
      jvms.add(new DumpSeries().toEvidence(null, name, inputs.gaps));
    }
    jvms.addAll(inputs.otherJvms);
    return jvms;
  }

  private static JvmEvidence asOne(String name, SavedInputs inputs) throws IOException {
    if (inputs.dumps.isEmpty() && inputs.otherJvms.size() == 1) {
      return inputs.otherJvms.get(0);
    }
    var gaps = new ArrayList<>(inputs.gaps);
    int jvms = DumpSeries.byJvm(inputs.dumps).size() + inputs.otherJvms.size();
    if (jvms > 1) {
      gaps.add(ReadingGaps.gap(jvms + " JVMs were taken for one", "Load them with loadAll."));
    }
    return DumpSeries.ofAll(inputs.dumps).toEvidence(null, name, gaps);
  }

  private static String nameOf(List<Path> paths) {
    var distinct = new HashSet<Path>();
    for (Path path : paths) {
      distinct.add(path.toAbsolutePath().normalize());
    }
    return paths.get(0).toAbsolutePath().normalize().getFileName() + more(distinct.size());
  }

  /** Files in folders may differ only in those, so the whole path is given. */
  private static String nameOf(DumpSeries jvm) {
    List<String> files = jvm.files();
    String source = jvm.traits().source();
    return (source.isEmpty() ? files.get(0) : title(files.get(0), source)) + more(files.size());
  }

  private static String more(int files) {
    return files > 1 ? " and " + (files - 1) + " more" : "";
  }
}
