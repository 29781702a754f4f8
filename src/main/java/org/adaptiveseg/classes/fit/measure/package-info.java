/** Internal: measures the noise around the chosen classes, and warns of doubtful ones. */
package org.adaptiveseg.classes.fit.measure;
