/** Internal: their dialogs. */
package org.adaptiveseg.imagej.dialog;
