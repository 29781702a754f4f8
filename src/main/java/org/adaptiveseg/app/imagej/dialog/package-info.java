/** Internal: their dialogs. */
package org.adaptiveseg.app.imagej.dialog;
