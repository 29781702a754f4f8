/** Internal: one run: frames, tiles and result images. */
package org.adaptiveseg.engine;
