/** Internal: what classes look like, learned from seeds. */
package org.adaptiveseg.learn;
