/** Internal: finds the classes on a sample of a frame, and follows them through a series. */
package org.adaptiveseg.fit;
