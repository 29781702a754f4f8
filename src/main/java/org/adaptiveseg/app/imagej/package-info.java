/** Internal: the menu commands. */
package org.adaptiveseg.app.imagej;
