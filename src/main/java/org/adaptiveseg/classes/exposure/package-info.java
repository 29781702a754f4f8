/** Internal: tells a change of exposure from a change of the specimen. */
package org.adaptiveseg.classes.exposure;
