/** Internal: the order of the work on an image, and its executor on threads. */
package org.adaptiveseg.pipeline;
