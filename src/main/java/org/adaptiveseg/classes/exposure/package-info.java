/** Tells a change of exposure from a change of the specimen, so that a model keeps one standard. */
package org.adaptiveseg.classes.exposure;
