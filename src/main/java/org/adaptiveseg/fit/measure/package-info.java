/** Internal: measures the noise around the chosen classes, and warns of doubtful ones. */
package org.adaptiveseg.fit.measure;
