/** Internal: applies classes to the tiles of a frame, and adds up what they give. */
package org.adaptiveseg.model.tile;
