/** Internal: what a run is asked to do, its fit, its saved form, and the upgrade of old formats. */
package org.adaptiveseg.model;
