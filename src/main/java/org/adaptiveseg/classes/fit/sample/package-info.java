/** Internal: the patches and points that a fit works on. */
package org.adaptiveseg.classes.fit.sample;
