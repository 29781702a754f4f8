package org.adaptiveseg;

import org.adaptiveseg.app.imagej.FolderPlugin;

/** Runs the folder command as a macro does, with the option list that it is given. */
public final class FolderCaller {
  private FolderCaller() {}

  public static void main(String[] args) {
    // ImageJ hands options only to a thread of this name.
    Thread.currentThread().setName("Run$_Folder");
    ij.Macro.setOptions(args[0]);
    new FolderPlugin().run("");
  }
}
