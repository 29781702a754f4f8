/** Internal: a whole run, from a scene to its results, frame by frame and tile by tile. */
package org.adaptiveseg.engine;
