/** Internal: k-means, mixtures and statistics of points. */
package org.adaptiveseg.classes.fit.cluster;
