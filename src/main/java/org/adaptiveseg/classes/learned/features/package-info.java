/** Internal: its features. */
package org.adaptiveseg.classes.learned.features;
