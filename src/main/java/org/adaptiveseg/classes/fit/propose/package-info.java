/** Internal: proposes candidates, which are ways to explain a sample. */
package org.adaptiveseg.classes.fit.propose;
