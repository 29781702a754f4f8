/** Internal: the dialogs of the menu commands. */
package org.adaptiveseg.app.imagej.dialog;
