package io.kubestall.sidecar.process;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the folders of a process's control group, wherever the tree is mounted. */
final class CgroupFolders {
  private final String mount;
  private final String memberships;
  private final long pid;
  private final boolean unified;
  private final Map<String, List<String>> found = new HashMap<>();

  /**
   * @param memberships the content of /proc/PID/cgroup
   */
  CgroupFolders(String mount, String memberships, long pid) {
    this.mount = mount;
    this.memberships = memberships;
    this.pid = pid;
    this.unified = new File(mount, "cgroup.controllers").exists();
  }

  boolean unified() {
    return unified;
  }

  /** The group's folder, then those of its visible ancestors; none if it is not to be found. */
  List<String> of(String controller) {
    return found.computeIfAbsent(unified ? "" : controller, this::find);
  }

  /**
   * Any part of the tree may be mounted, so every tail of the path is tried. The group lists its
   * members.
   */
  private List<String> find(String controller) {
    List<String> steps = Proc.split(path(controller), '/');
    steps.removeIf(String::isEmpty);
    for (int start = steps.lastIndexOf("..") + 1; start <= steps.size(); start++) {
      var folders = new ArrayList<>(List.of(mount + "/" + controller));
      steps
          .subList(start, steps.size())
          .forEach(step -> folders.add(0, folders.get(0) + "/" + step));
      if (("\n" + Proc.read(folders.get(0) + "/cgroup.procs")).contains("\n" + pid + "\n")) {
        return folders;
      }
    }
    return List.of();
  }

  private String path(String controller) {
    for (String line : Proc.split(memberships, '\n')) {
      List<String> parts = List.of(line.split(":", 3));
      if (parts.size() == 3 && ("," + parts.get(1) + ",").contains("," + controller + ",")) {
        return parts.get(2);
      }
    }
    return "";
  }
}
