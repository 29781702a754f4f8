/** Internal: what a run is asked to do, and its saved form. */
package org.adaptiveseg.model;
