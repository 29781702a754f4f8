/** Internal: the brush and the live preview. */
package org.adaptiveseg.app.imagej.preview;
