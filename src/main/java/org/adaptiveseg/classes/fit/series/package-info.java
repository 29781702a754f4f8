/** Internal: carries classes from frame to frame. */
package org.adaptiveseg.classes.fit.series;
