/** Internal: {@code report.html}, the page on all results in an output folder. */
package org.adaptiveseg.batch.report;
