/** Internal: fits the classes of one frame. */
package org.adaptiveseg.classes.fit;
