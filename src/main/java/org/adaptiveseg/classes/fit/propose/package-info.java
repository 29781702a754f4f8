/** Internal: proposes candidates: ways to explain a sample. */
package org.adaptiveseg.classes.fit.propose;
