/** Internal: the two menu commands. */
package org.adaptiveseg.app.imagej;
