/**
 * Internal: float volumes held as rows, and the parallel passes over them.
 *
 * <p>Each row is its own array because HotSpot vectorizes a loop only when all of its arrays share
 * one index. It also means that no index can overflow.
 */
package org.adaptiveseg.core.grid;
