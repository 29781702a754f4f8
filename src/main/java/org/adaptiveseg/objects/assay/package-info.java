/**
 * Internal: what a run does with its labels: objects, cells, positives and tracks, and the table of
 * images.
 */
package org.adaptiveseg.objects.assay;
