/** The stages from labels to rows, and the positives. */
package org.adaptiveseg.objects.assay;
