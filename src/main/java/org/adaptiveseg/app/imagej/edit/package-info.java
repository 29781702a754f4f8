/** The tools that edit objects with the mouse. */
package org.adaptiveseg.app.imagej.edit;
