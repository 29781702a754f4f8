/** Internal: a first pass over a frame, and checks of the input. */
package org.adaptiveseg.classes.survey;
