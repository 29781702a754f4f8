/** Internal: masks, seeds and annotations as people save them. */
package org.adaptiveseg.io.marks;
