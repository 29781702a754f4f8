/** Internal: carries classes from frame to frame. */
package org.adaptiveseg.fit.series;
